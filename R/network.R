# Each node's chance of being in a group, whoever forms it.
overall_chance <- function(model) drop(model$rho %*% model$A)

# How far each hub raises each node's chance above that. A popular node joins
# every hub often, and follows none. A hub with no groups has no followers.
excess_chance <- function(model) {
  hubs <- hubs(model)
  excess <- sweep(model$A[hubs, , drop = FALSE], 2, overall_chance(model))
  excess[own_entries(excess) | model$rho[hubs] == 0] <- 0
  excess
}

#' Hand the network to igraph or asnipe
#'
#' The network has an edge from each hub to each other node, whose strength is
#' the entry of `A`. The null component is no node, and is left out.
#'
#' @param x A `hubfit` or a [hub_model].
#' @param threshold Number from 0 to 1: only edges stronger than this are kept.
#' @param ... Must be empty.
#' @return `as.matrix()` returns a square matrix of nodes by nodes, with hubs
#'   sending in rows and zeros on the diagonal. It suits
#'   `igraph::graph_from_adjacency_matrix(weighted = TRUE)` and
#'   `asnipe::mrqap.dsp()`.
#'
#'   `igraph::as.igraph()` returns a directed graph of all nodes. Vertices have
#'   `name`, `hub` (logical) and `weight` (`rho`, and 0 for other nodes). Edges
#'   have `weight`, and `excess`: the weight less the follower's overall chance.
#' @examples
#' fit <- hub_select(bakery_sim)
#' dim(as.matrix(fit))
#' if (requireNamespace("igraph", quietly = TRUE)) {
#'   igraph::as.igraph(fit, threshold = 0.5)
#' }
#' @name hub_network
#' @export
as.matrix.hubfit <- function(x, threshold = 0, ...) {
  check_no_dots(...)
  edges <- network_edges(x, threshold)
  nodes <- colnames(x$A)
  check_limit(
    "cells", as.double(length(nodes))^2, "nodes x nodes",
    "igraph::as.igraph() and coef() stay small."
  )
  square <- matrix(
    0, length(nodes), length(nodes),
    dimnames = list(nodes, nodes)
  )
  square[cbind(edges$from, edges$to)] <- edges$weight
  square
}

#' @rdname hub_network
#' @export
as.matrix.hub_model <- as.matrix.hubfit

network_edges <- function(x, threshold) {
  model <- as_model(x)
  A <- model$A[hubs(model), , drop = FALSE]
  at <- which(A > check_number(threshold, 0, 1) & !own_entries(A), TRUE)
  at <- at[order(at[, 1]), , drop = FALSE]
  data.frame(
    from = match(hubs(model), colnames(A))[at[, 1]], to = unname(at[, 2]),
    weight = A[at], excess = A[at] - unname(overall_chance(model))[at[, 2]]
  )
}

#' @rdname hub_network
#' @exportS3Method igraph::as.igraph
as.igraph.hubfit <- function(x, threshold = 0, ...) {
  check_no_dots(...)
  edges <- network_edges(x, threshold)
  nodes <- colnames(x$A)
  is_hub <- nodes %in% hubs(x)
  # Edges go by position, since igraph would take a node named "NA" as missing.
  graph <- igraph::make_empty_graph(length(nodes))
  igraph::vertex_attr(graph) <- list(
    name = nodes, hub = is_hub, weight = ifelse(is_hub, x$rho[nodes], 0)
  )
  igraph::add_edges(
    graph, rbind(edges$from, edges$to),
    attr = as.list(edges[c("weight", "excess")])
  )
}

#' @rdname hub_network
#' @exportS3Method igraph::as.igraph
as.igraph.hub_model <- as.igraph.hubfit
