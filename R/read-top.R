# The title and the header, for every layout.

# No title is longer than this.
most_title_rows <- 12

# The positions before the first FALSE.
leading <- function(x) which(cumsum(!x) == 0)

# The number of title rows to `skip`, and whether a `header` follows them: TRUE,
# FALSE, or NA if nothing says. A header has the headings that the call names,
# or else those of a group and a node.
find_top <- function(cells, how) {
  most <- if (is.null(how$skip)) most_title_rows else 1
  rows <- lapply(head(seq_along(cells$filled), most), row_words, cells = cells)
  named <- how[c("group", "node", "present", "info", "drop", "id", "time")]
  named <- as_heading(unlist(Filter(is.character, named)))
  wanted <- if (length(named) > 0) named else c("group", "node")
  read <- if (length(named) > 0) as_heading else heading_role
  found <- Position(function(words) all(wanted %in% read(words)), rows)
  top <- if (!is.na(found)) {
    list(skip = found - 1, header = TRUE)
  } else if (length(cells$filled) == 1) {
    list(skip = 0, header = rows[[1]][1] == "" || is_heading(rows[[1]][1]))
  } else if (is.null(how$skip) || is.null(how$header)) {
    guess_top(cells, rows, how)
  }
  header <- how$header %||% (length(named) > 0 || top$header)
  list(skip = if (is.null(how$skip)) top$skip else 0, header = header)
}

# The header is the widest of the leading `rows` that reads like one, and those
# above it are the title. With no header, a title is known by being too short
# for the table, or by its prose.
guess_top <- function(cells, rows, how) {
  used <- used_rows(cells)
  # Neither title nor header can be in the lower half.
  half <- min(length(used), ceiling(length(used) / 2) + 1, most_title_rows)
  lower <- sample_sheet(cells, used[half])
  marked <- (how$layout %||% c("", "matrix")[1 + is_marked(lower)]) == "matrix"
  once <- cells$words[tabulate(cells$code, length(cells$words)) == 1]
  new <- vapply(rows, function(words) all(words %in% c(once, "")), NA)
  rest <- head(cells$filled[-c(1, leading(new))], sample_size[["rows"]])
  tabular <- marked || identical(how$layout, "long") ||
    (is.null(how$layout) && min(rest[rest > 0], Inf) == max(rest, 2))
  signs <- logical(length(rows) + 1)
  for (r in seq_len(min(length(rows), max(used) - 1))) {
    below <- if (tabular) sample_sheet(cells, r + 1)
    signs[r] <- if (marked) {
      heads_marks(rows[[r]], below)
    } else if (tabular) {
      !any(rows[[r]][col(below)] == below, na.rm = TRUE) &&
        heads_names(rows[[r]], lower, TRUE)
    } else {
      new[r] && heads_names(rows[[r]], lower, share_moving(lower) <= 1 / 2)
    }
    if (isFALSE(signs[r])) break
  }
  lead <- leading(!signs %in% FALSE)
  width <- tabular * max(row_widths(lower))
  short <- cells$filled[lead] < max(1, min(width, max(2, width / 2)))
  headers <- which(signs[lead] & !short)
  skip <- if (length(headers) > 0) {
    headers[which.max(cells$filled[headers])] - 1
  } else if (tabular) {
    length(leading(short))
  } else if (is.null(how$skip)) {
    count_prose(cells, rows[lead])
  }
  list(skip = skip, header = signs[max(skip, 0) + 1])
}

# Whether the `words` of a row are headings above the marks of a sheet. Numbers
# above counts could be either.
heads_marks <- function(words, sheet) {
  is_text <- function(x) is.na(read_marks(x)$value) & !is_missing_word(x)
  text <- which(column_shares(sheet, is_text) >= 1 / 2)
  aside <- c(text, which.max(colSums(!is.na(sheet)) > 0))
  at <- setdiff(which(nzchar(words)), aside)
  inner <- words[if (length(at) > 0) at else nzchar(words)]
  marks <- read_marks(sheet[, -aside])
  is_mark <- read_marks(inner)$style %in% setdiff(c("number", marks$style), NA)
  counts <- length(inner) < 2 || any(marks$value > 1, na.rm = TRUE)
  if (any(is_mark) && mean(is_mark) >= if (counts_up(inner)) 1 else 1 / 2) {
    return(FALSE)
  }
  !counts || anyNA(as_amounts(inner)) || is_heading(words[1]) || NA
}

