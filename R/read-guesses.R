# What the profile of a table says of its layout, and of its columns.

# "matrix", "long", "basket", or "columns" for one group a column.
guess_layout <- function(table, how) {
  sheet <- sample_sheet(table$body)
  columns <- profile_columns(table, sheet)
  if (nrow(columns) == 0) abort("empty", "No column is left to hold nodes.")
  if (is.null(how$info %||% how$drop) && is_stream(columns)) {
    abort("stream", stream_advice, " Otherwise give `layout` or `node`.")
  }
  members <- intersect(which(says(table$header, "node")), table$columns)
  if (length(members) > 0 && !any(members %in% table$used) &&
    !any(columns$kind == "marks")) {
    abort("empty", "No member is in ", name_columns(members, table$header), ".")
  }
  sheet <- sheet[, columns$column, drop = FALSE]
  sheet <- sheet[row_widths(sheet) > 0, , drop = FALSE]
  at <- match(c("group", "node"), columns$role)
  named <- !anyNA(at) && !has_twin_column(sheet, at[2])
  marked <- is_marked(sheet)
  if (named && (!marked || ncol(sheet) <= 3 || anyDuplicated(sheet[, at[1]]))) {
    "long"
  } else if (marked) {
    "matrix"
  } else {
    guess_plain_layout(sheet, columns, table)
  }
}

# The same for a sheet of names. It is `tabular` if its rows are equally long,
# or nearly so with keys that repeat. It is `upright` if each column could be a
# group: filled from the top, and with no name twice.
guess_plain_layout <- function(sheet, columns, table) {
  widths <- row_widths(sheet)
  headed <- !is.null(table$header)
  shared <- any(columns$shared > 0)
  keys <- anyDuplicated(sheet[, 1]) > 0
  upright <- min(dim(sheet)) > 1 && share_repeating(t(sheet)) == 0 &&
    share_gapped(t(sheet)) == 0
  if (upright && all(says(word_stems(columns$heading), "group"))) {
    return("columns")
  }
  even <- all(widths == length(table$columns)) ||
    all(!shared, keys, mean(widths > 1) > 0.6, headed | nrow(sheet) >= 5)
  slots <- length(numbered_headings(columns$heading)) > 0
  tabular <- all(even, !slots, ncol(sheet) > 1)
  if (!all(tabular, length(table$columns) == 2, headed | !shared)) {
    doubt_baskets(sheet, columns, headed, tabular, upright)
    return("basket")
  }
  if (!keys && !headed) {
    doubt(
      "The `layout` could be a `group` and then a `node` on each line, but ",
      "no group would have two.",
      cures = list(list(group = 1, node = 2), list(layout = "basket"))
    )
  }
  "long"
}

# Baskets have numbered slots, members that move between columns, or lines of
# many lengths.
doubt_baskets <- function(sheet, columns, headed, tabular, upright) {
  shared <- any(columns$shared > 0)
  moving <- shared && ncol(sheet) > 2
  if (moving && length(describing_columns(columns)) > 0) tabular <- FALSE
  if (any(
    tabular & (headed | !moving),
    upright & shared & share_gapped(sheet) >= most_slips,
    share_repeating(sheet) > 1 / 2 & nrow(sheet) > 3
  )) {
    abort(
      "ambiguous", "Cannot tell how the data are laid out. Give `layout`, or ",
      "the columns `group` and `node`.",
      cures = cures(layout = "basket")[!headed && all(columns$shared > 0)]
    )
  }
  tapering <- all(shared, nrow(sheet) > 4, diff(row_widths(sheet)) <= 0)
  upright <- upright && (tapering || all(columns$column %% 2 == 1))
  if (upright || tabular) {
    doubt(
      "The `layout` could be one group a line, but ",
      if (upright) "each column could be one." else "all are equally long.",
      cures = cures(layout = "basket", nodes = c("rows"[upright], "columns"))
    )
  }
}

joint_codes <- function(table, at) numbered_rows(table$words[at])

count_runs <- function(codes) 1 + sum(diff(codes) != 0)

stands_together <- function(codes) count_runs(codes) == max(codes)

# The `key`, with each column that parts its groups: days and sites, or where a
# group's rows stand together, any column that changes only between them.
whole_key <- function(table, key) {
  where <- table$kind == "dates" | says(table$heading, "where")
  amounts <- which(says(table$heading, "presence", "amount"))
  for (at in setdiff(order(!where), c(key, amounts))) {
    before <- joint_codes(table, key)
    after <- joint_codes(table, c(key, at))
    runs <- count_runs(before)
    cut <- count_runs(after) - runs
    shuffled <- runs > max(length(before) / 2, 2 * max(before))
    parts <- max(after) - max(before) > 2 * cut * (!shuffled) + !where[at]
    fits <- if (shuffled) where[at] else cut <= most_slips * runs
    if (parts && fits && table$full[at]) key <- c(key, at)
  }
  sort(key)
}

# The arguments that are clearly right for those columns, or NULL. A call that
# is offered looks tested, so a doubtful one is not.
guess_columns <- function(table) {
  name <- if (all(nzchar(table$heading))) table$heading else table$column
  # A heading such as "authors" speaks for a list that its cells do not prove.
  said <- table$role %in% "node"
  marks <- Map(list_mark, lapply(table$words, setdiff, NA), said)
  lists <- which(marks %in% c(";", "|") |
    lengths(marks) > 0 & table$kind %in% c("lists", "text"))
  if (any(said[lists])) lists <- lists[said[lists]]
  long <- if (!any(said[lists])) guess_long(table)
  marked <- table$kind %in% c("marks", "counts") & is.na(table$role) &
    !says(table$heading, "where", "context")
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
  }
}

# One membership a row. The group is a column that is headed so, or else the one
# whose rows stand together, and which fixes each group's day and site. The
# member is headed so, or is the only column with many names.
guess_long <- function(table) {
  n <- length(table$words[[1]])
  distinct <- table$distinct
  context <- says(table$heading, "where", "context") |
    table$kind %in% c("dates", "times")
  open <- !context & distinct > 1 & distinct < n & !table$moving &
    table$full & table$kind != "lists"
  key <- which(open & table$role %in% "group")
  headed <- length(key) > 0
  if (!headed) {
    key <- Filter(
      function(at) stands_together(joint_codes(table, at)),
      which(open & distinct < 0.8 * n & n >= fewest_for_habit)
    )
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
