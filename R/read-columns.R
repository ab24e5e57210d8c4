# The header, and the columns that hold no members, for all layouts.

# `top` has the number of title rows to `skip`, and whether there is a `header`.
# `columns` are those that are left once `drop` and `info` have taken theirs.
as_table <- function(cells, top, how) {
  above <- top$skip + top$header
  body <- rows_after(cells, above, trim = FALSE)
  if (top$header && length(body$code) == 0 && is.null(cells$frame)) {
    refuse_header_alone()
  }
  header <- align_header(if (top$header) row_words(cells, above), body)
  info <- pick_columns(how$info, header, body, "info")
  aside <- union(info, pick_columns(how$drop, header, body, "drop"))
  used <- used_columns(body)
  columns <- sort(union(which(nzchar(header)), used))
  title <- sum(cells$filled[seq_len(top$skip)] > 0)
  list(
    header = header, body = body, info = info, aside = aside, used = used,
    columns = setdiff(columns, aside), took = c(
      paste(counted(title, paste("title", cells$unit)), "skipped")[title > 0],
      if (top$header) "a header" else "no header"
    )
  )
}

refuse_header_alone <- function() {
  abort(
    "empty", "The file has only a header, and holds no groups.",
    cures = cures(header = FALSE)
  )
}

check_not_header <- function(cells) {
  first <- cells$words[cells$code[1]]
  known <- !is.na(heading_role(word_stems(first))) || says_context(first)
  if (cells$column[1] > 1 || known) refuse_header_alone()
}

# write.table() gives the row names no heading, so its header is one short.
align_header <- function(header, body) {
  width <- length(header) + 1
  short <- width > 1 && all(nzchar(header)) &&
    all(head(body$filled, 1) %in% c(0, width)) && n_columns(body) == width &&
    all(body$filled %in% c(0, width)) &&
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
  if (length(found) == 0) {
    found <- which(as_heading(column) == as_heading(names))
  }
  if (length(found) != 1) {
    abort(
      "column", "`", argument, "` is ", quoted(column), ", which does not ",
      "pick one ", noun, ". The ", noun, "s are ", listed(quoted(names), 8), "."
    )
  }
  found
}

as_heading <- function(words) {
  if (is.character(words)) tolower(trimws(words)) else NA
}

# The first row that has all those headings, or NULL.
row_with <- function(cells, headings) {
  headings <- unlist(Filter(is.character, headings))
  has_all <- function(words) all(as_heading(headings) %in% as_heading(words))
  if (length(headings) > 0) find_row(cells, has_all)
}

# The first row near the top whose words pass the `test`, or NULL.
find_row <- function(cells, test) {
  top <- seq_len(min(most_title_rows, length(cells$filled)))
  Find(function(r) test(row_words(cells, r)), top)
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
    align_header(row_words(cells, row), rows_after(cells, row, trim = FALSE))
  }
  # A heading that is not there is reported once the header is known.
  named <- which(as_heading(c(header, "")) %in% sapply(aside, as_heading))
  at <- union(unlist(Filter(is.numeric, aside)), named)
  left <- keep_cells(cells, !cells$column %in% at)
  if (length(left$code) == 0) abort("empty", "No column is left to hold nodes.")
  left$column <- left$column - findInterval(left$column, sort(at))
  filled_rows(left)
}

# The id column: NULL for none.
find_id <- function(id, table, guess) {
  if (is.null(id)) {
    guess()
  } else if (!isFALSE(id)) {
    if (isTRUE(id)) id <- 1
    pick_columns(list(id), table$header, table$body, "id")
  }
}

required_codes <- function(body, column, header, argument, ...) {
  codes <- column_codes(body, column)
  if (anyNA(codes)) {
    row <- which(is.na(codes))[1]
    abort(
      "missing", sub("^(.)", "\\U\\1", body$unit, perl = TRUE), " ",
      body$line[row], " has no `", argument, "`: the cell on ",
      cell_place(body, row, column, header), " is blank.", ...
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
  words <- body$words[own]
  own <- own[is.na(read_marks(words)$value) | nchar(words) > 2]
  vapply(columns, function(column) {
    mean(body$code[body$column == column] %in% own) > 1 / 2
  }, TRUE) %in% TRUE
}

# Among lists of members, the columns that hold dates, or have a telling heading
# and words of their own. Unless a `header` is given, it is the first row.
describing_columns <- function(rows, header = NULL) {
  if (is.null(header)) {
    header <- row_words(rows, 1)
    if (length(rows$filled) > 1) rows <- some_rows(rows, 2)
  }
  columns <- head(used_columns(rows), most_described)
  slots <- numbered_headings(header)
  dated <- vapply(columns, function(column) {
    all(is_moment(stats::na.omit(column_words(rows, column))))
  }, TRUE)
  answers <- vapply(columns, function(column) {
    styles <- read_marks(setdiff(column_words(rows, column), NA))$style
    all(styles %in% c("logical", "answer", "letter", "presence"))
  }, TRUE)
  said <- says_context(header[columns]) | answers & length(columns) > 2 |
    heading_role(header[columns]) %in% c("group", "id")
  odd <- length(slots) > 1 & !columns %in% slots &
    nzchar(header[columns], TRUE) %in% TRUE
  stays <- !rows$code %in% moving_codes(rows)
  own <- (tapply(stays, factor(rows$column, columns), mean) > 1 / 2) %in% TRUE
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

# One error for all such columns. They evidently describe the groups if their
# cells are `unlike` members and their headings say so too.
doubt_columns <- function(cause, columns, table, unlike, first = NULL) {
  named <- vapply(columns, describe_column, "", table$header)
  said <- c(table$header, "")[columns]
  evident <- unlike && all(says_context(said))
  abort(
    cause, first, "The groups seem to be described by ", listed(named, 12),
    ". Such columns go in `info` or `drop`, and those of nodes in `keep`.",
    cures = c(
      if (identical(columns, 1L) && !evident) cures(id = 1),
      cures(info = list(sort(c(table$info, columns))))
    ),
    evident = evident
  )
}

unvouched <- function(columns, table, how) {
  kept <- pick_columns(how$keep, table$header, table$body, "keep")
  setdiff(columns, if (vouches(how)) columns else kept)
}

describe_id <- function(id, header) {
  if (is.null(id)) "no ids" else paste("ids in", describe_column(id, header))
}
