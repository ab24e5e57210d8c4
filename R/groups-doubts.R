# Signs that new groups were misread, wherever they came from.

# `named` says that the nodes came from cells or lists, not from headings.
# `settled` that the user has said where cells split.
with_doubts <- function(x, named = FALSE, settled = FALSE) {
  warn_twins(x$nodes, case = named)
  alone <- length(x$members) == nrow(x) && all(group_sizes(x) == 1)
  mark <- if (named && !settled) list_mark(x$nodes, alone)
  if (!is.null(mark)) {
    warn(
      c(if (alone) "singletons" else "split", "ambiguous"),
      if (alone) "Every group has one member. ", "A name such as ",
      cited(x$nodes[which.max(count_of(x$nodes, mark))]),
      " seems to hold several members, and may need `split`.",
      cures = cures(split = list(mark, FALSE))
    )
  } else if (alone) {
    warn(
      c("singletons", "ambiguous"), "Every group has one member, so nothing ",
      "ties nodes together. If a cell holds several, give `split` or `sep`. ",
      "If a group takes several lines, give `group` and `node`, or split() ",
      "the ids by group."
    )
  }
  x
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

warn_twins <- function(names, case) {
  if (case && anyDuplicated(tolower(names))) {
    warn(
      "case", "These node names differ only in case, and are kept apart: ",
      twins_under(names, tolower(names)), "."
    )
  }
  plain <- without_accents(names)
  if (case && anyDuplicated(plain)) {
    warn(
      "twin", "These node names differ only by accents, and are kept apart: ",
      twins_under(names, plain), "."
    )
  }
  bare <- gsub("^\\s+|[.]?\\s*$", "", names, perl = TRUE)
  if (anyDuplicated(bare)) {
    warn(
      "twin", "These node names differ only by outer spaces or a final full ",
      "stop, and are kept apart: ", twins_under(names, bare),
      ". If they are one node, ",
      "spell them alike; trimws() takes off the spaces."
    )
  }
}

# The names that share a `key`, side by side.
twins_under <- function(names, key) {
  twins <- which(key %in% key[duplicated(key)])
  listed(quoted(names[twins[order(key[twins], method = "radix")]]), 6)
}

# Sites or periods that are typed in two ways.
doubt_look_alikes <- function(names, what) {
  key <- tolower(gsub("^\\s+|[.]?\\s*$", "", without_accents(names)))
  key <- gsub("\\s+", " ", key)
  filled <- nzchar(key)
  if (anyDuplicated(key[filled])) {
    warn(
      "twin", "These values of ", what, " differ only in case, accents or ",
      "spaces, and are kept apart: ",
      twins_under(names[filled], key[filled]),
      ". If they are the same, spell them alike."
    )
  }
}

# Where a group is a date and a site together, a slip in either splits it.
doubt_key_parts <- function(words, codes) {
  for (code in codes) doubt_look_alikes(words[unique(code)], "`group`")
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

# For names that were read from cells.
doubt_names <- function(x, na) {
  suspects <- c(spreadsheet_errors, if (is.null(na)) blank_spellings)
  # Among many numbers, words or ring codes, NA is R's blank and no name.
  others <- setdiff(x$nodes, "NA")
  if (is.null(na) && "NA" %in% x$nodes && length(others) > widest_trifle &&
    all(grepl("^[[:alnum:] ._-]+$", others)) &&
    mean(nchar(others) > 2 | is_numeral(others)) > 1 / 2) {
    suspects <- c(suspects, "NA")
  }
  doubt_spellings(x$nodes)
  doubt_spellings(x$groups)
  odd <- c(x$nodes[x$nodes %in% suspects], x$groups[x$groups %in% suspects])
  if (length(odd) > 0) {
    warn_ambiguous(
      quoted(odd[1]), " was taken as a name, but is how programs show a blank ",
      "or an error.",
      cures = cures(na = list(c(na, unique(odd))))
    )
  }
  # Two stray quotes on different lines look like one long cell.
  broken <- x$nodes[grepl("\n", x$nodes, fixed = TRUE)]
  if (length(broken) > 0) {
    warn_ambiguous(
      "The node ", cited(broken[1]), " runs over a line break.",
      cures = cures(quote = FALSE)
    )
  }
}

# In a table this narrow, more columns than rows says nothing.
widest_trifle <- 4

# Which way a table lies. `corner` is the heading of its row names. Its headings
# turn it only if it `may_turn`; otherwise they get a warning.
guess_orientation <- function(dim, dimnames, corner = NULL, may_turn = FALSE) {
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
  if (may_turn && ("group" %in% across || "node" %in% above)) {
    return("rows")
  }
  doubt_orientation(dim, dimnames, "group" %in% across || "node" %in% down)
  "columns"
}

doubt_orientation <- function(dim, dimnames, gainsaid) {
  wide <- dim[2] > max(dim[1], widest_trifle) &&
    !identical(dimnames[[2]], default_names(dim[2]))
  if (wide || gainsaid) {
    warn(
      c("orientation", "ambiguous"), "The ", number(dim[2]), " columns were ",
      "taken as nodes and the ", counted(dim[1], "row"), " as groups, but ",
      if (gainsaid) "their names suggest otherwise" else "nothing says so",
      ".",
      cures = cures(nodes = c("rows", "columns"))
    )
  }
}
