# The long layout: one membership a line, or a few in named columns.

read_long <- function(cells, how) {
  table <- as_table(cells, find_long_top(cells, how), how)
  header <- table$header
  body <- table$body
  if (!isTRUE(how$empty_rows) || !is.null(how$group)) body <- filled_rows(body)
  if (length(body$filled) == 0) abort("empty", "The data hold no groups.")
  used <- intersect(table$columns, table$used)
  columns <- find_member_columns(how, header, body, used)
  check_no_overflow(body, header, used)
  key <- group_key(body, columns$group, header, how$dates)
  n_groups <- length(key$names %||% key$code)
  if (!is.null(header)) check_header_once(body, unlist(columns), header)
  members <- member_cells(body, columns, header, how)
  keyed <- length(columns$group) > 0
  others <- setdiff(used, unlist(columns))
  if (keyed && length(others) > 0) {
    how$aside <- setdiff(table$aside, table$info)
    check_restarts(body, header, columns, how)
    melted <- as.double(n_groups) * length(unique(members$code))
    for (at in others[is.null(how$present)]) {
      check_other_column(body, at, header, key$code, columns, melted)
    }
  }
  present <- present_rows(body, how, header)
  levels <- if (is.null(how$split)) common_levels(body$frame[columns$node])
  nodes <- members$words[tabulate(members$code, length(members$words)) > 0]
  # Levels that have been respelt, as "2.0" is beside "2", no longer serve.
  respelt <- !all(levels %in% members$words | !levels %in% body$words)
  nodes <- if (all(nodes %in% levels) && !respelt) levels else sort_names(nodes)
  if (!all(present)) {
    members <- keep_cells(members, rep.int(present, members$filled))
  }
  node <- match(members$words, nodes)[members$code]
  group <- key$code
  if (max(0L, members$filled) > 1 || length(node) < length(group)) {
    group <- rep.int(group, members$filled)
  }
  x <- groups_from_pairs(group, node, n_groups, nodes, key$names)
  describing <- describing_others(table, columns, how)
  where <- function(at) toString(vapply(at, describe_column, "", header))
  list(
    x = x, info = table_info(table, body, how, key$code, describing),
    took = c(
      paste(if (keyed) "one membership a" else "one group a", cells$unit),
      table$took, if (keyed) paste("groups in", where(columns$group)),
      paste("nodes in", where(columns$node))
    )
  )
}

# A column that varies within groups may part them, or mark absences. `melted`
# is the number of rows that a table of all groups by all nodes would have.
check_other_column <- function(body, at, header, group, columns, melted) {
  code <- column_codes(body, at)
  varies <- !identical(code, code[match(group, group)])
  if (varies) doubt_reuse(body, at, header, group, columns)
  if (varies || any(says_presence(header[at]))) {
    check_absences(body, at, header, length(group) > 0.8 * melted)
  }
}

# The columns that may describe the groups: those of a key of several, and all
# that the call has no other use for. A focal is a member, and describes too.
describing_others <- function(table, columns, how) {
  frame <- table$body$frame
  all <- if (is.null(frame)) table$used else which(vapply(frame, is_plain, NA))
  header <- names(frame) %||% table$header
  used <- c(
    columns$node[!lower_case(header[columns$node]) %in% "focal"],
    if (length(columns$group) == 1) columns$group,
    pick_columns(c(as.list(how$drop), how$present), header, table$body, "drop")
  )
  setdiff(all, used)
}

is_plain <- function(column) is.atomic(column) && is.null(dim(column))

# Each row's group, in order of appearance or of a factor's levels.
group_key <- function(body, columns, header, dates) {
  if (length(columns) == 0) {
    return(list(code = seq_along(body$filled), names = group_ids(body, NULL)))
  }
  codes <- lapply(columns, required_codes, body = body, header, "group")
  codes <- lapply(codes, one_code_a_date, body$words, dates)
  # Where a group is a date and a site together, a slip in either splits it.
  for (code in codes[length(codes) > 1]) {
    warn_twins(body$words[unique(code)], TRUE, "values of `group`")
  }
  key <- core_renumber(
    if (length(codes) > 1) numbered_rows(codes) else codes[[1]]
  )
  names <- Reduce(paste, lapply(codes, \(code) body$words[code[key$first]]))
  levels <- if (length(columns) == 1) common_levels(body$frame[columns])
  if (length(levels) == 0) {
    return(list(code = key$code, names = names))
  }
  order <- order(match(names, levels))
  list(code = order(order)[key$code], names = names[order])
}

