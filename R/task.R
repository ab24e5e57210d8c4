# From a `task`, the checked arguments of hub_fit() or hub_select(), to the core
# and back.

sizes_given <- function(task) isTRUE(task$sizes %in% c("given", "auto"))

# The columns that the core is to see, in an order that depends on the data
# alone. So neither the order of the columns nor those never seen can matter.
still_columns <- function(x) {
  counts <- unname(node_counts(x))
  seen <- which(counts > 0)
  if (length(seen) == 0) {
    return(1L)
  }
  signature <- core_signatures(core_data(x))
  seen[order(-counts[seen], signature[seen], x$nodes[seen], method = "radix")]
}

# The groups, on the columns that the task is to see.
core_frame <- function(task, x) {
  columns <- seq_len(ncol(x))
  if (sizes_given(task) || task$method == "evidence") {
    columns <- still_columns(x)
    x <- keep_nodes(x, columns)
  }
  list(
    x = x, columns = columns,
    data = core_data(x, task$labels, core_design(task$design, columns))
  )
}

core_request <- function(task, frame, seed = 0L, brief = FALSE) {
  x <- frame$x
  seen <- node_counts(x)
  numbered <- function(hubs, null = TRUE) {
    sort(c(if (null) 0L, match(hubs, x$nodes)))
  }
  start <- task$start
  first <- if (!is.null(start)) hubs(start)
  often <- x$nodes[seen >= (task$min_sightings %||% 1)]
  hubs <- union(intersect(task$candidates, often), first)
  if (is.null(task$candidates)) hubs <- task$hubs
  c(
    list(
      method = task$method, sizes = task$sizes %||% "modelled",
      hubs = numbered(intersect(hubs, x$nodes[seen > 0]), task$null),
      rivals = numbered(if (is.null(task$candidates)) often else hubs),
      first = if (is.null(start)) integer() else numbered(first),
      symmetric = task$symmetric,
      start = if (!is.null(start$A)) core_model(start, x$nodes),
      lambda = as.double(task$lambda),
      parameter_cost = if (identical(task$criterion, "AIC")) {
        2
      } else {
        log(nrow(x))
      },
      starts = task$control$starts %||% 0L, seed = seed, brief = brief
    ),
    unclass(task$control)[c("max_iter", "tol", "accelerate")]
  )
}

# The task that would make this fit again.
task_of <- function(fit) {
  kept <- c(
    "method", "sizes", "symmetric", "candidates", "min_sightings", "criterion",
    "labels", "start", "design", "control"
  )
  c(
    fit[intersect(kept, names(fit))],
    list(null = has_null(fit), hubs = hubs(fit), lambda = fit$path[["lambda"]])
  )
}

# Only the model given sizes knows of sites and times.
check_sizes <- function(task) {
  if (!sizes_given(task) && !is.null(task$design)) {
    abort(
      "argument", "`strata`, `time` and `windows` need the model given sizes: ",
      "the default of hub_select(), or hub_fit(method = \"shrinkage\", ",
      "sizes = \"given\")."
    )
  }
}

estimate <- function(task, x) {
  control <- task$control
  check_sizes(task)
  if (!is.null(task$start$A) && task$method != "em") {
    check_start_possible(task, x)
  }
  searching <- task$method %in% c("em", "profile")
  starts <- control$starts %||% if (searching) Inf else 2
  random <- is.null(task$start) && starts > 2 && task$method != "evidence" &&
    !sizes_given(task) && (is.null(task$labels) || anyNA(task$labels))
  frame <- core_frame(task, x)
  request <- core_request(task, frame, if (random) draw_seeds(1) else 0L)
  check_room(request, frame)
  host <- core_host(
    control, if (is.null(task$candidates)) "Fitting" else "Selecting hubs"
  )
  result <- within_memory(core_estimate(frame$data, request, host))
  if (!is.finite(result$objective) && control$max_iter > 0) {
    check_start_possible(task, x)
  }
  if (!result$converged) warn_unconverged("The fit", control)
  new_hubfit(result, task, x, frame)
}
