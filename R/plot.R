#' Plot a fit
#'
#' `plot()` draws with base graphics. `ggplot2::autoplot()` returns the same
#' view, in the same layout, as a ggplot; the network needs ggraph.
#'
#' @param x,object A `hubfit`.
#' @param type String:
#'   * `"network"`: the hub or crowd (a square) of each sure party, with a line
#'     to each member. If no party is sure, all are drawn faintly.
#'     The lines are arrows only where the hub leads: if its role is sole (see
#'     [hub_select()]), or under the paper's model. Other hubs have a mark: `=`
#'     for joint, `~` for mutual and `?` for unsure. A dot's size shows the
#'     share of groups that it forms, and a line's width the member's chance of
#'     joining them. A hub with no followers is hollow.
#'   * `"heatmap"`: each node's chance of joining each hub and crowd.
#'   * `"path"`: the evidence or criterion of each model that [hub_select()]
#'     visited. On the log axis, a `lambda` of 0 is drawn at half the next.
#'   * `"weights"`: the share of groups that each hub and crowd forms.
#'   * `"trace"`: the objective over the last run. Given sizes it need not rise:
#'     each update scores a group with its own share left out, which settles the
#'     evidence but does not maximise it.
#' @param colour,color One colour, for any view. For the network, also the name
#'   of a column of [node_info()], or a vector of colours, numbers or up to 40
#'   categories, with an entry for each node, in column order or by name.
#'   Numbers get a continuous scale; use `factor()` if they are codes. `NULL`
#'   colours nodes by hub or crowd.
#' @param threshold For the network: a number from 0 to 1. An edge is drawn only
#'   where `A` exceeds the node's overall chance by more than this. `NULL` takes
#'   the members that `print()` shows; under the paper's model, those past a
#'   quarter of the largest excess.
#' @param layout String, for the network. `"ring"` names every node around a
#'   circle. `"force"` puts linked nodes near each other, and names those for
#'   which there is room. `"auto"` is the ring, unless that would be crowded.
#'   Or a matrix of your own, such as the centres of home ranges: two columns of
#'   coordinates, with a row for each node, in column order or by row name. A
#'   crowd then lies amid its members.
#' @param labels,legend Logical, for the network and the heatmap: whether to
#'   name the nodes, and to draw the keys.
#' @param main String: the title, or `NULL` for none.
#' @param ... For `plot()`: `xlab`, `ylab`, `xlim`, `ylim`, `sub`, and graphical
#'   parameters such as `cex`, `lwd` or `family` (see [par()]). For
#'   `autoplot()`, `xlab`, `ylab` and `sub`.
#' @param hubs,nodes Character or numeric vectors, by name or column: the hubs
#'   or crowds, and the other nodes, to show. `NULL` takes the 30 heaviest (40
#'   for the weights), and as many of their strongest followers as can be named.
#'   A caption says what was left out.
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
                        color = NULL, hubs = NULL, nodes = NULL,
                        layout = c("auto", "ring", "force"), labels = TRUE,
                        legend = TRUE) {
  options <- plot_options(environment())
  view <- fit_view(x, check_choice(type), options)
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
                            color = NULL, hubs = NULL, nodes = NULL,
                            layout = c("auto", "ring", "force"), labels = TRUE,
                            legend = TRUE) {
  options <- plot_options(environment())
  view <- fit_view(object, check_choice(type), options)
  ggplot_view(view, main, ...)
}

# The arguments that plots of networks share, from the method's `frame`. The key
# is titled as the caller wrote the categories: `birds$sex` gives "sex".
plot_options <- function(frame) {
  written <- substitute(colour, frame) %||% substitute(color, frame)
  if (is.call(written) && identical(written[[1]], quote(`$`))) {
    written <- written[[3]]
  }
  list(
    colour = frame$colour %||% frame$color,
    title = if (is.name(written)) as.character(written) else "Category",
    threshold = frame$threshold, hubs = frame$hubs, nodes = frame$nodes,
    layout = check_layout(frame$layout),
    labels = check_flag(frame$labels, "labels"),
    legend = check_flag(frame$legend, "legend")
  )
}

check_layout <- function(layout) {
  if (is.matrix(layout) || is.data.frame(layout)) {
    return(layout)
  }
  check_choice(layout %||% "auto", c("auto", "ring", "force"), "layout")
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
plot.hub_groups <- function(x, type = c("sizes", "nodes", "gaps"), main = NULL,
                            ...) {
  draw_view(groups_view(as_groups(x), check_choice(type)), main, list(...))
  invisible(x)
}

#' @rdname hub_groups-verbs
#' @exportS3Method ggplot2::autoplot
autoplot.hub_groups <- function(object, type = c("sizes", "nodes", "gaps"),
                                main = NULL, ...) {
  ggplot_view(groups_view(as_groups(object), check_choice(type)), main, ...)
}
