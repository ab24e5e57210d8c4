# Where and when groups were seen: `strata`, `time` and `windows`.

# NULL if none is given. `windows` gets a row for each node of x.
check_design <- function(x, strata = NULL, time = NULL, windows = NULL) {
  if (is.null(strata) && is.null(time) && is.null(windows)) {
    return(NULL)
  }
  design <- list(
    columns = list(
      strata = info_columns(strata, x), time = info_columns(time, x)
    ),
    repeats = !is.null(time)
  )
  if (!is.null(strata)) design$strata <- check_strata(strata, x)
  if (!is.null(time)) {
    time <- group_values(time, x, "time")
    design$clock <- clock_of(time, "`time`")
    design$time <- as_moments(time)
    if (!all(is.finite(design$time))) bad_argument("time", "finite")
  } else if (!is.null(windows)) {
    design$clock <- "numbers"
    design$time <- as.double(seq_len(nrow(x)))
  }
  if (!is.null(windows)) {
    design$seen <- identical(windows, "seen")
    design$windows <- if (design$seen) {
      seen_windows(x, design$time)
    } else {
      listed_windows(windows, x$nodes, design$clock)
    }
    check_sightings(x, design)
  }
  design
}

# The columns of group_info(x) that the argument names, if it does.
info_columns <- function(value, x) {
  named <- is.character(value) && length(value) > 0 &&
    (all(value %in% names(x$info)) || (length(value) == 1 && nrow(x) > 1))
  if (named && (length(value) == 1 || length(value) != nrow(x))) value
}

# A date and a time of day make a date-time. Other columns make strata.
joined_columns <- function(columns) {
  if (length(columns) == 1) {
    return(columns[[1]])
  }
  if (length(columns) == 2 && inherits(columns[[1]], "Date") &&
    inherits(columns[[2]], "difftime")) {
    return(
      .POSIXct(86400 * unclass(columns[[1]]) + as_moments(columns[[2]]), "UTC")
    )
  }
  replace(do.call(paste, unname(columns)), !stats::complete.cases(columns), NA)
}

group_values <- function(value, x, argument) {
  columns <- info_columns(value, x)
  if (!all(columns %in% names(x$info))) {
    abort(
      "column", "`", argument, "` is ", quoted(columns),
      ", but group_info(x) has ",
      if (length(x$info) > 0) listed(quoted(names(x$info)), 8),
      if (length(x$info) == 0) "no columns. Keep them with `info`", "."
    )
  }
  if (!is.null(columns)) value <- joined_columns(x$info[columns])
  if (inherits(value, "POSIXlt")) value <- as.POSIXct(value)
  if (!is.atomic(value) || length(value) != nrow(x)) {
    bad_argument(
      argument, "a vector with a value for each of the ",
      counted(nrow(x), "group"), ", or name a column of group_info(x)"
    )
  }
  if (anyNA(value)) {
    abort(
      "missing", "`", argument, "` is missing for group ",
      listed(placed(which(is.na(value)), x$groups)), ". Fill it in, or leave ",
      "those groups out."
    )
  }
  value
}

# The levels are in order of appearance, so that their names change nothing.
check_strata <- function(strata, x) {
  strata <- as_ids(group_values(strata, x, "strata"))
  factor(strata, unique(strata))
}

clock_of <- function(time, what) {
  if (inherits(time, "Date")) {
    return("dates")
  }
  if (inherits(time, "POSIXt")) {
    return("date-times")
  }
  if (!is.numeric(time) && !inherits(time, "difftime")) {
    abort(
      "argument", what, " must be numbers, dates or date-times, not ",
      class(time)[1], ". Convert it with as.Date() or as.POSIXct()."
    )
  }
  "numbers"
}

as_moments <- function(time) {
  if (inherits(time, "difftime")) units(time) <- "secs"
  as.double(time)
}

check_clock <- function(time, clock, what) {
  if (clock_of(time, what) != clock) {
    abort(
      "argument", what, " holds ", clock_of(time, what), ", but must hold ",
      clock, " like the `time` of the groups."
    )
  }
  as_moments(time)
}

open_windows <- function(n) list(from = rep(-Inf, n), to = rep(Inf, n))

seen_windows <- function(x, time) {
  windows <- open_windows(ncol(x))
  time <- time[member_groups(x)]
  rising <- order(time)
  windows$to[x$members[rising]] <- time[rising]
  windows$from[x$members[rev(rising)]] <- time[rev(rising)]
  windows
}

