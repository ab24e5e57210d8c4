# The basket layout: one group a line, or one a column.

read_baskets <- function(table, how) {
  body <- rows_after(table$body, 0)
  id <- find_id(table, how, is_basket_id)
  table$columns <- setdiff(table$columns, id)
  blank <- which(body$filled == 0)
  # A blank line after every group is spacing.
  spaced <- length(blank) > 1 && identical(blank, 2L * seq_along(blank)) &&
    2 * length(blank) + 1 == length(body$filled)
  if (is.null(how$empty_rows %||% id) && length(blank) > 0 && !spaced) {
    doubt(
      "Blank ", body$unit, " ", listed(body$line[blank]), " could be an empty ",
      "group, or nothing: give `empty_rows`.",
      cures = cures(empty_rows = c(FALSE, TRUE))
    )
  }
  if (!isTRUE(how$empty_rows)) body <- filled_rows(body)
  columns <- profile_columns(table)
  sure <- describing_columns(columns)
  # A full column whose words repeat but never move, while others' do.
  n <- length(body$filled)
  likely <- columns$full & columns$shared == 0 & any(columns$shared > 0) &
    columns$distinct < lengths(columns$words) & n >= fewest_for_habit
  likely <- setdiff(columns$column[likely], numbered_headings(table$header))
  doubt_columns(union(sure, likely), sure, table, how)
  members <- member_cells(body, table$columns, how)
  ids <- group_ids(body, id, table$header)
  list(
    x = groups_from_names(members, cell_rows(members), n, ids),
    info = table_info(table, body, how), columns = table$columns, took = c(
      paste("one group a", body$unit), table$took, describe_id(id, table$header)
    )
  )
}

# One group a column.
read_upright <- function(table, how) {
  if (!is.null(how$info %||% how$id)) {
    abort("argument", "`info` and `id` do not apply with one group a column.")
  }
  body <- table$body
  if (is.null(how$na)) body <- blank_words(body, c(blank_spellings, "NA"))
  at <- table$columns
  members <- member_cells(body, at, how)
  group <- match(members$column, at)
  x <- groups_from_names(members, group, length(at), table$header[at])
  list(x = x, took = c("one group a column", table$took))
}

# The cells of those columns, with one member in each.
member_cells <- function(body, columns, how) {
  wanted <- tabulate(columns, max(columns, body$column)) > 0
  cells <- keep_cells(body, wanted[body$column])
  # pandas writes 4102 as 4102.0 in a column that has blanks.
  tailed <- if (length(columns) > 1) grep("^[0-9]+[.]0$", cells$words)
  whole <- sub("[.]0$", "", cells$words[tailed])
  if (any(whole %in% cells$words)) {
    cells <- reword(cells, replace(cells$words, tailed, whole))
  }
  split_words(cells, how)
}

# Among lists of members, the columns that have words of their own, and hold
# dates or answers or have a telling heading.
describing_columns <- function(columns) {
  slot <- seq_len(nrow(columns)) %in% numbered_headings(columns$heading)
  odd <- any(slot) & !slot & nzchar(columns$heading)
  all_are <- function(test) {
    vapply(columns$words, function(words) all(test(setdiff(words, NA))), NA)
  }
  answers <- nrow(columns) > 2 & all_are(function(words) {
    read_marks(words)$style %in% c("logical", "answer", "letter", "presence")
  })
  said <- answers | says(columns$heading, "where", "context", "group", "id")
  dated <- all_are(is_moment) & !all(all_are(is_moment))
  columns$column[(dated | said | odd) & columns$shared < 1 / 2 | said & odd]
}

# Ids have a heading, count up or look unlike members.
is_basket_id <- function(ids, heading, column, body) {
  slot <- grepl("[0-9]$", heading) && !heads_row_names(heading)
  if (slot || max(body$filled) < 2 || all(is_moment(head(ids, 100)))) {
    return(FALSE)
  }
  others <- body$code[body$column != column]
  members <- body$words[unique(others)]
  ends <- sub(".*[:= ]", "", head(ids, 100))
  if (anyDuplicated(ends) && mean(ends %in% members) > 1 / 2) {
    doubt(
      cited(ids[1]), " seems to be an id and a member. Part them by the same ",
      "separator as the other members, or else give `id`."
    )
  }
  signs <- c(
    headed = heads_row_names(heading) ||
      heading_role(heading) %in% c("group", "id"),
    counting = counts_up(ids) && length(ids) > 9 - 7 * all(is_numeral(ids)),
    apart = length(ids) > 1 && all(grepl("[0-9]", ids)) &&
      !any(word_stems(head(ids, 1000)) %in% word_stems(members))
  )
  lone <- !any(ids %in% members) && length(members) < length(others)
  rising <- all(is_numeral(ids)) && !is.unsorted(as.double(ids))
  if (!any(signs) && length(ids) >= 4 && any(lone, rising, counts_up(ids))) {
    doubt(
      "The first column could be members or the groups' `id`.",
      cures = cures(id = list(column, FALSE))
    )
  }
  any(signs)
}
