# What all plots share: colours, margins and labels that fit.

# Okabe and Ito's blue, vermillion, green, orange, purple, sky, yellow and
# black.
ink <- c(
  "#0072B2", "#D55E00", "#009E73", "#E69F00", "#CC79A7", "#56B4E9", "#F0E442",
  "#000000"
)
faint_ink <- "#BBBBBB"

# What a user may set besides the parameters of par().
plain_settings <- c(
  "xlab", "ylab", "xlim", "ylim", "sub", "pch", "col", "colour", "color"
)

draw_view <- function(view, main, settings) {
  if (!is.null(main)) check_string(main)
  names <- names(settings) %||% character(length(settings))
  own <- names %in% plain_settings
  known <- own | names %in% names(graphics::par(no.readonly = TRUE))
  do.call(check_no_dots, settings[!known])
  style <- utils::modifyList(
    view[intersect(c("xlab", "ylab", "xlim", "ink"), names(view))],
    settings[own]
  )
  style$ink <- c(
    unlist(settings[names %in% c("col", "colour", "color")]), view$ink
  )[1]
  style$main <- main
  style$mar <- settings$mar
  empty <- identical(nrow(view$dots), 0L)
  caption <- c(style$sub, if (!empty) view$caption)
  if (length(caption) > 0) {
    letters <- graphics::par("fin")[1] / (0.47 * key_cex * line_height())
    style$caption <- strwrap(paste(caption, collapse = ". "), max(20, letters))
  }
  # Restoring all of par() would also reset the place in a grid of plots.
  changed <- c(names[!own], "mar", "xlog", "ylog", "usr", "xaxp", "yaxp")
  before <- graphics::par(unique(changed))
  on.exit(graphics::par(before))
  graphics::par(settings[!own])
  draw <- switch(view$kind,
    network = draw_network,
    grid = draw_grid,
    bars = draw_bars,
    curve = draw_curve
  )
  draw(view, style)
  graphics::title(main)
  if (length(style$caption) > 0) {
    graphics::text(
      graphics::grconvertX(0.99, "nfc"), graphics::grconvertY(0.01, "nfc"),
      paste(style$caption, collapse = "\n"),
      adj = c(1, 0), cex = key_cex, col = "grey30", xpd = NA
    )
  }
}

line_height <- function() graphics::par("cin")[2] * graphics::par("cex")

# Margins in inches, cut down where they would leave no room for the plot.
set_margins <- function(bottom, left, right, style) {
  if (!is.null(style[["mar"]])) {
    return()
  }
  top <- line_height() * if (is.null(style$main)) 0.9 else 2.5
  bottom <- bottom + length(style$caption) * line_height()
  size <- graphics::par("fin")
  wanted <- c(bottom + top, left + right)
  graphics::par(
    mai = c(bottom, left, top, right) * pmin(1, 0.75 * rev(size) / wanted)
  )
}

text_width <- function(labels, cex, font = 1) {
  max(0, graphics::strwidth(labels, "inches", cex = cex, font = font))
}

# Labels for `n` slots along `length` inches, none wider than `room` inches.
fit_labels <- function(labels, n, length, room) {
  cex <- min(0.85, max(0.25, 1.15 * length / n / line_height()))
  # Long names shrink a little before they are cut.
  cex <- min(cex, max(0.6, room / text_width(clip(labels, 40), 1, 2)))
  chars <- 40
  while (chars > 5 && text_width(clip(labels, chars), cex, 2) > room * 1.1) {
    chars <- chars - 1
  }
  labels <- clip_apart(labels, chars)
  list(text = labels, cex = cex, width = text_width(labels, cex, 2))
}

# Writes labels beside the plot at 1, 2, ... Unlike axis(), it skips none.
margin_labels <- function(labels, side, at = seq_along(labels$text)) {
  graphics::mtext(
    labels$text, side, 0.3,
    at = at, las = 2, cex = labels$cex * graphics::par("cex")
  )
}
