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
#'   set.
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
#' fit <- hub_select(passerines_sim)
#' hub_bootstrap(fit, times = 20)
#'
#' fixed <- hub_fit(passerines_sim, hubs(fit), method = "shrinkage")
#' confint(hub_bootstrap(fixed, times = 50), "rho")
#' @export
hub_bootstrap <- function(fit, times = 200, ..., control = fit$control) {
  model <- as_model(check_fit(fit), "fit")
  times <- check_count(times)
  control <- change_control(control, ...)
  x <- as_groups(fit$data)
  selection <- !is.null(fit$candidates)
  if (!selection) {
    check_limit(
      "cells", as.double(times) * length(model$A), "replicates x hubs x nodes",
      "Lower `times`."
    )
  }
  task <- c(
    fit[c("method", "symmetric", "candidates", "criterion", "start")],
    list(
      null = has_null(model), hubs = hubs(model), lambda = fit$path[["lambda"]],
      control = control
    )
  )
  if (!selection) task$start <- if (is.null(control$starts)) near(model, x)
  host <- core_host(control, "Bootstrapping")
  results <- run_replicates(
    times, resample_each,
    list(data = core_data(x, fit$labels), request = core_request(task, x)),
    host[c("threads", "portable")], host$report
  )
  new_bootstrap(results, fit, control)
}

resample_each <- function(index, seeds, input, host, report) {
  host$threads <- usable_threads(host$threads)
  core_bootstrap(input$data, input$request, seeds, c(host, report = report))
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

new_bootstrap <- function(results, fit, control) {
  failures <- attr(results, "failures")
  results <- results[lengths(results) > 0]
  unsettled <- sum(!vapply(results, `[[`, TRUE, "converged"))
  if (unsettled > 0) warn_unconverged(counted(unsettled, "replicate"), control)
  tally <- if (is.null(fit$candidates)) stack_estimates else tally_hubs
  structure(
    c(
      list(
        format = current_format, method = fit$method, times = length(results),
        failures = failures, model = as_model(fit), n_groups = nobs(fit)
      ),
      tally(results, fit)
    ),
    class = "hub_bootstrap"
  )
}

tally_hubs <- function(results, fit) {
  nodes <- colnames(fit$A)
  share <- function(steps) {
    counts <- tabulate(unlist(lapply(steps, `[[`, "hubs")), length(nodes))
    stats::setNames(counts / length(steps), nodes)[fit$candidates]
  }
  lambda <- fit$path[["lambda"]]
  by_lambda <- lapply(seq_along(lambda), function(i) {
    share(lapply(results, function(result) result$path[[i]]))
  })
  list(
    frequency = share(results),
    by_lambda = do.call(rbind, stats::setNames(by_lambda, lambda)),
    hubs = lapply(results, function(result) nodes[result$hubs])
  )
}

stack_estimates <- function(results, fit) {
  rho <- do.call(rbind, lapply(results, `[[`, "rho"))
  colnames(rho) <- names(fit$rho)
  A <- array(
    NA_real_, c(length(results), dim(fit$A)), c(list(NULL), dimnames(fit$A))
  )
  for (i in seq_along(results)) {
    A[i, rho[i, ] > 0, ] <- results[[i]]$A[rho[i, ] > 0, ]
  }
  list(rho = rho, A = A)
}
