test_that("the design is the paper's", {
  set.seed(1)
  model <- coef(hub_design(4, 44, sparsity = 0.5))
  expect_equal(model$rho[["(none)"]], 0.2)
  expect_true(all(model$A["(none)", ] == 0.05))
  followers <- model$A[-1, -(1:4)]
  expect_identical(
    unname(followers > 0.1), outer(1:4, rep(1:4, each = 10), "==")
  )
  expect_lt(max(followers), 0.2)
  expect_identical(
    rownames(coef(hub_design(2, 5, null = FALSE))$A), c("v1", "v2")
  )
})

test_that("samples follow their model", {
  case <- random_case(2, n_groups = 40000)
  hub <- true_hubs(case$x)
  expect_lt(max(abs(table(hub) / 40000 - case$model$rho)), 0.01)
  expect_lt(max(abs(rowsum(case$G, hub) / c(table(hub)) - case$model$A)), 0.025)
  expect_refusal(true_hubs(as_groups(case$G)), "argument")
})

test_that("simulate() keeps to its seed and puts the stream back", {
  case <- random_case(3)
  fit <- hub_fit(case$x, case$hubs)
  before <- .Random.seed
  first <- simulate(fit, 2, seed = 1)
  expect_identical(.Random.seed, before)
  expect_identical(simulate(fit, 2, seed = 1), first)
  expect_identical(lapply(first, dim), list(c(80L, 12L), c(80L, 12L)))
  expect_false(identical(simulate(fit), simulate(fit)))
})

test_that("the script's design has no tiny hub, and a null that thins too", {
  set.seed(1)
  model <- hub_design(20, 100, sparsity = 0.2, variant = "script")
  expect_lt(max(model$rho[-1]) / min(model$rho[-1]), 4)
  expect_equal(unique(model$A[1, ]), 0.01)
})
