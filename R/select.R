#' Find the hubs and crowds
#'
#' Finds what the groups form around. A *party* is a set of nodes that form
#' groups together, more than the groups' sizes and the nodes' sightings
#' explain. If one member is in nearly all of its groups, that is its *hub*, and
#' the others are its followers. If none is, the party is a *crowd*. The default
#' needs no setting and depends on no seed. For who goes with whom, pair
#' by pair, use [hub_ties()].
#'
#' @inheritParams hub_fit
#' @param candidates Character, numeric or logical vector: the nodes that may be
#'   hubs, by name or column. `NULL` means all. Crowds are sought among all
#'   nodes, unless there is no candidate at all, and any node can be a hub's
#'   rival for its role.
#' @param method String: `"evidence"` or `"penalty"`. See Methods.
#' @param lambda Numeric vector of penalties, 0 or more, for `"penalty"` only.
#'   `NULL` runs from nearly all candidates to none, and refines the grid around
#'   the best value.
#' @param criterion String: `"AIC"` or `"BIC"`, which chooses `lambda`. The
#'   paper used BIC on its two data sets, and both in its simulations.
#' @param start `NULL`, or a [hub_model] or `hubfit` with a null component and
#'   hubs among the candidates, to begin from. `"penalty"` can only remove hubs
#'   from it; `"evidence"` can also add them.
#' @param sizes String: `"auto"`, `"given"` or `"modelled"`. See Methods.
#'   The penalty is always `"modelled"`.
#' @param min_sightings Whole number: a candidate that is in fewer groups is
#'   never chosen. `NULL` means 3 for `"evidence"` and 1 for `"penalty"`.
#' @param crowds Logical: whether to look for crowds, and for hubs that are
#'   sometimes missed. `NULL` does so wherever sizes are given. With `FALSE` a
#'   hub is in every group that it forms, and a crowd passes for several hubs.
#' @param attendance Number from 0 to 1: the share of a party's groups that its
#'   most constant member must be in, to be its hub. Lower it if you often
#'   overlook animals: the data cannot tell such a hub from one of a crowd.
#' @param algorithm String, for `"penalty"` only. `"paper"` is the paper's
#'   Algorithm 1: it solves each `lambda` on its own, from 20 starts unless
#'   `control` or `start` says otherwise, and follows [set.seed()]. `"path"`
#'   drops the weakest hubs first and starts each `lambda` where the last ended,
#'   which is faster. Both end at local maxima, and seldom at the same.
#'
#' @section What a hub means:
#' A node's *lift* is how many times a party raises its odds of joining a group.
#' It is relative to the groups that have no hub (for a crowd, the other such
#' groups), and leaves out whatever the party raises for members and others
#' alike, as one of large groups does.
#' A node *follows* a hub, or is a member of a crowd, if its lift is at least 2.
#' A hub with no followers is alone unusually often, or keeps company that the
#' data cannot pin down.
#'
#' @section Which parties are sure:
#' The selection is repeated on six *subsamples*, each with half of the groups.
#' A party *recurs* in one if its hub is a hub there, or if some party there
#' shares half of the union of their members. It is *sure* if it recurs in five
#' of the six, has two members or more, and is real with a probability of 0.9.
#' Report only the sure ones. `tidy(fit, "parties")` lists all.
#'
#' It is harder to show who leads a party. Each hub's `role`, in `print()` and
#' in `tidy(fit, "rho")`, says how far the data go:
#' * `"sole"`: the party is sure, and this node alone leads it. It has two
#'   followers of probability 0.9, is in 95% of the party's groups, beats each
#'   other member as the hub, and is a hub in five of the six subsamples.
#' * `"joint"`: the party is sure, but the hub fails one of those tests, and
#'   `summary()` says which. Read it as a name for the party. A pair is never
#'   more, since either node explains it equally well. See `tidy(fit,
#'   "stand_ins")`.
#' * `"mutual"`: it is one of several friends who follow one another, and leads
#'   no more than they do. Where many are, [hub_ties()] is the better tool.
#' * `"unsure"`: the party is not sure.
#'
#' The paper's model gives no probabilities, and so no roles.
#'
#' A hub need not be who started the group (see [hub_initiators()]), or the
#' senior of a pair.
#'
#' @section Methods:
#' `"evidence"` keeps the parties that best explain the groups; there may be
#' none. The order of rows and columns does not matter. `"penalty"` is the
#' paper's method, which drops a hub that forms less than a share `lambda` of
#' the groups.
#'
#' AIC alone often finds hubs among independent nodes, so `algorithm = "path"`
#' charges the first hub at BIC's price.
#'
#' Both criteria charge each hub a parameter for every node. At BIC's price a
#' hub of few groups cannot repay that, so BIC often chooses none. The paper
#' avoided this by narrow grids of `lambda`: 0.045 to 0.065 for the passerines,
#' 0.025 to 0.045 for its synthetic bakery, and in its authors' script 0.008 to
#' 0.015 for the simulations.
#'
#' `sizes = "given"` takes each group's size as given. `"modelled"` is the
#' paper's model, which adds false hubs where sizes spread otherwise than it
#' expects. `"auto"` is `"given"`, but lets the paper's model pick the hubs
#' where it fits and names at most a third of the nodes; `print()` says when it
#' did. See `vignette("method")`.
#' @return A [hubfit]. Its `path` is a data frame with a row for each `lambda`,
#'   or each hub set that the search moved to: `n_hubs`, `hubs` (a list),
#'   `loglik`, `AIC`, `BIC`, `chosen`, and either `lambda` and `objective` or
#'   `evidence`, and `n_crowds`. With the penalty, `penalised` has `rho` and `A`
#'   at the chosen `lambda`; [coef()][hubs] has their refit without the penalty.
#' @seealso [hub_test()] asks whether there is anything at all, and
#'   [hub_check()] whether the model fits.
#' @examples
#' fit <- hub_select(bakery_sim)
#' fit
#' plot(fit, "path")
#'
#' hub_select(passerines_sim, 1:55, "penalty", lambda = c(0.05, 0.1, 0.2))$path
#' @export
hub_select <- function(x, candidates = NULL, method = c("evidence", "penalty"),
                       lambda = NULL, criterion = c("AIC", "BIC"), ...,
                       algorithm = c("path", "paper"),
                       sizes = c("auto", "given", "modelled"), crowds = NULL,
                       attendance = 0.8, min_sightings = NULL, start = NULL,
                       control = hub_control()) {
  args <- list(
    method = check_choice(method), sizes = check_choice(sizes), null = TRUE,
    symmetric = FALSE, control = check_control(control)
  )
  args$min_sightings <- check_count(
    min_sightings %||% if (args$method == "penalty") 1 else fewest_sightings,
    name = "min_sightings"
  )
  chosen <- check_choice(criterion)
  if (args$method == "penalty") {
    if (args$sizes == "given") {
      abort("argument", "The penalty has no form with `sizes = \"given\"`.")
    }
    args$sizes <- "modelled"
    args$criterion <- chosen
    args$algorithm <- check_choice(algorithm)
    args$lambda <- check_lambda(lambda)
  } else if (!is.null(lambda) || check_choice(algorithm) == "paper") {
    abort(
      "argument", if (is.null(lambda)) "`algorithm`" else "`lambda`",
      " belongs to `method = \"penalty\"`. Selection by evidence needs ",
      "neither."
    )
  } else if (length(criterion) == 1) {
    warn_unused("criterion", "selection by evidence")
  }
  args$crowds <- check_flag(crowds %||% sizes_given(args), "crowds")
  args$attendance <- check_number(attendance, 0, 1)
  if (!args$crowds && !missing(attendance)) {
    warn_unused("attendance", "a selection without crowds")
  }
  x <- groups_to_fit(x, args, ...)
  args$gregarious <- sizes_given(args) && is_gregarious(x)
  seen <- node_counts(x) > 0
  args$candidates <- x$nodes[
    sort(find_nodes(candidates %||% seen, x$nodes, "candidates"))
  ]
  args$start <- check_start(start, x, sizes_given(args))
  allowed <- intersect(args$candidates, x$nodes[seen])
  if (!is.null(start) &&
    !(has_null(args$start) && all(hubs(args$start) %in% allowed))) {
    abort(
      "start", "`start` must have a null component, and its hubs must be ",
      "candidates that appear in the data."
    )
  }
  note_likeness(x)
  with_stability(estimate(args, x))
}

