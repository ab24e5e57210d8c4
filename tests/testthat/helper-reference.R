# Dense, slow and obvious versions of the estimators. G is a 0/1 matrix, and a
# model is a list of rho and A.

# log(rho[k] x P(group | k)), as groups by components.
dense_scores <- function(G, model) {
  scores <- vapply(seq_along(model$rho), function(k) {
    chances <- stats::dbinom(t(G), 1, model$A[k, ], log = TRUE)
    log(model$rho[[k]]) + colSums(matrix(chances, ncol(G)))
  }, numeric(nrow(G)))
  matrix(scores, nrow(G))
}

log_row_sums <- function(scores) {
  top <- apply(scores, 1, max)
  ifelse(is.finite(top), top + log(rowSums(exp(scores - top))), -Inf)
}

dense_loglik <- function(G, model) sum(log_row_sums(dense_scores(G, model)))

dense_posterior <- function(G, model, labels = NULL) {
  scores <- dense_scores(G, model)
  if (!is.null(labels)) {
    scores[which(outer(labels, rownames(model$A), "!="))] <- -Inf
  }
  exp(scores - log_row_sums(scores))
}

dense_em <- function(G, model, updates, labels = NULL, symmetric = FALSE) {
  hubs <- setdiff(rownames(model$A), "(none)")
  for (i in seq_len(updates)) {
    H <- dense_posterior(G, model, labels)
    size <- stats::setNames(colSums(H), rownames(model$A))
    joint <- crossprod(H, G)
    rownames(joint) <- names(size)
    model <- list(rho = size / nrow(G), A = pmin(joint / size, 1))
    if (symmetric) {
      pooled <- joint[hubs, hubs] + t(joint[hubs, hubs])
      model$A[hubs, hubs] <- pmin(
        pooled / outer(size[hubs], size[hubs], "+"), 1
      )
    }
  }
  model
}

# The start that reference/em-trace.csv uses.
means_model <- function(G, hubs, null = TRUE) {
  A <- crossprod(G[, hubs, drop = FALSE], G) / colSums(G[, hubs, drop = FALSE])
  rho <- rep(1 / length(hubs), length(hubs))
  if (null) {
    A <- rbind(colMeans(G), A)
    rho <- c(0.2, 0.8 * rho)
  }
  hub_model(rho, A, hubs)
}

dense_profile <- function(G, labels) {
  x_log_x <- function(x) ifelse(x > 0, x * log(x), 0)
  counts <- rowsum(G, as.character(labels))
  size <- rowsum(rep(1, nrow(G)), as.character(labels))[, 1]
  sum(x_log_x(counts) + x_log_x(size - counts) - x_log_x(size))
}

feasible_labels <- function(G, hubs, null) {
  lapply(
    seq_len(nrow(G)), function(g) c(if (null) "(none)", hubs[G[g, hubs] == 1])
  )
}

# Each component's prior means and strength, from a fit's table of priors.
dense_prior <- function(G, fit) {
  popularity <- stats::qlogis((colSums(G) + 0.5) / (nrow(G) + 1))
  rows <- ifelse(rownames(fit$A) == "(none)", "(none)", "hubs")
  prior <- fit$prior[rows, , drop = FALSE]
  list(
    mean = stats::plogis(
      prior[, "intercept"] + outer(prior[, "slope"], popularity)
    ),
    strength = prior[, "strength"]
  )
}

# One leave-one-out sweep from the posteriors H, whose columns are named.
dense_sweep <- function(G, H, prior) {
  joint <- crossprod(H, G)
  scores <- H
  for (k in seq_len(ncol(H))) {
    for (g in seq_len(nrow(G))) {
      size <- sum(H[-g, k])
      others <- joint[k, ] - H[g, k] * G[g, ]
      a <- (others + prior$strength[k] * prior$mean[k, ]) /
        (size + prior$strength[k])
      a[colnames(G) == colnames(H)[k]] <- 1
      scores[g, k] <- log(size + 1) +
        sum(stats::dbinom(G[g, ], 1, a, log = TRUE))
    }
  }
  exp(scores - log_row_sums(scores))
}

dense_means <- function(G, H, prior) {
  A <- (crossprod(H, G) + prior$strength * prior$mean) /
    (colSums(H) + prior$strength)
  A[outer(colnames(H), colnames(G), "==")] <- 1
  list(rho = (colSums(H) + 1) / (nrow(G) + ncol(H)), A = A)
}

# The evidence of the posteriors H, without the priors on the hub set and on the
# hyperparameters. src/core/marginal.h explains the two corrections.
dense_evidence <- function(G, H, prior, slope) {
  seen <- colSums(G)
  marginals <- vapply(seq_len(ncol(H)), function(k) {
    free <- colnames(G) != colnames(H)[k]
    size <- sum(H[, k])
    joined <- colSums(H[, k] * G)
    alpha <- prior$strength[k] * prior$mean[k, ]
    beta <- prior$strength[k] - alpha
    exact <- lbeta(alpha + joined, beta + size - joined) - lbeta(alpha, beta)
    spread <- joined / (alpha + joined + 0.5) +
      (size - joined) / (beta + size - joined + 0.5) -
      size / (prior$strength[k] + size + 0.5)
    reuse <- joined * (1 - joined / size) * (nrow(G) + 1) /
      ((seen + 0.5) * (nrow(G) - seen + 0.5))
    softness <- sum(H[, k] * (1 - H[, k])) / size
    sum((exact + softness / 2 * spread - slope[k] * reuse)[free])
  }, 0)
  sum(marginals) + sum(lgamma(colSums(H) + 1)) + lgamma(ncol(H)) -
    lgamma(nrow(G) + ncol(H)) - sum(H[H > 0] * log(H[H > 0]))
}

# Algorithm 1 of the paper, line by line. The weight step repeats the EM update
# of rho in its limit as epsilon goes to 0, with the likelihoods held.
plain_algorithm1 <- function(G, model, lambda, steps, tol = 0) {
  penalty <- nrow(G) * lambda
  likelihoods <- function(A) {
    logs <- G %*% t(log(pmax(A, 1e-300))) +
      (1 - G) %*% t(log(pmax(1 - A, 1e-300)))
    top <- logs[cbind(seq_len(nrow(G)), max.col(logs, "first"))]
    structure(exp(logs - top), top = top)
  }
  rho <- model$rho
  A <- model$A
  P <- likelihoods(A)
  objective <- -Inf
  for (step in seq_len(steps)) {
    h <- P * rep(rho, each = nrow(G)) / drop(P %*% rho + 1e-300)
    A <- pmin(crossprod(h, G) / (colSums(h) + 1e-300), 1)
    P <- likelihoods(A)
    for (update in 1:1000) {
      sums <- rho * drop(crossprod(P, 1 / (P %*% rho + 1e-300)))
      before <- rho
      rho[] <- prop.table(pmax(sums - penalty * (seq_along(rho) > 1), 0))
      if (max(abs(rho - before)) < 1e-9) break
    }
    kept <- rho > 0 | seq_along(rho) == 1
    rho <- rho[kept]
    A <- A[kept, , drop = FALSE]
    P <- likelihoods(A)
    before <- objective
    objective <- sum(log(P %*% rho + 1e-300) + attr(P, "top")) -
      penalty * sum(log1p(rho[-1] / 1e-8))
    if (abs(objective - before) < tol * abs(objective)) break
  }
  list(rho = rho, A = A, objective = objective)
}
