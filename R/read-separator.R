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
top_lines <- function(text) {
  top <- charToRaw(substr(text, 1, sample_size[["bytes"]]))
  lines <- readLines(
    withr::local_connection(rawConnection(top)), sample_size[["rows"]] + 1,
    warn = FALSE, encoding = "UTF-8"
  )
  cut <- nchar(text, "bytes") > length(top) && length(lines) > 1
  head(lines, min(sample_size[["rows"]], length(lines) - cut))
}

# The one that parts all lines alike, or else most of them.
guess_separator <- function(text, split) {
  top <- paste(top_lines(text), collapse = "\n")
  top <- replace_bytes(top, paste0("(?<![^\n\t;|, ])", quoted_cell), "q")
  lines <- grep("[^\t;|, ]", text_lines(top), useBytes = TRUE, value = TRUE)
  # Up to three lines may be a title, and tabs may only pad the cells.
  body <- tail(lines, max(2, length(lines) - 3))
  body <- replace_bytes(body, "^\\s+(?=.*[;|,])|[;|,]\\K\t+|\t+(?=[;|,])", "")
  counts <- lapply(separators, count_of, lines = body)
  seen <- vapply(counts, function(n) sum(n > 0), 0)
  if (!any(has_bytes(body, "\t\\S")) && any(seen[-1] > 0)) seen[1] <- 0
  if (any(seen > 0)) {
    even <- seen > 0 & !vapply(counts, is_varied, NA)
    best <- c(which(even), which(seen >= max(seen) / 2))[1]
    rivals <- setdiff(which(seen > 0 & !separators %in% trimws(split)), best)
    open <- !even[best] || any(rivals < best & seen[rivals] > 1)
    found <- separators[c(best, head(rivals, open))]
  } else {
    spaced <- any(has_bytes(body, "[^ ] +[^ ]"))
    numbers <- spaced && all(has_bytes(body[-1], "^[q0-9. ]*$"))
    rare <- if (!numbers) Find(\(sep) count_of(text, sep) > 0, separators)
    spaced <- spaced || (is.null(rare) && any(has_bytes(lines, "[^ ] +[^ ]")))
    found <- c(rare, " "[spaced], ","[is.null(rare) && !spaced])
  }
  if (length(found) > 1) {
    doubt(
      "The `sep` could be the ", separator_name(found[1]), " or the ",
      separator_name(found[2]), ".",
      cures = cures(sep = unname(found))
    )
  }
  found[[1]]
}
