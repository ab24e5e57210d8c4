#' @rdname hubfit
#' @importFrom stats update
#' @export
update.hubfit <- function(object, ...) {
  fit <- check_fit(object)
  changes <- list(...)
  maker <- if (is_selection(fit)) hub_select else hub_fit
  known <- (names(changes) %||% character(length(changes))) %in%
    names(formals(maker))
  do.call(check_no_dots, changes[!known])
  arguments <- c(
    list(x = fit$data), fit[c("method", "start", "control")],
    if (is_selection(fit)) {
      selection_arguments(fit, changes)
    } else {
      c(
        list(hubs = hubs(fit), null = has_null(fit)),
        fit[c("labels", "symmetric")]
      )
    },
    model_arguments(fit, changes),
    survey_arguments(fit$design, model_nodes(fit))
  )
  if (!is.null(changes[["x"]])) {
    changes$x <- as_groups(changes$x)
    arguments <- follow_rows(arguments, names(changes), fit, changes$x)
  }
  arguments[names(changes)] <- changes
  do.call(maker, arguments)
}

changes_method <- function(fit, changes) {
  is.na(pmatch(changes$method %||% fit$method, fit$method))
}

selection_arguments <- function(fit, changes) {
  seen <- fit$data$nodes[node_counts(fit$data) > 0]
  c(
    if (!identical(fit$candidates, seen)) fit["candidates"],
    if (!changes_method(fit, changes)) fit["min_sightings"],
    if (fit$method == "penalty" && !changes_method(fit, changes)) {
      list(
        criterion = fit$criterion, lambda = fit[["lambda"]],
        algorithm = fit$algorithm %||% "path"
      )
    }
  )
}

# `sizes`, `crowds`, `gregarious` and `attendance` stay, unless the changes rule
# them out.
model_arguments <- function(fit, changes) {
  if (changes_method(fit, changes)) {
    return(NULL)
  }
  if (is_given(fit)) {
    given <- !identical(changes$sizes, "modelled")
    crowds <- given && fit$crowds
    return(c(
      list(sizes = fit$sizes, crowds = crowds),
      list(gregarious = given && fit$gregarious),
      if (is_selection(fit) && (changes$crowds %||% crowds)) {
        fit[intersect("attendance", names(fit))]
      }
    ))
  }
  needy <- lengths(changes[c(group_arguments, "windows")]) > 0
  if (!any(needy) && !isTRUE(changes$crowds) && !isTRUE(changes$gregarious)) {
    return(fit["sizes"])
  }
  if (is.null(changes$sizes) && fit$method %in% c("evidence", "shrinkage")) {
    inform(
      "sizes", "The paper's model has no strata, times or crowds, so the new ",
      "fit takes the sizes as given."
    )
  }
  NULL
}

survey_arguments <- function(survey, nodes) {
  as_clock <- function(time) {
    switch(survey$clock,
      dates = .Date(time),
      `date-times` = .POSIXct(time, survey$zone %||% "UTC"),
      time
    )
  }
  arguments <- list(
    strata = survey$strata, focal = survey$focal,
    rhythm = !isFALSE(survey$rhythm),
    place = if (!is.null(survey$place)) {
      cbind(Re(survey$place), Im(survey$place))
    },
    time = if (isTRUE(survey$repeats)) as_clock(survey$time),
    windows = if (isTRUE(survey$seen)) {
      "seen"
    } else if (!is.null(survey$windows)) {
      data.frame(node = nodes, lapply(survey$windows, as_clock))
    }
  )
  named <- Filter(length, survey$columns)
  arguments[names(named)] <- named
  arguments
}

# Values that were given one a group go with their groups into `x`.
follow_rows <- function(arguments, changed, fit, x) {
  by_column <- names(Filter(length, fit$design$columns))
  parts <- setdiff(c(group_arguments, "labels"), c(changed, by_column))
  parts <- parts[lengths(arguments[parts]) > 0]
  if (length(parts) == 0) {
    return(arguments)
  }
  rows <- same_rows(x, fit$data)
  if (is.null(rows)) {
    abort(
      "argument", "The fit has a value of `", parts[1], "` for each of its ",
      "groups, and the rows of the new `x` cannot be matched to those. Give `",
      parts[1], "` again, or keep it in a column of group_info(x)."
    )
  }
  arguments[parts] <- lapply(arguments[parts], function(value) {
    if (is.matrix(value)) value[rows, , drop = FALSE] else value[rows]
  })
  arguments
}

# The row of `old` that each row of x stands for, or NULL. Rows match by name,
# or by position if they are the same on the nodes that both have, or have the
# same sizes and are no mere reordering, as from simulate() or hub_shuffle().
same_rows <- function(x, old) {
  named <- match(x$groups, old$groups)
  if (length(named) > 0 && !anyNA(named) && !anyDuplicated(old$groups)) {
    return(named)
  }
  if (nrow(x) != nrow(old)) {
    return(NULL)
  }
  shared <- intersect(x$nodes, old$nodes)
  keys <- lapply(list(x, old), function(groups) {
    groups <- move_nodes(groups, match(groups$nodes, shared), shared)
    sum_by(sqrt(groups$members + 0.5), member_groups(groups), nrow(groups))
  })
  # simulate() adds nodes that were never seen.
  known <- x$members %in% which(x$nodes %in% old$nodes[node_counts(old) > 0])
  redrawn <- !identical(sort(keys[[1]]), sort(keys[[2]])) &&
    identical(tabulate(member_groups(x)[known], nrow(x)), group_sizes(old))
  if (identical(keys[[1]], keys[[2]]) || redrawn) seq_len(nrow(x))
}
