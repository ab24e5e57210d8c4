# Selection from all nodes, under the two designs of bench/common.R.
cells <- data.frame(
  design = rep(c("uneven", "basket"), each = 2),
  n_groups = c(500, 2000, 1500, 6000)
)
simulate_cells(cells, function(cell) {
  model <- if (cell$design == "uneven") uneven_design() else basket_design()
  x <- hub_sample(model, cell$n_groups)
  penalty <- hub_select(x, method = "penalty", criterion = "AIC")
  c(
    unlist(hub_recovery(hub_select(x), x)),
    aic = unlist(hub_recovery(penalty, x)[c("tpr", "fpr")])
  )
})
