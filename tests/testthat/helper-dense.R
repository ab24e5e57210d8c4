# The model given sizes in plain, dense R, as vignette("method") states it:
# the sweeps and their evidence. helper-chance.R adds how the groups were
# watched. Both share no code with the core, and repeat its constants on
# purpose.

# The elementary symmetric sums of degree 0 to `most`.
symmetric_sums <- function(w, most) {
  Reduce(function(e, x) e + x * c(0, e[-length(e)]), w, c(1, numeric(most)))
}

# Nodes by sizes 0 to `most`: each node's chance of being drawn.
draw_chances <- function(w, most) {
  all <- symmetric_sums(w, most)
  t(vapply(seq_along(w), function(j) {
    w[j] * c(0, symmetric_sums(w[-j], most - 1)) / all
  }, all))
}

lrising <- function(x, n) lgamma(x + n) - lgamma(x)

first_lift_prior <- function(n_nodes) {
  lift <- c(-5.5, -3.2, -1.6, -0.5, seq_len(ceiling(log(n_nodes) + 3.5)) - 0.5)
  rarity <- ifelse(lift > 1, min(1, 150 / n_nodes), 1)
  weight <- c(0.2 * rarity * exp(-0.6 * abs(lift)), 0.6)
  list(lift = c(lift, 0), weight = prop.table(weight))
}

# Each entry's posterior over the prior's points, for `count` of `trials` at
# baseline `odds`. The last point is the spike.
lift_posterior <- function(count, trials, odds, prior) {
  chance <- stats::plogis(outer(log(odds), prior$lift, "+"))
  observed <- pmin(1, count / pmax(trials, 1e-13))
  missed <- pmax(trials - count, 0)
  top <- count * log(pmax(observed, 1e-13)) +
    missed * log(pmax(1 - observed, 1e-13))
  bump <- c(rep(TRUE, length(prior$lift) - 1), FALSE)
  trust <- outer((1 + (observed * missed / 4)^4)^-0.25, bump, "^")
  loglik <- count * log(chance) + missed * log1p(-pmin(chance, 1 - 1e-15)) - top
  part <- sweep(sqrt(trust) * exp(trust * loglik), 2, prior$weight, "*")
  means <- trust * chance + (1 - trust) * observed
  share <- part / rowSums(part)
  mean <- rowSums(share * means)
  within <- (1 - trust) / (trials + 1) * means * (1 - means)
  behind <- log(2 * odds) - stats::qlogis(pmin(means, 1 - 1e-9))
  list(
    share = share, mean = mean, log_marginal = top + log(rowSums(part)),
    variance = rowSums(share * ((means - mean)^2 + within)),
    follows = rowSums(
      (share * stats::plogis(-3.4 * behind / sqrt(trust)))[, bump]
    )
  )
}

# `hubs` are column numbers, 0 for a free party. `shares` has the null first.
plain_state <- function(G, hubs, shares, bins, log_base = NULL) {
  bin <- findInterval(rowSums(G), bins)
  overall <- prop.table(c(0, tabulate(bin, length(bins))[-1]))
  seen <- colSums(G)
  list(
    G = G, size = rowSums(G), bin = bin, hubs = c(0, hubs), shares = shares,
    log_base = log_base %||% log((seen + 0.5) / mean(seen)),
    lifts = matrix(0, length(hubs) + 1, ncol(G)), step = 0,
    prior = first_lift_prior(ncol(G)), overall = overall, pooled = overall,
    strength = 20, pooled_strength = 20, likeness = 1
  )
}

in_bins <- function(state, x) {
  vapply(seq_along(state$overall), function(b) sum(x[state$bin == b]), 0)
}

plain_party_weight <- function(state, total, in_bin) {
  (total + 1) * (in_bin + state$strength * state$pooled) /
    (total + state$strength)
}

log_bins <- function(counts, around, strength) {
  sum(lrising(strength * around, counts)[-1]) -
    lrising(strength, sum(counts))
}

log_likeness <- function(totals, likeness) {
  n <- length(totals)
  shape <- likeness * (mean(totals) + 1) / (mean(totals) + likeness)
  ratio <- (totals + 1) / (mean(totals) + 1)
  gamma <- stats::dgamma(ratio, shape, shape) / stats::dexp(ratio)
  if (n < 2) 0 else sum(log((n * gamma + 1) / (n + 1))) * (1 - 1 / n)
}

