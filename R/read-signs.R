# Signs of a wrong reading. `drop = character()` vouches for the members.

# Words that describe a group. A column of them gives each group exactly one.
describing_words <- c(
  years = "^(19|20)[0-9]{2}$", DOIs = "^10[.][0-9]{4,}/",
  dates = "^[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{2,4}\\b",
  sentences = "^(\\S+ ){3}"
)

check_members <- function(x, cells, how, layout) {
  if (!vouches(how) && is.null(cells$frame)) doubt_line_break(x$nodes)
  if (nrow(x) < fewest_for_habit || vouches(how)) {
    return(invisible())
  }
  top <- x[seq_len(min(nrow(x), sample_size[["rows"]])), ]
  seen <- tabulate(top$members, ncol(top))
  nodes <- top$nodes[seen > 0]
  vouch <- " If all are members, give `drop = character()`."
  for (kind in names(describing_words)[layout != "matrix"]) {
    odd <- nodes[grepl(describing_words[[kind]], nodes, perl = TRUE)]
    own <- group_sizes(keep_nodes(top, match(odd, top$nodes)))
    if (mean(own == 1) > 1 - most_slips / 4 && length(odd) < length(nodes)) {
      what <- paste0(kind, ", such as ", cited(odd[1]), ".")
      abort("ambiguous", "Some members seem to be ", what, vouch)
    }
  }
  if (any(how$split != member_mark)) check_split(nodes, how$split)
  always <- top$nodes[seen == nrow(top)][1]
  # Whoever says where a matrix has its nodes has looked at its headings.
  seen_to <- layout == "matrix" & (how$counts == "error" | !is.null(how$nodes))
  if (any(is.na(always), seen_to, layout == "long", !is.null(how$split))) {
    return(invisible())
  }
  # A name that moves between columns is a member.
  rows <- some_rows(cells)
  if (!always %in% rows$words[moving_codes(rows)]) {
    abort(
      "ambiguous", cited(always), " is in every group, and so may describe ",
      "the groups and be no member.", vouch
    )
  }
}

# Two stray quotes on different lines look like one long cell.
doubt_line_break <- function(nodes) {
  broken <- nodes[grepl("\n", nodes, fixed = TRUE)]
  if (length(broken) > 0) {
    doubt(
      "The node ", cited(broken[1]), " runs over a line break, as after a ",
      "stray `quote`. If it is one name, give `drop = character()`.",
      cures = cures(quote = FALSE)
    )
  }
}

check_split <- function(nodes, split) {
  joined <- grep("(^| )(and|&) ", nodes, value = TRUE)
  # "Parks and Gardens Office" is one name, unless both sides are names too.
  sides <- strsplit(joined, "(^| )(and|&) ")
  joined <- joined[vapply(sides, function(x) all(x %in% c("", nodes)), NA)]
  odd <- "(^| )et al[.]?$|^[JS]r[.]?$|^[[({][^])}]*$|^[^[({]*[])}]$"
  left <- c(nodes[grepl(odd, nodes)], joined)
  if (length(left) > 0) {
    more <- Filter(\(x) any(grepl(x, paste("", left))), c(" and ", " & "))
    abort(
      "split", "After `split`, ", cited(left[1]), " is left as a name. Split ",
      "at \" and \" too, and take \"et al.\", \"Jr.\" and a list's brackets ",
      "out of the cells. If it is one name, give `drop = character()`.",
      cures = cures(split = list(c(split, more)))
    )
  }
  parts <- strsplit(nodes, "\\s*[;,|+/ ]\\s*")
  known <- vapply(parts, function(x) length(x) > 1 && all(x %in% nodes), NA)
  if (any(known)) {
    doubt(
      cited(nodes[known][1]), " seems to be several members, with another ",
      "separator. If it is one name, give `drop = character()`."
    )
  }
}

