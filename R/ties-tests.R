# The tests of pairs. `pairs` has the core's counts, and `seen` each node's
# sightings in the tested groups.

# Ties below this q-value are reported as more than chance.
tie_level <- 0.05

# A pair that is expected to meet less often has one chance in twenty, or more,
# of never meeting. It could show no avoidance.
least_avoidable <- 3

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

# Counts are small, so the observed one is counted by half (Lancaster's mid-p),
# or the test would be far stricter than it says.
mid_p <- function(count, law, lower) {
  stats::phyper(count - lower, law$m, law$n, law$k, lower.tail = lower) +
    stats::dhyper(count, law$m, law$n, law$k) / 2
}

# Only pairs that met are listed, so each is judged given that it did.
given_met <- function(p, law) {
  pmin(1, p / stats::phyper(0, law$m, law$n, law$k, lower.tail = FALSE))
}

tie_tests <- function(pairs, seen, spread, host) {
  law <- count_law(pairs, seen)
  p <- mid_p(pairs$tested, law, FALSE)
  met <- pairs$tested > 0
  q <- rep(1, length(p))
  q[met] <- stats::p.adjust(given_met(p, law)[met], "BH")
  direct <- passes <- q < tie_level
  pairs$excess <- pairs$tested - pairs$expected
  explained <- in_core(core_explained(pairs, passes, spread, host))
  again <- which(explained > 0)
  law <- count_law(pairs[again, ], seen, (pairs$expected + explained)[again])
  direct[again] <- given_met(mid_p(pairs$tested[again], law, FALSE), law) <
    tie_level
  list(p.value = p, q.value = q, direct = direct)
}

avoidance_tests <- function(pairs, seen) {
  p <- mid_p(pairs$tested, count_law(pairs, seen), TRUE)
  list(
    p.value = p, q.value = stats::p.adjust(p, "BH"), direct = rep(NA, length(p))
  )
}
