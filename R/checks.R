# Checks of single arguments. Each returns the value in the type the code uses.

bad_argument <- function(name, ...) {
  abort("argument", "`", name, "` must be ", ..., ".")
}

check_flag <- function(x, name = deparse(substitute(x))) {
  if (!isTRUE(x) && !isFALSE(x)) bad_argument(name, "TRUE or FALSE")
  isTRUE(x)
}

is_number <- function(x) is.numeric(x) && length(x) == 1 && is.finite(x)

check_number <- function(x, low, high = Inf, name = deparse(substitute(x))) {
  if (!is_number(x) || x < low || x > high) {
    range <- if (is.finite(high)) paste("and at most", high)
    bad_argument(name, paste(c("a number, at least", low, range),
      collapse = " "
    ))
  }
  as.double(x)
}

check_count <- function(x, low = 1, name = deparse(substitute(x))) {
  if (!is_number(x) || x < low || x != round(x)) {
    bad_argument(name, "a whole number, at least ", low)
  }
  if (x > .Machine$integer.max) {
    abort("limit", "`", name, "` is ", number(x), ", which is past the limit.")
  }
  as.integer(x)
}

check_string <- function(x, name = deparse(substitute(x))) {
  if (!is.character(x) || length(x) != 1 || is.na(x)) {
    bad_argument(name, "one string")
  }
  x
}

# Like match.arg(), with a classed error.
check_choice <- function(x, choices = NULL, name = deparse(substitute(x))) {
  force(name)
  choices <- choices %||% eval(formals(sys.function(sys.parent()))[[name]])
  if (identical(x, choices)) {
    return(choices[1])
  }
  found <- if (is.character(x) && length(x) == 1) pmatch(x, choices) else NA
  if (is.na(found)) bad_argument(name, "one of ", listed(quoted(choices), 9))
  choices[found]
}

check_class <- function(x, class, maker, name = deparse(substitute(x))) {
  if (!inherits(x, class)) bad_argument(name, "the result of ", maker)
  x
}

check_no_dots <- function(...) {
  if (...length() == 0) {
    return(invisible())
  }
  names <- ...names() %||% character(...length())
  names <- ifelse(nzchar(names), paste0("`", names, "`"), "one with no name")
  abort("argument", "Unknown or unused arguments: ", listed(names), ".")
}

# Refuses those of the `arguments` that are not named after one of those
# functions' own.
check_known <- function(arguments, ...) {
  known <- unlist(lapply(list(...), function(fun) names(formals(fun))))
  names <- names(arguments) %||% character(length(arguments))
  do.call(check_no_dots, arguments[!names %in% known])
}

warn_unused <- function(name, where) {
  warn("unused", "`", name, "` has no effect on ", where, ", and is ignored.")
}

need_package <- function(package, purpose) {
  if (!requireNamespace(package, quietly = TRUE)) {
    abort(
      "package", purpose, " needs the ", package, " package. Install it with ",
      "install.packages(", quoted(package), ")."
    )
  }
}
