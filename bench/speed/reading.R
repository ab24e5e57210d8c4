# Three million memberships from a file, beside fread() with sparseMatrix().
file <- tempfile(fileext = ".csv")
nodes <- paste0("v", replicate(3e5, sample.int(1e4, 10, useHash = TRUE)))
writeLines(c("group,node", paste0(rep(1:3e5, each = 10), ",", nodes)), file)
rm(nodes)
data.frame(t(race(
  ours = function() read_groups(file, quiet = TRUE),
  peer = function() {
    table <- data.table::fread(file, nThread = 1)
    number <- function(ids) match(ids, unique(ids))
    Matrix::sparseMatrix(number(table$group), number(table$node))
  },
  rounds = 11
)))
