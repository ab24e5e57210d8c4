#' Has the society changed?
#'
#' Sets the ties of each period beside those of each other. Periods differ in
#' how much was watched, in who was easy to see and in the sizes of groups, and
#' none of that counts as a change here.
#'
#' @inheritParams hub_ties
#' @param x For `hub_compare()`, groups: anything that [as_groups()] takes. For
#'   the methods, its result.
#' @param period A vector with each group's period, or the name of a column of
#'   [group_info()]. Periods are in order of their values, or a factor's levels.
#' @param colour,color,layout,labels,legend,n As in [plot.hub_ties()].
#' @param ... For `hub_compare()`, arguments of [hub_survey()], which finds
#'   those that are left out. For `plot()`, as in [plot.hubfit()].
#' @details In each period a pair has a true rate of meeting, as a multiple of
#'   what the null model expects. `similarity` is those rates' correlation
#'   between two periods, without the noise of sampling. It is about 1 if the
#'   same pairs keep company, and about 0 if the ties are all new. As an
#'   estimate it can lie beyond 1. Ties that all grow stronger alike are no
#'   change: for that, see each period's [differentiation][hub_ties-methods].
#'
#'   It is `NA`, with a warning, for a period with fewer than 60 groups in
#'   company, or whose pairs cannot be shown to differ at all. It uses the pairs
#'   among the 300 commonest nodes that both periods saw. The `p.value` needs
#'   only the 60 groups. If groups last, give `time`.
#'
#'   `plot()` draws each period's ties, with every node in the same place.
#' @return A data frame of class `hub_compare`, with a row for each two periods:
#'   `first`, `second`, the number of `nodes` seen in both, the `similarity`,
#'   the ends of its 95% interval, and a `p.value`. A small one says that the
#'   similarity is below 0.8: other sizes and frequencies can lower it a little
#'   where no tie has changed.
#' @examples
#' halves <- hub_compare(bakery_sim, rep(c("early", "late"), each = 2500))
#' halves
#' plot(halves, labels = FALSE)
#' @export
hub_compare <- function(x, period, ..., control = hub_control()) {
  control <- check_control(control)
  x <- hub_survey(x, ...)
  if (missing(period)) abort("argument", "Give each group's `period`.")
  period <- droplevels(as.factor(group_values(period, x, "period")))
  blank <- which(!nzchar(trimws(period)))
  if (length(blank) > 0) {
    abort(
      "missing", "`period` is blank for group ",
      listed(placed(blank, x$groups)), ". Fill it in, or leave them out."
    )
  }
  least <- fewest_blocks * fewest_in_block
  if (nlevels(period) > 2 && sum(tabulate(period) >= least) < 2) {
    abort(
      "period", "No two of the ", number(nlevels(period)), " periods can be ",
      "compared: each needs ", least, " groups. Join them into longer ones."
    )
  }
  if (nlevels(period) < 2) {
    abort("period", "`period` has one value, so there is nothing to compare.")
  }
  warn_twins(levels(period), TRUE, "values of `period`")
  gregarious <- is_gregarious(x)
  note_likeness(x, "a change")
  rows <- split(seq_len(nrow(x)), period)
  nodes <- commonest_nodes(x)
  periods <- lapply(rows, function(own) {
    part <- x[own, ]
    list(
      ties = weigh_ties(part, gregarious, FALSE, control),
      seen = node_counts(part) > 0,
      counts = block_counts(part, nodes, gregarious, control)
    )
  })
  two <- utils::combn(nlevels(period), 2)
  table <- t(mapply(compare_two, periods[two[1, ]], periods[two[2, ]]))
  table <- data.frame(
    first = levels(period)[two[1, ]], second = levels(period)[two[2, ]], table,
    row.names = NULL
  )
  table$nodes <- as.integer(table$nodes)
  warn_unjudged(table, periods)
  structure(
    table,
    ties = lapply(periods, `[[`, "ties"), format = current_format,
    class = c("hub_compare", "data.frame")
  )
}

# A correlation is not defined unless both variances are this many standard
# errors above 0.
least_variance_ratio <- 2

# Other frequencies and sizes bend the rates of an unchanged society, to a
# similarity of about 0.9. So a change is a similarity below this.
unchanged_similarity <- 0.8

