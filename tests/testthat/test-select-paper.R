# The paper's design can leave a hub too few groups or followers to be found.
A <- matrix(0.05, 4, 30)
A[cbind(rep(2:4, 10), 1:30)] <- rep(c(1, 0.4), c(3, 27))
set.seed(1)
x <- hub_sample(hub_model(c(0.2, 0.2, 0.25, 0.35), A, 1:3), 400)
G <- as.matrix(x)
start <- means_model(G, 1:12)
as_printed <- function(lambda, ...) {
  hub_select(x, 1:12, "penalty", lambda, algorithm = "paper", ...)
}

test_that("Algorithm 1 is its plain transcription, step by step", {
  # In few groups some entry of A nears 0, where EM magnifies rounding errors.
  x <- design_groups(1, 3, 30, 2000, variant = "script")
  G <- as.matrix(x)
  start <- means_model(G, 1:12)
  for (lambda in c(0, 0.005, 0.03)) {
    for (steps in c(1, 2, 3, 8)) {
      control <- hub_control(max_iter = steps, tol = 0)
      fit <- hub_select(
        x, 1:12, "penalty", lambda,
        algorithm = "paper", start = start, control = control
      )
      plain <- plain_algorithm1(G, coef(start), lambda, steps)
      kept <- plain$rho > 1e-6
      own <- names(plain$rho)[kept]
      expect_equal(fit$penalised$rho[own], plain$rho[kept], tolerance = 1e-5)
      expect_equal(fit$penalised$A[own, ], plain$A[kept, ], tolerance = 1e-5)
      expect_equal(fit$path$objective, plain$objective, tolerance = 1e-6)
    }
  }
  expect_identical(hubs(fit), names(plain$rho)[-1])
  expect_lt(length(hubs(fit)), 12)
})

test_that("a general optimiser cannot improve on the weight step", {
  control <- hub_control(max_iter = 1, tol = 0)
  step <- as_printed(0.01, start = start, control = control)$penalised
  objective <- function(logits) {
    rho <- prop.table(exp(logits))
    dense_loglik(G, list(rho = rho, A = step$A)) - 4 * sum(log(1e-8 + rho[-1]))
  }
  best <- stats::optim(
    log(step$rho), objective,
    method = "BFGS", control = list(fnscale = -1)
  )
  expect_lt(best$value - objective(log(step$rho)), 1e-4)
})

test_that("each lambda is solved on its own, from random starts", {
  run <- function(lambda) withr::with_seed(1, as_printed(lambda))
  fit <- run(c(0.002, 0.02))
  expect_identical(fit$path$objective[2], run(0.02)$path$objective)
  expect_identical(hubs(fit), c("v1", "v2", "v3"))
  expect_identical(withr::with_seed(1, update(fit))$path, fit$path)
  # These few groups have many local maxima.
  best_of <- function(starts) {
    hub_select(
      passerines_sim, 1:55, "penalty", c(0.01, 0.02, 0.03),
      algorithm = "paper", control = hub_control(starts = starts)
    )$path$objective
  }
  expect_gt(mean(best_of(NULL)), mean(best_of(1)))
  expect_identical(min(run(NULL)$path$n_hubs), 0L)
  expect_refusal(hub_select(x, algorithm = "paper"), "argument", "`algorithm`")
})

test_that("`penalised` is the solution before the refit, on the path too", {
  fit <- hub_select(x, 1:12, "penalty")
  expect_identical(dimnames(fit$penalised$A), dimnames(coef(fit)$A))
  chosen <- fit$path[fit$path$chosen, ]
  expect_equal(
    dense_loglik(G, fit$penalised) -
      400 * chosen$lambda * sum(log1p(fit$penalised$rho[-1] / 1e-8)),
    chosen$objective
  )
})

test_that("an empty result gives the cause that applies, in two lines", {
  set.seed(1)
  y <- hub_sample(hub_design(3, 60), 45)
  cause <- function(fit) {
    expect_length(hubs(fit), 0)
    lines <- utils::capture.output(explain_no_hub(fit))
    expect_lte(length(lines), 2)
    expect_output(print(fit), lines[1], fixed = TRUE)
    paste(lines, collapse = " ")
  }
  fit <- hub_select(y, 1:6, "penalty", criterion = "BIC")
  expect_match(cause(fit), "BIC.*60 param.*AIC.*hub_select")
  many <- hub_sample(hub_design(20, 100, variant = "script"), 1000)
  by_aic <- hub_select(many, 1:30, "penalty")
  expect_gt(length(hubs(by_aic)), 10)
  expect_match(cause(update(by_aic, criterion = "BIC")), "BIC.*100 param.*AIC")
  heavy <- cause(update(fit, lambda = c(0.8, 0.9)))
  expect_match(heavy, "lambda = 0.8 it must form over 36 groups")
  expect_no_match(heavy, "BIC")
})

test_that("by default the penalty finds the paper's hubs, and no others", {
  y <- design_groups(1, 20, 100, 2000, variant = "script")
  expect_gt(hub_recovery(hub_select(y, 1:80, "penalty"), y)$tpr, 0.8)
  # AIC alone errs in up to half of such data sets, ours in one in 100.
  errs <- vapply(rep(c(0.15, 0.5), 6), function(chance) {
    independent <- matrix(stats::runif(30000) < chance, 1000)
    length(hubs(hub_select(independent, method = "penalty"))) > 0
  }, NA)
  expect_lte(sum(errs), 1)
})

test_that("the advice for empty groups works", {
  y <- as_groups(rbind(G, 0))
  fit <- function(x) hub_fit(x, 1:30, null = FALSE, symmetric = TRUE)
  expect_refusal(fit(y), "hubless_group", "empty.*lengths[(]members")
  expect_length(hubs(fit(y[lengths(members(y)) > 0, ])), 30)
})
