# Runs every demo to its end on the simulated twins, as a new user would.
library <- tempfile()
dir.create(library)
stopifnot(
  file.copy(system.file(package = "hubmodel"), library, recursive = TRUE)
)
unlink(file.path(library, "hubmodel", "extdata"), recursive = TRUE)
for (name in c("bakery", "passerines", "simulations")) {
  said <- callr::r(function(name) {
    options(hubmodel.replicates = 2, hubmodel.settings = 1, warn = 2)
    grDevices::pdf(NULL)
    utils::capture.output(type = "message", invisible(utils::capture.output(
      utils::demo(name, "hubmodel", character.only = TRUE, ask = FALSE)
    )))
  }, list(name), c(library, .libPaths()),
  env = c(HUBMODEL_DATA = "", R_USER_CACHE_DIR = tempfile())
  )
  stopifnot(name == "simulations" || any(grepl("SIMULATED twin", said)))
  message("demo(\"", name, "\") ran.")
}
