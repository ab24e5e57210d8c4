# What each plot shows, whoever draws it. A view is a list whose `kind` is
# "network", "grid", "bars" or "curve".

most_bars <- 40

fit_view <- function(fit, type, options) {
  fit <- check_fit(fit)
  colour <- options$colour
  plain <- length(colour) == 1 && is_colour(colour)
  if (type != "network" &&
    !(is.null(options$threshold) && (plain || is.null(colour)))) {
    abort(
      "argument", "`threshold`, and a `colour` for each node, apply only to ",
      "the network."
    )
  }
  unused <- c(
    hubs = type %in% c("path", "trace") && !is.null(options$hubs),
    nodes = !type %in% c("network", "heatmap") && !is.null(options$nodes),
    layout = type != "network" && !identical(options$layout, "auto")
  )
  for (name in names(which(unused))) warn_unused(name, paste("the", type))
  weights <- party_weights(fit)
  if (type == "weights" && !is.null(options$hubs)) {
    weights <- weights[chosen_parties(fit, options$hubs)]
  }
  view <- switch(type,
    network = network_view(fit, options),
    heatmap = heatmap_view(fit, options),
    path = path_view(fit),
    weights = weights_view(weights),
    trace = trace_view(fit)
  )
  if (type == "weights" && is_given(fit)) {
    names(view$values)[names(view$values) == no_hub] <- no_party
    roles <- unname(hub_roles(fit)[names(view$values)])
    if (!all(roles %in% c("sole", NA))) view$notes <- roles
  }
  if (plain) view$ink <- colour
  view
}

is_colour <- function(x) {
  is.character(x) &&
    all(
      is.na(x) | x %in% grDevices::colours() |
        grepl("^#([[:xdigit:]]{2}){3,4}$", x)
    )
}

# "12 of 40 hubs", or nothing if that is all.
some_of <- function(shown, all, noun) {
  if (shown < all) paste(number(shown), "of", counted(all, noun))
}

tick_labels <- function(ticks) {
  format(ticks, big.mark = ",", scientific = FALSE, trim = TRUE, digits = 12)
}

# As many names as can be read along a page.
most_columns <- 64

heatmap_view <- function(fit, options) {
  blocks <- node_blocks(fit, NULL, options$hubs, options$nodes, most_columns)
  all <- seq_along(model_nodes(fit))
  columns <- intersect(blocks$nodes, all)
  if (is.null(options$nodes)) {
    rest <- setdiff(all[order(-overall_chance(fit))], columns)
    columns <- c(
      columns, head(rest, max(0, most_columns - length(columns)))
    )
  }
  rows <- c(blocks$parties, if (has_null(fit)) no_hub)
  A <- party_table(fit, rows, columns)
  # A hub's own entry is near 1, and would flatten the scale.
  A[own_entries(A)] <- NA
  shown <- c(
    parties_left_out(fit, blocks$parties),
    some_of(length(columns), length(all), "node")
  )
  list(
    kind = "grid", cells = A, top = max(A, 1e-6, na.rm = TRUE),
    key = "Chance of joining", labels = options$labels, legend = options$legend,
    caption = c(
      if (anyNA(A)) "White: the hub itself",
      if (length(shown) > 0) toString(shown)
    )
  )
}

bars_view <- function(values, strong, xlab, most = max(values, 0), ends = NULL,
                      caption = NULL) {
  list(
    kind = "bars", values = values, strong = strong, ends = ends, xlab = xlab,
    xlim = range(pretty(c(0, most))), caption = caption
  )
}

# A null that is over ten times the heaviest party would hide all the others.
weights_view <- function(rho, ends = NULL) {
  null <- names(rho) == no_hub
  hidden <- null & rho > 10 * max(rho[!null], if (all(null)) 1)
  shown <- head(setdiff(order(-rho), which(hidden)), most_bars)
  ends <- ends[shown, , drop = FALSE]
  bars_view(
    rho[shown], !null[shown],
    paste0("Weight", if (!is.null(ends)) ", with 95% interval"),
    max(rho[shown], ends, 0), ends,
    c(
      some_of(length(shown) + sum(hidden), length(rho), "component"),
      if (any(hidden)) paste(
        "Not drawn:", no_hub, "at", decimals(rho[hidden], 2)
      )
    )
  )
}

