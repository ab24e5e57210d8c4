reads <- data.frame(
  tag = c("007", "bo", "007", "cy", "bo", "cy"),
  feeder = c("oak", "oak", "oak", "oak", "oak", "elm"),
  when = as.POSIXct("2022-05-14 06:00", "UTC") + c(0, 30, 60, 300, 310, 20)
)
visits <- function(x, gap = 30, ...) {
  stream_groups(x, "tag", "when", "feeder", gap, quiet = TRUE, ...)
}

test_that("a pause longer than the gap starts a group, at each site", {
  x <- visits(reads)
  expect_identical(contents(x), c("007 bo", "cy", "bo cy"))
  expect_equal(group_info(x), data.frame(
    start = reads$when[c(1, 6, 4)], end = reads$when[c(3, 6, 5)],
    site = c("oak", "elm", "oak")
  ))
  expect_identical(attr(x, "gap"), 30)
  expect_identical(visits(reads[c(6:1, 2), ]), x)
  expect_identical(visits(reads, as.difftime(0.5, units = "mins")), x)
  expect_identical(nrow(visits(reads, 29)), 5L)
})

test_that("a column of places is the site, and one of devices is a doubt", {
  unnamed <- function(...) stream_groups(reads, "tag", "when", gap = 30, ...)
  expect_no_warning(expect_message(x <- unnamed(), "sites from \"feeder\""))
  expect_identical(x, visits(reads))
  expect_identical(nrow(unnamed(site = FALSE, quiet = TRUE)), 2L)
  reads$logger <- toupper(reads$feeder)
  expect_identical(unnamed(quiet = TRUE), x)
  reads$feeder <- NULL
  expect_refusal(unnamed(), "site", "\"logger\".*`site = FALSE`")
})

test_that("a gap in seconds is refused beside a spreadsheet's serial times", {
  x <- visits(reads)
  reads$when <- 25569 + as.double(reads$when) / 86400
  expect_refusal(visits(reads), "gap", "serial.*30 / 86400")
  expect_identical(contents(visits(reads, 30.5 / 86400)), contents(x))
  reads$when <- 40000.5 + round(86400 * (reads$when - min(reads$when)))
  expect_identical(contents(visits(reads)), contents(x))
})

test_that("a gap between dates is said to be in days", {
  reads$when <- as.Date("2022-05-14") + c(0, 0, 1, 5, 5, 9)
  expect_no_warning(expect_message(
    stream_groups(reads, "tag", "when", FALSE, 2), "3 groups.*gap of 2 days"
  ))
})

test_that("a file gives the same, however it was saved", {
  x <- visits(reads)
  for (form in c("%F %T", "%d.%m.%Y %H:%M:%S", "%m/%d/%y %I:%M:%S AM")) {
    lines <- paste(reads$tag, reads$feeder, format(reads$when, form), sep = ";")
    file <- write_file(c("Logger 3", "tag;feeder;when", lines), "\r\n")
    expect_equal(visits(file), x)
  }
  expect_equal(stream_groups(write_file(lines), 1, 3, 2, 30, quiet = TRUE), x)
  reads[c("day", "clock")] <- list("14 May 2022", format(reads$when, "%T"))
  expect_equal(
    stream_groups(reads, 1, c("day", "clock"), 2, 30, quiet = TRUE), x
  )
})

test_that("bad reads and gaps are named", {
  spoilt <- function(column, value) `[<-`(reads, 4, column, value)
  expect_refusal(visits(spoilt("tag", "")), "missing", "`node`.*detection 4")
  expect_refusal(visits(spoilt("when", NA)), "missing", "`time`")
  expect_caution(visits(spoilt("feeder", "Oak")), "twin", "Oak")
  expect_refusal(visits(reads, -1), "argument")
  expect_refusal(stream_groups(reads, "bird", "when"), "column")
  reads$when <- 1:6
  expect_refusal(visits(reads, as.difftime(1, units = "mins")), "argument")
})

test_that("the gap follows the length of visits, and finds the couples", {
  set.seed(1)
  found <- vapply(c(3, 200, 3, 200), function(stay) {
    data <- feeder_reads(6000, stay = stay, days = round(20 * sqrt(stay / 3)))
    expect_message(
      x <- stream_groups(data$reads, "tag", "time", "site"), "repeat best"
    )
    rates <- pair_rates(suppressMessages(hub_ties(x, "site")), data)
    expect_identical(rates[["found"]], 8L)
    withr::local_pdf(NULL)
    expect_drawn(x, "gaps")
    c(attr(x, "gap"), rates[["false"]])
  }, c(gap = 0, false = 0))
  expect_gt(min(found["gap", c(2, 4)]), max(found["gap", c(1, 3)]))
  expect_lte(mean(found["false", ]), 2)
  strangers <- feeder_reads(2000, couples = 0)$reads
  expect_caution(
    stream_groups(strangers, "tag", "time", "site", quiet = TRUE), "gap"
  )
  expect_refusal(plot(visits(reads), "gaps"), "argument")
})

test_that("a stream that is read as groups is pointed here", {
  set.seed(1)
  stream <- feeder_reads(40)$reads
  stream$time <- .POSIXct(stream$time, "UTC")
  file <- withr::local_tempfile(fileext = ".csv")
  for (columns in list(1:3, c(3, 1))) {
    part <- stream[columns]
    utils::write.csv(part, file, row.names = FALSE)
    both <- list(outcome(read_groups(file)), outcome(as_groups(part)))
    for (found in both) {
      expect_match(found$said, "stream_groups()", fixed = TRUE, all = FALSE)
      expect_length(found$readings, 0)
    }
  }
})

test_that("a site in full-width letters is not another place in silence", {
  reads <- data.frame(
    tag = c("a", "b", "a", "c"), time = c(1, 2, 100, 101),
    site = c("oak", "oak", "oak", "\uff4f\uff41\uff4b")
  )
  expect_caution(
    stream_groups(reads, "tag", "time", "site", 10, quiet = TRUE), "twin"
  )
})
