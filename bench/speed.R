# Speed and memory. `make bench` runs this with OpenBLAS on one thread. Each
# part is a file in bench/speed/, and writes its table to bench/results/.
library(hubmodel)
source("bench/common.R")
source("bench/baseline.R")
source("bench/real-data.R")
source("bench/tie-studies.R")
source("tests/testthat/helper-animals.R")
options(hubmodel.threads = 1)

# Calls the functions in turn, so that a slow spell of the machine hits them
# all, and returns the median seconds of each.
race <- function(..., rounds) {
  runners <- list(...)
  times <- replicate(rounds, vapply(runners, seconds, 0), simplify = FALSE)
  apply(do.call(rbind, times), 2, stats::median)
}

seconds <- function(run) {
  gc()
  begun <- Sys.time()
  run()
  as.numeric(Sys.time() - begun, units = "secs")
}

plain <- function(updates, ...) {
  hub_control(max_iter = updates, tol = 0, accelerate = FALSE, ...)
}

# Runs `work` in a new R process. Adds that process's peak memory, on Linux.
in_fresh_process <- function(work, ..., library = NULL) {
  callr::r(libpath = c(library, .libPaths()), function(work, ...) {
    library(hubmodel)
    options(hubmodel.threads = 1)
    result <- work(...)
    status <- if (file.exists("/proc/self/status")) {
      readLines("/proc/self/status")
    }
    peak <- gsub("[^0-9]", "", c(grep("^VmHWM", status, value = TRUE), NA)[1])
    c(result, peak_mb = as.numeric(peak) * 1024 / 1e6)
  }, list(work, ...))
}

# Installs that commit, or the working tree, and returns the processor seconds.
install_into <- function(library, commit = NULL) {
  source <- tempfile()
  dir.create(source)
  dir.create(library, showWarnings = FALSE, recursive = TRUE)
  files <- "git ls-files -co --exclude-standard | tar -c -T -"
  if (!is.null(commit)) files <- paste("git archive", commit)
  stopifnot(system(paste(files, "| tar -x -C", source)) == 0)
  time <- system.time(
    status <- system2("R", c("CMD INSTALL -l", library, source), FALSE, FALSE)
  )
  stopifnot(status == 0)
  sum(time[c("user.child", "sys.child")])
}

# The library of the last release, which is built from the repository's history.
release_library <- function() {
  library <- ".build/release-0.5.0"
  if (!dir.exists(file.path(library, "hubmodel"))) {
    install_into(library, "1527c95")
  }
  library
}

bakery <- tryCatch(hub_data("bakery"), hubmodel_error_data = function(e) NULL)
bakery_kind <- if (is.null(bakery)) "simulated" else "synthetic"
if (is.null(bakery)) bakery <- bakery_sim

select <- function(x, ...) suppressMessages(hub_select(x, ...))

# The seconds of one baseline update on the bakery, with 40 hubs.
baseline_unit <- function() {
  G <- dense(bakery)
  start <- means_start(G, 1:40)
  race(function() baseline_em(G, start, 10), rounds = 5) / 10
}

parts <- commandArgs(trailingOnly = TRUE)
if (length(parts) == 0) parts <- sub("[.]R$", "", dir("bench/speed"))
for (part in parts) {
  message("Part: ", part)
  set.seed(2023)
  table <- source(file.path("bench/speed", paste0(part, ".R")))$value
  if (!is.null(table)) write_result(print(table), part)
}
