#' Plot a fit
#'
#' `plot()` draws with base graphics. `ggplot2::autoplot()` returns the same
#' view, in the same layout, as a ggplot; the network needs ggraph.
#'
#' @param x,object A `hubfit`.
#' @param type String:
#'   * `"network"`: hubs inside a ring of their followers, with an arrow to
#'     each. A hub's size shows its weight, and an arrow's width the entry of
#'     `A`. Only nodes with an edge are drawn, and all are named. A hub with no
#'     followers is hollow.
#'   * `"heatmap"`: `A`, with the nodes in the same order.
#'   * `"path"`: the evidence or criterion of each model that [hub_select()]
#'     visited. On the log axis, a `lambda` of 0 is drawn at half the next.
#'   * `"weights"`: `rho`.
#'   * `"trace"`: the objective over the winning run.
#' @param colour,color One colour, for any view. For the network, also a vector
#'   of colours or of up to 40 categories, such as species, with an entry for
#'   each node, in column order or by name. `NULL` colours nodes by hub.
#' @param threshold For the network: a number from 0 to 1. An edge is drawn only
#'   where `A` exceeds the node's overall chance by more than this. `NULL` takes
#'   the edges that more likely hold than not; under the paper's model, those
#'   past a quarter of the largest excess.
#' @param main String: the title, or `NULL` for none.
#' @param ... For `plot()`: `xlab`, `ylab`, `xlim`, `ylim`, `sub`, and graphical
#'   parameters such as `cex`, `lwd` or `family` (see [par()]). For
#'   `autoplot()`, `xlab`, `ylab` and `sub`.
#' @param hubs,nodes Character or numeric vectors, by name or column: the hubs
#'   and the other nodes to show. `NULL` takes the 30 heaviest hubs (40 for the
#'   weights), and as many of their strongest followers as can be named. A
#'   caption says what was left out.
#' @details Colours are from the Okabe-Ito and viridis palettes, which suit
#'   colour-blind readers. Each plot puts `par()` back as it was.
#' @return `plot()` returns `x`, invisibly.
#' @examples
#' fit <- hub_select(bakery_sim)
#' plot(fit, colour = bakery_items$type)
#' plot(fit, "heatmap")
#' plot(fit, hubs = hubs(fit)[1])
#' @export
plot.hubfit <- function(x,
                        type = c(
                          "network", "heatmap", "path", "weights", "trace"
                        ),
                        colour = NULL, threshold = NULL, main = NULL, ...,
                        color = NULL, hubs = NULL, nodes = NULL) {
  view <- fit_view(
    x, check_choice(type), colour %||% color, threshold, hubs, nodes
  )
  draw_view(view, main, list(...))
  invisible(x)
}

#' @rdname plot.hubfit
#' @exportS3Method ggplot2::autoplot
autoplot.hubfit <- function(object,
                            type = c(
                              "network", "heatmap", "path", "weights", "trace"
                            ),
                            colour = NULL, threshold = NULL, main = NULL, ...,
                            color = NULL, hubs = NULL, nodes = NULL) {
  view <- fit_view(
    object, check_choice(type), colour %||% color, threshold, hubs, nodes
  )
  ggplot_view(view, main, ...)
}

#' @rdname confint.hub_bootstrap
#' @export
plot.hub_bootstrap <- function(x, main = NULL, ...) {
  draw_view(bootstrap_view(check_format(x)), main, list(...))
  invisible(x)
}

#' @rdname confint.hub_bootstrap
#' @exportS3Method ggplot2::autoplot
autoplot.hub_bootstrap <- function(object, main = NULL, ...) {
  ggplot_view(bootstrap_view(check_format(object)), main, ...)
}

#' @rdname hub_groups-verbs
#' @export
plot.hub_groups <- function(x, type = c("sizes", "nodes"), main = NULL, ...) {
  draw_view(groups_view(as_groups(x), check_choice(type)), main, list(...))
  invisible(x)
}

#' @rdname hub_groups-verbs
#' @exportS3Method ggplot2::autoplot
autoplot.hub_groups <- function(object, type = c("sizes", "nodes"), main = NULL,
                                ...) {
  ggplot_view(groups_view(as_groups(object), check_choice(type)), main, ...)
}
