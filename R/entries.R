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

# The core's entries for some classes of parties (see parties.R): a list of `k`,
# the class, `j`, the node's position, and its `estimate`, `lift` and `follows`,
# the probability that it is a member of the party. `size` has each class's mean
# number of members. Without `columns`, a sparse party gives only the nodes that
# have met it.
class_entries <- function(model, classes, columns = NULL) {
  given <- model$given
  n <- max(0L, classes, na.rm = TRUE)
  known <- match(columns, seen_columns(model))
  entries <- in_core(core_report(
    given, classes, given$parties$weight, n, known[!is.na(known)],
    is.null(columns)
  ))
  strangers <- unseen_at(given, entries$size)
  entries$size <- entries$size + strangers * length(unseen_nodes(model))
  parts <- c("estimate", "lift", "follows")
  if (is.null(columns)) {
    entries$j <- given$columns[entries$j]
    sorted <- c("k", "j", parts)
    entries[sorted] <- lapply(entries[sorted], `[`, order(entries$k, entries$j))
    return(entries)
  }
  entries$k <- rep(seq_len(n), each = length(columns))
  entries$j <- rep(columns, n)
  if (anyNA(known)) {
    entries[parts] <- Map(
      function(seen, unseen) replace(unseen[entries$k], !is.na(known), seen),
      entries[parts], list(strangers, rep(1, n), numeric(n))
    )
  }
  entries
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
  given_table(model, rows, columns)
}

given_table <- function(model, rows, columns) {
  A <- class_table(model, match(hub_classes(model), rows), columns)
  rownames(A) <- names(model$rho)[rows]
  replace(A, own_entries(A), 1)
}

class_table <- function(model, classes, columns) {
  matrix(
    class_entries(model, classes, columns)$estimate,
    ncol = length(columns), byrow = TRUE,
    dimnames = list(NULL, model_nodes(model)[columns])
  )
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
  if (!is_given(model)) {
    return(drop(model$rho %*% model$A))
  }
  all <- rep(1L, nrow(model$given$parties))
  class_table(model, all, seq_along(model_nodes(model)))[1, ]
}

mean_sizes <- function(model) {
  if (!is_given(model)) {
    return(unname(rowSums(model$A)))
  }
  class_entries(model, hub_classes(model), integer())$size
}

# Row by row: `k` and `j` are positions in `rho` and the nodes. `follows` holds
# if the hub is its party's; `probability` carries that doubt too. Unless `all`,
# a sparse party gives only the nodes that met its hub.
entries_of <- function(model, all = FALSE) {
  nodes <- model_nodes(model)
  if (!is_given(model)) {
    return(data.frame(
      k = rep(seq_along(model$rho), each = length(nodes)),
      j = rep(seq_along(nodes), length(model$rho)), estimate = c(t(model$A)),
      lift = NA_real_, follows = NA_real_, probability = NA_real_
    ))
  }
  entries <- class_entries(model, hub_classes(model), if (all) seq_along(nodes))
  entries <- list2DF(entries[names(entries) != "size"])
  own <- match(names(model$rho), nodes, 0L)[entries$k] == entries$j
  entries$estimate[own] <- 1
  entries[own | entries$k == 1, c("lift", "follows")] <- NA
  entries$probability <- entries$follows * hub_trust(model)[entries$k]
  if (all) entries else entries[!own, ]
}

# The same for the crowds, with `k` a position in crowd_names().
crowd_entries <- function(model) {
  if (length(crowd_places(model)) == 0) {
    none <- double()
    return(data.frame(
      k = integer(), j = integer(), estimate = none, lift = none,
      follows = none, probability = none
    ))
  }
  entries <- class_entries(model, crowd_classes(model))
  entries <- list2DF(entries[names(entries) != "size"])
  real <- party_value(model, "real", crowd_names(model))
  entries$probability <- entries$follows * real[entries$k]
  entries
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

# The edges to show, the strongest first: to the members of each hub's party, or
# where the method gives no probabilities, those with any excess.
# A hub with no groups has no followers.
followers_of <- function(model) {
  edges <- edges_of(model)
  shown <- if (is_given(model)) {
    edges$follows > supported
  } else {
    edges$excess > 0 & model$rho[edges$k] > 0
  }
  edges <- edges[shown, ]
  # Where groups merge several parties, the largest lifts are rare strangers'.
  edges[order(-edges$excess), ]
}

# The share of each of those parties' groups that hold each of those nodes.
party_table <- function(model, parties,
                        columns = seq_along(model_nodes(model))) {
  if (!is_given(model)) {
    return(model$A[parties, columns, drop = FALSE])
  }
  table <- class_table(model, match(model$given$parties$name, parties), columns)
  `rownames<-`(table, parties)
}
