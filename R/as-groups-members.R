# Groups given by their members' names.

# From `cells` of members, and the `group` of each. The nodes are the `levels`
# of a factor, or are sorted.
groups_from_names <- function(cells, group, n_groups, groups, levels = NULL) {
  used <- cells$words[tabulate(cells$code, length(cells$words)) > 0]
  check_limit("nodes", length(used))
  nodes <- if (is.null(levels)) sort_names(used) else levels
  node <- match(cells$words, nodes)[cells$code]
  groups_from_pairs(group, node, n_groups, nodes, groups)
}

# Distinct ids as `words`, and the `code` of each value among them.
code_ids <- function(x) {
  distinct <- if (is.factor(x)) levels(x) else unique(x)
  spelt <- same_spelling(as_ids(distinct))
  words <- unique(spelt)
  code <- if (is.factor(x)) as.integer(x) else match(x, distinct)
  list(words = words, code = match(spelt, words)[code])
}

#' @rdname as_groups
#' @export
as_groups.list <- function(x, ..., split = NULL) {
  check_not_table(...)
  check_shape(length(x), 1)
  if (is.matrix(x[["gbi"]]) && is.data.frame(x[["metadata"]])) {
    return(gmm_groups(x$gbi, x$metadata))
  }
  sizes <- lengths(x)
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
  cells <- c(code_ids(node), list(column = group, filled = unname(sizes)))
  blank <- match(NA, ifelse(nzchar(cells$words, TRUE), TRUE, NA)[cells$code])
  if (!is.na(blank)) {
    abort(
      "missing", "Group ", placed(group[blank], names(x)), " has a missing ",
      "(NA or empty) member. Remove it, or name it."
    )
  }
  if (!any(named)) {
    return(groups_from_positions(group, node, length(x), names(x)))
  }
  told <- told_arguments()
  announce(with_readings(function(args, sample) {
    how <- reading_options(args)
    levels <- if (is.factor(node) && is.null(how$split)) cells$words
    cells <- split_words(cells, how)
    x <- groups_from_names(cells, cell_rows(cells), length(x), names(x), levels)
    if (!how$settled) doubt_unsplit(x)
    warn_twins(x$nodes, case = TRUE)
    list(x = x)
  }, told))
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
