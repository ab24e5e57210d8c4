#' How dates and times are read
#'
#' One parser reads all that comes in as a time: the `info` columns of
#' [read_groups()] and [as_groups()], `time` and `windows`, and the times of
#' [stream_groups()].
#'
#' Each cell is read by its own form: `2022-05-14`, `14/05/2022`, `14 May 2022`,
#' `20220514` or a camera's `2022:05:14`, with or without a time of day. Day and
#' month are never guessed: `05/06/2022` needs `dates`, unless other cells of
#' its form show the order. A cell that cannot be read is quoted, and so is one
#' that lies years away from the rest, as after a clock was reset.
#'
#' Beside a date, the time of day may also be typed as 730 and 1415, or be
#' seconds since midnight. A year of two digits is at most ten years ahead.
#'
#' Date-times that name no zone are taken as UTC, and times of day become
#' `difftime`. A group of several rows gets the first of their times.
#' @name hub_times
NULL

clock_pattern <- paste0(
  "([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}(?:[.,][0-9]+)?))?",
  " ?(?:([AaPp])[.]?[Mm][.]?)? ?(Z|UTC|GMT|[+-][0-9]{1,2}(?::?[0-9]{2})?)?"
)

# Each has the year, the month and the day, in the order of its name. In the
# `loose` one, that order is not known.
date_patterns <- c(
  ymd = "([0-9]{4})[-/.: ]([0-9]{1,2}|[A-Za-z]{3,9})[-/.: ]([0-9]{1,2})",
  dmy = "([0-9]{1,2})[.]?[-/ ]?([A-Za-z]{3,9})[-/., ]{0,2}([0-9]{4}|[0-9]{2})",
  mdy = "([A-Za-z]{3,9})[-/. ]{1,2}([0-9]{1,2})[-/, ]{1,2}([0-9]{4}|[0-9]{2})",
  loose = "([0-9]{1,2})[-/. ]([0-9]{1,2})[-/. ]([0-9]{4}|[0-9]{2})"
)

# As in 20211230, 20211230 062031 and 20211230062031.
packed_pattern <- paste0(
  "^((?:19|20)[0-9]{2})([01][0-9])([0-3][0-9])",
  "(?:[ T_-]?([0-2][0-9]):?([0-5][0-9]):?([0-5][0-9])?(Z)?)?$"
)

# A matrix of the pattern's groups, with NA where the whole word does not match.
captures <- function(words, pattern) {
  found <- regexpr(paste0("^(?:", pattern, ")$"), words, perl = TRUE)
  start <- attr(found, "capture.start")
  parts <- substring(words, start, start + attr(found, "capture.length") - 1)
  matrix(replace(parts, rep(found < 0, ncol(start)), NA), ncol = ncol(start))
}

# The `date` and the `clock` of each word, as text; "" where it has none.
time_parts <- function(words) {
  packed <- grep(packed_pattern, words, perl = TRUE)
  words[packed] <- sub(":$", "", sub(" ::$", "", sub(
    packed_pattern, "\\1-\\2-\\3 \\4:\\5:\\6", words[packed],
    perl = TRUE
  )))
  at <- regexpr(
    paste0("(?:^|,? +|[T_])(?=", clock_pattern, "$)"), words,
    perl = TRUE
  )
  timed <- at > 0
  from <- replace(at + attr(at, "match.length"), !timed, 1e6)
  list(
    date = substr(words, 1L, replace(at - 1L, !timed, 1e6)),
    clock = substring(words, from)
  )
}

# Whether each word has the form of a time. Plain numbers could be anything.
is_moment <- function(words) {
  parts <- time_parts(replace(words, is.na(words), "?"))
  dated <- paste0("^(", paste(date_patterns, collapse = "|"), ")?$")
  grepl(dated, parts$date, perl = TRUE) & grepl("[-/.:]|[A-Za-z]", words)
}

# NA where it is no time of day. `offset` says whether it names its zone.
read_clocks <- function(words) {
  parts <- captures(words, clock_pattern)
  value <- function(x) as.numeric(ifelse(nzchar(x), chartr(",", ".", x), "0"))
  hours <- value(parts[, 1])
  half <- nzchar(parts[, 4])
  valid <- hours <= ifelse(half, 12, 24) & value(parts[, 2]) < 60 &
    value(parts[, 3]) < 61
  hours <- ifelse(
    half, hours %% 12 + 12 * (lower_case(parts[, 4]) == "p"), hours
  )
  zone <- captures(parts[, 5], "([+-])([0-9]{1,2}?):?([0-9]{2})?")
  zone[is.na(zone)] <- ""
  east <- 3600 * value(zone[, 2]) + 60 * value(zone[, 3])
  seconds <- 3600 * hours + 60 * value(parts[, 2]) + value(parts[, 3])
  valid <- valid & (seconds <= 86400 | hours < 24) & east <= 14 * 3600 &
    value(zone[, 3]) < 60
  seconds <- seconds - ifelse(zone[, 1] == "-", -east, east)
  list(
    seconds = replace(ifelse(valid, seconds, NA), !nzchar(words), 0),
    offset = nzchar(parts[, 5], TRUE) %in% TRUE
  )
}

# A window can end in some years' time, but nothing else lies ahead.
years_ahead <- 10

