# How social each node is: see ?`hub_ties-methods`.

# Each node's `company`, `centrality` and `piece`. As a companion, a node counts
# by its `weight`. Both measures are scaled within strata. Strata that share no
# nodes cannot show whether the site or its animals make groups large, so each
# enclosure then keeps its own level.
sociality <- function(x, control, weight = rep(1, ncol(x))) {
  enclosure <- find_enclosures(x)
  x <- without_focals(x)
  x$survey$focal <- NULL
  # As nodes come and go, the usual number of companions changes.
  if (!is.null(x$survey$windows) && nrow(x) > 0) {
    x$survey$has_times <- TRUE
    x$survey$cell <- factor(cut_blocks(x)$part)
  }
  seen <- node_counts(x)
  check_memory(
    bytes_for[["pair"]] * count_meetings(x),
    "Leave out rare nodes or the largest groups."
  )
  host <- core_host(control, "Counting companions")
  found <- list2DF(in_core(core_sociality(pair_data(x, FALSE), weight, host)))
  found[seen == 0, ] <- NA
  if (!is.null(enclosure)) {
    others <- group_sizes(x)[member_groups(x)] - 1
    companions <- sum_by(others, x$members, ncol(x)) / seen
    level <- stats::ave(companions, enclosure) / mean(companions, na.rm = TRUE)
    found[node_measures] <- found[node_measures] * unname(level)
  }
  found
}

# At most so many ordered pairs ever met.
count_meetings <- function(x) {
  min(sum(as.double(group_sizes(x))^2), as.double(ncol(x))^2)
}
