#' Do like keep to like?
#'
#' A regression for pairs. It asks how much more often pairs are together if
#' they are kin, of one sex or of like age. The answer does not come from how
#' the animals were watched: it allows for how often each was seen, its taste
#' for large groups, and whatever else [hub_ties()] is told. It needs no
#' permutations.
#'
#' @inheritParams hub_ties
#' @param formula A formula such as `together ~ same(sex) + gap(age) + kin`.
#'   `same()` is 1 if both nodes have the same value of a column of
#'   [node_info()], and 0 if not. `gap()` is the absolute difference of a
#'   numeric one. Other terms are columns of `pairs`. Factors and interactions
#'   work as in [lm()].
#' @param pairs `NULL`, or a data frame with a row for each pair. Its first two
#'   columns name the nodes, in either order. A pair with no row, or with `NA`,
#'   is left out if the formula needs its value. So list the pairs that are not
#'   kin too.
#' @details A pair's count of shared groups is set against what chance expects,
#'   with each group counting 1 / (size - 1). The model is count = expected x
#'   one factor for each node x exp(terms), fitted by Poisson pseudo-likelihood.
#'   The nodes' factors take the place of an intercept.
#'
#'   Pairs that share a node are not independent. So each standard error is the
#'   larger of two: one takes the nodes as the sample, and one the pairs. Both
#'   need about 20 nodes, and there is a warning with fewer, or if a term rests
#'   on a few of them. Where allowing for gregariousness moves an estimate, its
#'   error is widened too, since size is only a sign of what drew the animals.
#'
#'   An effect is no proof of a cause, nor of a preference. If males use a site
#'   that you did not record, they will seem to prefer males.
#' @return A list of class `hub_effects`: see [hub_effects-methods]. Estimates
#'   are logs of rate ratios, so 0.69 means twice as often.
#' @examples
#' x <- bakery_sim
#' node_info(x) <- data.frame(node = colnames(x), type = bakery_items$type)
#' effects <- hub_effects(x, together ~ same(type))
#' effects
#' tidy(effects, conf.int = TRUE)
#' @export
hub_effects <- function(x, formula, pairs = NULL, strata = NULL, time = NULL,
                        windows = NULL, gregarious = TRUE, focal = NULL,
                        place = NULL, control = hub_control()) {
  control <- check_control(control)
  x <- with_survey(as_groups(x), strata, time, windows, focal, place)
  if (missing(formula)) formula <- NULL
  model <- pair_terms(formula, x, pairs)
  if (is.null(time)) note_likeness(x, "ties")
  chance <- pair_chance(x, check_flag(gregarious), control)
  tested <- tested_groups(x, chance)
  if (!any(group_sizes(tested) > 1)) {
    abort("empty", "No two nodes were ever together, so there are no pairs.")
  }
  many <- is.null(model$pairs) && sum(model$known) > most_listed_nodes
  design_of <- if (many) classed_design else listed_design
  design <- design_of(model, tested, gregarious, control)
  fit <- fit_rates(design)
  if (gregarious) {
    plain <- fit_rates(design_of(model, tested, FALSE, control))
    moved <- plain$coefficients - fit$coefficients
    fit$vcov <- fit$vcov + tcrossprod(unseen_draw * moved)
  }
  few <- names(which(fit$df + 1 < fewest_for_errors / 2))
  if (fit$nodes < fewest_for_errors || length(few) > 0) {
    warn(
      "few_nodes",
      if (fit$nodes < fewest_for_errors) {
        paste("There are only", counted(fit$nodes, "node"))
      } else {
        paste("The estimate of", listed(few), "rests on a few nodes")
      },
      ", so the standard errors are rough. Take the p-values as a guide only."
    )
  }
  structure(
    c(fit, list(
      pairs = design$n_pairs, lacking = model$lacking, groups = nrow(x),
      repeats = if (!is.null(time)) sum(!chance$fresh),
      phrases = attr(design$X, "phrases"), call = match.call(),
      formula = `environment<-`(formula, globalenv()), format = current_format
    )),
    class = "hub_effects"
  )
}

# Nodes that seek rich patches are in large groups, but size is only a sign of
# richness. Allowing for size then takes out part of a false effect, and leaves
# about as much again. So this share of what it took out counts as error.
unseen_draw <- 0.75

# Past this many nodes, pairs are summed by class and not listed.
most_listed_nodes <- 1000

# The fewest nodes at which the tests were seen to hold their level.
fewest_for_errors <- 20
