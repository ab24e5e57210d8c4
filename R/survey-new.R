# The survey of groups that a fit has not seen.

# `arguments` has the caller's group_arguments. Where groups can repeat, the
# fit's last groups are put in front, and new_rows() says which are new.
with_new_survey <- function(x, fit, arguments) {
  old <- fit$survey
  x$survey <- NULL
  tables <- Map(new_table, arguments, names(arguments), list(old), list(x))
  if (all(lengths(tables) == 0)) {
    return(x)
  }
  time <- tables$time
  survey <- list(has_times = old$has_times && !is.null(time))
  if (!is.null(tables$strata)) {
    survey$strata <- check_strata(tables$strata, x, found = TRUE)
  }
  if (!is.null(time)) {
    survey$time <- check_clock(group_values(time, x, "time"), old, "`time`")
  }
  if (!is.null(tables$focal)) {
    survey$focal <- check_focal(tables$focal, x, strict = FALSE)
  }
  if (!is.null(tables$place)) {
    survey$centres <- old$centres
    survey <- in_cells(survey, check_place(tables$place, x))
  }
  if (!is.null(time) && !is.null(old$hours)) {
    survey <- in_day_parts(c(survey, old["hours"]))
  }
  alike <- function(a, b, parts) {
    all(vapply(parts, function(part) identical(a[[part]], b[[part]]), NA))
  }
  if (alike(x, fit$data, c("offsets", "members")) &&
    alike(survey, old, group_arguments)) {
    return(replace(x, "survey", list(old)))
  }
  if (!is.null(time) && isTRUE(old$seen)) {
    survey$windows <- likely_windows(fit)
    survey$outside <- exp(-missed_sightings)
  } else if (!is.null(time) && !is.null(old$windows)) {
    survey$windows <- old$windows
    check_sightings(x, survey)
  }
  x$survey <- survey
  if (survey$has_times) with_history(x, fit) else x
}

new_rows <- function(x) {
  earlier <- x$survey$history %||% 0L
  earlier + seq_len(nrow(x) - earlier)
}

# One part's values for new groups: the caller's, those in the columns that the
# fit used, or those that the groups carry.
new_table <- function(value, part, old, x) {
  if (is.null(old[[part]]) || isFALSE(value)) {
    if (length(value) > 0 && !isFALSE(value)) {
      warn_unused(part, "a fit made without it")
    }
    return(NULL)
  }
  columns <- old$source[[part]]
  if (length(columns) > 0 && all(columns %in% names(x$info))) {
    x$watched[[part]] <- columns
  }
  table <- carried_table(carry(x, stats::setNames(list(value), part)), part)
  if (is.null(table) && !part %in% old$found) {
    warn(
      "design", "The fit used `", part, "`, but the new groups have none, and ",
      "are scored as ", switch(part,
        time = "at an average moment",
        focal = "having no focal node",
        "at an average site"
      ), ". Give `", part, "`."
    )
  }
  table
}

# A node that is present goes unseen for this many of its usual gaps one time in
# twenty. Beyond that, its odds are a twentieth.
missed_sightings <- 3

# First and last sightings fall short of when a node came and went. New groups
# must have no say in that, or their members would be known to be present.
likely_windows <- function(fit) {
  windows <- sighting_range(fit$data, fit$survey$time)
  times <- sort(fit$survey$time)
  first <- findInterval(windows$from, times, left.open = TRUE) + 1
  last <- findInterval(windows$to, times)
  more <- ceiling(
    missed_sightings * (last - first + 1) / pmax(1, node_counts(fit$data) - 1)
  )
  more[node_counts(fit$data) < 2] <- length(times)
  list(
    from = c(-Inf, times)[pmax(0, first - more) + 1],
    to = c(times, Inf)[pmin(length(times) + 1, last + more)]
  )
}

with_history <- function(x, fit) {
  old <- fit$survey
  survey <- x$survey
  if (!all(intersect(group_arguments, names(old)) %in% names(survey))) {
    return(x)
  }
  series <- function(survey) {
    as.character(survey$strata %||% rep(1, length(survey$time)))
  }
  begins <- tapply(survey$time, series(survey), min)
  earlier <- which(old$time < begins[match(series(old), names(begins))])
  earlier <- earlier[order(old$time[earlier], old$turn[earlier] %||% earlier)]
  earlier <- unlist(lapply(
    split(earlier, series(old)[earlier]), utils::tail,
    2 * core_build()$most_links
  ))
  if (length(earlier) == 0) {
    return(x)
  }
  before <- fit$data[earlier, ]
  for (part in intersect(group_parts, names(survey))) {
    survey[[part]] <- c(old[[part]][earlier], survey[[part]])
  }
  survey$history <- length(earlier)
  x <- new_groups(
    c(before$offsets, x$offsets[-1] + length(before$members)),
    c(before$members, x$members), x$nodes
  )
  replace(x, "survey", list(survey))
}
