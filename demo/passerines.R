# The songbirds of He et al. (2023). vignette("passerines") runs these chunks,
# and explains them.

## ---- load
library(hubmodel)
set.seed(1)
source(system.file("studies", "helpers.R", package = "hubmodel"))
flocks <- real_or_twin("passerines", passerines_sim)
dim(flocks)

## ---- path
lambda <- seq(0.045, 0.065, by = 0.005)
twenty <- hub_control(starts = 20)
penalised <- hub_select(flocks, 1:55, "penalty", lambda, control = twenty)
hubs(penalised)

## ---- compare
compare_hub_sets(penalised, "passerines")

## ---- survivors
paper_survivors(flocks, "passerines")

## ---- from-paper
published <- hub_fit(flocks, c(9, 30, 42))
from_paper <- hub_select(flocks, 1:55, "penalty", lambda, start = published)
data.frame(
  lambda,
  from_paper = from_paper$path$objective, ours = penalised$path$objective
)

## ---- bootstrap
afresh <- hub_bootstrap(penalised, times = 1000, control = hub_control())
anchored <- hub_bootstrap(from_paper, times = 1000)

## ---- bootstrap-table
printed <- paper_table(
  "paper-bootstrap.csv",
  row.names = 1, check.names = FALSE
)
paper <- afresh$by_lambda * 0
paper[, rownames(printed)] <- t(printed)
shown <- apply(paper, 2, max) >= 0.1 | apply(afresh$by_lambda, 2, max) >= 0.25
rows <- function(from, shares, keep) {
  data.frame(
    bird = colnames(shares)[keep], from = from,
    stats::setNames(
      as.data.frame(fixed(t(shares[, keep]), 2)), fixed(lambda, 3)
    ),
    check.names = FALSE
  )
}
shares <- rbind(
  rows("paper", paper, shown), rows("afresh", afresh$by_lambda, shown),
  rows("anchored", anchored$by_lambda, colnames(paper) %in% hubs(published))
)
shares <- shares[order(match(shares$bird, colnames(flocks))), ]
shares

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
