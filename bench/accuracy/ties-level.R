# The share of data sets without ties in which any q is below 0.05: shuffled
# real data, and field data whose sites, windows or repeats are declared.
sets <- real_sets("passerines", "wytham", "groceries", "senate-110")
effects <- c("sites", "windows", "repeats", "sites windows repeats")
simulate_cells(
  data.frame(data = c(names(sets), effects)),
  times = 4 * replicates, function(cell) {
    ties <- if (cell$data %in% effects) {
      declared <- strsplit(cell$data, " ")[[1]]
      field_select(field_data(declared, 1000, 0), declared, method = hub_ties)
    } else {
      hub_ties(hub_shuffle(sets[[cell$data]]))
    }
    c(any = any(ties$q.value < 0.05))
  }
)
