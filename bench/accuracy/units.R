# Ten units that move as one, and that no call is told of. Clans have no effect.
# Then couples and families that do not move as one, with true effects.
significant <- function(x, formula, ...) {
  effects <- suppressWarnings(hub_effects(x, formula, ...))
  utils::tail(tidy(effects)$p.value, 1) < 0.05
}
simulate_cells(data.frame(units = 10), times = 2 * replicates, function(cell) {
  clans <- data.frame(clan = balanced(10, c("a", "b")))
  x <- unit_study(sample(3:6, 10, TRUE), unit_traits = clans)$x
  traits <- data.frame(sex = balanced(40), family = rep(1:10, each = 4))
  loose <- function(likes) {
    likes <- likes + 0.08 * alike(traits$sex)
    observe(fresh_scans(likes, 100, 8), traits = traits)
  }
  both <- function(x, formula) {
    c(
      found = significant(x, formula),
      ignored = significant(x, formula, unit = FALSE)
    )
  }
  c(
    same = both(x, together ~ same(clan)), company = both(x, company ~ clan),
    centrality = both(x, centrality ~ clan),
    told = significant(x, together ~ same(clan), unit = "unit"),
    couples = both(loose(couples(40, 20, 1.5)), together ~ same(sex)),
    families = both(loose(0.7 * alike(traits$family)), together ~ same(family))
  )
})
