# Signs that new groups were misread, wherever they came from.

# Names that seem to be lists of members. In a table, groups that all have one
# member are `lone`, and as suspect.
doubt_unsplit <- function(x, lone = FALSE) {
  alone <- length(x$members) == nrow(x) && all(group_sizes(x) == 1)
  fresh <- ncol(x) > max(fewest_for_habit, (1 - most_slips) * length(x$members))
  mark <- list_mark(x$nodes, alone, fresh)
  if (!is.null(mark)) {
    abort(
      c(if (alone) "singletons" else "split", "ambiguous"),
      if (alone) "Every group has one member. ", "A name such as ",
      cited(x$nodes[which.max(count_of(x$nodes, mark))]),
      " seems to hold several members. Give `split`, or `split = FALSE`.",
      cures = cures(split = list(mark, FALSE)[c(TRUE, !alone)]),
      evident = mark %in% c(";", "|") && !is.null(list_mark(x$nodes))
    )
  }
  if (alone && lone) {
    abort(
      c("singletons", "ambiguous"), "Every group has one member, so nothing ",
      "ties nodes together. If a cell holds several, give `split` or `sep`. ",
      "If a group takes several lines, give `group` and `node`. If all were ",
      "alone, give `split = FALSE`."
    )
  }
  if (nrow(x) >= fewest_for_habit) warn_joined(x$nodes)
}

# A few lists that were typed with another separator. Two words can well be one
# name.
warn_joined <- function(names) {
  joined <- names[has_bytes(names, "[;,|]| .* ")]
  parts <- strsplit(joined, "\\s*[;,| ]\\s*")
  unknown <- rep(seq_along(parts), lengths(parts))[!unlist(parts) %in% names]
  joined <- joined[!seq_along(joined) %in% unknown & lengths(parts) > 1]
  if (length(joined) > 0) {
    warn(
      "twin", cited(joined[1]), " was taken as one name, but its parts are ",
      "names too. If they are several members, separate them like the others."
    )
  }
}

without_accents <- function(names) {
  plain <- names
  accented <- grep("[\\xc3-\\xc5]", names, perl = TRUE, useBytes = TRUE)
  plain[accented] <- iconv(plain[accented], "UTF-8", "ASCII//TRANSLIT")
  plain[accented] <- gsub("[\"'`^~]", "", plain[accented])
  lost <- is.na(plain) | grepl("?", plain, fixed = TRUE)
  plain[lost] <- names[lost]
  plain
}

# Names are twins if they differ only in spaces or a final ".", "?" or "*" or,
# if `case`, in letter case or accents.
warn_twins <- function(names, case, what = "node names") {
  doubt_spellings(names)
  look <- gsub("^\\s+|(?<=\\S)[.?*]?\\s*$|\\s(?=\\s)", "", names, perl = TRUE)
  if (case) look <- tolower(without_accents(look))
  if (anyDuplicated(look[nzchar(look)])) {
    warn(
      c("twin", if (case && anyDuplicated(tolower(names))) "case"), "These ",
      what, " differ only in case, accents, outer spaces or a final full ",
      "stop, ? or *, and are kept apart: ",
      twins_under(names[nzchar(look)], look[nzchar(look)]),
      ". If they are the same, spell them alike."
    )
  }
}

# The names that share a `key`, side by side.
twins_under <- function(names, key) {
  twins <- which(key %in% key[duplicated(key)])
  listed(quoted(names[twins[order(key[twins], method = "radix")]]), 6)
}

spreadsheet_errors <- c(
  "#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"
)

# Ids that a spreadsheet or a keyboard has spelt in a second way.
doubt_spellings <- function(names) {
  having <- function(names, pattern) {
    as.character(names[grepl(pattern, names, perl = TRUE, useBytes = TRUE)])
  }
  # The short pattern is much the quicker.
  odd <- having(names, "[+\\xef]")
  odd <- having(odd, "^[0-9][.,][0-9]+[eE][+][0-9]+$|\\xef[\\xbc\\xbd]")
  plain <- utf8::utf8_normalize(odd, map_compat = TRUE)
  # An exponent is its own plain form, and so always counts.
  odd <- odd[plain %in% names]
  if (length(odd) > 0) {
    warn(
      "twin", quoted(odd[1]), " was taken as a name of its own, but ",
      "seems to be an id in exponent form or in full-width characters. Spell ",
      "it plainly."
    )
  }
}

