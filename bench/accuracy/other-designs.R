# Selection from all nodes, under the two designs of bench/common.R: as they
# are, and with each group's log-odds shifted.
cells <- data.frame(
  design = rep(c("uneven", "basket"), each = 2),
  n_groups = c(500, 2000, 1500, 6000)
)
simulate_cells(cells, function(cell) {
  model <- if (cell$design == "uneven") uneven_design() else basket_design()
  x <- hub_sample(model, cell$n_groups)
  fit <- hub_select(x)
  shifted <- shifted_sample(model, cell$n_groups)
  c(
    unlist(hub_recovery(fit, x)[1:3]), hub_rates(fit, model),
    edge_rates(fit, model),
    shifted = hub_rates(hub_select(shifted), model),
    modelled = hub_rates(hub_select(shifted, sizes = "modelled"), model)
  )
})
