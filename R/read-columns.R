# The header, and the columns that hold no members, for all layouts.

# `top` has the number of title rows to `skip`, and whether there is a `header`.
# `columns` are those that are left once `drop` and `info` have taken theirs.
as_table <- function(cells, top, how) {
  above <- top$skip + top$header
  below <- seq.int(above + 1L, length.out = length(cells$filled) - above)
  body <- keep_rows(cells, below)
  if (top$header && length(body$code) == 0 && is.null(cells$frame)) {
    refuse_header_alone()
  }
  header <- align_header(if (top$header) row_words(cells, above), body)
  info <- pick_columns(how$info, header, body, "info")
  aside <- union(info, pick_columns(how$drop, header, body, "drop"))
  used <- used_columns(body)
  columns <- sort(union(which(nzchar(header)), used))
  list(
    header = header, body = body, info = info, aside = aside, used = used,
    columns = setdiff(columns, aside), took = describe_top(cells, top)
  )
}

refuse_header_alone <- function() {
  abort(
    "empty",
    "The file has only a header, and holds no groups. If that line is ",
    "a group, use `header = FALSE`."
  )
}

# write.table() gives the row names no heading, so its header is one short.
align_header <- function(header, body) {
  if (length(header) == 0 || length(header) != n_columns(body) - 1) {
    return(header)
  }
  rows <- body$filled[body$filled > 0]
  short <- all(nzchar(header)) && all(rows == n_columns(body)) &&
    !anyDuplicated(column_codes(filled_rows(body), 1))
  if (short) c("", header) else header
}

pick_columns <- function(columns, header, body, argument) {
  if (length(columns) == 0) {
    return(integer())
  }
  names <- character(max(length(header), n_columns(body)))
  names[seq_along(header)] <- header %||% character()
  vapply(columns, find_column, 0L, names, argument, USE.NAMES = FALSE)
}

find_column <- function(column, names, argument, noun = "column") {
  if (length(column) != 1 || !(is.character(column) || is.numeric(column))) {
    bad_argument(argument, "the name or position of one ", noun)
  }
  found <- which(column == if (is.numeric(column)) seq_along(names) else names)
  if (length(found) != 1) {
    abort(
      "column", "`", argument, "` is ", quoted(column), ", which does not ",
      "pick one ", noun, ". The ", noun, "s are ", listed(quoted(names), 8), "."
    )
  }
  found
}

# The first row that has all those headings, or NULL.
row_with <- function(cells, headings) {
  headings <- unlist(Filter(is.character, headings))
  if (length(headings) > 0) {
    Find(
      function(r) all(headings %in% row_words(cells, r)),
      seq_len(min(most_title_rows, length(cells$filled)))
    )
  }
}

# A sample of the cells, less the columns that the user has set aside.
without_columns <- function(cells, how) {
  aside <- c(as.list(how$drop), as.list(how$info))
  if (length(aside) == 0) {
    return(cells)
  }
  cells <- some_rows(cells)
  row <- row_with(cells, aside)
  header <- if (!is.null(row)) {
    align_header(
      row_words(cells, row),
      keep_rows(cells, seq_along(cells$filled)[-seq_len(row)])
    )
  }
  # A heading that is not there is reported once the header is known.
  at <- union(unlist(Filter(is.numeric, aside)), which(header %in% aside))
  left <- keep_cells(cells, !cells$column %in% at)
  if (length(left$code) == 0) abort("empty", "No column is left to hold nodes.")
  left$column <- left$column - findInterval(left$column, sort(at))
  filled_rows(left)
}

# The id column: NULL for none.
find_id <- function(id, table, guess) {
  if (is.null(id)) {
    return(guess())
  }
  if (!isFALSE(id)) {
    pick_columns(
      if (isTRUE(id)) 1 else list(id), table$header, table$body, "id"
    )
  }
}

required_codes <- function(body, column, header, argument, advice = NULL) {
  codes <- column_codes(body, column)
  if (anyNA(codes)) {
    row <- which(is.na(codes))[1]
    abort(
      "missing", sub("^(.)", "\\U\\1", body$unit, perl = TRUE), " ",
      body$line[row], " has no `", argument, "`: the cell on ",
      cell_place(body, row, column, header),
      " is blank. Fill it in, or remove ",
      "the row.", advice
    )
  }
  codes
}

group_ids <- function(body, id, header) {
  if (is.null(id)) {
    return(body$row_names[body$line])
  }
  body$words[required_codes(body, id, header, "id")]
}

# For each column, whether it shares many of its words with those `others`.
holds_members <- function(body, others,
                          columns = setdiff(used_columns(body), others)) {
  own <- unique(body$code[body$column %in% others])
  # Counts and small ids meet by chance.
  own <- own[
    is.na(read_marks(body$words[own])$value) | nchar(body$words[own]) > 2
  ]
  vapply(columns, function(column) {
    mean(body$code[body$column == column] %in% own) > 1 / 2
  }, TRUE) %in% TRUE
}

# Among lists of members, the columns that say something else: they hold dates,
# or have a heading that says so and words of their own. The first row of `rows`
# is taken as the header, unless one is given.
describing_columns <- function(rows, header = NULL) {
  if (is.null(header)) {
    header <- row_words(rows, 1)
    if (length(rows$filled) > 1) rows <- some_rows(rows, 2)
  }
  columns <- utils::head(used_columns(rows), most_described)
  slots <- numbered_headings(header)
  dated <- vapply(columns, function(column) {
    all(is_moment(stats::na.omit(column_words(rows, column))))
  }, TRUE)
  said <- says_context(header[columns]) |
    heading_role(header[columns]) %in% c("group", "id")
  odd <- length(slots) > 1 & !columns %in% slots &
    nzchar(header[columns], TRUE) %in% TRUE
  own <- own_words(rows, columns)
  found <- dated | (said & (own | odd)) |
    (odd & !holds_members(rows, slots, columns) & own)
  if (all(dated) && !any(said)) integer() else columns[found]
}

# Columns further right than this are not searched for context.
most_described <- 200

# The codes of the words that stand in more than one column.
moving_codes <- function(rows) {
  unique(rows$code[rows$column != rows$column[match(rows$code, rows$code)]])
}

# For each column, whether most of its cells hold words found in no other.
own_words <- function(rows, columns) {
  moves <- moving_codes(rows)
  stays <- tapply(!rows$code %in% moves, factor(rows$column, columns), mean)
  as.vector(stays > 1 / 2) %in% TRUE
}

# One message for all such columns.
about_columns <- function(columns, table, kept = NULL) {
  named <- vapply(columns, describe_place, "", table$header)
  one <- length(columns) == 1
  others <- setdiff(table$aside, table$info)
  paste0(
    if (one) "Column " else "Columns ", listed(named, 12),
    if (one) " seems" else " seem", " to describe the groups. Keep ",
    if (one) "it" else "them", " with `info = ",
    as_code(c(table$info, columns)),
    "`, or leave ", if (one) "it" else "them", " out with `drop = ",
    as_code(c(others, columns)), "`.", kept,
    " A column of nodes goes in `keep`."
  )
}

as_code <- function(columns) {
  columns <- sort(columns)
  if (length(columns) == 1) columns else paste0("c(", toString(columns), ")")
}

# `drop = character()` vouches for every column.
unvouched <- function(columns, table, how) {
  if (!is.null(how$drop) && length(how$drop) == 0) {
    return(integer())
  }
  setdiff(columns, pick_columns(how$keep, table$header, table$body, "keep"))
}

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
