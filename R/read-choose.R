# Which layout do the cells have? Each layout lists its `objections`, and any
# `doubts` that a warning can settle. The one with no objection is taken. All
# look at a sample of rows, so they cost the same for any size of file.

choose_layout <- function(cells, how) {
  facts <- survey(without_columns(cells, how), how)
  cases <- list(
    matrix = case_for_matrix(facts), long = case_for_long(facts),
    basket = case_for_baskets(facts), columns = case_for_columns(facts)
  )
  chosen <- names(Filter(function(case) !any(case$objections), cases))
  if (length(chosen) != 1) {
    abort(
      "ambiguous", "Cannot tell how the data are laid out. Give `layout`, or ",
      "the columns `group` and `node`."
    )
  }
  for (doubt in cases[[chosen]]$doubts) warn_ambiguous(doubt)
  chosen
}

# Baskets seldom repeat a member or leave a gap. Past this share of rows, that
# is no slip.
most_slips <- 0.2

survey <- function(cells, how) {
  lower <- lower_rows(cells)
  top <- if (is.null(how$skip)) table_top(cells, lower) else used_rows(cells)[1]
  rows <- some_rows(cells, top)
  headings <- if (!isFALSE(how$header)) row_words(rows, 1)
  roles <- heading_role(headings)
  body <- if (length(rows$filled) > 1) some_rows(rows, 2) else rows
  facts <- list(
    rows = rows, body = body, headings = headings[nzchar(headings)],
    widest = min(max(cells$filled), sample_size[["columns"]]),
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
  facts$marked <- is_marked(cells, lower, facts)
  facts$tabular <- is_tabular(facts)
  facts$upright <- is_upright(facts)
  facts
}

# The first row of a table. The rows of a title are short beside the body's.
table_top <- function(cells, body) {
  filled <- utils::head(cells$filled, most_title_rows)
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
is_marked <- function(cells, lower, facts) {
  first <- min(cells$column)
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

# Whether each column could be a group: filled from the top, with no member
# twice.
is_upright <- function(facts) {
  body <- facts$body
  if (facts$widest < 2 || length(body$filled) < 2) {
    return(FALSE)
  }
  depth <- tabulate(body$column)[body$column]
  all(cell_rows(body) <= depth) &&
    !anyDuplicated(body$column * (length(body$words) + 1) + body$code)
}

names_groups <- function(headings) {
  length(headings) > 1 &&
    all(heading_role(word_stems(headings)) %in% "group")
}

case_for_matrix <- function(facts) {
  list(objections = c(facts$keyed, !facts$marked))
}

case_for_long <- function(facts) {
  if (facts$named) {
    return(list(objections = facts$marked && !facts$keyed))
  }
  list(
    objections = c(
      facts$marked, facts$slots, !facts$tabular, facts$widest != 2,
      facts$shared && !facts$headed
    ),
    doubts = if (!facts$keys && !facts$headed) {
      paste(
        "Each line was taken as a group and then a member, though no group",
        "has two. Give `group` and `node`, or `layout = \"basket\"` for pairs."
      )
    }
  )
}

# Baskets are supported by members that move between columns, or by lines that
# differ in length.
case_for_baskets <- function(facts) {
  moving <- facts$shared && facts$widest > 2
  sheet <- moving && length(describing_columns(facts$rows)) > 0
  table <- facts$tabular && !facts$slots && !sheet
  list(
    objections = c(
      facts$marked, facts$named, is_one_word(facts),
      table && (facts$headed || !moving),
      facts$upright && names_groups(facts$headings),
      recurs_across(facts) && facts$gapped >= most_slips
    ),
    doubts = c(
      if (table) {
        paste0(
          "Every line has ", facts$widest, " cells, and was taken as a group. ",
          "If that is right, use `layout = \"basket\"`."
        )
      },
      upright_doubts(facts)
    )
  )
}

is_one_word <- function(facts) {
  body <- facts$body
  facts$repeating > 1 / 2 && length(body$filled) > 3 &&
    max(tabulate(body$code)) > length(body$code) / 2
}

# Names recur, but never within a column.
recurs_across <- function(facts) {
  facts$upright && length(facts$body$words) < length(facts$body$code)
}

upright_doubts <- function(facts) {
  filled <- facts$body$filled
  tapering <- facts$upright && length(filled) > 5 && !is.unsorted(rev(filled))
  spaced <- facts$upright && all(facts$body$column %% 2 == 1)
  if (spaced || (tapering && recurs_across(facts))) {
    paste(
      "Each line was taken as a group, but each column could be one. Give",
      "`layout = \"basket\"`, or `layout = \"basket\", nodes = \"rows\"`."
    )
  }
}

case_for_columns <- function(facts) {
  list(
    objections = c(facts$marked, !facts$upright, !names_groups(facts$headings))
  )
}
