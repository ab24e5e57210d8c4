#' What is known of each node
#'
#' Species, sex and the like, with a row for each node. They follow the nodes
#' through `[`, `rbind()`, fits and [hub_ties()], into `tidy()` tables and
#' igraph's vertices. `plot(fit, colour = "species")` colours by one of them.
#'
#' @param x A [hub_groups], a `hubfit` or the result of [hub_ties()].
#' @param value A data frame, the path of a text file or workbook that holds
#'   one, or `NULL` for none. Its rows are matched to the nodes by name: by a
#'   column called `node`, or else by the row names or the column that holds the
#'   nodes' names. Rows for other nodes are left out, and a node with no row
#'   gets `NA`, with a warning. A table without names is refused, unless the
#'   nodes have none either.
#' @return A data frame with a row for each node, in column order. The first
#'   column, `node`, has the names.
#' @examples
#' flocks <- as_groups(list(c("ann", "bob"), c("bob", "cy")))
#' node_info(flocks) <- data.frame(
#'   node = c("cy", "bob", "ann"), sex = c("m", "m", "f")
#' )
#' node_info(flocks[, c("ann", "cy")])
#' @export
node_info <- function(x) {
  if (inherits(x, "hub_ties")) {
    return(tie_nodes(x)[!names(tie_nodes(x)) %in% strength_columns])
  }
  x <- as_groups(if (inherits(x, "hubfit")) check_fit(x)$data else x)
  side_by_side(data.frame(node = x$nodes), x$node_info)
}

#' @rdname node_info
#' @export
`node_info<-` <- function(x, value) {
  if (inherits(x, "hub_ties")) {
    nodes <- tie_nodes(x)[c("node", strength_columns)]
    attr(x, "nodes") <- side_by_side(nodes, by_node(value, nodes$node))
  } else if (inherits(x, "hubfit")) {
    x <- check_fit(x)
    node_info(x$data) <- value
  } else {
    x <- as_groups(x)
    x["node_info"] <- list(by_node(value, x$nodes))
  }
  x
}

# The table's other columns, with a row for each of the nodes.
by_node <- function(table, nodes) {
  if (is.null(table)) {
    return(NULL)
  }
  if (is.character(table) && length(table) == 1) {
    table <- file_table(table, list(header = TRUE))
    table <- rapply(table, number_or_text, "character", how = "replace")
  }
  if (!is_plain_table(table)) {
    bad_argument("value", "a data frame of vectors, or the path of a file")
  }
  key <- name_column(table, nodes)
  names <- if (length(key) > 0) {
    as_nodes(table[[key]], nodes)
  } else if (.row_names_info(table) > 0 &&
    any(as_nodes(rownames(table), nodes) %in% nodes)) {
    as_nodes(rownames(table), nodes)
  } else if (identical(nodes, default_names(nrow(table)))) {
    # Nodes are sorted as they are read, so only these have a known order.
    nodes
  } else {
    abort(
      "unknown_node", "No column of the table holds the nodes' names, such ",
      "as ", listed(quoted(head(nodes, 3))), ". Add one called `node`."
    )
  }
  row <- match_names(nodes, names)
  if (anyNA(row)) {
    (if (all(is.na(row))) abort else warn)(
      "unknown_node", "The table has no row for ",
      listed(quoted(nodes[is.na(row)])), ". Its names are such as ",
      listed(quoted(head(names, 3))), "."
    )
  }
  columns <- as.list(table)[!seq_along(table) %in% key]
  node <- match_names(names, nodes)
  if (length(columns) > 0) values_by_node(columns, node, nodes)
}

# Each node's values in a table whose rows belong to the positions `node`. An
# animal that was caught twice may be listed twice, with blanks for what is
# known already.
values_by_node <- function(table, node, nodes) {
  list2DF(Map(function(column, name) {
    blank <- is.na(column) | as.character(column) %in% ""
    row <- order(blank)[match(seq_along(nodes), node[order(blank)])]
    differs <- which(!blank & column != column[row[node]])
    if (length(differs) > 0) {
      abort(
        c("repeated_node", "type"), "There are several rows for ",
        listed(quoted(nodes[unique(node[differs])])), ", which disagree on ",
        quoted(name), ". Give each node one value."
      )
    }
    column[row]
  }, table, names(table)))
}

