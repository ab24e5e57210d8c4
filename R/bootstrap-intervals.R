#' Intervals and summaries of a bootstrap
#'
#' `confint()` gives percentile intervals for a fixed hub set. Each is widened,
#' where need be, to the Jeffreys interval for the expected counts: resampling
#' alone would call a node that never joined a hub certain never to join it.
#' The intervals take the hub set as given.
#'
#' `plot()` shows how often each node was chosen (along `lambda` under the
#' penalty), or the intervals for the weights.
#'
#' @param object,x The result of [hub_bootstrap()].
#' @param parm Character vector of `"rho"`, `"A"` or single entries such as
#'   `"A[ann, bob]"`, or a numeric vector of rows. The default is all.
#' @param level Number between 0 and 1.
#' @param main String: the title of the plot.
#' @param ... Must be empty for `confint()` and `plot()`.
#' @return `confint()` returns a matrix with the lower and upper ends as
#'   columns. Its rows are the weights, named `rho[hub]`, and then `A` row by
#'   row, named `A[hub, node]`.
#' @examples
#' set.seed(1)
#' groups <- hub_sample(hub_design(3, 30), 300)
#' boot <- hub_bootstrap(hub_fit(groups, 1:3), times = 50)
#' confint(boot, c("rho", "A[v1, v4]"))
#' plot(boot)
#' @importFrom stats confint
#' @export
confint.hub_bootstrap <- function(object, parm = c("rho", "A"), level = 0.95,
                                  ...) {
  check_no_dots(...)
  check_format(object)
  if (!is_number(level) || level <= 0 || level >= 1) {
    bad_argument("level", "a number between 0 and 1")
  }
  if (is.null(object[["rho"]])) {
    abort(
      "argument", "The hubs of a selection change between replicates, so it ",
      "has no intervals. Bootstrap hub_fit(x, hubs(fit), method = ",
      "\"shrinkage\") instead."
    )
  }
  model <- object$model
  probs <- (1 + c(-1, 1) * level) / 2
  ends <- intervals(object$rho, model$rho, object$n_groups, probs)
  rownames(ends) <- paste0("rho[", names(model$rho), "]")
  if (!identical(parm, "rho")) {
    ends <- rbind(ends, entry_intervals(object, probs))
  }
  colnames(ends) <- paste(format(100 * probs, trim = TRUE, digits = 3), "%")
  ends[find_parameters(parm, rownames(ends)), , drop = FALSE]
}

intervals <- function(draws, estimate, size, probs) {
  percentile <- apply(draws, 2, stats::quantile, probs, TRUE, names = FALSE)
  jeffreys <- function(p) {
    stats::qbeta(p, size * estimate + 0.5, size * (1 - estimate) + 0.5)
  }
  cbind(
    pmin(percentile[1, ], jeffreys(probs[1]), estimate, na.rm = TRUE),
    pmax(percentile[2, ], jeffreys(probs[2]), estimate, na.rm = TRUE)
  )
}

entry_intervals <- function(boot, probs) {
  A <- boot$model$A
  ends <- do.call(rbind, lapply(seq_len(nrow(A)), function(k) {
    size <- boot$n_groups * boot$model$rho[[k]]
    intervals(matrix(boot$A[, k, ], boot$times), A[k, ], size, probs)
  }))
  ends[as.vector(t(own_entries(A))), ] <- 1
  rownames(ends) <- paste0(
    "A[", rep(rownames(A), each = ncol(A)), ", ", colnames(A), "]"
  )
  ends
}

find_parameters <- function(parm, names) {
  if (!is.character(parm)) {
    return(pick(parm, length(names), names, "parameter"))
  }
  unlist(lapply(parm, function(name) {
    if (name %in% c("rho", "A")) {
      return(which(startsWith(names, paste0(name, "["))))
    }
    pick(name, length(names), names, "parameter")
  }))
}
