#' Read and draw the effects on pairs
#'
#' `print()` says each effect in words, and `plot()` draws the rate ratios with
#' their intervals. The others work as they do for [lm()].
#'
#' @param x,object The result of [hub_effects()].
#' @param parm Character or numeric vector: the terms. Left out, all.
#' @param level,conf.level Number between 0 and 1.
#' @param conf.int Logical: whether to add `conf.low` and `conf.high`.
#' @param exponentiate Logical: whether the estimates and intervals are to be
#'   rate ratios, and not their logs.
#' @inheritParams plot.hubfit
#' @param ... For the plots, as in [plot.hubfit()]. Otherwise ignored.
#' @return `tidy()` has a row for each `term`, with its `estimate`, `std.error`,
#'   t `statistic` and `p.value`. The degrees of freedom are one less than the
#'   number of nodes on which that term rests, each counted by its share.
#'   `glance()` has the numbers of `nodes`, of `pairs` that were used, and of
#'   those `lacking` a value. Pairs that could never meet are in neither.
#' @examples
#' x <- bakery_sim
#' node_info(x) <- data.frame(node = colnames(x), type = bakery_items$type)
#' effects <- hub_effects(x, together ~ same(type))
#' exp(confint(effects))
#' plot(effects)
#' @name hub_effects-methods
NULL

#' @rdname hub_effects-methods
#' @export
print.hub_effects <- function(x, ...) {
  effects_heading(x)
  table <- tidy(x, conf.int = TRUE, exponentiate = TRUE)
  for (i in seq_len(nrow(table))) {
    ratio <- ratio_text(
      unlist(table[i, c("estimate", "conf.low", "conf.high")])
    )
    p <- table$p.value[i]
    writeLines("")
    say(
      x$phrases[[i]][1], " together ", ratio[1], " times as often",
      x$phrases[[i]][2], " (95% interval ", ratio[2], " to ", ratio[3], "; p ",
      if (p < 0.001) "< 0.001" else paste("=", decimals(p, 3)), ")."
    )
  }
  if (nrow(table) > 1) {
    writeLines("")
    say(
      "Each holds the other terms fixed",
      if (any(grepl(":", table$term, fixed = TRUE))) {
        ", and those that it interacts with at 0 or their first level"
      }, "."
    )
  }
  invisible(x)
}

effects_heading <- function(x) {
  say(
    "<hub_effects> ", counted(x$pairs, "pair"), " among ",
    counted(x$nodes, "node"), ", from ", counted(x$groups, "group")
  )
  if (x$lacking > 0) {
    say("Left out for lack of a value: ", counted(x$lacking, "pair"), ".")
  }
  if (!is.null(x$repeats)) {
    say("Left out as possible repeats: ", counted(x$repeats, "group"), ".")
  }
}

# Enough digits to show how a ratio differs from 1.
ratio_text <- function(ratios) {
  digits <- min(6, max(2, 1 - floor(log10(max(abs(log(ratios)), 1e-9)))))
  text <- formatC(
    ratios,
    digits = digits, format = "fg", big.mark = ",", flag = "#"
  )
  sub("[.]$", "", trimws(text))
}

#' @rdname hub_effects-methods
#' @export
summary.hub_effects <- function(object, ...) {
  table <- tidy(object)
  object$coefficients <- matrix(
    unlist(table[-1]), nrow(table),
    dimnames = list(
      table$term, c("Estimate", "Std. Error", "t value", "Pr(>|t|)")
    )
  )
  structure(unclass(object), class = "summary_hub_effects")
}

#' @export
print.summary_hub_effects <- function(x, ...) {
  effects_heading(x)
  writeLines(c("", "Logs of rate ratios:"))
  stats::printCoefmat(x$coefficients)
  invisible(x)
}

#' @rdname hub_effects-methods
#' @importFrom stats vcov
#' @export
vcov.hub_effects <- function(object, ...) object$vcov

#' @rdname hub_effects-methods
#' @export
nobs.hub_effects <- function(object, ...) object$pairs

#' @rdname hub_effects-methods
#' @export
confint.hub_effects <- function(object, parm, level = 0.95, ...) {
  tails <- (1 + c(-1, 1) * check_number(level, 0, 1)) / 2
  ends <- object$coefficients + sqrt(diag(object$vcov)) *
    outer(object$df, tails, function(df, p) stats::qt(p, df))
  colnames(ends) <- paste(format(100 * tails, trim = TRUE, digits = 3), "%")
  if (missing(parm)) {
    return(ends)
  }
  ends[pick(parm, nrow(ends), rownames(ends), "term"), , drop = FALSE]
}

#' @rdname hub_effects-methods
#' @export
tidy.hub_effects <- function(x, conf.int = FALSE, conf.level = 0.95,
                             exponentiate = FALSE, ...) {
  shown <- if (check_flag(exponentiate)) exp else identity
  error <- sqrt(diag(x$vcov))
  statistic <- x$coefficients / error
  table <- data.frame(
    term = names(x$coefficients), estimate = shown(x$coefficients),
    std.error = error, statistic = statistic,
    p.value = 2 * stats::pt(-abs(statistic), x$df), row.names = NULL
  )
  if (check_flag(conf.int)) {
    ends <- unname(shown(stats::confint(x, level = conf.level)))
    table[c("conf.low", "conf.high")] <- list(ends[, 1], ends[, 2])
  }
  table
}

#' @rdname hub_effects-methods
#' @export
glance.hub_effects <- function(x, ...) {
  data.frame(nodes = x$nodes, pairs = x$pairs, lacking = x$lacking)
}

#' @rdname hub_effects-methods
#' @export
plot.hub_effects <- function(x, main = NULL, ...) {
  draw_view(effects_view(x), main, list(...))
  invisible(x)
}

#' @rdname hub_effects-methods
#' @exportS3Method ggplot2::autoplot
autoplot.hub_effects <- function(object, main = NULL, ...) {
  ggplot_view(effects_view(object), main, ...)
}

effects_view <- function(x) {
  # A log axis has no place for an end that has run to 0 or to infinity.
  ends <- exp(pmin(pmax(stats::confint(x), -50), 50))
  list(
    kind = "intervals", values = exp(x$coefficients), ends = ends,
    xlim = range(1, ends), xlab = "Times as often together, with 95% interval"
  )
}
