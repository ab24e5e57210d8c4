#' Intervals around a fit
#'
#' `confint()` resamples the groups, following [set.seed()], and gives
#' percentile intervals. They take the hubs and crowds as given. Each is
#' widened, where need be, to the Jeffreys interval for the expected counts:
#' resampling alone would call a node that never joined a hub certain never to
#' join it.
#'
#' `plot()` shows how often each node was chosen (along `lambda` under the
#' penalty), or the intervals for the weights.
#'
#' @param object,x The result of [hub_bootstrap()], or for `confint()` a fit.
#' @param times Whole number of resamples.
#' @param parm Character vector of `"rho"`, `"A"` or single entries such as
#'   `"A[ann, bob]"`, or a numeric vector of their rows. For a fit given sizes,
#'   also `"attendance"` (each hub's), `"weight"` (each crowd's) and `"crowds"`
#'   (the share of each crowd's groups that hold each node).
#' @param level Number between 0 and 1.
#' @param main String: the title of the plot.
#' @param ... For `plot()` and `autoplot()`, as in [plot.hubfit()]. For a fit,
#'   named arguments of [hub_control()].
#' @return `confint()` returns a matrix with the lower and upper ends as
#'   columns. Its rows are the weights, named `rho[hub]`, and then `A` row by
#'   row, named `A[hub, node]`.
#' @examples
#' set.seed(1)
#' fit <- hub_fit(hub_sample(hub_design(3, 30), 300), 1:3)
#' confint(fit, c("rho", "A[v1, v4]"), times = 50)
#' plot(hub_bootstrap(fit, times = 50))
#' @importFrom stats confint
#' @export
confint.hub_bootstrap <- function(object, parm = c("rho", "A"), level = 0.95,
                                  ...) {
  check_no_dots(...)
  object <- check_format(object)
  check_level(level)
  if (is.null(object[["rho"]])) {
    abort(
      "argument", "The hubs of a selection change between replicates, so it ",
      "has no intervals. Use confint() on the fit: it holds the hubs fixed, ",
      "as hub_fit() does."
    )
  }
  probs <- (1 + c(-1, 1) * level) / 2
  asked <- if (is.character(parm)) sub("[[].*", "", parm) else c("rho", "A")
  ends <- do.call(rbind, c(
    list(matrix(0, 0, 2)),
    lapply(intersect(parameter_kinds, asked), kind_intervals, object, probs)
  ))
  colnames(ends) <- paste(
    format(100 * probs, trim = TRUE, scientific = FALSE, digits = 3), "%"
  )
  ends[find_parameters(parm, rownames(ends)), , drop = FALSE]
}

parameter_kinds <- c("rho", "A", "attendance", "weight", "crowds")

entry_names <- function(kind, ...) {
  sprintf("%s[%s]", kind, paste(..., sep = ", "))
}

kind_intervals <- function(kind, boot, probs) {
  model <- boot$model
  draws <- boot[[kind]]
  if (is.null(draws)) {
    return(NULL)
  }
  groups <- boot$n_groups * party_weights(model)
  groups[names(model$rho)] <- boot$n_groups * model$rho
  if (kind %in% c("A", "crowds")) {
    table <- switch(kind,
      A = dense_entries(model),
      crowds = party_table(model, crowd_names(model))
    )
    ends <- do.call(rbind, lapply(rownames(table), function(k) {
      intervals(
        matrix(draws[, k, ], boot$times), table[k, ], groups[[k]], probs
      )
    }))
    ends[c(t(own_entries(table))), ] <- 1
    rownames(ends) <- entry_names(
      kind, rep(rownames(table), each = ncol(table)), colnames(table)
    )
    return(ends)
  }
  names <- if (kind == "attendance") hubs(model) else colnames(draws)
  ends <- if (kind == "attendance") {
    estimate <- hub_attendance(model)[-1]
    intervals(draws[, -1, drop = FALSE], estimate, groups[names], probs)
  } else {
    intervals(draws, groups[names] / boot$n_groups, boot$n_groups, probs)
  }
  `rownames<-`(ends, entry_names(kind, names))
}

check_level <- function(level) {
  if (!is_number(level) || level <= 0 || level >= 1) {
    bad_argument("level", "a number between 0 and 1")
  }
}

#' @rdname confint.hub_bootstrap
#' @export
confint.hubfit <- function(object, parm = c("rho", "A"), level = 0.95, ...,
                           times = 200) {
  fit <- check_fit(object)
  check_level(level)
  control <- change_control(fit$control, starts = NULL)
  control <- change_control(control, ...)
  boot <- resample(fit, args_of(fit, "held"), times, control)
  stats::confint(boot, parm, level)
}

