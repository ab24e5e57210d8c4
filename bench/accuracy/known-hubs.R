# The paper's Tables 1 and 2: the hubs are known, the labels are not.
cells <- paper_table("paper-known-hubs.csv")
names(cells)[5:7] <- paste0("paper_", c("mislabelled", "rmse", "known"))
simulate_cells(cells, function(cell) {
  null <- cell$model == "null"
  x <- hub_sample(hub_design(cell$n_hubs, cell$n_nodes, null), cell$n_groups)
  methods <- c(em = "em", profile = "profile", shrinkage = "shrinkage")
  runs <- lapply(methods, function(method) {
    hub_recovery(hub_fit(x, seq_len(cell$n_hubs), null, method), x)
  })
  c(
    unlist(lapply(runs, `[`, c("mislabelled", "rmse"))),
    known = runs$em$rmse_known_labels
  )
})