# A date that is written in two forms gets the code of the first.
one_code_a_date <- function(code, words, order) {
  if (mean(is_moment(words[head(code, 100)])) < 1 - most_slips) {
    return(code)
  }
  used <- unique(code)
  if (length(unique(chartr("123456789", "000000000", words[used]))) == 1) {
    return(code)
  }
  open <- length(read_times(words[used], order)$open) > 0
  first <- lapply(if (open) c("dmy", "mdy") else list(order), function(order) {
    time <- as.double(read_times(words[used], order)$time)
    ifelse(is.na(time), used, used[match(time, time)])
  })
  if (length(unique(first)) > 1) {
    doubt(
      "The groups' dates are in several forms. Give their order as `dates`.",
      cures = cures(dates = c("dmy", "mdy"))
    )
  }
  first[[1]][match(code, used)]
}

common_levels <- function(columns) {
  if (length(columns) > 0 && all(vapply(columns, is.factor, TRUE))) {
    levels <- unique(same_spelling(enc2utf8(unlist(lapply(columns, levels)))))
    levels[!is.na(levels) & nzchar(trimws(levels))]
  }
}

# A membership needs a member, unless blanks are allowed.
member_cells <- function(body, columns, header, how) {
  is_node <- seq_len(n_columns(body)) %in% columns$node
  members <- keep_cells(body, is_node[body$column])
  if (how$blanks == "error" && length(columns$group) > 0 &&
    any(members$filled == 0)) {
    rows <- keep_rows(body, which(members$filled == 0))
    skip <- cures(blanks = "absent")
    required_codes(rows, columns$node[1], header, "node", cures = skip)
  }
  if (length(columns$node) > 1) members <- without_float_tails(members)
  split_words(members, how)
}

# The header is the row with the headings, or else the first full row.
find_long_top <- function(cells, how) {
  wanted <- how[c("group", "node", "present", "info", "drop")]
  by_name <- any(lengths(Filter(is.character, wanted)) > 0)
  row <- if (!is.null(how$skip)) 1 else row_with(cells, wanted)
  row <- row %||% find_row(cells, names_both) %||%
    table_top(cells, lower_rows(cells))
  header <- how$header %||%
    (by_name || long_header_evidence(some_rows(cells, row)))
  if (is.na(header)) {
    doubt(
      "The first row could be a membership or a `header`.",
      cures = cures(header = c(TRUE, FALSE))
    )
  }
  list(skip = row - 1, header = header)
}

names_both <- function(words) all(c("group", "node") %in% heading_role(words))

# Whether the first row is a header: TRUE, FALSE, or NA if nothing says.
long_header_evidence <- function(rows) {
  columns <- used_columns(rows)
  first <- row_words(rows, 1)[columns]
  stems <- word_stems(first[1:2])
  series <- identical(stems[1], stems[2]) && !is.na(heading_role(stems[1]))
  sure <- names_both(first) || (series && unique_rows(rows, 1))
  below <- lapply(columns, function(at) setdiff(column_words(rows, at)[-1], NA))
  if (sure || length(rows$filled) == 1 || any(mapply(`%in%`, first, below))) {
    return(sure)
  }
  # A heading names a role, or is plain words above ids with digits.
  plain <- grepl("^[^0-9[:punct:]]+([[:punct:]][^0-9[:punct:]]+)*$", first)
  digits <- vapply(below, function(x) mean(grepl("[0-9]", x)) %in% 1, NA)
  numbers <- vapply(below, function(x) all(length(x) > 2, is_numeral(x)), NA)
  over <- plain & digits | numbers & grepl("^[[:alpha:]]{2}", first)
  any(over, heading_role(first) %in% c("group", "node")) ||
    if (any(grepl("[0-9]", first))) FALSE else NA
}

