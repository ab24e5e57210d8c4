# The view of a network: `dots`, `edges`, their `curves`, and the keys to both.

# Edges that leave a block are fainter, and only the strongest are drawn.
most_between_blocks <- 120
# A ring with more parties or dots than this is crowded.
most_in_ring <- c(parties = 15, dots = 70)

# `colour` may name a column of `info`, whose first has the nodes' names. Dots
# past the nodes have no category.
dot_styles <- function(colour, title, info, shown, block) {
  if (is.character(colour) && length(colour) == 1 && colour %in% names(info)) {
    title <- colour
    colour <- info[[colour]]
  }
  if (!is.null(colour) && !(length(colour) == 1 && is_colour(colour))) {
    colour <- in_node_order(colour, info$node, "`colour`, unless it is one,")
    if (!is_colour(colour)) {
      styles <- if (is.numeric(colour)) scale_styles else category_styles
      return(c(styles(colour, shown), title = title))
    }
    colour <- colour[shown]
  }
  list(fill = colour %||% ink[(block - 1) %% 6 + 1], pch = 21)
}

# Numbers take their place on one scale, whichever nodes are drawn.
scale_styles <- function(colour, shown) {
  colour[!is.finite(colour)] <- NA
  if (length(unique(stats::na.omit(colour))) < 2) {
    return(category_styles(colour, shown))
  }
  ends <- range(colour, na.rm = TRUE)
  shades <- grid_shades(NULL)
  step <- round((length(shades) - 1) * (colour[shown] - ends[1]) / diff(ends))
  list(
    fill = shades[1 + step], pch = 21,
    scale = list(ends = ends, shades = shades, value = colour[shown])
  )
}

# A category keeps its colour whichever nodes are drawn.
category_styles <- function(colour, shown) {
  kind <- droplevels(factor(
    colour, if (is.factor(colour)) levels(colour) else unique(colour)
  ))
  if (nlevels(kind) > 40) bad_argument("colour", "at most 40 categories")
  # Shapes take over when the colours run out.
  at <- seq_len(nlevels(kind)) - 1
  key <- data.frame(
    text = c(levels(kind), "(not known)"),
    fill = c(ink[at %% 8 + 1], faint_ink), pch = c(21 + at %/% 8, 21)
  )
  row <- as.integer(kind)[shown]
  row[is.na(row)] <- nrow(key)
  list(
    fill = key$fill[row], pch = key$pch[row], kind = key$text[row],
    key = key[sort(unique(row[shown <= length(kind)])), ]
  )
}

new_dots <- function(names, style) {
  n <- length(names)
  fill <- replace(style$fill, is.na(style$fill), faint_ink)
  list2DF(list(
    name = names, fill = rep_len(fill, n), pch = rep_len(style$pch, n),
    kind = style$kind %||% character(n), radius = rep(small_radius, n),
    hub = logical(n), hollow = logical(n), mark = rep(NA_character_, n)
  ))
}

# A dot's area is in proportion to its weight, down to a floor.
small_radius <- 0.02
dot_radius <- function(weight, heaviest, largest = 0.07) {
  pmax(0.31, sqrt(weight / heaviest)) * largest
}

# A key to dots' sizes or edges' widths shows both ends of their range.
key_values <- function(values) {
  if (length(values) > 0) unique(signif(range(values), 1))
}

