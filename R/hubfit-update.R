#' @rdname hubfit
#' @importFrom stats update
#' @export
update.hubfit <- function(object, ...) {
  fit <- check_fit(object)
  changes <- list(...)
  selection <- !is.null(fit$candidates)
  maker <- if (selection) hub_select else hub_fit
  known <- (names(changes) %||% character(length(changes))) %in%
    names(formals(maker))
  do.call(check_no_dots, changes[!known])
  arguments <- c(
    list(x = fit$data), fit[c("method", "start", "control")],
    if (selection) selection_arguments(fit, changes),
    if (!selection) {
      c(
        list(hubs = hubs(fit), null = has_null(fit)),
        fit[c("labels", "symmetric")]
      )
    },
    design_arguments(fit$design, model_nodes(fit))
  )
  # These follow the method, or a design that is added, unless they are named.
  renewed <- any(c("strata", "time", "windows") %in% names(changes)) ||
    !identical(changes$method %||% fit$method, fit$method)
  if (!renewed) arguments$sizes <- fit$sizes %||% "modelled"
  if (!renewed && selection) arguments$min_sightings <- fit$min_sightings
  if (renewed && !selection && is_given(fit) && is.null(changes$method)) {
    arguments$sizes <- "given"
  }
  arguments[names(changes)] <- changes
  do.call(maker, arguments)
}

selection_arguments <- function(fit, changes) {
  seen <- fit$data$nodes[node_counts(fit$data) > 0]
  c(
    if (!identical(fit$candidates, seen)) fit["candidates"],
    if (fit$method == "penalty" && !identical(changes$method, "evidence")) {
      list(criterion = fit$criterion, lambda = fit[["lambda"]])
    }
  )
}

design_arguments <- function(design, nodes) {
  as_clock <- function(time) {
    switch(design$clock,
      dates = .Date(time),
      `date-times` = .POSIXct(time, "UTC"),
      time
    )
  }
  arguments <- list(
    strata = design$strata,
    time = if (isTRUE(design$repeats)) as_clock(design$time),
    windows = if (isTRUE(design$seen)) {
      "seen"
    } else if (!is.null(design$windows)) {
      data.frame(node = nodes, lapply(design$windows, as_clock))
    }
  )
  named <- Filter(length, design$columns)
  arguments[names(named)] <- named
  arguments
}
