# Cells that are neither nodes nor groups: padding and totals.

# How programs write a blank. NA is not among them: it is also a name.
blank_spellings <- c("nan", "NaN", "NULL", "null", "None", "<NA>", "\\N", "N/A")

# Padding makes all rows equally long, and only ends them. Unless the cells are
# known to be `baskets`, it must stand twice in some row to show what it is.
without_padding <- function(cells, baskets = FALSE) {
  rows <- lower_rows(cells)
  top <- some_rows(cells)
  known <- intersect(
    c(
      blank_spellings, if (is.null(cells$frame)) "NA", "0", "-1", "-", ".", "?"
    ),
    top$words[top$code[cumsum(top$filled)]]
  )
  if (length(known) == 0 || length(unique(rows$filled)) > 1) {
    return(cells)
  }
  word <- known[1]
  is_word <- cells$code == match(word, cells$words)
  last <- logical(length(is_word))
  last[cumsum(cells$filled)] <- TRUE
  doubled <- is_word & !last & c(is_word[-1], FALSE)
  rest <- blank_words(rows, word)
  others <- rest$words[unique(rest$code[rest$column > min(rows$column)])]
  trails <- !any(is_word & !last & !doubled) && min(rest$filled) > 0 &&
    (baskets || any(doubled)) &&
    share_repeating(rest) < most_slips &&
    (word != "0" || anyNA(read_marks(others)$style))
  if (!trails || word %in% blank_spellings) {
    return(if (trails) blank_words(cells, word) else cells)
  }
  # A few counts can end in zeros by chance.
  if (word != "NA" &&
    (!any(doubled) || length(cells$filled) < fewest_for_habit)) {
    return(cells)
  }
  warn_ambiguous(
    word, " at the ends of lines was taken as ",
    if (any(doubled)) "padding" else "a name", ". Give `na = ", quoted(word),
    "` for padding, or `na = character()` for a name."
  )
  if (any(doubled)) blank_words(cells, word) else cells
}

is_total_word <- function(words) {
  grepl(
    "^((grand|row|column) )?(totals?|sums?|summe|gesamt(ergebnis)?):?$", words,
    ignore.case = TRUE
  )
}

# A last row that begins with "Total", a word that stands nowhere else in its
# column.
without_total_row <- function(cells) {
  last <- length(cells$filled)
  at <- length(cells$code) - cells$filled[last] + 1
  if (last < 3 || cells$filled[last] == 0 ||
    !is_total_word(cells$words[cells$code[at]])) {
    return(cells)
  }
  rest <- cells$words[cells$code[-seq_len(at)]]
  again <- sum(
    cells$code == cells$code[at] & cells$column == cells$column[at]
  ) > 1
  if (again || !all(grepl("^[0-9.,]+$", rest))) {
    return(cells)
  }
  cells <- rows_after(
    keep_rows(cells, seq_len(last - 1)), 0, is.null(cells$frame)
  )
  cells$left_out <- "a row of totals"
  cells
}

# The first or last row of a table, if it is named as a total or is the sum of
# the others. The cells that are not 0 are at `row` and `column`.
total_rows <- function(row, column, value, n_rows, names) {
  if (n_rows < 3) {
    return(integer())
  }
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
    n_rows > 3 && sum(own) > 2 &&
      max(sum(sums == value[own]), sum(seen == value[own])) >= sum(own) - 1
  }, c(1, n_rows))
}

# The rows and columns that hold totals.
find_totals <- function(row, column, value, dim, dimnames) {
  if (!isTRUE(max(value, 0, na.rm = TRUE) > 1)) {
    return(list(rows = integer(), columns = integer()))
  }
  list(
    rows = total_rows(row, column, value, dim[1], dimnames[[1]]),
    columns = total_rows(column, row, value, dim[2], dimnames[[2]])
  )
}