network_view <- function(model, options) {
  if (!is.null(options$threshold)) check_number(options$threshold, 0, 1)
  blocks <- node_blocks(model, options$threshold, options$hubs, options$nodes)
  style <- dot_styles(
    options$colour, options$title, node_info(model), blocks$nodes, blocks$block
  )
  dots <- new_dots(dot_names(model)[blocks$nodes], style)
  head <- match(blocks$parties, dots$name)
  crowd <- blocks$parties %in% crowd_names(model)
  weight <- unname(party_weights(model)[blocks$parties])
  dots$hub[head] <- TRUE
  roles <- if (!isFALSE(options$legend)) role_key(model, blocks$parties)
  if (!is.null(roles)) dots$mark[head] <- roles$marks
  dots$hollow[head] <- blocks$lonely
  dots$pch[head[crowd]] <- 22
  dots$radius[head] <- dot_radius(weight, max(weight, 1e-9))
  dots$angle <- ring_angles(blocks$block)
  edges <- drawn_edges(blocks, dots, leading_hubs(model))
  ring <- identical(options$layout, "ring") ||
    identical(options$layout, "auto") &&
      all(c(length(head), nrow(dots)) <= most_in_ring)
  own <- own_places(options$layout, model_nodes(model), blocks$nodes)
  for (i in if (!is.null(own)) head[crowd]) {
    members <- edges$to[edges$from == i]
    own[i] <- sum(own[members]) / max(1, length(members))
  }
  place <- replace(
    exp(1i * dots$angle), head,
    inner_places(dots$angle[head], dots$radius[head])
  )
  left_out <- c(
    parties_left_out(model, blocks$parties),
    some_of(nrow(edges), blocks$all_edges, "edge")
  )
  values <- key_values(weight)
  placed_view(
    dots, edges, place, ring, style, options,
    own = own,
    sizes = list(
      title = "Party's weight", values = values,
      radius = dot_radius(values, max(weight, 1e-9))
    ),
    widths = list(
      title = "Member's chance of joining", values = key_values(edges$value)
    ),
    caption = c(
      if (length(party_names(model)) == has_null(model)) "No hubs",
      if (any(crowd)) "Squares are crowds", roles$caption,
      if (any(blocks$faint)) "Faint lines: the party is not sure",
      if (length(left_out) > 0) toString(left_out),
      if (any(blocks$lonely)) "Hollow: no followers stand out"
    )
  )
}

# The weakest come first, and so lie underneath. Only `leaders` get arrows.
drawn_edges <- function(blocks, dots, leaders) {
  edges <- data.frame(
    from = match(blocks$edges$from, blocks$nodes),
    to = match(blocks$edges$j, blocks$nodes), value = blocks$edges$estimate
  )
  within <- blocks$block[edges$from] == blocks$block[edges$to]
  edges$opacity <- ifelse(within, 0.85, 0.3)
  edges$opacity[blocks$faint[blocks$block[edges$from]]] <- 0.15
  edges$pull <- edges$value * ifelse(within, 1, 0.15)
  edges$colour <- dots$fill[edges$from]
  edges$arrow <- dots$name[edges$from] %in% leaders
  between <- which(!within)[order(-edges$value[!within])]
  edges[rev(c(which(within), head(between, most_between_blocks))), ]
}

# Outside the `ring`, the dots start from `place` and the edges' `pull` moves
# them, unless the user has their `own`. Labels go first to the largest dots.
placed_view <- function(dots, edges, place, ring, style, options, own, ...) {
  view <- list(kind = "network", ring = ring, labels = options$labels, ...)
  dots$label <- clip_apart(dots$name, if (ring) longest_label else 18)
  label <- 1.05 * exp(1i * dots$angle)
  if (!ring) {
    place <- own %||% force_places(place, edges, edges$pull, dots$radius)
    label <- label_places(
      place, edges, dots$radius, dots$label, order(-dots$hub, -dots$radius),
      dots$hub
    )
  }
  dots[c("x", "y", "label_x", "label_y")] <- list(
    Re(place), Im(place), Re(label), Im(label)
  )
  if (options$labels && anyNA(label)) {
    view$caption <- c(
      view$caption, paste(counted(sum(is.na(label)), "name"), "left out")
    )
  }
  c(view, list(
    dots = dots, edges = edges, curves = edge_curves(edges, dots, ring),
    legend = options$legend, key = style$key, key_title = style$title,
    scale = style$scale
  ))
}

edge_width <- function(value, edges) {
  pmax(0.4, 3 * value / max(edges$value, 1e-9))
}
