#' Read and draw the effects
#'
#' `print()` says each effect in words, and `plot()` draws them with their
#' intervals. `anova()` and `drop1()` both give a Wald test of each whole term,
#' given all the others. They leave out a term that is part of an interaction,
#' since its test would depend on where another term has its zero. `fitted()`
#' and `residuals()` are for effects on nodes. The others work as they do for
#' [lm()].
#'
#' @param x,object The result of [hub_effects()].
#' @param parm Character or numeric vector: the terms. Left out, all.
#' @param scope A formula or character vector: the terms to test. Left out, all.
#' @param level,conf.level Number between 0 and 1.
#' @param conf.int Logical: whether to add `conf.low` and `conf.high`.
#' @param exponentiate Logical: whether the estimates and intervals are to be
#'   rate ratios, and not their logs. For effects on pairs only.
#' @inheritParams plot.hubfit
#' @param ... For the plots, as in [plot.hubfit()]. Otherwise ignored.
#' @return `tidy()` has a row for each `term`, with its `estimate`, `std.error`,
#'   t `statistic` and `p.value`. The degrees of freedom are one less than the
#'   number of nodes on which that term rests, each counted by its share.
#'   `glance()` has the numbers of `nodes`, of `pairs` that were used, and of
#'   those `lacking` a value. Pairs that could never meet are in neither.
#'   For effects on nodes, `pairs` is `NA`, `lacking` counts nodes, and the
#'   degrees of freedom are Satterthwaite's.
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
  x <- check_format(x)
  effects_heading(x)
  if (on_nodes(x)) {
    return(print_node_effects(x))
  }
  table <- tidy(x, conf.int = TRUE, exponentiate = TRUE)
  for (i in seq_len(nrow(table))) {
    ratio <- ratio_text(
      unlist(table[i, c("estimate", "conf.low", "conf.high")])
    )
    writeLines("")
    say(
      x$phrases[[i]][1], " together ", ratio[1], " times as much",
      x$phrases[[i]][2], " (95% interval ", ratio[2], " to ", ratio[3], "; ",
      p_phrase(table$p.value[i]), ")."
    )
  }
  writeLines("")
  say(
    "These are ratios of close company: a shared group counts 1 / (size - 1). ",
    "The plain numbers of shared groups usually differ by less.",
    others_fixed(table$term)
  )
  invisible(x)
}

on_nodes <- function(x) check_format(x)$response %in% node_measures

p_phrase <- function(p) {
  if (p < 0.001) "p < 0.001" else paste("p =", decimals(p, 3))
}

others_fixed <- function(terms) {
  if (length(terms) > 1) {
    paste0(
      " Each holds the other terms fixed",
      if (any(grepl(":", terms, fixed = TRUE))) {
        ", and those that it interacts with at 0 or their first level"
      }, "."
    )
  }
}

print_node_effects <- function(x) {
  table <- tidy(x, conf.int = TRUE)
  shown <- function(values) trimws(formatC(values, digits = 3, format = "fg"))
  writeLines("")
  say_table(
    term = table$term, estimate = shown(table$estimate),
    `95% interval` = paste(shown(table$conf.low), "to", shown(table$conf.high)),
    p.value = p_text(table$p.value)
  )
  say(
    "An estimate is a difference in ", x$response, ", which is about 1 for ",
    "the average node.", others_fixed(table$term[-1])
  )
  invisible(x)
}

effects_heading <- function(x) {
  say(
    "<hub_effects> ",
    if (on_nodes(x)) {
      paste(x$response, "of")
    } else {
      paste(counted(x$pairs, "pair"), "among")
    },
    " ", counted(x$nodes, "node"), ", from ", counted(x$groups, "group"),
    "; terms: ?hub_words"
  )
  for (line in c(x$allowed, x[["sample"]])) say(line)
  if (x$lacking > 0) {
    say(
      "Left out for lack of a value: ",
      counted(x$lacking, if (on_nodes(x)) "node" else "pair"), "."
    )
  }
}

# Enough digits to show how a ratio differs from 1.
ratio_text <- function(ratios) {
  digits <- min(6, max(2, 1 - floor(log10(max(abs(log(ratios)), 1e-9)))))
  text <- formatC(
    ratios,
    digits = digits, format = "fg", big.mark = ",", flag = "#",
    decimal.mark = "."
  )
  sub("[.]$", "", trimws(text))
}

#' @rdname hub_effects-methods
#' @export
summary.hub_effects <- function(object, ...) {
  object <- check_format(object)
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
  writeLines(c("", if (on_nodes(x)) "Differences:" else "Logs of rate ratios:"))
  stats::printCoefmat(x$coefficients)
  invisible(x)
}

