# Times from columns and arguments, by the parser of times.R.

time_trouble <- function(found) {
  if (length(found$bad) > 0) {
    paste0("it has no date or time in ", listed(cited(found$bad), 3), ".")
  } else if (length(found$open) > 0) {
    paste0(
      "its `dates` could have the day or the month first, as in ",
      cited(found$open[1]), "."
    )
  }
}

# A column of a sheet as times, or NULL if it holds something else. Only a
# column that the user `asked` for raises doubts. One with a bad cell stays
# text, and the first analysis that needs the times quotes that cell.
column_times <- function(values, name, order, asked = TRUE) {
  what <- paste("Column", quoted(name))
  if (inherits(values, c("Date", "POSIXct"))) {
    if (asked) doubt_strays(values, what)
    return(NULL)
  }
  words <- if (is.numeric(values)) packed_words(values) else values
  if (!is.character(words) || all(is.na(words))) {
    return(NULL)
  }
  found <- read_times(words, order)
  numerals <- all(is_numeral(setdiff(words, c(NA, "", "NA"))))
  if (!isTRUE(found$share > if (numerals) 0.8 else 1 / 2)) {
    return(NULL)
  }
  if (is.null(time_trouble(found))) {
    if (asked) doubt_strays(found$time, what)
    found$time
  } else if (asked && length(found$bad) == 0) {
    abort(
      c("date", "ambiguous"), what, " cannot be read, since ",
      time_trouble(found),
      cures = cures(dates = c("dmy", "mdy", "ymd"))
    )
  }
}

# Any vector that is meant as times: numbers, Date, POSIXct or difftime.
as_time <- function(value, what, order = NULL, zone = "UTC") {
  if (inherits(value, "POSIXlt")) value <- as.POSIXct(value)
  if (inherits(value, "POSIXct")) {
    # A spreadsheet's date-times before 1900 hold only a time of day.
    eve <- max(unclass(value), -Inf, na.rm = TRUE) < -2.2e9
    return(if (eve) time_of_day(value) else value)
  }
  if (inherits(value, "ITime")) {
    return(as.difftime(as.double(unclass(value)), units = "secs"))
  }
  if (inherits(value, "integer64")) value <- as.double(value)
  if (is.factor(value)) value <- as.character(value)
  if (is.character(value) && is.null(packed_words(value))) {
    numbers <- suppressWarnings(as.double(value))
    bad <- is.na(numbers) & !value %in% c(NA, "", "NA")
    if (mean(bad) < 1 / 2 && any(bad) && !all(is.na(numbers))) {
      abort(
        c("date", "argument"), what, " holds numbers, and also ",
        listed(cited(unique(value[bad])), 3), "."
      )
    }
    if (!any(bad)) value <- numbers
  }
  words <- if (is.numeric(value)) packed_words(value) else value
  if (!is.character(words)) {
    return(check_unpacked(value, what))
  }
  found <- read_times(words, order, zone)
  if (!is.null(time_trouble(found))) {
    abort(
      c("date", "argument"), what, " cannot be read as dates or times: ",
      time_trouble(found), " Write dates as 2022-05-14, or convert them with ",
      "as.Date() or as.POSIXct() and a `format`."
    )
  }
  found$time
}

# A clock packed into twelve digits would jump by 40 at each new minute.
check_unpacked <- function(value, what) {
  some <- if (is.numeric(value)) as_ids(unique(head(value, 200)))
  packed <- "^[0-9]{6}([01][0-9]|2[0-3])([0-5][0-9]){2}$"
  if (length(some) >= fewest_for_habit && all(grepl(packed, some))) {
    abort(
      c("date", "argument"), what, " seems to hold dates packed as ",
      "yymmddHHMMSS or ddmmyyHHMMSS, such as ", some[1], ". Convert them with ",
      "as.POSIXct() and a `format`."
    )
  }
  value
}

