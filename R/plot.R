#' Plot a fit
#'
#' @param x A `hubfit`.
#' @param type String:
#'   * `"network"`: the nodes on a ring, each beside the hub that draws it most,
#'     and the hubs inside. A hub's size shows its weight, and an edge's width
#'     the entry of `A`. Past 100 nodes only the hubs are named.
#'   * `"heatmap"`: `A`, with the nodes in the same order.
#'   * `"path"`: the evidence or criterion of each model that [hub_select()]
#'     visited. On the log axis, a `lambda` of 0 is drawn at half the next.
#'   * `"weights"`: `rho`, for the 40 heaviest components.
#'   * `"trace"`: the objective over the winning run.
#' @param colour For the network: `NULL` to colour nodes by hub, or a vector of
#'   up to 40 categories, such as species. It has an entry for each node, in
#'   column order or by name.
#' @param threshold For the network: a number from 0 to 1. An edge is drawn
#'   where `A` exceeds the node's overall chance by more than this. `NULL` takes
#'   a quarter of the largest excess. Only the strongest 150 edges between
#'   blocks, and 3,000 within them, are drawn.
#' @param main String: the title, or `NULL` for none.
#' @param ... Must be empty.
#' @details Colours are from the Okabe-Ito and viridis palettes, which suit
#'   colour-blind readers. Each plot puts `par()` back as it was.
#' @return `x`, invisibly.
#' @examples
#' fit <- hub_select(passerines_sim)
#' plot(fit, colour = passerine_species$species)
#' plot(fit, "heatmap")
#' @export
plot.hubfit <- function(x,
                        type = c(
                          "network", "heatmap", "path", "weights", "trace"
                        ),
                        colour = NULL, threshold = NULL, main = NULL, ...) {
  check_no_dots(...)
  check_fit(x)
  type <- check_choice(type)
  if (type != "network" && !(is.null(colour) && is.null(threshold))) {
    abort("argument", "`colour` and `threshold` apply only to the network.")
  }
  with_plot(main, switch(type,
    network = plot_network(x, colour, threshold, main),
    heatmap = plot_heatmap(x, main),
    path = plot_path(x, main),
    weights = plot_weights(x$rho, NULL, main),
    trace = plot_trace(x, main)
  ))
  invisible(x)
}

#' @rdname confint.hub_bootstrap
#' @export
plot.hub_bootstrap <- function(x, main = NULL, ...) {
  check_no_dots(...)
  check_format(x)
  with_plot(main, {
    if (is.null(x$frequency)) {
      plot_weights(x$model$rho, stats::confint(x, "rho"), main)
    } else if (NROW(x$by_lambda) > 1) {
      plot_frequency_by_lambda(x, main)
    } else {
      plot_frequency(x, main)
    }
  })
  invisible(x)
}
