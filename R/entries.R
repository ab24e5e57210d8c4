# The entries of A, for dense and sparse models alike.

model_nodes <- function(model) colnames(model$A) %||% model[["nodes"]]

has_null <- function(model) names(model$rho)[1] == no_hub

# TRUE at each hub's own entry of A, which is fixed at 1.
own_entries <- function(A) {
  own <- array(FALSE, dim(A), dimnames(A))
  hubs <- intersect(rownames(A), colnames(A))
  own[cbind(hubs, hubs)] <- TRUE
  own
}

# Rows and columns of A, by position.
dense_entries <- function(model, rows = seq_along(model$rho),
                          columns = seq_along(model_nodes(model))) {
  if (!is.null(model$A)) {
    return(model$A[rows, columns, drop = FALSE])
  }
  check_limit(
    "parameters", (length(rows) - 1) * length(columns), "hubs x nodes",
    "tidy() and igraph::as.igraph() give the entries that the data speak of."
  )
  given_table(model, "joins", rows, columns)
}

# Whether the fit is small enough to be treated as a table: the paper's dense
# estimators could have made it.
fits_table <- function(model) {
  rows <- length(model[["candidates"]] %||% hubs(model))
  !is.null(model$A) ||
    as.double(rows) * length(model_nodes(model)) <= limit_of("parameters")
}

# Each node's chance of being in a group, whoever forms it.
overall_chance <- function(model) {
  if (is.null(model$A)) given_overall(model) else drop(model$rho %*% model$A)
}

mean_sizes <- function(model) {
  if (is.null(model$A)) given_sizes(model) else unname(rowSums(model$A))
}

# Row by row: `k` and `j` are positions in `rho` and the nodes. Unless `all`,
# a sparse row gives only the nodes that met its hub.
entries_of <- function(model, all = FALSE) {
  if (is_given(model) && !all) {
    return(list2DF(listed_entries(model$given)))
  }
  A <- dense_entries(model)
  probability <- if (is_given(model)) {
    given_table(model, "follows", seq_len(nrow(A)), seq_len(ncol(A)))
  }
  list2DF(list(
    k = rep(seq_len(nrow(A)), each = ncol(A)),
    j = rep(seq_len(ncol(A)), nrow(A)),
    estimate = as.vector(t(A)),
    probability = as.vector(t(probability %||% (A * NA)))
  ))
}

# An edge is supported if it is more likely than not.
supported <- 0.5

# The entries from a hub to another node. `excess` is how far the hub raises the
# node above its overall chance: a popular node joins every hub often, and
# follows none.
edges_of <- function(model, all = FALSE) {
  edges <- entries_of(model, all)
  edges$from <- match(names(model$rho), model_nodes(model))[edges$k]
  edges$excess <- edges$estimate - unname(overall_chance(model))[edges$j]
  edges[which(edges$from != edges$j), ]
}

# The edges to show: those that the data support, or where the method gives no
# probabilities, those with any excess. A hub with no groups has no followers.
followers_of <- function(model) {
  edges <- edges_of(model)
  shown <- if (is_given(model)) {
    edges$probability > supported
  } else {
    edges$excess > 0 & model$rho[edges$k] > 0
  }
  edges <- edges[shown, ]
  edges[order(-edges$excess), ]
}
