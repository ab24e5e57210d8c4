# Poisson pseudo-likelihood with a factor for each node. See effects-design.R.

# Newton's steps end once no pair's rate moves by this share.
rates_settled <- 1e-7
# A term that still moves after so many steps is on its way to infinity.
most_rate_steps <- 40

# `sample` is NULL, or has each node's `unit` or `enclosure`: see rate_errors().
fit_rates <- function(design, sample = NULL) {
  X <- design$X
  pairs <- design$pairs
  n <- design$n_nodes
  ends <- c(pairs$from, pairs$to)
  company <- sum_by(rep(pairs$observed, 2), ends, n)
  seen <- colSums(X[pairs$kind, , drop = FALSE] * pairs$observed)
  reach <- apply(X, 2, function(column) diff(range(column)))
  beta <- stats::setNames(numeric(ncol(X)), colnames(X))
  u <- as.double(company > 0)
  for (round in seq_len(most_rate_steps)) {
    rate <- drop(X %*% beta)
    rate <- exp(rate - mean(rate))
    partners <- design$partners(rate)
    u <- node_factors(partners, company, u)
    fitted <- rate * design$totals(u)
    # What the nodes' factors can take over of each term.
    sums <- apply(X, 2, function(column) u * design$partners(rate * column)(u))
    taken <- apply(sums, 2, node_parts, partners, u)
    raw <- crossprod(X * fitted, X)
    information <- raw - crossprod(taken, sums)
    if (round == 1) check_separate(information, raw)
    scale <- outer(reach, reach)
    inverse <- tryCatch(solve(information / scale) / scale, error = identity)
    if (!is.matrix(inverse) || anyNA(inverse)) break
    step <- drop(inverse %*% (
      seen - colSums(X * fitted) - crossprod(taken, company - u * partners(u))
    ))
    if (all(abs(step) * reach < rates_settled)) {
      mean <- pairs$expected * rate[pairs$kind] * u[pairs$from] * u[pairs$to]
      left <- X[pairs$kind, , drop = FALSE] -
        taken[pairs$from, , drop = FALSE] - taken[pairs$to, , drop = FALSE]
      errors <- rate_errors(design, mean, left, inverse, u > 0, sample)
      return(c(list(coefficients = beta, nodes = sum(u > 0)), errors))
    }
    beta <- beta + step / max(1, abs(step) * reach / 3)
  }
  abort(
    "separation", "`", names(which.max(abs(beta) * reach)), "` has no finite ",
    "estimate: the pairs on one side of it were never together. Leave the ",
    "term out, or join its rare levels to others."
  )
}

# Each node's fitted counts are to sum to its `company`.
node_factors <- function(partners, company, u) {
  for (round in 1:200) {
    ratio <- ifelse(u > 0, company / (u * partners(u)), 1)
    u <- u * sqrt(ratio)
    if (!isTRUE(max(abs(log(ratio))) >= rates_settled / 10)) break
  }
  u
}

# The a whose a[i] + a[j] is nearest to a term, in squares weighted by the
# fitted counts. `sums` has each node's weighted sum of the term. By conjugate
# gradients.
node_parts <- function(sums, partners, u) {
  own <- u * partners(u)
  per_own <- ifelse(own > 0, 1 / own, 0)
  a <- 0 * sums
  left <- sums
  direction <- per_own * left
  size <- first <- sum(left * direction)
  for (round in 1:500) {
    if (!isTRUE(size > 1e-20 * first)) break
    moved <- own * direction + u * partners(u * direction)
    step <- size / sum(direction * moved)
    a <- a + step * direction
    left <- left - step * moved
    before <- size
    size <- sum(per_own * left^2)
    direction <- per_own * left + size / before * direction
  }
  a
}

check_separate <- function(information, raw) {
  names <- colnames(raw)
  scaled <- information / sqrt(outer(diag(raw), diag(raw)) + 1e-300)
  for (i in seq_along(names)) {
    before <- seq_len(i - 1)
    alone <- scaled[i, i] < 1e-9
    slopes <- if (i > 1) solve(scaled[before, before], scaled[before, i])
    if (scaled[i, i] - sum(slopes * scaled[before, i]) >= 1e-9) next
    abort(
      "collinear", "`", names[i], "` cannot be told apart from ",
      if (alone) {
        "how much company each node keeps, as where just one node differs"
      } else {
        listed(paste0("`", names[before][abs(slopes) > 1e-6], "`"))
      },
      ". Leave it out."
    )
  }
}

# The `vcov`, and each term's degrees of freedom `df`: one less than the number
# of nodes that it rests on. `left` is what the nodes' factors leave of the
# terms. If the `sample` has units, those take the place of the nodes that are
# `used`. If it has enclosures, they do so for the terms `between` them.
rate_errors <- function(design, mean, left, inverse, used, sample) {
  pairs <- design$pairs
  y <- pairs$observed
  pull <- left %*% inverse
  # The two have the same mean, and the second is 0 for pairs that never met.
  squares <- if (design$all) (y - mean)^2 else y * (y - mean)
  if (any(colSums(pull^2 * abs(squares)) <= 1e-12 * colSums(pull^2 * mean))) {
    abort(
      "constant", "The model fits the pairs exactly, as where all groups are ",
      "alike, so there is no error to test against."
    )
  }
  unit <- sample$unit %||% seq_along(used)
  ends <- list(unit[pairs$from], unit[pairs$to])
  by_unit <- function(values) {
    rowsum(rbind(values, values * (ends[[1]] != ends[[2]])), unlist(ends))
  }
  # A node's fitted counts sum to 0 against what is left of a term.
  scores <- pull * (y - design$all * mean)
  among_pairs <- colSums(pull^2 * squares)
  n_pairs <- design$n_pairs
  if (!is.null(sample$unit)) {
    pair <- numbered_rows(list(do.call(pmin, ends), do.call(pmax, ends)))
    among_pairs <- colSums(rowsum(scores, pair)^2)
    n_pairs <- max(pair)
  }
  spare <- n_pairs - length(unique(unit[used])) - ncol(pull)
  if (spare < 1) {
    abort("empty", "There are too few pairs for so many nodes and terms.")
  }
  among_nodes <- colSums(by_unit(scores)^2) - among_pairs
  variance <- pmax(among_pairs, among_nodes, 1e-300) * n_pairs / spare
  share <- by_unit(pull^2 * if (design$all) mean else y)
  df <- pmax(1, colSums(share)^2 / colSums(share^2) - 1)
  between <- attr(design$X, "between")
  if (any(between)) {
    sums <- rowsum(scores, sample$enclosure[pairs$from])
    spare <- nrow(sums) - 1 - max(table(attr(design$X, "assign")[between]))
    check_replicated(spare, colnames(design$X)[between], nrow(sums))
    variance[between] <- (colSums(sums^2) * nrow(sums) / spare)[between]
    df[between] <- spare
  }
  names <- colnames(design$X)
  vcov <- stats::cov2cor(crossprod(pull * abs(squares), pull)) *
    sqrt(outer(variance, variance))
  list(
    vcov = structure(vcov, dimnames = list(names, names)),
    df = stats::setNames(df, names)
  )
}
