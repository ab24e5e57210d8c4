# Advice is tried before it is given. A reading is the list of arguments of one
# call. Those that run on a sample without a doubt go into the condition.

most_readings <- 3
# A cure may raise another doubt, with a cure of its own, so many times.
most_cures <- 4
# A reading that leaves these standing is still the right one.
harmless <- paste0("hubmodel_warning_", c("case", "twin", "stray_time"))

# One cure for each value of the arguments: cures(header = c(TRUE, FALSE)).
cures <- function(...) .mapply(list, list(...), NULL)

# The cure that takes these words, and blanks, as absent.
as_absent <- function(words) {
  list(c(if (length(words) > 0) list(na = words), list(blanks = "absent")))
}

# `read(args, sample)` returns a list with the groups `x`. `cells()` gives a
# sample of a table, and `call` is how a call to paste begins.
with_readings <- function(read, given, cells = NULL, call = "as_groups(x") {
  advise <- function(condition) {
    if (!inherits(condition, c("hubmodel_error_argument", harmless))) {
      table <- tryCatch(profile_table(cells()), error = function(e) NULL)
      found <- find_readings(condition$cures, read, given, table)
      condition$readings <- condition$cures <- lapply(found, `[[`, "args")
      condition$cause <- condition$cause %||% condition$message
      condition$message <- paste0(
        condition$cause, show_readings(found, call),
        show_table(condition, table, given, call)
      )
    }
    condition
  }
  withCallingHandlers(
    read(given, sample = FALSE),
    hubmodel_error = function(error) stop(advise(error)),
    hubmodel_warning = function(doubt) {
      warning(advise(doubt))
      invokeRestart("muffleWarning")
    }
  )
}

# `drop = character()` vouches for the members, and is the last resort.
vouches <- function(args) !is.null(args$drop) && length(args$drop) == 0

# The `args` and the groups `x` that they give, or NULL.
try_reading <- function(args, read, left = most_cures) {
  result <- tryCatch(
    suppressMessages(suppressWarnings(read(args, TRUE), classes = harmless)),
    warning = identity, error = identity
  )
  if (!inherits(result, "condition")) {
    return(c(list(args = args), result))
  }
  cure <- c(result$cures, list(NULL))[[1]]
  if (left > 1 && !vouches(cure) && !all(names(cure) %in% names(args))) {
    try_reading(c(args[!names(args) %in% names(cure)], cure), read, left - 1)
  }
}

# Whether a reading takes columns of unlike things, such as names and sexes, for
# members, or takes a few flags beside a member's name for a matrix.
mixes_columns <- function(one, table) {
  own <- table[table$column %in% one$columns, ]
  full <- !vapply(own$words, anyNA, NA)
  switch(c(one$layout, "")[1],
    basket = sum(full) > 1 & 0 %in% own$shared[full] & nrow(own) < nrow(table),
    matrix = !all(table$column %in% one$columns) &&
      ("node" %in% table$role[-1] || "lists" %in% table$kind ||
        !is.null(guess_long(table))),
    FALSE
  )
}

# The cures that work and give different groups, and any clear guess.
find_readings <- function(cures, read, given, table) {
  found <- Filter(length, lapply(cures, function(cure) {
    try_reading(utils::modifyList(given, cure), read)
  }))
  if (!is.null(table) && is.null(given[["node"]]) && is.null(given$layout)) {
    found <- Filter(function(one) !mixes_columns(one, table), found)
  }
  open <- !is.null(table) && (length(found) == 0 || is.null(given[["node"]]))
  guess <- if (open) guess_reading(table)
  if (!is.null(guess)) {
    source <- given[names(given) %in% c(source_arguments, "skip")]
    one <- try_reading(c(source, guess), read, 2)
    # Groups of one, and members that never recur, explain nothing.
    recur <- length(one$x$members) > max(dim(one$x), 0)
    found <- c(found, list(one)[recur || identical(one$args$nodes, "rows")])
  }
  again <- duplicated(lapply(found, function(one) unname(members(one$x))))
  head(found[!again], most_readings)
}

# What helps where the doubt is about the columns, and there is no reading.
show_table <- function(condition, table, given, call) {
  about <- grepl("_(ambiguous|type|singletons)$", class(condition))
  if (length(condition$readings) == 0 && NROW(table) > 1 && any(about)) {
    paste0(
      if (is.null(given[["node"]])) show_columns(table, call),
      if (is_stream(table)) paste0("\n", stream_advice)
    )
  }
}

show_readings <- function(found, call) {
  shown <- vapply(found, function(one) {
    args <- vapply(one$args, deparse1, "", control = NULL)
    args[args == "character(0)"] <- "character()"
    paste0(
      "\n  ", call, ", ", toString(paste(names(args), "=", args)), ")\n    ",
      describe_groups(one$x)
    )
  }, "")
  top <- "\nThese calls were tried (a long table only on its first rows):"
  paste(c(top[length(found) > 0], shown), collapse = "")
}

# The counts, what the reading `took`, and one group with its members.
describe_groups <- function(x, took = NULL) {
  at <- which.max(pmin(group_sizes(x), 3))
  name <- if (is.null(x$groups)) at else cited(x$groups[at])
  empty <- sum(group_sizes(x) == 0)
  paste0(
    counted(nrow(x), "group"), if (empty > 0) paste0(" (", empty, " empty)"),
    " of ", counted(ncol(x), "node"), if (length(took) > 0) ": ",
    toString(took), ". Group ", name, " has ",
    listed(cited(members(x[at, ])[[1]]), 4), "."
  )
}

cited <- function(words) quoted(clip(words, 40))

warn_ambiguous <- function(...) {
  warn("ambiguous", "The data can be read in two ways. ", ...)
}
