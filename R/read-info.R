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
    times <- column_times(values, name, how$dates)
    values <- times %||% values
    if (!is.null(group)) values <- one_for_each(values, group, body, name)
    typed <- is.null(times) && is.null(body$frame)
    if (typed) number_or_text(values) else values
  }, table$info, names)
  list2DF(stats::setNames(columns, make.unique(names)))
}

# A value may stand in all of a group's rows, or in only some. A group lasts a
# while, and has the first of its times.
one_for_each <- function(values, group, body, name) {
  known <- which(!is.na(values))
  timed <- inherits(values, c("POSIXct", "difftime"))
  if (timed) known <- known[order(values[known])]
  first <- values[known[match(seq_len(max(group)), group[known])]]
  own <- first[group[known]]
  later <- if (timed) as_moments(values[known] - own) >= 86400
  odd <- known[later %||% (values[known] != own)][1]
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
