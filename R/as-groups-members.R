# Groups given by their members' names: lists and long data frames.

check_distinct_columns <- function(columns) {
  if (columns[1] == columns[2]) {
    abort("column", "`group` and `node` must be different columns.")
  }
  columns
}

# `node` holds positions in `names`, which need be neither sorted nor all used.
groups_from_names <- function(group, node, names, n_groups, groups = NULL,
                              sort = TRUE) {
  used <- tabulate(node, length(names)) > 0
  check_limit("nodes", sum(used))
  nodes <- names
  if (sort) {
    nodes <- sort_names(names[used])
    node <- match(names, nodes)[node]
  }
  x <- groups_from_pairs(group, node, n_groups, nodes, groups)
  warn_case_twins(x$nodes, "node")
  x
}

# Distinct ids as text, and the position of each value among them.
code_ids <- function(x) {
  if (is.factor(x)) {
    return(list(names = enc2utf8(levels(x)), code = as.integer(x)))
  }
  distinct <- unique(x)
  list(names = as_ids(distinct), code = match(x, distinct))
}

first_blank <- function(ids) {
  blank <- is.na(ids$names) | !nzchar(ids$names)
  if (anyNA(ids$code) || any(blank)) {
    which(is.na(ids$code) | blank[ids$code])[1]
  } else {
    NA
  }
}

groups_from_long <- function(group, node) {
  if (is.list(group) || is.list(node)) {
    abort("type", "The `group` and `node` columns must hold one id a row.")
  }
  check_limit("memberships", length(node))
  ids <- list(
    group = code_ids(if (is.factor(group)) droplevels(group) else group),
    node = code_ids(node)
  )
  for (column in names(ids)) {
    row <- first_blank(ids[[column]])
    if (!is.na(row)) {
      abort(
        "missing", "Row ", row, " has a missing (NA or empty) `", column,
        "`. Fill it in, or remove the row."
      )
    }
  }
  groups_from_names(
    ids$group$code, ids$node$code, ids$node$names, length(ids$group$names),
    ids$group$names,
    sort = !is.factor(node)
  )
}

#' @export
as_groups.list <- function(x, ...) {
  check_not_table(...)
  if (length(x) == 0) abort("empty", "The data hold no groups.")
  sizes <- lengths(x)
  check_limit("groups", length(x))
  check_limit("memberships", sum(as.double(sizes)))
  filled <- which(sizes > 0)
  factors <- vapply(x[filled], is.factor, TRUE)
  named <- factors | vapply(x[filled], is.character, TRUE)
  fits <- if (any(named)) named else vapply(x[filled], is.numeric, TRUE)
  if (!all(fits)) {
    abort(
      "type", "Group ", placed(filled[!fits][1], names(x)), " is of class ",
      quoted(class(x[[filled[!fits][1]]])[1]), ". All groups must be vectors ",
      "of node names, or all of column positions."
    )
  }
  if (!all(factors)) x[filled[factors]] <- lapply(x[filled[factors]], as_ids)
  node <- unlist(x[filled], use.names = FALSE)
  group <- rep.int(seq_along(x), sizes)
  ids <- code_ids(node)
  blank <- first_blank(ids)
  if (!is.na(blank)) {
    abort(
      "missing", "Group ", placed(group[blank], names(x)), " has a missing ",
      "(NA or empty) member. Remove it, or name it."
    )
  }
  if (!any(named)) {
    return(groups_from_positions(group, node, length(x), names(x)))
  }
  groups_from_names(
    group, ids$code, ids$names, length(x), names(x),
    sort = !is.factor(node)
  )
}

groups_from_positions <- function(group, node, n_groups, groups) {
  node <- as.double(node)
  bad <- which(node < 1 | node != round(node))[1]
  if (!is.na(bad)) {
    abort(
      "value", "Group ", placed(group[bad], groups), " holds ", node[bad],
      ", but numbers in a list are column positions, from 1 up. If they are ",
      "ids, use lapply(x, as.character)."
    )
  }
  check_limit(
    "nodes", max(0, node),
    advice = "Numbers in a list are column positions; give ids as text."
  )
  groups_from_pairs(group, node, n_groups, default_names(max(0, node)), groups)
}
