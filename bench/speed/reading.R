# A file of memberships and one of ten times the size, beside the last release
# and fread() with sparseMatrix(). Each is the median of five runs in a process,
# and the three take turns three times.
read_seconds <- function(file, peer) {
  number <- function(ids) match(ids, unique(ids))
  read <- function() {
    if (!peer) {
      return(hubmodel::read_groups(file, quiet = TRUE))
    }
    table <- data.table::fread(file, nThread = 1)
    Matrix::sparseMatrix(number(table$group), number(table$node))
  }
  c(seconds = stats::median(replicate(5, system.time(read())[["elapsed"]])))
}

do.call(rbind, lapply(c(3e4, 3e5), function(n) {
  file <- tempfile(fileext = ".csv")
  nodes <- paste0("v", replicate(n, sample.int(1e4, 10, useHash = TRUE)))
  writeLines(c("group,node", paste0(rep(1:n, each = 10), ",", nodes)), file)
  timed <- function(...) in_fresh_process(read_seconds, file, ...)[["seconds"]]
  times <- replicate(3, c(
    ours = timed(FALSE), peer = timed(TRUE),
    release = timed(FALSE, library = release_library())
  ))
  data.frame(memberships = 10 * n, t(apply(times, 1, stats::median)))
}))
