plot_heatmap <- function(model, main) {
  blocks <- node_blocks(model)
  rows <- c(blocks$hubs, if (has_null(model)) no_hub)
  A <- model$A[rows, blocks$order, drop = FALSE]
  # A hub's own 1 says nothing, and would flatten the scale.
  A[own_entries(A)] <- NA
  draw_grid(A, max(A, 1e-6, na.rm = TRUE), "Chance of joining", "node", main)
}

# A matrix as coloured cells, first row on top, with a key on the right.
draw_grid <- function(cells, top, key_title, column_noun, main, xlab = NULL) {
  size <- graphics::par("fin")
  line <- line_height()
  rows <- grid_labels(rownames(cells), 0.7 * size[2], 0.25 * size[1])
  across <- size[1] - rows$width - 5 * line
  columns <- grid_labels(colnames(cells), across, 0.25 * size[2])
  if (length(columns$at) == 0) xlab <- counted(ncol(cells), column_noun)
  set_margins(
    columns$width + line * if (is.null(xlab)) 0.8 else 2.2,
    rows$width + 0.8 * line, 4.5 * line, main
  )
  shades <- grDevices::hcl.colors(64, "viridis")
  graphics::image(
    0.5 + 0:ncol(cells), 0.5 + 0:nrow(cells),
    t(cells[rev(seq_len(nrow(cells))), , drop = FALSE]), c(0, top),
    col = shades, axes = FALSE, xlab = "", ylab = "", main = main,
    useRaster = length(cells) > 5000 &&
      identical(grDevices::dev.capabilities()$rasterImage, "yes")
  )
  if (length(rows$at) > 0) margin_labels(rows, 2, nrow(cells) + 1 - rows$at)
  if (length(columns$at) > 0) margin_labels(columns, 1)
  graphics::title(xlab = xlab, line = columns$width / line + 0.8)
  draw_scale(shades, top, key_title)
}

# No labels where they would overlap even in the smallest type.
grid_labels <- function(names, length, room) {
  if (length(names) * 0.33 * line_height() > length) {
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

plot_frequency_by_lambda <- function(boot, main) {
  shown <- utils::head(
    union(ranked_candidates(boot), names(boot$frequency)[1]), 40
  )
  cells <- t(boot$by_lambda[, shown, drop = FALSE])
  colnames(cells) <- signif(as.numeric(colnames(cells)), 3)
  draw_grid(cells, 1, "Share of replicates", "lambda value", main, "lambda")
}