bootstrap_view <- function(boot) {
  if (is.null(boot$frequency)) {
    ends <- stats::confint(boot, c("rho", "weight"))
    weights <- party_weights(boot$model)
    # The interval of "(none)" covers the crowds too.
    shown <- names(weights) != no_hub | is.null(boot[["weight"]])
    return(weights_view(weights[shown], ends[shown, , drop = FALSE]))
  }
  ranked <- ranked_candidates(boot)
  if (NROW(boot$by_lambda) > 1) {
    shown <- head(union(ranked, names(boot$frequency)[1]), most_bars)
    cells <- t(boot$by_lambda[, shown, drop = FALSE])
    colnames(cells) <- signif(as.numeric(colnames(cells)), 3)
    return(list(
      kind = "grid", cells = cells, top = 1, key = "Share of replicates",
      xlab = "lambda"
    ))
  }
  ranked <- c(names(boot$crowd_frequency), ranked)
  shown <- head(ranked, most_bars)
  bars_view(
    c(boot$crowd_frequency, boot$frequency)[shown],
    shown %in% party_names(boot$model),
    "Share of replicates (grey: not in the fit)", 1,
    caption = if (length(shown) == 0) {
      "No replicate chose a hub"
    } else {
      some_of(length(shown), length(ranked), "node")
    }
  )
}

groups_view <- function(x, type) {
  if (type == "gaps") {
    return(gaps_view(x))
  }
  if (type == "sizes") {
    counts <- tabulate(group_sizes(x) + 1)
    return(list(
      kind = "curve", x = seq_along(counts) - 1, y = counts, xlab = "Members",
      ylab = "Groups"
    ))
  }
  counts <- head(sort(node_counts(x), decreasing = TRUE), most_bars)
  bars_view(
    counts, rep(TRUE, length(counts)), "Groups",
    caption = some_of(length(counts), ncol(x), "node")
  )
}

path_view <- function(fit) {
  path <- fit$path
  if (is.null(path)) {
    abort("argument", "Only a fit from hub_select() has a path to plot.")
  }
  view <- if (fit$method == "evidence") {
    evidence_view(path)
  } else {
    penalty_view(path, fit$criterion)
  }
  view$chosen <- view$points[path$chosen, ]
  view$caption <- paste("Chosen:", party_counts(fit))
  c(view, kind = "curve")
}

# The line joins the best set of each size.
evidence_view <- function(path) {
  parties <- path$n_hubs + (path$n_crowds %||% 0)
  best <- tapply(path$evidence, parties, max)
  list(
    x = as.numeric(names(best)), y = as.vector(best), ylab = "Evidence",
    xlab = paste0("Number of hubs", if (any(path$n_crowds > 0)) " and crowds"),
    points = data.frame(x = parties, y = path$evidence, label = "")
  )
}

penalty_view <- function(path, criterion) {
  lambda <- path$lambda
  # A log axis has no place for 0, so it goes at half the next value.
  if (length(lambda) > 1 && lambda[1] == 0) lambda[1] <- lambda[2] / 2
  changed <- c(TRUE, diff(path$n_hubs) != 0)
  list(
    x = lambda, y = path[[criterion]], xlab = "lambda", ylab = criterion,
    log = all(lambda > 0),
    points = data.frame(
      x = lambda, y = path[[criterion]],
      label = ifelse(changed, path$n_hubs, "")
    )
  )
}

trace_view <- function(fit) {
  if (!any(is.finite(fit$trace))) {
    abort("argument", "The fit has no finite objective to trace.")
  }
  list(
    kind = "curve", x = seq(0, fit$iterations, length.out = length(fit$trace)),
    y = fit$trace, xlab = "Iteration",
    caption = if (is_given(fit)) {
      "These updates settle the evidence; they need not raise it"
    },
    ylab = switch(fit$method,
      profile = "Profile log-likelihood",
      shrinkage = ,
      evidence = "Evidence",
      "Log-likelihood"
    )
  )
}
