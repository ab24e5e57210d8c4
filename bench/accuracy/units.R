# Ten units that move as one. Clans have no effect, and three pairs of units
# have a bond.
simulate_cells(data.frame(units = 10), function(cell) {
  sizes <- sample(3:6, 10, TRUE)
  x <- unit_study(sizes, unit_traits = data.frame(clan = balanced(10, 1:3)))$x
  significant <- function(...) {
    effects <- suppressWarnings(hub_effects(x, together ~ same(clan), ...))
    tidy(effects)$p.value < 0.05
  }
  ties <- hub_ties(unit_study(sizes, couples(10, 3, 1.5))$x, unit = "unit")
  ends <- apply(as.matrix(subset(ties, q.value < 0.05)[1:2]), 1:2, as.integer)
  c(
    false = significant(unit = "unit"), false_untold = significant(),
    bonds = sum(couples(10, 3, 1)[ends]) / 3
  )
})
