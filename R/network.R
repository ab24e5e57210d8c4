#' Hand the network to igraph, tidygraph or asnipe
#'
#' The network has an edge from each hub to each other node, whose strength is
#' the entry of `A`. The null component is no node, and is left out.
#'
#' @param x A `hubfit` or a [hub_model].
#' @param threshold Number from 0 to 1: only edges stronger than this are kept.
#' @param ... Must be empty.
#' @param probability Number from 0 to 1: only edges more probable than this are
#'   kept, and 0 keeps all. It needs a fit given sizes. Left out, a graph has
#'   the edges that more likely hold than not, unless `threshold` is given; a
#'   matrix has all.
#' @return `as.matrix()` returns a square matrix of nodes by nodes, with hubs
#'   sending in rows and zeros on the diagonal. It suits
#'   `igraph::graph_from_adjacency_matrix(weighted = TRUE)` and
#'   `asnipe::mrqap.dsp(directed = "directed")`. Under that function's default
#'   only the lower triangle is read, and the slopes are wrong.
#'
#'   `igraph::as.igraph()` and `tidygraph::as_tbl_graph()` return a directed
#'   graph of all nodes. Vertices have `name`, `hub` (logical) and `weight`
#'   (`rho`, and 0 for other nodes). Edges have `weight`, `excess` (the weight
#'   less the follower's overall chance) and `probability`. A message names any
#'   hub that is left with no supported edge.
#' @examples
#' fit <- hub_select(bakery_sim)
#' dim(as.matrix(fit))
#' if (requireNamespace("igraph", quietly = TRUE)) {
#'   igraph::as.igraph(fit)
#' }
#' @name hub_network
#' @export
as.matrix.hubfit <- function(x, threshold = 0, ..., probability = NULL) {
  check_no_dots(...)
  nodes <- model_nodes(check_model(x))
  check_limit(
    "cells", as.double(length(nodes))^2, "nodes x nodes",
    "igraph::as.igraph() and tidy() stay small."
  )
  edges <- network_edges(x, threshold, probability)
  square <- matrix(
    0, length(nodes), length(nodes),
    dimnames = list(nodes, nodes)
  )
  square[cbind(edges$from, edges$j)] <- edges$estimate
  square
}

#' @rdname hub_network
#' @export
as.matrix.hub_model <- as.matrix.hubfit

network_edges <- function(x, threshold, probability) {
  threshold <- check_number(threshold, 0, 1)
  probability <- check_number(probability %||% 0, 0, 1, "probability")
  if (!is_given(x)) {
    if (probability > 0) warn_unused("probability", "the paper's model")
    x <- as_model(x)
    probability <- 0
  }
  edges <- edges_of(x, probability < supported && fits_table(x))
  edges[edges$estimate > threshold &
    (probability == 0 | edges$probability > probability), ]
}

#' @rdname hub_network
#' @exportS3Method igraph::as.igraph
as.igraph.hubfit <- function(x, threshold = 0, ..., probability = NULL) {
  check_no_dots(...)
  nodes <- model_nodes(check_model(x))
  by_support <- missing(threshold) && is.null(probability) && is_given(x)
  edges <- network_edges(
    x, threshold, if (by_support) supported else probability
  )
  lonely <- setdiff(hubs(x), nodes[edges$from])
  if (by_support && length(lonely) > 0) {
    inform(
      "no_followers", "The data support no followers for ",
      counted(length(lonely), "hub"), ": ", listed(quoted(lonely)), "."
    )
  }
  hub <- match(nodes, names(x$rho))
  # Edges go by position, since igraph would take a node named "NA" as missing.
  graph <- igraph::make_empty_graph(length(nodes))
  igraph::vertex_attr(graph) <- list(
    name = nodes, hub = !is.na(hub), weight = ifelse(is.na(hub), 0, x$rho[hub])
  )
  igraph::add_edges(
    graph, rbind(edges$from, edges$j),
    attr = list(
      weight = edges$estimate, excess = edges$excess,
      probability = edges$probability
    )
  )
}

#' @rdname hub_network
#' @exportS3Method igraph::as.igraph
as.igraph.hub_model <- as.igraph.hubfit

#' @rdname hub_network
#' @exportS3Method tidygraph::as_tbl_graph
as_tbl_graph.hubfit <- function(x, ...) {
  tidygraph::as_tbl_graph(as.igraph.hubfit(x, ...))
}

#' @rdname hub_network
#' @exportS3Method tidygraph::as_tbl_graph
as_tbl_graph.hub_model <- as_tbl_graph.hubfit
