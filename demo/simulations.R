# The simulations of He et al. (2023), beside the paper's. This takes about ten
# minutes. The option hubmodel.replicates sets the number of replicates, and
# hubmodel.settings the rows that are run. A future::plan() spreads the
# replicates over workers. vignette("simulations") discusses the results.
library(hubmodel)
set.seed(2023)
replicates <- getOption("hubmodel.replicates", 2)
settings <- getOption("hubmodel.settings")

hub_paper("table1", replicates, settings)
hub_paper("table2", replicates, settings)
hub_paper("table3", replicates, settings)
hub_paper("figureS1")
hub_paper("figureS2", replicates, settings)
hub_paper("figureS3", replicates, settings)
