test_that("a selection's bootstrap tells hubs from followers", {
  case <- led_case(1, 30, 3, 1200)
  boot <- hub_bootstrap(hub_select(case$x), 20)
  expect_named(boot$frequency, colnames(case$G))
  expect_gt(min(boot$frequency[case$hubs]), 0.9)
  expect_lt(sum(boot$frequency), 3.3)
  expect_equal(sum(boot$frequency), mean(lengths(boot$hubs)))
  expect_output(
    print(boot), paste0("20 replicates.*\\* ", case$hubs[1], " +1.00")
  )
  expect_refusal(confint(boot), "argument", "hub_fit")
})

test_that("the penalty's bootstrap has a row for each lambda", {
  case <- led_case(1, 30, 3, 1500)
  boot <- hub_bootstrap(
    hub_select(case$x, method = "penalty", lambda = c(0.05, 1)), 10
  )
  expect_identical(
    dimnames(boot$by_lambda), list(c("0.05", "1"), colnames(case$G))
  )
  expect_gt(mean(boot$by_lambda["0.05", case$hubs]), 0.8)
  expect_identical(sum(boot$by_lambda["1", ]), 0)
  expect_output(print(boot), "chosen +0.05 +1")
})

test_that("with known labels the spread is the binomial one", {
  case <- random_case(2, n_groups = 1000)
  fit <- hub_fit(case$x, case$hubs, labels = true_hubs(case$x))
  boot <- hub_bootstrap(fit, 500)
  expect_equal(
    apply(boot$rho, 2, stats::sd), sqrt(fit$rho * (1 - fit$rho) / 1000),
    tolerance = 0.1
  )
  expect_equal(
    apply(boot$A, 2:3, stats::sd), sqrt(fit$A * (1 - fit$A) / (1000 * fit$rho)),
    tolerance = 0.1
  )
})

test_that("replicates follow the seed, whatever the threads", {
  case <- random_case(3)
  fit <- hub_fit(case$x, case$hubs)
  run <- function(...) withr::with_seed(1, hub_bootstrap(fit, 10, ...))
  expect_identical(run(threads = 1), run(threads = 2))
  expect_false(identical(run(), hub_bootstrap(fit, 10)))
  expect_caution(run(max_iter = 1), "convergence", "10 replicates")
  expect_refusal(run(thread = 1), "argument", "`thread`")
  expect_refusal(hub_bootstrap(fit, 1e8), "limit", "`times`")
})

test_that("a hub that a resample lacks has no estimate there", {
  set.seed(1)
  boot <- hub_bootstrap(
    hub_fit(c(list(c("a", "b")), rep(list("b", "c"), 5)), "a"), 30
  )
  expect_identical(is.na(boot$A[, "a", "b"]), boot$rho[, "a"] == 0)
  expect_gt(sum(boot$rho[, "a"] == 0), 0)
  expect_false(anyNA(confint(boot)))
})

test_that("the quantiles of all columns at once are quantile()'s", {
  set.seed(1)
  draws <- matrix(replace(stats::rnorm(90), c(1:9, 12, 40), NA), 9)
  expect_equal(
    column_quantiles(draws, c(0.1, 0.975)),
    unname(apply(draws, 2, stats::quantile, c(0.1, 0.975), TRUE))
  )
})
