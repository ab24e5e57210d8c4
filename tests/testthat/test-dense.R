# The core against helper-dense.R.

plain_fit <- function(...) hub_fit(..., sizes = "given", gregarious = FALSE)

# The core tabulates what the dense version computes, and stops at a tolerance.
# So in the odd data set they differ more. A fault would show in all.
typical <- function(seeds, gaps) apply(sapply(seeds, gaps), 1, stats::median)

test_that("the updates and the evidence are the dense version's", {
  withr::local_options(hubmodel.exact = TRUE)
  gap <- typical(1:11, function(seed) {
    G <- as.matrix(lifted_groups(seed, 400, 2, 16))
    fit <- plain_fit(G, 1:2, control = exactly(9))
    dense <- plain_converge(plain_start(G, 1:2, fit$given$bins), 3)
    searched <- fit$given$searched
    relative <- function(a, b) sum(abs(a - b)) / sum(abs(b))
    c(
      trace = max(abs(fit$trace - dense$trace)),
      base = relative(searched$log_base, dense$log_base[fit$given$columns]),
      prior = relative(searched$prior, dense$prior$weight)
    )
  })
  expect_lt(gap[["trace"]], 0.02)
  expect_lt(gap[["base"]], 1e-3)
  expect_lt(gap[["prior"]], 5e-3)
})

test_that("lifts and the probability of following are the dense version's", {
  gaps <- sapply(2:6, function(seed) {
    G <- as.matrix(lifted_groups(seed, 150, 2, 16))
    fit <- plain_fit(G, 1:2, control = exactly(0))
    dense <- plain_sweep(plain_start(G, 1:2, fit$given$bins))
    entries <- subset(tidy(fit), hub == "v2" & node != "v2")
    # The dense version has the lifts before they get their reference.
    fit$given$reference[] <- 0
    fitted <- subset(tidy(fit), hub == "v2" & node != "v2")$lift
    follows <- plain_party(dense, 3, log(fitted / entries$lift))$follows
    c(
      lift = sum(abs(fitted - exp(dense$lifts[3, -2]))) / sum(fitted),
      follows = max(abs(entries$probability - follows)),
      doubtful = sum(entries$probability > 0.1 & entries$probability < 0.9)
    )
  })
  expect_lt(stats::median(gaps["lift", ]), 0.01)
  expect_lt(stats::median(gaps["follows", ]), 0.01)
  expect_gt(sum(gaps["doubtful", ]), 0)
})

test_that("the evidence for crowds and missed hubs is the dense version's", {
  gap <- typical(1:5, function(seed) {
    x <- party_groups(seed, 300, c(1, 0.9, 0.5))
    fit <- hub_select(x, gregarious = FALSE)
    fit$given$reference[] <- 0
    bound <- c(0, fit$given$columns)[fit$given$hubs[-1] + 1]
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
    prior <- plain_log_prior(sum(bound > 0), sum(bound == 0), 24)
    c(
      bound = sum(bound),
      evidence = abs(dense$evidence + prior - fit$objective),
      weight = sum(abs(dense$totals / 300 - fit$given$parties$weight))
    )
  })
  expect_identical(gap[["bound"]], 1)
  expect_lt(gap[["evidence"]], 0.5)
  expect_lt(gap[["weight"]], 0.05)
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
  gaps <- vapply(1:7, function(seed) {
    G <- as.matrix(lifted_groups(seed, 200, 2, 16))
    G[, 16] <- G[, 1]
    G[which(G[, 1] == 1 & rowSums(G[, 3:6]) == 3)[1], 16] <- 0L
    fit <- plain_fit(G, 1:2, control = hub_control(subsamples = 0))
    evidence <- vapply(c(1, 16), function(hub) {
      plain_converge(plain_start(G, c(hub, 2), fit$given$bins), 25)$evidence
    }, 0)
    party <- subset(tidy(fit, "stand_ins"), hub == "v1")
    odds <- party$probability[match(c("v1", "v16"), party$node)]
    diff(log(odds)) - 0.7 * diff(evidence)
  }, 0)
  # The core refits one party and the dense version all, so a few differ more.
  # With 1 in the place of 0.7, the median would be about 1.
  expect_lt(stats::median(abs(gaps)), 0.45)
})
