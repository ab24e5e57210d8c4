# How often a node that is given at least 0.9 is its party's leader.
cells <- simulate_cells(
  data.frame(n_groups = c(300, 1000, 4000)), function(cell) {
    model <- party_design()
    party <- tidy(hub_select(hub_sample(model, cell$n_groups)), "stand_ins")
    sure <- party$node[party$probability >= 0.9]
    c(sure = length(sure), right = sum(sure %in% hubs(model)))
  }
)
cells$share <- cells$right / cells$sure
cells$share_se <- sqrt(
  cells$share * (1 - cells$share) / (cells$sure * cells$replicates)
)
cells
