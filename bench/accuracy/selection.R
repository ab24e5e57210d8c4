# The default in the settings of the paper's Table 3, beside selection by
# evidence under the paper's own model, on the same data.
paper <- paper_table("paper-selection.csv")
cells <- merge(
  data.frame(variant = c("text", "script")),
  paper[paper$criterion == "AIC", 1:4]
)
simulate_cells(cells[order(cells$variant), ], function(cell) {
  model <- hub_design(cell$n_hubs, cell$n_nodes, variant = cell$variant)
  x <- hub_sample(model, cell$n_groups)
  fresh <- hub_sample(model, 1000)
  fit <- hub_select(x, seq_len(cell$n_candidates))
  modelled <- hub_select(x, seq_len(cell$n_candidates), sizes = "modelled")
  rates <- function(fit) unlist(hub_recovery(fit, model)[c("tpr", "fpr")])
  c(
    default = rates(fit), modelled = rates(modelled),
    tpr_gain = rates(fit)[[1]] - rates(modelled)[[1]],
    held_out_gain = mean(
      predict(fit, fresh, "loglik") - predict(modelled, fresh, "loglik")
    )
  )
})
