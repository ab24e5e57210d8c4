# The simulations of He et al. (2023), by the scripts behind
# vignette("simulations"). The option hubmodel.replicates sets the number of
# replicates. The option hubmodel.studies can name the slow studies "penalty"
# and "sparsity" too. A future::plan() spreads the replicates over workers.
library(hubmodel)
script <- function(name) {
  system.file("studies", paste0(name, ".R"), package = "hubmodel")
}
source(script("helpers"))
replicates <- getOption("hubmodel.replicates", 2)
studies <- getOption("hubmodel.studies", c("known-hubs", "selection"))

# Tables 1 and 2 are "known-hubs", and Table 3 is "penalty"; "selection" is the
# default in its settings. Each `_se` column is a Monte Carlo standard error.
results <- lapply(stats::setNames(nm = studies), function(name) {
  set.seed(2023)
  source(script(name))$value
})
for (table in results) print(table[!endsWith(names(table), "_se")], digits = 3)
