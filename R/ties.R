#' Who goes with whom?
#'
#' Weighs and tests every pair of nodes that was ever in a group together. It
#' has nothing to tune and needs no seed.
#'
#' @inheritParams hub_select
#' @param ... How the groups were watched: arguments of [hub_survey()], which
#'   finds those that are left out.
#' @param alternative String. `"greater"` looks for pairs that are together more
#'   than by chance. `"less"` looks for avoidance, among all pairs that are
#'   expected to meet three times or more, whether or not they did. Its
#'   `expected` leaves out the meetings that pairs who like each other take up.
#' @param unit `NULL`, the name of a column of [node_info()], or a vector with a
#'   value for each node, in column order or by name: stable units
#'   that move as one, such as families or herds. Each unit then becomes one
#'   node, which is in a group if at least half its members are. A node whose
#'   unit is `NA` stays on its own.
#' @section Weight:
#' Each member of a group is taken to have come with one of the others: most
#' likely the one with whom it shares the most other groups, small groups
#' counting for more. A tie's `weight` counts how often either node came with
#' the other, scaled down for busy nodes. It ranks pairs, and has no unit. A
#' node's `strength` is the sum of its weights.
#'
#' @section Test:
#' `expected` is how often the pair would be together by chance. The null model
#' knows the size of every group, each node's sightings in each of the `strata`,
#' its taste for large groups, and the `windows`, `focal` and `place`. `p.value`
#' is the chance of being together more often, plus half that of just so often.
#' `q.value` allows for all pairs having been tested: of the ties with
#' `q.value < 0.05`, about one in twenty at most is due to chance. Such a tie is
#' said to *pass*. Field biologists would call it an association, or a bond.
#'
#' If A goes with B and B with C, then A meets C, and that tie may pass too. A
#' tie is `direct` if it passes, and still does given the nodes that are tied to
#' both. Of several nodes that are always together, no two need be direct.
#'
#' Groups that last, or are recorded again, hold fewer independent meetings than
#' they seem to. With `time` a tie must recur over the study: the groups are cut
#' into four blocks of time, and the test allows for how much pairs' counts vary
#' between the blocks. If who is about changes from block to block, the null
#' model knows that too. No group is left out. `print()` gives that
#' *dispersion*, which is about 1 for independent groups. Weights use all
#' groups, wherever and whenever they were seen.
#'
#' A site or season that you have not declared makes all who share it pass the
#' test, and all others seem to avoid them. `vignette("method")` has the
#' formulas.
#' @return A data frame of class `hub_ties`, the strongest first: `from`, `to`
#'   (in column order; a tie has no direction), `together`, `expected`,
#'   `weight`, `p.value`, `q.value`, `direct` and the plain `simple_ratio` of
#'   [association()]. With `alternative = "less"` the lowest p-value is first,
#'   and `direct` is `NA`. See [hub_ties-methods] for plots, matrices, graphs
#'   and measures of each node.
#' @examples
#' ties <- hub_ties(bakery_sim)
#' ties
#' plot(subset(ties, direct))
#' head(tidy(ties, "nodes"))
#' @export
hub_ties <- function(x, ..., alternative = c("greater", "less"), unit = NULL,
                     control = hub_control()) {
  control <- check_control(control)
  less <- check_choice(alternative) == "less"
  x <- hub_survey(x, ...)
  gregarious <- is_gregarious(x)
  units <- as_units(x, check_unit(unit, x))
  note_likeness(x, "ties", units)
  x <- units
  ties <- weigh_ties(x, gregarious, less, control)
  attr(ties, "study")$differentiation <- differentiation(x, gregarious, control)
  ties
}

weigh_ties <- function(x, gregarious, less, control) {
  check_memory(
    bytes_for[["pair"]] * count_meetings(x) +
      bytes_for[["resampled"]] * sum(dim(x)),
    "Leave out rare nodes or the largest groups."
  )
  host <- core_host(control, "Weighing ties")
  tested <- group_sizes(x) > gregarious
  found <- in_core(core_ties(
    pair_data(by_season(x), gregarious), tested, resampled_together(x),
    if (less) least_avoidable else 0, host
  ))
  pairs <- list2DF(found$pairs)
  seen <- tabulate(x$members[tested[member_groups(x)]], ncol(x))
  noise <- dispersion(x, gregarious, control)
  if (less) {
    pairs <- pairs[pairs$expected >= least_avoidable, ]
    pairs <- without_attraction(pairs, seen, noise)
    tests <- avoidance_tests(pairs, seen, noise)
  } else {
    tests <- tie_tests(pairs, seen, noise, found$spread, host)
  }
  ties <- list2DF(c(list(
    from = x$nodes[pairs$from], to = x$nodes[pairs$to],
    together = as.integer(pairs$together), expected = pairs$expected,
    weight = pairs$weight
  ), tests, list(simple_ratio = simple_ratio(pairs, node_counts(x)))))
  nodes <- data.frame(node = x$nodes, groups = unname(node_counts(x)))
  structure(
    info_rows(ties, order(if (less) ties$p.value else -ties$weight)),
    nodes = side_by_side(cbind(nodes, found$strengths), x$node_info),
    study = list(
      format = current_format, avoidance = less, groups = nrow(x),
      allowed = survey_line(x$survey),
      dispersion = if (is_timed(x)) noise[["independent"]],
      sociality = cbind(
        sociality(x, control),
        simple_ratio = summed_ratios(if (less) met_pairs(x, host) else pairs, x)
      )
    ),
    class = c("hub_ties", "data.frame")
  )
}

# Of the groups that hold either node of each pair, the share that hold both.
simple_ratio <- function(pairs, seen) {
  either <- unname(seen[pairs$from] + seen[pairs$to]) - pairs$together
  pairs$together / pmax(either, 1)
}

summed_ratios <- function(pairs, x) {
  ratio <- simple_ratio(pairs, node_counts(x))
  sum_by(rep(ratio, 2), c(pairs$from, pairs$to), ncol(x))
}

met_pairs <- function(x, host) {
  plain <- pair_data(without_survey(x), FALSE)
  in_core(core_ties(plain, rep(1L, nrow(x)), seq_len(nrow(x)), 0, host))$pairs
}
