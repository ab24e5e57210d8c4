# A file's bytes, unpacked and known to be whole.

starts_with_bytes <- function(bytes, ...) {
  mark <- as.raw(c(...))
  identical(head(bytes, length(mark)), mark)
}

# Past this many bytes, unpacked data are only counted, until they are known to
# be within the limit.
largest_unchecked <- 2^26

read_bytes <- function(file) {
  size <- file.size(file)
  check_limit("bytes", size)
  check_memory(bytes_for[["byte"]] * size, "Read the file in parts.")
  packed <- readBin(file, "raw", size)
  is_whole <- if (starts_with_bytes(packed, 0x1f, 0x8b)) {
    gzip_is_whole
  } else if (length(grepRaw("^BZh[1-9]", head(packed, 4))) > 0) {
    bzip2_is_whole
  } else if (starts_with_bytes(packed, 0xfd, 0x37, 0x7a, 0x58, 0x5a)) {
    xz_is_whole
  }
  if (is.null(is_whole)) {
    return(packed)
  }
  unpacked <- unpack(file, largest_unchecked)
  if (is.null(unpacked) || !is_whole(packed, unpacked$size)) {
    abort("file", quoted(file), " is damaged or cut short. Fetch it again.")
  }
  check_memory(bytes_for[["byte"]] * unpacked$size, "Read the file in parts.")
  unpacked$bytes %||% unpack(file, Inf)$bytes
}

# The `size`, and the `bytes` if they are no more than `most`. NULL on damage.
unpack <- function(file, most) {
  connection <- gzfile(file, "rb")
  on.exit(close(connection))
  chunks <- list()
  size <- 0
  repeat {
    chunk <- tryCatch(
      readBin(connection, "raw", 2^22),
      warning = function(w) NULL, error = function(e) NULL
    )
    if (length(chunk) == 0) break
    size <- size + length(chunk)
    check_limit("bytes", size, "bytes, unpacked")
    chunks <- if (size <= most) c(chunks, list(chunk))
  }
  if (!is.null(chunk)) {
    list(size = size, bytes = if (size <= most) as.raw(unlist(chunks)))
  }
}

# R reads a file that was cut short without complaint, so each kind's own ending
# is looked for. Zeros may follow it.
ending <- function(packed, n) {
  last <- length(packed)
  if (packed[last] == 0) last <- max(which(packed != 0))
  c(tail(packed[seq_len(last)], n), raw(8))
}

# The ending is the unpacked size of the last member.
gzip_is_whole <- function(packed, size) {
  own <- as.raw(size %/% 256^(0:3) %% 256)
  if (length(grepRaw(own, ending(packed, 4), fixed = TRUE)) > 0 && size > 0) {
    return(TRUE)
  }
  members <- grepRaw(as.raw(c(0x1f, 0x8b, 8)), packed, fixed = TRUE, all = TRUE)
  last <- sum(as.integer(tail(packed, 4)) * 256^(0:3))
  empty <- identical(tail(packed, 10), as.raw(c(3, numeric(9))))
  (size == 0 && empty) ||
    (length(members) > 1 && (empty || (last > 0 && last < size)))
}

# Each stream is unpacked once more, by a routine that checks it.
bzip2_is_whole <- function(packed, size) {
  starts <- union(1, grepRaw("1AY&SY", packed, fixed = TRUE, all = TRUE) - 4)
  starts <- intersect(starts, grepRaw("BZh", packed, fixed = TRUE, all = TRUE))
  unpacked <- function(from, to) length(memDecompress(packed[from:to], "bzip2"))
  ends <- c(starts[-1] - 1, length(packed))
  sizes <- tryCatch(mapply(unpacked, starts, ends), error = function(e) NA)
  isTRUE(sum(sizes) == size)
}

xz_is_whole <- function(packed, size) {
  starts_with_bytes(ending(packed, 2), 0x59, 0x5a)
}
