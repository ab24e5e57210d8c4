# The views as ggplots.

utils::globalVariables(".data")

ggplot_view <- function(view, main, ..., xlab = view$xlab, ylab = view$ylab,
                        sub = NULL) {
  check_no_dots(...)
  if (!is.null(main)) check_string(main)
  caption <- if (length(view$caption) > 0) paste(view$caption, collapse = ". ")
  plot <- switch(view$kind,
    network = ggplot_network(view),
    grid = ggplot_grid(view),
    bars = ggplot_bars(view),
    curve = ggplot_curve(view)
  )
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
  ggplot2::ggplot(bars, ggplot2::aes(.data$value, .data$name)) +
    ggplot2::geom_col(fill = as.character(fill), orientation = "y") +
    ends +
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
      labels = clip_apart(colnames(cells), longest_label)
    ) +
    ggplot2::scale_fill_gradientn(
      name = view$key, colours = grid_shades(view$ink), limits = c(0, view$top),
      na.value = "white"
    ) +
    ggplot2::theme_minimal() +
    ggplot2::theme(
      panel.grid = ggplot2::element_blank(), legend.position = "top",
      axis.text.x = ggplot2::element_text(
        angle = 90, hjust = 1, vjust = 0.5, size = min(9, 480 / ncol(cells))
      )
    )
}

ggplot_network <- function(view) {
  need_package("ggraph", "The network as a ggplot")
  dots <- view$dots
  if (nrow(dots) == 0) {
    return(ggplot2::ggplot() +
      ggplot2::theme_void())
  }
  left <- cos(dots$angle) < 0
  dots$label <- clip_apart(dots$name, longest_label)
  dots$turn <- dots$angle * 180 / pi + 180 * left
  dots$side <- as.numeric(left)
  graph <- tidygraph::tbl_graph(
    dots[setdiff(names(dots), c("x", "y"))], view$edges
  )
  size <- min(3, 230 / nrow(dots))
  reach <- 1.1 + 0.008 * size * max(nchar(dots$label))
  ggraph::ggraph(graph, "manual", x = dots$x, y = dots$y) +
    ggplot2::geom_segment(
      ggplot2::aes(
        .data$x, .data$y,
        xend = cos(.data$angle), yend = sin(.data$angle)
      ),
      dots[dots$hub, ],
      colour = "grey40", linetype = 3, linewidth = 0.3
    ) +
    ggplot_edges(view) +
    ggplot_dots(view) +
    ggraph::geom_node_text(
      ggplot2::aes(
        x = 1.05 * cos(.data$angle), y = 1.05 * sin(.data$angle),
        label = .data$label,
        angle = .data$turn, hjust = .data$side, fontface = 1 + .data$hub
      ),
      size = size
    ) +
    ggplot2::coord_fixed(
      xlim = c(-reach, reach), ylim = c(-reach, reach), clip = "off"
    ) +
    ggplot2::theme_void() +
    ggplot2::theme(
      legend.position = "bottom",
      legend.box = if (!is.null(view$key)) "vertical"
    )
}

ggplot_edges <- function(view) {
  edges <- view$edges
  if (nrow(edges) == 0) {
    return(NULL)
  }
  curves <- view$curves
  curves$chance <- edges$chance[curves$edge]
  list(
    ggplot2::geom_path(
      ggplot2::aes(
        .data$x, .data$y,
        group = .data$edge, linewidth = .data$chance
      ), curves,
      colour = edges$colour[curves$edge],
      alpha = edge_opacity(edges)[curves$edge],
      arrow = ggplot2::arrow(20, ggplot2::unit(1.5, "mm"), type = "closed")
    ),
    ggplot2::scale_linewidth(
      name = "Follower's chance of joining", range = c(0.1, 1),
      limits = c(0, max(edges$chance, view$chances)), breaks = view$chances
    )
  )
}

ggplot_dots <- function(view) {
  dots <- view$dots
  key <- view$key
  millimetres <- 100
  fills <- if (!is.null(key)) {
    list(
      ggraph::geom_node_point(
        ggplot2::aes(fill = .data$kind),
        size = 0, shape = 21, stroke = 0
      ),
      ggplot2::scale_fill_manual(
        name = NULL, values = stats::setNames(key$fill, key$text),
        breaks = key$text,
        guide = ggplot2::guide_legend(
          override.aes = list(size = 3, shape = key$pch, stroke = 0.5)
        )
      )
    )
  }
  c(fills, list(
    ggraph::geom_node_point(
      ggplot2::aes(size = millimetres * .data$radius),
      shape = dots$pch, fill = ifelse(dots$hollow, "white", dots$fill),
      colour = ifelse(dots$hollow, dots$fill, "grey20")
    ),
    ggplot2::scale_size_identity(
      name = "Hub's weight", guide = "legend",
      limits = c(0, millimetres),
      breaks = millimetres * hub_radius(view$weights, view$heaviest),
      labels = format(view$weights, drop0trailing = TRUE, scientific = FALSE)
    )
  ))
}