listed_windows <- function(table, nodes, clock) {
  if (!is.data.frame(table) ||
    !all(c("node", "from", "to") %in% names(table))) {
    bad_argument(
      "windows",
      "\"seen\", or a data frame with columns `node`, `from` and `to`"
    )
  }
  named <- same_spelling(as_ids(table$node))
  if (anyDuplicated(named)) {
    abort(
      "window", "`windows` has several rows for ",
      listed(quoted(unique(named[duplicated(named)]))), ". Give each node one."
    )
  }
  row <- match(same_spelling(nodes), named)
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
    given <- check_clock(
      table[[end]], clock, paste0("`windows$", end, "`")
    )[row]
    windows[[end]][!is.na(given)] <- given[!is.na(given)]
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

check_sightings <- function(x, design) {
  group <- member_groups(x)
  outside <- which(!in_window(design$windows, x$members, design$time[group]))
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

# How many of those nodes are present at each group.
count_present <- function(design, nodes) {
  if (is.null(design$windows)) {
    return(length(nodes))
  }
  findInterval(design$time, sort(design$windows$from[nodes])) -
    findInterval(design$time, sort(design$windows$to[nodes]), left.open = TRUE)
}

design_rows <- function(design, rows) {
  for (part in intersect(c("strata", "time"), names(design))) {
    design[[part]] <- design[[part]][rows]
  }
  design
}

# The core's view, for those columns. `fitted` are the strata with a baseline.
core_design <- function(design, columns, fitted = levels(design$strata)) {
  n_groups <- max(length(design$strata), length(design$time))
  if (n_groups == 0) {
    return(list(contexts = integer(), times = double(), design = NULL))
  }
  series <- as.integer(design$strata %||% rep(1L, n_groups))
  windows <- lapply(design$windows %||% open_windows(0), `[`, columns)
  key <- series
  if (!is.null(design$windows)) {
    # Both counts only rise with time, so their sum tells the stretches apart.
    stretch <- findInterval(design$time, sort(windows$from)) +
      findInterval(design$time, sort(windows$to), left.open = TRUE)
    key <- series * (2 * length(columns) + 1) + stretch
  }
  first <- which(!duplicated(key))
  check_limit(
    "parameters", as.double(length(first)) * length(columns),
    "nodes x strata, or x stretches between the ends of `windows`",
    "Use fewer strata, or round the windows to weeks or months."
  )
  stratum <- if (is.null(fitted)) {
    series[first]
  } else {
    match(as.character(design$strata[first]), fitted, 0L)[seq_along(first)]
  }
  list(
    contexts = match(key, key[first]),
    times = if (design$repeats) design$time else double(),
    design = list(
      strata = max(1L, length(fitted)), series = series[first],
      stratum = replace(stratum, is.na(stratum), 0L),
      time = as.double(design$time[first]),
      from = windows$from[!is.null(design$windows)],
      to = windows$to[!is.null(design$windows)]
    )
  )
}

# Without `time`, records of one flock in successive rows would pass for hubs.
note_likeness <- function(x, strata = NULL) {
  if (nrow(x) < 20) {
    return(invisible())
  }
  # In this order, each stratum's rows lie together.
  strata <- as.integer(strata %||% rep(1L, nrow(x)))
  row <- order(strata)
  at <- unique(round(seq(1, nrow(x) - 1, length.out = 500)))
  size <- tabulate(strata)[strata[row[at]]]
  before <- c(0, cumsum(tabulate(strata)))[strata[row[at]]]
  after <- function(steps) row[before + (at - before - 1 + steps) %% size + 1]
  near <- likeness(x, row[at], after(1))
  far <- likeness(x, row[at], after(size %/% 2))
  error <- sqrt((stats::var(near) + stats::var(far)) / length(at))
  if (mean(near) - mean(far) > max(mean(far), 0.1, 4 * error)) {
    inform(
      "time", "Neighbouring rows share ", decimals(100 * mean(near), 0),
      "% of their members, and distant rows ", decimals(100 * mean(far), 0),
      "%. Groups that were seen twice, or at one site, pass for hubs. If the ",
      "rows are in order of time or site, give `time` or `strata`."
    )
  }
}

# Jaccard's index of each pair of rows.
likeness <- function(x, first, second) {
  sizes <- group_sizes(x)
  cells <- function(rows) {
    rep(seq_along(rows), sizes[rows]) + as.double(length(rows)) *
      x$members[sequence(sizes[rows], x$offsets[rows] + 1L)]
  }
  pair <- rep(seq_along(first), sizes[first])
  both <- tabulate(pair[cells(first) %in% cells(second)], length(first))
  both / pmax(1, sizes[first] + sizes[second] - both)
}
