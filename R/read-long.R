# The long layout: one membership a line, or a few in named columns.

read_long <- function(table, how) {
  header <- table$header
  body <- table$body
  if (!isTRUE(how$empty_rows) || !is.null(how$group)) body <- filled_rows(body)
  if (length(body$filled) == 0) abort("empty", "The data hold no groups.")
  table$body <- body
  table$columns <- intersect(table$columns, table$used)
  columns <- find_member_columns(table, how)
  check_headings(table, table$columns[table$columns > length(header)])
  check_header_once(body, unlist(columns), header)
  key <- group_key(body, columns$group, header, how)
  members <- member_cells(body, columns$node, how)
  keyed <- length(columns$group) > 0
  if (keyed && how$blanks == "error" && min(members$filled) == 0) {
    rows <- keep_rows(body, which(members$filled == 0))
    absent <- cures(blanks = "absent")
    required_codes(rows, columns$node[1], header, "node", cures = absent)
  }
  others <- if (keyed) setdiff(table$columns, unlist(columns))
  if (length(others) > 0) check_restarts(table, columns, key$code, how)
  levels <- if (is.null(how$split)) common_levels(body$frame[columns$node])
  # Levels that have been respelt, as "2.0" is beside "2", no longer serve.
  if (!identical(members$words, body$words)) levels <- NULL
  if (!is.null(how$present)) {
    levels <- levels %||% sort_names(compact(members)$words)
    present <- present_rows(table, how)
    members <- keep_cells(members, rep.int(present, members$filled))
  }
  group <- rep.int(key$code, members$filled)
  x <- groups_from_names(members, group, max(key$code), key$names, levels)
  for (at in if (is.null(how$present)) others) {
    check_absences(body, at, header, key$code, ncol(x))
  }
  describing <- describing_others(table, columns, how)
  if (all(keyed, length(describing) > 0, !vouches(how))) doubt_full(x)
  list(
    x = x, info = table_info(table, body, how, key$code, describing),
    took = c(
      paste(if (keyed) "one membership a" else "one group a", body$unit),
      table$took,
      if (keyed) paste("groups in", name_columns(columns$group, header)),
      paste("nodes in", name_columns(columns$node, header))
    )
  )
}

# The columns that may describe the groups: those of a key of several, and all
# that the call has no other use for. A focal is a member, and describes too.
describing_others <- function(table, columns, how) {
  frame <- table$body$frame
  all <- if (is.null(frame)) table$used else which(vapply(frame, is_plain, NA))
  setdiff(all, c(
    columns$node[!lower_case(table$header[columns$node]) %in% "focal"],
    if (length(columns$group) == 1) columns$group,
    table$aside, pick_columns(how$present, table, "present")
  ))
}

is_plain <- function(column) is.atomic(column) && is.null(dim(column))

# Each row's group, in order of appearance or of a factor's levels.
group_key <- function(body, columns, header, how) {
  if (length(columns) == 0) {
    return(list(code = seq_along(body$filled), names = group_ids(body, NULL)))
  }
  codes <- lapply(columns, required_codes, body = body, header, "group")
  if (!identical(how$na, character())) doubt_keys(body, codes, columns, header)
  codes <- lapply(codes, one_code_a_date, body$words, how$dates)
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

# With `node` alone each row is a group, unless another column plainly holds the
# groups of a list of memberships.
find_member_columns <- function(table, how) {
  header <- table$header
  columns <- lapply(c(group = "group", node = "node"), function(role) {
    found <- table$columns[heading_role(header[table$columns]) %in% role]
    pick_columns(how[[role]] %||% found[length(found) == 1], table, role)
  })
  said <- unlist(columns)
  listing <- !is.null(how$split) || length(columns$node) > 1 ||
    (!is.null(table$body$frame) && !is.null(how$node))
  # Row numbers from write.csv() have a blank heading.
  spare <- setdiff(table$columns, which(!nzchar(header)))
  if (length(spare) <= 2 && length(columns$node) == 0) {
    columns$node <- tail(setdiff(spare, said), 1)
  }
  if (is.null(how$group) && listing) {
    columns$group <- Filter(function(at) {
      is.null(how$node) || !anyDuplicated(column_codes(table$body, at))
    }, columns$group)
  } else if (length(spare) == 2 && length(columns$group) == 0) {
    columns$group <- setdiff(spare, columns$node)
    doubt_listed_groups(table, columns)
    if (length(said) == 0) doubt_order(table, spare)
  }
  by_row <- listing || !is.null(how$node)
  if (any(lengths(columns) == 0 & c(!by_row, TRUE))) {
    abort("ambiguous", "Cannot tell which columns are `group` and `node`.")
  }
  # A focal can both tell the groups apart and be one of several members.
  twice <- vapply(columns, anyDuplicated, 0L) > 0
  if (any(twice) || all(columns$node %in% columns$group)) {
    abort("column", "`group` and `node` must be different columns.")
  }
  columns
}

check_header_once <- function(body, columns, header) {
  code <- match(header[columns[1]], body$words)
  again <- is.null(body$frame) && !is.na(code) && any(body$code == code)
  rows <- if (again) which(column_codes(body, columns[1]) == code)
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

# Which rows are memberships. A melted matrix also has rows for the absent, and
# a till has rows for returns.
present_rows <- function(table, how) {
  column <- pick_columns(list(how$present), table, "present")
  words <- column_words(table$body, column)
  amount <- as_amounts(words)
  if (how$blanks == "absent") amount[is.na(words)] <- 0
  if (anyNA(amount)) {
    odd <- unique(words[is.na(amount)])
    row <- which(is.na(amount))[1]
    place <- cell_place(table$body, row, column, table$header)
    abort(
      "value", "From ", place, " on, some cells are neither quantities nor ",
      "marks for present or absent: ",
      listed(ifelse(is.na(odd), "a blank", cited(odd))), ".",
      cures = as_absent(c(how$na, odd[!is.na(odd)]))
    )
  }
  amount > 0
}
