most_bars <- 40

plot_weights <- function(rho, ends, main) {
  shown <- utils::head(order(-rho), most_bars)
  xlab <- paste0(
    "Weight", if (!is.null(ends)) ", with 95% interval",
    if (length(rho) > most_bars) {
      paste0(" (", most_bars, " of ", length(rho), ")")
    }
  )
  y <- draw_bars(
    rho[shown], names(rho)[shown] != no_hub, max(rho, ends), xlab, main
  )
  if (!is.null(ends)) {
    graphics::segments(ends[shown, 1], y, ends[shown, 2], lwd = 2)
  }
}

plot_frequency <- function(boot, main) {
  shown <- utils::head(ranked_candidates(boot), most_bars)
  draw_bars(
    boot$frequency[shown], shown %in% hubs(boot$model), 1,
    "Share of replicates (blue: the fit's hubs)", main
  )
  if (length(shown) == 0) graphics::text(0.5, 1, "No replicate chose a hub")
}

# Named values as bars from the top down. Returns their heights on the page.
draw_bars <- function(values, strong, most, xlab, main) {
  n <- max(1, length(values))
  size <- graphics::par("fin")
  line <- line_height()
  labels <- fit_labels(
    names(values) %||% "", n, size[2] - 5 * line, 0.35 * size[1]
  )
  set_margins(4.2 * line, labels$width + line, line, main)
  graphics::plot.new()
  graphics::plot.window(c(0, 1.02 * most), c(0.5, n + 0.5), xaxs = "i")
  graphics::axis(1)
  graphics::title(main, xlab = xlab)
  y <- rev(seq_along(values))
  if (length(values) > 0) {
    fill <- ifelse(strong, ink[6], faint_ink)
    graphics::rect(0, y - 0.38, values, y + 0.38, col = fill, border = NA)
    margin_labels(labels, 2, y)
  }
  y
}
