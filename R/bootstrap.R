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
#'   Groups are resampled within their `strata`, and those of strata with fewer
#'   than 20 as one. With `time`, a group and all that repeat it are drawn
#'   together.
#' @return A list of class `hub_bootstrap`, with [print()], [plot()] and
#'   [confint()] methods. `failures` lists the replicates that failed, and
#'   `times` counts the others. For a selection:
#'   * `frequency`: the share of replicates that chose each candidate.
#'   * `by_lambda`: under the penalty, that share at each `lambda` (rows).
#'   * `hubs`: a list with each replicate's hubs.
#'   * `n_crowds`: each replicate's number of crowds.
#'   * `crowd_frequency`: for each crowd of the fit, the share of replicates
#'     in which it is found again: see [hub_select()].
#'
#'   For a fixed hub set, `rho` is a matrix of replicates by components and `A`
#'   an array of replicates by components by nodes. A row of `A` is `NA` in a
#'   replicate that left its component with no groups.
#' @examples
#' set.seed(1)
#' fit <- hub_select(bakery_sim)
#' hub_bootstrap(fit, times = 5)
#' @export
hub_bootstrap <- function(fit, times = 200, ..., control = fit$control) {
  fit <- check_fit(fit)
  resample(fit, args_of(fit), times, change_control(control, ...))
}

resample <- function(fit, args, times, control) {
  times <- check_count(times)
  x <- fitted_groups(fit)
  args$control <- control
  if (!is_selection(args)) {
    cells <- as.double(times) * length(party_names(fit)) * ncol(x)
    check_limit("cells", cells, "replicates x hubs x nodes", "Lower `times`.")
    check_memory(24 * cells, "Lower `times`.")
    args[c("held", "crowds")] <- list(TRUE, FALSE)
    args$start <- if (is_given(fit)) {
      given_model(fit)
    } else if (is.null(control$starts)) {
      near(as_model(fit), x)
    }
  }
  frame <- core_frame(args, x)
  units <- resampling_units(fit)
  request <- core_request(
    args, frame,
    detail = if (is_selection(args)) "parties" else "estimates"
  )
  check_room(request, frame)
  host <- core_host(control, "Bootstrapping")
  results <- run_replicates(
    draw_seeds(times), resample_each,
    list(data = frame$data, request = request, units = units),
    host[names(host) != "report"], host$report
  )
  new_bootstrap(results, fit, args, frame$columns, length(units$stratum))
}

# Resampling n units shrinks a variance by (n - 1) / n, so strata with fewer
# than this are resampled as one. Standard errors then fall 3% short at most.
fewest_units <- 20

# A unit is a group, together with all that repeat it.
resampling_units <- function(fit) {
  first <- seq_len(nobs(fit))
  if (!is.null(fit$repeats)) first <- chains(score_groups(fit, NULL, "hub"))
  strata <- as.integer(fit$survey$strata %||% rep(1L, nobs(fit)))
  strata <- strata[unique(first)]
  small <- tabulate(strata)[strata] < fewest_units
  # Too few even together, they join the largest stratum.
  strata[small] <- if (sum(small) < fewest_units) {
    which.max(tabulate(strata))
  } else {
    strata[small][1]
  }
  list(of_group = match(first, unique(first)), stratum = strata, share = 0)
}

# For each group, the first of the chain that it more likely repeats than not.
chains <- function(scored) {
  first <- ifelse(
    scored$repeated > 0.5, scored$forerunner, seq_along(scored$repeated)
  )
  while (any(first[first] != first)) first <- first[first]
  first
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

new_bootstrap <- function(results, fit, args, columns, n_units) {
  failures <- attr(results, "failures")
  results <- results[lengths(results) > 0]
  unsettled <- sum(!vapply(results, `[[`, TRUE, "converged"))
  if (unsettled > 0) {
    warn_unconverged(counted(unsettled, "replicate"), args$control)
  }
  kept <- if (length(crowd_places(fit)) > 0) given_model else light_model
  tally <- if (is_selection(args)) tally_hubs else stack_estimates
  structure(
    c(
      list(
        format = current_format, method = fit$method, times = length(results),
        failures = failures, n_groups = n_units,
        model = kept(fit)
      ),
      tally(results, fit, columns)
    ),
    class = "hub_bootstrap"
  )
}

tally_hubs <- function(results, fit, columns) {
  nodes <- model_nodes(fit)
  share <- function(steps) {
    chosen <- unlist(lapply(steps, result_hubs, columns))
    counts <- tabulate(chosen, length(nodes))
    stats::setNames(counts / length(steps), nodes)[fit$candidates]
  }
  lambda <- fit$path[["lambda"]]
  by_lambda <- lapply(seq_along(lambda), function(i) {
    share(lapply(results, function(result) result$path[[i]]))
  })
  members <- party_members(fit)[crowd_names(fit)]
  list(
    frequency = share(results),
    by_lambda = do.call(rbind, stats::setNames(by_lambda, lambda)),
    hubs = lapply(
      results, function(result) nodes[result_hubs(result, columns)]
    ),
    crowd_frequency = share_found(members, fit, results, columns),
    n_crowds = vapply(
      results, function(result) sum(result$parties$hub == 0), 0L
    )
  )
}

stack_estimates <- function(results, fit, columns) {
  models <- lapply(results, function(result) {
    model <- fitted_parameters(result, fit$data, columns)
    if (!is_given(model)) {
      return(model)
    }
    # The parties keep their order, and so the crowds can keep their names.
    model$given$parties$name <- fit$given$parties$name
    model
  })
  stack <- function(value) do.call(rbind, lapply(models, value))
  # A row with no groups says nothing.
  rows <- function(names, weights, table) {
    nodes <- model_nodes(fit)
    all <- array(
      NA_real_, c(length(models), length(names), length(nodes)),
      list(NULL, names, nodes)
    )
    for (i in seq_along(models)) {
      all[i, weights[i, ] > 0, ] <- table(models[[i]])[weights[i, ] > 0, ]
    }
    all
  }
  rho <- stack(function(model) model$rho)
  stacked <- list(rho = rho, A = rows(names(fit$rho), rho, dense_entries))
  if (is_given(fit)) stacked$attendance <- stack(hub_attendance)
  crowds <- crowd_names(fit)
  if (length(crowds) > 0) {
    stacked$weight <- stack(function(model) party_weights(model)[crowds])
    stacked$crowds <- rows(crowds, stacked$weight, function(model) {
      party_table(model, crowds)
    })
  }
  stacked
}
