# Advice is tried before it is given. A reading is the list of arguments of one
# call. Those that run on a sample without a doubt go into the condition.

most_readings <- 3
# A cure may raise another doubt, with a cure of its own, so many times.
most_cures <- 4
# A reading that leaves these standing is still the right one.
harmless <- paste0("hubmodel_warning_", c("case", "twin"))

# `read(changes, sample)` reads the data with those arguments. `call` is how a
# call to paste begins, and `cells()` gives a sample of the data.
with_readings <- function(read, given, call, cells) {
  advise <- function(condition) {
    if (!inherits(condition, c("hubmodel_error_argument", harmless))) {
      found <- find_readings(condition, read, given, cells)
      message <- without_failed_cures(condition$message, found)
      found <- distinct_readings(found)
      condition$message <- paste0(message, show_readings(found, call))
      condition$readings <- lapply(found, `[[`, "args")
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

cure_pattern <- "`[a-z_]+ = [^`]+`"

# A message names each cure as `argument = value`, or a flag as `header`.
cures_in <- function(message) {
  named <- regmatches(message, gregexpr(cure_pattern, message))[[1]]
  flags <- c("`header = TRUE`", "`header = FALSE`", "`skip = 1`", "`skip = 0`")
  named <- c(named, Filter(function(flag) {
    grepl(sub(" =.*", "`", flag), message, fixed = TRUE)
  }, flags))
  # A name from the data may look like a cure, so nothing but values is run.
  values <- list(list = list, c = c, character = function() character())
  Filter(length, sapply(unique(named), simplify = FALSE, function(cure) {
    code <- paste0("list(", gsub("`", "", cure), ")")
    tryCatch(eval(str2lang(code), values, emptyenv()), error = function(e) NULL)
  }))
}

without_failed_cures <- function(message, found) {
  failed <- setdiff(names(cures_in(message)), names(found))
  sentences <- strsplit(message, "(?<=[.]) (?=[A-Z])", perl = TRUE)[[1]]
  named <- regmatches(sentences, gregexpr(cure_pattern, sentences))
  futile <- lengths(named) > 0 & vapply(
    named, function(x) all(x %in% failed), NA
  )
  # A sentence that also names a plain argument still has something to say.
  futile <- futile & !grepl("`[a-z_]+`", sentences)
  paste(sentences[!futile | seq_along(futile) == 1], collapse = " ")
}

# The `args` and the groups `x` that they give, or NULL.
try_reading <- function(args, read, cures = most_cures) {
  x <- tryCatch(
    withCallingHandlers(read(args, sample = TRUE), condition = function(said) {
      if (inherits(said, "message")) invokeRestart("muffleMessage")
      if (inherits(said, harmless)) invokeRestart("muffleWarning")
    }),
    warning = identity, error = identity
  )
  if (!inherits(x, "condition")) {
    return(list(args = args, x = x))
  }
  cure <- c(cures_in(conditionMessage(x)), list(NULL))[[1]]
  if (cures > 1 && !identical(cure$drop, character()) &&
    !all(names(cure) %in% names(args))) {
    try_reading(utils::modifyList(args, cure), read, cures - 1)
  }
}

find_readings <- function(condition, read, given, cells) {
  cures <- cures_in(condition$message)
  found <- Filter(length, lapply(cures, function(cure) {
    try_reading(utils::modifyList(given, cure), read)
  }))
  if (length(found) == 0 || is.null(given$node)) {
    source <- given[names(given) %in% c("sep", "sheet", "encoding", "skip")]
    guesses <- tryCatch(guess_readings(cells()), error = function(e) NULL)
    for (guess in guesses) {
      reading <- try_reading(c(source, guess), read, 2)
      # Groups of one, and members that never recur, explain nothing.
      if (length(reading$x$members) > max(dim(reading$x), 0) ||
        identical(reading$args$nodes, "rows")) {
        found <- c(found, list(reading))
      }
      if (length(found) >= 2 * most_readings) break
    }
  }
  # Vouching for the members is the last resort.
  found[order(vapply(found, function(one) {
    identical(one$args$drop, character())
  }, NA))]
}

# The first few that give different groups.
distinct_readings <- function(found) {
  again <- duplicated(lapply(found, function(one) unname(members(one$x))))
  unname(utils::head(found[!again], most_readings))
}

show_readings <- function(found, call) {
  shown <- vapply(found, function(one) {
    args <- paste(names(one$args), "=", vapply(one$args, deparse1, ""))
    paste0(
      "\n  ", call, ", ", toString(args), ")\n    ",
      counted(nrow(one$x), "group"), " of ", counted(ncol(one$x), "node"), ". ",
      example_group(one$x)
    )
  }, "")
  if (length(found) > 0) {
    paste0(
      "\nThese calls were tried, on up to ", number(sample_size[["rows"]]),
      " rows:", paste(shown, collapse = "")
    )
  }
}

example_group <- function(x) {
  at <- which.max(pmin(group_sizes(x), 3))
  paste0(
    "Group ", if (is.null(x$groups)) at else quoted(clip(x$groups[at], 30)),
    " has ", listed(quoted(clip(members(x[at, ])[[1]], 30)), 4), "."
  )
}
