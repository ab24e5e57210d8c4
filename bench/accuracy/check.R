# How often hub_check() says that the fit misses something: in data from the
# model, and where each group merges two or three of those.
designs <- list(
  paper = function() hub_design(6, 60),
  uneven = function() uneven_design(8, 100),
  basket = function() basket_design(10, 80, hubless = 0.3)
)
cells <- data.frame(
  design = rep(names(designs), each = 2), n_groups = c(300, 1500)
)
simulate_cells(cells, times = 2 * replicates, function(cell) {
  model <- designs[[cell$design]]()
  flagged <- function(x) {
    any(tidy(hub_check(hub_select(x), halves = 0))$p.value < 0.05)
  }
  group <- rep(seq_len(cell$n_groups), sample(2:3, cell$n_groups, TRUE))
  merged <- rowsum(as.matrix(hub_sample(model, length(group))), group) > 0
  c(
    model = flagged(hub_sample(model, cell$n_groups)),
    merged = flagged(unname(merged))
  )
})
