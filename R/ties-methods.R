#' Read, draw and export ties
#'
#' @param x,object The result of [hub_ties()], or some of its rows.
#' @param parameter String: `"ties"` or `"nodes"`.
#' @param value String: the column that fills the matrix.
#' @param i,j,drop As for a data frame.
#' @param n Whole number of ties to print, or to draw.
#' @param colour,color One colour, the name of a column of [node_info()], or a
#'   vector of colours or categories with an entry for each node.
#' @inheritParams plot.hubfit
#' @param ... For `plot()` and `autoplot()`, as in [plot.hubfit()]. Otherwise
#'   ignored.
#' @details `plot()` draws the strongest ties, each node's own strongest first,
#'   with linked nodes near each other. Those with `q.value` of 0.05 or more are
#'   faint. To draw or export only some, take rows first:
#'   `plot(subset(ties, q.value < 0.05))`.
#' @return
#' * `tidy(x, "nodes")`: a row for each `node`, with the number of its `groups`,
#'   its `strength`, the ends of a 95% bootstrap interval for that, and the
#'   columns of [node_info()]. Strength grows with the number of groups, so
#'   compare nodes within one study.
#' * `as.matrix()`: a symmetric matrix of nodes by nodes. Pairs with no row have
#'   0, or 1 for `"p.value"` and `"q.value"`, or `NA` for `"expected"`.
#' * `igraph::as.igraph()` and `tidygraph::as_tbl_graph()`: an undirected graph
#'   of all nodes, with the columns of both tables as attributes.
#' @examples
#' ties <- hub_ties(bakery_sim)
#' plot(subset(ties, q.value < 0.05))
#' round(as.matrix(ties)[1:3, 1:3], 2)
#' @name hub_ties-methods
NULL

tie_columns <- c(
  "from", "to", "together", "expected", "weight", "p.value", "q.value"
)
strength_columns <- c("groups", "strength", "conf.low", "conf.high")

# Ties below this q-value are reported as more than chance.
tie_level <- 0.05

are_ties <- function(x) {
  all(tie_columns %in% names(x)) && !is.null(attr(x, "nodes"))
}

tie_nodes <- function(x) {
  if (!are_ties(x) || !all(c(x$from, x$to) %in% attr(x, "nodes")$node)) {
    bad_argument("x", "rows of the result of hub_ties(), with all its columns")
  }
  attr(x, "nodes")
}

plain_ties <- function(x) structure(x, nodes = NULL, class = "data.frame")

#' @rdname hub_ties-methods
#' @export
`[.hub_ties` <- function(x, i, j, drop) {
  part <- NextMethod()
  if (!is.data.frame(part)) {
    return(part)
  }
  attr(part, "nodes") <- attr(x, "nodes")
  if (are_ties(part)) part else plain_ties(part)
}

#' @rdname hub_ties-methods
#' @export
print.hub_ties <- function(x, n = 10, ...) {
  if (!are_ties(x)) {
    return(NextMethod())
  }
  say(
    "<hub_ties> ", counted(nrow(x), "pair"), " among ",
    counted(nrow(attr(x, "nodes")), "node"), "; ",
    number(sum(x$q.value < tie_level)), " together more than by chance (q < ",
    tie_level, ")"
  )
  top <- head(plain_ties(x), check_count(n, 0))
  if (nrow(top) > 0) {
    writeLines("")
    width <- (screen_width() - 40) %/% 2
    say_table(
      from = clip(top$from, max(8, width)), to = clip(top$to, max(8, width)),
      together = number(top$together), expected = decimals(top$expected, 1),
      weight = decimals(top$weight, 2), q.value = p_text(top$q.value),
      apart = FALSE
    )
  }
  say_more(nrow(x) - nrow(top), "pair")
  invisible(x)
}

p_text <- function(p) ifelse(p < 0.001, "<0.001", decimals(p, 3))

#' @rdname hub_ties-methods
#' @export
tidy.hub_ties <- function(x, parameter = c("ties", "nodes"), ...) {
  if (check_choice(parameter) == "nodes") tie_nodes(x) else plain_ties(x)
}

tie_ends <- function(x) {
  nodes <- tie_nodes(x)$node
  cbind(match(x$from, nodes), match(x$to, nodes))
}

