# The paper's Tables 1 and 2: the hubs are known, the labels are not.
cells <- paper_table("paper-known-hubs.csv")
names(cells)[5:7] <- paste0("paper_", c("mislabelled", "rmse", "known"))
simulate_cells(cells, function(cell) {
  null <- cell$model == "null"
  draw <- function(variant) {
    model <- hub_design(cell$n_hubs, cell$n_nodes, null, variant = variant)
    hub_sample(model, cell$n_groups)
  }
  x <- draw("script")
  text <- draw("text")
  told <- hub_fit(text, seq_len(cell$n_hubs), null, labels = true_hubs(text))
  methods <- c(em = "em", profile = "profile", shrinkage = "shrinkage")
  runs <- lapply(methods, function(method) {
    hub_recovery(hub_fit(x, seq_len(cell$n_hubs), null, method), x)
  })
  c(
    unlist(lapply(runs, `[`, c("mislabelled", "rmse"))),
    known = runs$em$rmse_known_labels,
    known_text = hub_recovery(told, text)$rmse_known_labels
  )
})
