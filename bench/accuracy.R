# Simulation studies. From the repository's root:
#   Rscript bench/accuracy.R [replicates] [study ...]
# Each study is a file in bench/accuracy/, and writes its table of the same name
# to bench/results/.
library(hubmodel)
source("bench/common.R")
source("bench/crowd-designs.R")
source("bench/real-data.R")
source("bench/tie-studies.R")

arguments <- commandArgs(trailingOnly = TRUE)
replicates <- as.integer(c(arguments, 100)[1])
studies <- arguments[-1]
if (length(studies) == 0) studies <- sub("[.]R$", "", dir("bench/accuracy"))
future::plan("multisession")

# For each row of `cells`, the mean of what `measure` returns, and its Monte
# Carlo standard error.
simulate_cells <- function(cells, measure, times = replicates) {
  rows <- lapply(seq_len(nrow(cells)), function(i) {
    cell <- cells[i, , drop = FALSE]
    runs <- hub_replicate(times, function(r) suppressMessages(measure(cell)))
    runs <- do.call(rbind, runs)
    errors <- apply(runs, 2, stats::sd) / sqrt(nrow(runs))
    names(errors) <- paste0(names(errors), "_se")
    data.frame(cell, replicates = nrow(runs), t(colMeans(runs)), t(errors))
  })
  do.call(rbind, rows)
}

for (study in studies) {
  message("Study: ", study)
  set.seed(2023)
  result <- source(file.path("bench/accuracy", paste0(study, ".R")))$value
  # A study that lacks its data returns NULL, and its table stays.
  if (!is.null(result)) write_result(result, study)
}
