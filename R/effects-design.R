# The pairs of a regression, in one of two forms. Pairs are of some *kind*,
# which is a row of the model matrix `X`. Each form has
# * `pairs`: the `from`, `to`, `kind`, `observed` and `expected` of those that
#   it lists, among which are all that met; and whether that is `all` of them.
# * `partners(w)`: a function that takes a value for each node, and gives each
#   node's sum over all its pairs of expected x w[kind] x the partner's value.
# * `totals(u)`: for each kind, the sum of expected x both nodes' values.

# Each pair is a kind of its own.
listed_design <- function(model, x, gregarious, control) {
  pairs <- listed_pairs(model)
  if (length(pairs$from) == 0) abort("empty", "No pair has all the values.")
  counts <- lapply(count_pairs(x, pairs$from, pairs$to, gregarious, control), c)
  # A node that met none of these partners has a factor of 0.
  met <- unlist(lapply(pairs[c("from", "to")], `[`, counts$observed > 0))
  kept <- counts$expected > 1e-9 & pairs$from %in% met & pairs$to %in% met
  if (!any(kept)) {
    abort(
      "empty", "No effect can be estimated: of the pairs that have all values ",
      "and are not of one unit, none was ever together."
    )
  }
  from <- pairs$from[kept]
  to <- pairs$to[kept]
  expected <- counts$expected[kept]
  both <- list(c(from, to), c(to, from))
  list(
    X = term_matrix(
      model, lapply(model$traits, trait_values, from, to),
      info_rows(pairs$values, kept)
    ),
    pairs = list(
      from = from, to = to, kind = seq_along(from),
      observed = counts$observed[kept], expected = expected
    ),
    all = TRUE, n_nodes = ncol(x), n_pairs = length(from),
    partners = function(w) {
      w <- rep(w * expected, 2)
      function(v) core_product(both[[1]], both[[2]], w, v, ncol(x))
    },
    totals = function(u) expected * u[from] * u[to]
  )
}

# A kind is two classes of nodes, by the traits in gap(), and a *pattern* that
# says which of the traits in same() agree. Expected counts are sums over cells
# of products of loadings, so the nodes that agree in some traits can be summed
# at once. Those sums give each pattern's, by inclusion and exclusion.
classed_design <- function(model, x, gregarious, control) {
  found <- in_core(core_count_all_pairs(
    pair_data(x, gregarious), core_host(control, "Counting pairs")
  ))
  met <- model$known[found$from] & model$known[found$to]
  from <- found$from[met]
  to <- found$to[met]
  cells <- lapply(found$loadings, `[`, found$loadings$node %in% c(from, to))
  same <- vapply(model$traits, `[[`, NA, "same")
  values <- lapply(model$traits, `[[`, "value")
  class <- numbered_rows(values[!same], ncol(x))
  k <- max(class)
  patterns <- as.matrix(expand.grid(rep(list(0:1), sum(same))))
  if (!any(same)) patterns <- matrix(0, 1, 0)
  check_limit(
    "parameters", 20 * k * nrow(patterns) * max(k, length(cells$node) / 20),
    "kinds of pair", "Round the traits in gap(), or give fewer terms."
  )
  sums <- lapply(seq_len(nrow(patterns)), function(p) {
    agreeing <- lapply(values[same][patterns[p, ] == 1], `[`, cells$node)
    class_sums(cells, c(agreeing, cells["cell"]), class, k)
  })
  exactly <- solve((tcrossprod(1 - patterns, patterns) == 0) + 0)
  totals <- function(u) {
    some <- vapply(sums, function(own) own$totals(u), numeric(k^2))
    c(matrix(some, k^2) %*% exactly)
  }
  all <- totals(rep(1, ncol(x)))
  kinds <- which(all > 1e-9 * max(all))
  first <- match(seq_len(k), class)
  traits <- lapply(seq_along(same), function(i) {
    if (same[i]) {
      return(patterns[(kinds - 1) %/% k^2 + 1, sum(same[seq_len(i)])])
    }
    ends <- cbind((kinds - 1) %% k, (kinds - 1) %/% k %% k) + 1
    trait_values(model$traits[[i]], first[ends[, 1]], first[ends[, 2]])
  })
  agree <- vapply(model$traits[same], trait_values, from + 0, from, to)
  pattern <- drop(agree %*% 2^(seq_len(sum(same)) - 1))
  list(
    X = term_matrix(model, traits),
    pairs = list(
      from = from, to = to, observed = found$observed[met],
      kind = match(class[from] + k * (class[to] - 1) + k^2 * pattern, kinds),
      expected = found$expected[met]
    ),
    all = FALSE, n_nodes = ncol(x),
    n_pairs = choose(length(unique(cells$node)), 2),
    partners = function(w) {
      w <- matrix(replace(0 * all, kinds, w), k^2) %*% t(exactly)
      function(v) {
        Reduce(`+`, lapply(seq_along(sums), function(p) {
          sums[[p]]$partners(matrix(w[, p], k), v)
        }))
      }
    },
    totals = function(u) totals(u)[kinds]
  )
}

# Sums over the pairs that agree in all the `keys`, one of which is the cell.
class_sums <- function(cells, keys, class, k) {
  key <- numbered_rows(keys, length(cells$node))
  size <- max(key) * k
  slot <- key + max(key) * (class[cells$node] - 1L)
  n <- length(class)
  by_class <- function(v) {
    matrix(core_product(slot, cells$node, cells$value, v, size), ncol = k)
  }
  # What each node would add as its own partner.
  self <- sum_by(cells$value^2, cells$node, n)
  list(
    partners = function(w, v) {
      core_product(cells$node, slot, cells$value, c(by_class(v) %*% w), n) -
        self * v * diag(w)[class]
    },
    totals = function(u) {
      c(crossprod(by_class(u)) - diag(sum_by(self * u^2, class, k), k)) / 2
    }
  )
}
