# A random model with hubs in any columns, and groups drawn from it.
random_case <- function(seed, n_nodes = 12, n_hubs = 3, n_groups = 80,
                        null = TRUE) {
  set.seed(seed)
  hubs <- sample(n_nodes, n_hubs)
  A <- matrix(stats::rbeta((n_hubs + null) * n_nodes, 1, 3), ncol = n_nodes)
  A[cbind(seq_len(n_hubs) + null, hubs)] <- 1
  rho <- stats::runif(nrow(A), 0.5, 1)
  model <- hub_model(rho / sum(rho), A, hubs)
  x <- hub_sample(model, n_groups)
  list(x = x, G = as.matrix(x), model = model, hubs = hubs(model))
}

# The same from the paper's design. A random model may have a hub that is much
# like the null, or a follower that is as constant as a hub; this has neither.
led_case <- function(seed, n_nodes, n_hubs, n_groups) {
  x <- design_groups(seed, n_hubs, n_nodes, n_groups, variant = "script")
  x <- x[, sample(n_nodes)]
  hubs <- intersect(colnames(x), paste0("v", seq_len(n_hubs)))
  list(x = x, G = as.matrix(x), hubs = hubs)
}

design_groups <- function(seed, n_hubs = 3, n_nodes = 40, n_groups = 400, ...) {
  set.seed(seed)
  hub_sample(hub_design(n_hubs, n_nodes, ...), n_groups)
}

# The median p-value of five data sets. A single one is below 0.05 one time in
# twenty where nothing is going on.
median_p <- function(p_value) {
  stats::median(vapply(1:5, function(seed) {
    set.seed(seed)
    p_value(seed)
  }, 0))
}

exactly <- function(updates, ...) {
  hub_control(max_iter = updates, tol = 0, accelerate = FALSE, ...)
}

real_data <- function(name) {
  tryCatch(hub_data(name), hubmodel_error_data = function(e) {
    testthat::skip("the paper's data are not at hand")
  })
}

reference <- function(name) {
  utils::read.csv(system.file("reference", name, package = "hubmodel"))
}

numbers <- function(text) scan(text = text, quiet = TRUE)

expect_refusal <- function(code, cause, pattern = NULL) {
  testthat::expect_error(
    code, pattern,
    class = paste0("hubmodel_error_", cause)
  )
}

expect_caution <- function(code, cause, pattern = NULL) {
  testthat::expect_warning(
    code, pattern,
    class = paste0("hubmodel_warning_", cause)
  )
}

# Child processes load the installed package, which load_all() does not make.
skip_unless_installed <- function() {
  testthat::skip_if(
    !dir.exists(file.path(getNamespaceInfo("hubmodel", "path"), "Meta")),
    "the package is not installed"
  )
}

# A copy of the function that sees these in place of the package's or R's own.
seeing <- function(fun, ...) {
  environment(fun) <- list2env(list(...), parent = environment(fun))
  fun
}
