# The matrix layout: a mark for present or absent in each cell.

read_matrix <- function(cells, how) {
  top <- find_matrix_top(cells, how)
  header <- if (top$header) row_words(cells, top$skip + 1)
  above <- top$skip + top$header
  # In a sheet of ticks, a blank row under the header is a group too.
  body <- if (top$header && any(cells$filled[-seq_len(above)] > 0)) {
    keep_rows(cells, seq_along(cells$filled)[-seq_len(above)])
  } else {
    rows_after(cells, above)
  }
  header <- align_header(header, body)
  columns <- sort(union(which(nzchar(header)), used_columns(body)))
  if (!top$header) columns <- columns[1]:max(columns)
  columns <- setdiff(columns, pick_columns(how$drop, header, body, "drop"))
  if (length(columns) == 0) abort("empty", "The file holds no nodes.")
  id <- find_id(how$id, header, body, function() {
    named <- columns[heading_role(header[columns]) %in% "group"]
    Find(function(at) is_matrix_id(body, at, header), union(columns[1], named))
  })
  columns <- setdiff(columns, id)
  check_headings(header, columns, body)

  marks <- read_marks(body$words)
  zeros <- any(
    marks$value[body$code] == 0 & body$column %in% columns,
    na.rm = TRUE
  )
  if (!how$empty_rows %||% (is.null(id) && !zeros)) body <- filled_rows(body)
  ids <- if (!is.null(id)) required_words(body, id, header, "id")
  body <- keep_cells(body, body$column %in% columns)
  check_marks(body, marks, header, how)
  if (is.null(how$drop)) check_no_context(body, marks, header, columns)
  if (zeros && how$blanks == "error") check_no_blanks(body, columns, header)

  nodes <- how$nodes %||% guess_orientation(header[id], header[columns])
  present <- marks$value[body$code] > 0
  x <- groups_from_cells(
    cell_rows(body)[present], match(body$column[present], columns),
    rep(1, sum(present)), c(length(body$filled), length(columns)),
    list(ids, header[columns]), nodes, "error"
  )
  warn_case_twins(x$nodes, "node")
  other_way <- if (is.null(how$nodes)) {
    paste0(
      " (else give nodes = ", quoted(setdiff(c("columns", "rows"), nodes)), ")"
    )
  }
  list(x = x, took = c(
    paste0("a matrix with nodes in ", nodes, other_way),
    describe_top(cells, top), describe_id(id, header)
  ))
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
  value <- marks$value[body$code]
  bad <- which(is.na(value) | (how$counts == "error" & value > 1))
  if (length(bad) > 0) {
    at <- c(bad[is.na(value[bad])], bad)[1]
    word <- body$words[body$code[at]]
    column <- body$column[at]
    whole_column <- is_context_heading(header[column] %||% "") ||
      mean(is.na(marks$style[body$code[body$column == column]])) >= 0.5
    missing <- toupper(word) %in% c("NA", "N/A", "#N/A", "NAN", "?", "-", ".")
    abort(
      if (missing) "missing" else "value", "The cell on ",
      cell_place(body, cell_rows(body)[at], column, header), " is ",
      quoted(clip(word, 40)), ", not a mark for present or absent.",
      if (!is.na(value[at])) {
        " If any count means present, use `counts = \"presence\"`."
      },
      if (missing) {
        paste0(
          " If it means absent, use `na = ", quoted(word),
          "` and `blanks = \"absent\"`."
        )
      },
      if (whole_column) {
        paste0(
          " If the column is no node, use `drop = ", column, "` or `id = ",
          column, "`."
        )
      },
      if (!whole_column && is.na(value[at]) && !missing) {
        " Correct it, or check `header`, `skip` and `layout`."
      }
    )
  }
  style <- marks$style[body$code]
  cross <- match("cross", style)
  if (!is.na(cross) && "tick" %in% style) {
    abort(
      "ambiguous", "The file has both ticks and crosses, as on ",
      cell_place(body, cell_rows(body)[cross], body$column[cross], header),
      ". If a cross means absent, use `na = ",
      quoted(body$words[body$code[cross]]), "`."
    )
  }
}

# Sites and dates can pass for marks, as 1 or N do. The heading alone does not
# settle it, since a date is also a fruit.
check_no_context <- function(body, marks, header, columns) {
  for (column in columns[is_context_heading(header[columns])]) {
    own <- body$code[body$column == column]
    others <- body$code[body$column != column]
    never_absent <- sum(marks$value[own] > 0) == length(body$filled)
    own_style <- !all(marks$style[own] %in% c(NA, marks$style[others]))
    if (never_absent || own_style) {
      abort(
        "ambiguous", "Column ", column, " (", quoted(header[column]),
        ") seems to describe the groups. If it is no node, use `drop = ",
        column, "`. To keep it, use `drop = character()`."
      )
    }
  }
}

check_no_blanks <- function(body, columns, header) {
  row <- which(body$filled < length(columns))[1]
  if (!is.na(row)) {
    column <- setdiff(columns, which(nzchar(row_words(body, row))))[1]
    abort(
      "missing", "The cell on ", cell_place(body, row, column, header),
      " is blank, while other cells say absent, so it may mean not recorded. ",
      "If it means absent, use `blanks = \"absent\"`."
    )
  }
}
