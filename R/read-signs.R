# Signs of a wrong reading. `drop = character()` vouches for the members.

# Words that describe a group. A column of them gives each group exactly one.
describing_words <- c(
  years = "^(19|20)[0-9]{2}$", DOIs = "^10[.][0-9]{4,}/",
  dates = "^[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{2,4}\\b",
  sentences = "^(\\S+ ){3}"
)

check_members <- function(x, cells, how, layout) {
  if (nrow(x) < fewest_for_habit || vouches(how)) {
    return(invisible())
  }
  top <- x[seq_len(min(nrow(x), sample_size[["rows"]])), ]
  seen <- tabulate(top$members, ncol(top))
  nodes <- top$nodes[seen > 0]
  group <- rep.int(seq_len(nrow(top)), group_sizes(top))
  vouch <- cures(drop = list(character()))
  for (kind in names(describing_words)[layout != "matrix"]) {
    odd <- nodes[grepl(describing_words[[kind]], nodes, perl = TRUE)]
    own <- tabulate(group[top$nodes[top$members] %in% odd], nrow(top))
    if (mean(own == 1) > 1 - most_slips / 4 && length(odd) < length(nodes)) {
      what <- paste0(kind, ", such as ", cited(odd[1]), ".")
      abort("ambiguous", "Some members seem to be ", what, cures = vouch)
    }
  }
  if (!is.null(how$split)) check_split(nodes)
  always <- top$nodes[seen == nrow(top)][1]
  if (!is.na(always) && (layout != "matrix" || how$counts != "error")) {
    # A name that is listed among others, or moves about, may well be a member.
    rows <- some_rows(cells)
    moves <- layout == "long" || always %in% rows$words[moving_codes(rows)]
    (if (moves || !is.null(how$split)) warn else abort)(
      "ambiguous", cited(always), " is in every group, and so may describe ",
      "the groups and be no member.",
      cures = vouch
    )
  }
}

check_split <- function(nodes) {
  joined <- grep("(^| )(and|&) ", nodes, value = TRUE)
  odd <- "(^| )et al[.]?$|^[JS]r[.]?$|^[[({][^])}]*$|^[^[({]*[])}]$"
  left <- c(
    joined[sub(".*(and|&) ", "", joined) %in% nodes], nodes[grepl(odd, nodes)]
  )
  if (length(left) > 0) {
    abort(
      "split", "After `split`, ", cited(left[1]), " is left as a name. Take ",
      "\" and \", \"et al.\", \"Jr.\" and a list's brackets out of the cells."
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
    warn_ambiguous(
      "Only its place makes ", describe_column(group, header), " the `group`.",
      cures = cures(group = both, node = rev(both))
    )
  }
}

# In a list of memberships, a column of days may show that most days have the
# same group numbers, which recur on many days.
check_restarts <- function(day, column, header, columns, key) {
  if (!any(says_day(header[column]))) {
    return(invisible())
  }
  first <- !duplicated(key$code * (max(day, 0, na.rm = TRUE) + 1) + day)
  days <- tabulate(key$code[first])
  if (isTRUE(mean(days) > 1.5 && max(days) > 0.8 * length(unique(day))) &&
    all(grepl("^[A-Za-z]?[0-9]{0,3}$", key$names))) {
    daily <- list(group = sort(c(column, columns$group)), node = columns$node)
    abort(
      "ambiguous", "The groups' numbers seem to start again with each value ",
      "of ", describe_column(column, header), ".",
      cures = list(daily, list(drop = column))
    )
  }
}

# Another may mark some rows as absences: by zeros among marks or quantities, or
# by a third word such as "Excused".
check_absences <- function(body, column, header) {
  # Most columns hold no amounts, as a few rows show.
  rows <- unique(round(seq(1, length(body$filled), length.out = 100)))
  if (all(is.na(column_amounts(keep_rows(body, rows), column)))) {
    return(invisible())
  }
  amount <- column_amounts(body, column)
  words <- body$words[unique(column_codes(body, column))]
  absent <- any(amount <= 0, na.rm = TRUE) && any(amount > 0, na.rm = TRUE)
  marks <- min(amount, 0, na.rm = TRUE) == 0 &&
    (mean(amount %in% 0:1) > 1 / 2 || mean(amount %in% 0) > most_slips)
  status <- "presence" %in% read_marks(head(words))$style
  third <- (status || marks) &&
    any(is.na(as_amounts(words)) & !is.na(words) & !is_missing_word(words))
  if (mean(is.na(amount)) < 1 / 2 && ((status && third) ||
    (absent && (marks || any(says_amount(header[column])))))) {
    (if (third) abort else warn)(
      "ambiguous", "Not every row may be a membership: ",
      describe_column(column, header), " has ", listed(cited(words)), ".",
      cures = list(list(present = column), list(drop = column))
    )
  }
}
