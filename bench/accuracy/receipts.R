# The first 15,000 and 50,000 of the 75,000 receipts, and all of them. A swap is
# a sole hub that, with more data, follows another sole hub.
x <- real_groups("receipts")
if (!is.null(x)) {
  fits <- lapply(c(15000, 50000, 75000), function(n) hub_select(x[1:n, ]))
  led <- lapply(fits, function(fit) {
    roles <- tidy(fit, "rho")
    edges <- tidy(fit)
    sole <- roles$hub[roles$role %in% "sole"]
    edges[which(edges$member > 0.5 & edges$hub %in% sole), ]
  })
  swaps <- function(a, b) sum(paste(a$hub, a$node) %in% paste(b$node, b$hub))
  edges <- tidy(fits[[3]])
  edges <- edges[edges$estimate > 0.8 & edges$hub != edges$node, ]
  graph <- igraph::as_data_frame(igraph::as.igraph(fits[[3]]))
  data.frame(
    sole = length(unique(led[[3]]$hub)),
    swaps = swaps(led[[1]], led[[2]]) + swaps(led[[2]], led[[3]]),
    followers = nrow(edges),
    missing = sum(
      !paste(edges$hub, edges$node) %in% paste(graph$from, graph$to)
    )
  )
}
