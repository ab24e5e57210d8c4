#' Turn R objects into groups
#'
#' Every function that takes data passes it through `as_groups()`, so you need
#' to call it yourself only to use its arguments. Sparse input stays sparse.
#'
#' @param x One of:
#'   * a 0/1 or logical matrix, data frame, tibble, two-way table or `Matrix`,
#'     such as asnipe's group-by-individual matrices;
#'   * a list with a vector for each group, of node names (character or factor)
#'     or column positions (numeric);
#'   * a data frame in any layout that [read_groups()] takes, such as a row for
#'     each membership, or padded names;
#'   * a data frame with a list column of members;
#'   * a bipartite igraph or tidygraph object, whose vertices of `type` FALSE
#'     are the groups (`nodes = "rows"` makes them the nodes);
#'   * arules `transactions`.
#' @param ... Arguments for the methods. Others are an error.
#' @inheritParams read_groups
#' @param group,node Names or positions of the columns of a data frame that hold
#'   the group and the member. Several `group` columns form one key, and several
#'   `node` columns all hold members. With `node` alone, each row is a group.
#' @param na Character vector of cells to take as blank. `NA` itself always is
#'   one, though in a matrix it is an error unless `blanks = "absent"`.
#' @return A [hub_groups]. Unnamed nodes are `v1`, `v2`, and so on. Nodes from
#'   a list or a long data frame are sorted by name, or follow the levels of a
#'   factor. A member that is repeated in a group counts once. There is a
#'   warning if every group has one member, or if two names differ only by outer
#'   spaces or a final full stop.
#' @seealso [read_groups()] for files.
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

# From the cells of a table that are not 0.
groups_from_cells <- function(row, column, value, dim, dimnames, nodes,
                              counts) {
  nodes <- given_nodes(nodes)
  counts <- check_choice(counts, c("error", "presence"))
  totals <- find_totals(row, column, value, dim, dimnames)
  if (any(lengths(totals) > 0)) {
    rows <- setdiff(seq_len(dim[1]), totals$rows)
    columns <- setdiff(seq_len(dim[2]), totals$columns)
    kept <- row %in% rows & column %in% columns
    row <- match(row[kept], rows)
    column <- match(column[kept], columns)
    value <- value[kept]
    dim <- c(length(rows), length(columns))
    dimnames <- list(dimnames[[1]][rows], dimnames[[2]][columns])
  }
  check_cells(row, column, value, dimnames, counts)
  ids <- value[column == 1]
  if (length(ids) == dim[1] && dim[1] >= fewest_for_habit &&
    !anyDuplicated(ids)) {
    warn_ambiguous(
      "The first column was taken as a node, but seems to name the rows. If ",
      "so, leave it out."
    )
  }
  taken <- nodes %||% guess_orientation(dim, dimnames)
  note_table(describe_totals(totals))
  with_doubts(groups_from_table(row, column, dim, dimnames, taken))
}

# as_groups() has no report like that of read_groups(), so it says only this.
note_table <- function(left_out, turned = FALSE) {
  if (length(left_out) > 0) {
    inform("read", "Left out ", paste(left_out, collapse = " and "), ".")
  }
  if (turned) {
    inform(
      "read", "Took the rows as the nodes, as their headings say. Else give ",
      "`nodes = \"columns\"`."
    )
  }
}

check_cells <- function(row, column, value, dimnames, counts) {
  is_count <- is.finite(value) & value > 0 &
    (counts == "presence" | value == round(value))
  bad <- which(!is_count | (counts == "error" & value != 1))
  if (length(bad) > 0) {
    first <- bad[order(row[bad], column[bad])[1]]
    abort(
      if (is.na(value[first])) "missing" else "value",
      "The cell in row ", placed(row[first], dimnames[[1]]), ", column ",
      placed(column[first], dimnames[[2]]), " is ", value[first],
      ", but cells must be 0 or 1",
      if (length(bad) > 1) paste0(" (", number(length(bad)), " are not)"), ". ",
      if (is_count[first]) {
        "If any count means present, use as_groups(counts = \"presence\")."
      } else {
        "Correct it, or leave that group out."
      }
    )
  }
}

# From the places of a table's marks.
groups_from_table <- function(row, column, dim, dimnames, nodes) {
  if (nodes == "rows") {
    return(groups_from_table(column, row, rev(dim), rev(dimnames), "columns"))
  }
  names <- check_node_names(dimnames[[2]] %||% default_names(dim[2]))
  spelt <- same_spelling(names)
  names <- unique(spelt)
  groups_from_pairs(
    row, match(spelt, names)[column], dim[1], names, dimnames[[1]]
  )
}

check_table_shape <- function(dim, nodes) {
  if (check_choice(nodes, c("columns", "rows")) == "rows") dim <- rev(dim)
  check_shape(dim[1], dim[2])
}

#' @rdname as_groups
#' @export
as_groups.matrix <- function(x, ..., nodes = c("columns", "rows"),
                             counts = c("error", "presence")) {
  if (any(
    ...names() %in% setdiff(names(formals(as_groups.data.frame)), "...")
  )) {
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
  check_table_shape(dim(x), nodes)
  at <- which(if (anyNA(x)) is.na(x) | x != 0 else x != 0)
  groups_from_cells(
    (at - 1) %% nrow(x) + 1, (at - 1) %/% nrow(x) + 1, x[at], dim(x),
    dimnames(x), nodes, counts
  )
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
  check_table_shape(dim(x), nodes)
  # Symmetric, triangular and diagonal classes leave entries unstored.
  for (form in c("CsparseMatrix", "generalMatrix", "dMatrix")) {
    x <- methods::as(x, form)
  }
  kept <- is.na(x@x) | x@x != 0
  groups_from_cells(
    x@i[kept] + 1L, rep.int(seq_len(ncol(x)), diff(x@p))[kept], x@x[kept],
    dim(x), dimnames(x), nodes, counts
  )
}

#' @export
as_groups.itemMatrix <- function(x, ...) {
  check_not_table(...)
  as_groups(methods::as(x, "ngCMatrix"), nodes = "rows")
}

#' @export
as_groups.igraph <- function(x, ..., nodes = c("columns", "rows")) {
  check_no_dots(...)
  type <- as.logical(igraph::vertex_attr(x, "type"))
  ends <- igraph::as_edgelist(x, names = FALSE)
  if (length(type) == 0 || anyNA(type) || any(
    type[ends[, 1]] == type[ends[, 2]]
  )) {
    abort("type", "The graph must be bipartite, with a logical `type`.")
  }
  turned <- type[ends[, 1]]
  ends[turned, ] <- ends[turned, 2:1]
  names <- igraph::vertex_attr(x, "name")
  with_doubts(groups_from_table(
    cumsum(!type)[ends[, 1]], cumsum(type)[ends[, 2]], c(sum(!type), sum(type)),
    list(names[!type], names[type]), given_nodes(nodes) %||% "columns"
  ))
}
