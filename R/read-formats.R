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
  top <- top_lines(text)
  first <- grep("^\\s*([%#]|$)", top, value = TRUE, invert = TRUE)[1]
  if (has_bytes(top[1], "^% *(bip|a?sym)( |$)")) {
    konect_cells(text)
  } else if (has_bytes(first, "(?i)^\\s*@relation\\b")) {
    arff_cells(trimws(text_lines(text)))
  } else if (has_bytes(first, paste(spmf_signs, collapse = "|"))) {
    spmf_cells(text)
  }
}

bad_line <- function(line, format, ...) {
  abort("value", "Line ", line[1], " of this ", format, " file ", ...)
}

# The words between spaces, on the lines that are neither blank nor `ignored`.
spaced_cells <- function(text, ignored, source, ...) {
  text <- replace_bytes(text, paste0("(?m)", ignored, ".*"), "")
  cells <- filled_rows(delimited_cells(text, list(sep = " ", quote = FALSE)))
  known <- list(header = FALSE, skip = 0, ...)
  replace(cells, c("source", "known"), list(source, known))
}

# Each line is an edge between two sides, perhaps with a weight and a time.
konect_cells <- function(text) {
  if (!has_bytes(text, "\\A% *bip")) {
    refuse_pairs("This KONECT network is not bipartite.", "format")
  }
  cells <- spaced_cells(text, "^%", "KONECT", layout = "long")
  keep_cells(cells, cells$column <= 2)
}

# Each line has items, then perhaps the total utility and each item's.
spmf_cells <- function(text) {
  cells <- spaced_cells(
    text, "(^ *[@#%]|:)", "SPMF",
    layout = "basket", id = FALSE, drop = character(), na = character()
  )
  odd <- cell_rows(cells)[!is_numeral(cells$words)[cells$code]]
  if (length(odd) > 0) {
    bad_line(cells$line[odd], "SPMF", "has no items. Sequences are not read.")
  }
  named <- captures(trimws(text_lines(text)), "@ITEM=([0-9]+)=(.*)")
  name <- same_spelling(trimws(named[match(cells$words, named[, 1]), 2]))
  reword(cells, ifelse(is.na(name), cells$words, name))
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

arff_cells <- function(lines) {
  data <- c(grep("^@data\\b", lines, ignore.case = TRUE), length(lines))[1]
  pattern <- paste0("(?i)@attribute\\s+(", arff_word, "|[^\\s{]+)\\s*(.*)")
  declared <- stats::na.omit(captures(lines[seq_len(data)], pattern))
  levels <- arff_fields(sub("^[{](.*)[}].*|.*", "\\1", declared[, 2]))
  first <- arff_unquote(vapply(levels, function(x) c(x, "0")[1], ""))
  n <- length(levels)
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
  stated <- lengths(levels) > 1 & !read_marks(first)$value %in% 0
  check_memory(
    bytes_for[["word"]] * as.double(sum(sparse)) * sum(stated),
    "Put the value for absent first in each attribute."
  )
  all <- expand.grid(column = which(stated), row = which(sparse))
  place <- function(row, column) row * as.double(n) + column
  more <- all[!place(all$row, all$column) %in% place(row, column), ]
  row <- c(row, more$row)
  column <- c(column, more$column)
  words <- c(words, first[more$column])
  kept <- which(!(words == "?" & lengths(levels)[column] == 1))
  kept <- kept[order(row[kept], column[kept])]
  cells <- headed_cells(
    arff_unquote(declared[, 1]), row[kept], column[kept],
    arff_unquote(words[kept]), seq_along(kept), c(data, line), "line"
  )
  cells$known <- c(cells$known, layout = "matrix", nodes = "columns")
  c(cells, source = "ARFF", blank_is_absent = TRUE)
}
