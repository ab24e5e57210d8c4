# What each plot shows, whoever draws it. A view is a list whose `kind` is
# "network", "grid", "bars" or "curve".

most_bars <- 40

fit_view <- function(fit, type, colour, threshold, hubs, nodes) {
  fit <- check_fit(fit)
  plain <- length(colour) == 1 && is_colour(colour)
  if (type != "network" &&
    !(is.null(threshold) && (plain || is.null(colour)))) {
    abort(
      "argument", "`threshold`, and a `colour` for each node, apply only to ",
      "the network."
    )
  }
  if (type %in% c("path", "trace") && !is.null(hubs)) {
    warn_unused("hubs", paste("the", type))
  }
  if (!type %in% c("network", "heatmap") && !is.null(nodes)) {
    warn_unused("nodes", paste("the", type))
  }
  view <- switch(type,
    network = network_view(fit, colour, threshold, hubs, nodes),
    heatmap = heatmap_view(fit, hubs, nodes),
    path = path_view(fit),
    weights = weights_view(
      if (is.null(hubs)) fit$rho else fit$rho[chosen_hubs(fit, hubs)]
    ),
    trace = trace_view(fit)
  )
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

# Up to this many nodes, the heatmap shows all.
most_columns <- 100

heatmap_view <- function(fit, hubs, nodes) {
  blocks <- node_blocks(fit, NULL, hubs, nodes)
  all <- seq_along(model_nodes(fit))
  columns <- blocks$nodes
  if (is.null(nodes)) {
    rest <- setdiff(all[order(-overall_chance(fit))], columns)
    columns <- c(
      columns, utils::head(rest, max(0, most_columns - length(columns)))
    )
  }
  rows <- match(c(blocks$hubs, if (has_null(fit)) no_hub), names(fit$rho))
  A <- dense_entries(fit, rows, columns)
  # A hub's own 1 says nothing, and would flatten the scale.
  A[own_entries(A)] <- NA
  shown <- c(
    some_of(length(blocks$hubs), length(hubs(fit)), "hub"),
    some_of(length(columns), length(all), "node")
  )
  list(
    kind = "grid", cells = A, top = max(A, 1e-6, na.rm = TRUE),
    key = "Chance of joining",
    caption = c(
      if (anyNA(A)) "White: the hub itself, always in its groups",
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

weights_view <- function(rho, ends = NULL) {
  shown <- utils::head(order(-rho), most_bars)
  ends <- ends[shown, , drop = FALSE]
  bars_view(
    rho[shown], names(rho)[shown] != no_hub,
    paste0("Weight", if (!is.null(ends)) ", with 95% interval"),
    max(rho, ends, 0),
    ends, some_of(length(shown), length(rho), "component")
  )
}

bootstrap_view <- function(boot) {
  if (is.null(boot$frequency)) {
    return(weights_view(boot$model$rho, stats::confint(boot, "rho")))
  }
  ranked <- ranked_candidates(boot)
  if (NROW(boot$by_lambda) > 1) {
    shown <- utils::head(union(ranked, names(boot$frequency)[1]), most_bars)
    cells <- t(boot$by_lambda[, shown, drop = FALSE])
    colnames(cells) <- signif(as.numeric(colnames(cells)), 3)
    return(list(
      kind = "grid", cells = cells, top = 1, key = "Share of replicates",
      xlab = "lambda"
    ))
  }
  shown <- utils::head(ranked, most_bars)
  bars_view(
    boot$frequency[shown], shown %in% hubs(boot$model),
    "Share of replicates (grey: not a hub of the fit)", 1,
    caption = if (length(shown) == 0) {
      "No replicate chose a hub"
    } else {
      some_of(length(shown), length(ranked), "node")
    }
  )
}

groups_view <- function(x, type) {
  if (type == "sizes") {
    counts <- tabulate(group_sizes(x) + 1)
    return(list(
      kind = "curve", x = seq_along(counts) - 1, y = counts, xlab = "Members",
      ylab = "Groups"
    ))
  }
  counts <- utils::head(sort(node_counts(x), decreasing = TRUE), most_bars)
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
  view$caption <- paste("Chosen:", counted(path$n_hubs[path$chosen], "hub"))
  c(view, kind = "curve")
}

# The line joins the best set of each size.
evidence_view <- function(path) {
  best <- tapply(path$evidence, path$n_hubs, max)
  list(
    x = as.numeric(names(best)), y = as.vector(best), xlab = "Number of hubs",
    ylab = "Evidence",
    points = data.frame(x = path$n_hubs, y = path$evidence, label = "")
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
    ylab = switch(fit$method,
      profile = "Profile log-likelihood",
      shrinkage = ,
      evidence = "Evidence",
      "Log-likelihood"
    )
  )
}
