# Real groups with `time` in a random order, so that nothing repeats: the share
# of the ties found without `time` that still pass.
sets <- real_sets("passerines", "wytham", "sparrows2", "chimps", "bakery")
simulate_cells(data.frame(data = names(sets)), function(cell) {
  x <- sets[[cell$data]]
  passing <- function(ties) paste(ties$from, ties$to)[ties$q.value < 0.05]
  without <- passing(hub_ties(x))
  c(
    ties = length(without),
    kept = mean(without %in% passing(hub_ties(x, time = sample(nrow(x)))))
  )
})
