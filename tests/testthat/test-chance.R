# What chance knows: against helper-chance.R, and on helper-animals.R.

watched_groups <- function(seed, n_groups) {
  set.seed(seed)
  # Rich patches draw large groups, and half of the nodes far more.
  taste <- outer(stats::rnorm(n_groups), rep(c(-0.5, -0.5, 2, 2), 4))
  site <- rep_len(1:2, n_groups)
  away <- outer(site, 1:16, "+") %% 2
  G <- as.matrix(lifted_groups(seed, n_groups, 2, 16, 1 + taste - away))
  G[seq_len(n_groups / 4), 16] <- 0L
  kept <- rowSums(G) > 1
  focal <- colnames(G)[max.col(G * (col(G) > 10), "first")]
  focal[rowSums(G[, 11:16]) == 0 | seq_len(n_groups) %% 3 > 0] <- NA
  x <- as_groups(G[kept, ])
  group_info(x) <- data.frame(site, focal)[kept, ]
  x
}

test_that("scores with strata, windows, slopes and focals are the plain ones", {
  x <- watched_groups(1, 300)
  fit <- hub_fit(x, 1:2, strata = "site", windows = "seen", focal = "focal")
  expect_gt(stats::sd(fit$given$slope), 0.03)
  rows <- seq(1, nrow(x), 4)
  expect_equal(
    unname(predict(fit, type = "loglik", given_size = TRUE))[rows],
    vapply(rows, plain_loglik, 0, fit = fit)
  )
})

test_that("scores with repeats are the plain ones", {
  x <- with_repeats(watched_groups(2, 60), 3)
  x <- x[lengths(members(x)) > 0, ]
  fit <- hub_fit(x, 1:2, time = seq_len(nrow(x)))
  expect_gt(fit$repeats, 0.4)
  expect_equal(
    unname(predict(fit, type = "loglik", given_size = TRUE))[1:40],
    vapply(1:40, plain_loglik, 0, fit = fit)
  )
})

test_that("the fitted baseline explains each node's sightings and sizes", {
  x <- watched_groups(3, 600)
  fit <- hub_fit(x, character(), strata = "site", focal = "focal")
  settings <- lapply(seq_len(nrow(x)), plain_setting, fit = fit)
  left <- t(vapply(settings, function(at) {
    at$held - chances_among(at$odds, sum(at$held))
  }, numeric(16)))
  expect_lt(mean(abs(colSums(left))), 2)
  # At the mode, each slope's score is the same multiple of it.
  score <- crossprod(left, t(vapply(settings, `[[`, c(0, 0), "value")))
  expect_gt(min(diag(stats::cor(score, size_slopes(fit$given)))), 0.9)
  expect_lt(mean(abs(score)), 6)
})

test_that("pairs' expected counts with strata and focals are the plain ones", {
  x <- watched_groups(4, 240)[, c(1:4, 11:14)]
  info <- group_info(x)
  focal <- match(info$focal, colnames(x), 0)
  ties <- hub_ties(
    x, "site",
    gregarious = FALSE, focal = replace(info$focal, focal == 0, NA)
  )
  plain <- plain_expected(as.matrix(x), info$site, focal)
  expect_equal(ties$expected, plain[tie_ends(ties)], tolerance = 0.005)
})

test_that("a taste for large groups makes no ties and no hubs", {
  set.seed(1)
  rates <- rowMeans(replicate(5, {
    data <- size_lovers()
    plain <- pair_rates(hub_ties(data$x, gregarious = FALSE), data)
    c(pair_rates(hub_ties(data$x), data), plain = plain[["false"]])
  }))
  expect_gt(rates[["plain"]], 20)
  expect_gte(rates[["found"]], 4)
  expect_lte(rates[["false"]], 1)
  x <- size_lovers(couples = 0)$x
  expect_gt(n_parties(hub_select(x, gregarious = FALSE)), 0)
  fit <- hub_select(x)
  expect_identical(n_parties(fit), 0L)
  expect_true(update(fit)$gregarious)
  expect_lt(hub_test(fit, 3)$statistic, 0)
})

test_that("a liking for middling sizes makes no party, with or without time", {
  set.seed(1)
  x <- size_lovers(1500, 30, 0, 0, middling = 2)$x
  fit <- hub_select(x)
  expect_identical(n_parties(fit), 0L)
  expect_identical(n_parties(hub_select(x, time = seq_len(nrow(x)))), 0L)
  curvature <- size_slopes(fit$given)[order(fit$given$columns), 2]
  likes <- seq_len(30) %% 3 == 0
  expect_lt(max(curvature[likes]), min(curvature[!likes]))
})

