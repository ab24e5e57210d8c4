# Bars, curves and grids in base graphics.

# A bar for each value or, if the view has a value for `none`, a dot. Ratios,
# whose `none` is 1, get a log axis. `ends` are those of intervals.
draw_bars <- function(view, style) {
  values <- view$values
  n <- max(1, length(values))
  size <- graphics::par("fin")
  line <- line_height()
  labels <- fit_labels(
    names(values) %||% "", n, size[2] - 5 * line, 0.35 * size[1]
  )
  set_margins(4.2 * line, labels$width + line, 1.5 * line, style)
  graphics::plot.new()
  graphics::plot.window(
    style$xlim, style$ylim %||% c(0.5, n + 0.5),
    log = if (identical(view$none, 1)) "x" else "",
    xaxs = if (is.null(view$none)) "i" else "r"
  )
  ticks <- graphics::axTicks(1)
  graphics::axis(1, ticks, format(ticks, drop0trailing = TRUE, trim = TRUE))
  graphics::title(xlab = style$xlab, ylab = style$ylab, line = 2.6)
  y <- rev(seq_along(values))
  if (!is.null(view$none)) {
    graphics::abline(v = view$none, lty = 2, col = "grey50")
    graphics::points(values, y, pch = style$pch %||% 19, col = style$ink %||% 1)
  } else if (length(values) > 0) {
    fill <- ifelse(view$strong, style$ink %||% ink[6], faint_ink)
    graphics::rect(0, y - 0.38, values, y + 0.38, col = fill, border = NA)
  }
  if (length(values) > 0) margin_labels(labels, 2, y)
  if (!is.null(view$notes)) {
    graphics::text(values, y, view$notes, pos = 4, cex = labels$cex, xpd = NA)
  }
  if (!is.null(view$ends)) {
    graphics::segments(view$ends[, 1], y, view$ends[, 2], lwd = 2)
  }
}

# The numbers on the y axis lie level, and so are never cut at its ends.
draw_curve <- function(view, style) {
  line <- line_height()
  y <- c(view$y, view$points$y)
  ylim <- style$ylim %||% range(y[is.finite(y)])
  ticks <- pretty(ylim)
  labels <- tick_labels(ticks)
  width <- text_width(labels, graphics::par("cex.axis"))
  set_margins(4.2 * line, width + 3 * line, 1.6 * line, style)
  colour <- style$ink %||% ink[1]
  graphics::plot(
    view$x, view$y,
    type = "o", pch = style$pch %||% 19,
    cex = if (length(view$x) > 100) 0.3 else 0.7,
    col = colour, log = if (isTRUE(view$log)) "x" else "", xlim = style$xlim,
    ylim = ylim, ann = FALSE, yaxt = "n", bty = "l"
  )
  graphics::axis(2, ticks, labels, las = 1)
  graphics::title(xlab = style$xlab, line = 2.6)
  graphics::title(ylab = style$ylab, line = width / line + 1.6)
  if (!is.null(view$points)) {
    graphics::points(view$points[1:2], col = colour, cex = 0.7)
    graphics::text(
      view$points$x, view$points$y, view$points$label,
      pos = 3, cex = 0.7, xpd = NA
    )
    graphics::abline(v = view$chosen$x, col = ink[2], lty = 2)
    graphics::points(view$chosen[1:2], col = ink[2], pch = 19, cex = 1.3)
  }
}

# A matrix as coloured cells, first row on top, with a key on the right.
draw_grid <- function(view, style) {
  cells <- view$cells
  size <- graphics::par("fin")
  line <- line_height()
  rows <- grid_labels(rownames(cells), 0.7 * size[2], 0.25 * size[1])
  columns <- grid_labels(
    if (!isFALSE(view$labels)) colnames(cells), size[1] - rows$width - 5 * line,
    0.25 * size[2]
  )
  set_margins(
    columns$width + line * if (is.null(style$xlab)) 0.8 else 2.2,
    rows$width + line * if (is.null(style$ylab)) 0.8 else 2.2,
    if (isFALSE(view$legend)) line else 4.5 * line, style
  )
  shades <- grid_shades(style$ink)
  graphics::image(
    0.5 + 0:ncol(cells), 0.5 + 0:nrow(cells),
    t(cells[rev(seq_len(nrow(cells))), , drop = FALSE]), c(0, view$top),
    col = shades, axes = FALSE, xlab = "", ylab = "",
    useRaster = length(cells) > 5000 &&
      identical(grDevices::dev.capabilities()$rasterImage, "yes")
  )
  if (length(rows$at) > 0) margin_labels(rows, 2, nrow(cells) + 1 - rows$at)
  if (length(columns$at) > 0) margin_labels(columns, 1)
  graphics::title(xlab = style$xlab, line = columns$width / line + 0.8)
  graphics::title(ylab = style$ylab, line = rows$width / line + 0.8)
  if (!isFALSE(view$legend)) draw_scale(shades, view$top, view$key)
}

grid_shades <- function(colour) {
  if (is.null(colour)) {
    return(grDevices::hcl.colors(64, "viridis"))
  }
  grDevices::colorRampPalette(c("grey90", colour))(64)
}

# No labels where they would overlap even in the smallest type.
grid_labels <- function(names, length, room) {
  if (is.null(names) || length(names) * 0.2 * line_height() > length) {
    return(list(width = 0))
  }
  c(fit_labels(names, length(names), length, room), list(at = seq_along(names)))
}

draw_scale <- function(shades, top, title) {
  usr <- graphics::par("usr")
  x <- usr[2] + graphics::xinch(line_height() * c(0.5, 1.2))
  y <- seq(usr[3], usr[4], length.out = length(shades) + 1)
  graphics::rect(
    x[1], y[-length(y)], x[2], y[-1],
    col = shades, border = shades, xpd = NA
  )
  ticks <- pretty(c(0, top))
  ticks <- ticks[ticks <= top]
  graphics::text(
    x[2], usr[3] + ticks / top * (usr[4] - usr[3]), format(ticks),
    pos = 4, offset = 0.2, cex = 0.75, xpd = NA
  )
  graphics::mtext(title, 4, 3.1, cex = 0.85 * graphics::par("cex"))
}
