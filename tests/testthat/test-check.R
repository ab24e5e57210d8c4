missed_checks <- function(fit, times = 39) {
  checks <- tidy(hub_check(fit, times, 0))
  checks$check[checks$p.value < 0.05]
}

test_that("the model's own data pass, and each kind of misfit is named", {
  x <- lifted_groups(1, 3000, 5, 60)
  expect_identical(missed_checks(hub_select(x[1:500, ])), character())
  merged <- unname(rowsum(as.matrix(x), rep(1:1200, rep(2:3, 600))) > 0)
  expect_true("merging" %in% missed_checks(hub_select(merged), 99))
  twice <- quietly_select(x[rep(1:200, each = 2), ], character())
  expect_true(all(c("duplicates", "neighbours") %in% missed_checks(twice)))
  expect_true("pairs" %in% missed_checks(hub_select(x, character())))
  expect_true("sizes" %in% missed_checks(hub_fit(x, 1:5)))
})

test_that("halves say what rests on enough groups", {
  check <- hub_check(hub_select(party_groups(1, 600, c(1, 0.5, 0.5))), 19, 4)
  expect_named(tidy(check), c("check", "observed", "expected", "p.value"))
  halves <- tidy(check, "halves")
  expect_setequal(halves$party, c("v1", "(crowd 1)", "(crowd 2)"))
  expect_identical(halves$recurs, c(1, 1, 1))
  expect_output(print(check), "misses nothing.*3 are found again")
  withr::local_pdf(NULL)
  for (type in c("checks", "halves")) expect_drawn(check, type)
  small <- hub_select(lifted_groups(1, 220, 10, 70))
  weak <- hub_check(small, 19, 6)
  expect_lt(mean(tidy(weak, "halves")$recurs), 0.9)
  weak$halves$recurs[1] <- 0.5
  expect_output(print(weak), "More\\sgroups\\scould\\swell\\schange")
})

test_that("19 simulations can object, and no advice is for what was given", {
  x <- with_repeats(lifted_groups(1, 120), 4)
  check <- hub_check(quietly_select(x), 19, 0)
  expect_output(print(check), "exact copies.*give `time`")
  timed <- hub_check(hub_select(x, time = seq_len(nrow(x))), 19, 0)
  timed$checks$p.value <- 0.05
  text <- paste(utils::capture.output(timed), collapse = " ")
  expect_match(text, "give `strata`")
  expect_no_match(text, "`time`")
})

test_that("the overlaps are those of the dense tables", {
  x <- lifted_groups(1, 60, 2, 12)
  G <- unname(as.matrix(x))
  both <- rowSums(G[1:30, ] * G[31:60, ])
  either <- rowSums(G[1:30, ] | G[31:60, ])
  expect_equal(likeness(x, 1:30, 31:60), both / pmax(1, either))
  profiles <- matrix(stats::rnorm(36), 3)
  own <- rep_len(0:3, 60)
  others <- outer(own, 1:3, "!=")
  expect_equal(
    core_merging(core_groups(x), profiles, own),
    sum(others * (G %*% t(profiles))^2) / sum(others * G %*% t(profiles^2))
  )
})

test_that("merging leaves out the party that formed each group", {
  x <- lifted_groups(1, 300, 3, 20)
  fit <- hub_select(x)
  G <- as.matrix(x)
  profiles <- party_profiles(fit)
  others <- outer(as.character(predict(fit, x)), rownames(profiles), "!=")
  expect_false(all(others))
  expect_equal(
    merging(x, fit, profiles),
    sum(others * (G %*% t(profiles))^2) / sum(others * G %*% t(profiles^2))
  )
})
