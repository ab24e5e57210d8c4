# ARFF, SPMF and KONECT files as cells.

# How the first line of an SPMF file differs from one of plain baskets. A lone
# item has its utility twice, unlike a time of day.
spmf_signs <- c(
  names = "^@(CONVERTED_FROM|ITEM=)",
  utilities = "^[0-9]+( [0-9]+)+:-?[0-9.]+:-?[0-9.]+( -?[0-9.]+)+ *$",
  one_utility = "^[0-9]+:(?<same>[1-9][0-9.]*):\\k<same> *$",
  sequences = "^[0-9 ]+ -1 .*-2 *$"
)

# NULL for any other text.
format_cells <- function(text) {
  if (has_bytes(text, "\\A% *(bip|a?sym)[ \n]")) {
    return(konect_cells(text))
  }
  top <- replace_bytes(top_of(text), "(?m)^\\s*([%#].*)?\n", "")
  first <- replace_bytes(top, "(?s)\n.*", "")
  has <- function(sign) grepl(sign, first, TRUE, perl = TRUE, useBytes = TRUE)
  arff <- has("^\\s*@relation\\b")
  if (arff || has(paste(spmf_signs, collapse = "|"))) {
    lines <- trimws(text_lines(text))
    if (arff) arff_cells(lines) else spmf_cells(lines)
  }
}

bad_line <- function(line, format, ...) {
  abort("value", "Line ", line[1], " of this ", format, " file ", ...)
}

# Each line is an edge between two sides, perhaps with a weight and a time.
konect_cells <- function(text) {
  if (!has_bytes(text, "\\A% *bip")) {
    abort(
      "format", "This KONECT network has one kind of node. Pairs do not say ",
      "who was in a group together: it must be bipartite (\"% bip\")."
    )
  }
  text <- replace_bytes(text, "(?m)^%.*", "")
  cells <- delimited_cells(text, list(sep = " ", quote = FALSE))
  cells <- filled_rows(keep_cells(cells, cells$column %in% 1:2))
  cells[c("source", "two_sided")] <- list("KONECT", TRUE)
  cells$known <- list(layout = "long", header = FALSE, skip = 0)
  cells
}

choose_side <- function(how) {
  if (is.null(how$group %||% how$node)) {
    doubt(
      "KONECT does not say which side is the `group`.",
      cures = cures(group = 2:1, node = 1:2)
    )
  }
  how$group <- how$group %||% (3 - how$node[1])
  how$node <- how$node %||% (3 - how$group)
  how
}

spmf_cells <- function(lines) {
  line <- grep("^([@#%]|$)", lines, invert = TRUE)
  if (length(line) == 0) refuse_header_alone()
  # Items, then perhaps the total utility and each item's.
  items <- strsplit(sub("\\s*:.*", "", lines[line]), "\\s+")
  tokens <- unlist(items)
  odd <- rep.int(line, lengths(items))[!is_numeral(tokens)]
  if (length(odd) > 0) {
    bad_line(odd, "SPMF", "is not a list of items. Sequences are not read.")
  }
  named <- grep("^@ITEM=[0-9]+=", lines, value = TRUE)
  at <- match(tokens, sub("^@ITEM=([0-9]+)=.*", "\\1", named))
  tokens[!is.na(at)] <- sub("^@ITEM=[0-9]+=", "", named)[at[!is.na(at)]]
  cells <- new_cells(tokens, seq_along(tokens), lengths(items), line, "line")
  cells$source <- "SPMF"
  cells$known <- list(
    layout = "basket", header = FALSE, skip = 0, id = FALSE, drop = character(),
    na = character()
  )
  cells
}

arff_word <- "'(?:[^'\\\\]|\\\\.)*'|\"(?:[^\"\\\\]|\\\\.)*\""

arff_unquote <- function(words) {
  words <- trimws(words)
  quoted <- grepl("^['\"]", words)
  words[quoted] <- gsub("\\\\(.)", "\\1", sub("^.(.*).$", "\\1", words[quoted]))
  words
}

# gsub() outside of quoted words.
gsub_outside <- function(pattern, by, x) {
  pattern <- paste0("(?:", arff_word, ")(*SKIP)(*FAIL)|", pattern)
  gsub(pattern, by, x, perl = TRUE)
}

arff_fields <- function(lines) {
  strsplit(gsub_outside("[,\t]\\s*", "\n", lines), "\n", fixed = TRUE)
}

arff_attributes <- function(lines) {
  pattern <- paste0("(?i)^@attribute\\s+(", arff_word, "|[^\\s{]+)\\s*(.*)$")
  lines <- grep(pattern, lines, perl = TRUE, value = TRUE)
  type <- sub(pattern, "\\2", lines, perl = TRUE)
  levels <- arff_fields(sub("^[{](.*)[}].*|.*", "\\1", type))
  list(
    names = arff_unquote(sub(pattern, "\\1", lines, perl = TRUE)),
    levels = lengths(levels),
    first = vapply(levels, function(x) arff_unquote(c(x, "0")[1]), "")
  )
}

arff_cells <- function(lines) {
  data <- c(grep("^@data\\b", lines, ignore.case = TRUE), length(lines))[1]
  attributes <- arff_attributes(lines[seq_len(data)])
  n <- length(attributes$names)
  line <- setdiff(grep("^(%|$)", lines, invert = TRUE), seq_len(data))
  if (length(line) == 0) refuse_header_alone()
  # A row may end in its weight, and in a comment.
  lines <- gsub_outside("\\s*(%.*|,\\s*[{][0-9.]+[}])", "", lines[line])
  sparse <- startsWith(lines, "{")
  fields <- arff_fields(sub("^[{]\\s*(.*?)\\s*[}]$", "\\1", lines, perl = TRUE))
  row <- rep.int(seq_along(line), lengths(fields))
  words <- trimws(unlist(fields))
  column <- sequence(lengths(fields))
  indexed <- sparse[row]
  column[indexed] <- strtoi(sub("\\s.*", "", words[indexed]), 10) + 1L
  words[indexed] <- sub("^\\S+\\s*", "", words[indexed])
  wrong <- !sparse & lengths(fields) != n
  wrong[row[!column %in% seq_len(n)]] <- TRUE
  if (any(wrong)) bad_line(line[wrong], "ARFF", "does not fit its attributes.")
  # A sparse row leaves out an attribute's first value, which may be a presence.
  stated <- attributes$levels > 1 & !read_marks(attributes$first)$value %in% 0
  check_memory(
    bytes_for[["word"]] * as.double(sum(sparse)) * sum(stated),
    "Put the value for absent first in each attribute."
  )
  all <- expand.grid(column = which(stated), row = which(sparse))
  place <- function(row, column) row * as.double(n) + column
  more <- all[!place(all$row, all$column) %in% place(row, column), ]
  row <- c(row, more$row)
  column <- c(column, more$column)
  words <- c(words, attributes$first[more$column])
  kept <- which(!(words == "?" & attributes$levels[column] == 1))
  kept <- kept[order(row[kept], column[kept])]
  cells <- headed_cells(
    attributes$names, row[kept], column[kept], arff_unquote(words[kept]),
    seq_along(kept), c(data, line), "line"
  )
  cells$source <- "ARFF"
  cells$known <- c(cells$known, layout = "matrix", nodes = "columns")
  cells$blank_is_absent <- TRUE
  cells
}
