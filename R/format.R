# Text for the console.

clip <- function(x, width) {
  x <- gsub("[\r\n\t]", " ", x)
  long <- nchar(x, "width") > width
  x[long] <- paste0(strtrim(x[long], max(width - 3, 1)), "...")
  x
}

pad <- function(x, width) {
  paste0(x, strrep(" ", pmax(0, width - nchar(x, "width"))))
}

# As many of the items as fit in `width` characters; at least the first.
fitting <- function(items, width, more = "") {
  if (length(items) == 0) {
    return("")
  }
  ends <- cumsum(nchar(items, "width") + 2) - 2
  if (ends[length(ends)] <= width) more <- ""
  shown <- items[seq_len(max(1, sum(ends + nchar(more) <= width)))]
  clip(paste0(paste(shown, collapse = ", "), more), width)
}

screen_width <- function() max(40, getOption("width", 80))

say <- function(...) writeLines(strwrap(paste0(...), screen_width()))

decimals <- function(x, digits) {
  formatC(x, format = "f", digits = digits, big.mark = ",")
}

say_more <- function(n, noun, ...) {
  if (n > 0) say("... and ", counted(n, paste("more", noun)), ...)
}
