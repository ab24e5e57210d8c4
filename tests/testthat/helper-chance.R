# Chance in plain R, one group at a time: strata, windows, slopes on size, focal
# nodes and repeats.

# Each node's chance of being among `size` that are drawn at those odds.
chances_among <- function(odds, size) {
  draw_chances(odds, max(size, 1))[, size + 1]
}

log_drawn <- function(odds, held) {
  sum(log(odds[held])) - log(symmetric_sums(odds, sum(held))[sum(held) + 1])
}

# Sizes by terms, and nodes by terms.
size_terms <- function(given, size) {
  terms <- matrix(given$class_values, length(given$class_starts))
  terms[findInterval(size, given$class_starts), , drop = FALSE]
}

size_slopes <- function(given) {
  matrix(
    if (length(given$slope) > 0) given$slope else 0, length(given$pool),
    ncol(size_terms(given, 0))
  )
}

# The parts of a fit that concern group g, on the core's columns: which nodes
# were `held` by chance, their `odds`, how much each is `about`, and the `value`
# of the group's size.
plain_setting <- function(fit, g) {
  given <- fit$given
  survey <- fit$survey
  nodes <- colnames(fit$data)[given$columns]
  held <- as.matrix(fit$data[g, ])[1, given$columns] == 1
  value <- size_terms(given, sum(held))
  about <- !nodes %in% survey$focal[g]
  if (!is.null(survey$strata)) {
    about <- about * given$factor[, as.integer(survey$strata[g])]
  }
  if (!is.null(survey$windows)) {
    windows <- lapply(survey$windows, `[`, given$columns)
    about <- about * (windows$from <= survey$time[g]) *
      (survey$time[g] <= windows$to)
  }
  list(
    held = held & about > 0, about = about, value = value,
    odds = exp(
      given$log_base + c(tcrossprod(size_slopes(given), value))
    ) * about
  )
}

# For a fit whose parties are all bound to hubs: each one's weight for group g,
# and the group's likelihood under it.
plain_claims <- function(fit, g) {
  given <- fit$given
  at <- plain_setting(fit, g)
  weight <- given$weight[findInterval(sum(at$held), given$bins), ] *
    c(1, at$about)[given$hubs + 1]
  likelihood <- vapply(seq_along(weight), function(k) {
    entries <- (given$offsets[k] + 1):given$offsets[k + 1]
    nodes <- given$entry[entries]
    c(TRUE, at$held)[given$hubs[k] + 1] * exp(log_drawn(
      at$odds[nodes] * exp(given$lift[entries]), at$held[nodes]
    ))
  }, 0)
  list(weight = prop.table(weight), likelihood = likelihood)
}

# The log-likelihood of group g given its size. With times, which must rise by 1
# from row to row in one stratum, it may repeat any of the five before it.
plain_loglik <- function(fit, g) {
  claims <- plain_claims(fit, g)
  likelihood <- sum(claims$weight * claims$likelihood)
  total <- 1
  at <- plain_setting(fit, g)
  size <- sum(at$held)
  for (back in seq_len(if (is.null(fit$repeats)) 0 else min(5, g - 1))) {
    before <- plain_setting(fit, g - back)$held
    apart <- abs(size - sum(before))
    closeness <- (apart > 0) + (apart > max(1, min(size, sum(before)) %/% 2))
    factors <- fit$given$links
    odds <- factors[if (back == 1) 4 else min(back, 4) + 4] *
      factors[12 + (back > 1)] * factors[14 + 4 * closeness + 1:4]
    drawn <- vapply(c(1.5, 10, 100, 5000), function(stay) {
      raised <- stay * sum(at$odds) / size * (before & at$about > 0)
      exp(log_drawn(at$odds + raised, at$held))
    }, 0)
    likelihood <- likelihood + sum(odds * drawn)
    total <- total + sum(odds)
  }
  log(likelihood / total)
}

# What each pair expects, with odds that give each node its sightings in each
# stratum. `focal` has column numbers, or 0. A group counts `weight` of its
# size.
plain_expected <- function(G, strata, focal, weight = function(size) 1) {
  total <- 0
  for (rows in split(seq_len(nrow(G)), strata)) {
    kinds <- unique(cbind(rowSums(G), focal)[rows, ])
    counts <- apply(kinds, 1, function(kind) {
      sum(rowSums(G)[rows] == kind[1] & focal[rows] == kind[2])
    })
    chances <- function(odds, kind, forced = NULL) {
      forced <- setdiff(c(forced, kind[2]), 0)
      left <- kind[1] - length(forced)
      if (left < 0) {
        return(0 * odds)
      }
      replace(chances_among(replace(odds, forced, 0), left), forced, 1)
    }
    odds <- seen <- colSums(G[rows, ])
    for (round in 1:60) {
      expected <- apply(kinds, 1, chances, odds = odds) %*% counts
      odds <- odds * seen / pmax(drop(expected), 1e-300)
    }
    for (i in which(kinds[, 1] > 1)) {
      given <- sapply(seq_along(odds), chances, odds = odds, kind = kinds[i, ])
      total <- total +
        counts[i] * weight(kinds[i, 1]) * t(given) * chances(odds, kinds[i, ])
    }
  }
  total
}
