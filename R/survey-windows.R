# Windows: when each node was present.

open_windows <- function(n) list(from = rep(-Inf, n), to = rep(Inf, n))

# Adds the windows that the groups carry. Given times, it finds them otherwise.
with_windows <- function(survey, x) {
  windows <- x$watched$windows
  if (is.null(windows) && survey$has_times) {
    windows <- find_windows(x, survey)
    survey$found <- c(survey$found, "windows")
    if (is.data.frame(windows)) survey$source$windows <- c("from", "to")
  }
  if (is.null(windows) || isFALSE(windows)) {
    return(survey)
  }
  if (!survey$has_times) {
    survey[c("clock", "time")] <- list("numbers", as.double(seq_len(nrow(x))))
  }
  survey$seen <- identical(windows, "seen")
  if (survey$seen) {
    survey$source$windows <- "sightings"
    survey$windows <- seen_windows(x, survey$time)
  } else {
    survey$windows <- listed_windows(
      windows, x$nodes, survey, node_counts(x) > 0
    )
    check_sightings(x, survey)
  }
  survey
}

# A `from` and a `to` that hold no times may be places of origin and the like.
find_windows <- function(x, survey) {
  ends <- x$node_info[called(x$node_info, c("from", "to"))]
  kinds <- vapply(ends, function(end) {
    known <- end[!end %in% c(NA, "")]
    if (length(known) > 0) time_kind(known) else NA_character_
  }, "")
  kinds <- kinds[!is.na(kinds)]
  fits <- nzchar(kinds) & (kinds == "numbers") == (survey$clock == "numbers")
  if (length(ends) == 2 && length(fits) > 0 && all(fits)) {
    return(data.frame(node = x$nodes, from = ends[[1]], to = ends[[2]]))
  }
  "seen"
}

# Each node's first and last sighting.
sighting_range <- function(x, time) {
  windows <- open_windows(ncol(x))
  time <- time[member_groups(x)]
  rising <- order(time)
  windows$to[x$members[rising]] <- time[rising]
  windows$from[x$members[rev(rising)]] <- time[rev(rising)]
  windows
}

# A node was about for some time before it was first seen, and after it was last
# seen. Its mean gap between sightings is the unbiased estimate of that time.
seen_windows <- function(x, time) {
  range <- sighting_range(x, time)
  seen <- unname(node_counts(x))
  gap <- ifelse(seen > 1, (range$to - range$from) / (seen - 1), Inf)
  windows <- list(from = range$from - gap, to = range$to + gap)
  step <- diff(range(time)) / most_seen_ends
  if (ncol(x) <= most_seen_ends || step == 0) {
    return(windows)
  }
  nearest <- lapply(windows, function(end) step * round(end / step))
  list(
    from = nearest$from - step * (nearest$from > range$from),
    to = nearest$to + step * (nearest$to < range$to)
  )
}

# The null model has odds for every node between every two ends, so its size
# would grow with the square of the nodes. Among more nodes than this, estimated
# ends go to the nearest of so many moments, which adds no bias.
most_seen_ends <- 128

# The stretch of time, between two ends of windows, in which each group lies.
# Both counts only rise with time, so their sum tells the stretches apart.
window_stretches <- function(windows, time) {
  findInterval(time, sort(windows$from)) +
    findInterval(time, sort(windows$to), left.open = TRUE)
}

# A search works out every party in every stretch. It finds the same parties if
# the windows are rounded outwards to this many, and false ones at half as many.
most_searched_stretches <- 16

with_rounded_windows <- function(x, most = most_searched_stretches) {
  windows <- x$survey$windows
  time <- sort(x$survey$time)
  if (is.null(windows) ||
    length(unique(window_stretches(windows, time))) <= most) {
    return(x)
  }
  starts <- unique(time[1 + (length(time) * (seq_len(most) - 1)) %/% most])
  ends <- c(time[match(starts[-1], time) - 1], Inf)
  # The first group that a window holds is the first at or after its start.
  first <- c(time, Inf)[findInterval(windows$from, time, left.open = TRUE) + 1]
  x$survey$windows <- list(
    from = starts[findInterval(first, starts)],
    to = ends[pmax(1, findInterval(windows$to, starts))]
  )
  x
}

# The `windows` of hub_survey(), with each node in its own spelling.
check_windows <- function(windows, nodes) {
  if (identical(windows, "seen")) {
    return(windows)
  }
  if (!is.data.frame(windows) ||
    !all(c("node", "from", "to") %in% names(windows))) {
    bad_argument(
      "windows",
      "\"seen\", or a data frame with columns `node`, `from` and `to`"
    )
  }
  named <- as_nodes(windows$node, nodes)
  lacking <- setdiff(nodes, named)
  strangers <- setdiff(named, nodes)
  if (length(lacking) > 0 && length(strangers) > 0) {
    (if (length(lacking) == length(nodes)) abort else warn)(
      "unknown_node", "`windows` names ", listed(quoted(strangers), 3),
      ", which the data lack, and has no row for ", listed(quoted(lacking), 3),
      ". Check the spelling. A node with no row is always present."
    )
  }
  list2DF(list(node = named, from = windows$from, to = windows$to))
}

listed_windows <- function(table, nodes, survey, seen) {
  named <- table$node
  twice <- intersect(named[duplicated(named)], nodes[seen])
  if (length(twice) > 0) {
    abort(
      "window", "`windows` has several rows for ",
      listed(quoted(twice)), ". Give each node one."
    )
  }
  row <- match(nodes, named)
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

# How many of the `times` lie in each of those windows.
count_between <- function(times, from, to) {
  times <- sort(times)
  pmax(0, findInterval(to, times) - findInterval(from, times, left.open = TRUE))
}
