# Differentiation in about 2,000 groups and in their first quarter, without and
# with preferences, beside the simple ratio's coefficient of variation. Animals
# differ in how easy they are to see, and in their taste for rich patches.
simulate_cells(data.frame(spread = c(0, 1)), function(cell) {
  x <- joiners(
    random_likes(40, cell$spread), 280,
    taste = stats::rnorm(40, 0.5, 0.2), seen = stats::runif(40, 0.4, 1)
  )
  whole <- glance(hub_ties(x))
  ratio <- association(x, "simple_ratio")[upper.tri(diag(40))]
  c(
    whole = whole$differentiation, shown = whole$conf.low > 0,
    quarter = glance(hub_ties(head(x, nrow(x) %/% 4)))$differentiation,
    variation = stats::sd(ratio) / mean(ratio)
  )
}, times = 5 * replicates)
