# For each case that may end in a message: what the message must say, and the
# arguments that following it adds.
cures <- list(
  slots_with_context.csv = list("info = 1:3", info = 1:3),
  gbi_context.csv = list("info = 1:3", info = 1:3),
  focal_neighbours.csv = list("split = \" \"", info = 1, split = " "),
  quantity_blank_matrix.csv = list(
    "counts = \"presence\"",
    counts = "presence"
  ),
  cell_list_space.csv = list("split = \" \"", split = " "),
  cell_list_authors_commas.csv = list("split = \",\"", split = ","),
  cell_list_semicolon.csv = list("split = \";\"", split = ";"),
  quoted_whole.csv = list("split = \",\"", split = ","),
  nodes_in_rows.csv = list("nodes = \"rows\"", nodes = "rows"),
  nodes_in_rows_flocks.csv = list("nodes = \"rows\"", nodes = "rows"),
  semicolon_space.txt = list("outer spaces"),
  twin_period.txt = list("final full stop"),
  sizes_simplices.txt = list("Every group has one member")
)

cases <- utils::read.csv(test_path("cases", "expected.csv"))
for (i in seq_len(nrow(cases))) {
  test_that(cases$call[i], {
    withr::local_dir(test_path("cases"))
    call <- str2lang(cases$call[i])
    right <- unlist(cases[i, 2:4], use.names = FALSE)
    read <- outcome(eval(call))
    if (length(read$said) == 0) {
      return(expect_equal(shape(read$value), right))
    }
    expect_identical(cases$accept[i], "result or message")
    cure <- cures[[sub("^[^\"]*\"([^\"]*).*", "\\1", cases$call[i])]]
    expect_match(read$said, cure[[1]], fixed = TRUE)
    if (length(cure) > 1) {
      expect_no_warning(
        x <- suppressMessages(eval(as.call(c(as.list(call), cure[-1]))))
      )
      expect_equal(shape(x), right)
    }
  })
}

test_that("a real field sheet is read with its dates, times and places", {
  file <- file.path(Sys.getenv("HUBMODEL_FILES"), "sparrows2-field-sheet.csv")
  skip_if(!file.exists(file), "the sample files are not at hand")
  expect_message(x <- read_groups(file), "info = 1:3")
  expect_equal(shape(x), c(336, 47, 782))
  expect_identical(
    vapply(group_info(x), class, ""),
    c(Date = "Date", Time = "difftime", Location = "character")
  )
  expect_identical(
    outcome(as_groups(utils::read.csv(file), info = 1:3))$value, x
  )
})