# One party's lifts from its shares, and what leaving a group out would change.
plain_lifts <- function(state, k, nodes, expected, squared, h, reference) {
  lift <- state$lifts[k, nodes] - reference
  count <- colSums(h * state$G)[nodes]
  trials <- pmax(count, expected^2 / squared)
  now <- expected / trials
  odds <- now / (1 - now) / exp(lift)
  all <- lift_posterior(count, trials, odds, state$prior)
  share <- pmin(colSums(h^2 * state$G)[nodes] / pmax(count, 1e-13), count)
  exposure <- pmin((trials - count) / pmax(sum(h) - count, 1e-13), 1)
  gap <- pmin(trials - count, sum(h^2) / sum(h) * exposure)
  held <- lift_posterior(count - share, trials - share, odds, state$prior)
  lacked <- lift_posterior(count, trials - gap, odds, state$prior)
  absent <- exposure * log((1 - all$mean) / (1 - lacked$mean)) / pmax(gap, 1e-9)

  information <- trials * all$mean * (1 - all$mean)
  learnt <- pmin(trials^2 * all$variance / information, 1)
  shift <- sum(count - trials * all$mean) /
    max(sum(information * (1 - learnt)), sum(information) / 4)
  step <- stats::qlogis(all$mean) - stats::qlogis(now) -
    max(-1, min(1, shift)) * learnt
  lag <- pmax(-0.3, pmin(0.3, prop.table(expected - squared) * step))
  list(
    lift = lift + step - lag, fitted = trials * all$mean, follows = all$follows,
    slope = log(all$mean / held$mean) / pmax(share, 1e-7) - absent,
    absent = sum(absent),
    pull = sweep(all$share, 2, state$prior$weight),
    optimism = sum(
      count / pmax(share, 1e-9) * (all$log_marginal - held$log_marginal) +
        (trials - count) / pmax(gap, 1e-9) *
          (all$log_marginal - lacked$log_marginal) - all$log_marginal
    )
  )
}

# The same for a party's weight in each bin of sizes.
plain_weights <- function(state, h) {
  counts <- in_bins(state, h)
  total <- sum(h)
  own <- in_bins(state, h^2) / counts
  weight <- plain_party_weight(state, total, counts)
  left_out <- lrising(total + 1 - own, own) -
    lrising(total + state$strength - own, own) +
    lrising(counts + state$strength * state$pooled - own, own)
  list(
    weight = weight,
    bin_slope = log(
      weight / plain_party_weight(state, total - own, counts - own)
    ) / own,
    bin_optimism = sum((counts / own * left_out)[counts > 1e-6]) -
      lgamma(total + 1) - log_bins(counts, state$pooled, state$strength)
  )
}

plain_party <- function(state, k, reference = 0) {
  hub <- state$hubs[k]
  nodes <- setdiff(seq_len(ncol(state$G)), hub)
  can <- if (hub > 0) state$G[, hub] == 1 else state$size >= 0
  drawn <- pmax(state$size - (hub > 0), 0)
  h <- state$shares[, k]
  w <- exp(state$log_base + state$lifts[k, ])[nodes]
  chances <- draw_chances(w, max(drawn))[, drawn + 1]
  party <- list(
    nodes = nodes, fitted = drop(chances %*% h), lift = 0 * w, slope = 0 * w,
    absent = 0, weight = in_bins(state, h) + 1, bin_slope = 0 * state$pooled
  )
  party$variance <- party$fitted - drop(chances^2 %*% h)
  if (k > 1) {
    lifts <- plain_lifts(
      state, k, nodes, party$fitted, party$fitted - party$variance,
      h * (drawn > 0), reference
    )
    party <- utils::modifyList(party, c(lifts, plain_weights(state, h)))
  }
  log_w <- state$log_base[nodes] + party$lift
  G <- state$G[, nodes]
  loss <- drop(G %*% party$slope) + party$absent * (drawn > 0) +
    party$bin_slope[state$bin]
  party$score <- drop(G %*% log_w) + log(party$weight[state$bin]) -
    log(symmetric_sums(exp(log_w), max(drawn)))[drawn + 1] -
    ifelse(h > 0, h * loss, 0)
  party$score[!can] <- -Inf
  party
}

plain_baseline_step <- function(state, parties, totals) {
  gather <- function(part) {
    Reduce(`+`, lapply(parties, function(party) {
      replace(0 * state$log_base, party$nodes, party[[part]])
    }))
  }
  bound <- state$hubs > 0
  joined <- colSums(state$G)
  joined[state$hubs[bound]] <- joined[state$hubs[bound]] - totals[bound]
  pull <- 0.25 * (state$log_base - mean(state$log_base))
  fitted <- gather("fitted") + 0.25
  ratio <- (joined + 0.25 + pmax(-pull, 0)) / (fitted + pmax(pull, 0))
  reach <- pmin(10, pmax(1, fitted / (gather("variance") + 0.25)))
  pmax(-1.5, pmin(1.5, 0.8 * reach * log(ratio))) - mean(state$log_base)
}

