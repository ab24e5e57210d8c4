#' A hub model's parameters
#'
#' Builds a model to draw groups from with [hub_sample()], or to start a fit.
#'
#' @param rho Numeric vector that sums to 1: the chance that each component
#'   forms a group, in the order of the rows of `A`.
#' @param A Numeric matrix with a column for each node: the chance that the
#'   node joins a group of each component. If it has one row more than there
#'   are hubs, the first is the null component. The other rows follow `hubs`,
#'   and each hub's own entry is 1. Names that match the components take
#'   precedence over the order, here and in `rho`.
#' @param hubs Character or numeric vector: the hubs, by name or column.
#' @return A `hub_model`, with the hubs in column order. [coef()] and [hubs()]
#'   read it.
#' @examples
#' A <- rbind(c(0.1, 0.1, 0.1, 0.1), c(1, 0.8, 0.6, 0))
#' colnames(A) <- c("ann", "bob", "cy", "di")
#' hub_model(rho = c(0.3, 0.7), A, hubs = "ann")
#' @export
hub_model <- function(rho, A, hubs) {
  if (!is.matrix(A) || !is.numeric(A) || length(A) == 0) {
    bad_argument("A", "a numeric matrix with a column for each node")
  }
  nodes <- check_node_names(colnames(A) %||% default_names(ncol(A)))
  hubs <- find_nodes(hubs, nodes, "hubs")
  null <- nrow(A) == length(hubs) + 1
  if (!null && nrow(A) != length(hubs)) {
    abort(
      "model", "`A` has ", counted(nrow(A), "row"), " for ",
      counted(length(hubs), "hub"), ". Give a row for each hub, and one more ",
      "on top for a null component."
    )
  }
  given <- c(if (null) no_hub, nodes[hubs])
  wanted <- c(if (null) no_hub, nodes[sort(hubs)])
  arrange <- function(names) {
    match(wanted, if (setequal(names, given)) names else given)
  }
  check_weights(rho, nrow(A))
  model <- new_model(
    rho[arrange(names(rho) %||% rownames(A))],
    A[arrange(rownames(A)), , drop = FALSE], wanted, nodes
  )
  check_probabilities(model)
  model
}

new_model <- function(rho, A, components, nodes) {
  storage.mode(A) <- "double"
  dimnames(A) <- list(components, nodes)
  structure(
    list(
      format = current_format,
      rho = stats::setNames(as.double(rho), components), A = A
    ),
    class = "hub_model"
  )
}

check_weights <- function(rho, n) {
  if (!is.numeric(rho) || length(rho) != n || anyNA(rho) || any(rho < 0)) {
    abort(
      "model", "`rho` must be ", counted(n, "weight"), " of 0 or more, one ",
      "for each row of `A`."
    )
  }
  if (abs(sum(rho) - 1) > 1e-6) {
    abort("model", "`rho` must sum to 1, not ", sum(rho), ".")
  }
}

check_probabilities <- function(model) {
  A <- model$A
  if (anyNA(A) || min(A) < 0 || max(A) > 1) {
    at <- which(is.na(A) | A < 0 | A > 1, arr.ind = TRUE)[1, ]
    abort(
      "model", "A[", quoted(rownames(A)[at[1]]), ", ",
      quoted(colnames(A)[at[2]]), "] is ", A[at[1], at[2]],
      ", but must be a probability."
    )
  }
  hubs <- hubs(model)
  absent <- hubs[A[cbind(hubs, hubs)] != 1]
  if (length(absent) > 0) {
    abort(
      "model", "A hub is in every group that it forms, so its own entry in ",
      "`A` must be 1. It is not for ", listed(quoted(absent)), "."
    )
  }
}

check_model <- function(x, name = deparse(substitute(x))) {
  check_format(check_class(
    x, c("hub_model", "hubfit"), "hub_model(), hub_fit() or hub_select()", name
  ))
}

# The dense parameters of a hub_model or hubfit, checked afresh.
as_model <- function(x, name = deparse(substitute(x))) {
  x <- check_model(x, name)
  hub_model(x$rho, x$A %||% dense_entries(x), hubs(x))
}

# The same, but a sparse fit stays sparse.
light_model <- function(x, name = deparse(substitute(x))) {
  x <- check_model(x, name)
  if (is.null(x$A)) given_model(x) else as_model(x, name)
}

# The parameters of a fit given sizes, without its data.
given_model <- function(x) {
  strata <- x[["strata"]] %||% levels(chance_strata(x$survey))
  structure(
    c(x[c("format", "rho", "A", "nodes", "given")], list(strata = strata)),
    class = "hub_model"
  )
}

#' The hubs and parameters of a fit or model
#'
#' @param x,object A `hubfit` or a [hub_model].
#' @param ... Ignored.
#' @return `hubs()` returns the hubs' names, in column order. `coef()` returns
#'   a list. `rho` holds the chance that each component forms a group, and
#'   `A[k, j]` the share of component `k`'s groups that hold node `j`. The null
#'   component, if there is one, comes first as `"(none)"`.
#'
#'   Past 100 million hubs x nodes, `A` is a sparse `Matrix`. It then leaves out
#'   the small chances of nodes that never met the hub.
#' @examples
#' fit <- hub_select(bakery_sim)
#' hubs(fit)
#' round(coef(fit)$A[1:3, 1:4], 2)
#' @export
hubs <- function(x) {
  check_class(
    x, c("hub_model", "hubfit"), "hub_model(), hub_fit() or hub_select()"
  )
  setdiff(names(x$rho), no_hub)
}

#' @rdname hubs
#' @export
coef.hub_model <- function(object, ...) {
  object <- check_format(object)
  small <- length(hubs(object)) * as.double(length(model_nodes(object))) <=
    limit_of("parameters")
  A <- object$A %||% if (small) {
    dense_entries(object)
  } else {
    sparse_entries(object)
  }
  list(rho = object$rho, A = A)
}

sparse_entries <- function(model) {
  need_package("Matrix", "A table this large")
  entries <- entries_of(model)
  nodes <- model_nodes(model)
  Matrix::sparseMatrix(
    c(entries$k, seq_along(model$rho)[-1]),
    c(entries$j, match(hubs(model), nodes)),
    x = c(entries$estimate, rep(1, length(hubs(model)))),
    dims = c(length(model$rho), length(nodes)),
    dimnames = list(names(model$rho), nodes)
  )
}

#' @rdname hubs
#' @export
coef.hubfit <- coef.hub_model
