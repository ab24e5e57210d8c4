# Units: families or herds that move as one, and so count as one node.

# A factor with each node's unit, or NULL. A node with none is its own.
check_unit <- function(unit, x) {
  if (is.null(unit) || isFALSE(unit)) {
    return(NULL)
  }
  if (is.character(unit) && length(unit) == 1 && ncol(x) > 1) {
    if (!unit %in% names(x$node_info)) {
      abort(
        "column", "`unit` is ", quoted(unit), ", but node_info(x) has ",
        if (is.null(x$node_info)) "no traits",
        listed(quoted(names(x$node_info)), 8), "."
      )
    }
    unit <- x$node_info[[unit]]
  }
  unit <- in_node_order(unit, x$nodes, "`unit`")
  unit <- as_ids(known_values(unit, "`unit`", categories = TRUE))
  units <- sort_names(unique(unit[!is.na(unit)]))
  names <- make.unique(c(units, x$nodes[is.na(unit)]))
  unit[is.na(unit)] <- names[seq_along(names) > length(units)]
  factor(unit, names)
}

# The groups of units. A unit is in a group if half of its members are, among
# those that were ever seen and are in their windows, or if one is the focal.
as_units <- function(x, unit) {
  if (is.null(unit)) {
    return(x)
  }
  survey <- x$survey
  code <- as.integer(unit)
  group <- member_groups(x)
  member <- code[x$members]
  pair <- numbered_rows(list(group, member), length(group))
  about <- tabulate(code[node_counts(x) > 0], nlevels(unit))[member]
  if (!is.null(survey$windows)) {
    for (own in split(which(node_counts(x) > 0), code[node_counts(x) > 0])) {
      at <- which(member == code[own[1]])
      about[at] <- Reduce(`+`, lapply(own, function(node) {
        in_window(survey$windows, node, survey$time[group[at]])
      }))
    }
    survey$windows <- list(
      from = as.vector(tapply(survey$windows$from, unit, min)),
      to = as.vector(tapply(survey$windows$to, unit, max))
    )
  }
  present <- 2 * tabulate(pair)[pair] >= about
  if (!is.null(survey$focal)) {
    focal <- code[match(survey$focal, x$nodes)]
    present <- present | (member == focal[group]) %in% TRUE
    survey$focal <- levels(unit)[focal]
  }
  units <- groups_from_pairs(
    group[present], member[present], nrow(x), levels(unit)
  )
  traits <- Filter(length, lapply(x$node_info, unit_values, code))
  units["node_info"] <- list(if (length(traits) > 0) list2DF(traits))
  replace(units, "survey", list(survey))
}

# Each unit's value: the one that its members share, or the mean of numbers.
# NULL if their categories differ.
unit_values <- function(value, code) {
  known <- !is.na(value)
  shared <- value[known][match(seq_len(max(code)), code[known])]
  if (all(value == shared[code], na.rm = TRUE)) {
    shared
  } else if (is.numeric(value)) {
    as.vector(
      tapply(value, factor(code, seq_along(shared)), mean, na.rm = TRUE)
    )
  }
}

# Where animals move in units, the typical one has a simple ratio above this
# with its closest companion, even if a third of the sightings are missed. Nodes
# that are seen less often than `unit_sightings` can reach it by chance.
unit_ratio <- 0.4
unit_sightings <- 10

# Each node's unit as a number, or NULL if the nodes do not move in units.
# Average linkage joins those whose simple ratio is two thirds of that typical
# closest one. Most nodes must be joined, and other pairs have under half of
# that ratio.
find_units <- function(x) {
  x$watched <- NULL
  common <- keep_nodes(x, commonest_nodes(x))
  closest <- apply(association(common, "simple_ratio"), 1, max)
  typical <- stats::median(closest[node_counts(common) >= unit_sightings])
  if (!isTRUE(typical > unit_ratio) || ncol(x) < 4) {
    return(NULL)
  }
  check_dense(ncol(x), "To find the units (`unit = FALSE` does not), it")
  ratio <- association(x, "simple_ratio")
  tree <- stats::hclust(stats::as.dist(1 - ratio), "average")
  unit <- stats::cutree(tree, h = 1 - 2 / 3 * typical)
  apart <- ratio[outer(unit, unit, "!=")]
  joined <- mean(tabulate(unit)[unit[node_counts(x) > 0]] > 1)
  if (isTRUE(mean(apart) < typical / 3) && joined > 1 / 2) unname(unit)
}

# A node is a stray in a stratum where it has under this share of its sightings
# in its main one, as after a ring was misread.
stray_share <- 0.1

# Each node's enclosure as a number. Strata that share nodes are one enclosure.
# NULL if there is just one.
find_enclosures <- function(x) {
  if (is.null(x$survey$strata) || length(x$members) == 0) {
    return(NULL)
  }
  stratum <- as.integer(x$survey$strata)[member_groups(x)]
  link <- numbered_rows(list(x$members, stratum))
  count <- tabulate(link)[link]
  kept <- !duplicated(link) &
    count >= stray_share * stats::ave(count, x$members, FUN = max)
  # Each stratum's nodes as one group: the pieces of that network.
  sites <- groups_from_pairs(
    stratum[kept], x$members[kept], max(stratum), x$nodes
  )
  enclosure <- connected_nodes(sites)
  if (length(unique(enclosure[node_counts(x) > 0])) > 1) enclosure
}

# A number for each node, the same for all that are linked through groups.
connected_nodes <- function(x) {
  label <- seq_len(ncol(x))
  group <- member_groups(x)
  lowest <- function(values, by, n) {
    replace(rep(Inf, n), by[order(-values)], sort(values, decreasing = TRUE))
  }
  repeat {
    reached <- lowest(label[x$members], group, nrow(x))[group]
    joined <- pmin(label, lowest(reached, x$members, ncol(x)))
    if (all(joined == label)) {
      return(label)
    }
    label <- joined[joined]
  }
}

# Whether `value`, a vector or the rows of a matrix, is the same within each
# `cluster` of nodes.
is_shared <- function(value, cluster) {
  value <- as.matrix(value)
  known <- stats::complete.cases(value)
  value <- value[known, , drop = FALSE]
  all(value == value[match(cluster[known], cluster[known]), , drop = FALSE])
}
