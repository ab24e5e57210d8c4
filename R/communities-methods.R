#' Read and draw communities
#'
#' @param x The result of [hub_communities()], which describes the tables.
#' @param n Whole number of communities to print, or of ties to draw.
#' @param colour,color As in [plot.hub_ties()]. `NULL` colours by community.
#' @param ... For `plot()`, as in [plot.hub_ties()]. Otherwise ignored.
#' @return `tidy()` and `glance()` return data frames. `igraph::as.igraph()`
#'   returns the graph of [hub_ties()], whose vertices also have `community` and
#'   `stability`.
#' @examples
#' if (requireNamespace("igraph", quietly = TRUE)) {
#'   set.seed(1)
#'   head(tidy(hub_communities(bakery_sim, times = 5)))
#' }
#' @name hub_communities-methods
#' @export
print.hub_communities <- function(x, n = 10, ...) {
  x <- check_format(x)
  all <- glance(x)
  say(
    "<hub_communities> ", counted(length(x$node), "node"), " in ",
    number(all$communities),
    if (all$communities == 1) " community" else " communities",
    "; terms: ?hub_words"
  )
  say(attr(x$ties, "study")$allowed)
  say(
    "Modularity ", decimals(all$modularity, 3), ", against ",
    decimals(all$expected, 3), " by chance (", p_phrase(all$p.value),
    "); robustness ", decimals(all$robustness, 2), ".",
    if (all$p.value > 0.05) " This division could be chance.",
    " Modularity is the excess of meetings within communities, as a share of ",
    "all meetings. Robustness is the nodes' mean stability."
  )
  firm <- order(-x$stability)
  rows <- head(split(firm, x$community[firm]), check_count(n))
  writeLines("")
  say_table(
    community = names(rows), nodes = number(lengths(rows)),
    stability = vapply(
      rows, function(own) decimals(mean(x$stability[own]), 2), ""
    ),
    members = vapply(rows, function(own) {
      fitting(
        clip(head(x$node[own], 30), 24), screen_width() - 29, length(own)
      )
    }, "")
  )
  if (all$communities > n) say("... and ", number(all$communities - n), " more")
  invisible(x)
}

#' @rdname hub_communities-methods
#' @export
tidy.hub_communities <- function(x, ...) {
  side_by_side(
    list2DF(x[c("node", "community", "stability")]),
    node_info(check_format(x)$ties)[-1]
  )
}

#' @rdname hub_communities-methods
#' @export
glance.hub_communities <- function(x, ...) {
  x <- check_format(x)
  data.frame(
    communities = max(x$community), modularity = x$modularity,
    expected = mean(x$null), p.value = x$p.value, robustness = mean(x$stability)
  )
}

# A key holds so many colours. Smaller communities are drawn faint.
most_coloured <- 16

#' @rdname hub_communities-methods
#' @export
plot.hub_communities <- function(x, n = NULL, ..., colour = NULL,
                                 color = NULL) {
  ties <- check_format(x)$ties
  ties <- ties[ties$together > ties$expected, ]
  nodes <- tidy(x)
  nodes$community <- factor(x$community, seq_len(most_coloured))
  node_info(ties) <- nodes
  plot(ties, colour = colour %||% color %||% "community", n = n, ...)
  invisible(x)
}

#' @rdname hub_communities-methods
#' @exportS3Method igraph::as.igraph
as.igraph.hub_communities <- function(x, ...) {
  node_info(x$ties) <- tidy(x)
  as.igraph.hub_ties(x$ties)
}
