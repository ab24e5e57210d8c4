# The network's layout: followers on the unit circle, and hubs inside it.

most_hubs <- 30
# As many names as fit around a page.
most_on_ring <- 100
most_between_blocks <- 120

chosen_hubs <- function(model, hubs) {
  nodes <- model_nodes(model)
  chosen <- nodes[find_nodes(hubs, nodes, "hubs")]
  if (!all(chosen %in% hubs(model))) {
    abort(
      "argument", "`hubs` has nodes that are not hubs of the fit: ",
      listed(quoted(setdiff(chosen, hubs(model)))), "."
    )
  }
  chosen
}

# The `hubs` to show, the heaviest first; the `nodes`, in blocks that each begin
# with a hub and go on with those that it draws most; and the `edges` among
# them.
node_blocks <- function(model, threshold = NULL, hubs = NULL, nodes = NULL) {
  names <- model_nodes(model)
  shown <- if (is.null(hubs)) hubs(model) else chosen_hubs(model, hubs)
  shown <- shown[order(-model$rho[shown])]
  if (is.null(hubs)) shown <- utils::head(shown, most_hubs)
  heads <- match(shown, names)
  edges <- followers_of(model)
  if (is.null(threshold)) {
    threshold <- if (is_given(model)) -Inf else max(0, edges$excess) / 4
  }
  edges <- edges[edges$excess > threshold, ]
  all_edges <- nrow(edges)
  edges <- edges[edges$from %in% heads, ]
  lonely <- !heads %in% edges$from
  ring <- if (is.null(nodes)) {
    # Every hub's strongest follower comes before any hub's second.
    rank <- stats::ave(edges$j, edges$from, FUN = seq_along)
    utils::head(
      setdiff(edges$j[order(rank)], heads),
      max(most_on_ring - length(heads), length(heads))
    )
  } else {
    setdiff(find_nodes(nodes, names, "nodes"), heads)
  }
  edges <- edges[edges$j %in% c(heads, ring), ]
  best <- match(ring, edges$j)
  block <- c(seq_along(heads), match(edges$from[best], heads))
  order <- order(block, c(rep(0, length(heads)), best))
  list(
    hubs = shown, lonely = lonely, nodes = c(heads, ring)[order],
    block = block[order], edges = edges, all_edges = all_edges
  )
}

# Each hub sits in the middle of its block, so that its edges fan out.
ring_angles <- function(block) {
  runs <- split(seq_along(block), block)
  ring <- unlist(lapply(runs, function(run) {
    append(run[-1], run[1], (length(run) - 1) %/% 2)
  }))
  ring <- c(ring, which(is.na(block)))
  pi / 2 - 2 * pi * (order(ring) - 0.5) / length(ring)
}

# Each hub takes the outermost circle on which it is clear of those before it.
hub_places <- function(angle, radius) {
  circles <- if (length(angle) == 1) 0 else seq(0.7, 0.2, -0.1)
  place <- complex(length(angle))
  for (i in seq_along(angle)) {
    options <- circles * exp(1i * angle[i])
    before <- seq_len(i - 1)
    room <- vapply(options, function(at) {
      min(Mod(at - place[before]) - radius[before] - radius[i], 0.025)
    }, 0)
    place[i] <- options[which.max(room)]
  }
  place
}

node_styles <- function(colour, blocks, nodes) {
  style <- list(fill = ink[(blocks$block - 1) %% 6 + 1], pch = 21)
  if (length(colour) == 1 && is_colour(colour)) {
    style$fill <- colour
  } else if (!is.null(colour)) {
    style <- category_styles(colour, blocks$nodes, nodes)
  }
  style$fill[is.na(style$fill)] <- faint_ink
  style
}

category_styles <- function(colour, shown, nodes) {
  if (!is.atomic(colour) || length(colour) != length(nodes) ||
    !(is.null(names(colour)) || setequal(names(colour), nodes))) {
    bad_argument(
      "colour", "one colour, or a vector with an entry for each node"
    )
  }
  if (!is.null(names(colour))) colour <- colour[nodes]
  if (is_colour(colour)) {
    return(list(fill = unname(colour[shown]), pch = 21))
  }
  kind <- factor(
    colour, if (is.factor(colour)) levels(colour) else unique(colour)
  )
  kind <- droplevels(kind)[shown]
  if (nlevels(kind) > 40) bad_argument("colour", "at most 40 categories")
  # Shapes take over when the colours run out.
  at <- seq_len(nlevels(kind)) - 1
  key <- data.frame(
    text = levels(kind), fill = ink[at %% 8 + 1], pch = 21 + at %/% 8
  )
  row <- as.integer(kind)
  if (anyNA(row)) {
    key <- rbind(
      key, data.frame(text = "(not known)", fill = faint_ink, pch = 21)
    )
    row[is.na(row)] <- nrow(key)
  }
  list(
    fill = key$fill[row], pch = key$pch[row], kind = key$text[row], key = key
  )
}

