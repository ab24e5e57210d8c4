# The matrix layout: a mark for present or absent in each cell.

read_matrix <- function(table, how) {
  if (is.null(table$header)) {
    table$body <- rows_after(table$body, 0)
    table$columns <- setdiff(min(table$used):max(table$used), table$aside)
  }
  if (length(table$columns) == 0) abort("empty", "The data hold no nodes.")
  header <- table$header
  body <- table$body
  marks <- read_marks(body$words)
  cover <- how$counts == "presence" & grepl("^[0-9]*[.,][0-9]+$", body$words)
  marks$value[cover] <- as_amounts(body$words[cover])
  two <- sample_sheet(keep_cells(body, body$column %in% table$columns[1:2]))
  if (any(has_twin_column(replace(two, is_missing_word(two), NA), ncol(two)))) {
    refuse_pairs("Each row seems to be a pair of nodes.", "ambiguous")
  }
  id <- find_id(table, how, is_matrix_id)
  columns <- setdiff(table$columns, id)
  check_headings(table, columns)
  cells <- keep_cells(body, body$column %in% columns)
  value <- marks$value[cells$code]
  zeros <- 0 %in% value
  # In a sheet of ticks, a blank row is a group too.
  ticks <- isTRUE(body$blank_is_absent) || (is.null(id) && !zeros)
  if (!how$empty_rows %||% ticks) {
    cells <- keep_rows(cells, used_rows(body))
    body <- filled_rows(body)
  }
  check_only_marks(cells, marks, table, columns, how)
  at <- not_zero(value)
  row <- cell_rows(cells)[at]
  ids <- if (is.null(id)) group_ids(body, NULL) else column_words(body, id)
  found <- groups_from_marks(list(
    row = row, column = match(cells$column[at], columns), value = value[at],
    dim = c(length(body$filled), length(columns)), corner = header[id],
    dimnames = list(ids, header[columns]),
    word = function(i) body$words[cells$code[at[i]]],
    place = function(i) cell_place(cells, row[i], cells$column[at[i]], header)
  ), how)
  if (found$nodes == "rows" && length(table$info) > 0) {
    abort("argument", "`info` needs the groups in rows, but the nodes are.")
  }
  body <- keep_rows(body, found$rows)
  group_ids(body, id, header)
  columns <- columns[found$columns]
  held <- tabulate(body$column, max(columns))[columns]
  gaps <- columns[held < length(found$rows)]
  if (zeros && how$blanks == "error" && length(gaps) > 0) {
    row <- which(is.na(column_codes(body, gaps[1])))[1]
    abort(
      "missing", "The cell on ", cell_place(body, row, gaps[1], header),
      " is blank. Other cells say absent, so `blanks` may mean not recorded.",
      cures = cures(blanks = "absent")
    )
  }
  other <- quoted(setdiff(c("columns", "rows"), found$nodes))
  other <- paste0(" (else give nodes = ", other, ")")[is.null(how$nodes)]
  list(
    x = found$x, info = table_info(table, body, how), columns = table$columns,
    took = c(
      paste0("a matrix with nodes in ", found$nodes, other), table$took,
      found$took, describe_id(id, header)
    )
  )
}

is_matrix_id <- function(ids, heading, column, body) {
  marks <- read_marks(head(ids, 100))
  said <- heads_row_names(heading) || !is.na(heading_role(heading))
  # A row or two of a data frame may well have a node called "bill".
  if (!anyNA(marks$style)) {
    return(said && is.null(body$frame) && heading != "X")
  }
  # Three or four numbers could be counts.
  few <- length(ids) < 5 &&
    any(!is.na(marks$style) | marks$value < 10, na.rm = TRUE)
  said || !few || (counts_up(ids) && (ids[1] != "0" || length(ids) > 3))
}

