# Headers and special columns, for all three layouts.

# write.table() gives the row names no heading, so its header is one short.
align_header <- function(header, body) {
  rows <- body$filled[body$filled > 0]
  short <- length(header) == n_columns(body) - 1 && all(nzchar(header)) &&
    all(rows == n_columns(body)) &&
    !anyDuplicated(column_codes(filled_rows(body), 1))
  if (length(header) > 0 && short) c("", header) else header
}

pick_columns <- function(columns, header, body, argument) {
  names <- character(max(length(header), n_columns(body)))
  names[seq_along(header)] <- header %||% character()
  vapply(columns, find_column, 0L, names, argument, USE.NAMES = FALSE)
}

# The id column: NULL for none.
find_id <- function(id, header, body, guess) {
  if (is.null(id)) {
    return(guess())
  }
  if (!isFALSE(id)) {
    pick_columns(if (isTRUE(id)) 1 else list(id), header, body, "id")
  }
}

required_codes <- function(body, column, header, argument) {
  codes <- column_codes(body, column)
  if (anyNA(codes)) {
    abort(
      "missing", "The cell on ",
      cell_place(body, which(is.na(codes))[1], column, header),
      " is blank, but `",
      argument, "` needs a name in every row. Fill it in, or remove the row."
    )
  }
  codes
}

required_words <- function(body, ...) body$words[required_codes(body, ...)]

describe_top <- function(cells, top) {
  skipped <- sum(cells$filled[seq_len(top$skip)] > 0)
  c(
    if (skipped > 0) {
      paste(counted(skipped, paste("title", cells$unit)), "skipped")
    },
    if (top$header) "a header" else "no header"
  )
}

describe_column <- function(column, header) {
  named <- isTRUE(nzchar(header[column], TRUE))
  paste("column", if (named) quoted(clip(header[column], 20)) else column)
}

describe_id <- function(id, header) {
  if (is.null(id)) {
    "no id column"
  } else {
    paste("ids in", describe_column(id, header))
  }
}
