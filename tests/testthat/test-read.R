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
    told <- if (encoding != "UTF-8") encoding
    expect_no_warning(read <- read_groups(file, encoding = told, quiet = TRUE))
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
  expect_doubt(c("a,\"b", "c\",d", "a"), "quote", c("\"b a", "c\" d", "a"))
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
  expect_refusal(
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
  expect_refusal(read_groups(file), "encoding", "`encoding`")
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
  expect_refusal(read_groups(file), "ambiguous", "`sheet`")
  x <- read_groups(file, sheet = 1, quiet = TRUE)
  expect_identical(
    members(x), list("100000" = c("007", "NA"), "2" = c("NA", "cy"))
  )
  expect_identical(
    members(read_groups(file, sheet = "long", quiet = TRUE)),
    list("2020-01-05" = c("007", "NA"), "2020-01-06" = "7")
  )
  expect_refusal(read_groups(file, sheet = 3), "column", "The sheets are")
  openxlsx::write.xlsx(cbind(wide, day = as.Date("2020-01-05")), file)
  days <- group_info(read_groups(file, quiet = TRUE))$day
  expect_identical(format(days), rep("2020-01-05", 2))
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

test_that("a rule of any character may stand under aligned headings", {
  row <- function(...) sprintf("%-10s%-10s", ...)
  body <- row(c(1, 1, 2, 2), c("Big Ann", "Bob", "Bob", "Cy"))
  for (mark in c("-", "=", "_", "*", "~", "\u2500")) {
    piece <- strrep(mark, 9)
    for (rule in c(strrep(mark, 20), paste(piece, piece))) {
      expect_read(
        c(row("Flock ID", "Bird ID"), rule, body), c("Big Ann Bob", "Bob Cy")
      )
    }
  }
})

test_that("one date in two forms is one group", {
  days <- c("2022-05-14", "14/05/2022", "15 May 2022", "2022-05-15")
  lines <- c("day,bird", paste0(days, c(",a", ",b", ",a", ",c")))
  expect_read(lines, c("a b", "a c"), group = "day", node = "bird")
  lines <- c("day,bird", "2022-05-06,a", "06/05/2022,b", "2022-05-06,c")
  expect_doubt(lines, "dates", "a b c", group = "day", node = "bird")
})

test_that("a range of times beside a date names no zone", {
  watch <- "2022-05-14 5:30-7:00"
  expect_identical(read_times(watch)$bad, watch)
  expect_equal(
    read_times("2022-05-14 05:30:00-07:00")$time,
    as.POSIXct("2022-05-14 12:30", "UTC")
  )
})

test_that("a packed file that would not fit in memory is refused", {
  file <- write_file(rep("a,b,c,d", 1e5), gzip = TRUE)
  withr::local_options(hubmodel.limits = list(memory = 2e7))
  expect_refusal(read_groups(file), "limit", "memory")
})

test_that("cells are counted and split as read.table() does it", {
  set.seed(1)
  words <- c("a", "b c", "", "d,e", "f\ng", "\"h\"", "\\", ",", "\u00e9")
  for (i in 1:30) {
    sheet <- matrix(sample(words, 15, TRUE), 5)
    file <- withr::local_tempfile()
    enclosed <- paste0("\"", gsub("\"", "\"\"", sheet), "\"")
    sheet[] <- ifelse(grepl("[,\n\"]", sheet) | i > 15, enclosed, sheet)
    writeLines(apply(sheet, 1, paste, collapse = ","), file, useBytes = TRUE)
    cells <- file_cells(file, list(sep = ",", quote = TRUE))
    plain <- utils::read.csv(
      file, FALSE,
      colClasses = "character", encoding = "UTF-8"
    )
    expect_identical(
      lapply(1:3, column_words, cells = cells),
      unname(lapply(plain, function(x) replace(x, x == "", NA)))
    )
    counts <- utils::count.fields(file, ",", "\"")
    expect_identical(cells$line, which(!is.na(counts)))
  }
})
