# predict(type = "missing"): the one member that a group lacks.

predict_missing <- function(fit, newdata, top, mix, watched) {
  nodes <- model_nodes(fit)
  found <- groups_to_score(fit, newdata, watched, strict = FALSE)
  x <- found$x
  if (!is.null(top)) top <- min(check_count(top), length(nodes))
  check_limit(
    "cells", as.double(nrow(x)) * (top %||% length(nodes)), "groups x nodes",
    "Ask for the `top` few of each group."
  )
  if (is.null(mix)) {
    mix <- remembered_mix(fit)
  } else if (check_number(mix, 0, 1) > 0 && !is_given(fit)) {
    warn_unused("mix", "the paper's model")
  }
  filled <- complete_groups(fit, without_focals(found$surveyed), top, mix)
  # A group of none but unknown nodes says nothing, not that it is empty.
  popular <- unname(prop.table(overall_chance(fit)))
  if (is.null(top)) {
    filled$chance[, found$unknown] <- popular
    return(structure(t(filled$chance), dimnames = list(x$groups, nodes)))
  }
  favourites <- order(-popular)[seq_len(top)]
  filled$chance[, found$unknown] <- popular[favourites]
  filled$nodes[, found$unknown] <- favourites
  kept <- which(filled$nodes > 0)
  data.frame(
    group = group_names(x)[col(filled$nodes)[kept]],
    rank = row(filled$nodes)[kept], node = nodes[filled$nodes[kept]],
    probability = filled$chance[kept]
  )
}

# The shares of the members' votes that are tried.
mixes <- c(0, 0.1, 0.3, 0.5, 0.7, 0.9)
# So many groups, or groups x nodes, are enough to choose among them.
most_mix_groups <- 5000
most_mix_cells <- 1e7

# Choosing the mix takes far longer than one prediction, so the last fit's is
# kept.
remembered_mix <- function(fit) {
  key <- c(fit[c("loglik", "trace", "rho")], list(dim(fit$data)))
  if (!identical(session$mix$key, key)) {
    session$mix <- list(key = key, share = choose_mix(fit))
  }
  session$mix$share
}

# A member is hidden in some of the fitted groups, and some mix must find it
# better than the model alone, by two standard errors. The model has seen these
# groups and the votes have not, so the largest mix that does no harm is taken.
choose_mix <- function(fit) {
  if (!is_given(fit)) {
    return(0)
  }
  x <- without_focals(fitted_groups(fit))
  rows <- which(group_sizes(x) > 1)
  n <- min(length(rows), most_mix_groups, most_mix_cells %/% ncol(x))
  if (n < 2) {
    return(0)
  }
  x <- x[rows[round(seq(1, length(rows), length.out = n))], ]
  at <- x$offsets[-(n + 1)] + seq_len(n) %% group_sizes(x) + 1
  hidden <- match(x$members[at], fit$given$columns)
  x$members <- x$members[-at]
  x$offsets <- x$offsets - 0:n
  model <- core_completions(fit, x, 0L, 0)$chance
  votes <- core_completions(fit, x, 0L, 1, hidden)$chance
  ranks <- vapply(mixes, function(mix) {
    chance <- model + mix * (votes - model)
    own <- rep(chance[cbind(hidden, seq_len(n))], each = nrow(chance))
    1 / colSums(chance >= own)
  }, numeric(n))
  gain <- ranks - ranks[, 1]
  best <- which.max(colMeans(gain))
  sure <- mean(gain[, best]) > 2 * stats::sd(gain[, best]) / sqrt(n)
  if (sure) max(mixes[colMeans(gain) >= 0]) else 0
}

core_completions <- function(fit, x, top, mix, hidden = integer()) {
  given <- is_given(fit)
  blend <- list(share = mix * given, hidden = hidden - 1L)
  if (blend$share > 0) {
    blend$data <- given_data(fit, without_focals(fitted_groups(fit)))
  }
  in_core(core_complete(
    if (given) given_data(fit, x) else core_data(x),
    if (given) fit$given else core_model(as_model(fit)), given, top, blend,
    core_host(hub_control(), "Completing groups")
  ))
}

# `chance`, and with `top` also `nodes`, have a column for each group.
complete_groups <- function(fit, x, top, mix) {
  rows <- new_rows(x)
  filled <- core_completions(fit, x, top %||% 0L, mix)
  chance <- filled$chance[, rows, drop = FALSE]
  nodes <- if (!is.null(top)) {
    matrix(filled$nodes, nrow(chance))[, rows, drop = FALSE]
  }
  if (!is_given(fit)) {
    return(list(chance = chance, nodes = nodes))
  }
  columns <- fit$given$columns
  unseen <- unseen_completions(fit, x, filled$log_total[rows])
  chance <- chance * rep(unseen$rest, each = nrow(chance))
  if (!is.null(top)) {
    nodes[] <- c(0L, columns)[nodes + 1L]
    spare <- matrix(0L, top - nrow(chance), ncol(chance))
    return(list(chance = rbind(chance, spare), nodes = rbind(nodes, spare)))
  }
  all <- matrix(0, length(model_nodes(fit)), ncol(chance))
  all[columns, ] <- chance
  for (node in unseen_nodes(fit)) {
    all[node, ] <- unseen$each * can_join(x$survey, node, rows)
  }
  x <- x[rows, ]
  all[cbind(x$members, member_groups(x))] <- 0
  list(chance = all)
}

# The chance of `each` node that the fit never saw, and that of the `rest`.
unseen_completions <- function(fit, x, log_total) {
  unseen <- unseen_nodes(fit)
  if (length(unseen) == 0) {
    return(list(rest = rep(1, length(log_total))))
  }
  rows <- new_rows(x)
  held <- tabulate(member_groups(x)[x$members %in% unseen], nrow(x))
  strangers <- count_present(x$survey, unseen)
  known <- group_sizes(x) - held
  scored <- score_given(given_data(fit, x), fit$given)
  each <- scored$loglik + scored$log_size +
    log_strangers(fit$given, known, held + 1, strangers)
  each <- each[rows]
  log_total <- log_total +
    log_strangers(fit$given, known + 1, held, strangers)[rows]
  total <- log_add(log_total, each + log(strangers - held)[rows])
  total[total == -Inf] <- Inf
  list(each = exp(each - total), rest = exp(log_total - total))
}
