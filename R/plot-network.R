# The network in base graphics.

key_cex <- 0.75

draw_network <- function(view, style) {
  dots <- view$dots
  key <- key_layout(if (view$legend) view$key)
  line <- key_cex * line_height()
  # The largest dot of the key needs its own diameter, in inches.
  largest <- max(0, view$sizes$radius) * min(graphics::par("fin")) / force_reach
  scales <- 2 * line + max(largest, line) + 3 * line * !is.null(view$scale)
  set_margins(key$height + 0.2 * line + view$legend * scales, 0.05, 0.05, style)
  graphics::plot.new()
  half <- min(graphics::par("pin")) / 2
  named <- view$ring && view$labels
  labels <- fit_labels(dots$name, max(1, nrow(dots)), 4.2 * half, 0.42 * half)
  reach <- if (named) 1.07 * half / (half - labels$width) else force_reach
  graphics::plot.window(
    style$xlim %||% c(-reach, reach), style$ylim %||% c(-reach, reach), "", 1,
    xaxs = "i", yaxs = "i"
  )
  if (named) {
    hubs <- dots[dots$hub, ]
    graphics::segments(
      hubs$x, hubs$y, 0.97 * hubs$label_x, 0.97 * hubs$label_y, "grey40", 3
    )
  }
  draw_edges(view)
  graphics::points(
    dots$x, dots$y,
    pch = style$pch %||% dots$pch, cex = radius_cex(dots$radius),
    bg = ifelse(dots$hollow, "white", dots$fill),
    col = ifelse(dots$hollow, dots$fill, "grey20")
  )
  marked <- dots[!is.na(dots$mark), ]
  graphics::points(
    marked$x, marked$y,
    pch = marked$mark, cex = 0.45 * radius_cex(marked$radius),
    col = mark_ink(marked)
  )
  if (nrow(dots) == 0) {
    graphics::text(0, 0, view$caption[1])
  } else if (named) {
    draw_ring_labels(labels, dots$angle, dots$hub)
  } else if (view$labels) {
    graphics::text(
      dots$label_x, dots$label_y, dots$label,
      cex = 1.15 * label_height / graphics::yinch(line_height()),
      font = 1 + dots$hub, col = ifelse(dots$hub, "black", "grey25"), xpd = NA
    )
  }
  if (view$legend) draw_keys(view, key)
}

# White on a dark dot, and black on a light one.
mark_ink <- function(dots) {
  light <- colSums(grDevices::col2rgb(dots$fill) * c(0.3, 0.6, 0.1)) > 128
  ifelse(light | dots$hollow, "black", "white")
}

draw_keys <- function(view, key) {
  below <- draw_scales(view, graphics::par("usr")[3])
  if (!is.null(view$scale)) draw_ramp(view$scale, view$key_title, below)
  if (key$height > 0) {
    graphics::legend(
      0, below, clip_apart(view$key$text, 30),
      pch = view$key$pch, pt.bg = view$key$fill, col = "grey20", pt.cex = 1.2,
      cex = key_cex, ncol = key$columns, xjust = 0.5, bty = "n", xpd = NA,
      title = view$key_title
    )
  }
}

draw_ramp <- function(scale, title, top) {
  line <- graphics::yinch(key_cex * line_height())
  x <- seq(-6, 6, length.out = length(scale$shades) + 1) * line
  graphics::rect(
    x[-length(x)], top - 2.3 * line, x[-1], top - 1.4 * line,
    col = scale$shades, border = scale$shades, xpd = NA
  )
  graphics::text(0, top - 0.7 * line, title, cex = key_cex, xpd = NA)
  graphics::text(
    range(x), top - 1.85 * line, format(scale$ends, digits = 3, trim = TRUE),
    pos = c(2, 4), cex = key_cex, xpd = NA
  )
}

# R's circle has a radius of 0.1875 lines at cex = 1.
radius_cex <- function(radius) {
  radius / graphics::xinch(0.1875 * line_height())
}

draw_edges <- function(view) {
  edges <- view$edges
  if (nrow(edges) == 0) {
    return()
  }
  width <- graphics::par("lwd") * edge_width(edges$value, edges)
  curves <- split(
    complex(real = view$curves$x, imaginary = view$curves$y), view$curves$edge
  )
  for (e in seq_along(curves)) {
    curve <- curves[[e]]
    tip <- curve[length(curve)]
    head <- (0.028 + 0.005 * width[e]) * edges$arrow[e]
    back <- (curve[length(curve) - 1] - tip) /
      max(Mod(curve[length(curve) - 1] - tip), 1e-12) * head
    tint <- grDevices::adjustcolor(edges$colour[e], edges$opacity[e])
    graphics::lines(
      c(curve[Mod(curve - tip) > head], tip + back),
      col = tint, lwd = width[e],
      lend = 1
    )
    graphics::polygon(
      tip + back * c(0, 1 + 0.35i, 1 - 0.35i),
      col = tint, border = NA
    )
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

# The keys to size and width, side by side from `top` down. Returns their foot.
draw_scales <- function(view, top) {
  line <- graphics::yinch(key_cex * line_height())
  radius <- max(view$sizes$radius, line / 2)
  middle <- top - 1.6 * line - radius
  # Each mark, of that half width, has its number on the right. Returns the
  # marks' places.
  label <- function(centre, values, title, half) {
    step <- 2 * max(half) + 3.5 * line
    x <- centre + step * (seq_along(values) - (length(values) + 1) / 2) - line
    text <- format(values, drop0trailing = TRUE, scientific = FALSE)
    graphics::text(centre, top - 0.7 * line, title, cex = key_cex, xpd = NA)
    graphics::text(
      x + half + 0.4 * line, middle, trimws(text),
      adj = 0, cex = key_cex, xpd = NA
    )
    x
  }
  if (length(view$sizes$values) > 0) {
    x <- label(
      -5.5 * line - 2 * radius, view$sizes$values, view$sizes$title,
      view$sizes$radius
    )
    graphics::points(
      x, middle + 0 * x,
      cex = radius_cex(view$sizes$radius), xpd = NA
    )
  }
  if (length(view$widths$values) > 0) {
    x <- label(7.5 * line, view$widths$values, view$widths$title, line)
    graphics::segments(
      x - line, middle, x + line, middle,
      col = "grey40", xpd = NA,
      lwd = graphics::par("lwd") * edge_width(view$widths$values, view$edges)
    )
  }
  middle - radius - 0.4 * line
}

key_layout <- function(key) {
  if (length(key$text) == 0) {
    return(list(height = 0))
  }
  entry <- text_width(clip(key$text, 30), key_cex) + 2 * line_height()
  columns <- min(length(key$text), max(1, graphics::par("fin")[1] %/% entry))
  rows <- ceiling(length(key$text) / columns)
  list(columns = columns, height = (rows + 1.8) * key_cex * line_height())
}
