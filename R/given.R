# Scores and draws under a fit given sizes.
#
# `fit$given` holds the core's parameters, whose layout src/convert.cpp owns. R
# adds `columns`, the nodes that were seen, in the core's order, and `parties`
# (see parties.R). A node that was never seen joins on its own, with a chance
# that averages `unseen` and grows with the number of other members, whose mean
# is `mean_size`.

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

unseen_nodes <- function(model) {
  setdiff(seq_along(model_nodes(model)), model$given$columns)
}

sum_by <- function(x, by, n) {
  sums <- numeric(n)
  sums[unique(by)] <- rowsum(x, by, reorder = FALSE)
  sums
}

# A saved list can be edited. The core checks its own part.
seen_columns <- function(model) {
  columns <- model$given$columns
  if (!all(columns %in% seq_along(model_nodes(model)))) refuse_damaged()
  columns
}

refuse_damaged <- function(...) {
  abort("format", "This hubfit is damaged. Make it again from the data.")
}

# Groups on the fit's nodes and without their focals, as the core takes them.
given_data <- function(fit, x, labels = NULL) {
  core_data(
    keep_nodes(x, seen_columns(fit)), labels,
    fitted = levels(chance_strata(fit$survey))
  )
}

# The core's own scores, which leave out the nodes that the fit never saw.
score_given <- function(data, given, classes = rep(1L, length(given$hubs)),
                        posterior = FALSE, control = hub_control()) {
  host <- core_host(control, "Scoring groups")
  in_core(core_evaluate_given(data, given, classes, posterior, host))
}

# As evaluate_model(), with `log_size`, `repeated` and `forerunner` too.
evaluate_given <- function(fit, x, classes, labels = NULL, posterior = FALSE) {
  x <- without_focals(x)
  data <- given_data(fit, x, labels)
  scored <- score_given(data, fit$given, classes, posterior)
  scored$loglik <- scored$loglik + scored$log_size
  if (length(unseen_nodes(fit)) > 0) {
    scored <- with_unseen(scored, fit, x, diff(data$offsets))
  }
  rows <- new_rows(x)
  scored$forerunner <- scored$forerunner - (rows[1] - 1L)
  shares <- scored$posterior
  scored <- lapply(scored[names(scored) != "posterior"], `[`, rows)
  if (posterior) {
    table <- matrix(0, nrow(x), max(classes))
    table[cbind(shares$group, shares$class)] <- shares$chance
    scored$posterior <- table[rows, , drop = FALSE]
  }
  scored
}

# A group's size is that of its `known` members, plus a binomial number of nodes
# that the fit never saw.
with_unseen <- function(scored, fit, x, known) {
  given <- fit$given
  sizes <- group_sizes(x)
  strangers <- count_present(x$survey, unseen_nodes(fit))
  scored$loglik <- scored$loglik +
    log_strangers(given, known, sizes - known, strangers)
  room <- given$log_size[known + 1] - scored$log_size
  present <- count_present(x$survey, given$columns)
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

# Groups of those sizes, besides any nodes that the fit never saw. With `like`,
# they are seen where and when those groups were.
sample_given <- function(fit, sizes, like = NULL) {
  nodes <- model_nodes(fit)
  given <- fit$given
  survey <- like$survey
  check_limit("memberships", sum(as.double(sizes)))
  focal <- match(survey$focal, nodes)
  watched <- which(!is.na(focal))
  sizes[watched] <- sizes[watched] - 1L
  columns <- seen_columns(fit)
  frame <- new_groups(c(0L, cumsum(sizes)), sequence(sizes), nodes[columns])
  frame$survey <- survey_nodes(survey, columns)
  data <- core_data(frame, fitted = levels(chance_strata(fit$survey)))
  host <- core_host(hub_control(), "Drawing groups")
  drawn <- in_core(core_sample_given(data, given, draw_seeds(1), host))

  unseen <- unseen_nodes(fit)
  counts <- stats::rbinom(
    length(sizes), length(unseen), unseen_at(given, sizes)
  )
  group <- rep(seq_along(sizes), counts)
  node <- unseen[
    unlist(lapply(counts[counts > 0], sample.int, n = length(unseen)))
  ]
  kept <- can_join(survey, node, group)
  pairs <- core_pack(
    c(member_groups(frame), group[kept], watched),
    c(columns[drawn$members], node[kept], focal[watched]), length(sizes)
  )
  hub <- component_factor(hub_classes(fit)[drawn$components], fit)
  new_groups(
    pairs$offsets, pairs$members, nodes,
    truth = list(model = light_model(fit), hub = hub), info = like$info,
    node_info = fit$data$node_info, watched = like$watched
  )
}
