#' A fitted hub model
#'
#' [hub_fit()] and [hub_select()] return a `hubfit`. Read it with [hubs()],
#' [coef()][hubs], [predict()][predict.hubfit], [plot()][plot.hubfit],
#' [tidy()][tidy.hubfit] and the methods here.
#'
#' `print()` shows a table of parties, the sure ones first and then by weight.
#' `recurs` counts the subsamples that have the party again, and `role` says
#' what its hub is (see [hub_select()]). `attends` is a hub's share of its
#' party's groups, if any is below 95%. Beside each member is the share that it
#' joins, and its lift. `(no party)` stands for the groups that no hub or crowd
#' formed; in `coef()` and `confint()`, `(none)` has the crowds' groups too. If
#' nothing passes, the nearest misses are shown, each with the evidence that it
#' lacks.
#'
#' Under the paper's model, followers are the nodes furthest above their overall
#' frequency. `summary()` shows all hubs (100, past a million hubs x nodes), and
#' for the paper's model any condition of [hub_identifiable()] that it breaks.
#'
#' `logLik()` is the marginal log-likelihood at the returned parameters,
#' whatever the method, and ignores `labels`. Under the paper's model, [AIC()]
#' and [BIC()] count `n * (K + 1)` parameters for `K` hubs and `n` nodes, or
#' `n * K - 1` without a null component, less `K * (K - 1) / 2` if symmetric.
#'
#' Given sizes they count as for the lasso: one parameter for each party and one
#' for each of its members, beside those of the null model. They warn if fits
#' differ in their groups or focals, since such likelihoods cannot be compared.
#'
#' `fitted()` is each group's most probable hub, as from `predict()`. `update()`
#' fits again with some arguments changed, and keeps the rest. Given a new `x`,
#' vectors of strata, times or labels follow the groups' names; if the rows
#' cannot be matched, it asks for them again.
#'
#' @param x,object A `hubfit`.
#' @param n Whole number of hubs and crowds to print; `NULL` fills one screen.
#' @param ... For `update()`, named arguments of the function that made the fit,
#'   `x` among them. For `AIC()` and `BIC()`, more fits. Otherwise ignored.
#' @param k Number: the charge for each parameter.
#' @return A `hubfit` is a plain list. Among its entries:
#'   * `method`, `sizes`, `converged` and `iterations`.
#'   * `objective`: what the method maximised. That is the log-likelihood (given
#'     any labels), the profile log-likelihood or the evidence. `trace` holds
#'     its course over the winning run, and ends at it. Given sizes, the
#'     evidence is that of the members alone.
#'   * `prior`: the fitted priors. Given sizes, a matrix of each log `lift`, its
#'     `spread` and its `weight`. Under the paper's model, Beta priors whose
#'     means have `logit(mean) = intercept + slope * logit(frequency)`.
#'   * `repeats`: with `time`, the share of groups that repeat another.
#'   * `path`, `penalised` and `candidates`: see [hub_select()].
#'   * `data`: the groups.
#' @examples
#' fit <- hub_select(bakery_sim)
#' summary(fit)
#' BIC(fit)
#' @name hubfit
NULL

# A fit given sizes keeps a dense A only up to this many entries.
largest_kept <- 1e6

# `args` holds the checked arguments of hub_fit() or hub_select().
new_hubfit <- function(result, args, x, frame) {
  survey <- x$survey
  x$survey <- NULL
  fit <- c(
    list(format = current_format), fitted_parameters(result, x, frame$columns),
    list(
      method = args$method, sizes = args$sizes, symmetric = args$symmetric,
      loglik = result$objective, objective = result$objective,
      trace = result$trace, iterations = result$iterations,
      converged = result$converged, prior = NULL, path = NULL,
      candidates = args$candidates, min_sightings = args$min_sightings,
      criterion = args$criterion, lambda = args$lambda,
      labels = args$labels, searched_labels = NULL,
      start = args$start, survey = survey, control = args$control, data = x,
      crowds = args$crowds, attendance = args$attendance,
      gregarious = args$gregarious, algorithm = args$algorithm
    )
  )
  class(fit) <- "hubfit"
  # The core's log-likelihoods leave out nodes never seen, and given sizes.
  if (is_given(fit)) {
    data <- given_data(fit, without_focals(fitted_groups(fit)))
    scored <- score_given(data, fit$given, control = fit$control)
    fit <- finish_given(fit, result, scored)
    offset <- fit$loglik - sum(scored$loglik)
  } else {
    offset <- as.double(nrow(x)) * (ncol(x) - ncol(frame$x)) *
      log1p(-unseen_chance(x))
    if (!args$method %in% c("em", "penalty") || !is.null(args$labels)) {
      fit$loglik <- sum(evaluate_model(fit, x, control = args$control)$loglik)
    }
    if (!is.null(result$penalised)) {
      fit$penalised <- fitted_parameters(result$penalised, x, frame$columns)
    }
    fit["prior"] <- list(name_prior(result$prior, fit))
    if (!is.null(result$labels)) {
      fit$searched_labels <- component_factor(result$labels, fit)
    }
  }
  if (length(result$path) > 0) {
    fit$path <- new_path(result, fit, frame$columns, offset)
  }
  fit
}

