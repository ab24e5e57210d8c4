# The mean reciprocal rank of one hidden member, in every fifth group of two or
# more. EASE (Steck 2019) gets the best of its penalties on those same groups.
reciprocal_rank <- function(scores, left, hidden) {
  scores[left == 1] <- -Inf
  own <- scores[cbind(seq_along(hidden), hidden)]
  mean(1 / (rowSums(scores > own) + (rowSums(scores == own) + 1) / 2))
}

ease <- function(G, penalty) {
  P <- solve(crossprod(G) + diag(penalty, ncol(G)))
  diag(ncol(G)) - sweep(P, 2, diag(P), "/")
}

sets <- real_sets("groceries", "epub", "wytham")
do.call(rbind, Map(function(x, name) {
  held <- seq_len(nrow(x)) %% 5 == 0
  G <- as.matrix(x[!held, ])
  test <- as.matrix(x[held & summary(x)$sizes > 1, ])
  fit <- suppressMessages(hub_select(x[!held, ]))
  mix <- hubmodel:::choose_mix(fit)
  weights <- lapply(10^seq(0, 4, 0.5), ease, G = G)
  simulate_cells(data.frame(data = name, mix), function(cell) {
    hidden <- max.col(test * stats::runif(length(test)), "first")
    left <- replace(test, cbind(seq_along(hidden), hidden), 0L)
    rank <- function(scores) reciprocal_rank(scores, left, hidden)
    ours <- rank(predict(fit, left, "missing", mix = mix))
    sparse <- Matrix::Matrix(left, sparse = TRUE)
    best <- max(vapply(weights, function(B) rank(as.matrix(sparse %*% B)), 0))
    c(
      popularity = rank(0 * left + rep(colSums(G), each = nrow(left))),
      ease = best, model = rank(predict(fit, left, "missing", mix = 0)),
      ours = ours, lead = ours - best
    )
  })
}, sets, names(sets)))
