# Twenty birds with no preferences, ten in each of two woods.
two_woods <- function(n = 300) {
  wood <- rep_len(c("oak", "elm"), n)
  x <- as_groups(lapply(wood, function(own) {
    paste0("b", sample(10, 3) + 10 * (own == "elm"))
  }))
  group_info(x) <- data.frame(
    id = seq_len(n), who = sample(c("JK", "MR"), n, TRUE), Q = wood,
    first = vapply(members(x), `[`, "", 1)
  )
  x
}
line_of <- function(x) {
  grep("^Allowed", utils::capture.output(print(x)), value = TRUE)
}

test_that("the gain of a column is a Dirichlet-multinomial's", {
  set.seed(1)
  x <- two_woods(60)
  column <- sample(3, 60, TRUE, c(3, 2, 1)) + 3 * (group_info(x)$Q == "oak")
  counts <- t(rowsum(as.matrix(x), column))
  share <- colSums(counts) / sum(counts)
  # By Polya's urn, one sighting at a time.
  marginal <- function(size) {
    sum(apply(counts, 1, function(own) {
      sum(log(rep(size * share, own) + sequence(own) - 1)) -
        sum(log(size + seq_len(sum(own)) - 1))
    }))
  }
  best <- max(vapply(exp(seq(-3, 6, 0.01)), marginal, 0))
  expect_equal(
    strata_gain(column, rep(1L, 60), x), best - sum(counts %*% log(share)),
    tolerance = 1e-3
  )
})

test_that("the site is found whatever it is called, and nothing else is", {
  set.seed(1)
  x <- two_woods()
  expect_identical(line_of(x), "Allowed for, as found: 2 strata (Q)")
  periods <- suppressWarnings(hub_compare(x, 1:300 > 150))
  results <- list(hub_ties(x), hub_select(x), periods)
  for (result in results) expect_identical(line_of(result), line_of(x))
  expect_identical(n_parties(results[[2]]), 0L)
  expect_identical(results[[1]]$p.value, hub_ties(x, strata = "Q")$p.value)
  expect_identical(
    line_of(hub_ties(x, strata = "who")), "Allowed for: 2 strata (who)"
  )
  expect_gt(glance(hub_ties(x, strata = FALSE))$passing, 20)
  group_info(x)$Q[1:3] <- NA
  expect_match(line_of(x), "3 strata")
  expect_length(predict(results[[2]], list(c("b1", "b2"))), 1)
})

test_that("times, places, focals and windows are found by their names", {
  set.seed(1)
  x <- two_woods(60)
  source_in <- function(...) {
    group_info(x) <- data.frame(...)
    hub_survey(x)$survey$source
  }
  day <- as.Date("2024-03-01") + 0:59 %/% 2
  clock <- c("07:30", "16:05")
  expect_identical(source_in(clock, On = day)$time, c("On", "clock"))
  expect_identical(source_in(on = format(day))$time, "on")
  expect_identical(source_in(DAY = 0:59 %/% 2, Time = 1:2)$time, "DAY")
  expect_identical(source_in(day = 0:59 %/% 2, Time = 1:60)$time, "Time")
  expect_identical(
    source_in(Day = 1:30, Month = rep(3:4, each = 30), Year = 2024)$time,
    c("Year", "Month", "Day")
  )
  expect_null(source_in(turn = 1:60))
  expect_identical(source_in(Lat = 1:60, LONG = 60:1)$place, c("LONG", "Lat"))
  expect_identical(source_in(Focal = group_info(x)$first)$focal, "Focal")
  expect_identical(source_in(day)$windows, "sightings")
  expect_refusal(
    source_in(day = replace(day, 7, NA)), "missing", "group 7.*`time = FALSE`"
  )
  node_info(x) <- data.frame(node = colnames(x), From = day[1], To = NA)
  expect_identical(source_in(day)$windows, c("from", "to"))
})

test_that("a window is widened by the node's mean gap between sightings", {
  x <- as_groups(list(c("a", "b"), c("a", "c"), c("a", "c")))
  windows <- hub_survey(x, time = c(10, 12, 20))$survey$windows
  expect_identical(windows, list(from = c(5, -Inf, 4), to = c(25, Inf, 28)))
})

test_that("rounded windows hold every sighting, in few stretches", {
  set.seed(1)
  x <- as_groups(lapply(1:600, function(g) g %/% 3 + sample(30, 3)))
  x <- hub_survey(x, time = sample(5, 600, TRUE) + 1:600)
  rounded <- with_rounded_windows(x)$survey
  for (survey in list(x$survey, rounded)) {
    expect_no_error(check_sightings(x, survey))
  }
  expect_length(unique(window_stretches(rounded$windows, rounded$time)), 16)
})

test_that("groups keep their survey, whatever is done to them", {
  set.seed(1)
  x <- two_woods(60)
  windows <- data.frame(node = "b1", from = 0, to = 100)
  y <- hub_survey(
    x, group_info(x)$Q, 60:1, windows, "first",
    gregarious = FALSE
  )
  p_values <- function(x) hub_ties(x)$p.value
  file <- withr::local_tempfile()
  saveRDS(y, file)
  for (same in list(
    readRDS(file), y[60:1, ], rbind(y[1:20, ], y[21:60, ]),
    `colnames<-`(y, toupper(colnames(y))), `group_info<-`(y, NULL),
    hub_select(y)$data
  )) {
    expect_equal(p_values(same), p_values(y))
  }
  expect_identical(line_of(hub_shuffle(y)), line_of(y))
  expect_match(line_of(y[, -1]), "focal")
  expect_refusal(rbind(y, x), "survey", "`strata`")
  fit <- hub_select(x, strata = FALSE)
  expect_identical(line_of(update(fit, x = x[1:50, ])), line_of(fit))
})

test_that("the paper's model looks for no survey", {
  set.seed(1)
  x <- two_woods(60)
  expect_identical(
    coef(hub_fit(hub_survey(x), 1, method = "shrinkage")),
    coef(hub_fit(as.matrix(x), 1, method = "shrinkage"))
  )
})

test_that("a herd that was missed for some days is still a repeat", {
  set.seed(1)
  x <- serial_study("herds", matrix(0, 40, 40))
  expect_lte(n_parties(hub_select(x)), 1)
})

test_that("a matrix's dates are kept", {
  days <- c("2024-03-01", "2024-03-02", "2024-03-05")
  seen <- matrix(c(1, 1, 0, 0, 1, 1), 3, dimnames = list(days, c("ann", "bob")))
  expect_identical(group_info(seen)$date, as.Date(days))
})

test_that("a clock column is found by its class, even with a blank", {
  x <- as_groups(rep(list(c("a", "b"), c("b", "c")), 2))
  group_info(x) <- data.frame(
    day = as.Date("2024-03-01") + c(0, 0, 1, 1),
    at = as.difftime(c(7, 9, NA, 14), units = "hours")
  )
  hours <- hub_survey(x)$survey$time %% 86400 / 3600
  expect_equal(hours, c(7, 9, 9, 14))
})
