# Guesses about a matrix's margins: its title, its header and its ids.

# The title and the header are the leading rows that are mostly not marks. The
# header is the first of them to span the table.
find_matrix_top <- function(cells, how) {
  if (!is.null(how$skip) && !is.null(how$header)) {
    return(list(skip = 0, header = how$header))
  }
  body <- lower_rows(cells)
  marks <- read_marks(body$words)
  value <- marks$value[body$code]
  text <- tapply(
    is.na(value) & !is_missing_word(body$words)[body$code],
    factor(body$column, seq_len(n_columns(cells))), mean
  )
  columns <- which(is.na(text) | text < 0.5)
  if (length(columns) > 1) columns <- setdiff(columns, min(cells$column))
  styles <- c("number", marks$style[!is.na(marks$style)])
  most <- if (is.null(how$skip)) most_title_rows else 1
  wordy <- vapply(head(seq_along(cells$filled), most), function(r) {
    is_wordy(row_words(cells, r), columns, styles)
  }, NA)
  lead <- cells$filled[leading(wordy)]
  width <- length(used_columns(cells))
  spans <- lead >= min(width, max(2, width / 2))
  at <- which(spans & lead >= min(width - 1, max(0, lead)))[1]
  if (!is.na(at) && is.null(how$header) &&
    is.na(heading_role(row_words(cells, at)[1]))) {
    check_number_header(row_words(cells, at), some_rows(cells, at + 1), columns)
  }
  skip <- if (is.na(at)) length(lead) else at - 1
  if (!is.null(how$skip) || skip == length(cells$filled)) skip <- 0
  list(skip = skip, header = how$header %||% !is.na(at))
}

is_wordy <- function(words, columns, styles) {
  inner <- words[intersect(columns, which(nzchar(words)))]
  if (length(inner) == 0) inner <- words[nzchar(words)]
  is_mark <- read_marks(inner)$style %in% styles
  length(inner) == 0 || mean(is_mark) < 0.5 ||
    (!all(is_mark) && counts_up(inner))
}

check_number_header <- function(words, below, columns) {
  values <- read_marks(below$words)$value[below$code[below$column %in% columns]]
  words <- words[intersect(columns, which(nzchar(words)))]
  if (all(is_numeral(words)) &&
    (length(words) < 2 || any(values > 1, na.rm = TRUE))) {
    doubt(
      "The first row could be counts or a `header`.",
      cures = cures(header = c(TRUE, FALSE))
    )
  }
}

is_matrix_id <- function(body, column, header) {
  if (is.null(body$frame)) body <- filled_rows(body)
  ids <- column_words(body, column)
  heading <- c(header[column], NA)[1]
  if (anyNA(ids) || anyDuplicated(ids)) {
    return(FALSE)
  }
  marks <- read_marks(head(ids, 100))
  all_marks <- !anyNA(marks$style)
  # A row or two of a data frame may well have a node called "bill".
  said <- heads_row_names(heading) || !is.na(heading_role(heading))
  if (all_marks) {
    return(said && is.null(body$frame) && heading != "X")
  }
  # Three or four numbers could be counts.
  few <- length(ids) < 5 &&
    any(!is.na(marks$style) | marks$value < 10, na.rm = TRUE)
  said || !few || (counts_up(ids) && (ids[1] != "0" || length(ids) > 3))
}
