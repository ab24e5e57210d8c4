# predict(type = "missing"): the one member that a group lacks.

predict_missing <- function(fit, newdata, top, watched) {
  nodes <- model_nodes(fit)
  found <- groups_to_score(fit, newdata, watched, strict = FALSE)
  x <- found$x
  if (!is.null(top)) top <- min(check_count(top), length(nodes))
  check_limit(
    "cells", as.double(nrow(x)) * (top %||% length(nodes)), "groups x nodes",
    "Ask for the `top` few of each group."
  )
  filled <- complete_groups(fit, without_focals(found$surveyed), top)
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

# `chance`, and with `top` also `nodes`, have a column for each group.
complete_groups <- function(fit, x, top) {
  given <- is_given(fit)
  rows <- new_rows(x)
  filled <- in_core(core_complete(
    if (given) given_data(fit, x) else core_data(x),
    if (given) fit$given else core_model(as_model(fit)), given, top %||% 0L,
    core_host(hub_control(), "Completing groups")
  ))
  chance <- filled$chance[, rows, drop = FALSE]
  nodes <- if (!is.null(top)) {
    matrix(filled$nodes, nrow(chance))[, rows, drop = FALSE]
  }
  if (!given) {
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
