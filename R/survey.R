# The survey: where and when groups were seen.
#
# Inside the package it travels with the groups as `x$survey`, through `[` and
# move_nodes(). It has the `group_parts`, with a value for each group, and
# `windows`, a `from` and `to` for each node. `repeats` says whether a group can
# repeat an earlier one, `clock` and `zone` what the times were, `seen` whether
# the windows are from the sightings, and `columns` which of group_info() were
# named. A fit keeps it as `fit$design`. See also survey-focal.R,
# survey-place.R and survey-rhythm.R.

# The arguments that have a value for each group.
group_arguments <- c("strata", "time", "focal", "place")
group_parts <- c(group_arguments, "turn", "cell")

with_survey <- function(x, strata = NULL, time = NULL, windows = NULL,
                        focal = NULL, place = NULL, rhythm = FALSE) {
  check_flag(rhythm)
  x$survey <- NULL
  given <- mget(group_arguments)
  if (all(vapply(c(given, list(windows)), is.null, NA))) {
    return(x)
  }
  survey <- list(
    columns = lapply(given, info_columns, x), repeats = !is.null(time),
    rhythm = rhythm
  )
  if (!is.null(strata)) survey$strata <- check_strata(strata, x)
  if (nlevels(survey$strata) > nrow(x) / 1.5 && nrow(x) > 1) {
    warn(
      "strata", "`strata` has ", counted(nlevels(survey$strata), "value"),
      " for ", counted(nrow(x), "group"), ". A stratum of one group says ",
      "nothing about who keeps company there. Give sites or seasons, not ids."
    )
  }
  if (!is.null(time)) {
    time <- group_values(time, x, "time")
    time <- group_values(as_time(time, "`time`"), x, "time")
    doubt_strays(time, "`time`")
    if (inherits(time, "POSIXct")) survey$zone <- c(attr(time, "tzone"), "")[1]
    survey$clock <- clock_of(time, "`time`")
    survey$time <- as_moments(time)
    if (!all(is.finite(survey$time))) bad_argument("time", "finite")
    note_dateless(time)
  } else if (!is.null(windows)) {
    survey$clock <- "numbers"
    survey$time <- as.double(seq_len(nrow(x)))
  }
  if (!is.null(windows)) {
    survey$seen <- identical(windows, "seen")
    survey$windows <- if (survey$seen) {
      seen_windows(x, survey$time)
    } else {
      listed_windows(windows, x$nodes, survey, node_counts(x) > 0)
    }
    check_sightings(x, survey)
  }
  if (!is.null(focal)) survey$focal <- check_focal(focal, x)
  if (!is.null(place)) survey <- with_cells(survey, check_place(place, x))
  if (rhythm && has_time_of_day(time, x)) survey <- with_rhythm(survey, x)
  seen_as(x, survey)
}

# Those groups, seen where and when the survey says. Groups that share a time
# take turns by who is in them, so that the order of the rows does not matter.
# Where there are too many to look back over, that order is all there is.
seen_as <- function(x, survey) {
  if (isTRUE(survey$repeats)) {
    moment <- paste(as.integer(survey$strata), match(survey$time, survey$time))
    moment <- match(moment, moment)
    few <- tabulate(moment)[moment] <= core_build()$most_links
    signature <- core_signatures(core_groups(x))$groups
    survey$turn <- few * rank(signature, ties.method = "min")
  }
  x$survey <- survey
  x
}

fitted_groups <- function(fit) {
  x <- as_groups(fit$data)
  x$survey <- fit$design
  x
}

survey_rows <- function(survey, rows) {
  for (part in intersect(group_parts, names(survey))) {
    survey[[part]] <- survey[[part]][rows]
  }
  survey
}

# `old` has each new node's former position, or NA.
survey_nodes <- function(survey, old) {
  if (!is.null(survey$windows)) {
    survey$windows <- Map(
      function(end, open) ifelse(is.na(old), open, end[old]),
      survey$windows, open_windows(1)
    )
  }
  survey
}

note_dateless <- function(time) {
  dateless <- if (inherits(time, "POSIXt")) {
    day <- unique(format(time, "%F"))
    length(day) == 1 && day %in% bare_days()
  } else {
    inherits(time, "difftime") && all(abs(as_moments(time) - 43200) <= 43200)
  }
  if (dateless && is.unsorted(time)) {
    warn(
      "time", "`time` holds times of day with no date, so all groups are ",
      "taken as seen on one day. Give the date too, as in ",
      "`time = c(\"date\", \"time\")`."
    )
  }
}

# The columns of group_info(x) that the argument names, if it does.
info_columns <- function(value, x) {
  named <- is.character(value) && length(value) > 0 &&
    (all(value %in% names(x$info)) || (length(value) == 1 && nrow(x) > 1))
  if (named && (length(value) == 1 || length(value) != nrow(x))) value
}

named_columns <- function(value, x, argument) {
  columns <- info_columns(value, x)
  if (!all(columns %in% names(x$info))) {
    abort(
      "column", "`", argument, "` is ", quoted(columns),
      ", but group_info(x) has ",
      if (length(x$info) > 0) listed(quoted(names(x$info)), 8),
      if (length(x$info) == 0) "no columns. Keep them with `info`", "."
    )
  }
  if (!is.null(columns)) x$info[columns]
}

