# Webs of friends with no leader: the share of friendships among the direct
# ties, the share of other pairs among those and among all that pass, and the
# hubs that are called "sole".
cells <- expand.grid(
  kind = c("ring", "random"), meet = c(0.15, 0.3), stringsAsFactors = FALSE
)
simulate_cells(cells, function(cell) {
  data <- friends_web(kind = cell$kind, meet = cell$meet)
  ties <- hub_ties(data$x)
  direct <- pair_rates(ties, data, ties$direct)
  role <- tidy(hub_select(data$x), "rho")$role[-1]
  c(
    found = direct[["found"]] / nrow(data$pairs),
    others = direct[["false"]] / sum(direct),
    others_passing = prop.table(pair_rates(ties, data))[["false"]],
    hubs = length(role), sole = sum(role == "sole")
  )
})
