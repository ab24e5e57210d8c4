#' Hand the hubs' network to igraph or tidygraph
#'
#' The network has an edge from each hub to each other node, whose strength is
#' the entry of `A`. Crowds have no edges. For a network of all pairs, see
#' [hub_ties()].
#'
#' @param x A `hubfit` or a [hub_model].
#' @param threshold Number from 0 to 1: only edges stronger than this are kept.
#' @param ... Must be empty.
#' @param probability Number from 0 to 1: only edges more probable than this are
#'   kept, and 0 keeps all. It needs a fit given sizes. Left out, a graph has
#'   an edge to each node that is more likely in the hub's party than not,
#'   unless `threshold` is given; a matrix has all.
#' @return `as.matrix()` returns a square matrix of nodes by nodes, with hubs
#'   sending in rows and zeros on the diagonal. The rows of all other nodes are
#'   0 by construction, so do not regress on this matrix: use that of
#'   [hub_ties()].
#'
#'   `igraph::as.igraph()` and `tidygraph::as_tbl_graph()` return a directed
#'   graph of all nodes. Vertices have `name`, `hub` (logical) and `weight`
#'   (`rho`, and 0 for other nodes), the `crowd` in which the node is most
#'   constant (or `NA`), and the columns of [node_info()], with `_trait` after
#'   a name such as `type` or `size` that igraph would act on. Edges have
#'   `weight`, `excess` (the weight less the follower's overall chance), and the
#'   `probability`, `lift` and `member` of [tidy()][tidy.hubfit]. `arrow.mode`
#'   makes igraph draw an arrow only from a `"sole"` hub, and otherwise a plain
#'   line: the data then do not show who leads. A message names any hub with no
#'   edge.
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
  x <- check_model(x)
  nodes <- model_nodes(x)
  check_square(length(nodes), 2, "igraph::as.igraph() and tidy() stay small.")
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
  x <- check_model(x)
  nodes <- model_nodes(x)
  by_support <- missing(threshold) && is.null(probability) && is_given(x)
  if (by_support) {
    edges <- edges_of(x)
    edges <- edges[edges$follows > supported, ]
    note_edgeless(x, setdiff(hubs(x), nodes[edges$from]))
  } else {
    edges <- network_edges(x, threshold, probability)
  }
  hub <- match(nodes, names(x$rho))
  members <- crowd_entries(x)
  members <- members[members$follows > supported, ]
  members <- members[order(-members$estimate), ]
  vertices <- list2DF(list(
    name = nodes, hub = !is.na(hub),
    weight = unname(ifelse(is.na(hub), 0, x$rho[hub])),
    crowd = crowd_names(x)[members$k[match(seq_along(nodes), members$j)]]
  ))
  new_graph(
    vertices, x[["data"]]$node_info, edges$from, edges$j,
    c(
      list(weight = edges$estimate), edges[c("excess", "probability", "lift")],
      list(
        member = edges$follows,
        arrow.mode = 2 * (nodes[edges$from] %in% leading_hubs(x))
      )
    )
  )
}

# Vertex attributes that change what igraph takes a graph for, or how it draws.
igraph_words <- c("type", "size", "size2", "shape", "color", "label", "x", "y")

# Edges go by position, since igraph would take a node named "NA" as missing. It
# would also turn a factor into its codes.
new_graph <- function(vertices, traits, from, to, attributes, directed = TRUE) {
  reserved <- names(traits) %in% igraph_words
  if (any(reserved)) {
    names(traits)[reserved] <- paste0(names(traits)[reserved], "_trait")
  }
  vertices <- side_by_side(vertices, traits)
  graph <- igraph::make_empty_graph(nrow(vertices), directed = directed)
  igraph::vertex_attr(graph) <- lapply(
    vertices, function(x) if (is.factor(x)) as.character(x) else x
  )
  igraph::add_edges(graph, rbind(from, to), attr = as.list(attributes))
}

note_edgeless <- function(model, lonely) {
  if (length(lonely) > 0) {
    inform(
      "no_followers", "The data support no followers for ",
      counted(length(lonely), "hub"), ": ", listed(quoted(lonely)), "."
    )
  }
  if (length(hubs(model)) == 0 && length(crowd_places(model)) > 0) {
    inform(
      "crowds", "The fit has crowds and no hub, so the graph has no edges. ",
      "The vertex attribute `crowd` has each node's; hub_ties() has the pairs."
    )
  }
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
