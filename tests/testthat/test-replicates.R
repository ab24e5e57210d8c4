# Six enclosures of eight animals. The treated ones form larger groups.
enclosure_study <- function() {
  pen <- rep(1:6, each = 8)
  at <- rep(1:6, each = 80)
  joins <- outer(at, pen, "==") * c(0.2, 0.4)[1 + (at > 3)]
  x <- as_groups(stats::runif(length(joins)) < joins)
  node_info(x) <- data.frame(
    node = colnames(x), treated = pen > 3, sex = c("f", "m"), pen
  )
  hub_survey(x, strata = at)
}

test_that("a treatment of enclosures is a t-test on their means", {
  set.seed(1)
  x <- enclosure_study()
  nodes <- tidy(hub_ties(x), "nodes")
  means <- stats::aggregate(company ~ pen + treated, nodes, mean)
  by_hand <- stats::coef(summary(stats::lm(company ~ treated, means)))
  effects <- hub_effects(x, company ~ treated)
  expect_equal(unname(as.matrix(tidy(effects)[2:5])), unname(by_hand))
  expect_output(print(effects), "sample for treated is 6 strata")
})

test_that("a treatment can interact with a term of pairs, given replicates", {
  set.seed(1)
  x <- enclosure_study()
  effects <- hub_effects(x, together ~ same(sex) * treated)
  expect_identical(unname(effects$df[2]), 4)
  two <- x[c(1:80, 401:480), ]
  expect_refusal(hub_effects(two, company ~ treated), "replicate")
})

test_that("a statistic of one's own is set against shuffles of the survey", {
  set.seed(1)
  x <- enclosure_study()
  across <- function(groups) sum(association(groups, "SRI")[1:8, 9:48])
  test <- hub_test(x, times = 9, statistic = across)
  expect_identical(c(test$null, test$p.value), c(numeric(9), 1))
  mixed <- hub_test(x, times = 9, statistic = across, strata = FALSE)
  expect_true(all(mixed$null > 0))
})

test_that("the simple ratio is the same in each table, and as defined", {
  set.seed(1)
  x <- enclosure_study()
  both <- crossprod(as.matrix(x))
  either <- outer(diag(both), diag(both), "+")
  pairs <- cbind(c(1, 2, 20), c(2, 5, 23))
  expect_equal(association(x, "SRI")[pairs], (both / (either - both))[pairs])
  expect_equal(association(x, "HWI")[pairs], (2 * both / either)[pairs])
  ties <- hub_ties(x)
  expect_equal(
    ties$simple_ratio, association(x, "SRI")[cbind(ties$from, ties$to)]
  )
})

test_that("results of a later format are refused", {
  set.seed(1)
  x <- enclosure_study()
  effects <- replace(hub_effects(x, company ~ sex), "format", 99L)
  expect_refusal(print(effects), "format")
  ties <- hub_ties(x)
  attr(ties, "study")$format <- 99L
  expect_refusal(print(ties), "format")
  compared <- hub_compare(bakery_sim[1:600, ], rep(1:2, 300))
  expect_refusal(print(structure(compared, format = 99L)), "format")
})

test_that("shuffles for a statistic keep each node to one group a scan", {
  set.seed(1)
  scan <- rep(1:60, each = 4)
  patch <- matrix(sample(4, 60 * 20, TRUE), 60)
  x <- as_groups(patch[scan, ] == 1:4)
  most <- function(groups) max(rowsum(as.matrix(groups), scan))
  expect_identical(hub_test(x, 5, most, time = scan)$null, rep(1, 5))
  expect_refusal(hub_test(x, 5, most), "time", "scans")
})
