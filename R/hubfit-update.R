#' @rdname hubfit
#' @importFrom stats update
#' @export
update.hubfit <- function(object, ...) {
  fit <- check_fit(object)
  changes <- list(...)
  maker <- if (is_selection(fit)) hub_select else hub_fit
  check_known(changes, maker, hub_survey)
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
    model_arguments(fit, changes)
  )
  removed <- names(changes) %in% c(group_arguments, "windows") &
    lengths(changes) == 0
  changes[removed] <- FALSE
  if (!is.null(changes[["x"]])) {
    x <- as_groups(changes$x)
    if (is_given(fit)) x <- with_fitted_survey(x, fit, names(changes))
    if (!is.null(fit$labels) && !"labels" %in% names(changes)) {
      arguments$labels <- fit$labels[matching_rows(x, fit, "labels")]
    }
    changes$x <- x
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

# `sizes`, `crowds` and `attendance` stay, unless the changes rule them out.
model_arguments <- function(fit, changes) {
  if (changes_method(fit, changes)) {
    return(NULL)
  }
  if (is_given(fit)) {
    given <- !identical(changes$sizes, "modelled")
    crowds <- given && fit$crowds
    return(c(
      list(sizes = fit$sizes, crowds = crowds),
      if (is_selection(fit) && (changes$crowds %||% crowds)) {
        fit[intersect("attendance", names(fit))]
      }
    ))
  }
  parts <- c(group_arguments, "windows", "gregarious", "crowds")
  if (!asks_for_survey(changes[parts])) {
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

# New groups, carrying the fit's survey but for the parts that are `changed`.
# Values that were given one a group go with their groups.
with_fitted_survey <- function(x, fit, changed) {
  watched <- fit$data$watched
  for (part in setdiff(names(watched), c("found", changed))) {
    value <- watched[[part]]
    found <- part %in% watched$found
    if (part %in% group_arguments && is.character(value)) {
      if (found && !all(value %in% names(x$info))) next
      named_columns(value, x, part)
    } else if (part %in% group_arguments && is.data.frame(value)) {
      if (found || is.data.frame(x$watched[[part]])) next
      value <- info_rows(value, matching_rows(x, fit, part))
    }
    x$watched[[part]] <- value
    x$watched$found <- c(setdiff(x$watched$found, part), part[found])
  }
  x
}

matching_rows <- function(x, fit, part) {
  same_rows(x, fit$data) %||% abort(
    "argument", "The fit has a value of `", part, "` for each of its groups, ",
    "and the rows of the new `x` cannot be matched to those. Give `", part,
    "` again, or keep it in a column of group_info(x)."
  )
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
