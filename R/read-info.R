# The columns in `info`, as dates, times, numbers or text.

# `group` gives each row's group, where a group has several rows. The `others`
# are columns that the user did not ask for. They are kept too, if they have one
# value in each group.
table_info <- function(table, body, how, group = NULL, others = NULL) {
  at <- sort(union(table$info, others))
  names <- c(names(body$frame) %||% table$header, character(max(0, at)))[at]
  asked <- at %in% table$info
  names[!nzchar(names) & asked] <- paste0("column", at)[!nzchar(names) & asked]
  columns <- Map(function(column, name, asked) {
    values <- if (is.null(body$frame)) {
      column_words(body, column)
    } else {
      body$frame[[column]][body$line]
    }
    times <- column_times(values, name, how$dates, asked)
    values <- times %||% values
    if (!is.null(group)) {
      values <- one_for_each(values, group, body, name, asked)
    }
    typed <- is.null(times) && is.null(body$frame) && !is.null(values)
    if (typed) number_or_text(values) else values
  }, at, names, asked)
  kept <- lengths(columns) > 0 & (asked | !heads_row_names(names))
  if (any(kept)) list2DF(stats::setNames(columns, make.unique(names))[kept])
}

# A value may stand in all of a group's rows, or in only some. A group lasts a
# while, and has the first of its times. If the value changes within a group,
# the column is refused if it was `asked` for, and otherwise NULL.
one_for_each <- function(values, group, body, name, asked) {
  known <- which(!is.na(values))
  timed <- inherits(values, c("POSIXct", "difftime"))
  if (timed) known <- known[order(values[known])]
  first <- values[known[match(seq_len(max(group)), group[known])]]
  own <- first[group[known]]
  later <- if (timed) as_moments(values[known]) - as_moments(own) >= 86400
  odd <- known[later %||% (values[known] != own)][1]
  if (!is.na(odd) && asked) {
    abort(
      "value", "Column ", quoted(name), " is in `info`, but changes within a ",
      "group on ", body$unit, " ", body$line[odd], ". It may belong in `group`."
    )
  }
  if (is.na(odd) && (asked || length(known) > 0)) first
}

# Groups that are named by their dates get those in group_info() too.
with_dates_from_names <- function(x, order = NULL) {
  # read.csv() puts an X before a date that heads a column.
  names <- function(rows) sub("^X([0-9])", "\\1", x$groups[rows])
  top <- names(seq_len(min(length(x$groups), fewest_for_habit)))
  if (length(top) > 0 && all(is_moment(top)) && is.null(find_date(x$info))) {
    dates <- column_times(names(TRUE), "date", order, FALSE) %||% names(TRUE)
    if (time_kind(dates) %in% c("dates", "date-times")) {
      x$info <- side_by_side(group_info(x), list(date = dates))
    }
  }
  x
}

# Ids such as 007 stay text. As in read.csv(), blank text is "".
number_or_text <- function(words) {
  words[is.na(words)] <- ""
  if (any(grepl("^0[0-9]|^0[xX]|^[TF]$", words))) {
    return(words)
  }
  utils::type.convert(words, as.is = TRUE, numerals = "no.loss")
}