# One time from a list of columns: a date and a time of day, in either order.
# The date may be three columns, for its year, month and day.
joined_time <- function(columns, what, order = NULL) {
  if (length(columns) > 3) {
    day <- joined_time(columns[1:3], what, order)
    return(joined_time(c(list(day), columns[-(1:3)]), what, order))
  }
  if (length(columns) == 3) {
    words <- do.call(paste, lapply(unname(columns), as_ids))
    words[!stats::complete.cases(list2DF(columns))] <- NA
    return(as_time(words, what, order))
  }
  parts <- lapply(unname(columns), as_time, what, order)
  if (length(parts) == 1) {
    return(parts[[1]])
  }
  if (!any(vapply(parts, inherits, NA, "difftime"))) {
    parts <- lapply(parts, time_of_day)
  }
  clock <- vapply(parts, inherits, NA, "difftime")
  day <- parts[[which.min(clock)]]
  if (sum(clock) != 1 || !inherits(day, c("Date", "POSIXct"))) {
    abort(
      c("date", "argument"), "The two columns of ", what, " must be a date ",
      "and a time of day such as 06:20, but begin with ",
      listed(cited(vapply(columns, function(x) format(x[1]), ""))),
      ". Give plain numbers their unit with as.difftime()."
    )
  }
  day <- if (inherits(day, "Date")) day else as.Date(as.POSIXlt(day))
  .POSIXct(86400 * unclass(day) + as_moments(parts[[which(clock)]]), "UTC")
}

# The dates that strptime() and spreadsheets give to a bare time of day.
bare_days <- function() {
  c("1899-12-30", "1899-12-31", "1904-01-01", "1970-01-01", format(Sys.Date()))
}

# A column beside a date, as a difftime if it can be a time of day: date-times
# on a bare day, numbers such as 730 and 1415, a share of the day, or seconds.
time_of_day <- function(time) {
  known <- time[!is.na(time)]
  seconds <- if (inherits(time, "POSIXct")) {
    day <- unique(format(known, "%F"))
    at <- as.POSIXlt(time)
    if (all(day %in% bare_days())) 3600 * at$hour + 60 * at$min + at$sec
  } else if (is.numeric(time) && all(known >= 0 & known <= 86400)) {
    typed <- all(known == round(known) & known %% 100 < 60)
    if (all(known < 1)) {
      86400 * time
    } else if (typed && max(known) > 24 && max(known) <= 2400) {
      3600 * (time %/% 100) + 60 * (time %% 100)
    } else if (!typed && max(known) > 2400) {
      time
    }
  }
  if (is.null(seconds)) time else .difftime(as.double(seconds), "secs")
}

as_moments <- function(time) {
  if (inherits(time, "difftime")) units(time) <- "secs"
  as.double(time)
}

# A clock that was reset, or a slip in a year, leaves a few times far from the
# rest: past so many days, and so many times the span of the rest.
stray_times <- c(share = 0.2, days = 730, spans = 3)

doubt_strays <- function(time, what) {
  # Seconds since 1970 have ten digits, from 2001 on.
  if (is.numeric(time) && isTRUE(stats::median(time, TRUE) %/% 1e9 %in% 1:2)) {
    time <- .POSIXct(time, "UTC")
  }
  if (!inherits(time, c("Date", "POSIXct"))) {
    return(invisible())
  }
  days <- as.double(time) / if (inherits(time, "Date")) 1 else 86400
  known <- days[is.finite(days)]
  if (length(known) < 5 || diff(range(known)) < stray_times[["days"]]) {
    return(invisible())
  }
  bulk <- stats::quantile(known, 0.5, type = 1) + c(0, 0)
  # The bulk grows until the next time is too far from it.
  repeat {
    reach <- max(stray_times[["days"]], stray_times[["spans"]] * diff(bulk))
    grown <- range(known[known >= bulk[1] - reach & known <= bulk[2] + reach])
    if (all(grown == bulk)) break
    bulk <- grown
  }
  far <- which(days < bulk[1] | days > bulk[2])
  if (length(far) %in% seq_len(stray_times[["share"]] * length(known))) {
    shown <- unique(format(time[head(far, 50)]))
    warn(
      "stray_time", what, " has ", listed(shown, 3),
      ", years away from the rest, which run from ",
      paste(.Date(floor(bulk)), collapse = " to "),
      ". Was a clock reset, or a year mistyped?"
    )
  }
}
