#' Shuffle groups, keeping sizes and frequencies
#'
#' Makes curveball trades: two groups deal out afresh the members that only one
#' of them has. Each group keeps its size and each node its frequency, and
#' nothing else survives. A method that finds hubs in such data has invented
#' them.
#'
#' @inheritParams hub_fit
#' @param ... How the groups were watched: arguments of [hub_survey()], which
#'   finds those that are left out.
#' @details Groups trade only within their stratum, their cell of the map and
#'   their part of the day. No node is moved outside its window, and a focal
#'   stays in its own records. With `gregarious = TRUE`, groups trade only with
#'   others of their size, or of about their size where there are few.
#' @return A [hub_groups] with the names, the [group_info()] and the survey of
#'   `x`. It follows [set.seed()].
#' @references Strona, G., Nappo, D., Boccacci, F., Fattorini, S. and
#'   San-Miguel-Ayanz, J. (2014). *Nature Communications* 5, 4114.
#' @examples
#' set.seed(1)
#' hub_select(hub_shuffle(bakery_sim))
#' @export
hub_shuffle <- function(x, ...) {
  x <- as_groups(x)
  surveyed <- hub_survey(x, ...)
  copy <- shuffle(surveyed, isTRUE(surveyed$watched$gregarious))
  # What a shuffle keeps of sizes says nothing about how to analyse the copy.
  copy$watched$gregarious <- x$watched$gregarious
  copy
}

shuffle <- function(x, gregarious, control = hub_control()) {
  host <- core_host(control, "Shuffling")
  data <- core_data(x, gregarious = gregarious)
  traded <- core_shuffle(data, draw_seeds(1), host)
  new_groups(
    x$offsets, traded$members, x$nodes, x$groups,
    info = x$info, node_info = x$node_info, watched = x$watched
  )
}
