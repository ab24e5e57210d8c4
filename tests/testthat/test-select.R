test_that("evidence finds the hubs of the paper's design", {
  runs <- do.call(rbind, lapply(1:10, function(seed) {
    x <- design_groups(seed, 10, 100, 1000)
    hub_recovery(hub_select(x, 1:80), x)
  }))
  expect_gt(mean(runs$tpr), 0.9)
  expect_lt(mean(runs$fpr), 0.007)
})

test_that("evidence finds hubs in any columns, with no random numbers", {
  case <- led_case(1, 40, 4, 1500)
  before <- .Random.seed
  fit <- hub_select(case$x)
  expect_identical(.Random.seed, before)
  expect_identical(hubs(fit), case$hubs)
  path <- fit$path
  expect_identical(path$hubs[path$chosen], list(case$hubs))
  expect_identical(which(path$chosen), which.max(path$evidence))
  expect_identical(min(path$n_hubs), 0L)
  expect_gt(max(path$n_hubs), 35)
  expect_equal(path$BIC[path$chosen], BIC(fit))
  expect_identical(hubs(hub_select(case$x[, 40:1])), rev(case$hubs))
})

test_that("moves repair a start that lacks hubs or has a stand-in", {
  set.seed(1)
  model <- hub_design(4, 40)
  model <- hub_model(rep(0.2, 5), replace(model$A, cbind(2, 5), 0.8), 1:4)
  x <- hub_sample(model, 1000)
  for (start in list(c(2, 3), c(2:5), character())) {
    expect_identical(
      hubs(hub_select(x, start = hub_fit(x, start))), hubs(model)
    )
  }
})

test_that("independent nodes of uneven popularity have no hub", {
  set.seed(1)
  found <- replicate(20, {
    chance <- stats::plogis(stats::rnorm(40, -2.5, 1.5))
    length(hubs(hub_select(t(replicate(300, stats::runif(40) < chance)))))
  })
  expect_lte(sum(found > 0), 1)
})

test_that("held-out groups of the real data are predicted well", {
  held_out <- function(x, given_size) {
    fold <- seq_len(nrow(x)) %% 5
    mean(unlist(lapply(0:4, function(k) {
      fit <- suppressMessages(hub_select(x[fold != k, ]))
      predict(fit, x[fold == k, ], "loglik", given_size = given_size)
    })))
  }
  expect_gt(held_out(real_data("passerines"), FALSE), -17.9)
  expect_gt(held_out(real_data("bakery"), FALSE), -10.6)
  expect_gt(held_out(real_data("bakery"), TRUE), -8.78)
})

test_that("arguments are checked", {
  x <- cbind(random_case(1)$G, never = 0)
  expect_refusal(hub_select(x, lambda = 0.1), "argument", "\"penalty\"")
  expect_refusal(
    hub_select(x, method = "penalty", lambda = -1), "argument", "`lambda`"
  )
  expect_refusal(hub_select(x, "eve"), "unknown_node")
  expect_refusal(hub_select(x, 1:2, start = hub_fit(x, 3)), "start")
  expect_identical(hubs(hub_select(x, "never")), character())
})
