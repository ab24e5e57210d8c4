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
  table$shared <- tapply(moves, body$column, mean)[seq_len(nrow(table))] *
    !table$kind %in% c("marks", "counts")
  table$moving <- table$shared > 1 / 2 & table$kind != "numbers" &
    vapply(table$codes, max, 0) > 1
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

joint_codes <- function(table, at) numbered_rows(table$codes[at])

count_runs <- function(codes) 1 + sum(diff(codes) != 0)

stands_together <- function(codes) count_runs(codes) == max(codes)

# The `key`, with each column that parts its groups: days and sites, or where a
# group's rows stand together, any column that changes only between them.
whole_key <- function(table, key) {
  where <- table$kind == "dates" | says_day_or_site(table$heading)
  amounts <- which(says_amount(table$heading))
  for (at in setdiff(order(!where), c(key, amounts))) {
    before <- joint_codes(table, key)
    after <- joint_codes(table, c(key, at))
    runs <- count_runs(before)
    cut <- count_runs(after) - runs
    shuffled <- runs > max(length(before) / 2, 2 * max(before))
    parts <- max(after) - max(before) > 2 * cut * (!shuffled) + !where[at]
    fits <- if (shuffled) where[at] else cut <= most_slips * runs
    if (parts && fits && !anyNA(table$words[[at]])) key <- c(key, at)
  }
  sort(key)
}

guess_reading <- function(table) {
  name <- if (all(nzchar(table$heading))) table$heading else table$column
  # A heading such as "authors" speaks for a list that its cells do not prove.
  said <- table$role %in% "node"
  marks <- Map(function(words, said) {
    list_mark(unique(words[!is.na(words)]), said)
  }, table$words, said)
  lists <- which(marks %in% c(";", "|") |
    lengths(marks) > 0 & table$kind %in% c("lists", "text"))
  if (any(said[lists])) lists <- lists[said[lists]]
  long <- if (!any(said[lists])) guess_long(table)
  marked <- table$kind %in% c("marks", "counts") & is.na(table$role) &
    !says_context(table$heading)
  if (!is.null(long)) {
    lapply(long, function(at) name[at])
  } else if (length(lists) == 1 && !table$moving[lists]) {
    list(node = name[lists], split = marks[[lists]])
  } else if (sum(marked) > max(1, nrow(table) / 2 - 1) &&
    !any(said | table$moving | table$kind == "lists")) {
    c(
      list(layout = "matrix", nodes = "columns", drop = table$column[!marked]),
      if (any(table$kind[marked] == "counts")) list(counts = "presence")
    )
  } else if (all(table$shared > 0)) {
    spaced <- all(table$column %% 2 == 1)
    c(list(layout = "basket"), if (spaced) list(nodes = "rows", header = TRUE))
  }
}

# One membership a row. The group is a column that is headed so, or else the one
# whose rows stand together, and which fixes each group's day and site. The
# member is headed so, or is the only column with many names.
guess_long <- function(table) {
  n <- length(table$codes[[1]])
  distinct <- vapply(table$codes, max, 0)
  context <- says_context(table$heading) | says_day_or_site(table$heading) |
    table$kind %in% c("dates", "times")
  open <- !context & distinct > 1 & distinct < n & !table$moving &
    !vapply(table$words, anyNA, NA) & table$kind != "lists"
  key <- which(open & table$role %in% "group")
  headed <- length(key) > 0
  if (!headed) {
    key <- which(open & vapply(table$codes, stands_together, NA))
    key <- key[distinct[key] < 0.8 * n & n >= fewest_for_habit]
    key <- key[which.max(distinct[key])]
  }
  if (length(key) != 1) {
    return(NULL)
  }
  whole <- whole_key(table, key)
  parts <- function(at) max(joint_codes(table, c(whole, at)))
  varies <- vapply(seq_along(open), parts, 0) > parts(NULL)
  many <- table$kind %in% c("names", "text") & distinct > widest_trifle
  node <- Find(length, lapply(
    list(table$role %in% "node", table$role %in% "id", many, TRUE),
    function(kind) which(open & varies & kind)
  ))
  fixed <- length(whole) == 1 && !any(context & varies)
  # A column with blanks and more names could as well hold the members.
  rival <- many & varies & !context & !open & distinct > max(0, distinct[node])
  clear <- length(node) == 1 && (!any(rival) || !is.na(table$role[node])) &&
    if (headed) {
      fixed || stands_together(joint_codes(table, whole))
    } else {
      fixed && parts(node) > (1 - most_slips / 2) * n
    }
  if (clear) list(group = whole, node = node)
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
    "\nNo reading is clearly right. The columns of the first rows hold:",
    paste(rows, collapse = ""), if (nrow(table) > 40) "\n  ... and more",
    "\nFill in the columns that together make a group, such as a date and a ",
    "site, and the members':\n  ", call, ", group = c(___), node = ___)\n",
    "Leave out `group` if each row is one. Add `split` if a cell lists members."
  )
}
