# Draws the simulated data sets. Run it from the repository's root, with the
# package installed and the real data at hand (see ?hub_data).
library(hubmodel)

# The model travels with the draw. Two digits keep it a summary: at full
# precision the counts of a small data set could be read back from it.
draw_like <- function(real, candidates) {
  fit <- hub_select(real, candidates, sizes = "modelled", min_sightings = 1)
  rho <- signif(coef(fit)$rho, 2)
  model <- hub_model(rho / sum(rho), signif(coef(fit)$A, 2), hubs(fit))
  hub_sample(model, nrow(real))
}

set.seed(1)
passerines_sim <- draw_like(hub_data("passerines"), 1:55)
bakery_sim <- draw_like(hub_data("bakery"), 1:40)

save(passerines_sim, file = "data/passerines_sim.rda", compress = "xz")
save(bakery_sim, file = "data/bakery_sim.rda", compress = "xz")
