# A copy of the package that a tool may change, with a library of its own.

scratch_package <- function(name) {
  work <- file.path(normalizePath("."), ".build", name)
  unlink(work, recursive = TRUE)
  folders <- file.path(work, c("hubmodel", "library"))
  for (folder in folders) dir.create(folder, recursive = TRUE)
  parts <- c("DESCRIPTION", "NAMESPACE", "R", "data", "inst", "src")
  file.copy(parts, folders[1], recursive = TRUE)
  unlink(dir(folders[1], "[.]s?o$", full.names = TRUE, recursive = TRUE))
  list(source = folders[1], library = folders[2])
}

install_scratch <- function(package, flags) {
  makevars <- tempfile()
  writeLines(paste("CXX17FLAGS =", flags), makevars)
  status <- system2(
    "R", c("CMD INSTALL --no-byte-compile -l", package$library, package$source),
    FALSE, FALSE,
    env = paste0("R_MAKEVARS_USER=", makevars)
  )
  if (status != 0) stop("The copy does not install.", call. = FALSE)
}