# With `node` alone each row is a group, unless another column plainly holds the
# groups of a list of memberships.
find_member_columns <- function(how, header, body, used) {
  columns <- lapply(c(group = "group", node = "node"), function(role) {
    if (!is.null(how[[role]])) {
      return(pick_columns(how[[role]], header, body, role))
    }
    found <- used[heading_role(header[used]) %in% role]
    if (length(found) == 1) found else integer()
  })
  said <- unlist(columns)
  listing <- !is.null(how$split) || length(columns$node) > 1 ||
    (!is.null(body$frame) && !is.null(how$node))
  # Row numbers from write.csv() have a blank heading.
  spare <- setdiff(used, which(!nzchar(header)))
  free <- setdiff(spare, unlist(columns))
  if (length(spare) <= 2 && length(columns$node) == 0) {
    columns$node <- tail(free, 1)
    free <- head(free, -1)
  }
  if (is.null(how$group) && listing) {
    columns$group <- Filter(function(at) {
      is.null(how$node) || !anyDuplicated(column_codes(body, at))
    }, columns$group)
  } else if (length(spare) == 2 && length(columns$group) == 0) {
    columns$group <- free
    if (length(said) == 0) doubt_order(body, header, free, columns$node)
  }
  check_member_columns(columns, listing || !is.null(how$node))
}

# If each row may be a group (`by_row`), no column need name the groups.
check_member_columns <- function(columns, by_row) {
  if (length(columns$node) == 0 || (length(columns$group) == 0 && !by_row)) {
    abort("ambiguous", "Cannot tell which columns are `group` and `node`.")
  }
  # A focal can both tell the groups apart and be one of several members.
  if (any(vapply(columns, anyDuplicated, 0L) > 0) ||
    all(columns$node %in% columns$group)) {
    abort("column", "`group` and `node` must be different columns.")
  }
  columns
}

# A cell past the header is often half of a name that holds the separator.
check_no_overflow <- function(body, header, used) {
  extra <- used[used > length(header)][1]
  if (length(header) > 0 && !is.na(extra)) {
    row <- cell_rows(body)[match(extra, body$column)]
    abort(
      "names", "There is a cell on ", cell_place(body, row, extra, NULL),
      ", past the end of the header. Quote names that hold the separator.",
      cures = cures(drop = extra)
    )
  }
}

check_header_once <- function(body, columns, header) {
  code <- match(header[columns[1]], body$words)
  if (!is.null(body$frame) || is.na(code) || !tabulate(body$code, code)[code]) {
    return(invisible())
  }
  rows <- which(column_codes(body, columns[1]) == code)
  same <- function(r) identical(row_words(body, r)[columns], header[columns])
  row <- Find(same, head(rows, 100))
  if (!is.null(row)) {
    abort(
      "value", "The header stands again on ", body$unit, " ", body$line[row],
      ". Remove it, unless it is a membership.",
      cures = cures(header = FALSE)
    )
  }
}

# Each row's mark or quantity in that column; NA if it is neither.
column_amounts <- function(body, column) {
  codes <- column_codes(body, column)
  used <- unique(codes)
  as_amounts(body$words[used])[match(codes, used)]
}

# Which rows are memberships. A melted matrix also has rows for the absent, and
# a till has rows for returns.
present_rows <- function(body, how, header) {
  if (is.null(how$present)) {
    return(TRUE)
  }
  column <- pick_columns(list(how$present), header, body, "present")
  amount <- column_amounts(body, column)
  if (how$blanks == "absent") amount[is.na(column_codes(body, column))] <- 0
  if (anyNA(amount)) {
    odd <- unique(column_words(body, column)[is.na(amount)])
    place <- cell_place(body, which(is.na(amount))[1], column, header)
    abort(
      "value", "From ", place, " on, some cells are neither quantities nor ",
      "marks for present or absent: ",
      listed(ifelse(is.na(odd), "a blank", cited(odd))), ".",
      cures = as_absent(c(how$na, odd[!is.na(odd)]))
    )
  }
  amount > 0
}
