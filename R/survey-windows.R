# Windows: when each node was present.

open_windows <- function(n) list(from = rep(-Inf, n), to = rep(Inf, n))

seen_windows <- function(x, time) {
  windows <- open_windows(ncol(x))
  time <- time[member_groups(x)]
  rising <- order(time)
  windows$to[x$members[rising]] <- time[rising]
  windows$from[x$members[rev(rising)]] <- time[rev(rising)]
  windows
}

listed_windows <- function(table, nodes, survey, seen) {
  if (!is.data.frame(table) ||
    !all(c("node", "from", "to") %in% names(table))) {
    bad_argument(
      "windows",
      "\"seen\", or a data frame with columns `node`, `from` and `to`"
    )
  }
  named <- as_nodes(table$node, nodes)
  twice <- intersect(named[duplicated(named)], nodes[seen])
  if (length(twice) > 0) {
    abort(
      "window", "`windows` has several rows for ",
      listed(quoted(twice)), ". Give each node one."
    )
  }
  row <- match(nodes, named)
  strangers <- setdiff(named, named[row])
  if (anyNA(row) && length(strangers) > 0) {
    (if (all(is.na(row))) abort else warn)(
      "unknown_node", "`windows` names ", listed(quoted(strangers), 3),
      ", which the data lack, and has no row for ",
      listed(quoted(nodes[is.na(row)]), 3), ". Check the spelling. A node ",
      "with no row is always present."
    )
  }
  windows <- open_windows(length(nodes))
  for (end in names(windows)) {
    if (all(is.na(table[[end]]))) next
    listed <- check_clock(
      table[[end]], survey, paste0("`windows$", end, "`"), end
    )[row]
    windows[[end]][!is.na(listed)] <- listed[!is.na(listed)]
  }
  backwards <- which(windows$from > windows$to)
  if (length(backwards) > 0) {
    abort(
      "window", "The window of ", listed(quoted(nodes[backwards])),
      " ends before it begins."
    )
  }
  windows
}

in_window <- function(windows, node, time) {
  windows$from[node] <= time & time <= windows$to[node]
}

check_sightings <- function(x, survey) {
  group <- member_groups(x)
  outside <- which(!in_window(survey$windows, x$members, survey$time[group]))
  if (length(outside) > 0) {
    abort(
      "window", "The group in row ", placed(group[outside[1]], x$groups),
      " holds ", quoted(x$nodes[x$members[outside[1]]]), " outside its window",
      if (length(outside) > 1) {
        paste0(" (", number(length(outside)), " sightings are)")
      },
      ". Correct the row or `windows`, or use `windows = \"seen\"`."
    )
  }
}

confines <- function(survey) !is.null(survey$windows) && is.null(survey$outside)

# Whether each of those nodes can be in each of those groups.
can_join <- function(survey, node, group) {
  if (!confines(survey)) {
    return(rep(TRUE, length(group)))
  }
  in_window(survey$windows, node, survey$time[group])
}

# How many of those nodes can be in each group.
count_present <- function(survey, nodes) {
  if (!confines(survey)) {
    return(length(nodes))
  }
  findInterval(survey$time, sort(survey$windows$from[nodes])) -
    findInterval(survey$time, sort(survey$windows$to[nodes]), left.open = TRUE)
}
