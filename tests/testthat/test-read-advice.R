cases <- do.call(rbind, lapply(c("cases", "cases/sheets"), function(folder) {
  cbind(utils::read.csv(test_path(folder, "advice.csv")), folder)
}))
for (i in seq_len(nrow(cases))) {
  test_that(cases$call[i], {
    for (package in c("igraph", "jsonlite", "Matrix", "readxl")) {
      skip_if_not_installed(package)
    }
    if (grepl("xlsx", cases$call[i])) skip_if_not_installed("tidyxl")
    withr::local_dir(test_path(cases$folder[i]))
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
    "groups in column 1 .\"flock\".*Group \"1\" has \"a\", \"b\""
  )
  counts <- c("a,b,c", "1,2,0", "0,1,1", "1,1,1")
  expect_match(outcome(read_lines(counts))$said, "counts = \"presence\"")
  hopeless <- outcome(read_lines(c(counts, "1,0,-4")))
  expect_length(hopeless$readings, 0)
  expect_no_match(hopeless$said, "presence")
})

test_that("doubts about text, sheets and R objects have readings too", {
  first <- function(code) outcome(code)$readings[[1]]
  open <- c("a,b", "\"c,d,a", "a")
  expect_identical(first(read_lines(open)), list(quote = FALSE))
  mixed <- c("Lee, K.;Roy, A.", "Lee, K.", "Roy, A.;Wu, B.;Lee, K.")
  expect_identical(first(read_lines(mixed)), list(sep = ";"))
  counts <- rbind(c(2, 1), c(1, 1), c(0, 1))
  expect_identical(first(as_groups(counts)), list(counts = "presence"))
  expect_identical(first(as_groups(list("a;b", "b;c"))), list(split = ";"))
})

test_that("signs of a wrong reading stop it, and others do not", {
  birds <- c("ann,bob", "bob,cy,di", "di", "cy,ann", "bob", "di,ann,cy")
  birds <- rep(birds, 2)
  expect_refusal(
    read_lines(paste0("oak,", birds)), "ambiguous", "described by column 1"
  )
  expect_refusal(read_lines(paste0(birds, ",", 2001:2012)), "ambiguous", "year")
  escort <- ifelse(1:12 %% 2, paste0("ed,", birds), paste0(birds, ",ed"))
  expect_identical(sum(as.matrix(read_lines(escort))[, "ed"]), 12L)

  register <- function(...) {
    c("meeting,person,how", paste0(rep(1:3, each = 2), c(",a,", ",b,"), c(...)))
  }
  for (third in list(c("Absent", "Excused"), c("Present", "Excused"))) {
    lines <- register(rep("Present", 4), third)
    expect_refusal(read_lines(lines), "ambiguous", "Excused")
    expect_refusal(as_groups(utils::read.csv(text = lines)), "ambiguous")
  }
  expect_no_warning(read_lines(register("F", "M", "F", "F", "F", "F")))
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

test_that("names with spaces are members, and the likelier reading is first", {
  set.seed(1)
  actors <- paste(c("Ann", "Bob", "Cy", "Di", "Ed"), LETTERS[1:5])
  casts <- replicate(12, sample(actors, 3), simplify = FALSE)
  cast <- data.frame(
    actor = unlist(casts), part = sample(c("lead", "extra"), 36, TRUE),
    film = rep(paste("Film", 1:12), each = 3)
  )
  first <- function(x) outcome(as_groups(x))$readings[[1]]
  expect_identical(first(cast), list(group = "film", node = "actor"))
  pairs <- stats::setNames(cast[-2], c("Source", "Target"))
  expect_identical(first(pairs), list(group = 2L, node = 1L))
})
