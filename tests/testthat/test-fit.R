test_that("plain updates equal the dense reference, on both kernels", {
  for (kernel in c("fastest", "portable")) {
    withr::local_options(hubmodel.kernel = kernel)
    for (seed in 1:12) {
      null <- seed %% 2 == 0
      case <- random_case(
        seed, c(5, 23, 150)[seed %% 3 + 1], 1 + seed %% 4,
        null = null
      )
      start <- means_model(case$G, case$hubs, null)
      fit <- hub_fit(
        case$x, case$hubs, null,
        start = start, control = exactly(4)
      )
      expected <- dense_em(case$G, start, 4)
      expect_equal(coef(fit), expected, tolerance = 1e-9)
      expect_equal(
        fit$loglik, dense_loglik(case$G, expected),
        tolerance = 1e-10
      )
    }
  }
})

test_that("large data, taken in blocks, equal the dense reference", {
  cases <- list(random_case(1, 30, 3, 40000), random_case(2, 400, 60, 500))
  for (case in cases) {
    start <- means_model(case$G, case$hubs)
    fit <- hub_fit(case$x, case$hubs, start = start, control = exactly(1))
    expect_equal(coef(fit), dense_em(case$G, start, 1), tolerance = 1e-9)
  }
})

test_that("entries of exactly 0 and 1 give the right likelihood", {
  case <- random_case(4)
  model <- case$model
  follower <- setdiff(colnames(case$G), case$hubs)
  model$A[2, follower[1:2]] <- 1
  model$A[3, follower[3]] <- 0
  fit <- hub_fit(case$x, case$hubs, start = model, control = exactly(0))
  expect_identical(coef(fit), coef(model))
  expect_equal(fit$loglik, dense_loglik(case$G, model))
})

test_that("the authors' EM trace is reproduced", {
  trace <- reference("em-trace.csv")
  for (i in seq_len(nrow(trace))) {
    x <- real_data(sub("5000", "", trace$data[i]))
    hubs <- numbers(trace$hubs[i])
    start <- means_model(as.matrix(x), hubs)
    fit <- hub_fit(x, hubs, start = start, control = exactly(trace$updates[i]))
    expect_lt(abs(fit$loglik - trace$loglik[i]), 1e-4)
    expect_lt(abs(fit$rho[["(none)"]] - trace$rho_null[i]), 1e-4)
  }
})

test_that("the default reaches the best known fit of the paper's hub sets", {
  sets <- reference("paper-hub-sets.csv")
  set.seed(1)
  for (i in seq_len(nrow(sets))) {
    fit <- hub_fit(
      real_data(sub("5000", "", sets$data[i])), numbers(sets$hubs[i])
    )
    expect_gt(fit$loglik, sets$best_known_loglik[i] - 1)
  }
})

test_that("acceleration never lowers the likelihood, and saves updates", {
  updates <- vapply(1:8, function(seed) {
    case <- random_case(seed, n_groups = 300)
    start <- means_model(case$G, case$hubs)
    run <- function(...) {
      hub_fit(case$x, case$hubs, start = start, control = hub_control(...))
    }
    fast <- run()
    expect_gt(min(diff(fast$trace)), -1e-9)
    expect_equal(fast$loglik, dense_loglik(case$G, fast))
    c(fast$iterations, run(accelerate = FALSE)$iterations)
  }, c(0, 0))
  expect_lt(sum(updates[1, ]), sum(updates[2, ]))
})

test_that("labels give the closed form, or a partly supervised fit", {
  case <- random_case(5)
  labels <- true_hubs(case$x)
  fit <- hub_fit(case$x, case$hubs, labels = labels)
  expect_equal(fit$A, rowsum(case$G, labels) / c(table(labels)))
  expect_equal(fit$rho, c(table(labels)) / 80)
  expect_equal(fit$loglik, dense_loglik(case$G, fit))

  labels <- replace(as.character(labels), 30:80, NA)
  part <- hub_fit(
    case$x, case$hubs,
    labels = labels, start = case$model, control = exactly(3)
  )
  expect_equal(coef(part), dense_em(case$G, case$model, 3, labels))
  expect_identical(as.character(predict(part))[1:29], labels[1:29])
})

test_that("the symmetric model pools both directions", {
  case <- random_case(6, n_groups = 200)
  fit <- hub_fit(
    case$x, case$hubs,
    symmetric = TRUE, start = case$model,
    control = exactly(3)
  )
  expect_equal(coef(fit), dense_em(case$G, case$model, 3, symmetric = TRUE))
  filled <- case$G[rowSums(case$G) > 0, ]
  for (method in c("em", "shrinkage")) {
    whole <- hub_fit(filled, null = FALSE, method = method, symmetric = TRUE)
    expect_true(isSymmetric(whole$A))
    expect_equal(attr(logLik(whole), "df"), choose(12, 2) + 11)
  }
})

test_that("no hubs is the independent model", {
  G <- random_case(7)$G
  expect_equal(coef(hub_fit(G, character()))$A[1, ], colMeans(G))
})

test_that("awkward data fit without NaN", {
  G <- random_case(8)$G
  G[1, 1] <- 1
  set.seed(1)
  huge <- matrix(stats::rbinom(6 * 5000, 1, 0.7), 6)
  huge[1:3, 1] <- 1
  awkward <- list(
    rbind(G, 0, 0), cbind(G, never = 0, always = 1), G[1, , drop = FALSE], huge,
    matrix(1, 3, 1)
  )
  for (G in awkward) {
    x <- suppressWarnings(as_groups(G, nodes = "columns"))
    given <- hub_select(x, seq_len(min(3, ncol(x))))
    expect_true(all(given$A >= 0 & given$A <= 1))
    expect_equal(sum(predict(given, type = "loglik")), given$loglik)
    fits <- c(
      lapply(
        c("em", "profile", "shrinkage"), hub_fit,
        x = x, hubs = 1, null = TRUE
      ),
      lapply(
        c("evidence", "penalty"), hub_select,
        x = x, sizes = "modelled",
        candidates = seq_len(min(3, ncol(x)))
      )
    )
    for (fit in fits) {
      expect_true(all(fit$A >= 0 & fit$A <= 1))
      expect_equal(sum(fit$rho), 1)
      expect_equal(fit$loglik, dense_loglik(G, fit))
    }
  }
})

test_that("one start draws no random numbers, and a short run warns", {
  case <- random_case(9)
  before <- .Random.seed
  one <- hub_fit(case$x, case$hubs, control = hub_control(starts = 1))
  expect_identical(.Random.seed, before)
  expect_gte(hub_fit(case$x, case$hubs)$loglik, one$loglik)
  short <- hub_control(max_iter = 2)
  expect_caution(
    fit <- hub_fit(case$x, case$hubs, control = short), "convergence",
    "`max_iter`"
  )
  expect_output(print(fit), "not converged")
})
