# Units: families or herds that move as one, and so count as one node.

# A factor with each node's unit, or NULL. A node with none is its own.
check_unit <- function(unit, x) {
  if (is.null(unit)) {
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
  if (!is.atomic(unit) || length(unit) != ncol(x)) {
    bad_argument("unit", "a column of node_info(x), or a value for each node")
  }
  if (setequal(names(unit), x$nodes)) unit <- unit[x$nodes]
  unit <- as_ids(known_values(unit, "`unit`"))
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

# Members of one unit have a simple ratio above this, even if some are missed.
# Nodes that are seen less often than `unit_sightings` can reach it by chance.
unit_ratio <- 0.5
unit_sightings <- 10

doubt_units <- function(x, control) {
  x <- keep_nodes(x, commonest_nodes(x))
  seen <- node_counts(x)
  together <- core_pairs(core_groups(x), FALSE, core_host(control, "Counting"))
  ratio <- together / pmax(outer(seen, seen, "+") - together, 1)
  diag(ratio) <- 0
  bound <- (rowSums(ratio > unit_ratio) > 0)[seen >= unit_sightings]
  if (isTRUE(mean(bound) > 1 / 2)) {
    warn(
      "unit",
      "Most nodes share over half of their groups with some other one, ",
      "as in families or herds that move as one. The test then counts far too ",
      "many pairs. If there are such units, give them as `unit`."
    )
  }
}
