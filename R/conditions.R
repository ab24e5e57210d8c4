# Messages are pasted, never interpolated, so names print as they were typed.
# `cures` are arguments that may mend a reading, for with_readings() to try. It
# takes the first without asking if that is `evident`.
new_condition <- function(kind, cause, ..., cures = NULL, evident = FALSE) {
  family <- paste0("hubmodel_", kind)
  structure(
    list(message = paste0(...), call = NULL, cures = cures, evident = evident),
    class = c(paste0(family, "_", cause), family, kind, "condition")
  )
}

abort <- function(cause, ...) stop(new_condition("error", cause, ...))

warn <- function(cause, ...) warning(new_condition("warning", cause, ...))

inform <- function(cause, ...) {
  message(new_condition("message", cause, ..., "\n"))
}

quoted <- function(x) paste0("\"", printable(as.character(x)), "\"")

number <- function(x) decimals(x, 0)

counted <- function(n, noun) {
  paste(number(n), if (n == 1) noun else paste0(sub("ty$", "tie", noun), "s"))
}

# "a, b, c and 4 more"
listed <- function(x, most = 5) {
  shown <- paste(head(x, most), collapse = ", ")
  if (length(x) <= most) {
    return(shown)
  }
  paste(shown, "and", number(length(x) - most), "more")
}

# Positions, each with its name where there is one: 3 ("wren").
placed <- function(position, names) {
  if (is.null(names)) {
    return(as.character(position))
  }
  paste0(position, " (", quoted(names[position]), ")")
}

`%||%` <- function(x, y) if (is.null(x)) y else x
