# Groups given by their members' names.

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
  groups_from_pairs(group, node, n_groups, nodes, groups)
}

# Distinct ids as text, and the position of each value among them.
code_ids <- function(x) {
  distinct <- if (is.factor(x)) levels(x) else unique(x)
  spelt <- same_spelling(as_ids(distinct))
  names <- unique(spelt)
  code <- if (is.factor(x)) as.integer(x) else match(x, distinct)
  list(names = names, code = match(spelt, names)[code])
}

first_blank <- function(ids) {
  blank <- is.na(ids$names) | !nzchar(ids$names)
  if (anyNA(ids$code) || any(blank)) {
    which(is.na(ids$code) | blank[ids$code])[1]
  } else {
    NA
  }
}

#' @rdname as_groups
#' @export
as_groups.list <- function(x, ..., split = NULL) {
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
    return(with_doubts(groups_from_positions(group, node, length(x), names(x))))
  }
  cells <- list(
    words = ids$names, code = ids$code, column = group, filled = unname(sizes)
  )
  if (!is.null(split) && !isFALSE(split)) {
    cells <- split_words(cells, check_string(split))
  }
  x <- groups_from_names(
    cell_rows(cells), cells$code, cells$words, length(x), names(x),
    sort = !is.factor(node) || is.character(split)
  )
  with_doubts(x, named = TRUE, settled = !is.null(split))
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
