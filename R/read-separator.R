# In order of preference: a file with tabs or semicolons may well have commas in
# its cells, and seldom the other way round.
separators <- c(tab = "\t", semicolon = ";", bar = "|", comma = ",")

separator_name <- function(sep) {
  known <- c(separators, space = " ", space = "")
  if (sep %in% known) names(known)[known == sep] else quoted(sep)
}

count_of <- function(lines, sep) {
  nchar(lines, "bytes") -
    nchar(gsub(sep, "", lines, fixed = TRUE, useBytes = TRUE), "bytes")
}

# The whole lines at the top of the text.
top_of <- function(text) {
  top <- charToRaw(substr(text, 1, sample_size[["cells"]]))
  ends <- grepRaw("\n", top, fixed = TRUE, all = TRUE)
  ends <- head(ends, sample_size[["lines"]])
  rawToChar(if (length(ends) > 0) head(top, max(ends)) else top)
}

guess_separator <- function(text, split) {
  cell <- paste0("(?<![^\n\t;|, ])", quoted_cell)
  top <- replace_bytes(top_of(text), cell, "q")
  lines <- grep("[^\t;|, ]", text_lines(top), useBytes = TRUE, value = TRUE)
  # Up to three lines may be a title.
  body <- tail(lines, max(2, length(lines) - 3))
  padding <- "^[\t ]+(?=.*[;|,])|(?<=[;|,])\t+|\t+(?=[;|,])"
  body <- replace_bytes(body, padding, "")
  counts <- lapply(separators, count_of, lines = body)
  seen <- vapply(counts, function(n) sum(n > 0), 0)
  if (all(seen == 0)) {
    return(rare_separator(lines, body, text))
  }
  # A tab at the end of a line is a stray one, unless there is nothing else.
  inner_tab <- any(grepl("\t[^\t ]", body, useBytes = TRUE))
  if (!inner_tab && any(seen[-1] > 0)) seen[1] <- 0
  even <- seen > 0 & vapply(counts, function(n) all(n == n[1]), TRUE)
  best <- c(which(even), which(seen >= max(seen) / 2))[1]
  rivals <- setdiff(which(seen > 0 & !separators %in% trimws(split)), best)
  if (length(rivals) > 0 &&
    (!even[best] || any(rivals < best & seen[rivals] > 1))) {
    doubt_separator(separators[[best]], separators[[rivals[1]]])
  }
  separators[[best]]
}

# For a body whose sample has no separator but perhaps spaces.
rare_separator <- function(lines, body, text) {
  spaced <- grepl("[^ ] +[^ ]", body, useBytes = TRUE)
  if (any(spaced) && all(grepl("^[q0-9. ]*$", body[-1], useBytes = TRUE))) {
    return(" ")
  }
  anywhere <- Find(function(sep) {
    grepl(sep, text, fixed = TRUE, useBytes = TRUE)
  }, separators)
  if (!is.null(anywhere) && any(spaced)) doubt_separator(anywhere, " ")
  spaced <- grepl("[^ ] +[^ ]", lines, useBytes = TRUE)
  anywhere %||% if (any(spaced)) " " else ","
}

doubt_separator <- function(taken, other) {
  doubt(
    "The `sep` could be the ", separator_name(taken), " or the ",
    separator_name(other), ".",
    cures = cures(sep = c(taken, other))
  )
}
