# Which parties, nodes and edges a plot shows.

# As many as can be named on a page.
most_parties <- 30
most_named <- 100

chosen_parties <- function(model, hubs) {
  crowds <- intersect(hubs, crowd_names(model))
  nodes <- model_nodes(model)
  if (length(crowds) > 0) hubs <- setdiff(hubs, crowds)
  chosen <- nodes[find_nodes(hubs, nodes, "hubs")]
  if (!all(chosen %in% hubs(model))) {
    abort(
      "argument", "`hubs` has nodes that are not hubs of the fit: ",
      listed(quoted(setdiff(chosen, hubs(model)))), "."
    )
  }
  c(chosen, crowds)
}

# In a plot a crowd is one more dot, after the nodes.
dot_names <- function(model) c(model_nodes(model), crowd_names(model))

# From each hub to its followers, and from each crowd to its members.
party_edges <- function(model) {
  members <- crowd_entries(model)
  members <- members[members$follows > supported, ]
  members$from <- length(model_nodes(model)) + members$k
  members$excess <- members$estimate - overall_chance(model)[members$j]
  columns <- c("from", "j", "estimate", "excess", "lift")
  rbind(
    followers_of(model)[columns], members[order(-members$estimate), columns]
  )
}

# The `parties` to show, the heaviest first. Those that are not sure are left
# out, or are `faint` if there are no others. The `nodes`, as positions in
# dot_names(), in blocks that each begin with a party and go on with those that
# it draws most; and the `edges` among them.
node_blocks <- function(model, threshold = NULL, hubs = NULL, nodes = NULL,
                        most = most_named) {
  sure <- sure_parties(model)
  shown <- ranked_parties(model, sure)
  shown <- if (is.null(hubs)) {
    head(shown[sure[shown] | !any(sure) | is.na(sure[shown])], most_parties)
  } else {
    intersect(shown, chosen_parties(model, hubs))
  }
  heads <- match(shown, dot_names(model))
  edges <- party_edges(model)
  if (is.null(threshold)) {
    threshold <- if (is_given(model)) -Inf else max(0, edges$excess) / 4
  }
  edges <- edges[edges$excess > threshold, ]
  all_edges <- nrow(edges)
  edges <- edges[edges$from %in% heads, ]
  lonely <- !heads %in% edges$from
  # Every party's strongest member comes before any party's second.
  edges <- edges[order(stats::ave(edges$j, edges$from, FUN = seq_along)), ]
  others <- if (is.null(nodes)) {
    head(
      setdiff(edges$j, heads),
      max(most - length(heads), length(heads))
    )
  } else {
    setdiff(find_nodes(nodes, model_nodes(model), "nodes"), heads)
  }
  edges <- edges[edges$j %in% c(heads, others), ]
  strongest <- if (is_given(model)) seq_along(edges$j) else order(-edges$excess)
  best <- strongest[match(others, edges$j[strongest])]
  block <- c(seq_along(heads), match(edges$from[best], heads))
  order <- order(block, c(rep(0, length(heads)), best))
  list(
    parties = shown, lonely = lonely, faint = sure[shown] %in% FALSE,
    nodes = c(heads, others)[order],
    block = block[order], edges = edges, all_edges = all_edges
  )
}

parties_left_out <- function(model, shown) {
  sure <- sure_parties(model)
  c(
    if (!all(sure, na.rm = TRUE) && !any(!sure[shown])) "Sure parties only",
    some_of(sum(shown %in% hubs(model)), length(hubs(model)), "hub"),
    some_of(
      sum(shown %in% crowd_names(model)), length(crowd_names(model)), "crowd"
    )
  )
}
