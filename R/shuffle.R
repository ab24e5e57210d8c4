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

#' Test whether there are hubs or crowds at all
#'
#' Asks whether there is more evidence for hubs or crowds than data without any
#' would give. The statistic is the evidence of the best set of one or more,
#' less that of none, under the model given sizes. It is worked out in the same
#' way for the fit's data and for each copy without hubs.
#'
#' @param fit A `hubfit`. For one from [hub_select()], hubs are chosen afresh
#'   from its candidates each time. For one from [hub_fit()], its own hubs are
#'   tested, and they must not have been picked by looking at these data.
#' @param times Whole number of copies. The smallest p-value is
#'   `1 / (times + 1)`.
#' @details The copies come from [hub_shuffle()], with the fit's `strata`,
#'   `windows`, `gregarious`, `focal` and `place`. Trades would also destroy
#'   repeats, so for a fit with `time` the copies are drawn from the fit with
#'   repeats and no hub, at the observed sizes. They follow [set.seed()], and
#'   run under any `future::plan()`.
#'
#'   A small p-value says that some nodes go together more than sizes,
#'   frequencies, strata and times explain. Sites or seasons that the fit was
#'   not told of will give one too.
#' @return An `htest`, whose `null` holds the statistic of each copy. Where a
#'   first, rough search leaves a copy far behind the data, it is searched no
#'   further, and its value is somewhat too low.
#' @examples
#' set.seed(1)
#' hub_test(hub_select(bakery_sim[1:500, ]), times = 19)
#' @export
hub_test <- function(fit, times = 99) {
  name <- deparse1(substitute(fit))
  fit <- check_fit(fit)
  times <- check_count(times)
  x <- fitted_groups(fit)
  args <- args_of(fit)
  args[c("labels", "start")] <- NULL
  args[c("sizes", "null", "symmetric")] <- list("given", TRUE, FALSE)
  args$method <- if (is.null(args$candidates)) "shrinkage" else "evidence"
  args$min_sightings <- args$min_sightings %||% fewest_sightings
  args$control$progress <- FALSE
  observed <- evidence_for_hubs(args, x)
  if (observed == -Inf) {
    abort("argument", "`fit` has no hub or candidate to test.")
  }
  input <- list(args = args, x = x, far_behind = far_behind(args, x, observed))
  if (isTRUE(x$survey$has_times)) {
    input$hubless <- estimate(without_hubs(args), x)
  }
  null <- unlist(run_replicates(
    times, call_each, list(fun = test_copy, with = list(input)), RNGkind(),
    progress_reporter("Testing", fit$control$progress)
  ))
  structure(
    list(
      statistic = c(`evidence for hubs` = observed),
      parameter = c(copies = length(null)),
      # Two runs on like data can differ by rounding.
      p.value = (1 + sum(null >= observed - 1e-6)) / (length(null) + 1),
      method = paste(
        "Test for", if (args$crowds) "hubs or crowds," else "hubs,", "against",
        if (is.null(input$hubless)) "shuffled groups" else "repeats alone"
      ),
      alternative = paste0(
        "some groups have a hub", if (args$crowds) " or are a crowd's"
      ),
      data.name = name, null = null
    ),
    class = "htest"
  )
}

without_hubs <- function(args) {
  args[c("method", "hubs", "crowds")] <- list("shrinkage", character(), FALSE)
  args$candidates <- NULL
  args
}

test_copy <- function(i, input) {
  copy <- if (is.null(input$hubless)) {
    shuffle(input$x, input$args$gregarious, input$args$control)
  } else {
    simulate_once(input$hubless)
  }
  copy <- seen_as(copy, input$x$survey)
  if (input$far_behind > 0) {
    rough <- evidence_for_hubs(input$args, copy, "glance")
    if (is.finite(rough) && rough < input$far_behind) {
      return(rough)
    }
  }
  evidence_for_hubs(input$args, copy)
}

# The rough evidence of copies differs by some tens, and a whole search adds
# about as much. So a copy that starts behind the data by this much, and by half
# of what is left, cannot catch up.
hopeless_gap <- 100

far_behind <- function(args, x, observed) {
  if (!is_selection(args) || observed < hopeless_gap) {
    return(0)
  }
  (evidence_for_hubs(args, x, "glance") - hopeless_gap) / 2
}

evidence_for_hubs <- function(args, x, detail = "parties") {
  result <- search_only(args, x, detail)
  if (is_selection(args)) {
    return(result$lead)
  }
  if (length(result$parties$hub) > 0 || args$crowds) result$gain else -Inf
}
