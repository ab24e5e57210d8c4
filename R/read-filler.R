# Cells that are neither nodes nor groups: comments, padding and totals.

# How programs write a blank. NA is not among them: it is also a name.
blank_spellings <- c("nan", "NaN", "NULL", "null", "None", "<NA>", "\\N", "N/A")

# A line that begins with "# " is a comment, where "#3" could be a name.
without_comments <- function(cells) {
  comment <- startsWith(cells$words, "# ") & is.null(cells$frame)
  if (!any(comment)) {
    return(cells)
  }
  kept <- which(!comment[column_codes(cells, 1)] %in% TRUE)
  rows_after(keep_rows(cells, kept), 0)
}

# The word that makes all rows equally long, and only ends them, or NULL.
find_padding <- function(cells) {
  sheet <- sample_sheet(cells)
  lower <- tail(sheet, ceiling(nrow(sheet) / 2))
  signs <- c(if (is.null(cells$frame)) "NA", "0", "-1", "-", ".", "?")
  word <- intersect(c(blank_spellings, "#N/A", signs), sheet[, ncol(sheet)])[1]
  if (is.na(word) || is_varied(row_widths(lower))) {
    return(NULL)
  }
  is_word <- cells$code == match(word, cells$words)
  inner <- (is_word & !c(is_word[-1], FALSE))[-cumsum(cells$filled)]
  lower[lower == word] <- NA
  marks <- word == "0" && !anyNA(read_marks(setdiff(lower[, -1], NA))$style)
  if (!any(inner, marks, row_widths(lower) == 0) &&
    share_repeating(lower) < most_slips) {
    list(word = word, doubled = any(rowSums(sheet == word, na.rm = TRUE) > 1))
  }
}

# Unless the cells are known to be baskets, padding must be doubled in some row
# to show what it is.
without_padding <- function(cells, how) {
  baskets <- identical(how$layout, "basket")
  open <- baskets || is.null(how$layout) || length(how$node) > 1
  padding <- if (open && is.null(how$na)) find_padding(cells)
  word <- if (baskets || isTRUE(padding$doubled)) padding$word
  # A few counts can end in zeros by chance.
  enough <- identical(word, "NA") || length(cells$filled) >= fewest_for_habit
  if (any(word %in% c(blank_spellings, "#N/A"), padding$doubled & enough)) {
    cells$source <- c(cells$source, paste(quoted(word), "as padding"))
    cells <- blank_words(cells, word)
  } else if (identical(word, "NA")) {
    doubt(
      "NA at the ends of lines could be a name, or padding for `na`.",
      cures = cures(na = list(word, character()))
    )
  }
  cells
}

is_total_word <- function(words) {
  total <- "^((grand|row|column) )?(totals?|sums?|summe|gesamt(ergebnis)?):?$"
  grepl(total, words, ignore.case = TRUE)
}

# A last row of numbers after "Total", a word found nowhere else in its column.
without_total_row <- function(cells) {
  last <- length(cells$filled)
  at <- length(cells$code) - cells$filled[last] + 1
  words <- cells$words[tail(cells$code, cells$filled[last])]
  if (last > 2 && is_total_word(words[1]) &&
    all(grepl("^[0-9.,]+$", words[-1])) &&
    sum(cells$code == cells$code[at] & cells$column == cells$column[at]) == 1) {
    cells <- keep_rows(cells, seq_len(last - 1))
    cells <- rows_after(cells, 0, is.null(cells$frame))
    cells$source <- c(cells$source, "a row of totals left out")
  }
  cells
}

# The first or last row of a matrix, if it is named as a total or is the sum of
# the others. The cells that are not 0 are at `row` and `column`.
total_rows <- function(row, column, value, n_rows, names) {
  Filter(function(r) {
    own <- row == r
    if (!isTRUE(max(value[own], 0) > 1) || anyNA(value[own])) {
      return(FALSE)
    }
    if (any(is_total_word(names[r]))) {
      return(TRUE)
    }
    # Other columns, such as ids, may be there too.
    others <- !own & !is.na(value) & column %in% column[own]
    sums <- sum_by(value[others], column[others], max(column))[column[own]]
    seen <- tabulate(column[others], max(column))[column[own]]
    everywhere <- length(unique(column[!is.na(value)])) <= sum(own) + 1
    n_rows > 3 && sum(own) > 2 && everywhere &&
      max(sum(sums == value[own]), sum(seen == value[own])) >= sum(own) - 1
  }, c(1, n_rows)[n_rows > 2 && any(value > 1, na.rm = TRUE)])
}
