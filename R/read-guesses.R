# What a table's columns hold, and the one reading that is clearly right, if
# there is one. A call that is offered looks tested, so a doubtful one is not.

# A row for each column: its `heading`, `words`, `codes`, `kind` and `role`.
profile_columns <- function(body, header) {
  column <- head(used_columns(body), most_described)
  heading <- c(header, character(max(column)))[column]
  words <- lapply(column, column_words, cells = body)
  list2DF(list(
    column = column, heading = heading, words = words,
    codes = lapply(words, function(x) match(x, unique(x))),
    kind = vapply(words, column_kind, ""), role = heading_role(heading)
  ))
}

# The same for a table whose first row may be its header.
profile_table <- function(cells) {
  rows <- some_rows(cells, table_top(cells, lower_rows(cells)))
  header <- row_words(rows, 1)
  headed <- unique_rows(rows, 1) && length(rows$filled) > 1
  body <- some_rows(rows, 1 + headed)
  table <- profile_columns(body, if (headed && !anyDuplicated(header)) header)
  moves <- body$code %in% moving_codes(body)
  table$moving <- tapply(moves, body$column, mean)[seq_len(nrow(table))] > 1 / 2
  table$moving[table$kind %in% c("marks", "counts")] <- FALSE
  table
}

column_kind <- function(words) {
  words <- words[!is.na(words) & !is_missing_word(words)]
  marks <- read_marks(words)
  # A node with a bad cell is no column to drop.
  spoilt <- anyNA(marks$value) && mean(marks$style %in% "number") > 1 / 2
  timed <- is_moment(words) | grepl(packed_pattern, words)
  timed <- isTRUE(mean(timed) > 1 - most_slips)
  kinds <- c(
    marks = spoilt || !anyNA(marks$style),
    counts = !anyNA(marks$value) && any(marks$value == 0),
    times = timed && any(grepl("[0-9]:[0-9]{2}\\b|[0-9]{12}", words)) ||
      all(grepl("^1[0-9]{9}([.][0-9]+)?$", words)),
    dates = timed || all(grepl(describing_words[["years"]], words)),
    numbers = !anyNA(as_amounts(words)),
    lists = !is.null(list_mark(unique(words))),
    names = mean(duplicated(words)) > 1 / 2, text = TRUE
  )
  names(which(kinds))[1]
}

joint_codes <- function(table, at) {
  numbered_rows(table$codes[at], length(table$codes[[1]]))
}

count_runs <- function(codes) 1 + sum(diff(codes) != 0)

# The `key`, with each column of days or sites that parts rows of one key which
# do not stand together. Unless `any`, no other kind of column is tried.
whole_key <- function(table, key, any = FALSE) {
  where <- table$kind == "dates" | says_day_or_site(table$heading) | any
  for (at in setdiff(which(where), key)) {
    before <- joint_codes(table, key)
    after <- joint_codes(table, c(key, at))
    cut <- count_runs(after) - count_runs(before)
    if (!anyNA(table$words[[at]]) && max(after) - max(before) > 2 * cut &&
      cut <= most_slips * count_runs(before)) {
      key <- c(key, at)
    }
  }
  sort(key)
}

