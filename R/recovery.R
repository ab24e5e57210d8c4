#' Compare a fit with the truth
#'
#' @param fit A `hubfit`.
#' @param truth The groups from [hub_sample()] that were fitted, or the
#'   [hub_model] behind them.
#' @return A data frame with one row:
#'   * `mislabelled`: the share of groups whose predicted hub is wrong.
#'   * `rmse`: the root mean squared error of `A`, pooled over the free entries
#'     of the rows that the fit and the truth share.
#'   * `rmse_known_labels`: the same for the maximum-likelihood fit that is told
#'     every group's hub. A component with no groups gets the means of the
#'     groups that contain its hub.
#'   * `tpr`: the share of true hubs that the fit has.
#'   * `fpr`: the share of the other candidates (for a fixed hub set, of the
#'     other nodes) that it has.
#'
#'   A figure is `NA` where there is nothing to average, or where it needs true
#'   labels and has only a model.
#' @examples
#' set.seed(1)
#' groups <- hub_sample(hub_design(5, 60), 500)
#' hub_recovery(hub_select(groups), groups)
#' @export
hub_recovery <- function(fit, truth) {
  fit <- check_fit(fit)
  if (inherits(truth, "hub_groups")) truth <- as_groups(truth)
  if (inherits(truth, "hub_groups") && !is.null(truth$truth)) {
    model <- truth$truth$model
    groups <- truth
  } else {
    check_class(truth, c("hub_model", "hubfit"), "hub_sample() or hub_model()")
    model <- as_model(truth)
    groups <- if (identical(fit$data$truth$model, model)) fit$data
  }
  fit$A <- dense_entries(fit)
  model$A <- dense_entries(model)
  if (!identical(colnames(fit$A), colnames(model$A))) {
    abort("argument", "`fit` and `truth` must have the same nodes, in order.")
  }
  shared <- intersect(rownames(model$A), rownames(fit$A))
  rmse <- function(A) {
    error <- A[shared, , drop = FALSE] - model$A[shared, , drop = FALSE]
    sqrt(average(error[!own_entries(error)]^2))
  }
  result <- data.frame(
    mislabelled = NA_real_, rmse = rmse(fit$A), rmse_known_labels = NA_real_,
    tpr = average(hubs(model) %in% hubs(fit)),
    fpr = average(
      setdiff(fit$candidates %||% colnames(fit$A), hubs(model)) %in% hubs(fit)
    )
  )
  if (!is.null(groups)) {
    labels <- as.character(true_hubs(groups))
    fitted <- identical(core_data(groups), core_data(fit$data))
    predicted <- as.character(stats::predict(fit, if (!fitted) groups))
    result$mislabelled <- mean(is.na(predicted) | predicted != labels)
    result$rmse_known_labels <- rmse(known_label_rows(groups, labels, model))
  }
  result
}

average <- function(x) if (length(x) > 0) mean(x) else NA_real_

known_label_rows <- function(groups, labels, model) {
  seen <- hubs(model)[node_counts(groups)[hubs(model)] > 0]
  known <- hub_fit(groups, seen, has_null(model), labels = labels)$A
  A <- own_entries(model$A) * 1
  A[rownames(known), ] <- known
  A
}
