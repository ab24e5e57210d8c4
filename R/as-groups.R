#' Turn R objects into groups
#'
#' Every function that takes data passes it through `as_groups()`, so call it
#' yourself only to use its arguments. A data frame is read like a file, by the
#' rules of [read_groups()], and `NA` in it is a blank.
#'
#' @param x One of:
#'   * a 0/1 or logical matrix, two-way table or `Matrix`, such as asnipe's
#'     group-by-individual matrices (sparse input stays sparse);
#'   * a list with a vector of node names or column positions for each group;
#'   * a data frame, which may have a list column of members;
#'   * a bipartite igraph or tidygraph object, whose vertices of `type` FALSE
#'     are the groups (`nodes = "rows"` makes them the nodes);
#'   * a two-mode `network` object, whose first mode holds the nodes
#'     (`nodes = "rows"` makes them the groups);
#'   * the result of asnipe's `gmmevents()`, whose times and locations become
#'     `start`, `end` and `site` in [group_info()];
#'   * arules `transactions`, whose `transactionInfo` and `itemInfo` become
#'     [group_info()] and [node_info()].
#' @param ... Arguments for the methods. Others are an error.
#' @param nodes,counts,blanks,layout,dates,split Strings, as in [read_groups()].
#' @param group,node,id,info,drop,keep,present Names or positions of columns, as
#'   there.
#' @param na,empty_rows,quiet A character vector and two flags, as there.
#' @return A [hub_groups]. Unnamed nodes are `v1`, `v2`, and so on. The levels
#'   of a factor set the order of the nodes.
#' @examples
#' as_groups(list(c("ann", "bob"), c("bob", "cy", "di"), "ann"))
#'
#' sightings <- data.frame(flock = c(1, 1, 2), bird = c("007", "012", "007"))
#' as_groups(sightings, group = "flock", node = "bird")
#' @export
as_groups <- function(x, ..., nodes = c("columns", "rows")) {
  UseMethod("as_groups")
}

#' @export
as_groups.default <- function(x, ...) {
  abort(
    "type", "Cannot take groups from an object of class ", quoted(class(x)[1]),
    ". Give a 0/1 matrix, a data frame or a list of member vectors",
    if (is.character(x)) ", or read a file with read_groups()", "."
  )
}

# `nodes` has no meaning where the object itself says which are the nodes.
check_not_table <- function(..., nodes = "columns") {
  check_no_dots(...)
  if (check_choice(nodes, c("columns", "rows")) == "rows") {
    abort("argument", "`nodes = \"rows\"` applies only to a 0/1 table.")
  }
}

#' @export
as_groups.hub_groups <- function(x, ...) {
  check_not_table(...)
  check_groups(x)
}

# From the cells of a matrix that are not 0. A `graph` says which side is which.
groups_from_cells <- function(row, column, value, dim, dimnames, told,
                              graph = NULL) {
  shape <- if (identical(told$nodes, "rows")) rev(dim) else dim
  check_shape(shape[1], shape[2])
  names <- lapply(dimnames, function(own) if (!is.null(own)) valid_text(own))
  names <- c(names, list(NULL, NULL))[1:2]
  cells <- list(
    row = row, column = column, value = value, dim = dim, dimnames = names,
    graph = graph, word = function(i) value[i], place = function(i) {
      place <- mapply(placed, c(row[i], column[i]), names)
      paste(c("row", "column"), place, collapse = ", ")
    }
  )
  announce(with_readings(function(args, sample) {
    found <- groups_from_marks(cells, reading_options(args))
    ids <- length(unique(value[column == 1])) == max(dim[1], fewest_for_habit)
    if (ids && is.null(args$nodes)) {
      doubt("Column 1 seems to name the rows. Give `id = 1`, or `nodes`.")
    }
    warn_twins(found$x$nodes, case = FALSE)
    odd <- found$nodes == "rows" || isTRUE(graph) && dim[2] > dim[1]
    said <- paste("nodes =", quoted(found$nodes))[odd && is.null(args$nodes)]
    list(x = with_dates_from_names(found$x), took = c(found$took, said))
  }, told))
}

not_zero <- function(x) which(if (anyNA(x)) is.na(x) | x != 0 else x != 0)

