# The parameters of a fit given sizes: `fit$given`.
#
# They cover the nodes that were seen, `columns`, in the core's order. The rows
# lie end to end, the null's first. Each `entry` is a node, or minus the number
# of a `pool` whose other nodes never met the hub and share that entry. A node
# that was never seen joins on its own, with a chance that averages `unseen`
# and grows with the number of other members, whose mean is `mean_size`.

is_given <- function(model) !is.null(model[["given"]])

# Laplace's rule, unless so many are unseen that together they would turn up
# more often than those seen once did (Good and Turing).
unseen_chance <- function(x) {
  counts <- node_counts(x)
  min(1, (sum(counts == 1) + 1) / sum(counts == 0)) / (nrow(x) + 2)
}

unseen_at <- function(given, known) {
  pmin(0.5, given$unseen * (known + 1) / (given$mean_size + 1))
}

# The log-probability that just `held` of so many `strangers` join `known`
# nodes.
log_strangers <- function(given, known, held, strangers) {
  chance <- unseen_at(given, known)
  held * log(chance) + (strangers - held) * log1p(-chance)
}

# For each of the core's components, its place in `rho`.
given_components <- function(given) {
  rank(c(0L, given$columns)[given$hubs + 1L], ties.method = "first")
}

# The entries of single nodes: `k` and `j` are positions in `rho` and the nodes.
listed_entries <- function(given) {
  k <- rep.int(given_components(given), diff(given$offsets))
  at <- which(given$entry > 0)
  j <- given$columns[given$entry[at]]
  at <- at[order(k[at], j)]
  list(
    k = k[at], j = given$columns[given$entry[at]], estimate = given$joins[at],
    probability = given$follows[at]
  )
}

# Components by pools; 0 in a row that lists every node.
pooled_entries <- function(given, part) {
  table <- matrix(0, length(given$hubs), max(given$pool))
  k <- rep.int(given_components(given), diff(given$offsets))
  at <- which(given$entry < 0)
  table[cbind(k[at], -given$entry[at])] <- given[[part]][at]
  table
}

# Some rows and columns of A (`"joins"`) or of the edges' probabilities
# (`"follows"`), by position.
given_table <- function(model, part, rows, columns) {
  given <- model$given
  nodes <- model_nodes(model)
  pool <- given$pool[match(columns, given$columns)]
  table <- pooled_entries(given, part)[rows, pool, drop = FALSE]
  table[, is.na(pool)] <- if (part == "joins" && anyNA(pool)) {
    unseen_at(given, known_sizes(model)[rows])
  } else {
    0
  }
  entries <- listed_entries(given)
  at <- cbind(match(entries$k, rows), match(entries$j, columns))
  kept <- !is.na(rowSums(at))
  value <- if (part == "joins") entries$estimate else entries$probability
  table[at[kept, , drop = FALSE]] <- value[kept]
  dimnames(table) <- list(names(model$rho)[rows], nodes[columns])
  table[own_entries(table)] <- if (part == "joins") 1 else NA
  if (part == "follows") table[rows == 1, ] <- NA
  table
}

# rho %*% A, without A.
given_overall <- function(model) {
  given <- model$given
  nodes <- model_nodes(model)
  pooled <- pooled_entries(given, "joins")
  pool <- given$pool[match(seq_along(nodes), given$columns)]
  overall <- replace(
    drop(model$rho %*% pooled)[pool], is.na(pool),
    sum(model$rho * unseen_at(given, known_sizes(model)))
  )
  entries <- listed_entries(given)
  k <- c(entries$k, seq_along(model$rho)[-1])
  j <- c(entries$j, match(names(model$rho)[-1], nodes))
  estimate <- c(entries$estimate, rep(1, length(model$rho) - 1))
  more <- model$rho[k] * (estimate - pooled[cbind(k, pool[j])])
  stats::setNames(overall + sum_by(more, j, length(nodes)), nodes)
}

# rowSums(A), without A.
given_sizes <- function(model) {
  known <- known_sizes(model)
  known + unseen_at(model$given, known) * length(unseen_nodes(model))
}

# The same over the nodes that were seen.
known_sizes <- function(model) {
  given <- model$given
  n <- length(model$rho)
  pooled <- pooled_entries(given, "joins")
  entries <- listed_entries(given)
  pool <- given$pool[match(entries$j, given$columns)]
  own <- given$pool[
    match(names(model$rho)[-1], model_nodes(model)[given$columns])
  ]
  drop(pooled %*% tabulate(given$pool)) +
    sum_by(entries$estimate - pooled[cbind(entries$k, pool)], entries$k, n) +
    c(0, 1 - pooled[cbind(seq_len(n)[-1], own)])
}

unseen_nodes <- function(model) {
  setdiff(seq_along(model_nodes(model)), model$given$columns)
}

sum_by <- function(x, by, n) {
  sums <- numeric(n)
  sums[unique(by)] <- rowsum(x, by, reorder = FALSE)
  sums
}