#' @rdname hub_ties-methods
#' @export
as.matrix.hub_ties <- function(x, value = "weight", ...) {
  apart <- c(weight = 0, together = 0, expected = NA, p.value = 1, q.value = 1)
  value <- check_choice(value, names(apart))
  nodes <- tie_nodes(x)$node
  check_limit(
    "cells", as.double(length(nodes))^2, "nodes x nodes",
    "igraph::as.igraph() stays small."
  )
  square <- matrix(
    apart[[value]], length(nodes), length(nodes),
    dimnames = list(nodes, nodes)
  )
  ends <- tie_ends(x)
  square[rbind(ends, ends[, 2:1])] <- x[[value]]
  square
}

#' @rdname hub_ties-methods
#' @exportS3Method igraph::as.igraph
as.igraph.hub_ties <- function(x, ...) {
  nodes <- tie_nodes(x)
  ends <- tie_ends(x)
  new_graph(
    side_by_side(data.frame(name = nodes$node), nodes[-1]), ends[, 1],
    ends[, 2], plain_ties(x)[!names(x) %in% c("from", "to")], FALSE
  )
}

#' @rdname hub_ties-methods
#' @exportS3Method tidygraph::as_tbl_graph
as_tbl_graph.hub_ties <- function(x, ...) {
  tidygraph::as_tbl_graph(as.igraph.hub_ties(x))
}

#' @rdname hub_ties-methods
#' @export
plot.hub_ties <- function(x, colour = NULL, n = NULL, main = NULL, ...,
                          color = NULL, labels = TRUE, legend = TRUE) {
  draw_view(ties_view(x, n, plot_options(environment())), main, list(...))
  invisible(x)
}

#' @rdname hub_ties-methods
#' @exportS3Method ggplot2::autoplot
autoplot.hub_ties <- function(object, colour = NULL, n = NULL, main = NULL, ...,
                              color = NULL, labels = TRUE, legend = TRUE) {
  ggplot_view(ties_view(object, n, plot_options(environment())), main, ...)
}

# More dots than this hide one another, and more ties to a dot make a hairball.
most_dots <- 350
ties_a_dot <- 3

ties_view <- function(x, n, options) {
  nodes <- tie_nodes(x)
  x <- x[order(-x$weight), ]
  ends <- tie_ends(x)
  shown <- head(unique(c(t(ends))), most_dots)
  ends[] <- match(ends, shown)
  rows <- which(!is.na(rowSums(ends)))
  # Every node's strongest tie comes before any node's second.
  node <- c(t(ends[rows, ]))
  rank <- matrix(stats::ave(node, node, FUN = seq_along), 2)
  n <- check_count(n %||% (ties_a_dot * length(shown)), 0, "n")
  rows <- rev(sort(head(rows[order(pmin(rank[1, ], rank[2, ]))], n)))
  sure <- x$q.value[rows] < tie_level
  edges <- data.frame(
    from = ends[rows, 1], to = ends[rows, 2], value = x$weight[rows],
    opacity = ifelse(sure, 0.7, 0.2), colour = rep("grey30", length(rows)),
    arrow = logical(length(rows))
  )
  edges$pull <- sqrt(edges$value / max(edges$value, 0))
  style <- dot_styles(
    options$colour %||% ink[6], options$title, node_info(x), shown
  )
  dots <- new_dots(nodes$node[shown], style)
  strength <- nodes$strength[shown]
  radius <- function(value) {
    dot_radius(value, max(strength, 1e-9), min(0.04, 0.4 / sqrt(nrow(dots))))
  }
  dots$radius <- radius(strength)
  # Golden angles spread the dots evenly, to start from.
  dots$angle <- seq_along(shown) * pi * (3 - sqrt(5))
  start <- sqrt(seq_along(shown) / length(shown)) * exp(1i * dots$angle)
  left_out <- c(
    some_of(nrow(dots), nrow(nodes), "node"),
    some_of(nrow(edges), nrow(x), "tie")
  )
  values <- key_values(strength)
  placed_view(
    dots, edges, start, FALSE, style, options,
    sizes = list(
      title = "Node's strength", values = values, radius = radius(values)
    ),
    widths = list(title = "Tie's weight", values = key_values(edges$value)),
    caption = c(
      if (nrow(x) == 0) "No ties",
      if (length(left_out) > 0) toString(left_out),
      if (!all(sure)) "Faint: could be chance"
    )
  )
}
