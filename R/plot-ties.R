# The view of a network of ties.

# More dots than this hide one another, and more ties to a dot make a hairball.
most_dots <- 350
ties_a_dot <- 3

# Each period's ties, on the layout of all periods' ties together.
period_views <- function(periods, n, options) {
  nodes <- tie_nodes(periods[[1]])$node
  among <- seq_along(nodes)
  if (is.character(options$layout)) {
    all <- do.call(rbind, lapply(periods, plain_ties))
    pair <- paste(match(all$from, nodes), match(all$to, nodes))
    pair <- match(pair, pair)
    all$weight <- sum_by(all$weight, pair, length(pair))
    all <- structure(
      all[unique(pair), ],
      nodes = tie_nodes(periods[[1]]), class = class(periods[[1]])
    )
    dots <- ties_view(all, n, options)$dots
    if (nrow(dots) > 0) {
      options$layout <- cbind(stats::setNames(dots$x, dots$name), dots$y)
    }
    among <- match(dots$name, nodes)
  }
  lapply(periods, function(ties) {
    drawn <- ties$from %in% nodes[among] & ties$to %in% nodes[among]
    ties_view(ties[drawn, ], n, options)
  })
}

ties_view <- function(x, n, options) {
  nodes <- tie_nodes(x)
  # Avoidance is drawn by the share of expected meetings that did not happen.
  avoidance <- isTRUE(attr(x, "study")$avoidance)
  if (avoidance) x$weight <- pmax(x$expected - x$together, 0) / x$expected
  x <- x[order(-x$weight), ]
  ends <- tie_ends(x)
  shown <- head(unique(c(t(ends))), most_dots)
  ends[] <- match(ends, shown)
  rows <- which(!is.na(rowSums(ends)))
  # Every node's strongest tie comes before any node's second.
  node <- c(t(ends[rows, ]))
  rank <- matrix(stats::ave(node, node, FUN = seq_along), 2)
  n <- check_count(n %||% (ties_a_dot * length(shown)), 0, "n")
  rows <- rev(sort(head(rows[order(pmin(rank[1, ], rank[2, ]))], n)))
  sure <- x$q.value[rows] < tie_level
  edges <- data.frame(
    from = ends[rows, 1], to = ends[rows, 2], value = x$weight[rows],
    opacity = ifelse(sure, 0.7, 0.2), colour = rep("grey30", length(rows)),
    arrow = logical(length(rows))
  )
  edges$pull <- sqrt(edges$value / max(edges$value, 1e-9))
  style <- dot_styles(
    options$colour %||% ink[6], options$title, node_info(x), shown
  )
  dots <- new_dots(nodes$node[shown], style)
  strength <- nodes$strength[shown]
  radius <- function(value) {
    dot_radius(value, max(strength, 1e-9), min(0.04, 0.4 / sqrt(nrow(dots))))
  }
  dots$radius <- radius(strength)
  # Golden angles spread the dots evenly, to start from.
  dots$angle <- seq_along(shown) * pi * (3 - sqrt(5))
  start <- sqrt(seq_along(shown) / length(shown)) * exp(1i * dots$angle)
  left_out <- c(
    some_of(nrow(dots), nrow(nodes), "node"),
    some_of(nrow(edges), nrow(x), "pair")
  )
  values <- key_values(strength)
  placed_view(
    dots, edges, start, FALSE, style, options,
    own = own_places(options$layout, nodes$node, shown),
    sizes = list(
      title = "Node's strength", values = values, radius = radius(values)
    ),
    widths = list(
      title = if (avoidance) "Share of meetings avoided" else "Tie's weight",
      values = key_values(edges$value)
    ),
    caption = c(
      if (nrow(x) == 0) "No ties",
      if (length(left_out) > 0) toString(left_out),
      if (!all(sure)) "Faint: could be chance"
    )
  )
}
