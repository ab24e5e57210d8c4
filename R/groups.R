# Group g holds members[(offsets[g] + 1):offsets[g + 1]], in ascending order.
new_groups <- function(offsets, members, nodes, groups = NULL, truth = NULL,
                       info = NULL, node_info = NULL, watched = NULL) {
  x <- structure(
    list(
      format = current_format, offsets = offsets, members = members,
      nodes = nodes, groups = groups, truth = truth, info = info,
      node_info = node_info
    ),
    class = "hub_groups"
  )
  x$watched <- watched
  x
}

# From one (group, node) pair of positions for each membership, in any order.
# A repeated pair counts once.
groups_from_pairs <- function(group, node, n_groups, nodes, groups = NULL) {
  check_shape(n_groups, length(nodes))
  check_limit("memberships", length(node))
  nodes <- check_node_names(nodes)
  pairs <- core_pack(as.integer(group), as.integer(node), n_groups)
  new_groups(pairs$offsets, pairs$members, nodes, groups)
}

check_groups <- function(x) {
  x <- check_format(x)
  whole <- is.integer(x$offsets) && is.integer(x$members) &&
    is.character(x$nodes) && core_well_formed(core_data(x)) &&
    (is.null(x$info) || identical(nrow(x$info), nrow(x))) &&
    (is.null(x$node_info) || identical(nrow(x$node_info), ncol(x)))
  if (!whole) {
    abort("format", "This hub_groups is damaged. Make it again from the data.")
  }
  if (min(dim(x)) == 0) check_shape(nrow(x), ncol(x))
  x
}

group_sizes <- function(x) diff(x$offsets)

# The group of each entry of x$members.
member_groups <- function(x) rep.int(seq_len(nrow(x)), group_sizes(x))

# Whether each group holds its own entry of `node`, a position or NA.
holds_node <- function(x, node) {
  group <- member_groups(x)
  tabulate(group[which(x$members == node[group])], nrow(x)) > 0
}

node_counts <- function(x) {
  stats::setNames(tabulate(x$members, ncol(x)), x$nodes)
}

# Gives x the columns `nodes`; old column j becomes position[j], or goes if NA.
move_nodes <- function(x, position, nodes) {
  members <- position[x$members]
  group <- member_groups(x)
  if (anyNA(members)) {
    group <- group[!is.na(members)]
    members <- members[!is.na(members)]
  }
  pairs <- core_pack(group, members, nrow(x))
  old <- match(seq_along(nodes), position)
  moved <- new_groups(
    pairs$offsets, pairs$members, nodes, x$groups,
    info = x$info, node_info = info_rows(x$node_info, old), watched = x$watched
  )
  moved$survey <- survey_nodes(x$survey, old)
  structure(moved, gap = attr(x, "gap"))
}

keep_nodes <- function(x, columns) {
  position <- rep(NA_integer_, ncol(x))
  position[columns] <- seq_along(columns)
  move_nodes(x, position, x$nodes[columns])
}

group_names <- function(x) x$groups %||% as.character(seq_len(nrow(x)))

#' Work with groups
#'
#' A `hub_groups` is a sparse 0/1 table with a row for each group and a column
#' for each node. [as_groups()], [read_groups()], [hub_data()] and
#' [hub_sample()] make one.
#'
#' @param x,object A `hub_groups`.
#' @param i,j Positions, names or logical vectors that pick groups and nodes.
#' @param drop Ignored: the result is always a `hub_groups`.
#' @param value A list of two character vectors: group names (or `NULL`) and
#'   node names.
#' @param ... Ignored.
#' @return `[` returns a `hub_groups`, `as.matrix()` an integer matrix and
#'   `members()` a list of the names in each group. `summary()` returns a list
#'   with the counts, the group `sizes` and each node's `frequency`.
#' @examples
#' bakery_sim
#' summary(bakery_sim)
#' as.matrix(bakery_sim[1:3, 1:4])
#' @name hub_groups
NULL

#' @rdname hub_groups
#' @export
dim.hub_groups <- function(x) c(length(x$offsets) - 1L, length(x$nodes))

#' @rdname hub_groups
#' @export
dimnames.hub_groups <- function(x) list(x$groups, x$nodes)

#' @rdname hub_groups
#' @export
`dimnames<-.hub_groups` <- function(x, value) {
  if (!is.list(value) || length(value) != 2 ||
    !length(value[[1]]) %in% c(0, nrow(x)) || length(value[[2]]) != ncol(x)) {
    bad_argument("value", "a list of group names (or NULL) and node names")
  }
  nodes <- check_node_names(value[[2]])
  if (!identical(nodes, x$nodes)) {
    x$watched <- watched_with_names(x, nodes)
    x[c("nodes", "truth")] <- list(nodes, NULL)
  }
  x["groups"] <- list(if (length(value[[1]]) > 0) as_ids(value[[1]]))
  without_survey(x)
}

pick <- function(index, n, names, noun) {
  if (is.factor(index)) index <- as.character(index)
  if (is.logical(index) && length(index) > 1 && length(index) < n &&
    n %% length(index) != 0) {
    warn(
      "recycled", "A logical index of length ", length(index), " is recycled ",
      "over ", counted(n, noun), ". Give one value for each."
    )
  }
  found <- if (is.character(index)) {
    match(index, names)
  } else {
    tryCatch(seq_len(n)[index], error = function(e) NA)
  }
  if (anyNA(found)) {
    abort(
      "subscript", "Cannot pick ", noun, " ",
      listed(if (is.character(index)) quoted(index[is.na(found)]) else index),
      " from ", counted(n, noun), "."
    )
  }
  found
}

#' @rdname hub_groups
#' @export
`[.hub_groups` <- function(x, i, j, drop = FALSE) {
  if (nargs() - (!missing(drop)) != 3) {
    abort("subscript", "Pick groups with x[i, ] and nodes with x[, j].")
  }
  x <- check_format(x)
  if (!missing(i)) {
    i <- pick(i, nrow(x), x$groups, "group")
    sizes <- x$offsets[i + 1L] - x$offsets[i]
    check_limit("memberships", sum(as.double(sizes)))
    x[c("offsets", "members", "groups", "info")] <- list(
      c(0L, cumsum(sizes)), x$members[sequence(sizes, x$offsets[i] + 1L)],
      x$groups[i], info_rows(x$info, i)
    )
    if (!is.null(x$truth)) x$truth$hub <- x$truth$hub[i]
    for (part in intersect(group_parts, names(x$survey))) {
      x$survey[[part]] <- x$survey[[part]][i]
    }
    for (part in names(Filter(is.data.frame, x$watched[group_arguments]))) {
      x$watched[[part]] <- info_rows(x$watched[[part]], i)
    }
  }
  if (!missing(j)) {
    if (is.numeric(j)) warn_numbered(j, x$nodes, "`j`")
    j <- pick(j, ncol(x), x$nodes, "node")
    check_node_names(x$nodes[j])
    x <- keep_nodes(x, j)
  }
  x
}

#' @rdname hub_groups
#' @export
as.matrix.hub_groups <- function(x, ...) {
  check_limit("cells", prod(dim(x)), "groups x nodes for a dense matrix")
  dense <- matrix(0L, nrow(x), ncol(x), dimnames = dimnames(x))
  dense[cbind(member_groups(x), x$members)] <- 1L
  dense
}

#' @rdname hub_groups
#' @export
members <- function(x) {
  x <- as_groups(x)
  group <- factor(member_groups(x), seq_len(nrow(x)))
  stats::setNames(split(x$nodes[x$members], group), x$groups)
}
