# The matrix layout: a mark for present or absent in each cell.

read_matrix <- function(cells, how) {
  top <- find_matrix_top(cells, how)
  table <- as_table(cells, top, how)
  if (!top$header) {
    table$body <- rows_after(table$body, 0)
    span <- range(used_columns(table$body))
    table$columns <- setdiff(span[1]:span[2], table$aside)
  }
  if (length(table$columns) == 0) abort("empty", "The data hold no nodes.")
  marks <- read_marks(table$body$words)
  if (how$counts == "presence") {
    cover <- grepl("^[0-9]*[.,][0-9]+$", table$body$words)
    marks$value[cover] <- as_amounts(table$body$words[cover])
  }
  check_not_pairs(table)
  if (any(marks$value > 1, na.rm = TRUE)) table <- without_totals(table, marks)
  header <- table$header
  body <- table$body
  id <- find_id(how$id, table, function() {
    free <- setdiff(table$columns, pick_columns(how$keep, header, body, "keep"))
    named <- free[heading_role(header[free]) %in% "group"]
    first <- intersect(table$columns[1], free)
    Find(function(at) is_matrix_id(body, at, header), union(first, named))
  })
  columns <- setdiff(table$columns, id)
  check_headings(header, columns, body)

  zeros <- any(
    marks$value[keep_cells(body, body$column %in% columns)$code] == 0,
    na.rm = TRUE
  )
  # In a sheet of ticks, a blank row is a group too.
  sparse <- isTRUE(cells$blank_is_absent)
  if (!how$empty_rows %||% (sparse || (is.null(id) && !zeros))) {
    body <- filled_rows(body)
  }
  ids <- group_ids(body, id, header)
  if (is.null(how$nodes)) check_not_network(list(ids, header[columns]))
  cells <- keep_cells(body, body$column %in% columns)
  check_only_marks(cells, marks, table, columns, how)
  check_marks(cells, marks, header, how)
  if (zeros && how$blanks == "error") check_no_blanks(cells, columns, header)

  dim <- c(length(body$filled), length(columns))
  names <- list(ids, header[columns])
  nodes <- how$nodes %||% guess_orientation(dim, names, header[id])
  if (nodes == "rows" && length(table$info) > 0) {
    abort("argument", "`info` needs the groups in rows, but the nodes are.")
  }
  present <- marks$value[cells$code] > 0
  x <- groups_from_table(
    cell_rows(cells)[present], match(cells$column[present], columns), dim,
    names, nodes
  )
  other <- quoted(setdiff(c("columns", "rows"), nodes))
  other <- paste0(" (else give nodes = ", other, ")")[is.null(how$nodes)]
  took <- paste0("a matrix with nodes in ", nodes, other)
  took <- c(took, table$took, describe_id(id, header))
  info <- table_info(table, body, how)
  list(x = x, info = info, took = took, columns = c(id, columns))
}

check_not_pairs <- function(table) {
  rows <- some_rows(table$body)
  first <- table$columns[1:2]
  second <- column_words(rows, first[2])
  if (isTRUE(holds_members(rows, first[1], first[2])) &&
    all(is.na(read_marks(second)$value) & !is_missing_word(second))) {
    abort(
      "ambiguous", "Each row seems to be a pair of nodes. Pairs do not say ",
      "who was in a group together, so go back to the lists of members."
    )
  }
}

without_totals <- function(table, marks) {
  cells <- keep_cells(table$body, table$body$column %in% table$columns)
  kept <- which(marks$value[cells$code] != 0)
  n_rows <- length(cells$filled)
  totals <- find_totals(
    cell_rows(cells)[kept], match(cells$column[kept], table$columns),
    marks$value[cells$code[kept]], c(n_rows, length(table$columns)),
    list(
      cells$row_names[cells$line] %||% column_words(cells, table$columns[1]),
      table$header[table$columns]
    )
  )
  table$body <- keep_rows(table$body, setdiff(seq_len(n_rows), totals$rows))
  table$columns <- table$columns[!seq_along(table$columns) %in% totals$columns]
  table$took <- c(table$took, totals$took)
  table
}

