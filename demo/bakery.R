# The bakery of He et al. (2023). vignette("bakery") runs these chunks, and
# explains them.

## ---- load
library(hubmodel)
set.seed(1)
source(system.file("studies", "helpers.R", package = "hubmodel"))
receipts <- real_or_twin("bakery", bakery_sim)
dim(receipts)

## ---- path
lambda <- seq(0.025, 0.045, by = 0.005)
twenty <- hub_control(starts = 20)
penalised <- hub_select(receipts, 1:40, "penalty", lambda, control = twenty)

## ---- compare
published <- hub_fit(receipts, paper_hub_sets("bakery5000")[["0.045"]])
compare_hub_sets(penalised, "bakery5000")

## ---- survivors
paper_survivors(receipts, "bakery5000", zeros = TRUE)

## ---- grid
whole <- hub_select(receipts, 1:40, "penalty")
plot(whole, "path")

## ---- alone
baskets <- members(receipts)
length(unique(unlist(baskets[lengths(baskets) == 1])))

everything <- hub_fit(receipts, 1:50, null = FALSE)

## ---- shuffled
hubs_in <- function(x, ...) length(hubs(hub_select(x, ...)))
copies <- replicate(5, hub_shuffle(receipts), simplify = FALSE)
sapply(copies, hubs_in, sizes = "modelled")
sapply(copies, hubs_in)

## ---- evidence
fit <- hub_select(receipts, 1:40)
hub_test(fit)$p.value

## ---- criteria
fits <- list(
  `the paper's hubs` = published, `no null component` = everything,
  `penalty, automatic grid` = whole, `the default` = fit
)
fits <- do.call(rbind, lapply(fits, glance))
data.frame(
  model = rownames(fits), hubs = fits$n_hubs,
  `log-likelihood` = fixed(fits$logLik, 1), AIC = fixed(fits$AIC, 1),
  BIC = fixed(fits$BIC, 1), check.names = FALSE
)

## ---- network
plot(fit)
