# The network as a ggplot.

ggplot_network <- function(view) {
  need_package("ggraph", "The network as a ggplot")
  dots <- view$dots
  if (nrow(dots) == 0) {
    return(ggplot2::ggplot() +
      ggplot2::theme_void())
  }
  graph <- tidygraph::tbl_graph(
    dots[setdiff(names(dots), c("x", "y"))], view$edges
  )
  named <- view$ring && view$labels
  size <- if (named) min(3, 230 / nrow(dots)) else 2.6
  reach <- force_reach
  if (named) reach <- 1.1 + 0.008 * size * max(nchar(dots$label))
  ggraph::ggraph(graph, "manual", x = dots$x, y = dots$y) +
    (if (named) ggplot_pointers(dots[dots$hub, ])) +
    ggplot_edges(view) +
    ggplot_dots(view) +
    ggplot_marks(dots[!is.na(dots$mark), ]) +
    (if (view$labels) ggplot_labels(dots, view$ring, size)) +
    ggplot2::coord_fixed(
      xlim = c(-reach, reach), ylim = c(-reach, reach), clip = "off",
      expand = view$ring
    ) +
    ggplot2::theme_void() +
    ggplot2::theme(
      legend.position = "bottom",
      legend.box = if (length(c(view$key, view$scale)) > 0) "vertical"
    )
}

ggplot_pointers <- function(hubs) {
  ggplot2::geom_segment(
    ggplot2::aes(
      .data$x, .data$y,
      xend = cos(.data$angle), yend = sin(.data$angle)
    ),
    hubs,
    colour = "grey40", linetype = 3, linewidth = 0.3
  )
}

ggplot_marks <- function(dots) {
  if (nrow(dots) > 0) {
    ggplot2::geom_text(
      ggplot2::aes(.data$x, .data$y, label = .data$mark), dots,
      size = 80 * dots$radius, colour = mark_ink(dots)
    )
  }
}

ggplot_labels <- function(dots, ring, size) {
  dots <- dots[!is.na(dots$label_x), ]
  left <- dots$label_x < 0
  dots$turn <- if (ring) dots$angle * 180 / pi + 180 * left else 0
  dots$side <- if (ring) as.numeric(left) else 0.5
  ggplot2::geom_text(
    ggplot2::aes(
      .data$label_x, .data$label_y,
      label = .data$label, angle = .data$turn, hjust = .data$side,
      fontface = 1 + .data$hub
    ),
    dots,
    size = size
  )
}

ggplot_edges <- function(view) {
  edges <- view$edges
  if (nrow(edges) == 0) {
    return(NULL)
  }
  curves <- view$curves
  curves$value <- edges$value[curves$edge]
  paths <- lapply(split(curves, edges$arrow[curves$edge]), function(part) {
    ggplot2::geom_path(
      ggplot2::aes(
        .data$x, .data$y,
        group = .data$edge, linewidth = .data$value
      ), part,
      colour = edges$colour[part$edge], alpha = edges$opacity[part$edge],
      arrow = if (edges$arrow[part$edge[1]]) {
        ggplot2::arrow(20, ggplot2::unit(1.5, "mm"), type = "closed")
      }
    )
  })
  c(unname(paths), ggplot2::scale_linewidth(
    name = view$widths$title, range = c(0.1, 1), breaks = view$widths$values,
    limits = c(0, max(edges$value, view$widths$values))
  ))
}

ggplot_dots <- function(view) {
  dots <- view$dots
  key <- view$key
  millimetres <- 100
  scale <- if (!is.null(view$scale)) {
    ggplot2::scale_fill_gradientn(
      name = view$key_title, colours = view$scale$shades,
      limits = view$scale$ends, guide = ggplot2::guide_colourbar()
    )
  } else if (NROW(key) > 0) {
    ggplot2::scale_fill_manual(
      name = view$key_title, values = stats::setNames(key$fill, key$text),
      breaks = key$text, guide = ggplot2::guide_legend(
        override.aes = list(size = 3, shape = key$pch, stroke = 0.5)
      )
    )
  }
  # Dots of no size give the scale its key.
  fills <- if (!is.null(scale)) {
    list(scale, ggraph::geom_node_point(
      ggplot2::aes(fill = view$scale$value %||% .data$kind),
      size = 0, shape = 21, stroke = 0
    ))
  }
  sizes <- lapply(view$sizes[-1], `[`, !duplicated(view$sizes$radius))
  c(fills, list(
    ggraph::geom_node_point(
      ggplot2::aes(size = millimetres * .data$radius),
      shape = dots$pch, fill = ifelse(dots$hollow, "white", dots$fill),
      colour = ifelse(dots$hollow, dots$fill, "grey20")
    ),
    ggplot2::scale_size_identity(
      name = view$sizes$title, guide = "legend", limits = c(0, millimetres),
      breaks = millimetres * sizes$radius,
      labels = format(sizes$values, drop0trailing = TRUE, scientific = FALSE)
    )
  ))
}
