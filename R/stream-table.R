# The table of a logger's detections, and signs that it was misread.

# The `wanted` columns, each as a list of vectors, without the rows whose tag is
# in `how$na`. The attribute `others` has the other columns.
stream_columns <- function(x, wanted, how) {
  wanted <- Filter(length, wanted)
  if (is.character(x)) x <- file_table(x, how, wanted)
  if (!is_plain_table(x)) {
    bad_argument("x", "a data frame with a row for each detection, or a file")
  }
  check_limit("memberships", nrow(x))
  at <- Map(function(columns, argument) {
    if (argument == "node") columns <- list(columns)
    vapply(columns, find_column, 0L, names(x), argument)
  }, wanted, names(wanted))
  tags <- x[[at$node]]
  # A logger writes its headings again after each restart.
  headings <- if (!is.numeric(tags)) which(tags == names(x)[at$node])
  when <- at$time[1]
  headings <- headings[as_ids(x[[when]][headings]) %in% names(x)[when]]
  unread <- if (length(how$na) > 0) which(as_ids(tags) %in% c(how$na, NA))
  left_out <- c(headings, unread)
  if (length(left_out) > 0) x <- x[-left_out, , drop = FALSE]
  if (nrow(x) == 0) abort("empty", "The data hold no detections.")
  structure(
    lapply(at, function(own) as.list(x)[own]),
    others = as.list(x)[-unlist(at)]
  )
}

# A file as a data frame of text. Its first row is a header unless it reads like
# the others.
file_table <- function(file, how, wanted = list()) {
  how <- reading_options(how[names(how) != "na"])
  cells <- file_cells(file, how)
  if (!is.null(cells$foreign)) {
    return(cells$foreign)
  }
  how[c("layout", "node", "time")] <- list("long", wanted$node, wanted$time)
  table <- find_table(file_rows(cells, how, FALSE), how)
  columns <- seq_len(max(table$columns))
  headings <- c(table$header, character(max(columns)))[columns]
  words <- lapply(columns, column_words, cells = filled_rows(table$body))
  list2DF(stats::setNames(words, headings))
}

# The column of sites among the `others`, as a list, where the call names none.
# A column of devices settles nothing, since one place may have several.
find_site <- function(others) {
  varied <- Filter(is_varied, others)
  headings <- sub("[ _.]?(id|no|name)$", "", lower_case(names(varied)))
  places <- headings %in% c("site", "location", "place", "station", "feeder")
  devices <- c("logger", "reader", "antenna", "receiver", "camera")
  sites <- varied[places | headings %in% devices]
  kinds <- unique(lapply(sites, function(site) match(site, site)))
  if (length(kinds) > any(places)) {
    abort(
      "site", "The sites could be in ", listed(quoted(names(sites))),
      ". Give the column within which animals are together as `site`, or ",
      "`site = FALSE` if all reads are from one place."
    )
  }
  axes <- varied[grepl(paste0(
    "^(location.|gps.|utm.)?(", paste(unlist(coordinate_names), collapse = "|"),
    ")$"
  ), headings)]
  count <- function(columns) max(1, numbered_rows(columns, length(axes[[1]])))
  if (length(axes) > 0 && count(c(sites, axes)) > count(sites)) {
    abort(
      "site", "The table has coordinates in ", listed(quoted(names(axes))),
      ", and groups made by time alone would join animals that are far apart. ",
      "Group GPS fixes by distance too, as spatsoc::group_pts() does. For ",
      "loggers that stay put, give those columns as `site`."
    )
  }
  if (any(places)) varied[places][1]
}

# The columns of `time`, after those of the date if they hold only times of day.
with_date <- function(time, others) {
  days <- find_date(others) %||% called(others, c("date", "day"))
  if (length(time) > 1 || !any(vapply(others[days], is_varied, NA))) {
    return(time)
  }
  clock <- time_of_day(as_time(time[[1]], "`time`"))
  c(if (inherits(clock, "difftime")) others[days], time)
}

doubt_gap <- function(reads, gap, x) {
  if (length(x$members) == nrow(x)) {
    warn("singletons", "Every group has one member. Is `gap` too short?")
  }
  if (gap > 1 && is.numeric(reads$like) && are_serial_days(reads)) {
    abort(
      "gap", "`time` seems to hold a spreadsheet's serial times, which are ",
      "days. Give `gap` in days too: ", gap, " seconds are ", gap, " / 86400."
    )
  }
  span <- diff(range(reads$at))
  if (gap > span && length(reads$at) >= fewest_for_habit && span > 0) {
    warn(
      "gap", "`gap` is longer than the whole study, so each site is one ",
      "group. It is in the units of `time`."
    )
  }
}

# The days from 1982 to 2064, with many reads under a quarter of an hour apart.
# As seconds, those would be under 0.01 s apart.
are_serial_days <- function(reads) {
  all(reads$at > 3e4 & reads$at < 6e4) &&
    mean(reads$pause > 0 & reads$pause < 0.01) > most_slips
}

# A logger's detections: a time that seldom repeats, and one name on each row.
is_stream <- function(table) {
  n <- length(table$words[[1]])
  timed <- table$kind == "times" |
    table$kind == "numbers" & grepl("time|second", lower_case(table$heading))
  varied <- table$distinct > 1
  marked <- table$kind %in% c("marks", "counts")
  n >= fewest_for_habit && all(
    !"group" %in% table$role, any(table$distinct[timed] > n / 2),
    any(table$distinct[!timed] %in% seq(2, n / 2)),
    !(table$moving | table$kind == "lists")[!timed],
    length(numbered_headings(table$heading)) == 0,
    sum(table$shared > 1 / 2 & varied & !marked) < 3, sum(marked & varied) < 2
  )
}

stream_advice <- paste(
  "If each row is one detection of one animal, with a time and no group,",
  "stream_groups() makes the groups."
)
