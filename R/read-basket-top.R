# The title and the header above baskets.

find_basket_top <- function(cells, how) {
  named <- row_with(
    cells, c(as.list(how$drop), as.list(how$info), list(how$id))
  )
  skip <- if (!is.null(how$skip)) {
    0
  } else {
    (named %||% (basket_title(cells) + 1)) - 1
  }
  header <- how$header %||%
    (!is.null(named) || has_basket_header(rows_after(cells, skip)))
  list(skip = skip, header = header)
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

# Below this share of words that stand only once, a row of such words is odd.
rare_words <- 0.02

# A title or header looks like a group. It is suspect if its words never come
# again, where others do, and they begin unlike those or hardly any is rare.
doubt_first_row <- function(rows) {
  if (rows$filled[1] == 0 || length(rows$filled) < 4) {
    return(invisible())
  }
  first <- unique(rows$code[seq_len(rows$filled[1])])
  if (rows$filled[1] %in% 2:3 && all(is_numeral(rows$words)) &&
    as_ids(length(rows$filled) - 1) %in% rows$words[first] &&
    max(0, as.numeric(rows$words[rows$code[-seq_len(rows$filled[1])]])) %in%
      as.numeric(rows$words[first])) {
    return(warn_ambiguous(
      "The first line was taken as a group, but seems to count the groups and ",
      "the nodes. Give `skip` to settle it."
    ))
  }
  uses <- tabulate(rows$code, length(rows$words))
  if (sum(uses[first]) > rows$filled[1]) {
    return(invisible())
  }
  uses[first] <- 1
  initials <- chartr(
    "A-Za-z0-9", paste(strrep(c("A", "a", "9"), c(26, 26, 10)), collapse = ""),
    substr(rows$words, 1, 1)
  )
  unlike <- !any(initials[first] %in% initials[uses > 1])
  rare <- (sum(uses == 1) - length(first)) / sum(uses)
  if (any(uses > 1) && (unlike || rare < rare_words)) {
    warn_ambiguous(
      quoted(clip(toString(rows$words[first]), 40)), " was taken as a group, ",
      "but could be a title or header. Give `skip`, the number of lines above ",
      "the groups, to settle it."
    )
  }
}

# Headings such as item1, item2 or "members", words above numbers, or a column
# of dates or sites.
has_basket_header <- function(rows) {
  if (length(rows$filled) == 1 || !unique_rows(rows, 1)) {
    return(FALSE)
  }
  headings <- row_words(rows, 1)
  first <- headings[nzchar(headings)]
  below <- some_rows(rows, 2)
  described <- describing_columns(below, headings)
  roles <- heading_role(word_stems(first))
  slots <- headings[numbered_headings(headings)]
  members <- if (length(slots) > 1) slots else first
  if (any(word_stems(members) %in% word_stems(below$words))) {
    return(FALSE)
  }
  ragged <- length(unique(below$filled)) > 1 && max(below$filled) > 2
  over_numbers <- all(is_numeral(below$words)) && !any(is_numeral(first))
  lone <- length(first) == 1
  named <- !anyNA(roles) && (lone || max(below$filled) > length(first))
  length(slots) > 1 || ((ragged || lone) && (over_numbers || named)) ||
    (length(described) > 0 && !any(is_moment(first)))
}