# A dot's radius. A hub's area is in proportion to its weight, down to a floor.
follower_radius <- 0.02
hub_radius <- function(weight, heaviest) {
  pmax(0.022, 0.07 * sqrt(weight / heaviest))
}

network_view <- function(model, colour, threshold, hubs, nodes) {
  if (!is.null(threshold)) check_number(threshold, 0, 1)
  names <- model_nodes(model)
  blocks <- node_blocks(model, threshold, hubs, nodes)
  style <- node_styles(colour, blocks, names)
  n <- length(blocks$nodes)
  dots <- list2DF(list(
    name = names[blocks$nodes], angle = ring_angles(blocks$block),
    fill = rep_len(style$fill, n), pch = rep_len(style$pch, n),
    kind = style$kind %||% character(n), radius = rep(follower_radius, n)
  ))
  hub <- match(blocks$hubs, dots$name)
  weight <- unname(model$rho[blocks$hubs])
  heaviest <- max(weight, 1e-9)
  dots$hub <- seq_len(n) %in% hub
  dots$hollow <- seq_len(n) %in% hub[blocks$lonely]
  dots$radius[hub] <- hub_radius(weight, heaviest)
  place <- replace(
    exp(1i * dots$angle), hub, hub_places(dots$angle[hub], dots$radius[hub])
  )
  dots[c("x", "y")] <- list(Re(place), Im(place))
  edges <- drawn_edges(blocks, dots)
  left_out <- c(
    some_of(length(hub), length(hubs(model)), "hub"),
    some_of(nrow(edges), blocks$all_edges, "edge")
  )
  list(
    kind = "network", dots = dots, edges = edges,
    curves = edge_curves(edges, dots),
    key = style$key, heaviest = heaviest,
    weights = if (length(hub) > 0) unique(signif(range(weight), 1)),
    chances = if (nrow(edges) > 0) unique(signif(range(edges$chance), 1)),
    caption = c(
      if (length(hubs(model)) == 0) "No hubs",
      if (length(left_out) > 0) toString(left_out),
      if (any(blocks$lonely)) {
        paste(
          "Hollow:", counted(sum(blocks$lonely), "hub"), "with no followers"
        )
      }
    )
  )
}

# The weakest come first, and so lie underneath.
drawn_edges <- function(blocks, dots) {
  edges <- data.frame(
    from = match(blocks$edges$from, blocks$nodes),
    to = match(blocks$edges$j, blocks$nodes), chance = blocks$edges$estimate
  )
  within <- blocks$block[edges$from] == blocks$block[edges$to]
  edges <- edges[
    rev(c(which(within), utils::head(which(!within), most_between_blocks))),
  ]
  edges$within <- blocks$block[edges$from] == blocks$block[edges$to]
  edges$colour <- dots$fill[edges$from]
  edges
}

# Points along each edge. A curve bends towards the centre by how far it goes,
# and ends at the rim of its follower.
edge_curves <- function(edges, dots, points = 20) {
  edge <- rep(seq_len(nrow(edges)), each = points)
  place <- complex(real = dots$x, imaginary = dots$y)
  from <- place[edges$from][edge]
  to <- place[edges$to][edge]
  # The turn to one side parts the two arrows between a pair of hubs.
  bend <- (from + to) / 2 * (1 - 0.5 * Mod(from - to)) + 0.06i * (to - from)
  to <- to + (bend - to) / Mod(bend - to) *
    (dots$radius[edges$to][edge] + 0.008)
  along <- seq(0, 1, length.out = points)
  curve <- (1 - along)^2 * from + 2 * along * (1 - along) * bend + along^2 * to
  data.frame(edge = edge, x = Re(curve), y = Im(curve))
}

edge_width <- function(chance, edges) pmax(0.4, 3 * chance / max(edges$chance))

edge_opacity <- function(edges) ifelse(edges$within, 0.85, 0.3)
