#' Do like keep to like, and who is more social?
#'
#' A regression for pairs or for nodes. With `together` on the left, it asks how
#' much more pairs are together if they are kin, of one sex or of like age. With
#' `company` or `centrality`, it asks which animals are more social. The answer
#' does not come from how the animals were watched: it allows for how often each
#' was seen, and whatever else [hub_ties()] is told. It needs no permutations.
#'
#' @inheritParams hub_ties
#' @param formula A formula such as `together ~ same(sex) + gap(age) + kin`.
#'   `same()` is 1 if both nodes have the same value of a column of
#'   [node_info()], and 0 if not. `gap()` is the absolute difference of a
#'   numeric one. Other terms are columns of `pairs`. Factors and interactions
#'   work as in [lm()]. In `company ~ sex + age`, the terms are columns of
#'   [node_info()]; for the two measures, see [hub_ties-methods].
#' @param pairs `NULL`; a data frame with a row for each pair, whose first two
#'   columns name the nodes in either order; a square matrix or `dist` with the
#'   nodes' names, for the formula's one term of pairs; or a named list of such
#'   matrices. A matrix may hold one triangle only, or be as [read.csv()]
#'   returns it. A pair with no value is left out, so list the pairs that are
#'   not kin too.
#' @param unit As in [hub_ties()], but `NULL` looks for units and `FALSE` does
#'   not. See Replicates.
#' @section Traits:
#' A trait is a column of [node_info()], a vector that has the nodes' names, or
#' a column of [group_info()] with one value for each node. Letter case is
#' ignored. Blanks, `NA`, `n/a`, `?`, `-` and `unknown` are not known, and so is
#' `U` beside two other values and `X` beside the two sexes. A message says so,
#' and those nodes or pairs are left out. A word among numbers is refused.
#' @section Replicates:
#' A treatment of whole enclosures has as many replicates as there are
#' enclosures, however many animals they hold. So a term that is constant within
#' `strata` is tested between them, with the strata as the sample. For pairs it
#' can only interact, as in `together ~ same(sex) * treatment`.
#'
#' Herds or pods that move as one are replicates in the same way. They are found
#' if the typical node's simple ratio with its closest companion is above 0.4,
#' and are then the sample, without the pairs within a unit. That is not done if
#' a term such as `same(family)` stands for the units. `print()` names the
#' sample wherever it is not the nodes.
#' @section Nodes:
#' Animals that share groups share their company, so [lm()] would count too many
#' independent animals. The fit is by generalised least squares, with errors
#' that are correlated as far as the nodes keep the same company. If nodes with
#' some trait are seen less often, each counts for more as a companion.
#' Estimates are differences in the measure: 0.1 is a tenth of the average.
#' The limit is 4,000 nodes.
#' @section Pairs:
#' A pair's count of shared groups is set against what the null model expects,
#'   with each group counting 1 / (size - 1). So a ratio is one of close
#'   company, and the plain numbers of shared groups usually differ by less. The
#'   model is count = expected x one factor for each node x exp(terms), fitted
#'   by Poisson pseudo-likelihood. The nodes' factors take the place of an
#'   intercept.
#'
#'   Pairs that share a node are not independent. So each standard error is the
#'   larger of two: one takes the nodes as the sample, and one the pairs. Both
#'   need about 20 nodes, and there is a warning with fewer, or if a term rests
#'   on a few of them. Where allowing for gregariousness moves an estimate, its
#'   error is widened too, since size is only a sign of what drew the animals.
#'
#'   An effect is no proof of a cause, nor of a preference. If males use a site
#'   that you did not record, they will seem to prefer males.
#' @return A list of class `hub_effects`: see [hub_effects-methods]. For pairs,
#'   estimates are logs of rate ratios, so 0.69 means twice as much.
#' @examples
#' x <- bakery_sim
#' node_info(x) <- data.frame(node = colnames(x), type = bakery_items$type)
#' effects <- hub_effects(x, together ~ same(type))
#' effects
#' tidy(effects, conf.int = TRUE)
#' hub_effects(x, company ~ type)
#' @export
hub_effects <- function(x, formula, pairs = NULL, ..., unit = NULL,
                        control = hub_control()) {
  control <- check_control(control)
  x <- hub_survey(x, ...)
  response <- check_response(if (!missing(formula)) formula)
  x <- with_formula_traits(x, formula, response != "together")
  found <- if (is.null(unit)) find_units(x)
  unit <- check_unit(unit, x)
  units <- as_units(x, unit)
  mixed <- setdiff(names(x$node_info), names(units$node_info))
  for (name in intersect(mixed, all.vars(formula))) refuse_mixed(name)
  if (!any(group_sizes(units) > 1)) {
    abort("empty", "No two nodes were ever together, so there are no pairs.")
  }
  fit <- if (response %in% node_measures) {
    if (!is.null(pairs)) warn_unused("pairs", "a test of nodes")
    node_effects(units, formula, found, control)
  } else {
    model <- pair_terms(
      formula, units, pairs, unit, if (!is.null(unit)) x$nodes
    )
    pair_effects(units, model, found, control)
  }
  note_likeness(x, "ties", units)
  structure(
    c(fit, list(
      groups = nrow(x), allowed = survey_line(x$survey), call = match.call(),
      formula = structure(formula, .Environment = globalenv()),
      constants = formula_constants(formula),
      format = current_format
    )),
    class = "hub_effects"
  )
}

