#' Who goes with whom?
#'
#' Weighs and tests every pair of nodes that was ever in a group together. It
#' has nothing to tune and needs no seed.
#'
#' @inheritParams hub_select
#' @param gregarious Logical: whether nodes may differ in their taste for large
#'   groups, and for being alone. With `FALSE`, nodes that merely like large
#'   groups seem to like one another.
#' @param alternative String. `"greater"` looks for pairs that are together more
#'   than by chance. `"less"` looks for avoidance, among all pairs that are
#'   expected to meet three times or more, whether or not they did.
#' @section Weight:
#' Each member of a group is taken to have come with one of the others: most
#' likely the one with whom it shares the most other groups, small groups
#' counting for more. A tie's `weight` counts how often either node came with
#' the other, scaled down for busy nodes. It ranks pairs, and has no unit. A
#' node's `strength` is the sum of its weights.
#'
#' @section Test:
#' `expected` is how often the pair would be together by chance. Chance knows
#' the size of every group, each node's sightings in each of the `strata`, its
#' taste for large groups, and the `windows`, `focal` and `place`. `p.value` is
#' the chance of being together more often, plus half that of just so often.
#' `q.value` allows for all pairs having been tested: of the ties with
#' `q.value < 0.05`, about one in twenty at most is due to chance. Such a tie is
#' said to *pass*. Field biologists would call it an association, or a bond.
#'
#' If A goes with B and B with C, then A meets C, and that tie may pass too. A
#' tie is `direct` if it passes, and still does given the nodes that are tied to
#' both. Of several nodes that are always together, no two need be direct.
#'
#' With `time`, [hub_select()] is run to find the groups that probably repeat an
#' earlier one. They are left out of the test, and count in full towards both
#' `together` and `expected`. Weights use all groups, wherever and whenever they
#' were seen.
#'
#' A site or season that you have not declared makes all who share it pass the
#' test, and all others seem to avoid them. `vignette("method")` has the
#' formulas.
#' @return A data frame of class `hub_ties`, the strongest first: `from`, `to`
#'   (in column order; a tie has no direction), `together`, `expected`,
#'   `weight`, `p.value`, `q.value` and `direct`. With `alternative = "less"`
#'   the lowest p-value is first, and `direct` is `NA`. See [hub_ties-methods]
#'   for plots, matrices, graphs and measures of each node.
#' @examples
#' ties <- hub_ties(bakery_sim)
#' ties
#' plot(subset(ties, direct))
#' head(tidy(ties, "nodes"))
#' @export
hub_ties <- function(x, strata = NULL, time = NULL, windows = NULL,
                     control = hub_control(), gregarious = TRUE, focal = NULL,
                     place = NULL, alternative = c("greater", "less")) {
  control <- check_control(control)
  less <- check_choice(alternative) == "less"
  x <- with_survey(as_groups(x), strata, time, windows, focal, place)
  if (is.null(time)) note_likeness(x, "ties")
  chance <- pair_chance(x, check_flag(gregarious), control)
  ties <- weigh_ties(x, chance, gregarious, less, control)
  attr(ties, "study")$differentiation <- differentiation(
    tested_groups(x, chance), gregarious, control
  )
  ties
}

weigh_ties <- function(x, chance, gregarious, less, control) {
  n_pairs <- min(sum(as.double(group_sizes(x))^2), as.double(ncol(x))^2)
  check_memory(
    bytes_for[["pair"]] * n_pairs + bytes_for[["resampled"]] * sum(dim(x)),
    "Leave out rare nodes or the largest groups."
  )
  host <- core_host(control, "Weighing ties")
  found <- in_core(core_ties(
    pair_data(x, gregarious), chance$tested, chance$units,
    if (less) least_avoidable else 0, host
  ))
  pairs <- list2DF(found$pairs)
  if (less) pairs <- pairs[pairs$expected >= least_avoidable, ]
  seen <- tabulate(x$members[chance$tested[member_groups(x)]], ncol(x))
  tests <- if (less) {
    avoidance_tests(pairs, seen)
  } else {
    tie_tests(pairs, seen, found$spread, host)
  }
  ties <- list2DF(c(list(
    from = x$nodes[pairs$from], to = x$nodes[pairs$to],
    together = as.integer(pairs$together),
    expected = pairs$expected + pairs$together - pairs$tested,
    weight = pairs$weight
  ), tests))
  nodes <- data.frame(node = x$nodes, groups = unname(node_counts(x)))
  sociality <- list2DF(found$sociality)
  sociality[nodes$groups == 0, ] <- NA
  structure(
    info_rows(ties, order(if (less) ties$p.value else -ties$weight)),
    nodes = side_by_side(cbind(nodes, found$strengths), x$node_info),
    study = list(
      format = current_format, avoidance = less, groups = nrow(x),
      repeats = if (isTRUE(x$survey$repeats)) sum(!chance$fresh),
      sociality = sociality
    ),
    class = c("hub_ties", "data.frame")
  )
}
