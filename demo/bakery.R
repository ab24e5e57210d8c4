# The synthetic bakery of He et al. (2023). vignette("bakery") runs these
# chunks, and explains them.

## ---- load
library(hubmodel)
set.seed(1)
source(system.file("studies", "helpers.R", package = "hubmodel"))
receipts <- real_or_twin("bakery")
dim(receipts)

## ---- compare
sets <- hub_paper("tableS2")
published <- hub_fit(receipts, paper_hub_sets("bakery")[["0.045"]])

## ---- survivors
paper_survivors(receipts, "bakery")

## ---- zeros
paper_survivors(receipts, "bakery", zeros = TRUE)

## ---- grid
whole <- hub_select(receipts, 1:40, "penalty", criterion = "BIC")
plot(whole, "path")

## ---- alone
baskets <- members(receipts)
length(unique(unlist(baskets[lengths(baskets) == 1])))

everything <- hub_fit(receipts[lengths(baskets) > 0, ], 1:50, null = FALSE)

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
  model = rownames(fits), hubs = fits$n_hubs, parameters = fixed(fits$df),
  `log-likelihood` = fixed(fits$logLik, 1), AIC = fixed(fits$AIC, 1),
  BIC = fixed(fits$BIC, 1), check.names = FALSE
)

## ---- network
plot(fit)
