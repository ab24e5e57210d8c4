# Signs of a wrong reading. `drop = character()` vouches for the members.

# Words that describe a group. A column of them gives each group exactly one.
describing_words <- c(
  years = "^(19|20)[0-9]{2}$", DOIs = "^10[.][0-9]{4,}/",
  dates = "^[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{2,4}\\b",
  sentences = "^(\\S+ ){3}", numbers = "^[0-9]+$"
)

check_members <- function(x, cells, how, layout) {
  # Two stray quotes on different lines look like one long cell.
  broken <- grep("\n", x$nodes, fixed = TRUE, value = TRUE)
  if (length(broken) > 0 && !vouches(how) && is.null(cells$frame)) {
    doubt(
      "The node ", cited(broken[1]), " runs over a line break, as after a ",
      "stray `quote`. If it is one name, give `drop = character()`.",
      cures = cures(quote = FALSE)
    )
  }
  if (nrow(x) < fewest_for_habit || vouches(how)) {
    return(invisible())
  }
  vouch <- " If all are members, give `drop = character()`."
  if (layout != "matrix") doubt_last_group(x, vouch)
  top <- x[seq_len(min(nrow(x), sample_size[["rows"]])), ]
  seen <- tabulate(top$members, ncol(top))
  nodes <- top$nodes[seen > 0]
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
  # A name that moves between columns is a member.
  if (!any(is.na(always), seen_to, layout == "long", !is.null(how$split)) &&
    !always %in% moving_words(sample_sheet(cells))) {
    abort(
      "ambiguous", cited(always), " is in every group, and so may describe ",
      "the groups and be no member.", vouch
    )
  }
}

