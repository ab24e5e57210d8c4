# A file's bytes as UTF-8, with "\n" at the end of each line.

# From a byte-order mark, or from the zero bytes that UTF-16 puts beside ASCII.
wide_encoding <- function(bytes) {
  marks <- list(
    "UTF-32LE" = c(0xff, 0xfe, 0, 0), "UTF-32BE" = c(0, 0, 0xfe, 0xff),
    "UTF-16LE" = c(0xff, 0xfe), "UTF-16BE" = c(0xfe, 0xff)
  )
  for (name in names(marks)) {
    if (starts_with_bytes(bytes, marks[[name]])) {
      return(name)
    }
  }
  zero <- head(bytes, 2000) == 0
  share <- c(mean(zero[c(TRUE, FALSE)]), mean(zero[c(FALSE, TRUE)]))
  if (isTRUE(max(share) > 0.2 && min(share) < 0.05)) {
    c("UTF-16BE", "UTF-16LE")[which.max(share)]
  }
}

# Says which line is the first to be `bad`. A zero byte always is.
stray_line <- function(bytes, bad) {
  text <- rawToChar(replace(bytes, bytes == 0, as.raw(0xff)))
  text <- replace_bytes(text, "\r{1,2}\n|\r", "\n")
  lines <- strsplit(text, "\n", fixed = TRUE, useBytes = TRUE)[[1]]
  paste(": line", which(bad(lines))[1], "has a stray byte")
}

convert_bytes <- function(bytes, encoding) {
  text <- tryCatch(
    iconv(list(bytes), encoding, "UTF-8"),
    error = function(e) NA
  )
  if (is.na(text) || !validUTF8(text)) {
    abort(
      "encoding", "The file is not text in ", encoding,
      if (encoding == "UTF-8") stray_line(bytes, Negate(validUTF8)),
      ". Give its `encoding`, or save it as UTF-8 CSV or xlsx."
    )
  }
  text
}

# For text that is not UTF-8. NULL if part of it is: no one encoding reads both.
legacy_encoding <- function(text) {
  has <- function(pattern) grepl(pattern, text, perl = TRUE, useBytes = TRUE)
  if (has("\\xc3[\\x80-\\xbf]|^\\xef\\xbb\\xbf")) {
    return(NULL)
  }
  # Western text has a few accents among plain letters.
  if (has("[\\x80-\\xff]{3}|([\\x80-\\x9f][A-Za-z]){3}")) {
    warn_ambiguous(
      "The `encoding` was taken as Windows-1252, but seems to be another.",
      cures = cures(encoding = c("CP1251", "GBK", "CP932", "Windows-1252"))
    )
  }
  "Windows-1252"
}

decode_text <- function(bytes, encoding) {
  if (any(lower_case(encoding) %in% c("utf-8-bom", "utf-8-sig", "utf8"))) {
    encoding <- "UTF-8"
  }
  encoding <- encoding %||% wide_encoding(bytes)
  if (is.null(encoding) && !length(grepRaw(raw(1), bytes, fixed = TRUE))) {
    text <- rawToChar(bytes)
    if (validUTF8(text)) {
      return(list(text = text, encoding = "UTF-8"))
    }
    encoding <- legacy_encoding(text)
  }
  encoding <- encoding %||% "UTF-8"
  list(text = convert_bytes(bytes, encoding), encoding = encoding)
}

# Patterns work on bytes, which is fast, and safe for ASCII marks in UTF-8.
replace_bytes <- function(text, pattern, by) {
  gsub(pattern, by, text, perl = TRUE, useBytes = TRUE)
}

read_text <- function(bytes, encoding) {
  if (is.null(encoding) && core_is_plain(bytes) && bytes[1] != charToRaw("`")) {
    return(bytes)
  }
  decoded <- decode_text(bytes, encoding)
  text <- decoded$text
  # Looking is much quicker than replacing.
  mend <- function(text, pattern, by) {
    found <- grepl(pattern, text, perl = TRUE, useBytes = TRUE)
    if (found) replace_bytes(text, pattern, by) else text
  }
  text <- mend(mend(text, "\\xef\\xbb\\xbf", ""), "\r{1,2}\n|\r", "\n")
  # Ctrl-Z ends some files from DOS.
  text <- mend(text, "\x1a\\s*\\z", "")
  # Text that was copied from Markdown stands between fences.
  if (startsWith(text, "```")) {
    text <- replace_bytes(text, "\\A```\\w*|(?<=\n)```\\s*\\z", "")
  }
  has_control <- function(text) {
    grepl("[\x01-\x08\x0e-\x1a]", text, perl = TRUE, useBytes = TRUE)
  }
  if (has_control(text)) {
    abort(
      "encoding", "The file is not text",
      stray_line(charToRaw(text), has_control),
      ". Remove it, or save the file as CSV or xlsx."
    )
  }
  `attr<-`(charToRaw(text), "encoding", decoded$encoding)
}
