# The `pairs` of hub_effects(), in any of their forms, as one table.

# A data frame whose first two columns name the nodes. A lone matrix gets the
# one name among those `wanted` that is no constant.
pair_table <- function(pairs, wanted, nodes) {
  square <- as_square(pairs, nodes)
  if (!is.null(square)) {
    if (length(wanted) != 1) {
      abort(
        "column", "One matrix in `pairs` stands for one term, and the formula ",
        "has ", if (length(wanted) == 0) "none", listed(quoted(wanted)), ". ",
        "Give several by name, as in `pairs = list(kin = K, range = R)`."
      )
    }
    pairs <- stats::setNames(list(square), wanted)
  }
  if (is.null(pairs)) {
    return(NULL)
  }
  if (is_plain_table(pairs) && ncol(pairs) >= 2) {
    return(ends_first(pairs, nodes))
  }
  squares <- if (is.list(pairs)) lapply(pairs, as_square, nodes)
  if (min(lengths(squares), length(names(squares)), nchar(names(pairs))) == 0) {
    bad_argument(
      "pairs", "a data frame with a row for each pair, a square matrix or ",
      "`dist` that has the nodes' names, or a named list of those"
    )
  }
  named <- unique(unlist(lapply(squares, rownames)))
  check_memory(100 * length(named)^2, "Leave rare nodes out of `pairs`.")
  ends <- all_pairs(length(named))
  list2DF(c(
    list(.from = named[ends$from], .to = named[ends$to]),
    Map(square_values, squares, names(squares), list(named), list(ends))
  ))
}

# A matrix with the same names on its rows and columns, or NULL if `x` is not of
# that shape. read.csv() puts the row names in a column, and mangles the others.
as_square <- function(x, nodes) {
  if (inherits(x, "dist")) x <- if (!is.null(labels(x))) as.matrix(x)
  if (is.data.frame(x)) {
    if (ncol(x) == nrow(x) + 1 && !anyDuplicated(x[[1]]) && !anyNA(x[[1]])) {
      x <- data.frame(x[-1], row.names = as_ids(x[[1]]), check.names = FALSE)
    }
    headed <- make.names(as_nodes(names(x), nodes)) %in% make.names(nodes)
    x <- if (sum(headed) > ncol(x) / 2) as.matrix(x)
  }
  if (length(dim(x)) != 2 || nrow(x) != ncol(x) ||
    is.null(unlist(dimnames(x)))) {
    return(NULL)
  }
  spelt <- function(names) {
    mangled <- match(names, make.names(nodes))
    as_nodes(
      ifelse(names %in% nodes | is.na(mangled), names, nodes[mangled]), nodes
    )
  }
  x <- as.matrix(x)
  rows <- spelt(rownames(x) %||% colnames(x))
  columns <- match(make.names(rows), make.names(spelt(colnames(x) %||% rows)))
  if (anyNA(columns) || anyDuplicated(rows)) {
    abort(
      "names",
      "A matrix in `pairs` must name the same nodes, once each, on its ",
      "rows and its columns. Look at ",
      listed(quoted(rows[is.na(columns) | duplicated(rows)])), "."
    )
  }
  structure(unclass(x)[, columns, drop = FALSE], dimnames = list(rows, rows))
}

# Either triangle may be blank, or all zeros.
square_values <- function(square, name, named, ends) {
  at <- match(named, rownames(square))
  for (side in list(upper.tri(square), lower.tri(square))) {
    if (all(square[side] %in% c(0, NA, "")) &&
      any(!t(square)[side] %in% c(NA, ""))) {
      square[side] <- t(square)[side]
    }
  }
  both <- cbind(at[ends$from], at[ends$to])
  one <- square[both]
  other <- square[both[, 2:1, drop = FALSE]]
  bad <- which(
    if (is.numeric(one)) abs(one - other) > 1e-8 else one != other
  )[1]
  if (!is.na(bad)) {
    abort(
      "repeated_pair", "The matrix for `", name, "` has ", quoted(one[bad]),
      " and ", quoted(other[bad]), " for ", quoted(named[ends$from[bad]]),
      " and ",
      quoted(named[ends$to[bad]]),
      ". A pair has no direction, so give it one value."
    )
  }
  replace(one, is.na(one), other[is.na(one)])
}

# If the first two columns do not name the nodes and just two others do, those
# come first.
ends_first <- function(pairs, nodes) {
  naming <- vapply(pairs, function(column) {
    mean(as_nodes(unique(column), nodes) %in% nodes) > 1 / 2
  }, NA) %in% TRUE
  if (sum(naming) == 2) pairs[order(!naming)] else pairs
}

# Each pair of `known` nodes once, `from` before `to`, with all its `values`.
check_pairs <- function(pairs, columns, nodes, known) {
  check_memory(250 * nrow(pairs), "Leave rare nodes out of `pairs`.")
  names <- cbind(as_nodes(pairs[[1]], nodes), as_nodes(pairs[[2]], nodes))
  ends <- matrix(match(names, nodes), ncol = 2)
  if (anyNA(ends)) {
    (if (all(is.na(rowSums(ends)))) abort else warn)(
      "unknown_node", "The first two columns of `pairs` name ",
      listed(quoted(unique(names[is.na(ends)]))), ", which the groups lack. ",
      "Those pairs are left out. The groups have nodes such as ",
      listed(quoted(head(nodes, 3))), "."
    )
  }
  from <- pmin(ends[, 1], ends[, 2])
  to <- pmax(ends[, 1], ends[, 2])
  rows <- which(from < to & known[from] & known[to])
  key <- from[rows] * as.double(length(nodes)) + to[rows]
  first <- !duplicated(key)
  values <- lapply(stats::setNames(nm = columns), function(name) {
    value <- known_values(pairs[[name]], paste0("`", name, "`"))[rows]
    kept <- value[!is.na(value)][match(key, key[!is.na(value)])]
    bad <- which(value != kept)[1]
    if (!is.na(bad)) {
      abort(
        "repeated_pair", "`pairs` lists ", quoted(names[rows[bad], 1]), " and ",
        quoted(names[rows[bad], 2]), " twice, with ", quoted(kept[bad]),
        " and ", quoted(value[bad]), " as `", name, "`. A pair has no ",
        "direction, so give it one value."
      )
    }
    kept[first]
  })
  whole <- stats::complete.cases(list2DF(values))
  list(
    from = from[rows][first][whole], to = to[rows][first][whole],
    values = info_rows(values, whole)
  )
}

# The same for the pairs of units.
unit_pairs <- function(pairs, unit) {
  ends <- matrix(as.integer(unit)[c(pairs$from, pairs$to)], ncol = 2)
  apart <- ends[, 1] != ends[, 2]
  from <- pmin(ends[apart, 1], ends[apart, 2])
  to <- pmax(ends[apart, 1], ends[apart, 2])
  if (!any(apart)) {
    abort("empty", "`pairs` has no two nodes of different units.")
  }
  pair <- numbered_rows(list(from, to), length(from))
  values <- lapply(
    pairs$values, function(value) unit_values(value[apart], pair)
  )
  for (name in names(values)[lengths(values) == 0]) refuse_mixed(name)
  first <- match(seq_len(max(pair)), pair)
  list(from = from[first], to = to[first], values = list2DF(values))
}

refuse_mixed <- function(name) {
  abort(
    "unit", "`", name,
    "` differs among the members of a unit, and has no mean. ",
    "With `unit`, a term must describe whole units."
  )
}
