cases <- utils::read.csv(test_path("cases", "advice.csv"))
for (i in seq_len(nrow(cases))) {
  test_that(cases$call[i], {
    for (package in c("igraph", "jsonlite", "Matrix", "readxl")) {
      skip_if_not_installed(package)
    }
    if (grepl("xlsx", cases$call[i])) skip_if_not_installed("tidyxl")
    withr::local_dir(test_path("cases"))
    withr::local_options(lifecycle_verbosity = "quiet")
    call <- str2lang(cases$call[i])
    counts <- unlist(cases[i, 2:4], use.names = FALSE)
    read <- outcome(eval(call))
    if (length(read$said) == 0 || cases$accept[i] == "result") {
      expect_identical(read$said, character())
      expect_equal(shape(read$value), counts)
    } else if (cases$accept[i] == "result or message") {
      expect_match(paste(read$said, collapse = " "), cases$says[i])
    } else {
      expect_true(reaches(call, function(x) all(shape(x) == counts)))
    }
  })
}

test_that("groups hidden in a table are read, or are among the readings", {
  set.seed(1)
  word <- function() paste(sample(letters, 6), collapse = "")
  for (trial in 1:24) {
    nodes <- replicate(9, word())
    groups <- replicate(20, sample(nodes, sample(2:4, 1)), simplify = FALSE)
    context <- data.frame(
      id = paste0("k", sample(900, 20)), sample(c("hill", "marsh"), 20, TRUE),
      format(as.Date("2024-03-01") + sort(sample(9, 20, TRUE))),
      sample(2001:2004, 20, TRUE)
    )[c(TRUE, stats::runif(3) < 0.6)]
    table <- switch(trial %% 3 + 1,
      cbind(
        context[rep(1:20, lengths(groups)), , drop = FALSE], unlist(groups)
      ),
      cbind(context, vapply(groups, paste, "", collapse = "; ")),
      cbind(context, t(vapply(groups, function(x) nodes %in% x + 0, 1:9 + 0)))
    )
    names(table) <- replicate(ncol(table), word())
    if (trial %% 3 == 2) names(table)[ncol(context) + 1:9] <- nodes
    file <- withr::local_tempfile(fileext = ".csv")
    utils::write.csv(table[sample(ncol(table))], file, row.names = FALSE)
    right <- function(x) identical(contents(x), contents(as_groups(groups)))
    expect_true(reaches(quote(read_groups(file)), right), label = trial)
  }
})

test_that("a reading is shown with an example, and failed advice is not", {
  file <- test_path("cases", "long_member_first.csv")
  expect_match(
    outcome(read_groups(file))$said,
    "group = 2, node = 1)\n    9 groups of 6 nodes. Group \"e1\" has \"ann\"",
    fixed = TRUE
  )
  expect_message(
    as_groups(data.frame(flock = c(1, 1, 2), bird = c("a", "b", "a"))),
    "groups in column \"flock\".*Group \"1\" has \"a\", \"b\""
  )
  expect_identical(without_failed_cures("Bad. Use `id = 1`.", list()), "Bad.")
  expect_length(cures_in("The cell is `id = stop()`."), 0)
})

test_that("list columns, JSON Lines and ARFF's weights are read", {
  groups <- c("a b", "b c")
  frame <- data.frame(year = 1:2)
  frame$who <- list(c("a", "b"), c("b", "c"))
  expect_identical(contents(as_groups(frame)), groups)
  expect_read(c(
    "@relation r", paste("@attribute", c("a", "b", "c"), "{0,1}"), "@data",
    "1,1,0, {2}", "{1 1, 2 1} % seen twice"
  ), groups)
  expect_warning(as_groups(list(c("Zoe", "a"), c("Zo\u00eb", "a"))), "accents")
  skip_if_not_installed("jsonlite")
  expect_read(c('["a", "b"]', '["b", "c"]'), groups)
  expect_read(c('{"n": 1, "x": ["a","b"]}', '{"n": 2, "x": ["b","c"]}'), groups)
  expect_refusal(read_lines('{"a": {"b": {"c": 1}}}'), "format", "JSON")
})

test_that("DBLP leads to the right call in one step", {
  file <- file.path(Sys.getenv("HUBMODEL_FILES"), "dblp.tsv")
  skip_if(!file.exists(file), "the sample files are not at hand")
  expect_identical(
    outcome(read_groups(file))$readings[[1]][c("node", "split")],
    list(node = "members", split = " ")
  )
})

test_that("a column may be named in both `info` and `drop`", {
  lines <- c(
    "date,site,note,ann,bob", paste0("d", 1:3, ",oak,x,1,", c(0, 1, 1))
  )
  expect_read(lines, c("ann", "ann bob", "ann bob"), info = 1:3, drop = 3)
})
