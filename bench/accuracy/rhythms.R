# Independent birds at two feeders, whose sexes feed two hours apart.
simulate_cells(data.frame(rhythm = c(TRUE, FALSE)), function(cell) {
  visits <- function(k) {
    study <- logger_reads(k = k)
    x <- stream_groups(study$reads, "tag", "time", "site")
    `node_info<-`(x, study$traits)
  }
  effect <- hub_effects(visits(0), together ~ same(sex), rhythm = cell$rhythm)
  ties <- subset(hub_ties(visits(5), rhythm = cell$rhythm), q.value < 0.05)
  real <- couples(30, 5, 1)[cbind(
    match(ties$from, ids(30)), match(ties$to, ids(30))
  )]
  c(false_effect = tidy(effect)$p.value < 0.05, couples = sum(real) / 5)
})
