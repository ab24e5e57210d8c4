# From `args`, the checked arguments of hub_fit() or hub_select(), to the core
# and back.

sizes_given <- function(args) isTRUE(args$sizes %in% c("given", "auto"))

# A node that is in fewer groups cannot show that it leads them.
fewest_sightings <- 3L

is_selection <- function(args) !is.null(args$candidates)

# The columns that the core is to see, in an order that depends on who was with
# whom. So neither the order of rows or columns, nor columns never seen, matter.
still_columns <- function(x) {
  counts <- unname(node_counts(x))
  seen <- which(counts > 0)
  if (length(seen) == 0) {
    return(1L)
  }
  signature <- core_signatures(core_groups(x))$nodes
  seen[order(-counts[seen], signature[seen], x$nodes[seen], method = "radix")]
}

# The groups, on the columns that the estimator is to see.
core_frame <- function(args, x) {
  columns <- seq_len(ncol(x))
  if (sizes_given(args) || args$method == "evidence") {
    columns <- still_columns(x)
    x <- keep_nodes(x, columns)
  }
  x <- with_rounded_windows(without_focals(x))
  data <- core_data(x, args$labels, isTRUE(args$gregarious))
  list(x = x, columns = columns, data = data)
}

# For `detail`, see src/core/estimate.h.
core_request <- function(args, frame, seed = 0L, detail = "all") {
  x <- frame$x
  seen <- node_counts(x)
  numbered <- function(hubs, null = TRUE) {
    sort(c(if (null) 0L, match(hubs, x$nodes)))
  }
  start <- args$start
  often <- x$nodes[seen >= (args$min_sightings %||% 1)]
  hubs <- args$hubs
  if (is_selection(args)) {
    hubs <- union(
      intersect(args$candidates, often), if (!is.null(start)) hubs(start)
    )
  }
  seeded <- sizes_given(args) && is_given(start)
  c(
    list(
      method = args$method, sizes = args$sizes %||% "modelled",
      hubs = numbered(intersect(hubs, x$nodes[seen > 0]), args$null),
      rivals = numbered(if (is_selection(args)) hubs else often),
      # With no candidate at all, the caller asks for the fit with no party.
      seeds = numbered(
        if (!identical(args$candidates, character())) union(hubs, often)
      ),
      from = if (seeded) core_start(args, x),
      start = if (!seeded && !is.null(start)) core_model(start, x$nodes),
      crowds = isTRUE(args$crowds), attendance = args$attendance %||% 1,
      quick = isTRUE(args$quick),
      as_printed = identical(args$algorithm, "paper"),
      symmetric = args$symmetric, lambda = as.double(args$lambda),
      parameter_cost = if (identical(args$criterion, "AIC")) {
        2
      } else {
        log(nrow(x))
      },
      starts = args$control$starts %||% 0L, seed = seed, detail = detail
    ),
    unclass(args$control)[c("max_iter", "tol", "accelerate")]
  )
}

# The arguments that would make this fit again, for a refit with other groups.
# The hubs come `"as before"`, or are `"held"` as they are, or are selected
# `"afresh"` by the quick search, among all nodes if the user named them.
args_of <- function(fit, hubs = "as before") {
  kept <- c(
    "method", "sizes", "symmetric", "candidates", "min_sightings", "criterion",
    "labels", "start", "control", "crowds", "attendance", "gregarious",
    "algorithm"
  )
  args <- c(
    fit[intersect(kept, names(fit))],
    list(null = has_null(fit), hubs = hubs(fit), lambda = fit$path[["lambda"]])
  )
  if (hubs == "held") {
    args$candidates <- NULL
    args$method <- switch(args$method,
      evidence = "shrinkage",
      penalty = "em",
      args$method
    )
  } else if (hubs == "afresh") {
    args[c("labels", "start", "quick")] <- list(NULL, NULL, TRUE)
    args$min_sightings <- args$min_sightings %||% fewest_sightings
    if (!is_selection(args)) {
      args[c("method", "candidates")] <- list("evidence", model_nodes(fit))
    }
  }
  args
}

# Whether some of these arguments of hub_survey() turn a part on.
asks_for_survey <- function(arguments) {
  arguments$rhythm <- NULL
  any(lengths(arguments) > 0 & !vapply(arguments, isFALSE, NA))
}

# The paper's model has no survey, and no crowds.
groups_to_fit <- function(x, args, ...) {
  if (sizes_given(args)) {
    return(hub_survey(x, ...))
  }
  arguments <- list(...)
  check_known(arguments, hub_survey)
  if (args$crowds || asks_for_survey(arguments)) {
    abort(
      "argument", if (args$crowds) "Crowds" else "Arguments of hub_survey()",
      " need the model given sizes: the default of hub_select(), or ",
      "hub_fit(method = \"shrinkage\", sizes = \"given\")."
    )
  }
  without_survey(as_groups(x))
}

has_random_starts <- function(args) {
  searching <- args$method %in% c("em", "profile")
  paper <- identical(args$algorithm, "paper")
  starts <- args$control$starts %||% if (searching || paper) Inf else 2
  is.null(args$start) && starts > 2 - paper && args$method != "evidence" &&
    !sizes_given(args) && (is.null(args$labels) || anyNA(args$labels))
}

estimate <- function(args, x, detail = "all") {
  control <- args$control
  dense_start <- !is.null(args$start) && !is_given(args$start)
  if (dense_start && args$method != "em") check_start_possible(args, x)
  frame <- core_frame(args, x)
  seed <- if (has_random_starts(args)) draw_seeds(1) else 0L
  request <- core_request(args, frame, seed, detail)
  check_room(request, frame)
  host <- core_host(
    control, if (is_selection(args)) "Selecting hubs" else "Fitting"
  )
  result <- in_core(core_estimate(frame$data, request, host))
  if (!is.finite(result$objective) && control$max_iter > 0 && dense_start) {
    check_start_possible(args, x)
  }
  if (!result$converged) warn_unconverged("The fit", control)
  new_hubfit(result, args, x, frame)
}
