# The paper's Table 3. One path serves both criteria.
paper <- paper_table("paper-selection.csv")
cells <- merge(
  paper[paper$criterion == "AIC", -5], paper[paper$criterion == "BIC", -5],
  by = 1:4, suffixes = c("_paper_aic", "_paper_bic"), sort = FALSE
)
simulate_cells(cells, function(cell) {
  x <- hub_sample(hub_design(cell$n_hubs, cell$n_nodes), cell$n_groups)
  candidates <- seq_len(cell$n_candidates)
  rates <- function(hubs) {
    true <- match(hubs, colnames(x)) <= cell$n_hubs
    tpr <- sum(true) / cell$n_hubs
    fpr <- sum(!true) / (cell$n_candidates - cell$n_hubs)
    c(tpr = tpr, fpr = fpr, gap = tpr - fpr)
  }
  penalty <- hub_select(x, candidates, "penalty", criterion = "AIC")
  c(
    evidence = rates(hubs(hub_select(x, candidates))),
    aic = rates(hubs(penalty)),
    bic = rates(penalty$path$hubs[[which.min(penalty$path$BIC)]])
  )
})