# From three columns of text, in that `order`. NA where there is no such day.
days_from <- function(parts, order) {
  part <- function(letter) parts[, regexpr(letter, order, fixed = TRUE)]
  year <- as.integer(part("y"))
  # A short year is the latest that does not lie well in the future.
  latest <- as.POSIXlt(Sys.Date())$year + 1900 + years_ahead
  year <- ifelse(nchar(part("y")) < 3, latest - (latest - year) %% 100, year)
  month <- pmatch(
    lower_case(part("m")), lower_case(month.name),
    duplicates.ok = TRUE
  )
  month <- ifelse(is.na(month), part("m"), month)
  unclass(as.Date(paste(year, month, part("d"), sep = "-"), "%Y-%m-%d"))
}

# The `days` since 1970, and which are `open` to two readings. A date such as
# 05/06/2022 takes the order that the caller gives, or else the one order that
# fits all dates of its form.
read_dates <- function(words, order) {
  days <- rep(NA_real_, length(words))
  for (form in c("ymd", "dmy", "mdy")) {
    parts <- captures(words, date_patterns[[form]])
    own <- days_from(parts, form)
    if (form == "dmy" && identical(order, "ymd")) {
      own <- ifelse(nchar(parts[, 3]) == 2, days_from(parts, "ymd"), own)
    }
    days[!is.na(own)] <- own[!is.na(own)]
  }
  parts <- captures(words, date_patterns[["loose"]])
  short <- nchar(parts[, 3]) %in% 2
  ways <- lapply(c(dmy = "dmy", mdy = "mdy", ymd = "ymd"), function(way) {
    replace(days_from(parts, way), way == "ymd" & !short, NA)
  })
  loose <- which(!is.na(Reduce(function(a, b) pmin(a, b, na.rm = TRUE), ways)))
  fits <- vapply(ways, function(way) !anyNA(way[loose]), NA)
  # 22-05-14 may have its year first if that gives fewer years. With slashes,
  # the years must else run wild.
  years <- function(column) length(unique(parts[loose, column]))
  fits[["ymd"]] <- fits[["ymd"]] &&
    years(3) > (2 - all(grepl("-", words[loose]))) * years(1)
  ways <- ways[order %||% if (any(fits)) fits else c("dmy", "mdy")]
  least <- do.call(pmin, c(unname(ways), na.rm = TRUE))
  open <- which(least != do.call(pmax, c(unname(ways), na.rm = TRUE)))
  days[loose] <- least[loose]
  list(days = replace(days, open, NA), open = seq_along(words) %in% open)
}

# Returns the `time`: a Date, a POSIXct or, for times of day, a difftime. With
# it come the distinct cells that are `bad`, or `open` to two readings, and the
# `share` of them that have the form of a time.
read_times <- function(words, order = NULL, zone = "UTC") {
  distinct <- unique(words)
  plain <- distinct
  padded <- grep("^\\s|\\s$", plain, perl = TRUE)
  plain[padded] <- trimws(plain[padded])
  blank <- is.na(plain) | plain %in% c("", "NA")
  # Long data have few distinct dates, and few distinct times of day.
  parts <- time_parts(replace(plain, blank, ""))
  forms <- lapply(parts, unique)
  at <- Map(match, parts, forms)
  dates <- lapply(read_dates(forms$date, order), `[`, at$date)
  clocks <- lapply(read_clocks(forms$clock), `[`, at$clock)
  # Spreadsheets put a time of day on the eve of 1900.
  dated <- nzchar(parts$date) & !dates$days %in% spreadsheet_eves
  days <- mean(dated[!blank]) >= 1 / 2
  value <- clocks$seconds + if (isTRUE(days)) 86400 * dates$days else 0
  # 05:30-07:00 is a range of times. Beside a date it may name a zone instead,
  # if it has seconds, follows a T, or would end before it starts.
  range <- grepl("-", parts$clock, fixed = TRUE)
  hours <- captures(plain[range], ".* ([0-9]+):[0-9]+ ?-([0-9]+):[0-9]+")
  rising <- as.integer(hours[, 1]) <= as.integer(hours[, 2])
  range[range] <- !dated[range] | rising %in% TRUE
  value[blank | dated != days | range] <- NA
  timed <- any(nzchar(parts$clock))
  if (isTRUE(days) && timed && zone != "UTC") {
    value[!clocks$offset] <- wall_clock(value[!clocks$offset], zone)
  }
  bad <- is.na(value) & !blank & !dates$open
  value <- value[match(words, distinct)]
  list(
    time = if (!isTRUE(days)) {
      as.difftime(value, units = "secs")
    } else if (timed) {
      .POSIXct(value, zone)
    } else {
      .Date(value / 86400)
    },
    bad = distinct[bad], open = distinct[dates$open],
    share = 1 - sum(!is_moment(plain[bad])) / sum(!blank)
  )
}

spreadsheet_eves <- unclass(as.Date(c("1899-12-30", "1899-12-31")))

# The moments at which clocks in that zone show what those in UTC do at these.
wall_clock <- function(seconds, zone) {
  shown <- format(.POSIXct(floor(seconds), "UTC"), "%F %T")
  as.double(as.POSIXct(shown, zone, format = "%F %T")) + seconds %% 1
}

# Numbers are packed dates if nearly all have that form.
packed_words <- function(numbers) {
  some <- unique(numbers[round(seq(1, length(numbers), length.out = 200))])
  if (isTRUE(mean(grepl(packed_pattern, as_ids(some[!is.na(some)]))) > 0.8)) {
    as_ids(numbers)
  }
}
