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
#'   * a data frame with a row for each membership, given `group` and `node`;
#'   * arules `transactions`.
#' @param ... Arguments for the methods. Others are an error.
#' @param nodes String: whether the nodes of a table are its `"columns"` or its
#'   `"rows"`.
#' @param counts String: a count above 1 is an `"error"`, or means
#'   `"presence"`.
#' @param group,node Name or position of the columns of a long data frame that
#'   hold the group and the member. Ids become text.
#' @param id Name or position of the column of a wide data frame that names
#'   its rows, or `NULL`.
#' @return A [hub_groups]. Unnamed nodes are `v1`, `v2`, and so on. Nodes from
#'   a list or a long data frame are sorted by name, or follow the levels of a
#'   factor. A member that is repeated in a group counts once.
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
  nodes <- check_choice(nodes, c("columns", "rows"))
  counts <- check_choice(counts, c("error", "presence"))
  is_count <- is.finite(value) & value >= 1 & value == round(value)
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
  if (nodes == "rows") {
    return(groups_from_pairs(
      column, row, dim[2], dimnames[[1]] %||% default_names(dim[1]),
      dimnames[[2]]
    ))
  }
  groups_from_pairs(
    row, column, dim[1], dimnames[[2]] %||% default_names(dim[2]), dimnames[[1]]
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
  if (!is.null(list(...)[["group"]])) {
    return(as_groups(as.data.frame(x), ..., nodes = nodes))
  }
  check_no_dots(...)
  if (!is.numeric(x) && !is.logical(x)) {
    abort(
      "type", "The matrix holds ", typeof(x), " values, but needs 0 and 1 or ",
      "TRUE and FALSE. For a row a membership, give `group` and `node`."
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

find_column <- function(column, names, argument, noun = "column") {
  if (length(column) != 1 || !(is.character(column) || is.numeric(column))) {
    bad_argument(argument, "the name or position of one ", noun)
  }
  found <- which(column == if (is.numeric(column)) seq_along(names) else names)
  if (length(found) != 1) {
    abort(
      "column", "`", argument, "` is ", quoted(column), ", which does not ",
      "pick one ", noun, ". The ", noun, "s are ", listed(quoted(names), 8), "."
    )
  }
  found
}

#' @rdname as_groups
#' @export
as_groups.data.frame <- function(x, ..., nodes = c("columns", "rows"),
                                 counts = c("error", "presence"),
                                 group = NULL, node = NULL, id = NULL) {
  if (!is.null(group) || !is.null(node)) {
    check_not_table(..., nodes = nodes)
    columns <- check_distinct_columns(c(
      find_column(group, names(x), "group"), find_column(node, names(x), "node")
    ))
    return(groups_from_long(x[[columns[1]]], x[[columns[2]]]))
  }
  check_no_dots(...)
  check_table_shape(dim(x), nodes)
  rows <- if (is.character(attr(x, "row.names"))) rownames(x)
  columns <- as.list(x)
  if (!is.null(id)) {
    id <- find_column(id, names(x), "id")
    rows <- as_ids(columns[[id]])
    columns <- columns[-id]
  }
  usable <- vapply(columns, function(column) {
    (is.numeric(column) || is.logical(column)) && is.null(dim(column))
  }, TRUE)
  if (!all(usable)) {
    abort(
      "type", "Column ", listed(quoted(names(columns)[!usable])), " does not ",
      "hold 0 and 1. Remove it, or name it as `id` in as_groups(). If each ",
      "row is one membership, give `group` and `node`."
    )
  }
  at <- lapply(columns, function(column) which(is.na(column) | column != 0))
  groups_from_cells(
    as.integer(unlist(at, use.names = FALSE)),
    rep.int(seq_along(at), lengths(at)),
    as.double(unlist(Map(`[`, columns, at), use.names = FALSE)),
    c(nrow(x), length(columns)), list(rows, names(columns)), nodes, counts
  )
}