test_that("a gregarious shuffle keeps each node's mean group size", {
  set.seed(1)
  x <- size_lovers()$x
  usual <- function(x) {
    G <- as.matrix(x)
    colSums(G * rowSums(G)) / colSums(G)
  }
  kept <- hub_shuffle(x, gregarious = TRUE)
  expect_lt(mean(as.matrix(kept) * as.matrix(x)) / mean(as.matrix(x)), 0.5)
  expect_equal(usual(kept), usual(x), tolerance = 0.02)
  expect_lt(stats::sd(usual(hub_shuffle(x))), stats::sd(usual(x)) / 2)
})

test_that("home ranges make no ties once each group has a place", {
  set.seed(1)
  data <- home_ranges()
  x <- data$x
  expect_gt(pair_rates(hub_ties(x, place = FALSE), data)[["false"]], 30)
  ties <- hub_ties(x)
  expect_gte(pair_rates(ties, data)[["found"]], 4)
  expect_lte(pair_rates(ties, data)[["false"]], 1)
  turned <- rev(seq_len(nrow(x)))
  expect_equal(
    hub_ties(x[turned, ], place = as.matrix(group_info(x))[turned, ])$p.value,
    ties$p.value
  )
  fit <- hub_fit(x[1:1000, ], 1, place = c("x", "y"))
  near <- sum(predict(fit, x[-(1:1000), ], "loglik"))
  expect_caution(
    anywhere <- predict(fit, as.matrix(x[-(1:1000), ]), "loglik"), "design"
  )
  expect_gt(near, sum(anywhere) + 500)
  expect_equal(logLik(update(fit)), logLik(fit))
})

test_that("a focal is no hub for being followed, and its ties are found", {
  set.seed(1)
  x <- focal_follows(2500)$x
  expect_gt(length(hubs(hub_select(x, focal = FALSE))), 0)
  fit <- hub_select(x)
  expect_length(hubs(fit), 0)
  at <- cbind(seq_len(nrow(x)), match(group_info(x)$focal, colnames(x)))
  for (copy in list(simulate(fit)[[1]], hub_shuffle(x, focal = "focal"))) {
    expect_true(all(as.matrix(copy)[at] == 1))
    expect_identical(lengths(members(copy)), lengths(members(x)))
  }
  expect_equal(rowSums(predict(fit, x[1:3, ], "missing")), rep(1, 3))
  rates <- rowMeans(replicate(20, {
    data <- focal_follows(couples = 5)
    pair_rates(hub_ties(data$x, focal = "focal"), data)
  }))
  expect_gt(rates[["found"]], 4.8)
  expect_lte(rates[["false"]], 1)
})

test_that("a bad focal or place names its group", {
  x <- as_groups(list(a = c("ann", "bo"), b = c("bo", "cy"), c = "cy"))
  expect_refusal(hub_ties(x, focal = c("ann", "ann", NA)), "focal", '2 [(]"b')
  expect_refusal(hub_select(x, focal = c(NA, NA, "di")), "focal", "3.*no node")
  expect_refusal(hub_ties(x, place = cbind(1:3, c(1, NA, 3))), "place", "p 2")
  expect_refusal(
    hub_shuffle(x, place = data.frame(1:3, c("1", "2", "51N"))), "place", "51N"
  )
  expect_refusal(hub_ties(x, place = 1:3), "argument", "two columns")
  expect_caution(hub_ties(x, place = cbind(1:3, 1:3)), "place", "no effect")
  expect_refusal(hub_select(x, sizes = "mod", gregarious = TRUE), "argument")
})

test_that("scans as strata keep the level of the test", {
  set.seed(1)
  below <- replicate(4, {
    x <- patch_choosers(80, 25, 0, 2, 0.5, 1)$x
    mean(hub_ties(x, strata = "scan")$p.value < 0.05)
  })
  expect_lt(mean(below), 0.07)
  expect_gt(mean(below), 0.025)
})

test_that("loners let the fit settle, and make no hub", {
  for (seed in 1:3) {
    set.seed(seed)
    sizes <- rep(c(2, 4, 12, 30), c(20, 20, 50, 100))
    x <- as_groups(c(as.list(81:120), lapply(sizes, sample.int, n = 80)))
    fit <- hub_fit(
      x, character(),
      sizes = "given", crowds = FALSE, control = exactly(30)
    )
    expect_lt(max(abs(tail(diff(fit$trace), 3))), 0.5)
    expect_identical(nrow(tidy(quietly_select(x), "rho")), 1L)
  }
})
