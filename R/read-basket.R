# The basket layout: one group a line.

read_baskets <- function(cells, how) {
  if (is.null(how$na)) cells <- drop_na_padding(cells)
  skip <- if (is.null(how$skip)) basket_title(cells) else 0
  rows <- rows_after(cells, skip)
  top <- list(skip = skip, header = how$header %||% has_basket_header(rows))
  header <- if (top$header) row_words(rows, 1)
  if (!top$header && is.null(how$skip %||% how$header)) doubt_first_word(rows)
  body <- rows_after(rows, top$header)
  dropped <- pick_columns(how$drop, header, body, "drop")
  if (length(dropped) > 0) body <- keep_cells(body, !body$column %in% dropped)
  id <- find_id(
    how$id, header, body, function() guess_basket_id(filled_rows(body), header)
  )
  if (!how$empty_rows %||% keep_blank_rows(body, id)) body <- filled_rows(body)
  ids <- NULL
  if (!is.null(id)) {
    ids <- required_words(body, id, header, "id")
    body <- keep_cells(body, body$column != id)
  }
  x <- groups_from_names(
    cell_rows(body), body$code, body$words, length(body$filled), ids
  )
  list(x = x, took = c(
    paste("one group a", cells$unit), describe_top(cells, top),
    describe_id(id, header)
  ))
}

keep_blank_rows <- function(body, id) {
  blank <- which(body$filled == 0)
  if (is.null(id) && length(blank) > 0) {
    warn_ambiguous(
      "Blank ", body$unit, " ", listed(body$line[blank]),
      " was kept as an empty ",
      "group. Give `empty_rows = FALSE` to skip such rows, or TRUE to keep."
    )
  }
  is.null(id)
}

# R pads with NA. That shows where all rows are equally long, and NA only ends
# them.
drop_na_padding <- function(cells) {
  code <- match("NA", cells$words)
  if (is.na(code) || length(unique(lower_rows(cells)$filled)) > 1) {
    return(cells)
  }
  is_na <- cells$code == code
  last <- seq_along(is_na) %in% cumsum(cells$filled)
  doubled <- is_na & !last & c(is_na[-1], FALSE)
  if (!any(is_na) || any(is_na & !last & !doubled)) {
    return(cells)
  }
  warn_ambiguous(
    "NA at the ends of lines was taken as ",
    if (any(doubled)) "padding" else "a name",
    ". Give `na = \"NA\"` for padding, or `na = character()` for a name."
  )
  if (any(doubled)) blank_words(cells, "NA") else cells
}

# For each of the first n rows, whether its words are found nowhere else.
unique_rows <- function(cells, n) {
  once <- tabulate(cells$code, length(cells$words)) == 1
  top <- keep_rows(cells, seq_len(min(n, length(cells$filled))))
  tabulate(cell_rows(top)[!once[top$code]], length(top$filled)) == 0
}

# The number of title rows. Their words never come again, and they either stand
# above a header or read like prose.
basket_title <- function(cells) {
  lead <- min(length(leading(unique_rows(cells, 8))), length(cells$filled) - 1)
  for (r in seq_len(lead)[-1]) {
    short <- all(cells$filled[seq_len(r - 1)] <= 1) && cells$filled[r] > 1
    if (short && has_basket_header(some_rows(cells, r))) {
      return(r - 1)
    }
  }
  texts <- vapply(
    seq_len(lead),
    function(r) paste(Filter(nzchar, row_words(cells, r)), collapse = ""), ""
  )
  prose <- grepl("^#|\\S \\S", texts) | !nzchar(texts)
  texts <- texts[leading(prose)]
  if (!all(nzchar(texts))) {
    return(max(which(!nzchar(texts))))
  }
  lone <- cells$filled[seq_along(texts)] == 1
  texts <- texts[leading(lone | startsWith(texts, "#"))]
  if (length(texts) == 0) 0 else settle_title(cells, texts)
}

# Lone cells with spaces in them: a title, or groups of one?
settle_title <- function(cells, texts) {
  names <- compact(rows_after(cells, length(texts)))$words
  if (all(startsWith(texts, "#")) || !any(grepl(" ", names, fixed = TRUE))) {
    return(length(texts))
  }
  title <- nchar(texts[1]) > max(nchar(names))
  warn_ambiguous(
    quoted(clip(texts[1], 40)), " was taken as ",
    if (title) "a title" else "a group",
    ". Give `skip`, the number of title lines, to settle it."
  )
  as.integer(title)
}

# A title of one word looks like a group of one. It is suspect if the word never
# comes again, where others do, and it begins unlike them or hardly any is rare.
doubt_first_word <- function(rows) {
  if (rows$filled[1] != 1 || length(rows$filled) < 4 || !unique_rows(rows, 1)) {
    return(invisible())
  }
  uses <- tabulate(rows$code, length(rows$words))
  first <- rows$code[1]
  initials <- chartr(
    "A-Za-z0-9", paste(strrep(c("A", "a", "9"), c(26, 26, 10)), collapse = ""),
    substr(rows$words, 1, 1)
  )
  unlike <- !initials[first] %in% initials[uses > 1]
  if (any(uses > 1) && (unlike || sum(uses == 1) < 0.02 * sum(uses))) {
    warn_ambiguous(
      quoted(clip(rows$words[first], 40)), " was taken as a group, but could ",
      "be a title. Give `skip`, the number of title lines, to settle it."
    )
  }
}

# Headings such as item1, item2 or "members", or words above numbers.
has_basket_header <- function(rows) {
  first <- row_words(rows, 1)
  first <- first[nzchar(first)]
  if (length(rows$filled) == 1 || !unique_rows(rows, 1)) {
    return(FALSE)
  }
  below <- some_rows(rows, 2)
  roles <- heading_role(word_stems(first))
  members <- if (roles[1] %in% c("group", "id") && length(first) > 1) {
    first[-1]
  } else {
    first
  }
  if (any(word_stems(members) %in% word_stems(below$words))) {
    return(FALSE)
  }
  numbered <- length(members) > 1 && counts_up(members)
  ragged <- length(unique(below$filled)) > 1 && max(below$filled) > 2
  over_numbers <- all(is_numeral(below$words)) && !any(is_numeral(first))
  lone <- length(first) == 1
  named <- !anyNA(roles) && (lone || max(below$filled) > length(first))
  numbered || ((ragged || lone) && (over_numbers || named))
}

# Ids differ in every row, and have a heading, count up or look unlike members.
guess_basket_id <- function(body, header) {
  column <- min(body$column, Inf)
  codes <- column_codes(body, column)
  others <- body$code[body$column != column]
  if (anyNA(codes) || anyDuplicated(codes) || length(others) == 0) {
    return(NULL)
  }
  ids <- body$words[codes]
  headed <- header[column] %in% "" |
    heading_role(header[column]) %in% c("group", "id")
  if (any(headed) || are_serials(ids, body$words[unique(others)])) {
    return(column)
  }
  lone <- !any(codes %in% others) && anyDuplicated(others) > 0
  if (length(ids) >= 4 && (lone || counts_up(ids))) {
    warn_ambiguous(
      "The first column was taken as members, but could name the groups. Give ",
      "`id = ", column, "` or `id = FALSE`."
    )
  }
  NULL
}

are_serials <- function(ids, members) {
  apart <- !any(word_stems(utils::head(ids, 1000)) %in% word_stems(members))
  numbered <- length(ids) > 1 && all(grepl("[0-9]", ids))
  (numbered && apart) || (length(ids) >= 10 && counts_up(ids))
}
