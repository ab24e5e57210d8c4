# ?hubmodel lists these.
default_limits <- c(
  nodes = 5e6, groups = 5e7, memberships = 2.5e8, parameters = 1e8,
  cells = 2.5e8, bytes = 1e9
)

limit_of <- function(name) {
  own <- as.list(getOption("hubmodel.limits"))[[name]]
  min(own %||% default_limits[[name]], .Machine$integer.max - 2)
}

check_limit <- function(name, size, what = name, advice = NULL) {
  limit <- limit_of(name)
  if (size > limit) {
    abort(
      "limit", "Too many ", what, ": ", number(size), ", and the limit is ",
      number(limit), ". ", advice, if (!is.null(advice)) " ",
      "See the limits in ?hubmodel."
    )
  }
}

check_shape <- function(n_groups, n_nodes) {
  if (n_groups == 0) abort("empty", "The data hold no groups.")
  if (n_nodes == 0) abort("empty", "The data hold no nodes.")
  check_limit("nodes", n_nodes)
  check_limit("groups", n_groups)
}

check_parameters <- function(n_hubs, n_nodes, argument) {
  check_limit(
    "parameters", as.double(n_hubs) * n_nodes, "hubs x nodes",
    paste0("Give fewer `", argument, "`, or leave out rare nodes.")
  )
}
