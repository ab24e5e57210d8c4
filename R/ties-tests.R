# The tests of pairs. `pairs` has the core's counts, `seen` each node's
# sightings in company, and `noise` is from dispersion().

# Ties below this q-value are reported as more than chance.
tie_level <- 0.05

# A pair that is expected to meet less often has one chance in twenty, or more,
# of never meeting. It could show no avoidance.
least_avoidable <- 3

# Real groups in a random order have a dispersion of 0.7 to 1.2. Up to this one,
# they are taken as independent.
usual_dispersion <- 1.25

# Fisher's exact test, among as many groups as would give the expected count.
# That has the count's mean and, in one stratum, its variance. Small strata add
# variance, and both nodes' sightings are then scaled up to match it.
count_law <- function(pairs, seen, expected = pairs$expected) {
  first <- as.double(seen[pairs$from])
  second <- as.double(seen[pairs$to])
  a <- pairs$expected / pmax(first, 1)
  b <- pairs$expected / pmax(second, 1)
  # The variance over the mean is (1 - a / scale) (1 - b / scale), nearly.
  ratio <- pmin(0.9999, pairs$variance / pmax(pairs$expected, 1e-9)) *
    (1 - a / pmax(second, 1))
  scale <- (a + b + sqrt((a - b)^2 + 4 * a * b * ratio)) / 2 / (1 - ratio)
  scale <- pmax(1, scale)
  first <- round(first * scale)
  second <- round(second * scale)
  groups <- floor(first * second / pmax(expected, 1e-9) + 1e-6)
  list(m = first, n = pmax(groups, first, second) - first, k = second)
}

# The one-sided mid-p value of each count, and the chance that the pair `met`.
# Where counts vary more than among independent groups, its normal score is
# scaled to match. Where they vary more than Poisson counts, the tail of lasting
# meetings serves if it is the more cautious.
mid_p <- function(count, law, noise, lower = FALSE) {
  p <- stats::phyper(count - lower, law$m, law$n, law$k, lower.tail = lower) +
    stats::dhyper(count, law$m, law$n, law$k) / 2
  met <- stats::phyper(0, law$m, law$n, law$k, lower.tail = FALSE)
  if (noise[["independent"]] <= usual_dispersion) {
    return(list(p = p, met = met))
  }
  scaled <- stats::qnorm(pmin(p, 1)) / sqrt(noise[["independent"]])
  p <- pmax(p, stats::pnorm(scaled))
  if (noise[["poisson"]] > 1) {
    mu <- pmax(law$m * law$k / pmax(law$m + law$n, 1), 1e-9)
    lasting <- lasting_tail(count, mu, noise[["poisson"]])
    p <- pmax(p, if (lower) 1 - lasting else lasting)
    met <- pmin(met, -expm1(-mu / noise[["poisson"]]))
  }
  list(p = p, met = met)
}

# The upper mid-p of a Poisson count that has been multiplied by `scale`. It is
# at least the chance of one meeting, of geometric length, that lasts so long:
# that is how a rare pair gets a high count.
lasting_tail <- function(count, mu, scale) {
  many <- stats::pgamma(mu / scale, count / scale) +
    stats::pgamma(mu / scale, count / scale + 1)
  stays <- (scale - 1) / (scale + 1)
  one <- stats::dpois(1, mu * (1 - stays)) * stays^pmax(count - 1, 0) *
    (1 + stays)
  pmax(many, one) / 2
}

# Only pairs that met are listed, so each is judged given that it did.
given_met <- function(test) pmin(1, test$p / pmax(test$met, 1e-300))

tie_tests <- function(pairs, seen, noise, spread, host) {
  test <- mid_p(pairs$together, count_law(pairs, seen), noise)
  q <- stats::p.adjust(given_met(test), "BH")
  direct <- passes <- q < tie_level
  pairs$excess <- pairs$together - pairs$expected
  explained <- in_core(core_explained(pairs, passes, spread, host))
  again <- which(explained > 0)
  law <- count_law(pairs[again, ], seen, (pairs$expected + explained)[again])
  direct[again] <- given_met(
    mid_p(pairs$together[again], law, noise)
  ) < tie_level
  list(p.value = test$p, q.value = q, direct = direct)
}

# Each node's meetings are fixed, so a pair that likes each other pushes all its
# other pairs below chance. The expected counts are therefore scaled by a factor
# for each node, fitted to the pairs that do not pass as ties.
without_attraction <- function(pairs, seen, noise) {
  p <- mid_p(pairs$together, count_law(pairs, seen), noise)$p
  rest <- stats::p.adjust(p, "BH") >= tie_level
  if (all(rest)) {
    return(pairs)
  }
  ends <- list(c(pairs$from, pairs$to), c(pairs$to, pairs$from))
  sums <- function(values) {
    values <- rep(rest * values, 2)
    function(u) core_product(ends[[1]], ends[[2]], values, u, length(seen))
  }
  ones <- rep(1, length(seen))
  # Each node gets one more meeting, seen and expected, so that no factor is 0.
  expected <- sums(pairs$expected)
  u <- node_factors(
    function(u) expected(u) + 1 / u, sums(pairs$together)(ones) + 1, ones
  )
  scale <- u[pairs$from] * u[pairs$to]
  pairs[c("expected", "variance")] <- scale * pairs[c("expected", "variance")]
  pairs
}

avoidance_tests <- function(pairs, seen, noise) {
  p <- mid_p(pairs$together, count_law(pairs, seen), noise, TRUE)$p
  list(
    p.value = p, q.value = stats::p.adjust(p, "BH"), direct = rep(NA, length(p))
  )
}
