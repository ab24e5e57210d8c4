# Objects that earlier releases saved.

# The number of an object's layout. Ties and checks had none before format 4.
format_of <- function(x) {
  if (inherits(x, "hub_ties")) {
    attr(x, "study")$format %||% 3L
  } else if (inherits(x, "hub_compare")) {
    attr(x, "format") %||% current_format
  } else if (is.list(x)) {
    x[["format"]] %||% if (inherits(x, "hub_check")) 3L
  }
}

# Returns the object in the current format.
check_format <- function(x) {
  if (isTRUE(format_of(x) %in% seq_len(current_format - 1))) x <- migrate(x)
  if (!identical(format_of(x), current_format)) {
    abort(
      "format", "This ", class(x)[1], " is damaged, or was saved by a later ",
      "version of hubmodel. Update the package, or make the object again."
    )
  }
  x
}

migrate <- function(x) {
  if (inherits(x, "hub_ties")) {
    return(migrate_ties(x))
  }
  if (inherits(x, "hub_compare")) {
    ties <- lapply(attr(x, "ties"), check_format)
    return(structure(x, ties = ties, format = current_format))
  }
  steps <- list(from_format_1, from_format_2, from_format_3, from_format_4)
  for (step in steps[seq_along(steps) >= format_of(x)]) x <- step(x)
  for (part in intersect(c("data", "start", "model", "ties"), names(x))) {
    if (!is.null(x[[part]])) x[[part]] <- check_format(x[[part]])
  }
  if (!is.null(x[["truth"]])) x$truth$model <- check_format(x$truth$model)
  replace(from_format_5(x), "format", current_format)
}

# Results before format 6 did not record their survey. In format 4 they left out
# possible repeats.
unrecorded_survey <- function(study) {
  paste0(
    "Allowed for: not recorded by the version that saved this.",
    if (!is.null(study[["repeats"]])) {
      paste0(" Left out as repeats: ", counted(study$repeats, "group"), ".")
    }
  )
}

# Format 4 adds the `study` and the test for `direct`, and 6 the simple ratio.
migrate_ties <- function(x) {
  study <- attr(x, "study")
  nodes <- attr(x, "nodes")
  study[c("format", "avoidance", "allowed")] <- list(
    current_format, isTRUE(study$avoidance), unrecorded_survey(study)
  )
  x$direct <- x[["direct"]] %||% rep(NA, nrow(x))
  # Some of the ties may have been taken out, so a node's sum is not known.
  if (!is.null(study$sociality)) study$sociality$simple_ratio <- NA_real_
  x$simple_ratio <- simple_ratio(x, stats::setNames(nodes$groups, nodes$node))
  structure(x, study = study)
}

# Format 2 adds `info` to groups, and the model given sizes to fits.
from_format_1 <- function(x) {
  if (inherits(x, "hub_groups")) x["info"] <- list(NULL)
  if (inherits(x, "hubfit")) {
    x[c("sizes", "min_sightings")] <- list("modelled", 1L)
  }
  x
}

# Format 3 adds `node_info` to groups, and crowds to fits. Before it, every
# party was bound to its hub, and none had a probability.
from_format_2 <- function(x) {
  if (inherits(x, "hub_groups")) x["node_info"] <- list(NULL)
  if (inherits(x, "hubfit")) x$crowds <- FALSE
  if (is_given(x)) {
    hub <- x$given$hubs
    name <- c(no_hub, model_nodes(x)[x$given$columns])[hub + 1L]
    x$given$parties <- data.frame(
      name = name, hub = hub, weight = unname(x$rho[name]),
      attendance = ifelse(hub > 0, 1, NA), real = NA_real_, led = NA_real_,
      leads = NA_real_
    )
  }
  x
}

# Format 4 adds gregariousness to fits, and a reference to their lifts.
from_format_3 <- function(x) {
  if (inherits(x, "hubfit")) x$gregarious <- FALSE
  if (inherits(x, "hub_check")) x$unused <- c("time", "windows", "strata")
  if (is_given(x)) {
    x$given[c("slope", "class_starts", "class_values", "reference")] <- list(
      double(), 0L, 0, numeric(length(x$given$lift))
    )
  }
  x
}

# Format 5 adds the stability of hubs. It also allows a second slope on size,
# and a null that is a crowd, which earlier fits simply lack.
from_format_4 <- function(x) {
  if (is_given(x)) {
    x$given$parties$stability <- NA_real_
    x$given$null_is_crowd <- FALSE
  }
  x
}

# In format 6 the groups carry their survey, and a fit's `design` is its
# `survey`. A saved fit looks for nothing that it was not told, and was never
# tested for whether its parties recur.
from_format_5 <- function(x) {
  if (inherits(x, "hub_effects")) {
    x$allowed <- unrecorded_survey(x)
    x$response <- x[["response"]] %||% "together"
    x$assign <- x[["assign"]] %||% names(x$coefficients)
  }
  if (inherits(x, "hub_groups") && "end" %in% names(x$info)) x <- as_logged(x)
  if (is_given(x)) x$given$parties$recurs <- NA_real_
  # A repeat can now lie further back, in three more places.
  if (length(x[["given"]]$links) > 0) {
    x$given$links <- append(x$given$links, numeric(3), 8)
  }
  if (!inherits(x, "hubfit")) {
    return(x)
  }
  survey <- x[["design"]]
  names(x)[names(x) == "design"] <- "survey"
  if (is_given(x)) {
    x$data$watched <- watched_in(survey, x$data$nodes)
    x$data$watched$gregarious <- x$gregarious
  }
  if (!is.null(survey)) {
    survey$has_times <- survey$repeats
    survey$source <- Filter(length, survey$columns)
    survey[c("repeats", "columns", "rhythm")] <- NULL
    x$survey <- survey
  }
  x
}

watched_in <- function(design, nodes) {
  rhythm <- !is.null(design$hours)
  as_clock <- function(time) {
    switch(design$clock,
      dates = .Date(time),
      `date-times` = .POSIXct(time, design$zone %||% "UTC"),
      if (rhythm) as.difftime(time, units = "secs") else time
    )
  }
  values <- function(...) if (length(..1) > 0) data.frame(...)
  place <- design$place %||% complex()
  told <- list(
    strata = values(value = design$strata),
    focal = values(value = design$focal),
    time = if (isTRUE(design$repeats)) values(value = as_clock(design$time)),
    place = values(x = Re(place), y = Im(place)), rhythm = rhythm,
    windows = if (isTRUE(design$seen)) {
      "seen"
    } else if (!is.null(design$windows)) {
      data.frame(node = nodes, lapply(design$windows, as_clock))
    }
  )
  told <- c(Filter(length, design$columns), Filter(length, told), no_survey)
  told[!duplicated(names(told))]
}