# The only names with spaces are in the last group, whose members are all new.
doubt_last_group <- function(x, vouch) {
  last <- tail(x$members, diff(tail(x$offsets, 2)))
  spaced <- grep(" ", x$nodes, fixed = TRUE)
  if (length(spaced) > 0 && all(spaced %in% last) &&
    sum(x$members %in% last) == length(last)) {
    doubt(cited(x$nodes[spaced[1]]), " seems to be a note at the end.", vouch)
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

# Beside a focal or a leader, the other column may hold its companions.
doubt_listed_groups <- function(table, columns) {
  top <- function(at) {
    setdiff(head(column_words(table$body, at[1]), sample_size[["rows"]]), NA)
  }
  names <- top(columns$group)
  mark <- list_mark(names, sure = TRUE)
  parts <- if (is.null(mark)) names else split_names(names, mark)$parts
  nodes <- top(columns$node)
  if (sum(parts %in% nodes[is.na(as_amounts(nodes))]) > length(parts) / 2) {
    both <- sort(unlist(columns, use.names = FALSE))
    doubt(
      "Both columns seem to hold members, and neither a `group`.",
      cures = list(c(list(node = both), split = mark))
    )
  }
}

# In two columns, only a heading or a group's rows standing together say which
# is the group.
doubt_order <- function(table, both) {
  scattered <- vapply(both, function(at) {
    !stands_together(numbered_rows(list(sample_sheet(table$body)[, at])))
  }, NA)
  two_sided <- "KONECT" %in% table$body$source
  if (!is.null(table$header) || scattered[1] || two_sided) {
    both <- both[order(scattered)]
    doubt(
      "Nothing says which column is the `group`, and which the `node`.",
      cures = cures(group = both, node = rev(both))
    )
  }
}

# Rows whose group is not known, or is a ditto mark, would fall into one group.
doubt_keys <- function(body, codes, columns, header) {
  unknown <- is_missing_word(body$words) | body$words %in% c("\"", "ditto") |
    has_bytes(body$words, unnamed_pattern)
  for (i in if (any(unknown)) seq_along(codes)) {
    row <- which(unknown[codes[[i]]])[1]
    if (is.na(row)) next
    doubt(
      "The `group` on ", cell_place(body, row, columns[i], header), " is ",
      cited(body$words[codes[[i]][row]]), ". Fill it in, or leave such ",
      "rows out. If it is a name, give `na = character()`."
    )
  }
}

# In a list of memberships, the groups' numbers may start again each day or at
# each site. That may be far down, so the sample is all rows of the first
# groups. Where the user named the column, only a plain case is doubted.
check_restarts <- function(table, columns, group, how) {
  enough <- which.max(cumsum(tabulate(group)) >= min(
    sample_size[["rows"]], length(group)
  ))
  table$body <- keep_rows(table$body, which(group <= enough))
  table$columns <- setdiff(union(table$columns, table$info), columns$node)
  profile <- profile_columns(table)
  timed <- profile$kind == "times"
  profile$words[timed] <- lapply(profile$words[timed], \(x) time_parts(x)$date)
  profile$kind[timed] <- "dates"
  own <- which(profile$column %in% columns$group)
  key <- if (length(own) == length(columns$group)) whole_key(profile, own)
  more <- setdiff(key, own)
  codes <- if (length(more) > 0) joint_codes(profile, key)
  plain <- max(0, codes) > 1.5 * enough && ("dates" %in% profile$kind[more] ||
    all(grepl("^[A-Za-z]?[0-9]{0,3}$", unlist(profile$words[own]))))
  if (length(more) > 0 && (plain || is.null(how$group))) {
    whole <- list(group = profile$column[key], node = columns$node)
    clear <- stands_together(codes) || nrow(profile) == length(key)
    abort(
      "ambiguous", "The groups' numbers seem to start again with each value ",
      "of ", name_columns(profile$column[more], table$header), ". Add that to ",
      "`group`, or else to `drop`.",
      cures = list(whole)[clear]
    )
  }
}

doubt_full <- function(x) {
  if (is_full(x)) {
    doubt(
      "Every node has a row in every group. Another column must say who was ",
      "there: keep only those rows. If all were, give `drop = character()`."
    )
  }
}

# A column may mark some rows as absences: by zeros among marks or quantities,
# by blanks among ticks, or by a third word such as "Excused". Marks are as
# often a trait of the member, unless the heading says otherwise or most nodes
# have a row in each `group`.
check_absences <- function(body, column, header, group, n_nodes) {
  codes <- column_codes(body, column)
  words <- body$words[unique(codes)]
  amounts <- as_amounts(head(words, sample_size[["rows"]]))
  steady <- all(is.na(amounts)) || identical(codes, codes[match(group, group)])
  if (steady && !any(says(header[column], "presence"))) {
    return(invisible())
  }
  blank <- words %in% c(NA, "NA")
  ticks <- any(blank) && all(amounts[!blank] %in% 1)
  amount <- replace(as_amounts(words), ticks & blank, 0)
  amount <- amount[match(codes, unique(codes))]
  absent <- any(amount <= 0, na.rm = TRUE) & any(amount > 0, na.rm = TRUE)
  marks <- min(amount, 0, na.rm = TRUE) == 0 &&
    (mean(amount %in% 0:1) > 1 / 2 || mean(amount %in% 0) > most_slips)
  status <- "presence" %in% read_marks(head(words))$style
  third <- any(status, marks) &&
    any(is.na(as_amounts(words)) & !is.na(words) & !is_missing_word(words))
  melted <- length(group) > 0.8 * max(group) * n_nodes
  said <- says(header[column], "presence", "amount")
  telling <- any(said, marks & (melted | status))
  if (mean(is.na(amount)) < 1 / 2 && any(status & third, absent & telling)) {
    abort(
      "ambiguous", "Not every row may be a membership: ",
      name_columns(column, header), " has ",
      listed(ifelse(is.na(words), "a blank", cited(words))), ".",
      cures = list(
        c(present = column, as_absent(intersect(words, "NA"))[[1]][ticks]),
        list(drop = column)
      ),
      evident = !third && (melted || !ticks) &&
        any(status, says(header[column], "presence"))
    )
  }
}
