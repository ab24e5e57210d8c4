# The columns in `info`, as dates, times, numbers or text.

# `group` gives each row's group, where a group has several rows.
table_info <- function(table, body, how, group = NULL) {
  if (length(table$info) == 0) {
    return(NULL)
  }
  names <- c(table$header, character(max(table$info)))[table$info]
  names[!nzchar(names)] <- paste0("column", table$info)[!nzchar(names)]
  columns <- Map(function(column, name) {
    values <- if (is.null(body$frame)) {
      column_words(body, column)
    } else {
      body$frame[[column]][body$line]
    }
    if (!is.null(group)) values <- one_for_each(values, group, body, name)
    moments <- if (is.character(values)) as_moment(values, name, how$dates)
    moments %||% if (is.null(body$frame)) number_or_text(values) else values
  }, table$info, names)
  list2DF(stats::setNames(columns, make.unique(names)))
}

# A value may stand in all of a group's rows, or in only some.
one_for_each <- function(values, group, body, name) {
  known <- which(!is.na(values))
  first <- values[known[match(seq_len(max(group)), group[known])]]
  odd <- known[values[known] != first[group[known]]][1]
  if (!is.na(odd)) {
    abort(
      "value", "Column ", quoted(name), " is in `info`, but changes within a ",
      "group on ", body$unit, " ", body$line[odd], ". It may belong in `group`."
    )
  }
  first
}

# Ids such as 007 stay text. As in read.csv(), blank text is "".
number_or_text <- function(words) {
  words[is.na(words)] <- ""
  if (any(grepl("^0[0-9]|^0[xX]|^[TF]$", words))) {
    return(words)
  }
  utils::type.convert(words, as.is = TRUE, numerals = "no.loss")
}

date_pattern <- paste0(
  "([0-9]{4}|[0-9]{1,2})([-/. ])",
  "([0-9]{1,2}|[A-Za-z]{3,9})\\2([0-9]{4}|[0-9]{1,2})"
)
time_pattern <-
  "([0-9]{1,2}):([0-9]{2})(?::([0-9]{2}(?:[.][0-9]+)?))? ?([AaPp][Mm])?"
moment_pattern <- paste0(
  "^(?:", date_pattern, ")?[ T]?(?:", time_pattern,
  "(Z| UTC|[+-][0-9]{2}:?[0-9]{2})?)?$"
)

is_moment <- function(words) {
  grepl(moment_pattern, words, perl = TRUE) & grepl("[-/.:]|[A-Za-z]", words)
}

# A Date, a POSIXct in UTC or, for times of day, a difftime. NULL if the words
# are none of these.
as_moment <- function(words, name, order) {
  distinct <- setdiff(words, c(NA, "", "NA"))
  if (length(distinct) == 0 || !all(is_moment(distinct))) {
    return(NULL)
  }
  part <- function(i) {
    sub(moment_pattern, paste0("\\", i), distinct, perl = TRUE)
  }
  seconds <- seconds_of(part(5), part(6), part(7), part(8), part(9))
  dated <- nzchar(part(1))
  # Excel puts a time of day on the eve of 1900.
  if (!any(dated) || all(startsWith(distinct, "1899-12-3"))) {
    return(as.difftime(seconds, units = "secs")[match(words, distinct)])
  }
  days <- if (all(dated)) days_of(part(1), part(3), part(4), name, order)
  if (!is.null(days) && any(nzchar(part(5)))) {
    days <- .POSIXct(86400 * unclass(days) + seconds, "UTC")
  }
  days[match(words, distinct)]
}

seconds_of <- function(hours, minutes, seconds, half, zone) {
  value <- function(x) as.numeric(ifelse(nzchar(x), x, "0"))
  hours <- value(hours) %% ifelse(nzchar(half), 12, Inf)
  hours <- hours + 12 * (tolower(half) == "pm")
  east <- value(gsub("[^0-9+-]", "", zone))
  3600 * hours + 60 * value(minutes) + value(seconds) -
    sign(east) * (3600 * (abs(east) %/% 100) + 60 * (abs(east) %% 100))
}

days_of <- function(first, second, third, name, order) {
  date <- function(year, month, day) {
    year <- as.integer(year)
    year <- year + ifelse(year < 69, 2000, ifelse(year < 100, 1900, 0))
    named <- match(tolower(substr(month, 1, 3)), tolower(month.abb))
    month <- ifelse(is.na(named), month, named)
    as.Date(paste(year, month, day, sep = "-"), "%Y-%m-%d")
  }
  readings <- if (all(nchar(first) == 4)) {
    list(ymd = date(first, second, third))
  } else {
    both <- list(date(third, second, first), date(third, first, second))
    both[c("dmy", "mdy") %in% (order %||% c("dmy", "mdy"))]
  }
  readings <- unique(Filter(Negate(anyNA), readings))
  if (length(readings) == 1) {
    return(readings[[1]])
  }
  warn(
    c("date", "ambiguous"), "Column ", quoted(name), " stays text, since its ",
    "`dates` ", if (length(readings) == 0) "are not all valid.",
    if (length(readings) > 0) "could have the day or the month first.",
    cures = cures(dates = c("dmy", "mdy"))
  )
  NULL
}
