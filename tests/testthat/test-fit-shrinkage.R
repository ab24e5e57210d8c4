test_that("the fit is the fixed point of dense leave-one-out updates", {
  for (kernel in c("fastest", "portable")) {
    withr::local_options(hubmodel.kernel = kernel)
    for (seed in 1:2) {
      case <- random_case(seed, c(12, 70)[seed], 2, 60)
      tight <- hub_control(tol = 1e-13)
      fit <- hub_fit(case$x, case$hubs, method = "shrinkage", control = tight)
      prior <- dense_prior(case$G, fit)
      H <- predict(fit, type = "posterior")
      for (i in 1:60) H <- dense_sweep(case$G, H, prior)
      expect_equal(coef(fit), dense_means(case$G, H, prior), tolerance = 1e-4)

      centre <- mean(stats::qlogis((colSums(case$G) + 0.5) / 61))
      slope <- fit$prior[, "slope"]
      level <- fit$prior[, "intercept"] + (slope - 1) * centre
      hyper <- -sum(
        level^2 / 4 + (slope - 1)^2 + log(fit$prior[, "strength"] / 10)^2 / 4
      ) / 2
      evidence <- dense_evidence(case$G, H, prior, slope[c(1, 2, 2)])
      expect_equal(fit$objective, evidence + hyper, tolerance = 1e-6)
    }
  }
})

test_that("no new group is impossible", {
  G <- cbind(random_case(1)$G, never = 0, always = 1)
  fit <- hub_fit(G, 1:2, method = "shrinkage")
  extremes <- rbind(0, 1, 1 - G[1, ], deparse.level = 0)
  expect_true(all(is.finite(predict(fit, extremes, "loglik"))))
})

test_that("it beats the paper's labels and the fit that knows them", {
  runs <- do.call(rbind, lapply(1:5, function(seed) {
    x <- design_groups(seed, 20, 500, 500)
    rbind(
      hub_recovery(hub_fit(x, 1:20, method = "shrinkage"), x),
      hub_recovery(hub_fit(x, 1:20), x)
    )
  }))
  shrunk <- runs[c(TRUE, FALSE), ]
  expect_lt(mean(shrunk$mislabelled), 0.025)
  expect_true(all(shrunk$rmse < shrunk$rmse_known_labels))
  expect_lt(mean(runs$mislabelled[c(FALSE, TRUE)]), 0.1146)
})

test_that("a few huge groups do not make the updates cycle", {
  for (seed in 1:20) {
    case <- random_case(seed, 1000, 2, c(3, 10)[seed %% 2 + 1])
    hubs <- case$hubs[colSums(case$G)[case$hubs] > 0]
    expect_true(hub_fit(case$x, hubs, method = "shrinkage")$converged)
  }
})
