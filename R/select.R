#' Find the hubs
#'
#' Chooses the hubs from `candidates` and fits the model, always with a null
#' component. The default has nothing to tune and draws no random numbers.
#'
#' @inheritParams hub_fit
#' @param candidates Character or numeric vector: the nodes that may be hubs, by
#'   name or column. `NULL` means all. A node that never appears is never
#'   chosen.
#' @param method String: `"evidence"` or `"penalty"`. See Methods.
#' @param lambda Numeric vector of penalties, 0 or more, for `"penalty"` only.
#'   `NULL` runs from nearly all candidates to none, and refines the grid around
#'   the best value.
#' @param criterion String: `"BIC"` or `"AIC"`, which chooses `lambda`.
#' @param start `NULL`, or a [hub_model] or `hubfit` with a null component and
#'   hubs among the candidates, to begin from. `"penalty"` can only remove hubs
#'   from it; `"evidence"` can also add them.
#'
#' @section Methods:
#' `"evidence"` scores a hub set by an approximation to its log marginal
#' likelihood under the priors of `hub_fit(method = "shrinkage")`, with every
#' number of hubs equally likely beforehand. It drops hubs from all candidates
#' down to none, then improves the best set by adding, swapping and dropping
#' single hubs. It returns the shrinkage fit of that set, which may be empty.
#'
#' `"penalty"` is the paper's Algorithm 1. It maximises the log-likelihood minus
#' `T * lambda * sum(log(1 + rho / 1e-8))` over the hubs, for `T` groups. A hub
#' goes once it explains no more than `T * lambda` groups. The weakest go first,
#' and a few leave-one-out updates then hand their groups to the others. Each
#' `lambda` begins where the last ended. Each hub set is refitted without the
#' penalty, and `criterion` chooses among those fits.
#'
#' Nodes that nearly always appear together can stand in for one another as the
#' hub, and the data then say little about which it is. [hub_bootstrap()] shows
#' this.
#' @return A [hubfit]. Its `path` is a data frame with a row for each `lambda`,
#'   or each hub set that the search moved to: `n_hubs`, `hubs` (a list),
#'   `loglik`, `AIC`, `BIC`, `chosen`, and either `lambda` and `objective` or
#'   `evidence`.
#' @examples
#' fit <- hub_select(bakery_sim)
#' fit
#' plot(fit, "path")
#'
#' hub_select(passerines_sim, 1:55, "penalty", lambda = c(0.05, 0.1, 0.2))$path
#' @export
hub_select <- function(x, candidates = NULL, method = c("evidence", "penalty"),
                       lambda = NULL, criterion = c("BIC", "AIC"), start = NULL,
                       control = hub_control()) {
  task <- list(
    method = check_choice(method), null = TRUE, symmetric = FALSE,
    control = check_control(control)
  )
  criterion <- check_choice(criterion)
  if (task$method == "penalty") {
    task$criterion <- criterion
    task$lambda <- check_lambda(lambda)
  } else if (!is.null(lambda)) {
    abort(
      "argument", "`lambda` belongs to `method = \"penalty\"`. Selection by ",
      "evidence has nothing to tune."
    )
  }
  x <- as_groups(x)
  candidates <- candidates %||% which(node_counts(x) > 0)
  candidates <- sort(find_nodes(candidates, x$nodes, "candidates"))
  check_parameters(length(candidates), ncol(x), "candidates")
  task$candidates <- x$nodes[candidates]
  task$start <- check_start(start, x)
  if (!is.null(start)) {
    allowed <- task$candidates[node_counts(x)[candidates] > 0]
    if (!has_null(task$start) || !all(hubs(task$start) %in% allowed)) {
      abort(
        "start", "`start` must have a null component, and its hubs must be ",
        "candidates that appear in the data."
      )
    }
  }
  estimate(task, x)
}

check_lambda <- function(lambda) {
  if (is.null(lambda)) {
    return(NULL)
  }
  if (!is.numeric(lambda) || length(lambda) == 0 ||
    !all(is.finite(lambda) & lambda >= 0)) {
    bad_argument("lambda", "one or more finite numbers, each 0 or more")
  }
  sort(unique(as.double(lambda)))
}

new_path <- function(result, method, x) {
  column <- function(name) vapply(result$path, `[[`, 0, name)
  hubs <- lapply(result$path, function(step) x$nodes[step$hubs])
  deviance <- -2 * column("loglik")
  df <- count_parameters(lengths(hubs), ncol(x), TRUE, FALSE)
  list2DF(c(
    if (method == "penalty") list(lambda = column("lambda")),
    list(
      n_hubs = lengths(hubs), hubs = hubs, loglik = column("loglik"),
      AIC = deviance + 2 * df, BIC = deviance + log(nrow(x)) * df
    ),
    stats::setNames(
      list(column("score")),
      if (method == "penalty") "objective" else "evidence"
    ),
    list(chosen = seq_along(hubs) == result$chosen)
  ))
}
