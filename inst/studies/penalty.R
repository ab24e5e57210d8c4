# The paper's Table 3, by its own method: on our grid of lambda, and on that of
# its authors' script. One path serves both criteria.
paper <- paper_table("paper-selection.csv")
cells <- merge(
  paper[paper$criterion == "AIC", -5], paper[paper$criterion == "BIC", -5],
  by = 1:4, suffixes = c("_paper_aic", "_paper_bic"), sort = FALSE
)
cells <- merge(cells, data.frame(variant = c("text", "script")))
simulate_cells(cells, function(cell) {
  model <- hub_design(cell$n_hubs, cell$n_nodes, variant = cell$variant)
  x <- hub_sample(model, cell$n_groups)
  rates <- function(path, criterion) {
    true <- path$hubs[[which.min(path[[criterion]])]] %in% hubs(model)
    c(
      tpr = sum(true) / cell$n_hubs,
      fpr = sum(!true) / (cell$n_candidates - cell$n_hubs)
    )
  }
  path <- function(lambda) {
    hub_select(x, seq_len(cell$n_candidates), "penalty", lambda)$path
  }
  ours <- path(NULL)
  c(
    aic = rates(ours, "AIC"), bic = rates(ours, "BIC"),
    grid = rates(path(8:15 / 1000), "BIC")
  )
})
