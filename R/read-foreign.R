# Formats that other libraries keep, known by their first bytes.

# The name, the pattern, and the call that loads it.
unread_formats <- list(
  c("RIS", "(?m)^TY  - [A-Z]+\\s*$", "synthesisr::read_refs"),
  c("BibTeX", "(?m)^@\\w+ ?[{]", "bib2df::bib2df"),
  c("MEDLINE", "(?m)^PMID- +[0-9]", "synthesisr::read_refs"),
  c("Pajek", "(?i)^(%.*\\s+)*[*](vertices|network)", "network::read.paj"),
  c("UCINET", "(?i)^dl[ ,\\s]+(n[rcm]?|format) ?[= ]", "multiplex::read.dl"),
  c("Parquet", "^PAR1\\x15", "arrow::read_parquet"),
  c("SPSS", "^[$]FL[23]", "haven::read_sav"),
  c("Stata", "^(<stata_dta>|[n-s][\\x01\\x02]\\x01)", "haven::read_dta"),
  c("R data", "^RD[ABX][23]\n", "load"),
  c("RDS", "^[XB]\n\\x01|^A\n[23]\n[0-9]{6}\n", "readRDS")
)

check_format_read <- function(bytes, file) {
  top <- head(bytes, 2000)
  top <- rawToChar(replace(top, top == 0, as.raw(1)))
  top <- replace_bytes(top, "\\A(\\xef\\xbb\\xbf)?\\s*", "")
  for (format in Filter(function(one) has_bytes(top, one[2]), unread_formats)) {
    abort(
      "format", "This file is in the ", format[1], " format. Load it with ",
      format[3], "(", deparse(file), "), and give its groups to as_groups()."
    )
  }
}

# An object for as_groups(), or NULL for any other format.
foreign_data <- function(text, file) {
  top <- substr(text, 1, sample_size[["bytes"]])
  has <- function(pattern) has_bytes(top, paste0("\\A\\s*", pattern))
  load <- function(format, package, code) {
    need_package(package, paste("Reading", format))
    refuse <- function(e) {
      abort("format", "The file is not ", format, ": ", conditionMessage(e))
    }
    tryCatch(code, error = refuse, warning = refuse)
  }
  if (has("(?i)%%MatrixMarket")) {
    load("valid MatrixMarket", "Matrix", market_matrix(text, file))
  } else if (has("([{]\\s*\"[^\n]*\"\\s*:|\\[\\s*([[{\"]|[0-9, ]*\\]))")) {
    check_bytes(nchar(text, "bytes"), "json")
    load("JSON of groups", "jsonlite", json_data(text))
  } else if (has("([[({][^][(){}\n]*[])}],?\n){3}")) {
    abort("format", "Take the brackets, and any single quotes, off each line.")
  }
}

# readMM() would stop at the declared number of entries, and reads no arrays.
# Those go column by column, with only the lower triangle if symmetric.
market_matrix <- function(text, file) {
  lines <- grep("^\\s*[^%[:space:]]", text_lines(text), value = TRUE)
  size <- scan(text = lines[1], quiet = TRUE)
  if (length(size) == 3) {
    stopifnot("it has more entries than stated" = length(lines) <= size[3] + 1)
    return(Matrix::readMM(file))
  }
  check_limit("cells", prod(size))
  table <- matrix(0, size[1], size[2])
  symmetric <- has_bytes(text, "(?i)\\A[^\n]* symmetric")
  given <- !symmetric | lower.tri(table, diag = TRUE)
  values <- scan(text = lines[-1], quiet = TRUE)
  stopifnot("its size and its values differ" = sum(given) == length(values))
  table[given] <- values
  if (symmetric) pmax(table, t(table)) else table
}

json_data <- function(text) {
  # Long whole numbers are ids, and would be rounded or get an exponent.
  long <- paste0(
    "\"(?:[^\"\\\\]++|\\\\.)*+\"(*SKIP)(*FAIL)|",
    "(?<![-+.\\w])(\\d{6,}+)(?![.eE])"
  )
  text <- `Encoding<-`(replace_bytes(text, long, "\"\\1\""), "UTF-8")
  lines <- grep("\\S", text_lines(text), value = TRUE)
  x <- if (jsonlite::validate(text)) jsonlite::parse_json(text)
  if ("incidences" %in% names(x)) {
    return(hif_groups(x))
  }
  # JSON Lines may have one line: a list of members, or a record with one.
  if (is.null(x) || !all(vapply(x, is.list, NA))) {
    text <- sprintf("[%s]", if (is.null(x)) toString(lines) else text)
    x <- jsonlite::parse_json(text)
  }
  if (is.null(names(x)) && !is.null(names(x[[1]]))) {
    return(jsonlite::parse_json(text, TRUE, simplifyMatrix = FALSE))
  }
  members <- unlist(unname(x), recursive = FALSE)
  stopifnot("it has no lists of members" = !any(vapply(members, is.list, NA)))
  group <- rep(rep(factor(seq_along(x)), lengths(x)), lengths(members))
  stats::setNames(split(as.character(unlist(members)), group), names(x))
}

# The Hypergraph Interchange Format calls a group an edge. Nodes and edges that
# are in no incidence are listed apart, and any array may be empty.
hif_groups <- function(x) {
  ids <- function(array, field) {
    values <- lapply(array, `[[`, field)
    stopifnot("an entry lacks its node or edge" = all(lengths(values) == 1))
    vapply(values, as_ids, "")
  }
  edge <- ids(x$incidences, "edge")
  node <- ids(x$incidences, "node")
  stopifnot("it has no incidences" = length(edge) > 0)
  listed <- ids(x[["nodes"]], "node")
  groups <- suppressWarnings(as_groups(split(
    factor(node, sort_names(union(listed, node))),
    factor(edge, union(ids(x[["edges"]], "edge"), edge))
  )))
  nodes <- x[["nodes"]][match_names(groups$nodes, listed)]
  attrs <- lapply(nodes, `[[`, "attrs")
  traits <- unique(unlist(lapply(attrs, names)))
  with_traits(groups, sapply(traits, simplify = FALSE, function(name) {
    unlist(lapply(attrs, function(own) own[[name]] %||% NA))
  }))
}
