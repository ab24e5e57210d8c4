# A file as one string of UTF-8, with "\n" at the end of each line.

read_text <- function(bytes, encoding) {
  # R and Python have their own names for UTF-8 with a byte-order mark.
  from <- sub("-(bom|sig)$", "", encoding %||% "UTF-8", ignore.case = TRUE)
  convert <- function() iconv(list(bytes), from, "UTF-8")
  text <- tryCatch(
    if (from == "UTF-8") rawToChar(bytes) else convert(),
    error = function(e) NA
  )
  if (is.na(text) || !validUTF8(text)) {
    abort(
      "encoding", "The file is not text in ", from, ". Save it as UTF-8, or ",
      "give its `encoding`: \"Windows-1252\" for Excel's CSV in western ",
      "languages, \"UTF-16\" for its Unicode text, or a code page such as ",
      "\"CP1250\", \"CP1251\", \"GBK\" or \"CP932\"."
    )
  }
  # Ctrl-Z ends some files from DOS, and text from Markdown stands in fences.
  text <- replace_bytes(text, "\\xef\\xbb\\xbf|\x1a\\s*\\z", "")
  text <- replace_bytes(text, "\r{1,2}\n|\r", "\n")
  if (startsWith(text, "```")) {
    text <- replace_bytes(text, "\\A```\\w*|(?<=\n)```\\s*\\z", "")
  }
  at <- regexpr("[\x01-\x08\x0e-\x1a]", text, perl = TRUE, useBytes = TRUE)
  if (at > 0) {
    abort(
      "encoding", "The file is not text: line ", line_at(text, at), " has a ",
      "stray byte. Remove it, or save the file as CSV or xlsx."
    )
  }
  text
}

# Patterns work on bytes, which is fast, and safe for ASCII marks in UTF-8.
has_bytes <- function(text, pattern) {
  grepl(pattern, text, perl = TRUE, useBytes = TRUE)
}

replace_bytes <- function(text, pattern, by) {
  if (!any(has_bytes(text, pattern))) {
    return(text)
  }
  gsub(pattern, by, text, perl = TRUE, useBytes = TRUE)
}

line_at <- function(text, byte) 1 + sum(head(charToRaw(text), byte) == 10)

text_lines <- function(text) {
  lines <- strsplit(text, "\n", fixed = TRUE, useBytes = TRUE)[[1]]
  `Encoding<-`(lines, "UTF-8")
}

check_bytes <- function(size, kind = "byte") {
  check_limit("bytes", size)
  check_memory(bytes_for[[kind]] * size, "Read the file in parts.")
}

# R unpacks a file that was cut short without complaint. So a mark is packed on
# to the end of a copy, and comes out only if all before it is whole.
read_bytes <- function(file) {
  check_bytes(file.size(file))
  packer <- summary(withr::local_connection(file(file, "r")))$class
  if (packer == "file") {
    return(readBin(file, "raw", file.size(file)))
  }
  copy <- withr::local_tempfile()
  file.copy(file, copy, copy.mode = FALSE)
  mark <- rep(as.raw(1:4), 64)
  end <- match.fun(packer)(copy, "ab")
  writeBin(mark, end)
  close(end)
  packed <- withr::local_connection(match.fun(packer)(copy, "rb"))
  chunks <- list()
  repeat {
    chunk <- tryCatch(
      readBin(packed, "raw", 2^22),
      warning = function(w) NULL, error = function(e) NULL
    )
    if (length(chunk) == 0) break
    chunks <- c(chunks, list(chunk))
    check_bytes(sum(as.double(lengths(chunks))))
  }
  bytes <- unlist(chunks)
  if (!identical(tail(bytes, length(mark)), mark)) {
    abort("file", quoted(file), " is damaged or cut short. Fetch it again.")
  }
  `length<-`(bytes, length(bytes) - length(mark))
}