check_lambda <- function(lambda) {
  if (is.null(lambda)) {
    return(NULL)
  }
  if (!is.numeric(lambda) || length(lambda) == 0 ||
    !all(is.finite(lambda) & lambda >= 0)) {
    bad_argument("lambda", "one or more finite numbers, each 0 or more")
  }
  sort(unique(as.double(lambda)))
}

# `offset` is what the log-likelihood of each step lacks, against the fit's.
new_path <- function(result, fit, columns, offset) {
  column <- function(name) vapply(result$path, `[[`, 0, name)
  x <- fit$data
  hubs <- lapply(result$path, function(step) x$nodes[sort(columns[step$hubs])])
  loglik <- replace(column("loglik") + offset, result$chosen, fit$loglik)
  df <- if (is_given(fit)) {
    replace(column("freedom") + fit$df - result$freedom, result$chosen, fit$df)
  } else {
    count_parameters(lengths(hubs), ncol(x), TRUE, FALSE)
  }
  penalty <- fit$method == "penalty"
  list2DF(c(
    if (penalty) list(lambda = column("lambda")),
    list(
      n_hubs = lengths(hubs), hubs = hubs, loglik = loglik,
      AIC = 2 * df - 2 * loglik, BIC = log(nrow(x)) * df - 2 * loglik
    ),
    stats::setNames(
      list(column("score")), if (penalty) "objective" else "evidence"
    ),
    list(chosen = seq_along(hubs) == result$chosen),
    if (fit$crowds) list(n_crowds = as.integer(column("crowds")))
  ))
}