# What observers write for an animal that they could not name.
unnamed_pattern <- paste0(
  "(?i)^(un-?(banded|ringed|marked|tagged|known|identified|id|k)|",
  "no[ _]?(ring|band|tag|id)|[?]+)$"
)

# For names that were read from cells. `na = character()` vouches for them.
doubt_names <- function(x, na) {
  unnamed <- x$nodes[has_bytes(x$nodes, unnamed_pattern)]
  suspects <- c(
    if (!identical(na, character())) c(spreadsheet_errors, unnamed),
    if (is.null(na)) c(blank_spellings, "n/a", "none", "-", ".")
  )
  # Among many numbers, words or ring codes, NA is R's blank and no name.
  others <- setdiff(x$nodes, "NA")
  if (is.null(na) && "NA" %in% x$nodes && length(others) > widest_trifle &&
    all(grepl("^[[:alnum:] ._-]+$", others)) &&
    mean(nchar(others) > 2 | is_numeral(others)) > 1 / 2) {
    suspects <- c(suspects, "NA")
  }
  doubt_spellings(x$groups)
  odd <- c(x$nodes[x$nodes %in% suspects], x$groups[x$groups %in% suspects])
  if (length(odd) > 0) {
    doubt(
      quoted(odd[1]), " could be a name, but is how a blank, an error or an ",
      "unknown animal is often shown. Give it in `na`, or `na = character()`.",
      cures = cures(na = list(c(na, unique(odd)), character()))
    )
  }
}

# In a table this narrow, more columns than rows says nothing.
widest_trifle <- 4

# Returns where a table's nodes are: "rows" or "columns". `corner` is the
# heading of its row names.
guess_orientation <- function(dim, dimnames, corner, wide_is_odd = TRUE) {
  role <- function(names) {
    names <- as.character(head(names, 1000))
    # Dates name groups. read.csv() puts an X before them.
    days <- sub("^X([0-9])", "\\1", names)
    yearless <- grepl(paste(c(month.abb, "/"), collapse = "|"), days)
    dated <- is_moment(days) | yearless & is_moment(paste(days, 2000))
    roles <- unique(replace(heading_role(word_stems(names)), dated, "group"))
    if (length(roles) == 1) roles else NA
  }
  across <- c(role(dimnames[[2]]), heading_role(names(dimnames)[2]))
  above <- heading_role(c(corner, names(dimnames)[1]))
  down <- c(role(dimnames[[1]]), above)
  if ("node" %in% across || "group" %in% down) {
    return("columns")
  }
  if ("group" %in% across || "node" %in% down) {
    return("rows")
  }
  wide <- dim[2] > max(dim[1], widest_trifle) &&
    !identical(dimnames[[2]], default_names(dim[2]))
  if (wide && wide_is_odd) {
    abort(
      c("orientation", "ambiguous"), "The table has ", number(dim[2]),
      " columns and ", counted(dim[1], "row"), ", and nothing says which are ",
      "the `nodes`.",
      cures = cures(nodes = c("rows", "columns"))
    )
  }
  "columns"
}

check_not_network <- function(dimnames) {
  names <- dimnames[[2]]
  if (length(names) > 2 && setequal(dimnames[[1]], names) &&
    !all(is_numeral(names) | is_total_word(names))) {
    refuse_pairs(paste(
      "The table has the same names on its rows and columns, so it seems to be",
      "a network. If its rows are groups, give `nodes = \"columns\"`."
    ), "type")
  }
}

refuse_pairs <- function(sign, cause) {
  abort(
    cause, sign, " Pairs do not say who was in a group together: go back to ",
    "the lists of members."
  )
}
