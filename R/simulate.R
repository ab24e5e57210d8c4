#' Draw a model from the paper's simulation design
#'
#' The first `n_hubs` nodes are the hubs, with weights drawn uniformly and
#' rescaled. The other nodes are split into equal blocks, one for each hub. A
#' node joins its own hub with a chance drawn from U(0.2, 0.4), and any other
#' with one from U(0, 0.2). The null component has weight 0.2, and each node
#' joins it with chance 0.05.
#'
#' @param n_hubs,n_nodes Whole numbers, with fewer hubs than nodes.
#' @param null Logical: whether some groups have no hub.
#' @param sparsity Number from 0 to 1 that multiplies the hubs' rows (the
#'   paper's alpha).
#' @param variant String. `"text"` follows the paper's text, which draws the
#'   weights from U(0, 1). `"script"` follows its authors' script, which
#'   reproduces its tables: the weights are from U(0.4, 1.6) / `n_hubs`, so that
#'   no hub is tiny, and `sparsity` multiplies the null's row too.
#' @return A [hub_model].
#' @examples
#' set.seed(1)
#' hub_design(n_hubs = 3, n_nodes = 30)
#' @export
hub_design <- function(n_hubs, n_nodes, null = TRUE, sparsity = 1,
                       variant = c("text", "script")) {
  script <- check_choice(variant) == "script"
  n_hubs <- check_count(n_hubs)
  n_nodes <- check_count(n_nodes, n_hubs + 1)
  null <- check_flag(null)
  sparsity <- check_number(sparsity, 0, 1)
  check_limit("nodes", n_nodes)
  check_parameters(n_hubs, n_nodes, "n_hubs")
  check_memory(bytes_for[["cell"]] * n_hubs * n_nodes, "Give fewer `n_hubs`.")

  rho <- if (script) stats::runif(n_hubs, 0.4, 1.6) else stats::runif(n_hubs)
  rho <- rho / sum(rho)
  A <- matrix(stats::runif(n_hubs * n_nodes, 0, 0.2), n_hubs)
  followers <- (n_hubs + 1):n_nodes
  own_hub <- sort(rep_len(seq_len(n_hubs), length(followers)))
  A[cbind(own_hub, followers)] <- A[cbind(own_hub, followers)] + 0.2
  A <- A * sparsity
  diag(A) <- 1
  if (null) {
    rho <- c(0.2, 0.8 * rho)
    A <- rbind(0.05 * if (script) sparsity else 1, A)
  }
  hub_model(rho, A, seq_len(n_hubs))
}

#' Draw groups from a model
#'
#' @param model,object A [hub_model] or a `hubfit`.
#' @param n_groups Whole number of groups to draw.
#' @param x A `hub_groups` from `hub_sample()` or `simulate()`.
#' @param nsim Whole number of data sets, each as large as the fitted one.
#' @param seed `NULL`, or a number for [set.seed()]. The random number stream
#'   is put back afterwards.
#' @param ... Must be empty.
#' @return `hub_sample()` returns a [hub_groups] that remembers the model and
#'   each group's hub, for [hub_recovery()]. `true_hubs()` returns those hubs as
#'   a factor. `simulate()` returns a list of `nsim` such `hub_groups`, with
#'   the attribute `"seed"` of [stats::simulate()].
#' @details For a fit with `strata`, `time` or `windows`, `simulate()` keeps
#'   each group's size, stratum and time, so the same arguments fit its result.
#'   `hub_sample()` takes those of random groups, and draws no repeats.
#' @examples
#' set.seed(1)
#' groups <- hub_sample(hub_design(3, 30), n_groups = 200)
#' table(true_hubs(groups))
#' simulate(hub_fit(groups, 1:3), seed = 1)[[1]]
#' @export
hub_sample <- function(model, n_groups) {
  model <- check_model(model)
  n_groups <- check_count(n_groups)
  check_limit("groups", n_groups)
  if (is_given(model)) {
    return(sample_anywhere(model, n_groups))
  }
  model <- as_model(model)
  check_limit("memberships", n_groups * sum(model$rho * rowSums(model$A)))
  hub <- sample.int(length(model$rho), n_groups, TRUE, model$rho)
  check_limit("memberships", sum(rowSums(model$A)[hub]))
  host <- core_host(hub_control(), "Drawing groups")
  drawn <- core_sample(core_model(model), hub, draw_seeds(1), host)
  new_groups(
    drawn$offsets, drawn$members, colnames(model$A),
    truth = list(model = model, hub = component_factor(hub, model))
  )
}

# Fresh groups, each with the size, stratum and moment of a random fitted one.
sample_anywhere <- function(fit, n_groups) {
  if (is.null(fit[["survey"]])) {
    chance <- exp(fit$given$log_size)
    sizes <- sample.int(length(chance), n_groups, TRUE, chance) - 1L
    return(sample_given(fit, sizes))
  }
  rows <- sample.int(nobs(fit), n_groups, TRUE)
  like <- fitted_groups(fit)[rows, ]
  like$survey$has_times <- FALSE
  sample_given(fit, group_sizes(like), like)
}

simulate_once <- function(fit) {
  if (is.null(fit$survey)) {
    return(hub_sample(fit, nobs(fit)))
  }
  sample_given(fit, group_sizes(fit$data), fitted_groups(fit))
}

component_factor <- function(position, model) {
  structure(position, levels = names(model$rho), class = "factor")
}

#' @rdname hub_sample
#' @export
true_hubs <- function(x) {
  if (!inherits(x, "hub_groups") || is.null(x$truth)) {
    bad_argument("x", "groups from hub_sample(), with all their nodes")
  }
  x$truth$hub
}

# Evaluates `code`, then puts the generator and its stream back. R warns of an
# old sampler whenever it is set, and the user has been told once.
with_seed <- function(seed, code, kinds = RNGkind()) {
  home <- globalenv()
  before <- list(seed = home$.Random.seed, kinds = RNGkind())
  suppressWarnings(set.seed(seed, kinds[1], kinds[2], kinds[3]))
  on.exit({
    suppressWarnings(do.call(RNGkind, as.list(before$kinds)))
    home$.Random.seed <- before$seed
    if (is.null(before$seed)) rm(".Random.seed", envir = home)
  })
  code
}

#' @rdname hub_sample
#' @importFrom stats simulate
#' @export
simulate.hubfit <- function(object, nsim = 1, seed = NULL, ...) {
  check_no_dots(...)
  nsim <- check_count(nsim)
  object <- check_fit(object)
  draw <- function() replicate(nsim, simulate_once(object), simplify = FALSE)
  if (is.null(seed)) {
    if (!exists(".Random.seed", globalenv())) stats::runif(1)
    state <- globalenv()$.Random.seed
    return(structure(draw(), seed = state))
  }
  check_number(seed, -.Machine$integer.max, .Machine$integer.max)
  state <- structure(seed, kind = as.list(RNGkind()))
  structure(with_seed(seed, draw()), seed = state)
}
