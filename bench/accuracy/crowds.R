# Hubs and crowds in the designs of bench/crowd-designs.R, beside the hubs that
# are named falsely when crowds are not sought.
designs <- list(
  communities = communities, sites = unrecorded_sites, gradient = gradient,
  half = function(n) communities(n, led = 3),
  missed_5 = function(n) missed_hubs(n, 0.05),
  missed_15 = function(n) missed_hubs(n, 0.15)
)
cells <- data.frame(
  design = rep(names(designs), c(3, 3, 3, 1, 2, 2)),
  n_groups = c(rep(c(600, 1500, 4000), 3), 1000, 1000, 4000, 1000, 4000)
)
simulate_cells(cells, function(cell) {
  data <- designs[[cell$design]](cell$n_groups)
  without <- party_rates(data, hub_select(data$x, crowds = FALSE))
  c(party_rates(data), false_without = without[["false"]])
})
