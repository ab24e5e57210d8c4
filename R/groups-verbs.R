#' Join, split and view groups
#'
#' @param x,object A [hub_groups].
#' @param type String: whether to plot the groups' `"sizes"`, how often the
#'   commonest `"nodes"` are seen, or the `"gaps"` that [stream_groups()] tried.
#' @param ... For `rbind()`, groups in any form that [as_groups()] takes. Nodes
#'   are matched by name, and follow the order in which they first occur. For
#'   `plot()`, graphical parameters. Otherwise ignored.
#' @param deparse.level,row.names,optional Ignored.
#' @param f A vector or list of vectors with a value for each group, or the name
#'   of a column of [group_info()].
#' @param drop Logical: whether to leave out levels of `f` that have no group.
#' @param n Whole number of groups; if negative, of those to leave out.
#' @param main String: the title, or `NULL` for none.
#' @return `rbind()`, `head()` and `tail()` return a `hub_groups`, and `split()`
#'   a list of them. `as.data.frame()` has a row for each membership, with its
#'   `group`, its `node` and the columns of [group_info()]. `plot()` returns `x`
#'   invisibly, and `ggplot2::autoplot()` a ggplot.
#' @examples
#' halves <- split(passerines_sim, seq_len(nrow(passerines_sim)) > 50)
#' rbind(halves[[2]], head(halves[[1]], 3))
#' head(as.data.frame(bakery_sim))
#' plot(bakery_sim)
#' @name hub_groups-verbs
#' @export
rbind.hub_groups <- function(..., deparse.level = 1) {
  parts <- lapply(Filter(Negate(is.null), list(...)), function(part) {
    if (inherits(part, "hub_groups")) check_format(part) else as_groups(part)
  })
  n_rows <- vapply(parts, nrow, 0L)
  unnamed <- Filter(
    function(x) identical(x$nodes, default_names(ncol(x))), parts
  )
  widths <- unique(vapply(unnamed, ncol, 0L))
  if (length(widths) > 1) {
    warn(
      "position", "The tables have ", paste(widths, collapse = " and "),
      " columns and no node names, so column 1 of each was taken as one node, ",
      "and so on. Name the columns, so that the nodes are matched by name."
    )
  }
  nodes <- unique(same_spelling(unlist(lapply(parts, colnames))))
  gather <- function(part_of) unlist(lapply(parts, part_of), use.names = FALSE)
  named <- any(lengths(lapply(parts, rownames)) > 0)
  x <- groups_from_pairs(
    rep.int(seq_len(sum(n_rows)), gather(group_sizes)),
    gather(function(x) match_names(x$nodes, nodes)[x$members]),
    sum(n_rows), nodes, if (named) gather(group_names)
  )
  x["info"] <- list(stack_info(lapply(parts, `[[`, "info"), n_rows))
  x["node_info"] <- list(join_node_info(parts, x$nodes))
  x$watched <- join_watched(parts, x)
  x
}

#' @rdname hub_groups-verbs
#' @export
split.hub_groups <- function(x, f, drop = FALSE, ...) {
  by <- lapply(if (is.list(f)) f else list(f), group_values, x, "f")
  rows <- split(seq_len(nrow(x)), by, check_flag(drop))
  lapply(rows, function(i) x[i, ])
}

#' @rdname hub_groups-verbs
#' @importFrom utils head
#' @export
head.hub_groups <- function(x, n = 6, ...) {
  x[head(seq_len(nrow(x)), check_count(n, -Inf)), ]
}

#' @rdname hub_groups-verbs
#' @importFrom utils tail
#' @export
tail.hub_groups <- function(x, n = 6, ...) {
  x[tail(seq_len(nrow(x)), check_count(n, -Inf)), ]
}

#' @rdname hub_groups-verbs
#' @export
as.data.frame.hub_groups <- function(x, row.names = NULL, optional = FALSE,
                                     ...) {
  group <- member_groups(x)
  side_by_side(
    data.frame(group = group_names(x)[group], node = x$nodes[x$members]),
    info_rows(x$info, group)
  )
}
