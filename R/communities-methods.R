#' Read and draw communities
#'
#' @param x The result of [hub_communities()], which describes the tables.
#' @param n Whole number of communities to print, or of ties to draw.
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
  explained <- company_explained(x)
  if (all$p.value <= 0.05 && explained > mainly_company) {
    say(
      "These communities differ in the size of their groups: they explain ",
      round(100 * explained), "% of the variance in company. Nodes with no ",
      "friends, but a taste for rich or poor patches, could look the same."
    )
  }
  firm <- order(-x$stability)
  rows <- head(split(firm, x$community[firm]), check_count(n))
  writeLines("")
  say_table(
    community = names(rows), nodes = number(lengths(rows)),
    stability = vapply(
      rows, function(own) decimals(mean(x$stability[own]), 2), ""
    ),
    members = vapply(rows, function(own) {
      fitting_counted(
        clip(head(x$node[own], 30), 24), screen_width() - 29, length(own)
      )
    }, "")
  )
  if (all$communities > n) say("... and ", number(all$communities - n), " more")
  invisible(x)
}

# A group's size is only a sign of its patch's richness, so nodes that share a
# taste for rich patches meet more than chance expects. A division of that kind
# explains most of the variance in company, and print() warns above this share.
mainly_company <- 0.5

# The adjusted R squared of the nodes' company on their community.
company_explained <- function(x) {
  nodes <- tidy(x$ties, "nodes")
  company <- nodes$company[match(x$node, nodes$node)]
  within <- sum((company - stats::ave(company, x$community))^2) /
    (length(company) - max(x$community))
  max(0, 1 - within / stats::var(company), na.rm = TRUE)
}

#' @rdname hub_communities-methods
#' @export
tidy.hub_communities <- function(x, ...) {
  side_by_side(
    list2DF(x[c("node", "community", "stability")]), node_info(x$ties)[-1]
  )
}

#' @rdname hub_communities-methods
#' @export
glance.hub_communities <- function(x, ...) {
  data.frame(
    communities = max(x$community), modularity = x$modularity,
    expected = mean(x$null), p.value = x$p.value, robustness = mean(x$stability)
  )
}

# A key holds so many colours. Smaller communities are drawn faint.
most_coloured <- 16

#' @rdname hub_communities-methods
#' @export
plot.hub_communities <- function(x, n = NULL, ...) {
  ties <- x$ties[x$ties$together > x$ties$expected, ]
  node_info(ties) <- data.frame(
    node = x$node, community = factor(x$community, seq_len(most_coloured))
  )
  plot(ties, colour = "community", n = n, ...)
  invisible(x)
}

#' @rdname hub_communities-methods
#' @exportS3Method igraph::as.igraph
as.igraph.hub_communities <- function(x, ...) {
  node_info(x$ties) <- tidy(x)
  as.igraph.hub_ties(x$ties)
}