# The same above names. A heading is a known word, one of a series such as Bird1
# and Bird2, or a plain word above ids with digits. Above a column whose words
# do not `stay` in it, it could as well be a member. Lone prose is a title.
heads_names <- function(words, sheet, stay) {
  each <- function(values) values[seq_along(words)] %in% TRUE
  all_are <- function(test) each(column_shares(sheet, test) == 1)
  stay <- each(rep_len(stay, ncol(sheet)))
  plain <- grepl("^[^0-9]+$", words)
  said <- is_heading(words) | seq_along(words) %in% numbered_headings(words)
  sign <- said & (plain | !word_stems(words) %in% word_stems(sheet)) |
    all_are(is_numeral) & grepl("^[[:alpha:]]{2}", words) |
    all_are(function(x) grepl("[0-9]", x)) & plain & stay
  prose <- sum(nzchar(words)) == 1 && any(grepl(" ", words) & !said)
  (!prose && (all(sign[nzchar(words)]) || any(sign & stay))) || NA
}

# How many of those `rows` above baskets are a title: prose that ends in a blank
# row, comments, or lone cells with spaces where no name has any.
count_prose <- function(cells, rows) {
  texts <- vapply(rows, paste, "", collapse = "")
  texts <- texts[leading(grepl("^#|\\S \\S|^$", texts))]
  if (!all(nzchar(texts))) {
    return(max(which(!nzchar(texts))))
  }
  lone <- cells$filled[seq_along(texts)] == 1
  texts <- texts[leading(lone | startsWith(texts, "#"))]
  names <- if (!all(startsWith(texts, "#"))) setdiff(cells$words, texts)
  if (any(grepl(" ", names, fixed = TRUE))) {
    doubt_title(texts[1], cells$line[1], nchar(texts[1]) > max(nchar(names)))
  }
  length(texts)
}

doubt_title <- function(text, line, likely = TRUE) {
  doubt(
    cited(text), " could be a group, or a title or header to `skip`.",
    cures = cures(skip = c(likely, !likely) * line)
  )
}

# Below this share of words that stand only once, a row of such words is odd.
rare_words <- 0.02

# For a table in which no header was found. Among baskets a row of new words is
# suspect only if others come again, and look unlike these or are hardly ever
# rare. Some formats begin with the numbers of groups and nodes.
doubt_top <- function(table, how) {
  sheet <- sample_sheet(table$body)
  first <- setdiff(sheet[1, ], NA)
  rest <- stats::na.omit(c(sheet[-1, ]))
  if (how$layout != "basket") {
    if (table$unsure && (how$layout != "long" || !any(grepl("[0-9]", first)))) {
      doubt(
        "The first row could be data or a `header`.",
        cures = cures(header = c(TRUE, FALSE))
      )
    }
  } else if (is.null(how$skip %||% how$header) && nrow(sheet) > 3) {
    common <- rest[duplicated(rest)]
    look <- function(x) paste(grepl("^[A-Z]", x, perl = TRUE), grepl("\\d", x))
    odd <- !any(look(first) %in% look(common)) ||
      mean(!rest %in% common) < rare_words
    counts <- length(first) <= 3 && all(is_numeral(rest)) &&
      all(as_ids(c(length(table$body$filled) - 1, max(as.double(rest)))) %in%
        first)
    if (counts || all(odd, table$unsure, length(common) > 0, !how$settled)) {
      doubt_title(toString(first), table$body$line[1])
    }
  }
}
