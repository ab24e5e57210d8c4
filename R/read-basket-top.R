# The title and the header above baskets.

find_basket_top <- function(cells, how) {
  named <- row_with(cells, how[c("drop", "info", "id")])
  row <- if (is.null(how$skip)) named %||% (basket_title(cells) + 1) else 1
  skip <- row - 1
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
  text <- function(r) paste(row_words(cells, r), collapse = "")
  texts <- vapply(seq_len(lead), text, "")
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
  doubt(
    cited(texts[1]), " could be a group, or a title to `skip`.",
    cures = cures(skip = c(title, !title) * cells$line[1])
  )
}

# Below this share of words that stand only once, a row of such words is odd.
rare_words <- 0.02

# A title or header looks like a group. It is suspect if its words never come
# again, where others do, and they begin unlike those or hardly any is rare.
doubt_first_row <- function(rows) {
  top <- seq_len(rows$filled[1])
  first <- rows$words[rows$code[top]]
  uses <- tabulate(rows$code, length(rows$words))
  initials <- chartr(
    "A-Za-z0-9", paste(strrep(c("A", "a", "9"), c(26, 26, 10)), collapse = ""),
    substr(rows$words, 1, 1)
  )
  common <- uses > 1 & !rows$words %in% first
  unlike <- !any(initials[rows$code[top]] %in% initials[common])
  rare <- sum(uses == 1 & !rows$words %in% first) / sum(uses)
  lone <- sum(uses[unique(rows$code[top])]) == length(top) && any(common)
  # Some formats begin with the numbers of groups and nodes.
  counts <- length(top) %in% 2:3 && (length(rows$filled) - 1L) %in% first &&
    all(is_numeral(rows$words)) &&
    max(0, as.numeric(rows$words)[rows$code[-top]]) %in% as.numeric(first)
  if (counts || (lone && (unlike || rare < rare_words))) {
    doubt(
      cited(toString(first)), " could be a group, or a title or header to ",
      "`skip`.",
      cures = cures(skip = c(rows$line[1], 0))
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
  serials <- column_words(below, 1)
  if (all(length(serials) > 2, is_numeral(serials)) && counts_up(serials)) {
    return(!is_numeral(headings[1]))
  }
  described <- describing_columns(below, headings)
  roles <- heading_role(word_stems(first))
  slots <- headings[numbered_headings(headings)]
  members <- if (length(slots) > 1) slots else first
  if (any(word_stems(members) %in% word_stems(below$words))) {
    return(FALSE)
  }
  ragged <- length(unique(below$filled)) > 1 & max(below$filled) > 2
  over_numbers <- all(is_numeral(below$words), !is_numeral(first))
  lone <- length(first) == 1
  named <- !anyNA(roles) && (lone || max(below$filled) > length(first))
  length(slots) > 1 || ((ragged || lone) && (over_numbers || named)) ||
    (length(described) > 0 && !any(is_moment(first)))
}
