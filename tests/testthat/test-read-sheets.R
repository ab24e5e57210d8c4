# Sheets of many columns, and the corners of other formats.

# One row a sighting. A group is a day and a site, and perhaps a number there.
wide_sheet <- function(numbered, headings) {
  nodes <- replicate(12, paste(sample(letters, 5), collapse = ""))
  keys <- expand.grid(
    number = seq_len(if (numbered) 3 else 1), site = c("hill", "marsh", "wood"),
    day = format(as.Date("2024-03-01") + 1:4), stringsAsFactors = FALSE
  )
  keys <- keys[sort(sample(nrow(keys), 0.8 * nrow(keys))), ]
  groups <- replicate(nrow(keys), sample(nodes, sample(2:4, 1)), FALSE)
  node <- unlist(groups)
  sheet <- data.frame(
    keys[rep(seq_along(groups), lengths(groups)), ], node,
    sex = c("f", "m")[1 + match(node, nodes) %% 2],
    adult = c("Y", "N")[1 + (match(node, nodes) > 8)],
    mass = round(stats::rnorm(length(node), 20), 1)
  )
  names(sheet)[1:4] <- headings
  if (stats::runif(1) < 0.3) sheet <- sheet[sample(nrow(sheet)), ]
  list(sheet = sheet[c(numbered, rep(TRUE, 6))], groups = groups)
}

test_that("a key of several columns is found, or no reading is offered", {
  set.seed(1)
  headings <- list(
    c("group", "site", "date", "bird"), c("flock", "Location", "Day", "ID"),
    c("Trupp", "Ort", "Datum", "Vogel"), c("group", "patch", "when", "bird")
  )
  offered <- vapply(1:32, function(trial) {
    data <- wide_sheet(trial %% 2 == 0, headings[[1 + trial %/% 2 %% 4]])
    sheet <- data$sheet[sample(ncol(data$sheet))]
    file <- withr::local_tempfile(fileext = ".csv")
    utils::write.csv(sheet, file, row.names = FALSE)
    found <- outcome(read_groups(file))
    read <- lapply(found$readings, function(args) {
      do.call(read_groups, c(file, args, quiet = TRUE))
    })
    if (length(found$said) == 0) read <- list(found$value)
    for (x in read) {
      expect_identical(
        sort(contents(x)), sort(contents(as_groups(data$groups))),
        label = trial
      )
    }
    if (length(read) == 0) {
      expect_match(found$said, "mass +numbers.*group = c[(]___", all = FALSE)
    }
    length(read) > 0
  }, NA)
  expect_gt(sum(offered), 5)
})

test_that("row numbers, registers and KONECT lists are read", {
  baskets <- c("b,m", "b,j,t", "t", "e,j,m,t", "e,m")
  for (heading in c("nr,x", "Kunde,Waren")) {
    lines <- c(heading, paste0(1:5, ",", baskets))
    expect_read(lines, chartr(",", " ", baskets))
  }
  marks <- c("ann,1,0,1", "bob,1,1,0", "cy,0,1,1")
  for (days in c("2022-05-%d", "%d/05/2022", "%d May")) {
    heading <- paste0("pupil,", paste(sprintf(days, 14:16), collapse = ","))
    expect_read(c(heading, marks), c("ann bob", "bob cy", "ann cy"))
  }
  konect <- c("% bip unweighted", "% 4 3 2", "1 1", "2 1", "3 1", "1 2 5 99")
  expect_doubt(konect, "group", c("1 2 3", "1"))
  expect_read(konect, c("1 2", "1", "1"), group = 1)
  expect_refusal(read_lines(c("% sym", "1 2")), "format", "bipartite")
})

test_that("HIF, MatrixMarket, RIS and JSON Lines follow their specifications", {
  skip_if_not_installed("jsonlite")
  x <- expect_read(paste0(
    '{"incidences": [{"edge": 1, "node": "a"}, {"edge": 1, "node": 7}], ',
    '"nodes": [{"node": "z"}], "edges": [{"edge": "none"}], "metadata": {}}'
  ), c("", "7 a"))
  expect_identical(colnames(x), c("7", "a", "z"))
  expect_refusal(
    read_lines('{"incidences": [], "nodes": []}'), "format", "no incidences"
  )
  banner <- "%%MatrixMarket matrix array integer"
  expect_read(
    c(paste(banner, "general"), "% note", "3 2", 1, 1, 0, 1, 0, 1),
    c("v1 v2", "v1", "v2")
  )
  expect_read(c(paste(banner, "symmetric"), "2 2", 1, 1, 0), c("v1 v2", "v1"))
  expect_refusal(read_lines(c(paste(banner, "general"), "2 2", 1)), "format")
  expect_refusal(read_lines(c("Export", "TY  - JOUR")), "format", "RIS")
  expect_read('["a", "b"]', "a b")
  expect_read('{"id": 1, "items": ["a", "b"]}', "a b")
})

test_that("gmmevents() and two-mode networks become groups", {
  gbi <- rbind(c(a = 1, b = 1, c = 0), c(0, 1, 1))
  x <- as_groups(list(
    gbi = gbi, metadata = data.frame(Start = 1:2, End = 3:4, Location = "oak")
  ))
  expect_identical(contents(x), c("a b", "b c"))
  expect_named(group_info(x), c("start", "end", "site"))
  skip_if_not_installed("network")
  two <- network::network(t(gbi), bipartite = TRUE, directed = FALSE)
  expect_identical(contents(as_groups(two)), c("a b", "b c"))
  expect_refusal(as_groups(network::network(1 - diag(3))), "type", "two-mode")
})

test_that("a site that is spelt in two ways is not split in silence", {
  file <- withr::local_tempfile(lines = c(
    "date,site,bird", "2022-05-10,oak,ann", "2022-05-10,Oak,bob",
    "2022-05-11,elm,ann", "2022-05-11,elm,cy"
  ))
  expect_caution(
    read_groups(file, group = c("date", "site"), node = "bird", quiet = TRUE),
    "twin", "Oak"
  )
})

test_that("JSON lists may be named, empty or hold numbers and nulls", {
  skip_if_not_installed("jsonlite")
  x <- expect_read(
    '{"f1": ["a", 7], "f2": [], "f3": [null, "a"]}', c("7 a", "", "a")
  )
  expect_identical(rownames(x), c("f1", "f2", "f3"))
})