# A column describes the groups if it holds no marks. Sites and dates can also
# pass for marks, as 1 or N do; then the heading alone does not settle it, since
# a date is also a fruit.
check_only_marks <- function(cells, marks, table, columns, how) {
  heading <- c(table$header, character(max(columns, 0)))[columns]
  n_rows <- length(cells$filled)
  count <- function(keep) tabulate(cells$column[keep], max(columns, 1))[columns]
  wordy <- is.na(marks$value) & !is_missing_word(cells$words)
  foreign <- count(wordy[cells$code]) >= pmax(1, count(TRUE) / 2)
  # Ids and years are never 0, while nodes are sometimes absent.
  large <- count(which(marks$value[cells$code] > largest_usual_count)) == n_rows
  numbers <- large & n_rows >= 3 & mean(large) < 1 / 2 & !is_total_word(heading)
  said <- says(heading, "where", "context", "group", "id")
  odd <- Filter(function(column) {
    own <- cells$code[cells$column == column]
    styles <- marks$style[unique(cells$code[cells$column != column])]
    styles <- c(NA, styles, if (!is.null(cells$frame)) "number")
    any(wordy[own]) || !all(marks$style[own] %in% styles) ||
      (n_rows >= 3 && isTRUE(sum(marks$value[own] > 0) == n_rows))
  }, columns[said])
  found <- union(columns[foreign | numbers], odd)
  if (length(found) %in% seq_len(length(columns) - 1)) {
    bad <- is.na(marks$value) | how$counts == "error" & marks$value > 1
    at <- which(cells$column %in% found & bad[cells$code])[1]
    cause <- if (is.na(at)) "ambiguous" else c("value", "type")
    doubt_columns(found, columns[foreign], table, how, cause, if (!is.na(at)) {
      row <- cell_rows(cells)[at]
      place <- cell_place(cells, row, cells$column[at], table$header)
      not_a_mark(place, cells$words[cells$code[at]])
    })
  }
  used <- which(tabulate(cells$code, length(cells$words)) > 0)
  crosses <- cells$words[used[marks$style[used] %in% "cross"]]
  if (length(crosses) > 0 && "tick" %in% marks$style[used]) {
    doubt(
      "There are ticks, and also crosses that may mean absent.",
      cures = cures(na = list(crosses))
    )
  }
}

not_a_mark <- function(place, word) {
  shown <- if (is.character(word)) cited(word) else word
  paste0(
    "The cell on ", place, " is ", shown, ", not a mark for present or absent. "
  )
}

# The one road from a matrix to groups, for files, R's matrices and graphs.
# `cells` has the `row`, `column` and `value` of those that are not 0, the `dim`
# and `dimnames`, and functions for a cell's `word` and `place`. Returns the
# groups `x`, where the `nodes` are, and the `rows` and `columns` that are no
# totals.
groups_from_marks <- function(cells, how) {
  names <- cells$dimnames
  value <- cells$value
  if (is.null(how$nodes)) check_not_network(names)
  ends <- cells[c("row", "column")]
  kept <- Map(function(own, other, n, names) {
    setdiff(seq_len(n), total_rows(own, other, value, n, names))
  }, ends, rev(ends), cells$dim, names)
  totals <- lengths(kept) < cells$dim
  at <- seq_along(value)
  if (any(totals)) {
    ends <- Map(match, ends, kept)
    at <- which(!is.na(ends$row + ends$column))
    names <- Map(`[`, names, kept)
  }
  bad <- at[!is.finite(value[at]) | value[at] < 0 |
    (how$counts == "error" & value[at] != 1)]
  for (first in head(bad[order(!is.na(value[bad]), cells$row[bad])], 1)) {
    word <- cells$word(first)
    missing <- is.na(word) || is_missing_word(word)
    abort(
      if (missing) "missing" else "value", not_a_mark(cells$place(first), word),
      if (isTRUE(value[first] > 0)) "The cells may be `counts`.",
      cures = c(cures(counts = "presence"), as_absent(c(how$na, word))[missing])
    )
  }
  nodes <- how$nodes %||%
    guess_orientation(lengths(kept), names, cells$corner, is.null(cells$graph))
  side <- if (nodes == "rows") 2:1 else 1:2
  ends <- ends[side]
  spelt <- names[[side[2]]] %||% default_names(lengths(kept)[side[2]])
  spelt <- same_spelling(check_node_names(spelt))
  x <- groups_from_pairs(
    ends[[1]][at], match(spelt, unique(spelt))[ends[[2]][at]],
    lengths(kept)[side[1]], unique(spelt), names[[side[1]]]
  )
  took <- sprintf("%s of totals left out", c("a row", "a column")[totals])
  list(x = x, nodes = nodes, rows = kept[[1]], columns = kept[[2]], took = took)
}