# A column describes the groups if it holds no marks. Sites and dates can also
# pass for marks, as 1 or N do; then the heading alone does not settle it, since
# a date is also a fruit.
check_only_marks <- function(cells, marks, table, columns, how) {
  header <- c(table$header, character(max(columns, 0)))
  n_rows <- length(cells$filled)
  count <- function(keep) tabulate(cells$column[keep], max(columns, 1))[columns]
  wordy <- is.na(marks$value) & !is_missing_word(cells$words)
  foreign <- count(wordy[cells$code]) >= pmax(1, count(TRUE) / 2)
  said <- says_context(header[columns]) |
    heading_role(header[columns]) %in% c("group", "id")
  large <- count(which(marks$value[cells$code] > largest_usual_count))
  # Ids and years are never 0, while nodes are sometimes absent.
  numbers <- large == n_rows & n_rows >= 3 & mean(large == n_rows) < 1 / 2
  odd <- logical(length(columns))
  odd[said] <- vapply(columns[said], function(column) {
    own <- cells$code[cells$column == column]
    styles <- marks$style[unique(cells$code[cells$column != column])]
    styles <- c(NA, styles, if (!is.null(cells$frame)) "number")
    any(wordy[own]) || !all(marks$style[own] %in% styles) ||
      (n_rows >= 3 && isTRUE(sum(marks$value[own] > 0) == n_rows))
  }, TRUE)
  found <- unvouched(columns[foreign | numbers | odd], table, how)
  if (length(found) > 0 && length(found) < length(columns)) {
    at <- which(cells$column %in% found & is_bad(marks, how)[cells$code])[1]
    first <- if (!is.na(at)) paste(not_a_mark(cells, at, table$header), "")
    cause <- if (is.na(at)) "ambiguous" else c("value", "type")
    doubt_columns(cause, found, table, all(found %in% columns[foreign]), first)
  }
}

is_bad <- function(marks, how) {
  is.na(marks$value) | (how$counts == "error" & marks$value > 1)
}

not_a_mark <- function(cells, at, header) {
  place <- cell_place(cells, cell_rows(cells)[at], cells$column[at], header)
  paste0(
    "The cell on ", place, " is ", cited(cells$words[cells$code[at]]),
    ", not a mark for present or absent."
  )
}

check_headings <- function(header, columns, body) {
  unnamed <- columns[is.na(header[columns]) | !nzchar(header[columns])]
  if (length(header) > 0 && length(unnamed) > 0) {
    row <- cell_rows(body)[match(unnamed[1], body$column)]
    abort(
      "names", "There is a cell on ", cell_place(body, row, unnamed[1], NULL),
      ", but that column has no heading. Name it, or use `id` or `drop`."
    )
  }
}

check_marks <- function(body, marks, header, how) {
  bad <- which(is_bad(marks, how)[body$code])
  at <- c(bad[is.na(marks$value[body$code[bad]])], bad)[1]
  word <- body$words[body$code[at]]
  if (is_missing_word(word)) {
    cure <- as_absent(c(how$na, word))
    abort("missing", not_a_mark(body, at, header), cures = cure)
  } else if (!is.na(at)) {
    abort(
      "value", not_a_mark(body, at, header),
      if (!is.na(marks$value[body$code[at]])) " The cells may be `counts`.",
      cures = list(list(counts = "presence"), list(header = TRUE))
    )
  }
  style <- marks$style[body$code]
  cross <- match("cross", style)
  if (!is.na(cross) && "tick" %in% style) {
    abort(
      "ambiguous", "There are ticks, and also crosses that may mean absent, ",
      "as on ", body$unit, " ", body$line[cell_rows(body)[cross]], ".",
      cures = cures(na = body$words[body$code[cross]])
    )
  }
}

check_no_blanks <- function(body, columns, header) {
  row <- which(body$filled < length(columns))[1]
  if (!is.na(row)) {
    column <- setdiff(columns, which(nzchar(row_words(body, row))))[1]
    abort(
      "missing", "The cell on ", cell_place(body, row, column, header),
      " is blank. Other cells say absent, so `blanks` may mean not recorded.",
      cures = cures(blanks = "absent")
    )
  }
}
