guess_layout <- function(cells) {
  body <- lower_rows(cells)
  top <- table_top(cells, body)
  roles <- heading_role(row_words(cells, top))
  named <- all(c("group", "node") %in% roles)
  if (named && (length(roles) <= 3 ||
    anyDuplicated(column_codes(cells, match("group", roles))))) {
    return("long")
  }
  if (looks_like_matrix(cells, body)) {
    return("matrix")
  }
  if (named) {
    return("long")
  }
  rows <- some_rows(cells, top)
  if (has_basket_header(rows)) {
    "basket"
  } else {
    long_or_basket(rows, max(cells$filled))
  }
}

# The first row of a table. The rows of a title are short beside the body's.
table_top <- function(cells, body) {
  filled <- utils::head(cells$filled, 12)
  enough <- max(2, min(body$filled, ceiling(max(body$filled) / 2)))
  which(filled >= min(enough, max(filled)))[1]
}

looks_like_matrix <- function(cells, body) {
  first <- min(cells$column)
  if (!any(body$column > first)) {
    body <- some_rows(cells, min(2, length(cells$filled)))
  }
  marks <- read_marks(body$words)
  style <- marks$style[body$code]
  # The first column may hold ids.
  inner <- body$column > first | !anyNA(style[body$column == first])
  # Single letters are marks only if they are the commonest kind.
  styles <- c(
    "number", "logical", "answer", names(which.max(table(style[inner])))
  )
  is_mark <- style %in% styles
  if (!any(is_mark[inner]) || looks_like_baskets(cells)) {
    return(FALSE)
  }
  pure <- tapply(is_mark[inner], body$column[inner], all)
  zero <- is_mark & marks$value[body$code] == 0
  mean(is_mark[inner]) > 0.5 || mean(zero[inner]) > 0.3 ||
    (sum(pure) >= 2 && mean(is_mark[inner]) > 0.2)
}

# Baskets differ in length, leave no gaps and seldom repeat a member. Their
# members may still be called 0, 1 or x.
looks_like_baskets <- function(cells) {
  rows <- some_rows(cells)
  row <- cell_rows(rows)
  repeats <- unique(row[duplicated(row * (length(rows$words) + 1) + rows$code)])
  packed <- all(rows$column - min(rows$column) + 1 == sequence(rows$filled))
  below <- rows$filled[-seq_len(table_top(rows, lower_rows(rows)))]
  packed && length(unique(below)) > 1 &&
    length(repeats) < 0.2 * sum(rows$filled > 1)
}

# Whether the rows could be a table's: equally long, though not by NA padding,
# or nearly so and with a first column that repeats.
is_tabular <- function(rows, widest, shared, repeats, headed) {
  if (all(rows$filled[-1] == widest)) {
    last <- rows$words[rows$code[rows$column == widest]]
    return(widest > 1 && !(shared && widest > 2 && "NA" %in% last))
  }
  !shared && repeats && mean(rows$filled > 1) > 0.6 &&
    (headed || length(rows$filled) >= 5)
}

# A column of a long table keeps to its own words; the columns of baskets share
# theirs.
long_or_basket <- function(rows, widest) {
  shared <- any(rows$column != rows$column[match(rows$code, rows$code)])
  repeats <- anyDuplicated(column_codes(rows, min(rows$column))) > 0
  headed <- isTRUE(long_header_evidence(rows))
  if (!is_tabular(rows, widest, shared, repeats, headed)) {
    return("basket")
  }
  if (widest == 2 && (headed || !shared)) {
    if (!repeats && !headed) {
      warn_ambiguous(
        "Each line was taken as a group and then a member, though no group ",
        "has two. Give `group` and `node`, or `layout = \"basket\"` for pairs."
      )
    }
    return("long")
  }
  advice <- paste0(
    "If each line is a membership, give the columns `group` and `node`. ",
    "If each is a group, use `layout = \"basket\"`, or `layout = \"matrix\"` ",
    "for counts."
  )
  if (widest == 2 || headed || !shared) {
    abort("ambiguous", "The file can be read in two ways. ", advice)
  }
  warn_ambiguous(
    "Every line has ", widest, " cells, and was taken as a group. ", advice
  )
  "basket"
}
