#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' A fit as data frames
#'
#' @param x A `hubfit`.
#' @param parameter String: `"A"` or `"rho"`.
#' @inheritParams predict.hubfit
#' @return
#' * `tidy()`: a row for each entry of `A`, with the `hub` (or `"(none)"`), the
#'   `node`, the `estimate`, the node's `overall` chance of being in a group and
#'   the hub's `weight`. For `"rho"`, a row for each component, with its
#'   `weight`, its expected number of `groups` and their mean `size`.
#' * `glance()`: one row that describes the fit.
#' * `augment()`: a row for each `group`, with its `size`, its most probable
#'   `.hub`, the highest posterior `.probability`, and its `.loglik`.
#' @examples
#' fit <- hub_select(bakery_sim)
#' head(tidy(fit))
#' tidy(fit, "rho")
#' glance(fit)
#' head(augment(fit))
#' @export
tidy.hubfit <- function(x, parameter = c("A", "rho"), ...) {
  check_no_dots(...)
  A <- check_fit(x)$A
  weight <- unname(x$rho)
  if (check_choice(parameter) == "rho") {
    return(data.frame(
      hub = rownames(A), weight = weight, groups = weight * nobs(x),
      size = unname(rowSums(A))
    ))
  }
  data.frame(
    hub = rep(rownames(A), each = ncol(A)), node = colnames(A),
    estimate = as.vector(t(A)), overall = unname(overall_chance(x)),
    weight = rep(weight, each = ncol(A))
  )
}

#' @rdname tidy.hubfit
#' @export
glance.hubfit <- function(x, ...) {
  check_no_dots(...)
  loglik <- logLik(check_fit(x))
  data.frame(
    method = x$method, n_hubs = length(hubs(x)), n_nodes = ncol(x$A),
    nobs = nobs(x), logLik = as.numeric(loglik), df = attr(loglik, "df"),
    AIC = stats::AIC(loglik), BIC = stats::BIC(loglik),
    iterations = x$iterations, converged = x$converged
  )
}

#' @rdname tidy.hubfit
#' @export
augment.hubfit <- function(x, newdata = NULL, ...) {
  check_no_dots(...)
  scored <- score_groups(x, newdata, "hub")
  groups <- scored$data
  if (is.null(newdata) && !is.null(x$labels)) {
    scored$loglik <- score_groups(x, NULL, "loglik")$loglik
  }
  data.frame(
    group = groups$groups %||% as.character(seq_len(nrow(groups))),
    size = group_sizes(groups), .hub = scored$hub,
    .probability = scored$probability, .loglik = scored$loglik
  )
}