#' @rdname as_groups
#' @export
as_groups.matrix <- function(x, ..., nodes = c("columns", "rows"),
                             counts = c("error", "presence")) {
  if (any(...names() %in% names(formals(as_groups.data.frame)))) {
    return(as_groups(as.data.frame(x), ..., nodes = nodes, counts = counts))
  }
  check_no_dots(...)
  if (!is.numeric(x) && !is.logical(x)) {
    abort(
      "type", "The matrix holds ", typeof(x), " values, but needs 0 and 1 or ",
      "TRUE and FALSE. For a row a membership, give `group` and `node`. For a ",
      "row of names a group, use `layout = \"basket\"`."
    )
  }
  told <- told_arguments()
  at <- not_zero(x)
  cell <- arrayInd(at, dim(x))
  groups_from_cells(cell[, 1], cell[, 2], x[at], dim(x), dimnames(x), told)
}

#' @export
as_groups.table <- function(x, ...) {
  if (length(dim(x)) != 2) {
    abort("type", "The table must have two dimensions: groups and nodes.")
  }
  as_groups(matrix(x, nrow(x), ncol(x), dimnames = dimnames(x)), ...)
}

#' @export
as_groups.Matrix <- function(x, ..., nodes = c("columns", "rows"),
                             counts = c("error", "presence")) {
  check_no_dots(...)
  # Symmetric, triangular and diagonal classes leave entries unstored.
  for (form in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
    x <- methods::as(x, form)
  }
  told <- told_arguments()
  at <- not_zero(x@x)
  column <- rep.int(seq_len(ncol(x)), diff(x@p))[at]
  groups_from_cells(x@i[at] + 1L, column, x@x[at], dim(x), dimnames(x), told)
}

#' @export
as_groups.itemMatrix <- function(x, ...) {
  check_not_table(...)
  groups <- as_groups(methods::as(x, "ngCMatrix"), nodes = "rows")
  # arules keeps the names of the groups and of the nodes among these columns.
  info <- Filter(is_plain, x@itemsetInfo)
  info <- info[!names(info) %in% c("transactionID", "itemsetID")]
  if (length(info) > 0) group_info(groups) <- info
  with_traits(groups, as.list(x@itemInfo)[names(x@itemInfo) != "labels"])
}

#' @export
as_groups.igraph <- function(x, ..., nodes = c("columns", "rows")) {
  check_no_dots(...)
  traits <- igraph::vertex_attr(x)
  type <- as.logical(traits[["type"]])
  ends <- igraph::as_edgelist(x, names = FALSE)
  within <- type[ends[, 1]] == type[ends[, 2]]
  if (length(type) == 0 || anyNA(type) || any(within)) {
    abort("type", "The graph must be bipartite, with a logical `type`.")
  }
  told <- told_arguments()
  two_mode_groups(ends, type, traits, igraph::edge_attr(x, "weight"), told)
}

#' @export
as_groups.network <- function(x, ..., nodes = c("columns", "rows")) {
  check_no_dots(...)
  need_package("network", "Reading a network object")
  if (!network::is.bipartite(x)) abort("type", "The network must be two-mode.")
  if (network::network.naedgecount(x) > 0) {
    abort("missing", "The network has missing edges. Delete those not seen.")
  }
  traits <- setdiff(network::list.vertex.attributes(x), c("na", "vertex.names"))
  traits <- Map(network::get.vertex.attribute, traits, x = list(x))
  traits$name <- as_ids(network::network.vertex.names(x))
  is_node <- seq_along(traits$name) <= network::`%n%`(x, "bipartite")
  told <- told_arguments()
  two_mode_groups(
    as.matrix(x, matrix.type = "edgelist"), is_node, traits,
    network::get.edge.attribute(x, "weight"), told
  )
}

# An edge of weight 0 is no membership.
two_mode_groups <- function(ends, is_node, traits, weight, told) {
  names <- traits[["name"]]
  value <- if (is.numeric(weight)) sign(weight) else rep(1, nrow(ends))
  ends <- ends[not_zero(value), , drop = FALSE]
  ends[is_node[ends[, 1]], ] <- ends[is_node[ends[, 1]], 2:1]
  x <- groups_from_cells(
    cumsum(!is_node)[ends[, 1]], cumsum(is_node)[ends[, 2]],
    value[not_zero(value)], tabulate(1 + is_node, 2),
    list(names[!is_node], names[is_node]), told, TRUE
  )
  side <- if (identical(x$nodes, names[!is_node])) !is_node else is_node
  traits[c("name", "type")] <- NULL
  with_traits(x, lapply(traits, `[`, side))
}

# Keeps those `traits` that are plain values, and are known for some node.
with_traits <- function(x, traits) {
  traits <- Filter(function(own) {
    is.atomic(own) && length(own) == ncol(x) && !all(is.na(own))
  }, traits)
  if (length(traits) > 0) x$node_info <- list2DF(traits)
  x
}
