# Focal follows: each record is made around one node, which is in it by design.
# `survey$focal` has that node's name, or NA.

# Unless `strict`, a focal that is no node is taken as none: x[, j] may have
# left it out.
check_focal <- function(focal, x, strict = TRUE) {
  by_column <- is.data.frame(focal) || !is.null(info_columns(focal, x))
  focal <- group_values(focal, x, "focal", complete = FALSE)
  typed <- as_ids(focal)
  typed[!nzchar(trimws(typed))] <- NA
  # A column holds ids, even if they are numbers.
  node <- if (is.numeric(focal) && !by_column) {
    warn_numbered(focal, x$nodes, "`focal`")
    match(focal, seq_len(ncol(x)))
  } else {
    match(as_nodes(typed, x$nodes), x$nodes)
  }
  bad <- which(!is.na(if (strict) typed else node) & !holds_node(x, node))
  if (length(bad) > 0) {
    abort(
      "focal", "The focal of group ", placed(bad[1], x$groups), " is ",
      quoted(typed[bad[1]]), ", which is ",
      if (is.na(node[bad[1]])) "no node of the data" else "not in that group",
      if (length(bad) > 1) paste0(" (", number(length(bad)), " groups are so)"),
      ". A focal node must be among the members of its own record. Use NA ",
      "for a group that has none."
    )
  }
  x$nodes[node]
}

# The groups as chance drew them.
without_focals <- function(x) {
  focal <- match(x$survey$focal, x$nodes, 0L)
  if (length(focal) == 0) {
    return(x)
  }
  group <- member_groups(x)
  drawn <- x$members != focal[group]
  x$offsets <- c(0L, cumsum(tabulate(group[drawn], nrow(x))))
  x$members <- x$members[drawn]
  x
}
