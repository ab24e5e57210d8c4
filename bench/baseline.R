# The baseline: EM in R, as two dense matrix products an update.

# Each hub's row at the means of the groups that hold it.
means_start <- function(G, hubs) {
  holds <- G[, hubs, drop = FALSE]
  A <- rbind(colMeans(G), crossprod(holds, G) / pmax(colSums(holds), 1))
  A[cbind(seq_along(hubs) + 1, hubs)] <- 1
  rho <- c(0.2, rep(0.8 / length(hubs), length(hubs)))
  hubmodel::hub_model(rho, A, hubs)
}

# A large finite number stands for log(0), which a product cannot take.
baseline_expect <- function(G, model) {
  absent <- pmax(log1p(-model$A), -1e4)
  scores <- tcrossprod(G, pmax(log(model$A), -1e4) - absent) +
    rep(rowSums(absent) + log(model$rho), each = nrow(G))
  top <- scores[cbind(seq_len(nrow(G)), max.col(scores, "first"))]
  H <- exp(scores - top)
  total <- rowSums(H)
  list(H = H / total, loglik = sum(top + log(total)))
}

baseline_em <- function(G, model, updates) {
  stopifnot(
    "R must use OpenBLAS" = grepl("openblas", extSoftVersion()[["BLAS"]]),
    "Set OPENBLAS_NUM_THREADS=1" = Sys.getenv("OPENBLAS_NUM_THREADS") == "1"
  )
  for (i in seq_len(updates)) {
    H <- baseline_expect(G, model)$H
    size <- colSums(H)
    model <- list(rho = size / nrow(G), A = pmin(crossprod(H, G) / size, 1))
  }
  model
}

dense <- function(x) as.matrix(x) + 0