# A vector with a value for each node, in the nodes' order. Names are matched.
in_node_order <- function(value, nodes, what) {
  if (!is.atomic(value) || is.null(names(value))) {
    if (!is.atomic(value) || length(value) != length(nodes)) {
      abort(
        "argument", what, " must be a column of node_info(x), or have a value ",
        "for each node."
      )
    }
    return(value)
  }
  names <- as_nodes(names(value), nodes)
  wrong <- c(setdiff(nodes, names), intersect(names[duplicated(names)], nodes))
  if (length(wrong) > 0) {
    abort(
      "unknown_node", what, " is matched by name, and must name each node ",
      "once. Look at ", listed(quoted(wrong)), "."
    )
  }
  unname(value[match(nodes, names)])
}

# Ids in the nodes' own spelling, where programs have taken off zeros or
# put dots for dashes, or people have changed the case or the spaces, and only
# one node can be meant.
as_nodes <- function(ids, nodes) {
  distinct <- unique(ids)
  if (length(distinct) < length(ids)) {
    return(as_nodes(distinct, nodes)[match(ids, distinct)])
  }
  ids <- as_ids(ids)
  loose <- function(x) {
    x <- sub("^x?0*([0-9])", "\\1", lower_case(trimws(x)))
    x <- gsub("[-/ +]", ".", x)
    sub("^([0-9]+)([.][0-9]*[1-9])?[.]?0*$", "\\1\\2", x, perl = TRUE)
  }
  key <- loose(nodes)
  key[key %in% key[duplicated(key)]] <- NA
  found <- match_names(ids, nodes)
  lost <- is.na(found) & !is.na(ids)
  found[lost] <- match(loose(ids[lost]), replace(key, found[!lost], NA))
  ifelse(is.na(found), ids, nodes[found])
}

# The column called "node", or the one that names the most nodes. A column of
# mothers names nodes too, but repeats them more.
name_column <- function(table, nodes) {
  if ("node" %in% names(table)) {
    return(match("node", names(table)))
  }
  if (ncol(table) == 0) {
    return(integer())
  }
  found <- lapply(table, function(column) {
    stats::na.omit(match(as_nodes(column, nodes), nodes))
  })
  named <- lengths(lapply(found, unique))
  headed <- heading_role(names(table)) %in% c("id", "node")
  ranked <- order(-named, lengths(found), !headed)
  best <- ranked[1]
  tied <- ranked[named[ranked] == named[best] &
    lengths(found)[ranked] == named[best] & headed[ranked] == headed[best]]
  if (named[best] > nrow(table) / 2 && length(unique(found[tied])) > 1) {
    abort(
      "ambiguous", "The nodes' names could be in ",
      listed(quoted(names(table)[tied])), ". Call the right one `node`."
    )
  }
  rows <- min(length(nodes), nrow(unique(table)))
  # Text that names even a few nodes, each once, is no trait.
  some <- named[best] == length(found[[best]]) && !is.numeric(table[[best]]) &&
    !anyDuplicated(table[[best]])
  least <- if (some) 0 else rows / 2 - 0.1
  by_row <- sum(rownames(table) %in% nodes) * (.row_names_info(table) > 0)
  best[named[best] > max(least, by_row)]
}

# For groups that are joined: each node has the first value that is known.
join_node_info <- function(parts, nodes) {
  all <- stack_info(
    lapply(parts, `[[`, "node_info"), vapply(parts, ncol, 0L), "node_info()"
  )
  node <- match_names(unlist(lapply(parts, colnames)), nodes)
  if (!is.null(all)) values_by_node(all, node, nodes)
}
