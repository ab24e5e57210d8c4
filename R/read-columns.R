# A *table* is cells with their title and header found, and with the columns set
# aside that hold no members.

# Returns the `header`, whether that is `unsure`, the `body` below it, the
# columns in `info`, the `columns` that are left, and what the reading `took`.
find_table <- function(cells, how) {
  if (identical(how$layout, "basket")) cells <- without_comments(cells)
  cells <- without_padding(without_total_row(cells), how)
  top <- find_top(cells, how)
  headed <- isTRUE(top$header)
  body <- rows_after(cells, top$skip + headed, trim = FALSE)
  if (headed && length(body$code) == 0 && is.null(cells$frame)) {
    refuse_header_alone()
  }
  header <- if (headed) row_words(cells, top$skip + 1)
  # write.table() gives the row names no heading, so its header is one short.
  short <- headed && all(nzchar(header), body$filled[1] > length(header)) &&
    all(body$filled %in% c(0, length(header) + 1)) &&
    !anyDuplicated(column_codes(filled_rows(body), 1))
  table <- list(header = c(if (isTRUE(short)) "", header), body = body)
  table$used <- used_columns(body)
  table$info <- pick_columns(how$info, table, "info")
  table$aside <- union(table$info, pick_columns(how$drop, table, "drop"))
  all <- sort(union(which(nzchar(table$header)), table$used))
  title <- sum(cells$filled[seq_len(top$skip)] > 0)
  c(table, list(
    columns = setdiff(all, table$aside), unsure = is.na(top$header), took = c(
      paste(counted(title, paste("title", cells$unit)), "skipped")[title > 0],
      if (headed) "a header" else "no header"
    )
  ))
}

refuse_header_alone <- function() {
  abort(
    "empty", "The file has only a header, and holds no groups.",
    cures = cures(header = FALSE)
  )
}

pick_columns <- function(columns, table, argument) {
  width <- max(length(table$header), table$used)
  names <- c(table$header, character(width))[seq_len(width)]
  vapply(columns, find_column, 0L, names, argument, USE.NAMES = FALSE)
}

find_column <- function(column, names, argument, noun = "column") {
  if (length(column) != 1 || !(is.character(column) || is.numeric(column))) {
    bad_argument(argument, "the name or position of one ", noun)
  }
  found <- which(column == if (is.numeric(column)) seq_along(names) else names)
  if (length(found) == 0 && is.character(column)) {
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

as_heading <- function(words) tolower(trimws(words))

# The column of the groups' ids, or NULL. It comes first or is headed as a
# group's, differs in every row, and passes is_id(ids, heading, column, body). A
# last row of totals may have no id.
find_id <- function(table, how, is_id) {
  if (!is.null(how$id)) {
    id <- if (is.logical(how$id)) which(how$id) else list(how$id)
    return(if (length(id) > 0) pick_columns(id, table, "id"))
  }
  free <- setdiff(table$columns, pick_columns(how$keep, table, "keep"))
  named <- free[says(table$header[free], "group")]
  body <- table$body
  if (is.null(body$frame)) body <- filled_rows(body)
  Find(function(at) {
    ids <- column_words(body, at)
    if (length(ids) > 2 && is.na(ids[length(ids)])) ids <- head(ids, -1)
    !anyNA(ids) && !anyDuplicated(ids) &&
      is_id(ids, c(table$header[at], NA)[1], at, body)
  }, union(intersect(table$columns[1], free), named))
}

required_codes <- function(body, column, header, argument, ...) {
  codes <- column_codes(body, column)
  if (anyNA(codes)) {
    place <- cell_place(body, which(is.na(codes))[1], column, header)
    abort(
      "missing", sub("(.)(.*?),.*", "\\U\\1\\E\\2", place, perl = TRUE),
      " has no `", argument, "`: the cell on ", place, " is blank.", ...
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

describe_id <- function(id, header) {
  if (is.null(id)) "no ids" else paste("ids in", name_columns(id, header))
}

# One error for the `columns` that seem to describe the groups, unless the user
# vouches for them. That is evident for those whose cells are `unlike` members,
# if their headings say so too.
doubt_columns <- function(columns, unlike, table, how, cause = "ambiguous",
                          first = NULL) {
  columns <- setdiff(sort(columns), pick_columns(how$keep, table, "keep"))
  if (length(columns) > 0 && !vouches(how)) {
    said <- says(c(table$header, "")[columns], "where", "context")
    evident <- all(said, columns %in% unlike)
    members <- setdiff(table$columns, columns)
    keyed <- how$layout == "basket" &&
      identical(heading_role(table$header[columns]), "group")
    abort(
      cause, first, "The groups seem to be described by ",
      name_columns(columns, table$header), ". Such columns go in `info` or ",
      "`drop`, and those of nodes in `keep`.",
      cures = c(
        if (identical(columns, 1L) && !evident) cures(id = 1),
        if (keyed) cures(group = columns, node = list(members)),
        cures(info = list(sort(c(table$info, columns))))
      ),
      evident = evident
    )
  }
}

# A cell past the header is often half of a name that holds the separator.
check_headings <- function(table, columns) {
  unnamed <- setdiff(columns, which(nzchar(table$header)))[1]
  if (!is.null(table$header) && !is.na(unnamed)) {
    row <- cell_rows(table$body)[match(unnamed, table$body$column)]
    place <- cell_place(table$body, row, unnamed, NULL)
    abort(
      "names", "There is a cell on ", place, ", but that column has no ",
      "heading. Name it or `drop` it, or quote names that hold the separator.",
      cures = cures(drop = unnamed)
    )
  }
}