guess_reading <- function(table) {
  name <- function(at) {
    if (all(nzchar(table$heading[at]))) table$heading[at] else table$column[at]
  }
  # A heading such as "authors" speaks for a list that its cells do not prove.
  said <- table$role %in% "node"
  marks <- Map(function(words, kind, said) {
    if (kind == "lists" || said && kind %in% c("text", "names")) {
      list_mark(unique(words[!is.na(words)]), said)
    }
  }, table$words, table$kind, said)
  lists <- which(lengths(marks) > 0)
  sure <- lists[table$kind[lists] != "names"]
  if (any(said[sure])) sure <- sure[said[sure]]
  long <- guess_long(table[setdiff(seq_along(said), sure), ])
  marked <- table$kind %in% c("marks", "counts") & is.na(table$role) &
    !says_context(table$heading)
  if (sum(marked) > max(1, nrow(table) / 2 - 1) && length(lists) == 0 &&
    is.null(long) && !any(said | table$moving)) {
    c(
      list(layout = "matrix", nodes = "columns", drop = table$column[!marked]),
      if (any(table$kind[marked] == "counts")) list(counts = "presence")
    )
  } else if (!is.null(long) && !any(said[sure])) {
    lapply(long, function(column) name(match(column, table$column)))
  } else if (length(lists) > 0 && length(c(sure, lists[-1][!any(sure)])) <= 1) {
    at <- c(sure, lists)[1]
    if (!any(table$moving[at])) list(node = name(at), split = marks[[at]])
  } else if (mean(table$moving) > 1 / 2) {
    spaced <- all(table$column %% 2 == 1)
    c(list(layout = "basket"), if (spaced) list(nodes = "rows", header = TRUE))
  }
}

# One membership a row. The group is a column that is headed so, or else the one
# whose rows stand together, and which fixes each group's day and site.
guess_long <- function(table) {
  if (nrow(table) < 2) {
    return(NULL)
  }
  n <- length(table$codes[[1]])
  distinct <- vapply(table$codes, max, 0)
  context <- says_context(table$heading) | says_day_or_site(table$heading) |
    table$kind %in% c("dates", "times")
  open <- !context & distinct > 1 & distinct < n &
    !vapply(table$words, anyNA, NA)
  key <- which(open & table$role %in% "group")
  headed <- length(key) > 0
  if (!headed) {
    together <- vapply(table$codes, count_runs, 0) == distinct
    key <- which(open & together & distinct < 0.8 * n)
    key <- key[which.max(distinct[key])]
  }
  if (length(key) != 1) {
    return(NULL)
  }
  whole <- whole_key(table, key)
  group <- joint_codes(table, whole)
  varies <- vapply(seq_along(open), function(at) {
    max(joint_codes(table, c(whole, at))) > max(group)
  }, NA)
  node <- clear_node(table, which(open & varies & !table$moving), distinct)
  rest <- table[setdiff(seq_along(open), node), ]
  at <- match(table$column[whole], rest$column)
  clear <- length(node) == 1 && if (headed) {
    max(group) == count_runs(group) || !any((context & varies))
  } else {
    !any(context & varies) && length(whole) == 1 &&
      max(joint_codes(table, c(whole, node))) > (1 - most_slips / 2) * n
  }
  if (clear && (count_runs(group) > n / 2 ||
    identical(whole_key(rest, at, TRUE), at))) {
    list(group = table$column[whole], node = table$column[node])
  }
}

# The column that is headed as the member's, or the only one with many names.
clear_node <- function(table, columns, distinct) {
  for (role in c("node", "id")) {
    headed <- columns[table$role[columns] %in% role]
    if (length(headed) > 0) {
      return(headed)
    }
  }
  names <- columns[table$kind[columns] %in% c("names", "text")]
  if (length(columns) == 1) columns else names[distinct[names] > widest_trifle]
}

# The columns, and a call with blanks to fill.
show_columns <- function(table, call) {
  shown <- head(table, 40)
  rows <- paste0(
    "\n  ", format(shown$column), "  ", format(clip(shown$heading, 20)), "  ",
    format(shown$kind), "  ", format(vapply(shown$codes, max, 0)),
    " distinct, such as ",
    cited(vapply(shown$words, function(x) x[!is.na(x)][1], ""))
  )
  paste0(
    "\nNo reading is clearly right. In the first ",
    counted(length(table$codes[[1]]), "row"), ", the columns hold:",
    paste(rows, collapse = ""), if (nrow(table) > 40) "\n  ... and more",
    "\nFill in the columns that together make a group, such as a date and a ",
    "site, and those of the members:\n  ", call,
    ", group = c(___), node = ___)",
    "\nLeave out `group` if each row is one, and add `split` if a cell lists ",
    "several members."
  )
}
