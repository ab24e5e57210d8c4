# Hubs and crowds in real data, and in 20 shuffled copies of each: plain ones,
# and ones that keep each node's sizes.
sets <- real_sets("passerines", "wytham", "sparrows2", "groceries")
count <- function(x, ...) n_parties(suppressMessages(hub_select(x, ...)))
do.call(rbind, Map(function(x, name) {
  cell <- data.frame(
    data = name, real = count(x), real_modelled = count(x, sizes = "modelled")
  )
  simulate_cells(cell, times = 20, function(cell) {
    copy <- hub_shuffle(x)
    c(
      none = count(copy) == 0, modelled = count(copy, sizes = "modelled"),
      none_by_size = count(hub_shuffle(x, gregarious = TRUE)) == 0
    )
  })
}, sets, names(sets)))
