# The songbirds of He et al. (2023). vignette("passerines") runs these chunks,
# and explains them.

## ---- load
library(hubmodel)
set.seed(1)
source(system.file("studies", "helpers.R", package = "hubmodel"))
flocks <- real_or_twin("passerines")
dim(flocks)

## ---- compare
sets <- hub_paper("table5")

## ---- survivors
paper_survivors(flocks, "passerines")

## ---- bootstrap
resamples <- getOption("hubmodel.replicates", 200)
afresh <- hub_paper("tableS1", resamples)
published <- hub_fit(flocks, c(9, 30, 42))
from_paper <- hub_select(
  flocks, 1:55, "penalty", seq(0.045, 0.065, by = 0.005), "BIC",
  start = published, algorithm = "paper"
)
anchored <- hub_bootstrap(from_paper, resamples)
round(anchored$by_lambda[, hubs(published)], 2)

## ---- shuffled
hubs_in <- function(x, ...) length(hubs(hub_select(x, 1:55, ...)))
copies <- replicate(10, hub_shuffle(flocks), simplify = FALSE)
sapply(copies, hubs_in, sizes = "modelled")
sapply(copies, hubs_in)

## ---- evidence
fit <- hub_select(flocks, 1:55)
fit
hub_test(fit)$p.value

## ---- network
plot(fit, colour = passerine_species$species)

## ---- check
tidy(hub_check(fit, halves = 20), "halves")
