#' @rdname confint.hub_bootstrap
#' @export
print.hub_bootstrap <- function(x, ...) {
  x <- check_format(x)
  failed <- nrow(x$failures)
  say(
    "<hub_bootstrap> ", counted(x$times, "replicate"), ", method ",
    quoted(x$method), if (failed > 0) paste0("; ", failed, " more failed")
  )
  if (is.null(x$frequency)) print_weight_intervals(x) else print_frequencies(x)
  invisible(x)
}

print_weight_intervals <- function(x) {
  for (part in c("rho", if (!is.null(x[["weight"]])) "crowds")) {
    all <- tidy(x, part)
    top <- head(all[order(-all[[2]]), ], screen_rows)
    do.call(say_table, c(top[1], list(
      weight = decimals(top[[2]], 3),
      `95% interval` = span(top$conf.low, top$conf.high, 3)
    )))
    say_more(nrow(all) - nrow(top), "component")
  }
  say("confint() also has the intervals for A.")
}

# The candidates that any replicate chose, most often chosen first.
ranked_candidates <- function(x) {
  share <- x$frequency
  along <- if (is.null(x$by_lambda)) share else colMeans(x$by_lambda)
  keep <- along > 0 | names(share) %in% hubs(x$model)
  names(share)[keep][order(-share[keep], -along[keep])]
}

print_frequencies <- function(x) {
  say_range <- function(what, counts) {
    n <- stats::quantile(counts, c(0.5, 0, 1), type = 1)
    say(what, " a replicate: median ", n[1], ", from ", n[2], " to ", n[3])
  }
  say_range("Hubs", lengths(x$hubs))
  if (any(x$n_crowds > 0)) say_range("Crowds", x$n_crowds)
  again <- head(x$crowd_frequency, screen_rows)
  if (length(again) > 0) {
    say_table(crowd = names(again), `found again` = decimals(again, 2))
  }
  ranked <- ranked_candidates(x)
  shown <- head(ranked, screen_rows)
  if (length(shown) == 0) {
    return()
  }
  columns <- list(
    node = paste0(ifelse(shown %in% hubs(x$model), "* ", "  "), shown),
    chosen = decimals(x$frequency[shown], 2)
  )
  if (!is.null(x$by_lambda)) {
    most <- min(nrow(x$by_lambda), (screen_width() - 34) %/% 9)
    for (i in round(seq(1, nrow(x$by_lambda), length.out = most))) {
      heading <- as.character(signif(as.numeric(rownames(x$by_lambda)[i]), 3))
      column <- list(decimals(x$by_lambda[i, shown], 2))
      columns <- c(columns, stats::setNames(column, heading))
    }
  }
  do.call(say_table, columns)
  say_more(length(ranked) - length(shown), "node", " in $frequency")
  say(
    "* is a hub of the fit.",
    if (!is.null(x$by_lambda)) " Numbered columns are values of lambda."
  )
}
