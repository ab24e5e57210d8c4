set.seed(1)
kin <- random_likes(24, 0.3) * (1 - diag(24))
x <- observe(fresh_scans(kin, 60, 5))
dimnames(kin) <- list(ids(24), ids(24))
table <- stats::setNames(as.data.frame(as.table(kin)), c("a", "b", "kin"))
estimate <- function(pairs, formula = together ~ kin) {
  coef(hub_effects(x, formula, pairs))
}

test_that("a matrix in any form is its table of pairs", {
  file <- withr::local_tempfile(fileext = ".csv")
  utils::write.csv(kin, file)
  mixed <- sample(24)
  forms <- list(
    kin, kin[mixed, rev(mixed)], replace(kin, upper.tri(kin), NA),
    replace(kin, lower.tri(kin), 0), stats::as.dist(kin), list(kin = kin),
    utils::read.csv(file), utils::read.csv(file, row.names = 1)
  )
  for (form in forms) expect_equal(estimate(form), estimate(table))
  expect_equal(
    estimate(list(range = sign(kin[mixed, mixed]), kin = kin), ~ kin + range),
    estimate(cbind(table, range = sign(table$kin)), ~ kin + range)
  )
  expect_refusal(estimate(unname(kin)), "argument", "names")
  expect_refusal(estimate(replace(kin, 2, 9)), "repeated_pair", "A01")
  expect_refusal(estimate(kin, ~ kin + range), "column", "list[(]kin")
})

test_that("standard errors are the larger sandwich of glm()", {
  G <- as.matrix(x)
  upper <- which(upper.tri(kin), arr.ind = TRUE)
  y <- crossprod(G / pmax(rowSums(G) - 1, 1), G)[upper]
  expected <- plain_chance(G, function(size) 1 / (size - 1))[upper]
  ends <- outer(upper[, 1], 1:24, "==") + outer(upper[, 2], 1:24, "==")
  X <- cbind(kin[upper], ends)
  fit <- stats::glm.fit(
    X, y,
    offset = log(expected), family = stats::quasipoisson()
  )
  mean <- fit$fitted.values
  score <- drop(X %*% solve(crossprod(X * mean, X))[, 1]) * (y - mean)
  variance <- max(sum(score^2), sum(crossprod(ends, score)^2) - sum(score^2))
  found <- tidy(hub_effects(x, together ~ kin, kin, gregarious = FALSE))
  expect_equal(found$estimate, fit$coefficients[[1]], tolerance = 1e-3)
  expect_equal(
    found$std.error, sqrt(variance * 276 / (276 - 25)),
    tolerance = 1e-3
  )
})

test_that("units are the sample, and are found where they are plain", {
  set.seed(1)
  clans <- data.frame(clan = rep(1:4, 6))
  study <- unit_study(
    rep(c(3, 4), 12), couples(24, 2, 3),
    K = 8, unit_traits = clans
  )
  y <- hub_survey(study$x, time = FALSE)
  # Two units that like each other can pass for one.
  expect_output(
    print(hub_effects(y, together ~ same(clan))), "sample for .* 2[2-4] units"
  )
  G <- t(rowsum(t(as.matrix(y)), study$unit) >= tabulate(study$unit) / 2)
  by_hand <- as_groups(G + 0, nodes = "columns")
  node_info(by_hand) <- data.frame(node = 1:24, clans)
  expect_equal(
    tidy(hub_effects(y, together ~ same(clan), unit = "unit")),
    tidy(hub_effects(by_hand, together ~ same(clan)))
  )
  same <- `dimnames<-`(
    alike(clans$clan[study$unit]), list(colnames(y), colnames(y))
  )
  expect_equal(
    coef(hub_effects(y, together ~ same, same, unit = "unit"))[[1]],
    coef(hub_effects(by_hand, together ~ same(clan)))[[1]]
  )
  ties <- hub_ties(y, unit = study$unit)
  expect_setequal(paste(ties$from, ties$to)[1:2], c("1 2", "3 4"))
  node_info(y) <- data.frame(node_info(y), sex = c("f", "m"))
  expect_refusal(
    hub_effects(y, ~ same(sex), unit = "unit"), "unit", "`sex` differs"
  )
  expect_refusal(hub_ties(y, unit = "herd"), "column", "clan")
})

test_that("a term that depends on all pairs is refused among many nodes", {
  set.seed(1)
  y <- as_groups(replicate(4000, sample(1100, 4), simplify = FALSE))
  node_info(y) <- data.frame(node = colnames(y), age = sample(5, ncol(y), TRUE))
  for (term in c("scale(gap(age))", "rank(gap(age))", "poly(gap(age), 2)")) {
    expect_refusal(hub_effects(y, reformulate(term)), "term", "all the pairs")
  }
  expect_length(coef(hub_effects(y, ~ tanh(gap(age)))), 1)
  expect_length(coef(hub_effects(y, ~ log1p(gap(age)))), 1)
})
