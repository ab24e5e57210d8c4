# The long layout: one membership a line.

read_long <- function(cells, how) {
  skip <- if (is.null(how$skip)) long_title(cells, how) else 0
  first <- row_words(cells, skip + 1)
  by_name <- is.character(how$group) || is.character(how$node)
  top <- list(
    skip = skip,
    header = how$header %||% (by_name || guess_long_header(cells, skip))
  )
  body <- filled_rows(rows_after(cells, skip + top$header))
  header <- align_header(if (top$header) first, body)
  used <- setdiff(
    used_columns(body), pick_columns(how$drop, header, body, "drop")
  )
  columns <- find_member_columns(how, header, body, used)
  check_no_overflow(body, header, used)
  group <- required_codes(body, columns[1], header, "group")
  node <- required_codes(body, columns[2], header, "node")
  if (top$header) check_header_once(body, group, node, header[columns])

  present <- is_present(body, how$present, header, setdiff(used, columns))
  groups <- unique(group, nmax = length(body$words) + 1)
  position <- integer(length(body$words))
  position[groups] <- seq_along(groups)
  nodes <- sort_names(body$words[tabulate(node, length(body$words)) > 0])
  if (!all(present)) {
    group <- group[present]
    node <- node[present]
  }
  x <- groups_from_names(
    position[group], match(body$words, nodes)[node], nodes, length(groups),
    body$words[groups],
    sort = FALSE
  )
  list(x = x, took = c(
    paste("one membership a", cells$unit), describe_top(cells, top),
    paste(
      c("groups in", "nodes in"), vapply(columns, describe_column, "", header)
    )
  ))
}

# The rows above the one with the headings, or else above the first full row.
long_title <- function(cells, how) {
  wanted <- Filter(is.character, list(how$group, how$node))
  headed <- Find(function(r) {
    words <- row_words(cells, r)
    if (length(wanted) > 0) {
      all(wanted %in% words)
    } else {
      all(c("group", "node") %in% heading_role(words))
    }
  }, seq_len(min(12, length(cells$filled))))
  (headed %||% table_top(cells, lower_rows(cells))) - 1
}

# Whether the first row is a header: TRUE, FALSE, or NA if nothing says.
long_header_evidence <- function(rows) {
  columns <- used_columns(rows)
  first <- row_words(rows, 1)[columns]
  if (length(rows$filled) == 1) {
    return(all(c("group", "node") %in% heading_role(first)))
  }
  below <- lapply(
    columns, function(column) stats::na.omit(column_words(rows, column)[-1])
  )
  if (all(c("group", "node") %in% heading_role(first))) {
    return(TRUE)
  }
  if (any(mapply(`%in%`, first, below))) {
    return(FALSE)
  }
  shapes <- word_shapes(first)
  odd <- shapes == "a" | grepl("^a([[:punct:]]a)+$", shapes)
  odd <- odd &
    vapply(
      below, function(words) length(words) > 0 && all(grepl("[0-9]", words)),
      TRUE
    )
  if (any(odd, heading_role(first) %in% c("group", "node"), na.rm = TRUE)) {
    return(TRUE)
  }
  if (any(grepl("9", shapes))) FALSE else NA
}

guess_long_header <- function(cells, skip) {
  header <- long_header_evidence(some_rows(cells, skip + 1))
  if (is.na(header)) {
    warn_ambiguous(
      "The first row was taken as a membership, but could be a header. Give ",
      "`header` to settle it."
    )
  }
  isTRUE(header)
}

find_member_columns <- function(how, header, body, used) {
  roles <- heading_role(header[used])
  # Row numbers from write.csv() have a blank heading.
  spare <- setdiff(used, which(!nzchar(header)))
  columns <- vapply(c("group", "node"), function(role) {
    found <- if (is.null(how[[role]])) {
      used[roles %in% role]
    } else {
      pick_columns(list(how[[role]]), header, body, role)
    }
    if (length(found) == 1) found else NA_integer_
  }, 0L)
  if (length(spare) == 2) {
    columns[is.na(columns)] <- setdiff(
      spare, columns
    )[seq_len(sum(is.na(columns)))]
  }
  if (anyNA(columns)) {
    abort(
      "ambiguous", "Cannot tell which columns hold the group and the member. ",
      "Give `group` and `node`, from: ",
      listed(vapply(used, describe_column, "", header), 8), "."
    )
  }
  check_distinct_columns(columns)
}

# A cell past the header is often half of a name that holds the separator.
check_no_overflow <- function(body, header, used) {
  extra <- used[used > length(header)][1]
  if (length(header) > 0 && !is.na(extra)) {
    row <- cell_rows(body)[match(extra, body$column)]
    abort(
      "names", "There is a cell on ", cell_place(body, row, extra, NULL),
      ", past the end of the header. Quote names that hold the separator, ",
      "or use `drop = ", extra, "`."
    )
  }
}

check_header_once <- function(body, group, node, headings) {
  codes <- match(headings, body$words)
  again <- which(group == codes[1])
  again <- again[node[again] == codes[2]][1]
  if (!is.na(again)) {
    abort(
      "value", "The header stands again on ", body$unit, " ", body$line[again],
      ". Remove it, or use `header = FALSE` if it is a membership."
    )
  }
}

# Which rows are memberships. A melted matrix also has rows for the absent.
is_present <- function(body, present, header, spare) {
  values <- function(column) {
    codes <- column_codes(body, column)
    used <- unique(codes)
    read_marks(body$words[used])$value[match(codes, used)]
  }
  if (is.null(present)) {
    suspect <- Find(function(column) {
      value <- values(column)
      !anyNA(value) && any(value == 0) && mean(value <= 1) > 0.5
    }, spare)
    if (!is.null(suspect)) {
      warn_ambiguous(
        "Every row was taken as a membership, but ",
        describe_column(suspect, header),
        " may mark some as absent. Give it as `present`, or in `drop`."
      )
    }
    return(TRUE)
  }
  column <- pick_columns(list(present), header, body, "present")
  value <- values(column)
  if (anyNA(value)) {
    abort(
      "value", "The cell on ",
      cell_place(body, which(is.na(value))[1], column, header),
      " is neither a count nor a mark for present or absent."
    )
  }
  value > 0
}