check_response <- function(formula) {
  left <- if (inherits(formula, "formula")) {
    if (length(formula) == 3) deparse1(formula[[2]]) else "together"
  }
  if (!isTRUE(left %in% c("together", node_measures))) {
    bad_argument(
      "formula", "such as `together ~ same(sex) + kin` or `company ~ sex`"
    )
  }
  if (grepl("[~+] ?[(][^()]*[|]", deparse1(formula))) {
    abort(
      "term", "The formula takes no random effect such as (1 | family). Give ",
      "families as `unit`. Nodes that share groups are allowed for already."
    )
  }
  left
}

# The groups, with more of the formula's variables in node_info(): vectors that
# have the nodes' names, and columns of group_info() that have one value in all
# the groups of each node, such as the treatment of its enclosure.
with_formula_traits <- function(x, formula, on_nodes) {
  parts <- formula_parts(formula[[length(formula)]])
  in_traits <- unlist(lapply(parts$calls, all.vars))
  if (on_nodes) in_traits <- parts$names
  for (name in setdiff(union(in_traits, parts$names), names(node_info(x)))) {
    value <- get0(name, environment(formula))
    if (name %in% names(x$info)) {
      value <- x$info[[name]][member_groups(x)]
      if (!is_shared(as.character(value), x$members)) {
        abort(
          "term", "`", name, "` is a column of group_info(x) that differs ",
          "among the groups of one node. A term must describe nodes or pairs."
        )
      }
      known <- !is.na(value)
      value <- value[known][match(seq_len(ncol(x)), x$members[known])]
    } else if (name %in% in_traits && any(names(value) %in% x$nodes)) {
      value <- in_node_order(value, x$nodes, paste0("`", name, "`"))
    } else {
      next
    }
    x$node_info <- list2DF(c(x$node_info, stats::setNames(list(value), name)))
  }
  x
}

# A result is plain data, and cannot keep the frame of its caller. It keeps the
# constants that its formula uses, for update() to find.
formula_constants <- function(formula) {
  env <- environment(formula)
  own <- Filter(function(name) is_constant(name, env), all.vars(formula))
  mget(own, env, inherits = TRUE)
}

# `unit` has the units that were found, if any.
pair_effects <- function(x, model, unit, control) {
  gregarious <- is_gregarious(x)
  tested <- in_company(x, gregarious)
  apart <- if (!is.null(unit)) between_units(model, unit)
  if (is.null(apart)) unit <- NULL else model <- apart
  design_of <- if (model$listed) listed_design else classed_design
  design <- design_of(model, tested, gregarious, control)
  sample <- list(unit = unit, enclosure = model$enclosure)
  fit <- withCallingHandlers(
    fit_rates(design, sample),
    hubmodel_error_collinear = function(error) {
      if (!is.null(unit)) {
        abort(
          "collinear", error$message, " The nodes move in ", max(unit),
          " units, which are the sample. `unit = FALSE` ignores them."
        )
      }
    }
  )
  if (gregarious) {
    plain <- fit_rates(design_of(model, tested, FALSE, control), sample)
    moved <- plain$coefficients - fit$coefficients
    fit$vcov <- fit$vcov + tcrossprod(unseen_draw * moved)
  }
  assign <- attr(design$X, "assign")
  between <- attr(design$X, "between")
  fit$sample <- c(
    sample_line(assign[between], length(unique(model$enclosure)), "strata"),
    if (!is.null(unit)) sample_line(assign[!between], max(unit), "units")
  )
  few <- names(which(fit$df + 1 < fewest_for_errors / 2 & !between))
  if (!is.null(unit)) few <- NULL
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
  c(fit, list(
    response = "together", pairs = design$n_pairs, lacking = model$lacking,
    phrases = attr(design$X, "phrases"), assign = assign
  ))
}

# A term that explains most of which pairs are in one unit stands for the units,
# as same(family) does where families move as one.
unit_term <- 0.5

# Members of one unit are together whatever their traits. So their pairs are
# left out. Returns NULL if some term asks about just that.
between_units <- function(model, unit) {
  pairs <- listed_pairs(model)
  model$listed <- TRUE
  X <- term_matrix(
    model, lapply(model$traits, trait_values, pairs$from, pairs$to),
    pairs$values
  )
  inside <- unit[pairs$from] == unit[pairs$to]
  left <- stats::lm.fit(cbind(1, X), inside + 0)$residuals
  if (sum(left^2) <= (1 - unit_term) * sum((inside - mean(inside))^2)) {
    return(NULL)
  }
  keep_pairs(model, function(from, to) unit[from] != unit[to])
}

# Nodes that seek rich patches are in large groups, but size is only a sign of
# richness. Allowing for size then takes out part of a false effect, and leaves
# about as much again. So this share of what it took out counts as error.
unseen_draw <- 0.75

# Past this many nodes, pairs are summed by class and not listed.
most_listed_nodes <- 1000

# The fewest nodes at which the tests were seen to hold their level.
fewest_for_errors <- 20
