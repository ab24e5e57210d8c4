# The parties of a fit given sizes: each hub with its followers, and each crowd.
#
# `fit$given$parties` has a row for each party, the null first:
# its `name`, its `hub` as the core numbers it (0 for none), its `weight`, the
# `attendance` of its hub or most constant member, and the probabilities that it
# is `real`, that it is then `led` by a hub, and that this hub `leads` it, all
# doubts taken together. For `recurs` and `stability`, see stability.R. A hub
# can have more than one party.

new_parties <- function(result, nodes) {
  found <- result$parties
  crowd <- which(found$hub == 0)
  name <- c(no_hub, nodes)[found$hub + 1L]
  labels <- make.unique(c(nodes, sprintf("(crowd %d)", seq_along(crowd))))
  name[crowd[order(-result$rho[crowd + 1])]] <- labels[-seq_along(nodes)]
  rivals <- found$stand_ins
  own <- which(rivals$node == found$hub[rivals$party])
  leads <- sum_by(rivals$probability[own], rivals$party[own], length(name))
  untested <- rep(NA_real_, length(name) + 1)
  list2DF(list(
    name = c(no_hub, name), hub = c(0L, found$hub), weight = result$rho,
    attendance = c(NA, found$attendance), real = c(NA, found$real),
    led = c(NA, found$led), leads = c(NA, found$real * found$led * leads),
    stability = untested, recurs = untested
  ))
}

# The places of the crowds, the heaviest first.
crowd_places <- function(model) {
  parties <- model$given$parties
  rows <- which(parties$hub == 0)[-1]
  rows[order(-as.double(parties$weight[rows]))]
}

crowd_names <- function(model) {
  as.character(model$given$parties$name[crowd_places(model)])
}

party_names <- function(model) c(names(model$rho), crowd_names(model))

party_weights <- function(model) {
  if (!is_given(model)) {
    return(model$rho)
  }
  weights <- sum_by(
    model$given$parties$weight, party_classes(model), length(party_names(model))
  )
  stats::setNames(weights, party_names(model))
}

# A class is a set of parties that are reported together. These give each one's
# place in `rho`, where crowds count as "(none)"; among the crowds; and among
# party_names().
hub_classes <- function(model) {
  match(model$given$parties$name, names(model$rho), nomatch = 1L)
}

crowd_classes <- function(model) {
  match(model$given$parties$name, crowd_names(model))
}

party_classes <- function(model) {
  match(model$given$parties$name, party_names(model))
}

# A column of the parties, for each of those names: its mean over their parties.
party_value <- function(model, column, names) {
  if (!is_given(model)) {
    return(rep(NA_real_, length(names)))
  }
  parties <- model$given$parties
  sums <- rowsum(party_shares(parties) * parties[[column]], parties$name)
  pmin(1, sums[match(names, rownames(sums))])
}

# Each party's share among the parties of its name.
party_shares <- function(parties) {
  name <- match(parties$name, parties$name)
  weight <- parties$weight + .Machine$double.xmin
  weight / sum_by(weight, name, length(name))[name]
}

hub_attendance <- function(model) {
  attendance <- party_value(model, "attendance", names(model$rho))
  replace(attendance, is.na(attendance) & names(model$rho) != no_hub, 1)
}

# What the probability of following is multiplied by, for each component. Hubs
# that the caller named are taken on trust.
hub_trust <- function(model) {
  trust <- party_value(model, "leads", names(model$rho))
  replace(trust, is.na(trust) | !isTRUE(model$given$selected), 1)
}

new_stand_ins <- function(result, fit) {
  parties <- fit$given$parties
  rivals <- result$parties$stand_ins
  rivals <- lapply(rivals, `[`, parties$hub[rivals$party + 1L] > 0)
  party <- rivals$party + 1L
  hub <- hub_classes(fit)[party]
  pair <- hub * as.double(length(fit$nodes)) + rivals$node
  pair <- match(pair, pair)
  probability <- sum_by(
    party_shares(parties)[party] * rivals$probability, pair, length(pair)
  )
  kept <- unique(pair)
  kept <- kept[order(hub[kept], -probability[kept])]
  data.frame(
    hub = names(fit$rho)[hub[kept]],
    node = fit$nodes[fit$given$columns[rivals$node[kept]]],
    probability = probability[kept]
  )
}

# The parties that came nearest to being kept.
new_misses <- function(misses, nodes) {
  table <- data.frame(hub = c(NA, nodes)[misses$hub + 1L], gain = misses$gain)
  table$members <- Map(
    function(members, hub) nodes[setdiff(members, hub)],
    misses$members, misses$hub
  )
  table[!duplicated(table$hub), ]
}

# The members of each hub's party and of each crowd, as positions among the
# nodes. A hub comes first, and then the most constant.
party_members <- function(model) {
  edges <- party_edges(model)
  edges <- edges[order(-edges$estimate), ]
  names <- setdiff(party_names(model), no_hub)
  hubs <- match(hubs(model), model_nodes(model))
  party <- dot_names(model)[c(hubs, edges$from)]
  split(c(hubs, edges$j), factor(party, names))
}

# The hubs of a result, as columns of the data.
result_hubs <- function(result, columns) {
  sort(columns[unique(result[["hubs"]] %||% result$parties$hub)])
}

# Each party's share of the groups under `args$start`, for the core to start at.
# Unless parties may be free, or are `held` as they are, each hub gets one that
# is bound to it.
core_start <- function(args, x) {
  start <- args$start
  given <- start$given
  known <- model_nodes(start)[given$columns]
  labels <- c(no_hub, known)[given$parties$hub + 1L]
  bound <- c(no_hub, known)[given$hubs + 1L]
  classes <- seq_along(bound)
  if (!args$crowds && !isTRUE(args$held)) {
    classes <- hub_classes(start)
    labels <- bound <- names(start$rho)
  }
  if (isTRUE(given$null_is_crowd) && args$crowds) {
    # The search knows that crowd, the last party, as its null.
    classes[length(classes)] <- 1L
    labels <- head(labels, -1)
    bound <- head(bound, -1)
  }
  data <- core_data(
    move_nodes(x, match(x$nodes, known), known), args$labels,
    fitted = start$strata
  )
  if (length(given$links) == 0) data$times <- double()
  scored <- score_given(data, given, classes, TRUE, args$control)
  shares <- scored$posterior
  shares$chance <- shares$chance * (1 - scored$repeated[shares$group])
  log_base <- given$searched$log_base %||% given$log_base
  slopes <- matrix(given$searched$slope %||% given$slope, length(known))
  # The core wants the lifts as they were fitted.
  start$given$reference[] <- 0
  lifts <- class_entries(start, classes)
  lifts$j <- match(model_nodes(start), x$nodes)[lifts$j]
  lifts <- lapply(
    lifts[c("k", "j", "lift")], `[`, !is.na(lifts$j) & lifts$lift > 0
  )
  lifts$lift <- log(lifts$lift)
  # A hub that these groups lack leaves its party free.
  numbered <- function(hubs) match(hubs, x$nodes, nomatch = 0L)
  by_node <- function(values) {
    c(0, values, numeric(length(known)))[match(x$nodes, known, 0L) + 1L]
  }
  c(
    lapply(shares, `[`, shares$chance > least_seed),
    list(
      hubs = numbered(bound), labels = numbered(labels), lifts = lifts,
      log_base = by_node(log_base),
      slope = as.double(apply(slopes, 2, by_node)),
      prior = as.double(given$searched$prior)
    )
  )
}

# Smaller shares would only lengthen a party's list of groups.
least_seed <- 1e-6
