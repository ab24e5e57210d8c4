# The arguments that have a value for each group, and their checks.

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
  if (is.character(value) && length(value) > 0) {
    known <- value %in% names(x$info)
    several <- length(value) != nrow(x) &&
      (any(known) || length(value) <= 2)
    if (several || (length(value) == 1 && known)) value
  }
}

named_columns <- function(value, x, argument) {
  columns <- info_columns(value, x)
  if (!all(columns %in% names(x$info))) {
    abort(
      "column", "`", argument, "` is ", listed(quoted(columns)),
      ", but group_info(x) has ",
      if (length(x$info) > 0) listed(quoted(names(x$info)), 8),
      if (length(x$info) == 0) "no columns. Keep them with `info`", "."
    )
  }
  if (!is.null(columns)) x$info[columns]
}

# One value for each group, from a vector, a data frame or names of columns.
group_values <- function(value, x, argument, complete = TRUE) {
  columns <- named_columns(value, x, argument) %||%
    if (is.data.frame(value)) value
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

# A factor whose levels are in order of appearance, so that their names change
# nothing. In columns that were `found`, missing values are one more stratum.
check_strata <- function(table, x, found = FALSE) {
  strata <- as_ids(group_values(table, x, "strata", !found))
  strata[is.na(strata)] <- ""
  blank <- lapply(table, function(part) {
    kinds <- unique(part)
    part %in% kinds[is.na(kinds) | !nzchar(trimws(kinds))]
  })
  blank <- which(Reduce(`|`, blank))
  if (length(blank) > 0 && !found) {
    warn(
      "strata", "`strata` is blank for group ", listed(placed(blank, x$groups)),
      ". A blank is taken as a place of its own."
    )
  }
  strata <- factor(strata, unique(strata))
  if (nlevels(strata) > nrow(x) / 1.5 && nrow(x) > 1 && !found) {
    warn(
      "strata", "`strata` has ", counted(nlevels(strata), "value"),
      " for ", counted(nrow(x), "group"), ". A stratum of one group says ",
      "nothing about who keeps company there. Give sites or seasons, not ids."
    )
  }
  warn_twins(levels(strata), TRUE, "values of `strata`")
  strata
}

check_time <- function(table, x) {
  # A group with a date and no time of day is put at the middle of the others.
  clock <- table[[length(table)]]
  if (length(table) > 1 && time_kind(clock) == "clock") {
    clock <- as_time(clock, "`time`")
    clock[is.na(clock)] <- stats::median(clock, na.rm = TRUE)
    table[[length(table)]] <- clock
  }
  time <- group_values(joined_time(table, "`time`"), x, "time")
  clock_of(time, "`time`")
  if (!all(is.finite(time))) bad_argument("time", "finite")
  doubt_strays(time, "`time`")
  note_dateless(time)
  time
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
