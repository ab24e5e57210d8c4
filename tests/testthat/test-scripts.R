# Each script in these folders states what it expects, and stops if that fails.
folders <- test_path("cases", c("sheets", "inputs", "defaults"))
for (script in dir(folders, "[.]R$", full.names = TRUE)) {
  test_that(basename(script), {
    needed <- c(
      "arules", "bit64", "data.table", "igraph", "jsonlite", "openxlsx",
      "readxl", "tidyxl"
    )
    text <- readLines(script)
    for (package in Filter(function(name) any(grepl(name, text)), needed)) {
      skip_if_not_installed(package)
    }
    # This one loads a copy of the package, and so needs a process of its own.
    if (any(grepl("lib.loc", text, fixed = TRUE))) {
      skip_if_not_installed("callr")
      skip_unless_installed()
      return(expect_no_error(callr::rscript(script, show = FALSE)))
    }
    # Some scripts change these.
    withr::local_options(options()[c("contrasts", "OutDec", "warn")])
    withr::local_options(lifecycle_verbosity = "quiet", hubmodel.threads = 2)
    kinds <- RNGkind()
    withr::defer(do.call(RNGkind, as.list(kinds)))
    withr::defer(grDevices::graphics.off())
    home <- list2env(
      list(quit = function(...) stop("The script gave up.")),
      parent = globalenv()
    )
    expect_no_error(
      suppressMessages(suppressWarnings(sys.source(script, home)))
    )
  })
}
