# The strata, times and windows of groups that a fit has not seen.

# The groups to score, on the fit's nodes, and their design. Where groups can
# carry on, the fit's last groups are put in front, and `rows` says which are
# the new ones.
scene_of <- function(fit, x, strata = NULL, time = NULL) {
  old <- fit$design
  scene <- list(x = x, rows = seq_len(nrow(x)))
  given <- list(strata = strata, time = time)
  for (part in names(given)) {
    if (is.null(old[[part]])) {
      if (!is.null(given[[part]])) warn_unused(part, "a fit made without it")
      given[part] <- list(NULL)
    } else if (is.null(given[[part]])) {
      given[part] <- list(remembered_column(old, part, x))
    }
  }
  if (all(lengths(given) == 0)) {
    return(scene)
  }
  design <- list(repeats = old$repeats && !is.null(given$time))
  if (!is.null(given$strata)) design$strata <- check_strata(given$strata, x)
  if (!is.null(given$time)) {
    time <- group_values(given$time, x, "time")
    design$time <- check_clock(time, old$clock, "`time`")
    design$windows <- new_windows(old, x, design$time)
    if (!is.null(design$windows)) check_sightings(x, design)
  }
  scene$design <- design
  if (design$repeats) with_history(scene, fit) else scene
}

remembered_column <- function(design, part, x) {
  columns <- design$columns[[part]]
  if (length(columns) > 0 && all(columns %in% names(x$info))) {
    return(columns)
  }
  warn(
    "design", "The fit used `", part, "`, but the new groups have none, and ",
    "are scored as at an average ", if (part == "time") "moment" else "site",
    ". Give `", part, "`."
  )
  NULL
}

# Windows from first to last sighting grow with the new sightings.
new_windows <- function(design, x, time) {
  windows <- design$windows
  if (!isTRUE(design$seen)) {
    return(windows)
  }
  now <- seen_windows(x, time)
  seen <- node_counts(x) > 0
  windows$from[seen] <- pmin(windows$from, now$from)[seen]
  windows$to[seen] <- pmax(windows$to, now$to)[seen]
  windows
}

# No group looks further back than this; see src/core/given/links.cpp.
longest_memory <- 40

with_history <- function(scene, fit) {
  old <- fit$design
  design <- scene$design
  if (is.null(design$strata) != is.null(old$strata)) {
    return(scene)
  }
  series <- function(design) {
    as.character(design$strata %||% rep(1, length(design$time)))
  }
  begins <- tapply(design$time, series(design), min)
  earlier <- which(old$time < begins[match(series(old), names(begins))])
  earlier <- earlier[order(old$time[earlier])]
  earlier <- unlist(
    lapply(
      split(earlier, series(old)[earlier]), utils::tail, 2 * longest_memory
    )
  )
  if (length(earlier) == 0) {
    return(scene)
  }
  before <- fit$data[earlier, ]
  x <- scene$x
  if (!is.null(design$strata)) {
    design$strata <- factor(c(series(old)[earlier], series(design)))
  }
  design$time <- c(old$time[earlier], design$time)
  list(
    x = new_groups(
      c(before$offsets, x$offsets[-1] + length(before$members)),
      c(before$members, x$members), x$nodes
    ),
    design = design, rows = length(earlier) + scene$rows
  )
}
