# The views as ggplots.

utils::globalVariables(".data")

ggplot_view <- function(view, main, ..., xlab = view$xlab, ylab = view$ylab,
                        sub = NULL) {
  check_no_dots(...)
  if (!is.null(main)) check_string(main)
  caption <- if (length(view$caption) > 0) {
    paste(strwrap(paste(view$caption, collapse = ". "), 70), collapse = "\n")
  }
  plot <- switch(view$kind,
    network = ggplot_network(view),
    grid = ggplot_grid(view),
    bars = ggplot_bars(view),
    curve = ggplot_curve(view)
  )
  if (isFALSE(view$legend)) {
    plot <- plot + ggplot2::theme(legend.position = "none")
  }
  plot + ggplot2::labs(
    title = main, subtitle = sub, x = xlab, y = ylab, caption = caption
  )
}

longest_label <- 30

label_factor <- function(names, levels = names) {
  factor(names, levels, clip_apart(levels, longest_label))
}

ggplot_bars <- function(view) {
  names <- as.character(names(view$values))
  bars <- data.frame(
    name = label_factor(names, rev(names)), value = unname(view$values)
  )
  fill <- ifelse(view$strong, view$ink %||% ink[6], faint_ink)
  ends <- if (!is.null(view$ends)) {
    bars[c("low", "high")] <- list(view$ends[, 1], view$ends[, 2])
    ggplot2::geom_linerange(ggplot2::aes(xmin = .data$low, xmax = .data$high))
  }
  notes <- if (!is.null(view$notes)) {
    ggplot2::geom_text(
      label = replace(view$notes, is.na(view$notes), ""), hjust = -0.2, size = 3
    )
  }
  marks <- if (is.null(view$none)) {
    ggplot2::geom_col(fill = as.character(fill), orientation = "y")
  } else {
    list(
      ggplot2::geom_point(), if (view$none == 1) ggplot2::scale_x_log10(),
      ggplot2::geom_vline(xintercept = view$none, linetype = 2, colour = "grey")
    )
  }
  ggplot2::ggplot(bars, ggplot2::aes(.data$value, .data$name)) +
    marks +
    ends +
    notes +
    ggplot2::expand_limits(x = view$xlim) +
    ggplot2::theme_minimal()
}

ggplot_curve <- function(view) {
  colour <- view$ink %||% ink[1]
  marks <- if (!is.null(view$points)) {
    list(
      ggplot2::geom_point(data = view$points, colour = colour, shape = 1),
      ggplot2::geom_text(
        ggplot2::aes(label = .data$label), view$points,
        vjust = -1, size = 3
      ),
      ggplot2::geom_vline(
        xintercept = view$chosen$x, colour = ink[2], linetype = 2
      ),
      ggplot2::geom_point(data = view$chosen, colour = ink[2], size = 3)
    )
  }
  ggplot2::ggplot(
    data.frame(x = view$x, y = view$y), ggplot2::aes(.data$x, .data$y)
  ) +
    (if (length(view$x) > 1) ggplot2::geom_line(colour = colour)) +
    ggplot2::geom_point(colour = colour, size = 1) +
    marks +
    (if (isTRUE(view$log)) ggplot2::scale_x_log10()) +
    ggplot2::scale_y_continuous(labels = tick_labels) +
    ggplot2::theme_minimal()
}

ggplot_grid <- function(view) {
  cells <- view$cells
  table <- data.frame(
    row = label_factor(rownames(cells), rev(rownames(cells)))[row(cells)],
    column = factor(c(col(cells))), value = c(cells)
  )
  ggplot2::ggplot(
    table, ggplot2::aes(.data$column, .data$row, fill = .data$value)
  ) +
    ggplot2::geom_tile() +
    ggplot2::scale_x_discrete(
      labels = if (!isFALSE(view$labels)) {
        clip_apart(colnames(cells), longest_label)
      }
    ) +
    ggplot2::scale_fill_gradientn(
      name = view$key, colours = grid_shades(view$ink), limits = c(0, view$top),
      na.value = "white"
    ) +
    ggplot2::theme_minimal() +
    ggplot2::theme(
      panel.grid = ggplot2::element_blank(), legend.position = "top",
      legend.key.width = ggplot2::unit(2, "lines"),
      axis.text.x = ggplot2::element_text(
        angle = 90, hjust = 1, vjust = 0.5, size = min(9, 480 / ncol(cells))
      )
    )
}
