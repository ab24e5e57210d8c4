#' Predict the hub of each group
#'
#' @param object A `hubfit`.
#' @param newdata Groups, in any form that [as_groups()] takes, or `NULL` for
#'   the fitted ones. Nodes are matched by name, and by position if they have no
#'   names. A node that `newdata` lacks is absent. A node that the fit lacks is
#'   left out, with a warning.
#' @param type String: `"hub"`, `"posterior"` or `"loglik"`.
#' @param ... Must be empty.
#' @details For the fitted groups, `"hub"` and `"posterior"` respect any
#'   `labels` that were given, and `"hub"` after a profile search returns the
#'   labels that it found.
#'
#'   A maximum-likelihood fit can give a new group probability 0. Its
#'   log-likelihood is then `-Inf`, and its hub and posterior are `NA`, with a
#'   warning. A shrinkage or evidence fit with a null component never does.
#' @return For `"hub"`, a factor with the most probable component of each group.
#'   For `"posterior"`, a matrix of groups by components. For `"loglik"`, each
#'   group's log-probability.
#' @examples
#' fit <- hub_select(bakery_sim)
#' baskets <- list(
#'   c("Apple Tart", "Apple Danish", "Apple Croissant"), "Lemonade"
#' )
#' predict(fit, baskets)
#' predict(fit, baskets, type = "loglik")
#' @export
predict.hubfit <- function(object, newdata = NULL,
                           type = c("hub", "posterior", "loglik"), ...) {
  check_no_dots(...)
  type <- check_choice(type)
  scored <- score_groups(object, newdata, type)
  if (type == "posterior") {
    return(scored$posterior)
  }
  stats::setNames(scored[[type]], scored$data$groups)
}

score_groups <- function(fit, newdata, type) {
  model <- as_model(fit, "object")
  fitted <- is.null(newdata)
  x <- match_nodes(newdata %||% fit$data, colnames(model$A))
  if (type == "posterior") {
    check_limit(
      "cells", as.double(nrow(x)) * nrow(model$A), "groups x components",
      "Predict fewer groups at a time, or use `type = \"hub\"`."
    )
  }
  labels <- if (fitted && type != "loglik") fit$labels
  scored <- evaluate_model(model, x, labels, type == "posterior")
  impossible <- which(scored$best == 0)
  if (length(impossible) > 0 && type != "loglik") {
    warn(
      "impossible_group", "The fit gives probability 0 to ",
      counted(length(impossible), "group"), ", so the hub is NA: ",
      listed(placed(impossible, x$groups)), ". A fit with `method = ",
      "\"shrinkage\"` and `null = TRUE` can score any group."
    )
    scored$best[impossible] <- NA
    scored$probability[impossible] <- NA
  }
  if (type == "posterior") {
    scored$posterior[impossible, ] <- NA
    dimnames(scored$posterior) <- list(x$groups, rownames(model$A))
  }
  scored$hub <- (if (fitted) fit$searched_labels) %||%
    component_factor(scored$best, model)
  scored$data <- x
  scored
}

match_nodes <- function(newdata, nodes) {
  x <- as_new_groups(newdata, nodes)
  if (identical(x$nodes, nodes)) {
    return(x)
  }
  position <- match(x$nodes, nodes)
  if (all(is.na(position))) {
    abort(
      "unknown_node", "No node of `newdata` is in the fit. It has ",
      listed(quoted(x$nodes), 3), "; the fit has ", listed(quoted(nodes), 3),
      "."
    )
  }
  if (anyNA(position)) {
    warn(
      "unknown_node", "`newdata` has nodes that the fit lacks, and they are ",
      "left out: ", listed(quoted(x$nodes[is.na(position)]), 10), "."
    )
  }
  move_nodes(x, position, nodes)
}

# Input without node names takes the fit's, by position.
as_new_groups <- function(newdata, nodes) {
  bare_list <- is.list(newdata) && !is.object(newdata)
  if (bare_list && length(newdata) > 0 && all(lengths(newdata) == 0)) {
    none <- integer()
    return(
      groups_from_pairs(none, none, length(newdata), nodes, names(newdata))
    )
  }
  x <- as_groups(newdata)
  if (!identical(x$nodes, default_names(ncol(x)))) {
    return(x)
  }
  unnamed_table <- !bare_list && is.null(colnames(newdata))
  if (!unnamed_table && any(x$nodes %in% nodes)) {
    return(x)
  }
  if (ncol(x) > length(nodes) || (!bare_list && ncol(x) < length(nodes))) {
    abort(
      "unknown_node", "`newdata` has ", counted(ncol(x), "unnamed node"),
      ", but the fit has ", length(nodes), ". Name its columns."
    )
  }
  x$nodes <- nodes
  x
}
