# How often an edge is true, by its stated probability, in small data. A true
# edge runs from a true hub to a node whose odds it at least doubles.
designs <- list(
  uneven = function() uneven_design(5, 60),
  basket = function() basket_design(6, 60, hubless = 0.4),
  parties = function() party_design(5, 50)
)
bands <- c(0.5, 0.9, 0.99, 1)
cells <- data.frame(
  design = rep(names(designs), each = 2), n_groups = c(150, 600)
)
counts <- simulate_cells(cells, times = 4 * replicates, function(cell) {
  model <- designs[[cell$design]]()
  edges <- tidy(hub_select(hub_sample(model, cell$n_groups)))
  edges <- edges[which(edges$probability > bands[1]), ]
  odds <- stats::qlogis(coef(model)$A)
  lift <- odds[
    cbind(match(edges$hub, rownames(odds)), match(edges$node, colnames(odds)))
  ] -
    odds[1, edges$node]
  band <- cut(edges$probability, bands, c("likely", "sure", "certain"))
  c(stated = table(band), right = table(band[which(lift > log(2))]))
})
for (band in c("likely", "sure", "certain")) {
  n <- counts[[paste0("stated.", band)]] * counts$replicates
  share <- counts[[paste0("right.", band)]] * counts$replicates / n
  counts[paste0(band, c("", "_n", "_se"))] <- list(
    share, n, sqrt(share * (1 - share) / n)
  )
}
counts[!grepl("^(stated|right)", names(counts))]
