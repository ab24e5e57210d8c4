# What one random half of some real groups claims, and how much of it the other
# half finds again. Each data set is cut twice, and both halves make claims.
sets <- c(
  real_sets("bakery", "groceries", "epub", "senate-110"),
  list(woodpeckers = field_study("feeders-dowo"))
)

# Each party's nodes with a probability above `least`, its hub among them.
party_nodes <- function(fit, least) {
  edges <- tidy(fit)
  edges <- edges[which(edges$member > least), ]
  crowds <- tidy(fit, "crowds")
  crowds <- crowds[crowds$probability > least, ]
  list(
    hubs = Map(c, hubs(fit), split(edges$node, factor(edges$hub, hubs(fit)))),
    crowds = split(crowds$node, crowds$crowd)
  )
}

pairs_in <- function(parties) {
  unique(unlist(lapply(parties[lengths(parties) > 1], function(nodes) {
    utils::combn(sort(nodes), 2, paste, collapse = "\r")
  })))
}

found_again <- function(fit, other) {
  roles <- tidy(fit, "rho")[-1, ]
  sure <- party_nodes(fit, 0.9)
  there <- unlist(party_nodes(other, 0.5), recursive = FALSE)
  followers <- unlist(lapply(
    sure$hubs[roles$role != "unsure"],
    function(nodes) {
      lapply(
        nodes[-1], function(node) pairs_in(list(c(nodes[1], node)))
      )
    }
  ))
  # Two parties are the same if they share half their members, on average.
  recurs <- function(nodes) {
    shared <- vapply(there, function(other) sum(nodes %in% other), 0)
    any(4 * shared >= length(nodes) + lengths(there))
  }
  claims <- list(
    `sole hubs` = roles$hub[roles$role == "sole"] %in% hubs(other),
    `other hubs` = roles$hub[roles$role != "sole"] %in% hubs(other),
    members = followers %in% pairs_in(there),
    crowds = vapply(sure$crowds[lengths(sure$crowds) > 1], recurs, TRUE)
  )
  data.frame(
    claim = names(claims), made = lengths(claims),
    again = vapply(claims, sum, 0)
  )
}

if (all(lengths(sets) > 0) && length(sets) == 5) {
  cuts <- lapply(rep(names(sets), each = 2), function(name) {
    x <- sets[[name]]
    half <- sample(rep_len(1:2, nrow(x)))
    fits <- lapply(
      1:2, function(i) suppressMessages(hub_select(x[half == i, ]))
    )
    cbind(data = name, rbind(
      found_again(fits[[1]], fits[[2]]), found_again(fits[[2]], fits[[1]])
    ))
  })
  stats::aggregate(cbind(made, again) ~ claim + data, do.call(rbind, cuts), sum)
}
