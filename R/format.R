# Text for the console.

# Control characters could move the cursor, or recolour the console.
printable <- function(x) {
  raw <- which(
    grepl("[\001-\037\177]|\\xc2[\\x80-\\x9f]", x, perl = TRUE, useBytes = TRUE)
  )
  x[raw] <- encodeString(x[raw])
  x
}

clip <- function(x, width) {
  x <- printable(gsub("[\r\n\t]", " ", x))
  long <- nchar(x, "width") > width
  x[long] <- paste0(strtrim(x[long], max(width - 3, 1)), "...")
  x
}

# Names that would be cut to the same text keep their ends, or get a number.
clip_apart <- function(x, width) {
  short <- clip(x, width)
  alike <- function() short != x & short %in% short[duplicated(short)]
  same <- alike()
  tail <- substring(x[same], nchar(x[same]) - max(1, width %/% 2) + 1)
  short[same] <- paste0(
    strtrim(short[same], pmax(1, width - 3 - nchar(tail, "width"))), "...", tail
  )
  same <- alike()
  short[same] <- paste0(
    clip(x[same], max(4, width - 4)), " (", which(same), ")"
  )
  short
}

pad <- function(x, width) {
  paste0(x, strrep(" ", pmax(0, width - nchar(x, "width"))))
}

# As many of the items as fit in `width` characters, at least the first, and how
# many of `all` are left out.
fitting <- function(items, width, all = length(items)) {
  if (length(items) == 0) {
    return("")
  }
  left <- all - seq_along(items)
  more <- ifelse(left > 0, paste0(", +", left, " more"), "")
  ends <- cumsum(nchar(items, "width") + 2) - 2 + nchar(more)
  n <- max(1, which(ends <= width))
  paste0(clip(toString(items[seq_len(n)]), width - nchar(more[n])), more[n])
}

screen_width <- function() max(40, getOption("width", 80))

say <- function(...) writeLines(strwrap(paste0(...), screen_width()))

decimals <- function(x, digits) {
  formatC(x, format = "f", digits = digits, big.mark = ",", decimal.mark = ".")
}

span <- function(low, high, digits = 2) {
  paste(decimals(low, digits), "to", decimals(high, digits))
}

say_more <- function(n, noun, ...) {
  if (n > 0) say("... and ", counted(n, paste("more", noun)), ...)
}

# The rows of a table that leave a 24-line screen room for its heading.
screen_rows <- 15

name_width <- function() min(24, screen_width() %/% 3)

# Columns of text, left-aligned under their names. The first holds node names,
# which are cut short but kept `apart`.
say_table <- function(..., apart = TRUE) {
  columns <- list(...)
  if (apart) columns[[1]] <- clip_apart(columns[[1]], name_width())
  cells <- Map(function(heading, column) {
    column <- c(heading, column)
    pad(column, max(nchar(column, "width")))
  }, names(columns), columns)
  lines <- do.call(paste, c(unname(cells), sep = "  "))
  writeLines(clip(trimws(lines, "right"), screen_width()))
}