plain_evidence <- function(state, parties, scores, totals) {
  h <- state$shares
  count <- length(parties) - 1
  first <- first_lift_prior(ncol(state$G))$weight
  optimism <- unlist(lapply(parties, `[`, c("optimism", "bin_optimism")))
  sum((h * (scores - log(h)))[h > 0]) - sum(optimism) +
    log_likeness(totals[-1], state$likeness) - (log(state$likeness) / 3)^2 / 2 +
    lgamma(totals[1] + 1) - totals[1] * log(totals[1] + 1) +
    nrow(h) * log(nrow(h) + count + 1) - lrising(count + 1, nrow(h)) +
    log_bins(state$led, state$overall, state$pooled_strength) -
    sum((state$led * log(state$pooled))[-1]) -
    sum((state$log_base - mean(state$log_base))^2) / 8 +
    10 * sum(first * log(state$prior$weight / first))
}

plain_sweep <- function(state, hold = FALSE) {
  state$log_base <- state$log_base + state$step
  parties <- lapply(seq_along(state$hubs), plain_party, state = state)
  state$parties <- parties
  for (k in seq_along(parties)) {
    state$lifts[k, parties[[k]]$nodes] <- parties[[k]]$lift
  }
  state$totals <- colSums(state$shares)
  state$counts <- apply(state$shares, 2, in_bins, state = state)
  state$led <- rowSums(state$counts[, -1, drop = FALSE])
  state$pooled <- prop.table(state$led + state$pooled_strength * state$overall)
  state$step <- plain_baseline_step(state, parties, state$totals)
  weights <- Reduce(`+`, lapply(parties, `[[`, "weight"))
  scores <- vapply(
    parties, `[[`, state$size + 0, "score"
  ) - log(weights[state$bin])
  state$evidence <- plain_evidence(state, parties, scores, state$totals)
  if (!hold) state$shares <- prop.table(exp(scores - apply(scores, 1, max)), 1)
  state
}

better_strength <- function(strength, first, value) {
  at <- vapply(strength * c(0.5, 1, 2), function(x) {
    value(x) - (log(x / first) / 3)^2 / 2
  }, 0)
  step <- (at[3] - at[1]) / (2 * max(2 * at[2] - at[1] - at[3], 1e-9))
  strength * 2^max(-1.5, min(1.5, step))
}

plain_priors <- function(state) {
  pull <- do.call(rbind, lapply(state$parties, `[[`, "pull"))
  weight <- state$prior$weight
  ratio <- (
    colSums(pmax(pull, 0)) + 10 * first_lift_prior(ncol(state$G))$weight
  ) /
    (colSums(pmax(-pull, 0)) + 10 * weight)
  weight <- weight * pmax(0.1, pmin(10, ratio))^(0.9 * (1 - weight))
  flow <- -0.05 * diff(weight[-length(weight)])
  state$prior$weight <- prop.table(weight - c(flow, 0, 0) + c(0, flow, 0))
  state$pooled_strength <- better_strength(
    state$pooled_strength, 20, function(x) log_bins(state$led, state$overall, x)
  )
  state$strength <- better_strength(state$strength, 20, function(x) {
    sum(apply(state$counts[, -1, drop = FALSE], 2, log_bins, state$pooled, x))
  })
  state$likeness <- max(1, better_strength(state$likeness, 1, function(x) {
    log_likeness(state$totals[-1], x)
  }))
  state
}

plain_sweeps <- function(state, times, ...) {
  for (i in seq_len(times)) state <- plain_sweep(state, ...)
  state
}

# The state after so many rounds of three sweeps, with the evidence's `trace`.
plain_converge <- function(state, rounds) {
  state <- plain_sweep(state)
  trace <- state$evidence
  for (round in seq_len(rounds)) {
    state <- plain_sweeps(plain_priors(state), 3)
    trace <- c(trace, state$evidence)
  }
  c(state, list(trace = trace))
}

plain_log_prior <- function(bound, free, candidates) {
  lfactorial(bound + free) + lbeta(bound + 1, free + 1) - bound - free -
    lfactorial(candidates) + lfactorial(candidates - bound)
}

# The hubs share each group equally, at the baseline of the fit with none.
plain_start <- function(G, hubs, bins) {
  empty <- plain_sweeps(plain_state(G, NULL, matrix(1, nrow(G)), bins), 4)
  can <- cbind(1, G[, hubs])
  plain_state(G, hubs, can / rowSums(can), bins, empty$log_base)
}