# All three means weigh the pairs alike, or a change in who was seen often would
# pass for a change of ties.
compare_two <- function(first, second) {
  found <- c(
    nodes = sum(first$seen & second$seen), similarity = NA_real_,
    conf.low = NA_real_, conf.high = NA_real_, p.value = NA_real_
  )
  if (is.null(first$counts) || is.null(second$counts)) {
    return(found)
  }
  counts <- list(first$counts, second$counts)
  totals <- lapply(counts, function(own) rowSums(own$expected))
  both <- totals[[1]] > 1e-6 & totals[[2]] > 1e-6
  weight <- 1 / (1 / totals[[1]][both] + 1 / totals[[2]][both])
  rates <- Map(function(own, total) {
    parts <- c("residual", "expected")
    replace(own, parts, lapply(own[parts], function(table) {
      table[both, , drop = FALSE] / total[both]
    }))
  }, counts, totals)
  within <- lapply(rates, mean_products, weight)
  # For each period, from all its blocks and then with each left out.
  between <- lapply(1:2, function(i) {
    mean_products(rates[[i]], weight, rates[[3 - i]])
  })
  scale <- lapply(1:2, function(i) {
    sqrt(pmax(within[[i]], 0) * max(within[[3 - i]][1], 0))
  })
  # This form of the test needs no division, and so no sure variance.
  lack <- two_jackknives(Map(function(between, scale) {
    between - unchanged_similarity * scale
  }, between, scale))
  p <- stats::pt(lack$estimate / lack$error, lack$df)
  found[["p.value"]] <- if (is.nan(p)) 1 else p
  clear <- vapply(within, function(own) {
    error <- sqrt(jackknife_variance(own[-1]))
    isTRUE(all(own > 0) && own[1] > least_variance_ratio * error)
  }, NA)
  if (all(clear)) {
    ratio <- two_jackknives(Map(`/`, between, scale))
    found[2:4] <- ratio$estimate +
      c(0, stats::qt(c(0.025, 0.975), ratio$df)) * ratio$error
  }
  found
}

# An estimate from two independent samples, with Welch's degrees of freedom.
# Each of the two `values` has the estimate, and then that with each block left
# out.
two_jackknives <- function(values) {
  variance <- vapply(values, function(own) jackknife_variance(own[-1]), 0)
  list(
    estimate = values[[1]][1], error = sqrt(sum(variance)),
    df = max(
      1, sum(variance)^2 / sum(variance^2 / (lengths(values) - 2)),
      na.rm = TRUE
    )
  )
}

# Groups that raise the dispersion to this are worth half as many, or fewer.
lasting_dispersion <- 2

warn_unjudged <- function(table, periods) {
  short <- names(Filter(function(period) is.null(period$counts), periods))
  if (length(short) > 0) {
    warn(
      "period", "Period ", listed(quoted(short)), " is too short to judge: it ",
      "needs ", fewest_blocks * fewest_in_block, " groups of two or more",
      if (!is.null(attr(periods[[1]]$ties, "study")$dispersion)) {
        paste(", from at least", fewest_blocks, "different times")
      }, ". Its similarity is NA. Join it to another period."
    )
  }
  flat <- is.na(table$similarity) & !table$first %in% short &
    !table$second %in% short
  noise <- unlist(lapply(periods, function(period) {
    attr(period$ties, "study")$dispersion
  }))
  if (any(flat)) {
    warn(
      "period", "The similarity of ",
      listed(paste(quoted(table$first), "and", quoted(table$second))[flat], 3),
      " is NA. Among the nodes that both saw, the pairs of one period cannot ",
      "be shown to differ at all: it has no preferences, or too few groups.",
      if (any(noise > lasting_dispersion)) {
        paste(
          " Groups last or repeat here, so it takes about",
          number(max(noise)), "to say as much as one independent group."
        )
      }
    )
  }
}

#' @rdname hub_compare
#' @export
print.hub_compare <- function(x, ...) {
  needed <- c("first", "second", "nodes", "similarity", "conf.low", "conf.high")
  if (!all(c(needed, "p.value") %in% names(x))) {
    return(NextMethod())
  }
  all <- check_format(x)
  x <- head(all[order(is.na(all$p.value)), ], 4 * screen_rows)
  say("<hub_compare> Similarity is 1 for the same ties, and 0 for all new ones")
  say(attr(attr(all, "ties")[[1]], "study")$allowed)
  writeLines("")
  known <- function(text) ifelse(is.na(x$similarity), "", text)
  say_table(
    first = clip(x$first, 14), second = clip(x$second, 14),
    nodes = number(x$nodes), similarity = trimws(decimals(x$similarity, 2)),
    `95% interval` = known(span(x$conf.low, x$conf.high)),
    p.value = ifelse(is.na(x$p.value), "", p_text(x$p.value)), apart = FALSE
  )
  say_more(nrow(all) - nrow(x), "row")
  say(
    "A small p-value says that the ties changed: the similarity is below 0.8.",
    if (anyNA(x$similarity)) " NA: too few groups, or no preferences.",
    " Terms: ?hub_words"
  )
  invisible(all)
}

#' @rdname hub_compare
#' @export
tidy.hub_compare <- function(x, ...) {
  structure(check_format(x), ties = NULL, format = NULL, class = "data.frame")
}

#' @rdname hub_compare
#' @export
plot.hub_compare <- function(x, colour = NULL, n = NULL, ..., layout = NULL,
                             labels = TRUE, legend = !is.null(c(colour, color)),
                             color = NULL) {
  options <- plot_options(environment())
  ties <- attr(check_format(x), "ties")
  ties <- ties[names(ties) %in% c(x$first, x$second)]
  if (length(ties) == 0) bad_argument("x", "the result of hub_compare()")
  views <- period_views(ties, n, options)
  before <- graphics::par(c("mfrow", "cex"))
  on.exit(graphics::par(before))
  graphics::par(mfrow = rev(grDevices::n2mfrow(length(views))))
  for (name in names(views)) draw_view(views[[name]], name, list(...))
  invisible(x)
}