# The core trusts what it is given, and a saved list can be edited.
check_given <- function(given, n_nodes) {
  n <- length(given$columns)
  within <- function(x, low, high) {
    is.integer(x) && !anyNA(x) && all(x >= low & x <= high)
  }
  shaped <- within(given$columns, 1, n_nodes) && within(given$pool, 1, n) &&
    within(given$hubs, 0, n) && within(given$bins, 0, n + 1) &&
    within(given$offsets, 0, length(given$entry)) &&
    within(given$entry, -max(given$pool), n)
  sized <- c(
    lengths(given[c("pool", "log_base")]) == n,
    length(given$log_size) == n + 1,
    lengths(given[c("lift", "joins", "follows")]) == length(given$entry),
    length(given$offsets) == length(given$hubs) + 1,
    identical(dim(given$weight), c(length(given$bins), length(given$hubs))),
    nrow(given$factor) %in% c(0, n), length(given$links) %in% c(0, 23)
  )
  if (!shaped || !all(sized)) {
    abort("format", "This hubfit is damaged. Make it again from the data.")
  }
  given
}

# A scene (see scene_of()) as the core takes it.
given_data <- function(fit, scene, labels = NULL) {
  columns <- check_given(fit$given, length(model_nodes(fit)))$columns
  core_data(
    keep_nodes(scene$x, columns), labels,
    core_design(scene$design, columns, levels(fit$design$strata))
  )
}

# The core's own scores, which leave out the nodes that the fit never saw.
score_given <- function(data, given, posterior = FALSE,
                        control = hub_control()) {
  host <- core_host(control, "Scoring groups")
  within_memory(core_evaluate_given(data, given, posterior, host))
}

# As evaluate_model(), with `log_size`, `carried` and `forerunner` too.
evaluate_given <- function(fit, scene, labels = NULL, posterior = FALSE,
                           control = hub_control()) {
  given <- fit$given
  data <- given_data(fit, scene, labels)
  scored <- score_given(data, given, posterior, control)
  place <- given_components(given)
  scored$best <- place[scored$best]
  scored$posterior <- scored$posterior[, order(place), drop = FALSE]
  scored$loglik <- scored$loglik + scored$log_size
  if (length(unseen_nodes(fit)) > 0) {
    scored <- with_unseen(scored, fit, scene, diff(data$offsets))
  }
  skipped <- scene$rows[1] - 1L
  scored$forerunner <- scored$forerunner - skipped
  lapply(scored, function(part) {
    if (!is.matrix(part)) {
      return(part[scene$rows])
    }
    if (posterior) part[scene$rows, , drop = FALSE]
  })
}

# A group's size is that of its `known` members, plus a binomial number of nodes
# that the fit never saw.
with_unseen <- function(scored, fit, scene, known) {
  given <- fit$given
  sizes <- group_sizes(scene$x)
  strangers <- count_present(scene$design, unseen_nodes(fit))
  scored$loglik <- scored$loglik +
    log_strangers(given, known, sizes - known, strangers)
  room <- given$log_size[known + 1] - scored$log_size
  present <- count_present(scene$design, given$columns)
  total <- -Inf
  for (new in 0:min(max(strangers), max(sizes))) {
    rest <- sizes - new
    chance <- unseen_at(given, pmax(rest, 0))
    term <- stats::dbinom(new, strangers, chance, log = TRUE) - room +
      given$log_size[pmax(rest, 0) + 1]
    total <- log_add(total, replace(term, rest < 0 | rest > present, -Inf))
  }
  scored$log_size <- total
  scored
}

log_add <- function(a, b) {
  top <- pmax(a, b)
  ifelse(top == -Inf, top, top + log1p(exp(-abs(a - b))))
}

# Groups of those sizes, besides any nodes that the fit never saw.
sample_given <- function(fit, sizes, design = NULL, info = NULL) {
  nodes <- model_nodes(fit)
  given <- check_given(fit$given, length(nodes))
  check_limit("memberships", sum(as.double(sizes)))
  frame <- new_groups(
    c(0L, cumsum(sizes)), sequence(sizes), nodes[given$columns]
  )
  data <- core_data(
    frame, NULL, core_design(design, given$columns, levels(fit$design$strata))
  )
  host <- core_host(hub_control(), "Drawing groups")
  drawn <- within_memory(core_sample_given(data, given, draw_seeds(1), host))

  unseen <- unseen_nodes(fit)
  counts <- stats::rbinom(
    length(sizes), length(unseen), unseen_at(given, sizes)
  )
  group <- rep(seq_along(sizes), counts)
  node <- unseen[
    unlist(lapply(counts[counts > 0], sample.int, n = length(unseen)))
  ]
  kept <- rep(TRUE, length(node))
  if (!is.null(design$windows)) {
    kept <- in_window(design$windows, node, design$time[group])
  }
  pairs <- core_pack(
    c(member_groups(frame), group[kept]),
    c(given$columns[drawn$members], node[kept]), length(sizes)
  )
  hub <- component_factor(given_components(given)[drawn$components], fit)
  new_groups(
    pairs$offsets, pairs$members, nodes,
    truth = list(model = light_model(fit), hub = hub), info = info
  )
}
