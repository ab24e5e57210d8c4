test_that("any groups survive any layout, separator and encoding", {
  pool <- c(
    "ann", "Zo\u00eb", "007", "7", "NA", "Lee, K.", "a;b", "12\" pie", "{x}",
    "50%", "O'Hara", "#3", "caf\u00e9 au lait", "back\\slash"
  )
  set.seed(1)
  for (round in 1:90) {
    nodes <- sample(pool, sample(6:14, 1))
    groups <- lapply(sample(rep(1:5, 4)), function(size) sample(nodes, size))
    names(groups) <- paste0("g", seq_along(groups))
    x <- as_groups(groups)
    G <- as.matrix(x)
    layout <- c("matrix", "basket", "long")[round %% 3 + 1]
    rows <- switch(layout,
      matrix = c(
        list(c("id", colnames(G))), Map(c, names(groups), asplit(G, 1))
      ),
      basket = groups,
      long = c(
        list(c("group", "node")),
        Map(c, rep(names(groups), lengths(groups)), unlist(groups))
      )
    )
    sep <- sample(c(",", ";", "\t", "|"), 1)
    lines <- vapply(rows, function(cells) {
      wrap <- grepl("[,;\"]", cells) | stats::runif(length(cells)) < 0.2
      cells[wrap] <- paste0("\"", gsub("\"", "\"\"", cells[wrap]), "\"")
      paste0(cells, sample(c("", " "), 1), collapse = sep)
    }, "")
    encoding <- sample(
      c("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "CP1252"), 1
    )
    file <- write_file(
      c(lines, rep("", sample(0:2, 1))),
      sample(c("\n", "\r\n", "\r", "\r\r\n"), 1), encoding,
      bom = encoding == "UTF-32LE" || (encoding != "CP1252" && round %% 2 == 0),
      gzip = round %% 5 == 0
    )
    expect_no_warning(read <- read_groups(file, quiet = TRUE))
    expect_identical(unname(members(read)), unname(members(x)), info = round)
  }
})

test_that("quotes are read as spreadsheets write them", {
  expect_read(
    c("12\" pie,tea", "tea", "9\" pie,tea,bun"),
    c("12\" pie tea", "tea", "9\" pie bun tea")
  )
  expect_read(c("=\"007\",7", "7"), c("007 7", "7"))
  expect_read(c("\"a b\" c", "c"), c("a b c", "c"))
  open <- c("a,b", "\"c,d,a", "a")
  expect_refusal(read_lines(open), "quote", "line 2")
  expect_read(open, c("a b", "\"c a d", "a"), quote = FALSE)
  expect_doubt(c("a,\"b", "c\",d", "a"), "quote", c("a b\nc d", "a"))
  noted <- c("flock,bird,note", "1,a,\"two", "lines\"", "1,,")
  expect_refusal(read_lines(noted), "missing", "line 4")
})

test_that("the separator can be declared, given or in doubt", {
  expect_read(c("sep=:", "a:b", "b"), c("a b", "b"))
  expect_read(c("a:b", "b"), c("a b", "b"), sep = ":")
  expect_read(c("a,b\t", "b\t", "b,c,d\t"), c("a b", "b", "b c d"))
  expect_read(c("\u00a0a\u00a0,b", "a\032"), c("a b", "a"))
  authors <- c("Lee, K.;Roy, A.", "Lee, K.", "Roy, A.;Wu, B.;Lee, K.")
  expect_doubt(
    authors, "sep", c("Lee, K. Roy, A.", "Lee, K.", "Lee, K. Roy, A. Wu, B.")
  )
  expect_caution(
    read_lines(c("c d", "c d,b", rep("c d", 5))), "ambiguous", "`sep`"
  )
  expect_refusal(read_lines("a", sep = "::"), "argument", "`sep`")
})

test_that("other code pages are named, not guessed in silence", {
  names <- c("\u041c\u0430\u0448\u0430", "\u041e\u043b\u044f")
  file <- write_file(
    c(paste(names, collapse = ","), names[1]),
    encoding = "CP1251"
  )
  expect_caution(read_groups(file, quiet = TRUE), "ambiguous", "`encoding`")
  expect_identical(
    colnames(read_groups(file, encoding = "CP1251", quiet = TRUE)), names
  )
  expect_refusal(read_groups(file, encoding = "nonsense"), "encoding")
  writeBin(c(charToRaw("Zo\u00eb,a\n"), as.raw(0xe9)), file)
  expect_refusal(read_groups(file), "encoding", "UTF-8")
})

test_that("files that hold no groups are refused", {
  file <- tempfile()
  expect_refusal(read_groups(file), "file", "Check the path")
  expect_refusal(read_groups(tempdir()), "file")
  file.create(file)
  expect_refusal(read_groups(file), "empty")
  expect_refusal(read_lines(c("", ",,")), "empty")
  saveRDS(1:100, file)
  expect_refusal(read_groups(file), "format", "readRDS")
  whole <- write_file(paste(1:5000, 5000:1, 7, sep = ","), gzip = TRUE)
  writeBin(readBin(whole, "raw", file.size(whole) %/% 2), file)
  expect_refusal(read_groups(file), "file", "cut short")
})

test_that("arguments are checked", {
  expect_refusal(read_lines("a", seperator = ","), "argument", "`seperator`")
  expect_refusal(
    read_lines("a", "basket", group = 1), "argument", "long layout"
  )
  expect_refusal(read_lines("a", sheet = 1), "argument", "workbook")
  expect_refusal(read_lines("a", na = NA), "argument", "`na`")
  expect_refusal(read_lines("a", skip = 3), "empty")
})

test_that("workbooks are read like text", {
  skip_if_not_installed("readxl")
  skip_if_not_installed("openxlsx")
  file <- tempfile(fileext = ".xlsx")
  wide <- data.frame(
    flock = c(100000, 2), "007" = c(1, 0), "NA" = c(TRUE, TRUE),
    cy = c("no", "yes"),
    check.names = FALSE
  )
  long <- data.frame(
    flock = as.Date("2020-01-05") + c(0, 0, 1), bird = c("NA", "007", "7")
  )
  openxlsx::write.xlsx(
    list(wide = wide, long = long), file,
    startRow = 3, startCol = 2
  )
  expect_caution(x <- read_groups(file, quiet = TRUE), "ambiguous", "`sheet`")
  expect_identical(
    members(x), list("100000" = c("007", "NA"), "2" = c("NA", "cy"))
  )
  expect_identical(
    members(read_groups(file, sheet = "long", quiet = TRUE)),
    list("2020-01-05" = c("007", "NA"), "2020-01-06" = "7")
  )
  expect_refusal(read_groups(file, sheet = 3), "column", "The sheets are")
  openxlsx::write.xlsx(cbind(wide, day = as.Date("2020-01-05")), file)
  expect_refusal(read_groups(file), "value", "row 2, column 5.*2020-01-05")
  writeBin(readBin(file, "raw", 500), file)
  expect_refusal(read_groups(file), "file", "workbook")
})

test_that("files as their owners saved them give the known results", {
  folder <- Sys.getenv("HUBMODEL_FILES")
  skip_if(!dir.exists(folder), "the sample files are not at hand")
  read <- function(name, ...) {
    read_groups(file.path(folder, name), ..., quiet = TRUE)
  }
  cells <- function(x) unname(as.matrix(x))
  shape <- function(x) c(dim(x), sum(lengths(members(x))))
  expect_identical(
    cells(read("passerines-bom-no-header.csv")), cells(real_data("passerines"))
  )
  expect_identical(
    cells(read("bakery5000-id-column-no-header.csv")),
    cells(real_data("bakery"))
  )
  expect_equal(
    shape(read("bakery75000-padded-baskets.csv")), c(75000, 50, 266209)
  )
  expect_equal(
    shape(read("sparrows1-nodes-in-rows.csv", nodes = "rows")), c(78, 31, 253)
  )
  expect_equal(
    shape(read("sparrows2-nodes-in-rows.csv", nodes = "rows")), c(336, 43, 777)
  )
})

test_that("a file of several batches of cells reads like a small one", {
  lines <- rep(c("ann,\"b,ob\",cy", "cy", "dee,,ann"), 5e4)
  x <- read_lines(c(lines, "eve,ann"), layout = "basket")
  expect_identical(colnames(x), c("ann", "b,ob", "cy", "dee", "eve"))
  expect_identical(x$members, c(rep(c(1:3, 3L, 1L, 4L), 5e4), 1L, 5L))
  expect_identical(diff(x$offsets), c(rep(c(3L, 1L, 2L), 5e4), 2L))
})
