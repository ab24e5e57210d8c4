#' Who goes with whom?
#'
#' Weighs and tests every pair of nodes that was ever in a group together. It
#' has nothing to tune and needs no seed.
#'
#' @inheritParams hub_select
#' @section Weight:
#' Each member of a group is taken to have come with one of the others: most
#' likely the one with whom it shares the most other groups, small groups
#' counting for more. A tie's `weight` counts how often either node came with
#' the other, scaled down for busy nodes. It ranks pairs, and has no unit. A
#' node's `strength` is the sum of its weights.
#'
#' @section Test:
#' `expected` is how often the pair would be together by chance, given the size
#' of every group, each node's sightings in each of the `strata`, and the
#' `windows`. `p.value` is the chance of being together more
#' often, plus half that of just so often. `q.value` allows
#' for all pairs having been tested: of the ties with `q.value < 0.05`, about
#' one in twenty at most is due to chance.
#'
#' With `time`, a group that probably repeats an earlier one is left out of the
#' test, and counts in full towards both `together` and `expected`. Weights use
#' all groups, wherever and whenever they were seen.
#'
#' A site or season that you have not declared makes all who share it pass the
#' test. `vignette("method")` has the formulas.
#' @return A data frame of class `hub_ties`, the strongest first: `from`, `to`
#'   (in column order; a tie has no direction), `together`, `expected`,
#'   `weight`, `p.value` and `q.value`. See [hub_ties-methods] for plots,
#'   matrices, graphs and each node's strength.
#' @examples
#' ties <- hub_ties(bakery_sim)
#' ties
#' plot(ties)
#' head(tidy(ties, "nodes"))
#' @export
hub_ties <- function(x, strata = NULL, time = NULL, windows = NULL,
                     control = hub_control()) {
  control <- check_control(control)
  x <- with_survey(as_groups(x), strata, time, windows)
  if (is.null(time)) note_likeness(x, "ties")
  pairs <- min(sum(as.double(group_sizes(x))^2), as.double(ncol(x))^2)
  check_memory(
    bytes_for[["pair"]] * pairs + bytes_for[["resampled"]] * sum(dim(x)),
    "Leave out rare nodes or the largest groups."
  )
  repeats <- find_repeats(x, control)
  data <- replace(core_data(x), "times", list(double()))
  host <- core_host(control, "Weighing ties")
  found <- in_core(core_ties(data, repeats$tested, repeats$units, host))

  seen <- tabulate(x$members[repeats$tested[member_groups(x)]], ncol(x))
  tests <- pair_tests(
    found$tested, found$expected, seen[found$from], seen[found$to]
  )
  ties <- list2DF(list(
    from = x$nodes[found$from], to = x$nodes[found$to],
    together = as.integer(found$together),
    expected = found$expected + found$together - found$tested,
    weight = found$weight, p.value = tests$p, q.value = tests$q
  ))
  nodes <- data.frame(node = x$nodes, groups = unname(node_counts(x)))
  structure(
    info_rows(ties, order(-ties$weight)),
    nodes = side_by_side(cbind(nodes, found$strengths), x$node_info),
    class = c("hub_ties", "data.frame")
  )
}

# Fisher's exact test, among as many groups as would give the expected count.
# That has the count's mean and, to first order, its variance. Counts are small,
# so the observed one is counted by half (Lancaster's mid-p), or the test would
# be far stricter than it says.
pair_tests <- function(together, expected, first, second) {
  groups <- floor(as.double(first) * second / pmax(expected, 1e-9) + 1e-6)
  groups <- pmax(groups, first, second)
  above <- function(count) {
    stats::phyper(count, first, groups - first, second, lower.tail = FALSE)
  }
  p <- above(together) +
    stats::dhyper(together, first, groups - first, second) / 2
  # Only pairs that met are listed, so each is judged given that it did.
  met <- together > 0
  q <- rep(1, length(p))
  q[met] <- stats::p.adjust(pmin(1, p / above(0))[met], "BH")
  list(p = p, q = q)
}

# A repeat that stays in the test doubles its pairs, and a fresh group that is
# left out only costs power. So the doubtful ones are left out.
surely_fresh <- 0.9

# Which groups are `tested`, and the bootstrap's `units`.
find_repeats <- function(x, control) {
  if (!isTRUE(x$survey$repeats)) {
    return(list(tested = rep(TRUE, nrow(x)), units = seq_len(nrow(x))))
  }
  args <- list(
    sizes = "given", null = TRUE, symmetric = FALSE, control = control
  )
  scored <- score_groups(estimate(without_hubs(args), x), NULL, "hub")
  list(tested = 1 - scored$repeated > surely_fresh, units = chains(scored))
}
