# Signs of a wrong reading. `drop = character()` vouches for the members.

# Words that describe a group. A column of them gives each group exactly one.
describing_words <- c(
  years = "^(19|20)[0-9]{2}$", DOIs = "^10[.][0-9]{4,}/",
  dates = "^[0-9]{1,4}[-/.][0-9]{1,2}[-/.][0-9]{2,4}\\b",
  sentences = "^(\\S+ ){3}"
)

check_members <- function(x, how, layout) {
  if (nrow(x) < fewest_for_habit || identical(how$drop, character())) {
    return(invisible())
  }
  top <- x[seq_len(min(nrow(x), sample_size[["rows"]])), ]
  seen <- tabulate(top$members, ncol(top))
  nodes <- top$nodes[seen > 0]
  for (kind in names(describing_words)[layout != "matrix"]) {
    odd <- nodes[grepl(describing_words[[kind]], nodes, perl = TRUE)]
    own <- tabulate(
      rep.int(
        seq_len(nrow(top)), group_sizes(top)
      )[top$nodes[top$members] %in% odd],
      nrow(top)
    )
    if (mean(own == 1) > 1 - most_slips / 4 && length(odd) < length(nodes)) {
      abort(
        "ambiguous", "Some members seem to be ", kind, ", such as ",
        quoted(clip(odd[1], 40)),
        ". If they are nodes, use `drop = character()`."
      )
    }
  }
  if (!is.null(how$split)) check_split(nodes)
  always <- top$nodes[seen == nrow(top)]
  if (length(always) > 0 && (layout != "matrix" || how$counts != "error")) {
    warn_ambiguous(
      quoted(clip(always[1], 40)),
      " is in every group, and so may describe them. ",
      "If it is a node, use `drop = character()`."
    )
  }
}

check_split <- function(nodes) {
  joined <- grep("(^| )(and|&) ", nodes, value = TRUE)
  left <- c(
    joined[sub(".*(and|&) ", "", joined) %in% nodes],
    grep(
      "(^| )et al[.]?$|^[JS]r[.]?$|^[[({][^])}]*$|^[^[({]*[])}]$", nodes,
      value = TRUE
    )
  )
  if (length(left) > 0) {
    abort(
      "split", "After `split`, ", quoted(clip(left[1], 40)),
      " is left as a name. ",
      "Take words such as \" and \" or \"et al.\", and the brackets of a ",
      "list, out of the cells."
    )
  }
}

# In two columns, only a heading or a group's rows standing together say which
# is the group.
doubt_order <- function(body, header, group, node, said) {
  first <- column_codes(some_rows(body), group)
  scattered <- anyDuplicated(rle(first)$values) > 0
  if (length(said) == 0 && (!is.null(header) || scattered)) {
    warn_ambiguous(
      "Only its place says that ", describe_column(group, header),
      " holds the ",
      "groups. Give `group = ", group, ", node = ", node, "` or `group = ",
      node,
      ", node = ", group, "`."
    )
  }
}

# The other columns of a list of memberships may say that some rows are
# absences, or that group numbers start again each day.
check_spare_columns <- function(body, header, spare, columns, key) {
  for (column in spare) {
    code <- column_codes(body, column)
    if (identical(code, code[match(key$code, key$code)])) next
    named <- describe_column(column, header)
    if (any(says_day(header[column])) && restarts(key, code)) {
      abort(
        "ambiguous",
        "The groups' numbers seem to start again with each value of ",
        named, ". Use `group = ", as_code(c(column, columns$group)),
        ", node = ",
        as_code(columns$node), "`, or if they do not, `drop = ", column, "`."
      )
    }
    amount <- column_amounts(body, column)
    # Zeros in a column of mostly 0 and 1, or any in a column of quantities.
    marks <- mean(amount %in% 0:1) > 1 / 2 || mean(amount %in% 0) > most_slips
    if (any(amount <= 0, na.rm = TRUE) && mean(is.na(amount)) < 1 / 2 &&
      (
        any(says_amount(header[column])) || (
          marks && min(amount, na.rm = TRUE) == 0
        )
      )) {
      warn_ambiguous(
        "Every row was taken as a membership, but ", named,
        " may mark some as ",
        "absent or returned. Use `present = ", column,
        "`, or give it in `drop`."
      )
    }
  }
}

# Whether most days have the same group, and groups recur on many days.
restarts <- function(key, day) {
  first <- !duplicated(key$code * (max(day, 0, na.rm = TRUE) + 1) + day)
  days <- tabulate(key$code[first])
  isTRUE(mean(days) > 1.5 && max(days) > 0.8 * length(unique(day))) &&
    all(grepl("^[A-Za-z]?[0-9]{0,3}$", key$names))
}
