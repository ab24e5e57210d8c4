# What the words in a file suggest.

# The ways to write present and absent. A cross beside ticks would mean absent,
# so the two are different styles.
mark_styles <- list(
  number = list("1", "0"),
  logical = list(c("true", "wahr", "vrai"), c("false", "falsch", "faux")),
  initial = list("t", "f"),
  answer = list(c("yes", "ja", "oui"), c("no", "nein", "non")),
  letter = list("y", "n"),
  presence = list("present", "absent"),
  tick = list(
    c("\u2713", "\u2714", "\u2714\ufe0f", "\u221a", "\u2611", "\u2705"),
    "\u2610"
  ),
  cross = list(c("x", "\u00d7", "\u2717", "\u2718", "\u2612"), character())
)

# For each word: its `value` (1, 0, a larger count or NA), and its `style` if it
# is a mark for present or absent.
read_marks <- function(words) {
  each <- match(words, unique(c(words)))
  words <- unique(c(words))
  plain <- sub(
    "^([0-9]+)([.,]0+)?(e[+-]?0+)?$", "\\1", lower_case(trimws(words))
  )
  if (all(c("P", "A") %in% words)) {
    plain[words %in% "P"] <- "present"
    plain[words %in% "A"] <- "absent"
  }
  marks <- unlist(mark_styles, use.names = FALSE)
  sizes <- lapply(mark_styles, lengths)
  at <- match(plain, marks)
  value <- rep(rep(c(1, 0), length(sizes)), unlist(sizes))[at]
  count <- grepl("^[1-9][0-9]{0,8}$", plain)
  value[count] <- as.numeric(plain[count])
  style <- rep(names(sizes), vapply(sizes, sum, 0))[at]
  list(value = value[each], style = style[each])
}

# Marks and quantities as numbers, and NA for other words.
as_amounts <- function(words) {
  plain <- grepl("^-?[0-9]*[.,]?[0-9]+(e[+-]?[0-9]+)?$", words)
  numbers <- as.numeric(chartr(",", ".", words[plain]))
  replace(read_marks(words)$value, plain, numbers)
}

# What a heading can say of its column. `where` is a day or a site, in which
# groups may be numbered anew, and `context` is when or how they were seen.
heading_words <- list(
  group = c(
    "group", "flock", "basket", "receipt", "transaction", "order", "invoice",
    "event", "paper", "article", "cart", "bill", "party", "herd", "pod", "team",
    "meeting", "session", "tid", "scan", "sighting", "observation"
  ),
  node = c(
    "node", "bird", "item", "product", "member", "individual", "ind", "author",
    "animal", "person", "ring", "tag", "sku", "actor", "participant", "good",
    "focal", "neighbour", "neighbor", "associate"
  ),
  id = c("id", "name", "row", "index", "no", "number"),
  where = c(
    "date", "day", "month", "year", "season", "site", "location", "place",
    "area", "station", "plot"
  ),
  context = c(
    "time", "datetime", "timestamp", "observer", "weather", "habitat", "note",
    "comment", "remark", "lat", "latitude", "lon", "longitude", "size", "store",
    "groupsize", "flocksize", "behaviour", "behavior", "activity", "duration"
  ),
  presence = c(
    "qty", "quantity", "unit", "freq", "frequency", "present", "presence",
    "seen", "attended", "attendance", "detected", "observed", "sighted"
  ),
  amount = c("count", "n", "amount", "value", "status")
)

# Which of those `roles`, or NA, for a heading such as "Flock ID" or "is_seen".
heading_role <- function(headings, roles = c("group", "node", "id")) {
  plain <- gsub("^is[_. ]|[ _.#-]", "", lower_case(headings))
  ending <- "(?<=..)((?<!tu)s|(id|no|nr|num|number|name|code|description)s?)$"
  words <- heading_words[roles]
  at <- match(sub(ending, "", plain, perl = TRUE), unlist(words))
  rep(roles, lengths(words))[at]
}

says <- function(headings, ...) !is.na(heading_role(headings, c(...)))

is_heading <- function(words) {
  says(word_stems(words), "group", "node", "id", "where", "context")
}

# What R and pandas put above row names.
heads_row_names <- function(headings) {
  headings %in% c("", "X", "...1", "Unnamed: 0", "Unnamed..0")
}

# The columns of the longest series such as Bird1, Bird2, if it counts up.
numbered_headings <- function(headings) {
  numbered <- which(grepl("[0-9]$", headings))
  stems <- word_stems(headings[numbered])
  series <- numbered[stems == stems[which.max(tabulate(match(stems, stems)))]]
  # Bare numbers are headings only if they count up from the first column.
  bare <- any(is_numeral(headings[series])) &&
    sum(nzchar(headings)) > length(series) + 1
  counting <- length(series) > 1 && !bare && counts_up(headings[series])
  if (counting) series else integer()
}

is_numeral <- function(words) grepl("^[0-9]+$", words)

word_stems <- function(words) sub("[0-9]+$", "", words)

# Whether the words count up by one after a shared stem, as item1, item2 do.
counts_up <- function(words) {
  stems <- word_stems(words)
  numbers <- as.numeric(substring(words, nchar(stems) + 1))
  !anyNA(numbers) && all(stems == stems[1]) && all(diff(numbers) == 1)
}
