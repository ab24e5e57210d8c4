# One rule for missing values, in groups, streams, traits and pairs.

# What people and programs type for a value that is not known.
is_missing_word <- function(words) {
  words %in% c(
    blank_spellings, spreadsheet_errors, "NA", "na", "n/a", "?", "-", "."
  )
}

# Beside just two other values, such as F and M, these mean not known too.
unknown_marks <- c("u", "x", "nd", "undetermined", "unsexed")

# Text in one spelling, with NA for what is not known. Numbers that were text
# only because of such words become numbers again.
known_values <- function(value, what) {
  if (!is.character(value) && !is.factor(value)) {
    return(replace(value, is.infinite(value), NA))
  }
  words <- same_spelling(trimws(as.character(value)))
  kinds <- unique(words[!is.na(words)])
  blank <- is_missing_word(kinds) & kinds != "None" |
    lower_case(kinds) %in% c("", "unknown", "unk")
  marked <- lower_case(kinds) %in% unknown_marks
  if (sum(!blank & !marked) == 2) blank <- blank | marked
  typed <- setdiff(kinds[blank], c("", "NA"))
  if (length(typed) > 0) {
    inform(
      "missing", "In ", what, ", ", listed(quoted(typed)),
      " is taken as not known."
    )
  }
  words[words %in% kinds[blank]] <- NA
  kinds <- kinds[!blank]
  numbers <- !is.na(suppressWarnings(as.double(kinds)))
  if (any(blank) && all(numbers) && !anyDuplicated(as.double(kinds))) {
    return(as.double(words))
  }
  if (mean(numbers) > 0.8 && !all(numbers)) {
    warn(
      "type", what, " holds numbers, and also ",
      listed(quoted(kinds[!numbers]), 3),
      ", so its values are taken as categories."
    )
  }
  doubt_look_alikes(kinds, what)
  if (!is.factor(value)) {
    return(words)
  }
  levels <- intersect(same_spelling(trimws(levels(value))), kinds)
  factor(words, levels, ordered = is.ordered(value))
}

# As tolower(), but I becomes i in a Turkish locale too.
lower_case <- function(x) tolower(chartr("I", "i", x))
