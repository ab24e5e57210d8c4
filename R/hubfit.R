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
#' `print()` shows the heaviest hubs, each with its followers and their chances
#' of joining it. Given sizes, those are the nodes that more likely follow than
#' not, and a `?` marks a hub whose probability of being its party's leader is
#' below 0.9. Under the paper's model they are the nodes furthest above their
#' overall frequency. `summary()` shows all hubs, and any condition of
#' [hub_identifiable()] that the fit breaks. Past a million hubs x nodes it
#' shows 100 hubs, and no conditions.
#'
#' `fitted()` is each group's most probable hub, as from `predict()`. `update()`
#' fits again with some arguments changed.
#'
#' @param x,object A `hubfit`.
#' @param ... For `update()`, named arguments of the function that made the fit,
#'   `x` among them. Otherwise ignored.
#' @return A `hubfit` is a plain list. Among its entries:
#'   * `method`, `sizes`, `converged` and `iterations`.
#'   * `objective`: what the method maximised. That is the log-likelihood (given
#'     any labels), the profile log-likelihood or the evidence. `trace` holds
#'     its course over the winning run, and ends at it. Given sizes, the
#'     evidence is that of the members alone.
#'   * `prior`: the fitted priors. Given sizes, a matrix of each log `lift`, its
#'     `spread` and its `weight`. Under the paper's model, Beta priors whose
#'     means have `logit(mean) = intercept + slope * logit(frequency)`.
#'   * `repeats`: with `time`, the share of groups that carry on from another.
#'   * `path` and `candidates`: see [hub_select()].
#'   * `data`: the groups.
#' @examples
#' fit <- hub_select(bakery_sim)
#' summary(fit)
#' BIC(fit)
#' @name hubfit
NULL

# A fit given sizes keeps a dense A only up to this many entries.
largest_kept <- 1e6

# `task` holds the checked arguments of hub_fit() or hub_select().
new_hubfit <- function(result, task, x, frame) {
  fit <- c(
    list(format = current_format), fitted_parameters(result, x, frame$columns),
    list(
      method = task$method, sizes = task$sizes, symmetric = task$symmetric,
      loglik = result$objective, objective = result$objective,
      trace = result$trace, iterations = result$iterations,
      converged = result$converged, prior = NULL, path = NULL,
      candidates = task$candidates, min_sightings = task$min_sightings,
      criterion = task$criterion, lambda = task$lambda,
      labels = task$labels, searched_labels = NULL,
      start = task$start, design = task$design, control = task$control, data = x
    )
  )
  class(fit) <- "hubfit"
  # The core's log-likelihoods leave out nodes never seen, and given sizes.
  if (is_given(fit)) {
    scored <- score_own_groups(fit, frame)
    fit <- finish_given(fit, result, frame$columns, scored)
    offset <- fit$loglik - sum(scored$loglik)
  } else {
    offset <- as.double(nrow(x)) * (ncol(x) - ncol(frame$x)) *
      log1p(-unseen_chance(x))
    if (!task$method %in% c("em", "penalty") || !is.null(task$labels)) {
      fit$loglik <- sum(evaluate_model(fit, x, control = task$control)$loglik)
    }
    fit["prior"] <- list(name_prior(result$prior, fit))
    if (!is.null(result$labels)) {
      fit$searched_labels <- component_factor(result$labels, fit)
    }
  }
  if (length(result$path) > 0) {
    fit$path <- new_path(
      result, task$method, x, frame$columns, offset, fit$loglik
    )
  }
  fit
}

# `rho` and `A` in the order of x, from a result on some of its columns.
fitted_parameters <- function(result, x, columns) {
  position <- c(0L, columns)[result$hubs + 1L]
  rows <- order(position)
  components <- c(no_hub, x$nodes)[position[rows] + 1L]
  model <- list(rho = stats::setNames(result$rho[rows], components), A = NULL)
  if (is.null(result$given)) {
    model$A <- result$A
    if (!identical(columns, seq_len(ncol(x)))) {
      model$A <- matrix(unseen_chance(x), length(rows), ncol(x))
      model$A[, columns] <- result$A[rows, ]
    }
    dimnames(model$A) <- list(components, x$nodes)
    return(model)
  }
  model$nodes <- x$nodes
  model$given <- c(result$given, list(columns = columns))
  model$given$unseen <- unseen_chance(x)
  model$given$mean_size <- length(x$members) / nrow(x)
  if (as.double(length(rows)) * ncol(x) <= largest_kept) {
    model$A <- given_table(model, "joins", seq_along(rows), seq_len(ncol(x)))
  }
  model
}

score_own_groups <- function(fit, frame) {
  data <- replace(frame$data, "labels", list(integer()))
  score_given(data, fit$given, control = fit$control)
}

finish_given <- function(fit, result, columns, scored) {
  strangers <- count_present(fit$design, unseen_nodes(fit))
  fit$loglik <- sum(
    scored$loglik + scored$log_size +
      log_strangers(fit$given, group_sizes(fit$data), 0, strangers)
  )
  if (isTRUE(fit$design$repeats)) fit$repeats <- mean(scored$carried)
  fit$consulted <- result$consulted
  lift <- result$prior$lift
  fit$prior <- cbind(
    lift = c(lift, 0), spread = c(rep(result$prior$spread, length(lift)), 0),
    weight = result$prior$weight
  )
  party <- lapply(result$stand_ins[c("hub", "node")], function(j) columns[j])
  rows <- order(party$hub, -result$stand_ins$probability)
  fit$stand_ins <- data.frame(
    hub = fit$nodes[party$hub[rows]], node = fit$nodes[party$node[rows]],
    probability = result$stand_ins$probability[rows]
  )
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
  df <- count_parameters(
    length(hubs(object)), ncol(object$data), has_null(object), object$symmetric
  )
  structure(object$loglik, df = df, nobs = nobs(object), class = "logLik")
}

#' @rdname hubfit
#' @importFrom stats nobs
#' @export
nobs.hubfit <- function(object, ...) nrow(object$data)

#' @rdname hubfit
#' @importFrom stats fitted
#' @export
fitted.hubfit <- function(object, ...) stats::predict(object)