#' A bootstrap as a data frame
#'
#' @param x The result of [hub_bootstrap()].
#' @param parameter String: `"crowds"`, or for a fixed hub set `"A"` or `"rho"`.
#' @param conf.level Number between 0 and 1.
#' @param row.names,optional Ignored.
#' @param ... For `as.data.frame()`, the arguments of `tidy()`. Otherwise
#'   ignored.
#' @return For a selection, a row for each candidate `node`, the most often
#'   chosen first, with its `frequency` and whether it is a `hub` of the fit.
#'   For a fixed hub set, a row for each `hub` and `node` (for `"rho"`, each
#'   `hub`), with its `estimate`, `std.error`, `conf.low` and `conf.high`.
#'   For `"crowds"`, a row for each `crowd` with its `weight`, and the
#'   `frequency` with which it was found again or the weight's interval.
#' @examples
#' set.seed(1)
#' head(tidy(hub_bootstrap(hub_select(bakery_sim), times = 5)))
#' @export
tidy.hub_bootstrap <- function(x, parameter = c("A", "rho", "crowds"), ...,
                               conf.level = 0.95) {
  model <- check_format(x)$model
  parameter <- check_choice(parameter)
  crowds <- crowd_names(model)
  table <- if (parameter == "crowds") {
    data.frame(crowd = crowds, weight = unname(party_weights(model)[crowds]))
  } else if (!is.null(x$frequency)) {
    share <- x$frequency[order(-x$frequency)]
    return(data.frame(
      node = names(share), frequency = unname(share),
      hub = names(share) %in% hubs(model)
    ))
  } else if (parameter == "A") {
    entries <- entries_of(model, all = TRUE)
    data.frame(
      hub = names(model$rho)[entries$k], node = model_nodes(model)[entries$j],
      estimate = entries$estimate
    )
  } else {
    data.frame(hub = names(model$rho), estimate = unname(model$rho))
  }
  if (!is.null(x$frequency)) {
    return(cbind(table, frequency = as.double(x$crowd_frequency)))
  }
  if (parameter == "crowds") parameter <- "weight"
  draws <- if (parameter == "A") aperm(x$A, c(1, 3, 2)) else x[[parameter]]
  draws <- matrix(as.double(draws), x$times)
  table$std.error <- vapply(asplit(draws, 2), stats::sd, 0, na.rm = TRUE)
  with_interval(table, stats::confint(x, parameter, conf.level))
}

with_interval <- function(table, ends) {
  cbind(table, conf.low = unname(ends[, 1]), conf.high = unname(ends[, 2]))
}

#' @rdname tidy.hub_bootstrap
#' @export
as.data.frame.hub_bootstrap <- function(x, row.names = NULL, optional = FALSE,
                                        ...) {
  tidy(x, ...)
}

intervals <- function(draws, estimate, size, probs) {
  percentile <- column_quantiles(draws, probs)
  jeffreys <- function(p) {
    stats::qbeta(p, size * estimate + 0.5, size * (1 - estimate) + 0.5)
  }
  cbind(
    pmin(percentile[1, ], jeffreys(probs[1]), estimate, na.rm = TRUE),
    pmax(percentile[2, ], jeffreys(probs[2]), estimate, na.rm = TRUE)
  )
}

# quantile() of each column without its NAs, by one sort of all the draws.
column_quantiles <- function(draws, probs) {
  sorted <- draws[order(col(draws), draws)]
  n <- colSums(!is.na(draws))
  before <- (seq_along(n) - 1) * nrow(draws)
  do.call(rbind, lapply(probs, function(p) {
    at <- 1 + pmax(n - 1, 0) * p
    low <- sorted[before + floor(at)]
    unname(low + at %% 1 * (sorted[before + ceiling(at)] - low))
  }))
}

find_parameters <- function(parm, names) {
  if (!is.character(parm)) {
    return(pick(parm, length(names), names, "parameter"))
  }
  tight <- function(name) gsub("\\s*([],[])\\s*", "\\1", name)
  as.integer(unlist(lapply(parm, function(name) {
    if (name %in% parameter_kinds) {
      return(which(startsWith(as.character(names), paste0(name, "["))))
    }
    if (!name %in% names) name <- c(names[tight(names) == tight(name)], name)[1]
    pick(name, length(names), names, "parameter")
  })))
}
