# Each node's block: its own if it is a hub, else that of the hub that draws it
# most, or NA. Blocks go from the heaviest hub down, each with its hub first.
node_blocks <- function(model, threshold = NULL) {
  nodes <- colnames(model$A)
  hubs <- hubs(model)[order(-model$rho[hubs(model)])]
  excess <- excess_chance(model)[hubs, , drop = FALSE]
  threshold <- threshold %||% (max(0, excess) / 4)
  block <- max.col(t(rbind(threshold, excess)), "first") - 1
  block[block == 0] <- NA
  pull <- excess[cbind(block, seq_along(nodes))]
  block[match(hubs, nodes)] <- seq_along(hubs)
  pull[match(hubs, nodes)] <- Inf
  list(
    hubs = hubs, excess = excess, threshold = threshold, block = block,
    order = order(block, -pull)
  )
}

# Each hub sits in the middle of its block, so that its edges fan out.
ring_angles <- function(blocks) {
  n <- length(blocks$block)
  runs <- split(blocks$order, blocks$block[blocks$order])
  ring <- unlist(lapply(runs, function(run) {
    append(run[-1], run[1], (length(run) - 1) %/% 2)
  }))
  ring <- c(ring, which(is.na(blocks$block)))
  # On a crowded ring, hubs keep room for their names.
  room <- rep(1, n)
  room[match(vapply(runs, `[`, 0L, 1), ring)] <- max(1, n / 100)
  pi / 2 - 2 * pi * ((cumsum(room) - room / 2) / sum(room))[order(ring)]
}

node_styles <- function(colour, blocks, nodes) {
  if (is.null(colour)) {
    fill <- ink[(blocks$block - 1) %% 6 + 1]
    return(list(
      fill = replace(fill, is.na(fill), faint_ink), pch = rep(21, length(fill))
    ))
  }
  if (!is.atomic(colour) || length(colour) != length(nodes) ||
    !(is.null(names(colour)) || setequal(names(colour), nodes))) {
    bad_argument("colour", "a vector with an entry for each node")
  }
  if (!is.null(names(colour))) colour <- colour[nodes]
  kind <- if (is.factor(colour)) {
    droplevels(colour)
  } else {
    factor(colour, unique(colour))
  }
  if (nlevels(kind) > 40) bad_argument("colour", "at most 40 categories")
  # Shapes take over when the colours run out.
  key <- seq_len(nlevels(kind)) - 1
  key <- list(
    text = levels(kind), fill = ink[key %% 8 + 1], pch = 21 + key %/% 8
  )
  list(
    fill = replace(key$fill[kind], is.na(kind), faint_ink),
    pch = replace(key$pch[kind], is.na(kind), 21), key = key
  )
}

plot_network <- function(model, colour, threshold, main) {
  if (!is.null(threshold)) check_number(threshold, 0, 1)
  nodes <- colnames(model$A)
  blocks <- node_blocks(model, threshold)
  style <- node_styles(colour, blocks, nodes)
  hub <- match(blocks$hubs, nodes)
  angle <- ring_angles(blocks)
  ring <- exp(1i * angle)
  place <- replace(ring, hub, (1 - 0.38 * exp(-length(hub) / 150)) * ring[hub])

  key <- key_layout(style$key)
  set_margins(0.05 + key$height, 0.05, 0.05, main)
  graphics::plot.new()
  half <- min(graphics::par("pin")) / 2
  named <- if (length(nodes) <= 100) seq_along(nodes) else utils::head(hub, 60)
  labels <- fit_labels(
    nodes[named], min(length(nodes), 100), 4.2 * half, 0.42 * half
  )
  reach <- 1.06 * half / (half - labels$width)
  graphics::plot.window(
    c(-reach, reach), c(-reach, reach), "", 1,
    xaxs = "i", yaxs = "i"
  )

  draw_edges(model, blocks, place, style$fill[hub])
  graphics::segments(
    Re(place[hub]), Im(place[hub]), Re(ring[hub]), Im(ring[hub]), "grey40", 3
  )
  size <- rep(min(1.2, max(0.25, 30 * half / length(nodes))), length(nodes))
  weight <- model$rho[blocks$hubs]
  size[hub] <- min(1, 5 / sqrt(length(hub))) *
    (1.2 + 1.6 * sqrt(weight / max(weight, 1e-9)))
  outline <- ifelse(size < 0.6, style$fill, "grey20")
  graphics::points(
    place,
    pch = style$pch, bg = style$fill, col = outline, cex = size
  )
  draw_ring_labels(labels, angle[named], named %in% hub)
  if (length(hub) == 0) graphics::text(0, 0, "No hubs")
  draw_key(style$key, key)
  graphics::title(main)
}

# Curves bend towards the centre by how far they go. Those between blocks are
# few, and lie underneath.
draw_edges <- function(model, blocks, place, hub_fill) {
  at <- which(blocks$excess > blocks$threshold, arr.ind = TRUE)
  at <- at[order(blocks$excess[at]), , drop = FALSE]
  within <- at[, 1] == blocks$block[at[, 2]]
  kept <- c(utils::tail(which(!within), 150), utils::tail(which(within), 3000))
  at <- at[kept, , drop = FALSE]
  hub <- match(blocks$hubs, colnames(model$A))
  strength <- model$A[blocks$hubs, , drop = FALSE][at]
  strength <- strength / max(strength, 0)
  width <- strength * min(4, max(0.8, 40 / sqrt(nrow(at))))
  along <- seq(0, 1, length.out = 20)
  for (e in seq_len(nrow(at))) {
    from <- place[hub[at[e, 1]]]
    to <- place[at[e, 2]]
    bend <- (from + to) / 2 * (1 - 0.6 * Mod(from - to))
    curve <- (1 - along)^2 * from + 2 * along * (1 - along) * bend +
      along^2 * to
    tint <- grDevices::adjustcolor(
      hub_fill[at[e, 1]], 0.25 + 0.55 * strength[e]
    )
    graphics::lines(curve, col = tint, lwd = max(0.5, width[e]))
  }
}

draw_ring_labels <- function(labels, angle, bold) {
  for (i in seq_along(angle)) {
    left <- cos(angle[i]) < 0
    graphics::text(
      1.05 * cos(angle[i]), 1.05 * sin(angle[i]), labels$text[i],
      srt = angle[i] * 180 / pi + 180 * left, adj = c(left, 0.5),
      cex = labels$cex, font = 1 + bold[i], xpd = NA,
      col = if (bold[i]) "black" else "grey30"
    )
  }
}

key_cex <- 0.75

key_layout <- function(key) {
  if (length(key$text) == 0) {
    return(list(height = 0))
  }
  entry <- text_width(clip(key$text, 30), key_cex) + 2 * line_height()
  columns <- min(length(key$text), max(1, graphics::par("fin")[1] %/% entry))
  rows <- ceiling(length(key$text) / columns)
  list(columns = columns, height = (rows + 0.8) * key_cex * line_height())
}

draw_key <- function(key, layout) {
  if (layout$height == 0) {
    return()
  }
  graphics::legend(
    0, graphics::par("usr")[3], clip(key$text, 30),
    pch = key$pch, pt.bg = key$fill, col = "grey20", pt.cex = 1.2,
    cex = key_cex,
    ncol = layout$columns, xjust = 0.5, bty = "n", xpd = NA
  )
}