# In two columns, only a heading or a group's rows standing together say which
# is the group.
doubt_order <- function(body, header, group, node) {
  rows <- some_rows(body)
  scattered <- function(at) anyDuplicated(rle(column_codes(rows, at))$values)
  if (!is.null(header) || scattered(group) > 0) {
    both <- c(group, node)
    if (scattered(group) > 0 && scattered(node) == 0) both <- rev(both)
    doubt(
      "Nothing says which column is the `group`, and which the `node`.",
      cures = cures(group = both, node = rev(both))
    )
  }
}

# In a list of memberships, the groups' numbers may start again each day or at
# each site. Where the user named the column, only a plain case is doubted.
check_restarts <- function(body, header, columns, how) {
  table <- profile_columns(some_rows(body), header)
  table <- table[!table$column %in% c(columns$node, how$aside), ]
  own <- which(table$column %in% columns$group)
  key <- if (length(own) == length(columns$group)) whole_key(table, own)
  if (length(key) <= length(own)) {
    return(invisible())
  }
  codes <- joint_codes(table, key)
  plain <- all(grepl("^[A-Za-z]?[0-9]{0,3}$", unlist(table$words[own]))) &&
    max(codes) > 1.5 * max(joint_codes(table, own))
  if (plain || is.null(how$group)) {
    more <- vapply(table$column[setdiff(key, own)], describe_column, "", header)
    whole <- list(group = table$column[key], node = columns$node)
    abort(
      "ambiguous", "The groups' numbers seem to start again with each value ",
      "of ", toString(more), ". Add that to `group`, or else to `drop`.",
      cures = list(whole)[stands_together(codes) || nrow(table) == length(key)]
    )
  }
}

# A till's numbers can start again each day, far below the rows that are
# sampled.
doubt_reuse <- function(body, column, header, group, columns) {
  rows <- unique(round(seq(1, length(body$filled), length.out = 100)))
  some <- column_words(keep_rows(body, rows), column)
  if (mean(is_moment(some)) < 1 - most_slips) {
    return(invisible())
  }
  days <- time_parts(body$words)$date[column_codes(body, column)]
  if (max(numbered_rows(list(group, days))) > 1.5 * max(group)) {
    doubt(
      "Most groups have several dates in ", describe_column(column, header),
      ". If their numbers start again each day, add the day to `group`.",
      cures = list(
        list(group = c(columns$group, column), node = columns$node),
        list(drop = column)
      )
    )
  }
}

# Another may mark some rows as absences: by zeros among marks or quantities, or
# by a third word such as "Excused". Marks are as often a trait of the member,
# unless the heading says otherwise or the table is `full`, with a row for most
# nodes in each group.
check_absences <- function(body, column, header, full) {
  # Most columns hold no amounts, as a few rows show.
  rows <- unique(round(seq(1, length(body$filled), length.out = 100)))
  if (all(is.na(column_amounts(keep_rows(body, rows), column)))) {
    return(invisible())
  }
  amount <- column_amounts(body, column)
  words <- body$words[unique(column_codes(body, column))]
  absent <- any(amount <= 0, na.rm = TRUE) & any(amount > 0, na.rm = TRUE)
  marks <- min(amount, 0, na.rm = TRUE) == 0 &&
    (mean(amount %in% 0:1) > 1 / 2 || mean(amount %in% 0) > most_slips)
  status <- "presence" %in% read_marks(head(words))$style
  third <- any(status, marks) &&
    any(is.na(as_amounts(words)) & !is.na(words) & !is_missing_word(words))
  if (mean(is.na(amount)) < 1 / 2 && ((status && third) ||
    (absent && ((marks && any(full, status)) ||
      any(says_amount(header[column])))))) {
    abort(
      "ambiguous", "Not every row may be a membership: ",
      describe_column(column, header), " has ", listed(cited(words)), ".",
      cures = list(list(present = column), list(drop = column)),
      evident = !third && any(status, says_presence(header[column]))
    )
  }
}
