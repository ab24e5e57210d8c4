#' Bootstrap a fit
#'
#' Resamples the groups and estimates again. For a fit from [hub_select()] this
#' shows how often each node is chosen as a hub. For one from [hub_fit()] it
#' gives intervals for `rho` and `A`.
#'
#' @param fit A `hubfit`.
#' @param times Whole number of replicates.
#' @param ... Named arguments of [hub_control()], such as `threads`, that
#'   replace those in `control`.
#' @param control The result of [hub_control()].
#'
#' @details Replicates follow [set.seed()], and are the same for any number of
#'   threads and under any `future::plan()`: see [hub_replicate()].
#'
#'   A selection is repeated in full, on the fit's own `lambda` values if it has
#'   them. Selection by evidence counts each drawn group once, since two copies
#'   of one large group would look like proof of a hub. Each replicate so sees
#'   about 63% of the groups, and the frequencies err on the low side. Nodes
#'   that stand in for one another share one hub's frequency among them.
#'
#'   A fixed hub set is refitted from one start near the fit, unless `starts` is
#'   set under the paper's model. [confint()][confint.hubfit] does the same for
#'   the hubs of a selection.
#'
#'   Groups are resampled within their `strata`. With `time`, a group and all
#'   that carry on from it are drawn together.
#' @return A list of class `hub_bootstrap`, with [print()], [plot()] and
#'   [confint()] methods. `failures` lists the replicates that failed, and
#'   `times` counts the others. For a selection:
#'   * `frequency`: the share of replicates that chose each candidate.
#'   * `by_lambda`: under the penalty, that share at each `lambda` (rows).
#'   * `hubs`: a list with each replicate's hubs.
#'
#'   For a fixed hub set, `rho` is a matrix of replicates by components and `A`
#'   an array of replicates by components by nodes. A row of `A` is `NA` in a
#'   replicate that left its component with no groups.
#' @examples
#' set.seed(1)
#' fit <- hub_select(bakery_sim)
#' hub_bootstrap(fit, times = 10)
#' confint(fit, "rho", times = 20)
#' @export
hub_bootstrap <- function(fit, times = 200, ..., control = fit$control) {
  fit <- check_fit(fit)
  resample(fit, task_of(fit), times, change_control(control, ...))
}

resample <- function(fit, task, times, control) {
  times <- check_count(times)
  x <- as_groups(fit$data)
  task$control <- control
  selection <- !is.null(task$candidates)
  if (!selection) {
    cells <- as.double(times) * length(fit$rho) * ncol(x)
    check_limit("cells", cells, "replicates x hubs x nodes", "Lower `times`.")
    check_memory(24 * cells, "Lower `times`.")
    task$start <- if (is.null(control$starts) || is_given(fit)) {
      near(as_model(fit), x)
    }
  }
  frame <- core_frame(task, x)
  units <- resampling_units(fit)
  request <- core_request(task, frame, brief = selection)
  check_room(request, frame)
  host <- core_host(control, "Bootstrapping")
  results <- run_replicates(
    times, resample_each,
    list(data = frame$data, request = request, units = units),
    host[c("threads", "portable")], host$report
  )
  new_bootstrap(results, fit, task, frame$columns, length(units$stratum))
}

# A unit is a group, together with all that carry on from it.
resampling_units <- function(fit) {
  first <- seq_len(nobs(fit))
  if (!is.null(fit$repeats)) {
    forerunner <- augment(fit)$.forerunner
    first <- ifelse(is.na(forerunner), first, forerunner)
    while (any(first[first] != first)) first <- first[first]
  }
  strata <- as.integer(fit$design$strata %||% rep(1L, nobs(fit)))
  list(of_group = match(first, unique(first)), stratum = strata[unique(first)])
}

resample_each <- function(index, seeds, input, host, report) {
  host$threads <- usable_threads(host$threads)
  core_bootstrap(
    input$data, input$request, input$units, seeds, c(host, report = report)
  )
}

# The model with one average group added to each component. An entry of 0 or 1
# would stay there in every replicate.
near <- function(model, x) {
  size <- model$rho * nrow(x)
  overall <- rep(node_counts(x) / nrow(x), each = length(size))
  A <- pmin((model$A * size + overall) / (size + 1), 1)
  A[own_entries(A)] <- 1
  new_model((size + 1) / sum(size + 1), A, rownames(A), colnames(A))
}

new_bootstrap <- function(results, fit, task, columns, n_units) {
  failures <- attr(results, "failures")
  results <- results[lengths(results) > 0]
  unsettled <- sum(!vapply(results, `[[`, TRUE, "converged"))
  if (unsettled > 0) {
    warn_unconverged(counted(unsettled, "replicate"), task$control)
  }
  tally <- if (is.null(task$candidates)) stack_estimates else tally_hubs
  structure(
    c(
      list(
        format = current_format, method = fit$method, times = length(results),
        failures = failures, model = light_model(fit), n_groups = n_units
      ),
      tally(results, fit, columns)
    ),
    class = "hub_bootstrap"
  )
}

tally_hubs <- function(results, fit, columns) {
  nodes <- model_nodes(fit)
  share <- function(steps) {
    chosen <- columns[unlist(lapply(steps, `[[`, "hubs"))]
    counts <- tabulate(chosen, length(nodes))
    stats::setNames(counts / length(steps), nodes)[fit$candidates]
  }
  lambda <- fit$path[["lambda"]]
  by_lambda <- lapply(seq_along(lambda), function(i) {
    share(lapply(results, function(result) result$path[[i]]))
  })
  list(
    frequency = share(results),
    by_lambda = do.call(rbind, stats::setNames(by_lambda, lambda)),
    hubs = lapply(results, function(result) nodes[sort(columns[result$hubs])])
  )
}

stack_estimates <- function(results, fit, columns) {
  names <- list(NULL, names(fit$rho), model_nodes(fit))
  A <- array(NA_real_, c(length(results), lengths(names[-1])), names)
  rho <- matrix(0, length(results), length(fit$rho), dimnames = names[1:2])
  for (i in seq_along(results)) {
    model <- fitted_parameters(results[[i]], fit$data, columns)
    rho[i, ] <- model$rho
    A[i, rho[i, ] > 0, ] <- dense_entries(model)[rho[i, ] > 0, ]
  }
  list(rho = rho, A = A)
}
