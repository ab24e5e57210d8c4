# Simulation studies. From the repository's root:
#   Rscript bench/accuracy.R [replicates] [study ...]
# Each study is a file in bench/accuracy/. It writes its table of the same name
# to bench/results/.
library(hubmodel)
source("tests/testthat/helper-animals.R")
source("tests/testthat/cases/societies.R")
source("bench/common.R")
source("bench/crowd-designs.R")
source("bench/real-data.R")
source("bench/tie-studies.R")

arguments <- commandArgs(trailingOnly = TRUE)
replicates <- as.integer(c(arguments, 100)[1])
studies <- arguments[-1]
files <- dir("bench/accuracy", full.names = TRUE)
names(files) <- sub("[.]R$", "", basename(files))
if (length(studies) == 0) studies <- names(files)
if (future::supportsMulticore()) future::plan("multicore")

for (study in studies) {
  message("Study: ", study)
  set.seed(2023)
  result <- source(files[[study]])$value
  # A study that lacks its data returns NULL, and its table stays.
  if (!is.null(result)) write_result(result, study)
}
