# Which layout do the cells have? The one to which nothing objects is taken. The
# facts come from a sample of rows, so they cost the same for any size of file.

choose_layout <- function(cells, how) {
  facts <- table_facts(without_columns(cells, how), how)
  chosen <- names(Filter(Negate(any), objections(facts)))
  if (length(chosen) != 1) {
    abort(
      "ambiguous", "Cannot tell how the data are laid out. Give `layout`, or ",
      "the columns `group` and `node`."
    )
  }
  if (chosen == "basket") doubt_baskets(facts)
  if (chosen == "long" && !any(facts$named, facts$keys, facts$headed)) {
    doubt(
      "The `layout` could be a `group` and then a `node` on each line, but no ",
      "group would have two.",
      cures = list(list(group = 1, node = 2), list(layout = "basket"))
    )
  }
  chosen
}

objections <- function(facts) {
  herds <- facts$upright && names_groups(facts$headings)
  body <- facts$body
  one_word <- facts$repeating > 1 / 2 && length(body$filled) > 3 &&
    max(tabulate(body$code)) > length(body$code) / 2
  no_pairs <- c(
    facts$slots, !facts$tabular, facts$widest != 2, facts$shared & !facts$headed
  )
  list(
    matrix = c(facts$keyed, !facts$marked),
    long = c(facts$marked & !facts$keyed, !facts$named & no_pairs),
    # Baskets have members that move between columns, or lines of many lengths.
    basket = c(
      facts$marked, facts$named, one_word, herds,
      facts$table & (facts$headed | !facts$moving),
      facts$across & facts$gapped >= most_slips
    ),
    columns = c(facts$marked, !herds)
  )
}

doubt_baskets <- function(facts) {
  filled <- facts$body$filled
  tapering <- facts$across && length(filled) > 5 && !is.unsorted(rev(filled))
  upright <- tapering || (facts$upright && all(facts$body$column %% 2 == 1))
  if (upright || facts$table) {
    doubt(
      "The `layout` could be one group a line, but ",
      if (upright) "each column could be one." else "all are equally long.",
      cures = cures(layout = "basket", nodes = c("rows"[upright], "columns"))
    )
  }
}

# Baskets seldom repeat a member or leave a gap. Past this share of rows, that
# is no slip.
most_slips <- 0.2

table_facts <- function(cells, how) {
  lower <- lower_rows(cells)
  top <- if (is.null(how$skip)) table_top(cells, lower) else used_rows(cells)[1]
  rows <- some_rows(cells, top)
  headings <- if (!isFALSE(how$header)) row_words(rows, 1)
  roles <- heading_role(headings)
  body <- if (length(rows$filled) > 1) some_rows(rows, 2) else rows
  facts <- list(
    rows = rows, body = body, headings = headings[nzchar(headings)],
    widest = min(max(0L, cells$filled), sample_size[["columns"]]),
    ragged = length(unique(body$filled)) > 1,
    shared = length(moving_codes(rows)) > 0,
    keys = anyDuplicated(column_codes(rows, min(rows$column))) > 0,
    repeating = share_repeating(rows), gapped = share_gapped(body),
    headed = how$header %||% isTRUE(long_header_evidence(rows)),
    slots = length(numbered_headings(headings)) > 1 && unique_rows(rows, 1),
    named = all(c("group", "node") %in% roles) &&
      !any(holds_members(body, which(roles == "node")[1]))
  )
  facts$keyed <- facts$named && (length(roles) <= 3 ||
    anyDuplicated(column_codes(cells, match("group", roles))) > 0)
  facts$marked <- is_marked(lower, facts)
  facts$tabular <- is_tabular(facts)
  facts$moving <- facts$shared && facts$widest > 2
  facts$table <- facts$tabular && !facts$slots &&
    !(facts$moving && length(describing_columns(rows)) > 0)
  facts$upright <- facts$widest > 1 && is_upright(body)
  # Names recur, but never within a column.
  facts$across <- facts$upright && length(body$words) < length(body$code)
  facts
}

# The first row of a table. The rows of a title are short beside the body's.
table_top <- function(cells, body) {
  filled <- head(cells$filled, most_title_rows)
  enough <- max(2, min(body$filled, ceiling(max(body$filled) / 2)))
  which(filled >= min(enough, max(filled)))[1]
}

share_repeating <- function(rows) {
  row <- cell_rows(rows)
  again <- duplicated(row * (length(rows$words) + 1) + rows$code)
  length(unique(row[again])) / max(1, sum(rows$filled > 1))
}

share_gapped <- function(rows) {
  place <- match(rows$column, used_columns(rows))
  mean(place[cumsum(rows$filled)] > rows$filled)
}

# Few items are bought, or animals counted, more often than this at once.
largest_usual_count <- 20

# Whether the cells are marks or counts, and not members called 0, 1 or x.
is_marked <- function(lower, facts) {
  first <- min(facts$rows$column, lower$column)
  if (!any(lower$column > first)) lower <- facts$body
  marks <- read_marks(lower$words)
  style <- marks$style[lower$code]
  value <- marks$value[lower$code]
  # The first column may hold ids.
  inner <- lower$column > first | !anyNA(style[lower$column == first])
  inner <- inner & !is_missing_word(lower$words)[lower$code]
  # Single letters are marks only if they are the commonest kind.
  is_mark <- inner & style %in% c(
    "number", "logical", "answer", names(which.max(table(style[inner])))
  )
  share <- function(cells) sum(cells, na.rm = TRUE) / max(1, sum(inner))
  pure <- tapply(is_mark[inner], lower$column[inner], all)
  slips <- max(facts$gapped, facts$repeating) >= most_slips
  like_baskets <- facts$ragged && facts$gapped == 0 && !slips
  signs <- c(
    mostly_marks = share(is_mark) > 1 / 2,
    many_zeros = share(is_mark & value == 0) > 0.3,
    among_other_columns = sum(pure) >= 2 && share(is_mark) > most_slips,
    counts = (facts$gapped >= most_slips || facts$repeating > 1 / 2) &&
      share(inner & value <= largest_usual_count) > 1 / 2 &&
      !all(heading_role(word_stems(facts$headings[-1])) %in% c("node", "group"))
  )
  any(signs) && !like_baskets
}

# Whether the rows could be a table's: equally long, or nearly so and with a
# first column that repeats.
is_tabular <- function(facts) {
  filled <- facts$rows$filled
  if (all(filled[-1] == facts$widest)) {
    return(facts$widest > 1)
  }
  !facts$shared && facts$keys && mean(filled > 1) > 0.6 &&
    (facts$headed || length(filled) >= 5)
}

# Whether each column could be a group: filled from the top, and no name twice.
is_upright <- function(body) {
  depth <- tabulate(body$column)[body$column]
  length(body$filled) > 1 && all(cell_rows(body) <= depth) &&
    !anyDuplicated(body$column * (length(body$words) + 1) + body$code)
}

names_groups <- function(headings) {
  length(headings) > 1 && all(heading_role(word_stems(headings)) %in% "group")
}
