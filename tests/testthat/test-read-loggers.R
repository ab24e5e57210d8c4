# Times, streams and traits as they come.

seconds <- function(...) {
  as.double(
    suppressWarnings(joined_time(list(...), "It"))
  )
}
noon <- as.double(as.POSIXct("2022-05-14 12:00", "UTC"))

test_that("offsets, typed clocks and bare days are read", {
  expect_identical(seconds("2022-05-14 07:00-5:00"), noon)
  expect_identical(seconds("2022-05-14 17:30+0530"), noon)
  days <- rep("2022-05-14", 2)
  expect_identical(seconds(days, c(730, 1415)), noon + 3600 * c(-4.5, 2.25))
  expect_identical(seconds(days, c(0.5, 0.75)), noon + c(0, 21600))
  expect_identical(seconds(days, c(43200, 43299)), noon + c(0, 99))
  clocks <- list(
    strptime(c("12:00", "13:00"), "%H:%M"),
    as.POSIXct(c("1904-01-01 12:00", "1904-01-01 13:00"), "UTC")
  )
  for (clock in clocks) {
    expect_identical(
      seconds(days, clock), noon + c(0, 3600)
    )
  }
  for (bad in c("2022-05-14 24:45", "2022-05-14 12:00+99:99")) {
    expect_refusal(as_time(bad, "It"), "date", "cannot be read")
  }
  expect_identical(format(as_time("22-May-14", "It", "ymd")), "2022-05-14")
  expect_identical(format(as_time("14/05/55", "It")), "1955-05-14")
})

test_that("the hour that summer time repeats makes two groups", {
  when <- as.POSIXct("2022-10-30 00:30", "UTC") + c(0, 0, 3600, 3600)
  attr(when, "tzone") <- "Europe/Berlin"
  long <- data.frame(when, bird = c("a", "b", "b", "c"))
  x <- as_groups(long, group = "when", node = "bird", quiet = TRUE)
  expect_identical(nrow(x), 2L)
})

test_that("a stream takes `sep`, `skip` and `na`, and traits take a file", {
  file <- withr::local_tempfile(lines = c(
    "tag!at", "tag!at", "007!1", "test!50", "008!2", "!70", "007!100", "009!101"
  ))
  x <- stream_groups(
    file, "tag", "at",
    gap = 10, sep = "!", skip = 1, na = "test", quiet = TRUE
  )
  expect_identical(unname(members(x)), list(c("007", "008"), c("007", "009")))
  node_info(x) <- withr::local_tempfile(
    lines = c("ring,sex,mass", "9,f,1.5", "8,m,NA", "7,f,2")
  )
  expect_identical(node_info(x)$mass, c(2, NA, 1.5))
  windows <- data.frame(node = c("7", "99", "99"), from = 0, to = 200)
  x <- hub_survey(x[, 1], time = "start", windows = windows)
  expect_identical(x$survey$windows$to, 200)
})

test_that("receipts that start again far down the file are doubted", {
  set.seed(1)
  till <- data.frame(
    receipt = rep(1000 + 1:1500, each = 2), item = sample(letters, 9000, TRUE),
    sold = rep(as.Date("2023-03-13") + 0:2, each = 3000)
  )
  expect_refusal(
    as_groups(till, group = "receipt", node = "item", quiet = TRUE),
    "ambiguous", "start again.*sold"
  )
})

test_that("graphs and their files lose nothing in silence", {
  for (package in c("igraph", "jsonlite", "Matrix", "network")) {
    skip_if_not_installed(package)
  }
  hif <- withr::local_tempfile(lines = paste(
    '{"nodes": [{"node": 3000000000, "attrs": {"sex": "f"}}, {"node": "b"}],',
    '"incidences": [{"edge": 1, "node": 3000000000}, {"edge": 1, "node": "b"},',
    '{"edge": 2, "node": "3000000000"}]}'
  ))
  expect_identical(
    node_info(read_groups(hif, quiet = TRUE)),
    data.frame(node = c("3000000000", "b"), sex = c("f", NA))
  )
  market <- withr::local_tempfile(lines = c(
    "%%MatrixMarket matrix coordinate pattern general", "2 2 2", "1 1", "1 2",
    "2 2"
  ))
  expect_refusal(read_groups(market), "format", "more entries")
  graph <- igraph::make_bipartite_graph(c(FALSE, TRUE, TRUE), c(1, 2, 1, 3))
  igraph::V(graph)$sex <- c(NA, "f", "m")
  expect_identical(node_info(as_groups(graph))$sex, c("f", "m"))
  net <- network::network(matrix(1, 2, 3), bipartite = 2, directed = FALSE)
  net[1, 3] <- NA
  expect_refusal(as_groups(net), "missing", "missing edges")
})

test_that("a name with `and` in it is kept whole", {
  sheet <- data.frame(
    who = rep(c("Parks and Gardens; Gardens", "Roads; Tax"), 15)
  )
  read <- function(...) {
    as_groups(
      sheet,
      node = "who", split = ";", quiet = TRUE, ...
    )
  }
  expect_true("Parks and Gardens" %in% colnames(read()))
  expect_true("Parks and Gardens" %in% colnames(read(drop = character())))
})

test_that("a labelled fit gives no evidence, and too many pairs are refused", {
  x <- lifted_groups(1, 100)
  labels <- replace(rep(NA, 100), which(as.matrix(x)[, 1] == 1)[1], "v1")
  fit <- hub_fit(x, 1, labels = labels, sizes = "given")
  expect_identical(glance(fit)$evidence, NA_real_)
  withr::local_options(hubmodel.limits = list(memory = 1e5))
  kin <- matrix(1, 40, 40, dimnames = dimnames(x)[c(2, 2)])
  expect_refusal(hub_effects(x, ~kin, kin), "limit", "memory")
})
