# One rule for missing values, in groups, streams, traits and pairs.

# What people and programs type for a value that is not known.
is_missing_word <- function(words) {
  words %in% c(
    blank_spellings, spreadsheet_errors, "NA", "na", "n/a", "?", "-", "."
  )
}

# Which of a trait's `kinds` of value say that it is not known. U and X are also
# plain labels, and count only where they are the odd one out.
unknown_kinds <- function(kinds) {
  key <- lower_case(kinds)
  blank <- is_missing_word(kinds) & kinds != "None" |
    key %in% c("", "unknown", "unk", "nd", "undetermined", "unsexed")
  others <- unique(key[!blank & !key %in% c("u", "x")])
  sexes <- all(others %in% c("f", "m", "female", "male"))
  blank | length(others) == 2 &
    (key == "x" & sexes | key == "u" & !any(others %in% c("t", "v")))
}

# Text in one spelling, with NA for what is not known. Numbers that were typed
# as text become numbers, unless the user means `categories`.
known_values <- function(value, what, categories = FALSE) {
  if (!is.character(value) && !is.factor(value)) {
    return(replace(value, is.infinite(value), NA))
  }
  words <- same_spelling(trimws(as.character(value)))
  kinds <- unique(words[!is.na(words)])
  blank <- kinds[unknown_kinds(kinds)]
  if (!all(blank %in% c("", "NA"))) {
    inform(
      "missing", "In ", what, ", ", listed(quoted(setdiff(blank, c("", "NA")))),
      " is taken as not known."
    )
  }
  words[words %in% blank] <- NA
  numbers <- if (!categories) {
    typed_numbers(words, what, is.factor(value), length(blank) > 0)
  }
  if (!is.null(numbers)) {
    return(numbers)
  }
  words <- in_one_case(words, what)
  warn_twins(unique(words[!is.na(words)]), TRUE, paste("values of", what))
  if (!is.factor(value)) {
    return(words)
  }
  levels <- intersect(same_spelling(trimws(levels(value))), words)
  factor(words, levels, ordered = is.ordered(value))
}

# Text with more distinct whole numbers than this is a measurement, and not a
# set of codes.
most_codes <- 8

# The words as numbers, or NULL if they are categories. A few whole numbers are
# categories, unless a word for a blank is what made them text (`spoilt`).
typed_numbers <- function(words, what, is_factor, spoilt) {
  kinds <- unique(words[!is.na(words)])
  # 1,250 may have a mark for thousands.
  commas <- !all(grepl("^[^,]*$|^[1-9][0-9]{0,2},[0-9]{3}$", kinds))
  numbers <- suppressWarnings(
    as.double(if (commas) chartr(",", ".", kinds) else kinds)
  )
  read <- numbers[!is.na(numbers)]
  measured <- length(read) > most_codes || any(read != round(read))
  numbers <- numbers[match(words, kinds)]
  mostly <- sum(!is.na(numbers)) > sum(!is.na(words)) / 2
  if (length(read) == length(kinds)) {
    if (measured || spoilt) numbers
  } else if (mostly && (measured || !is_factor)) {
    abort(
      "type", what, " holds numbers, and also ",
      listed(quoted(unique(words[is.na(numbers) & !is.na(words)])), 3),
      ". Make those numbers or NA. If all are categories, use factor() in ",
      "the formula."
    )
  }
}

# Categories that differ only in letter case get their commonest spelling. If
# that would leave just one, as among the genotypes AA, Aa and aa, case counts.
in_one_case <- function(words, what) {
  kinds <- names(sort(table(words), decreasing = TRUE))
  key <- lower_case(kinds)
  if (!anyDuplicated(key) || length(unique(key)) < 2) {
    return(words)
  }
  inform(
    "case", "In ", what, ", letter case is ignored: ", twins_under(kinds, key),
    "."
  )
  kinds[match(key, key)][match(words, kinds)]
}

# As tolower(), but I becomes i in a Turkish locale too.
lower_case <- function(x) tolower(chartr("I", "i", x))