# `rho` and `A` in the order of x, from a result on some of its columns.
fitted_parameters <- function(result, x, columns) {
  if (!is.null(result$given)) {
    return(given_parameters(result, x, columns))
  }
  position <- c(0L, columns)[result$hubs + 1L]
  rows <- order(position)
  components <- c(no_hub, x$nodes)[position[rows] + 1L]
  A <- result$A
  if (!identical(columns, seq_len(ncol(x)))) {
    A <- matrix(unseen_chance(x), length(rows), ncol(x))
    A[, columns] <- result$A[rows, ]
  }
  dimnames(A) <- list(components, x$nodes)
  list(rho = stats::setNames(result$rho[rows], components), A = A)
}

given_parameters <- function(result, x, columns) {
  components <- c(no_hub, x$nodes[result_hubs(result, columns)])
  model <- list(
    rho = stats::setNames(numeric(length(components)), components), A = NULL,
    nodes = x$nodes,
    given = c(result$given, list(
      columns = columns, unseen = unseen_chance(x),
      mean_size = length(x$members) / nrow(x),
      parties = new_parties(result, x$nodes[columns])
    ))
  )
  model$rho[] <- sum_by(result$rho, hub_classes(model), length(components))
  if (as.double(length(components)) * ncol(x) <= largest_kept) {
    model$A <- given_table(model, seq_along(components), seq_len(ncol(x)))
  }
  model
}

finish_given <- function(fit, result, scored) {
  sizes <- group_sizes(without_focals(fitted_groups(fit)))
  strangers <- count_present(fit$survey, unseen_nodes(fit))
  fit$loglik <- sum(
    scored$loglik + scored$log_size +
      log_strangers(fit$given, sizes, 0, strangers)
  )
  # The sizes' own distribution, and both ends of each window that was fitted.
  fit$df <- result$freedom + length(unique(sizes)) - 1 +
    2 * isTRUE(fit$survey$seen) * length(fit$given$columns)
  # Labels rule out the fit with no hub, against which the evidence is reckoned.
  fit$evidence <- if (is.null(fit$labels)) result$gain else NA_real_
  if (isTRUE(fit$survey$has_times)) fit$repeats <- mean(scored$repeated)
  fit$consulted <- result$consulted
  fit$given$selected <- is_selection(fit)
  lift <- result$prior$lift
  fit$prior <- cbind(
    lift = c(lift, 0), spread = c(rep(result$prior$spread, length(lift)), 0),
    weight = result$prior$weight
  )
  fit$stand_ins <- new_stand_ins(result, fit)
  fit$misses <- new_misses(result$misses, fit$nodes[fit$given$columns])
  fit
}

name_prior <- function(prior, model) {
  if (length(prior) == 0) {
    return(NULL)
  }
  dimnames(prior) <- list(
    c(no_hub, "hubs"), c("intercept", "slope", "strength")
  )
  prior[c(has_null(model), length(hubs(model)) > 0), , drop = FALSE]
}

check_fit <- function(fit, name = deparse(substitute(fit))) {
  check_format(check_class(fit, "hubfit", "hub_fit() or hub_select()", name))
}

count_parameters <- function(n_hubs, n_nodes, null, symmetric) {
  n_nodes * (as.double(n_hubs) + null) - (!null) - symmetric * choose(n_hubs, 2)
}

#' @rdname hubfit
#' @importFrom stats logLik
#' @export
logLik.hubfit <- function(object, ...) {
  df <- object[["df"]] %||% count_parameters(
    length(hubs(object)), ncol(object$data), has_null(object), object$symmetric
  )
  structure(object$loglik, df = df, nobs = nobs(object), class = "logLik")
}

#' @rdname hubfit
#' @importFrom stats AIC
#' @export
AIC.hubfit <- function(object, ..., k = 2) {
  warn_incomparable(list(object, ...))
  NextMethod()
}

#' @rdname hubfit
#' @importFrom stats BIC
#' @export
BIC.hubfit <- function(object, ...) {
  warn_incomparable(list(object, ...))
  NextMethod()
}

# A focal is in its record by design, so the likelihood is that of the groups
# without their focals. stats::AIC() itself warns of other numbers of groups.
warn_incomparable <- function(fits) {
  fits <- lapply(Filter(function(fit) inherits(fit, "hubfit"), fits), check_fit)
  if (length(fits) < 2 || length(unique(lapply(fits, nobs))) > 1) {
    return()
  }
  modelled <- lapply(fits, function(fit) {
    x <- without_focals(fitted_groups(fit))
    list(sort(group_sizes(x)), sort(x$nodes[x$members], method = "radix"))
  })
  if (length(unique(modelled)) > 1) {
    warn(
      "data", "The fits differ in their groups or in their focals, so their ",
      "likelihoods cannot be compared."
    )
  }
}

#' @rdname hubfit
#' @importFrom stats nobs
#' @export
nobs.hubfit <- function(object, ...) nrow(object$data)

#' @rdname hubfit
#' @importFrom stats fitted
#' @export
fitted.hubfit <- function(object, ...) stats::predict(object)
