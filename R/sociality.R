# How social each node is: see ?`hub_ties-methods`.

# Each node's `company`, `centrality` and `piece`. As a companion, a node counts
# by its `weight`.
sociality <- function(x, control, weight = rep(1, ncol(x))) {
  x <- without_focals(x)
  x$survey$focal <- NULL
  # As nodes come and go, the usual number of companions changes.
  if (!is.null(x$survey$windows) && nrow(x) > 0) {
    x$survey$has_times <- TRUE
    x$survey$cell <- factor(cut_blocks(x)$part)
  }
  host <- core_host(control, "Counting companions")
  found <- list2DF(in_core(core_sociality(pair_data(x, FALSE), weight, host)))
  found[node_counts(x) == 0, ] <- NA
  found
}
