# Formats that other libraries keep, known by their first bytes.

# The name, the pattern, and the call that loads it.
unread_formats <- list(
  c("RIS", "^TY  - ", "synthesisr::read_refs"),
  c("BibTeX", "^(%.*\\s+)*@\\w+ ?[{]", "bib2df::bib2df"),
  c("MEDLINE", "^PMID- ", "synthesisr::read_refs"),
  c("Pajek", "(?i)^(%.*\\s+)*[*](vertices|network)", "network::read.paj"),
  c("UCINET", "(?i)^dl[ ,\\s]+(n[rcm]?|format) ?[= ]", "multiplex::read.dl"),
  c("Parquet", "^PAR1\\x15", "arrow::read_parquet"),
  c("SPSS", "^[$]FL[23]", "haven::read_sav"),
  c("Stata", "^(<stata_dta>|[n-s][\\x01\\x02]\\x01)", "haven::read_dta"),
  c("R data", "^RD[ABX][23]\n", "load"),
  c("RDS", "^[XB]\n\\x01|^A\n[23]\n[0-9]{6}\n", "readRDS")
)

# An object for as_groups(), or NULL for any other format.
foreign_data <- function(bytes, file) {
  top <- head(bytes, 2000)
  top <- rawToChar(replace(top, top == 0, as.raw(1)))
  top <- replace_bytes(top, "\\A(\\xef\\xbb\\xbf)?\\s*", "")
  has <- function(pattern) grepl(pattern, top, perl = TRUE, useBytes = TRUE)
  for (format in Filter(function(format) has(format[2]), unread_formats)) {
    abort(
      "format", "This file is in the ", format[1], " format. Load it with ",
      format[3], "(", deparse(file), "), and give its groups to as_groups()."
    )
  }
  load <- function(format, package, code) {
    need_package(package, paste("Reading", format))
    refuse <- function(e) {
      abort("format", "The file is not ", format, ": ", conditionMessage(e))
    }
    tryCatch(code, error = refuse, warning = refuse)
  }
  if (has("^%%MatrixMarket")) {
    load("valid MatrixMarket", "Matrix", Matrix::readMM(file))
  } else if (has("^([{]\\s*\"[^\n]*\"\\s*:|\\[\\s*([[{\"]|[0-9, ]*\\]))")) {
    load("JSON of groups", "jsonlite", json_data(decode_text(bytes, NULL)$text))
  }
}

json_data <- function(text) {
  text <- sub("^\ufeff", "", `Encoding<-`(text, "UTF-8"))
  if (!jsonlite::validate(text)) {
    lines <- grep("\\S", strsplit(text, "\n")[[1]], value = TRUE)
    text <- paste0("[", paste(lines, collapse = ","), "]")
  }
  x <- jsonlite::parse_json(
    text,
    simplifyVector = TRUE, simplifyMatrix = FALSE, bigint_as_char = TRUE
  )
  if (is.data.frame(x)) {
    return(x)
  }
  # The Hypergraph Interchange Format calls a group an edge.
  if (is.data.frame(x[["incidences"]])) {
    edges <- as_ids(x$incidences$edge)
    all <- union(as_ids(x[["edges"]]$edge), edges)
    x <- split(x$incidences$node, factor(edges, all))
  }
  stopifnot("it has no lists of members" = is.list(x), vapply(x, function(one) {
    is.atomic(one) || length(one) == 0
  }, NA))
  lapply(x, function(one) as_ids(c(unlist(one), character())))
}
