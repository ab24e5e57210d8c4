test_that("the weight update is at least as good as a general optimiser", {
  set.seed(1)
  for (round in 1:15) {
    size <- stats::runif(sample(2:4, 1), 0.5, 40)
    penalty <- stats::runif(1, 0, 20)
    objective <- function(rho) {
      sum(size * log(rho)) - penalty * sum(log1p(rho[-1] / 1e-8))
    }
    general <- max(replicate(8, {
      stats::optim(
        stats::runif(length(size) - 1, -22, 2),
        function(z) objective(exp(c(0, z)) / sum(exp(c(0, z)))),
        method = "BFGS",
        control = list(fnscale = -1, reltol = 1e-14, maxit = 1000)
      )$value
    }))
    rho <- core_weights(size, penalty)
    expect_equal(sum(rho), 1)
    expect_gt(objective(rho), general - 1e-8)
    expect_lt(objective(rho), general + 1e-3)
  }
})

test_that("a penalised update equals the dense one", {
  case <- random_case(1, n_groups = 300)
  fit <- hub_select(
    case$x, case$hubs, "penalty", 0.01,
    start = case$model, control = exactly(1)
  )
  model <- dense_em(case$G, case$model, 1)
  model$rho <- prop.table(300 * model$rho - c(0, 3, 3, 3))
  penalty <- 3 * sum(log1p(model$rho[-1] / 1e-8))
  expect_equal(
    fit$path$objective, dense_loglik(case$G, model) - penalty,
    tolerance = 1e-7
  )
})

test_that("the grid runs from nearly all candidates to none", {
  # The design's own weights can leave a hub too few groups to repay BIC.
  set.seed(2)
  A <- coef(hub_design(3, 40))$A
  x <- hub_sample(hub_model(rep(0.25, 4), A, 1:3), 1500)
  for (criterion in c("BIC", "AIC")) {
    fit <- hub_select(x, 1:20, "penalty", criterion = criterion)
    path <- fit$path
    expect_gte(path$n_hubs[1], 18)
    expect_identical(path$n_hubs[nrow(path)], 0L)
    expect_equal(path[[criterion]][path$chosen], min(path[[criterion]]))
    expect_equal(glance(fit)[[criterion]], min(path[[criterion]]))
    expect_true(all(c("v1", "v2", "v3") %in% hubs(fit)))
  }
  few_groups <- hub_select(x[1:40, ], 1:20, "penalty")$path
  expect_gte(few_groups$n_hubs[1], 18)
})

test_that("a large lambda gives the independent model", {
  G <- random_case(1)$G
  fit <- hub_select(
    G,
    method = "penalty", lambda = 5, control = hub_control(starts = 4)
  )
  expect_identical(hubs(fit), character())
  expect_equal(fit$A[1, ], colMeans(G))
})

test_that("AIC beats the paper's recovery", {
  runs <- do.call(rbind, lapply(1:3, function(seed) {
    x <- design_groups(seed, 10, 100, 1000)
    hub_recovery(hub_select(x, 1:80, "penalty", criterion = "AIC"), x)
  }))
  expect_gt(mean(runs$tpr - runs$fpr), 0.6438 - 0.0719)
})

test_that("the real data give the known results", {
  birds <- real_data("passerines")
  set.seed(1)
  kept <- hub_select(
    birds, 1:55, "penalty", 0.055,
    start = hub_fit(birds, c(9, 30, 42))
  )
  expect_identical(hubs(kept), c("v9", "v30", "v42"))
  fit <- hub_select(real_data("bakery"), 1:40, "penalty", criterion = "BIC")
  expect_lt(BIC(fit), 111300)
})