group_values <- function(value, x, argument, complete = TRUE) {
  columns <- named_columns(value, x, argument)
  if (length(columns) == 1) value <- columns[[1]]
  if (length(columns) > 1) {
    value <- if (argument == "time") {
      joined_time(columns, "`time`")
    } else {
      joined_names(columns)
    }
  }
  if (inherits(value, "POSIXlt")) value <- as.POSIXct(value)
  if (!is.atomic(value) || length(value) != nrow(x)) {
    bad_argument(
      argument, "a vector with a value for each of the ",
      counted(nrow(x), "group"), ", or name a column of group_info(x)"
    )
  }
  if (complete && anyNA(value)) {
    abort(
      "missing", "`", argument, "` is missing for group ",
      listed(placed(which(is.na(value)), x$groups)), ". Fill it in, or leave ",
      "those groups out."
    )
  }
  value
}

# One name for each row of some columns. Spaces join them, unless different rows
# would then get one name.
joined_names <- function(columns) {
  columns <- lapply(unname(columns), as_ids)
  names <- do.call(paste, columns)
  if (length(unique(names)) == max(0, numbered_rows(columns, length(names)))) {
    return(names)
  }
  do.call(paste, lapply(columns, quoted))
}

# The levels are in order of appearance, so that their names change nothing.
check_strata <- function(strata, x) {
  columns <- info_columns(strata, x)
  strata <- as_ids(group_values(strata, x, "strata"))
  parts <- if (is.null(columns)) list(strata) else x$info[columns]
  blank <- lapply(parts, function(part) is.na(part) | !nzchar(trimws(part)))
  blank <- which(Reduce(`|`, blank))
  if (length(blank) > 0) {
    warn(
      "strata", "`strata` is blank for group ", listed(placed(blank, x$groups)),
      ". A blank is taken as a place of its own."
    )
  }
  doubt_look_alikes(unique(strata), "`strata`")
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

# The times as numbers on the survey's clock. With `whole`, a date among
# date-times stands for that end of its day, and a date-time for its date.
check_clock <- function(time, survey, what, whole = NULL) {
  zone <- survey$zone %||% "UTC"
  if (survey$clock != "numbers" || !is.numeric(time)) {
    time <- as_time(time, what, zone = zone)
  }
  own <- clock_of(time, what)
  if (own == survey$clock) {
    return(as_moments(time))
  }
  if (is.null(whole) || "numbers" %in% c(own, survey$clock)) {
    abort(
      "argument", what, " holds ", own, ", but must hold ", survey$clock,
      " like the `time` of the groups."
    )
  }
  if (own == "date-times") {
    return(as.double(as.Date(as.POSIXlt(time))))
  }
  last <- whole == "to"
  wall_clock(86400 * (floor(as.double(time)) + last), zone) - last / 1000
}

# The strata within which chance is reckoned: with `place` or a daily rhythm,
# their cells.
chance_strata <- function(survey) survey[["cell"]] %||% survey$strata

# The core's view: see src/core/chance/survey.h.
core_survey <- function(survey, nodes, fitted) {
  n_groups <- max(0, lengths(survey[intersect(group_parts, names(survey))]))
  if (n_groups == 0) {
    return(list(
      contexts = integer(), times = double(), turns = integer(), survey = NULL
    ))
  }
  strata <- chance_strata(survey)
  windows <- survey$windows %||% open_windows(0)
  # Both counts only rise with time, so their sum tells the stretches apart.
  stretch <- findInterval(survey$time %||% 0, sort(windows$from)) +
    findInterval(survey$time %||% 0, sort(windows$to), left.open = TRUE)
  focal <- match(survey$focal, nodes, 0L)
  focal[is.na(survey$focal)] <- NA
  key <- as.integer(strata %||% rep(1L, n_groups)) *
    (2 * length(windows$from) + 1) + stretch
  if (length(focal) > 0) {
    key <- match(key, sort(unique(key))) * (length(nodes) + 2) +
      replace(focal, is.na(focal), -1)
  }
  first <- which(!duplicated(key))
  first <- first[order(key[first])]
  check_limit(
    "parameters", as.double(length(first)) * length(nodes),
    "nodes x strata, or x stretches between the ends of `windows`",
    "Use fewer strata, or round the windows to weeks or months."
  )
  stratum <- if (is.null(fitted)) {
    rep(1L, length(first))
  } else {
    match(as.character(strata[first]), fitted, 0L)[seq_along(first)]
  }
  list(
    contexts = match(key, key[first]),
    times = if (survey$repeats) survey$time else double(),
    turns = as.integer(survey$turn),
    survey = list(
      strata = max(1L, length(fitted)),
      series = as.integer(survey$strata[first] %||% rep(1L, length(first))),
      stratum = replace(stratum, is.na(stratum), 0L),
      time = as.double(survey$time[first]),
      from = windows$from, to = windows$to, outside = survey$outside %||% 0,
      focal = if (length(focal) > 0) focal[first] else integer()
    )
  )
}
