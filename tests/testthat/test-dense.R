# The core against helper-dense.R.

plain_fit <- function(...) hub_fit(..., sizes = "given", gregarious = FALSE)

test_that("the updates and the evidence are the dense version's", {
  withr::local_options(hubmodel.exact = TRUE)
  G <- as.matrix(lifted_groups(1, 200, 2, 16))
  fit <- plain_fit(G, 1:2, control = exactly(9))
  dense <- plain_converge(plain_start(G, 1:2, fit$given$bins), 3)
  expect_lt(max(abs(fit$trace - dense$trace)), 0.02)
  searched <- fit$given$searched
  expect_equal(
    searched$log_base, unname(dense$log_base[fit$given$columns]),
    tolerance = 1e-3
  )
  expect_equal(searched$prior, dense$prior$weight, tolerance = 5e-3)
})

test_that("lifts and the probability of following are the dense version's", {
  G <- as.matrix(lifted_groups(2, 150, 2, 16))
  fit <- plain_fit(G, 1:2, control = exactly(0))
  dense <- plain_sweep(plain_start(G, 1:2, fit$given$bins))
  entries <- subset(tidy(fit), hub == "v2" & node != "v2")
  # The dense version has the lifts as fitted, before they get their reference.
  fit$given$reference[] <- 0
  fitted <- subset(tidy(fit), hub == "v2" & node != "v2")$lift
  expect_equal(fitted, exp(dense$lifts[3, -2]), tolerance = 0.01)
  follows <- plain_party(dense, 3, log(fitted / entries$lift))$follows
  expect_lt(max(abs(entries$probability - follows)), 0.01)
  expect_gt(sum(entries$probability > 0.1 & entries$probability < 0.9), 0)
})

test_that("the evidence for crowds and missed hubs is the dense version's", {
  x <- party_groups(1, 300, c(1, 0.9, 0.5))
  fit <- hub_select(x, gregarious = FALSE)
  fit$given$reference[] <- 0
  bound <- c(0, fit$given$columns)[fit$given$hubs[-1] + 1]
  expect_identical(sort(bound), c(0, 0, 1))
  shares <- evaluate_given(fit, x, 1:4, posterior = TRUE)$posterior
  dense <- plain_state(
    as.matrix(x), bound, shares, fit$given$bins,
    fit$given$searched$log_base[order(fit$given$columns)]
  )
  dense$lifts <- log(pmax(
    matrix(class_entries(fit, 1:4, 1:24)$lift, 4, byrow = TRUE), 1e-9
  ))
  dense$prior$weight <- fit$given$searched$prior
  dense <- plain_converge(dense, 5)
  expect_lt(
    abs(dense$evidence + plain_log_prior(1, 2, 24) - fit$objective), 0.5
  )
  expect_equal(dense$totals / 300, fit$given$parties$weight, tolerance = 0.05)
})

test_that("single precision and tilts cost little evidence", {
  set.seed(1)
  popularity <- stats::rnorm(300, -1.5, 1.2)
  logits <- outer(stats::rnorm(90, 0, 0.7), popularity, "+")
  logits[1:30, 2:40] <- logits[1:30, 2:40] + 2
  logits[1:30, 1] <- Inf
  large <- as_groups(
    matrix(stats::runif(length(logits)) < stats::plogis(logits), 90),
    nodes = "columns"
  )
  for (x in list(large, sparse_groups(20000), lifted_groups(1, 400))) {
    fit <- function() hub_fit(x, 1, sizes = "given", control = exactly(9))
    rough <- fit()
    exact <- withr::with_options(list(hubmodel.exact = TRUE), fit())
    expect_false(identical(rough$trace, exact$trace))
    expect_lt(max(abs(rough$trace - exact$trace)), 0.25)
    expect_lt(max(abs(rough$A - exact$A)), 0.005)
  }
})

test_that("trials that end early change no hub, and hardly a probability", {
  x <- lifted_groups(2, 300)
  early <- hub_select(x)
  full <- withr::with_options(list(hubmodel.exact = TRUE), hub_select(x))
  expect_gt(length(hubs(full)), 1)
  expect_identical(hubs(early), hubs(full))
  expect_lt(max(abs(tidy(early)$probability - tidy(full)$probability),
    na.rm = TRUE
  ), 0.02)
})

test_that("a hub that meets nobody twice is found, though it starts outside", {
  set.seed(1)
  common <- replicate(600, paste0("c", sample(40, 4)), simplify = FALSE)
  led <- lapply(1:40, function(i) c("hub", paste0("rare", i, "_", 1:3)))
  expect_true("hub" %in% hubs(suppressMessages(hub_select(c(common, led)))))
})

test_that("large groups drawn at random hold no party", {
  set.seed(1)
  x <- as_groups(replicate(100, sample(1200, 400), simplify = FALSE))
  expect_identical(n_parties(hub_select(x, 1:60)), 0L)
})

test_that("stand-ins get 0.7 of the difference in the dense evidence", {
  for (seed in 1:5) {
    G <- as.matrix(lifted_groups(seed, 150, 1, 12))
    G[, 2] <- G[, 1]
    G[which(G[, 1] == 1 & rowSums(G[, 3:5]) == 2)[1], 2] <- 0L
    fit <- plain_fit(G, 1, control = hub_control(subsamples = 0))
    evidence <- vapply(1:2, function(hub) {
      plain_converge(plain_start(G, hub, fit$given$bins), 25)$evidence
    }, 0)
    party <- tidy(fit, "stand_ins")
    odds <- party$probability[match(c("v1", "v2"), party$node)]
    expect_lt(abs(diff(log(odds)) - 0.7 * diff(evidence)), 0.45)
  }
})
