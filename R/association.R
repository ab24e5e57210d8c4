#' Association indices
#'
#' The usual pairwise measures, as baselines for the hub model. They are
#' symmetric, and cannot tell a hub from its followers.
#'
#' @inheritParams hub_fit
#' @param index String. With `a` and `b` groups that hold each of two nodes, `w`
#'   that hold both and `T` in all:
#'   * `"cooccurrence"`: `w / T`.
#'   * `"half_weight"`: `2 * w / (a + b)`.
#'   * `"simple_ratio"`: `w / (a + b - w)`.
#' @return A symmetric matrix of nodes by nodes. The diagonal is 0, as in
#'   asnipe, and so is the index of two nodes that never appear.
#' @examples
#' round(association(bakery_sim, "half_weight")[1:3, 1:3], 2)
#' @export
association <- function(x, index = c(
                          "cooccurrence", "half_weight", "simple_ratio"
                        )) {
  index <- check_choice(index)
  x <- as_groups(x)
  check_limit(
    "cells", as.double(ncol(x))^2, "nodes x nodes", "Pick nodes with x[, j]."
  )
  host <- core_host(hub_control(), "Counting pairs")
  pairs <- core_pairs(core_data(x), host)
  seen <- unname(node_counts(x))
  for (j in seq_len(ncol(x))) {
    out_of <- switch(index,
      cooccurrence = nrow(x),
      half_weight = (seen + seen[j]) / 2,
      simple_ratio = seen + seen[j] - pairs[, j]
    )
    pairs[, j] <- pairs[, j] / pmax(out_of, 0.5)
    pairs[j, j] <- 0
  }
  dimnames(pairs) <- list(x$nodes, x$nodes)
  pairs
}