#' @rdname hub_effects-methods
#' @importFrom stats vcov
#' @export
vcov.hub_effects <- function(object, ...) check_format(object)$vcov

#' @rdname hub_effects-methods
#' @export
nobs.hub_effects <- function(object, ...) {
  if (on_nodes(object)) object$nodes else object$pairs
}

#' @rdname hub_effects-methods
#' @export
fitted.hub_effects <- function(object, ...) by_node_only(object)$fitted.values

#' @rdname hub_effects-methods
#' @importFrom stats residuals
#' @export
residuals.hub_effects <- function(object, ...) by_node_only(object)$residuals

#' @rdname hub_effects-methods
#' @importFrom stats formula
#' @export
formula.hub_effects <- function(x, ...) {
  constants <- as.list(check_format(x)$constants)
  constants <- list2env(constants, parent = globalenv())
  structure(x$formula, .Environment = constants)
}

by_node_only <- function(x) {
  if (!on_nodes(x)) {
    abort(
      "argument", "Effects on pairs keep no fitted values or residuals. ",
      "hub_ties() has each pair's count beside what chance expects."
    )
  }
  x
}

#' @rdname hub_effects-methods
#' @importFrom stats anova
#' @export
anova.hub_effects <- function(object, ...) {
  if (any(vapply(list(...), inherits, NA, "hub_effects"))) {
    abort(
      "argument", "Effects have no likelihood by which to compare two fits. ",
      "anova() of the larger one tests each of its terms."
    )
  }
  object <- check_format(object)
  beta <- object$coefficients
  term <- object$assign
  terms <- stats::drop.scope(
    stats::reformulate(c("1", setdiff(term, "(Intercept)")))
  )
  tests <- vapply(terms, function(name) {
    own <- term == name
    wald <- sum(beta[own] * solve(object$vcov[own, own], beta[own])) / sum(own)
    df <- min(object$df[own])
    c(sum(own), df, wald, stats::pf(wald, sum(own), df, lower.tail = FALSE))
  }, c(Df = 0, `Den Df` = 0, `F value` = 0, `Pr(>F)` = 0))
  structure(
    as.data.frame(t(tests)),
    heading = "Wald tests of each term, given the others\n",
    class = c("anova", "data.frame")
  )
}

#' @rdname hub_effects-methods
#' @importFrom stats drop1
#' @export
drop1.hub_effects <- function(object, scope, ...) {
  tests <- stats::anova(object)
  if (missing(scope)) {
    scope <- rownames(tests)
  } else if (!is.character(scope)) {
    scope <- labels(stats::terms(stats::update(object$formula, scope)))
  }
  tests[pick(scope, nrow(tests), rownames(tests), "term"), ]
}

#' @rdname hub_effects-methods
#' @export
logLik.hub_effects <- function(object, ...) {
  abort(
    "argument", "Effects have no likelihood, and so no AIC or BIC. anova() ",
    "tests each term."
  )
}

#' @rdname hub_effects-methods
#' @export
confint.hub_effects <- function(object, parm, level = 0.95, ...) {
  object <- check_format(object)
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
  x <- check_format(x)
  if (check_flag(exponentiate) && on_nodes(x)) {
    bad_argument("exponentiate", "FALSE for differences in ", x$response)
  }
  shown <- if (exponentiate) exp else identity
  error <- sqrt(diag(x$vcov))
  statistic <- x$coefficients / error
  table <- data.frame(
    term = names(x$coefficients), estimate = shown(x$coefficients),
    std.error = error, statistic = statistic,
    p.value = 2 * stats::pt(-abs(statistic), x$df), row.names = NULL
  )
  ends <- shown(stats::confint(x, level = conf.level))
  if (check_flag(conf.int)) with_interval(table, ends) else table
}

#' @rdname hub_effects-methods
#' @export
glance.hub_effects <- function(x, ...) {
  list2DF(check_format(x)[c("nodes", "pairs", "lacking")])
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
  beta <- x$coefficients
  shown <- names(beta) != "(Intercept)" | length(beta) == 1
  # A log axis has no place for an end that has run to 0 or to infinity.
  scale <- if (on_nodes(x)) identity else \(b) exp(pmin(pmax(b, -50), 50))
  ends <- scale(stats::confint(x)[shown, , drop = FALSE])
  what <- paste("Difference in", x$response)
  if (!on_nodes(x)) what <- "Times as much together"
  list(
    kind = "bars", values = scale(beta[shown]), ends = ends, none = scale(0),
    xlim = range(scale(0), ends), xlab = paste0(what, ", with 95% interval")
  )
}
