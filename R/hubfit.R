#' A fitted hub model
#'
#' [hub_fit()] and [hub_select()] return a `hubfit`. Read it with [hubs()],
#' [coef()][hubs], [predict()][predict.hubfit], [plot()][plot.hubfit],
#' [tidy()][tidy.hubfit] and the methods here.
#'
#' `logLik()` is the marginal log-likelihood at the returned parameters,
#' whatever the method, and ignores `labels`. With `K` hubs and `n` nodes it
#' counts `n * (K + 1)` parameters with a null component and `n * K - 1`
#' without, less `K * (K - 1) / 2` if symmetric. [AIC()] and [BIC()] use it.
#'
#' `print()` shows the heaviest hubs, each with the followers whose chance of
#' joining it lies furthest above their overall frequency. `summary()` shows all
#' hubs, and any condition of [hub_identifiable()] that the fit breaks.
#'
#' @param x,object A `hubfit`.
#' @param ... Ignored.
#' @return A `hubfit` is a plain list. Among its entries:
#'   * `method`, `converged` and `iterations`.
#'   * `objective`: what the method maximised. That is the log-likelihood (given
#'     any labels), the profile log-likelihood or the evidence. `trace` holds
#'     its course over the winning run.
#'   * `prior`: for shrinkage and evidence, the fitted priors. Their means have
#'     `logit(mean) = intercept + slope * logit(frequency)`.
#'   * `path` and `candidates`: see [hub_select()].
#'   * `data`: the groups.
#' @examples
#' fit <- hub_select(passerines_sim)
#' summary(fit)
#' BIC(fit)
#' @name hubfit
NULL

# `task` holds the checked arguments of hub_fit() or hub_select().
new_hubfit <- function(result, task, x) {
  components <- c(no_hub, x$nodes)[result$hubs + 1L]
  model <- new_model(result$rho, result$A, components, x$nodes)
  loglik <- result$objective
  if (!task$method %in% c("em", "penalty") || !is.null(task$labels)) {
    loglik <- sum(evaluate_model(model, x, control = task$control)$loglik)
  }
  structure(
    list(
      format = current_format, rho = model$rho, A = model$A,
      method = task$method, symmetric = task$symmetric, loglik = loglik,
      objective = result$objective, trace = result$trace,
      iterations = result$iterations, converged = result$converged,
      prior = name_prior(result$prior, model),
      path = if (length(result$path) > 0) new_path(result, task$method, x),
      candidates = task$candidates, criterion = task$criterion,
      labels = task$labels,
      searched_labels = if (!is.null(result$labels)) {
        component_factor(result$labels, model)
      },
      start = task$start, control = task$control, data = x
    ),
    class = "hubfit"
  )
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
  df <- count_parameters(
    length(hubs(object)), ncol(object$A), has_null(object), object$symmetric
  )
  structure(object$loglik, df = df, nobs = nobs(object), class = "logLik")
}

#' @rdname hubfit
#' @importFrom stats nobs
#' @export
nobs.hubfit <- function(object, ...) nrow(object$data)
