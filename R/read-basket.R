# The basket layout: one group a line, or one a column.

read_baskets <- function(cells, how) {
  if (is.null(how$na)) cells <- without_padding(cells, baskets = TRUE)
  cells <- without_comments(cells)
  top <- find_basket_top(cells, how)
  table <- as_table(cells, top, how)
  body <- rows_after(table$body, 0)
  members <- keep_cells(body, body$column %in% table$columns)
  id <- find_id(how$id, table, function() {
    guess_basket_id(filled_rows(members), table$header)
  })
  if (!how$empty_rows %||% keep_blank_rows(body, id)) {
    members <- keep_rows(members, used_rows(body))
    body <- filled_rows(body)
  }
  if (!is.null(id)) members <- keep_cells(members, members$column != id)
  if (length(members$code) > 0) check_only_members(members, table, how)
  members <- split_words(without_float_tails(members), how)
  guessed <- is.null(how$skip %||% how$header) && length(body$filled) > 3
  if (guessed && members$filled[1] > 0) doubt_first_row(compact(members))
  ids <- group_ids(body, id, table$header)
  x <- groups_from_names(members, cell_rows(members), length(body$filled), ids)
  took <- c(table$took, describe_id(id, table$header))
  list(
    x = x, info = table_info(table, body, how),
    columns = setdiff(table$columns, id),
    took = c(paste("one group a", cells$unit), took)
  )
}

# A line that begins with "# " is a comment, where "#3" could be a name.
without_comments <- function(cells) {
  comment <- startsWith(cells$words, "# ")
  if (!any(comment) || !is.null(cells$frame)) {
    return(cells)
  }
  cells <- keep_rows(cells, which(!comment[column_codes(cells, 1)] %in% TRUE))
  rows_after(cells, 0)
}

# One group a column.
read_upright <- function(cells, how) {
  if (is.null(how$na)) cells <- blank_words(cells, c(blank_spellings, "NA"))
  if (!is.null(how$info) || !is.null(how$id)) {
    abort("argument", "`info` and `id` do not apply with one group a column.")
  }
  first <- row_words(cells, 1)
  header <- how$header %||% (unique_rows(cells, 1) &&
    (names_groups(first) || length(numbered_headings(first)) == length(first)))
  if (is.null(how$header) && !header && unique_rows(cells, 1)) {
    doubt(
      "The first row could be members or a `header`.",
      cures = cures(header = c(TRUE, FALSE))
    )
  }
  table <- as_table(cells, list(skip = 0, header = header), how)
  members <- split_words(
    keep_cells(table$body, table$body$column %in% table$columns), how
  )
  at <- table$columns
  group <- match(members$column, at)
  x <- groups_from_names(members, group, length(at), table$header[at])
  list(x = x, took = c("one group a column", table$took))
}

keep_blank_rows <- function(body, id) {
  blank <- which(body$filled == 0)
  # A blank line after every group is spacing.
  spaced <- length(blank) > 1 && identical(blank, 2L * seq_along(blank)) &&
    2 * length(blank) + 1 == length(body$filled)
  if (is.null(id) && length(blank) > 0 && !spaced) {
    doubt(
      "Blank ", body$unit, " ", listed(body$line[blank]), " could be an empty ",
      "group, or nothing: give `empty_rows`.",
      cures = cures(empty_rows = c(FALSE, TRUE))
    )
  }
  FALSE
}

# In fewer rows than this, a column may keep to its own words by chance.
fewest_for_habit <- 8

check_only_members <- function(members, table, how) {
  rows <- some_rows(members)
  columns <- head(used_columns(rows), most_described)
  sure <- describing_columns(rows, table$header %||% character())
  # A full column whose words repeat but never move, while others' do.
  moves <- moving_codes(rows)
  likely <- Filter(function(column) {
    codes <- column_codes(rows, column)
    !anyNA(codes) && anyDuplicated(codes) > 0 && !any(codes %in% moves)
  }, if (length(moves) > 1 && length(rows$filled) >= fewest_for_habit) columns)
  likely <- setdiff(likely, numbered_headings(table$header))
  found <- unvouched(sort(union(sure, likely)), table, how)
  if (length(found) > 0) {
    doubt_columns("ambiguous", found, table, all(found %in% sure))
  }
}

# pandas writes 4102 as 4102.0 in a column that has blanks.
without_float_tails <- function(cells) {
  tailed <- which(endsWith(cells$words, ".0"))
  whole <- sub("^([0-9]+)[.]0$", "\\1", cells$words[tailed])
  twins <- any(whole != cells$words[tailed] & whole %in% cells$words)
  if (twins) reword(cells, replace(cells$words, tailed, whole)) else cells
}

# Ids differ in every row, and have a heading, count up or look unlike members.
guess_basket_id <- function(body, header) {
  column <- min(body$column, Inf)
  codes <- column_codes(body, column)
  if (anyNA(codes) || anyDuplicated(codes) || max(body$filled) < 2 ||
    all(is_moment(body$words[head(codes, 100)])) ||
    column %in% numbered_headings(header)) {
    return(NULL)
  }
  others <- body$code[body$column != column]
  ids <- body$words[codes]
  headed <- heads_row_names(header[column]) |
    heading_role(header[column]) %in% c("group", "id") |
    all(is_numeral(ids)) & counts_up(ids) & length(ids) > 2
  if (any(headed) || are_serials(ids, body$words[unique(others)])) {
    return(column)
  }
  lone <- !any(codes %in% others) & anyDuplicated(others) > 0
  if (length(ids) >= 4 && any(lone, counts_up(ids))) {
    doubt(
      "The first column could be members or the groups' `id`.",
      cures = cures(id = list(column, FALSE))
    )
  }
  NULL
}

are_serials <- function(ids, members) {
  apart <- !any(word_stems(head(ids, 1000)) %in% word_stems(members))
  numbered <- length(ids) > 1 && all(grepl("[0-9]", ids))
  (numbered && apart) || (length(ids) >= 10 && counts_up(ids))
}
