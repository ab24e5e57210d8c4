# How often lm() finds a difference between the sexes at the 5% level, when 40%
# of the males' sightings are missed. Males are truly more social only where
# they have a stronger taste for rich, and so crowded, patches.
simulate_cells(data.frame(real = c(FALSE, TRUE)), function(cell) {
  male <- rep(c(TRUE, FALSE), 20)
  taste <- 0.5 + 0.3 * male * cell$real + stats::rnorm(40, 0, 0.1)
  x <- joiners(random_likes(40, 0.5), taste = taste, seen = 1 - 0.4 * male)
  nodes <- tidy(hub_ties(x), "nodes")
  vapply(nodes[c("company", "centrality", "strength")], function(measure) {
    test <- stats::coef(summary(stats::lm(measure ~ male)))[2, ]
    test[[4]] < 0.05 && (test[[1]] > 0 || !cell$real)
  }, NA)
}, times = 50 * replicates)
