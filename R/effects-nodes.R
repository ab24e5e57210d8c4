# hub_effects() with a measure of each node on the left: generalised least
# squares, in which nodes that share groups have correlated errors.

node_measures <- c("company", "centrality")

# The fit needs the eigenvectors of a table of nodes by nodes, and their time
# grows with the cube of this.
most_dense_nodes <- 4000

# The measures average 1. A smaller standard deviation than this comes from the
# ends of the windows and from rounding, and not from the nodes.
least_spread <- 1e-3

# `unit` has the units that were found, if any.
node_effects <- function(x, formula, unit, control) {
  measure <- as.character(formula[[2]])
  measures <- sociality(x, control)
  frame <- node_frame(formula, x, measures)
  rows <- attr(frame, "rows")
  check_dense(length(rows), "A test of nodes")
  check_varied(frame, "nodes that were seen")
  X <- check_rank(treatment_matrix(attr(frame, "terms"), frame))
  sample <- node_sample(X, lapply(
    list(find_enclosures(x), measures$piece, unit), `[`, rows
  ))
  weights <- if (is.null(sample) || sample$noun == "units") {
    visibility_weights(x, X, rows, cluster = numeric(length(rows)))
  } else {
    visibility_weights(x, sample$within, rows, sample$cluster)
  }
  y <- sociality(x, control, weights)[[measure]][rows]
  if (stats::sd(y) < least_spread) {
    abort("constant", "All nodes have much the same `", measure, "`.")
  }
  K <- shared_company_kernel(x, rows, control)
  fit <- if (is.null(sample)) {
    fit_correlated(X, y, K)
  } else {
    fit_split_plot(X, y, K, sample)
  }
  fitted <- stats::setNames(drop(X %*% fit$coefficients), x$nodes[rows])
  assign <- term_columns(X, attr(frame, "terms"))
  c(fit, list(
    response = measure, nodes = length(rows), pairs = NA_integer_,
    lacking = sum(!is.na(measures$piece)) - length(rows),
    fitted.values = fitted, residuals = y - fitted, assign = assign,
    sample = if (!is.null(sample)) {
      sample_line(assign[sample$between], max(sample$cluster), sample$noun)
    }
  ))
}

# Where terms describe whole clusters of nodes, those are the sample. The
# `clusters` are the enclosures, the pieces of the network and the units, or
# NULL, and the first that serves is taken. Enclosures also serve with no such
# term, since their levels differ. Returns each node's `cluster`, which columns
# lie `between` clusters, and a model matrix for the others, `within` them.
node_sample <- function(X, clusters) {
  between <- lapply(clusters, function(cluster) {
    if (length(unique(cluster)) > 1) apply(X, 2, is_shared, cluster)
  })
  varied <- apply(X, 2, is_varied)
  serves <- vapply(between, function(own) any(varied[own]), NA)
  at <- which(c(serves, !is.null(between[[1]])))[1]
  if (is.na(at)) {
    return(NULL)
  }
  at <- c(1:3, 1)[at]
  cluster <- match(clusters[[at]], unique(clusters[[at]]))
  list(
    cluster = cluster, between = between[[at]],
    noun = c("strata", "pieces", "units")[at],
    within = cbind(
      diag(max(cluster))[cluster, ], X[, !between[[at]], drop = FALSE]
    )
  )
}

# What print() says of the `terms` that are tested between so many clusters.
sample_line <- function(terms, n, noun) {
  terms <- setdiff(terms, "(Intercept)")
  if (length(terms) > 0) {
    paste0(
      "The sample for ", toString(terms), " is ", n, " ", switch(noun,
        strata = "strata, and it is tested between them.",
        pieces = "sets of nodes that never met one another.",
        units = "units, found to move as one. `unit = FALSE` ignores them."
      )
    )
  }
}

check_replicated <- function(spare, terms, n) {
  if (spare < 1) {
    abort(
      "replicate", listed(paste0("`", setdiff(terms, "(Intercept)"), "`")),
      " differs only between ", n, " strata or units, and so few leave no ",
      "replicate to test it against."
    )
  }
}

# A split-plot analysis. Terms that vary within clusters are fitted beside an
# intercept for each cluster. Those intercepts are then regressed on the other
# terms, by ordinary least squares with the clusters as the sample.
fit_split_plot <- function(X, y, K, sample) {
  between <- sample$between
  n <- max(sample$cluster)
  Z <- X[match(seq_len(n), sample$cluster), between, drop = FALSE]
  check_replicated(n - ncol(Z), colnames(Z), n)
  inner <- if (!all(between)) {
    check_rank(sample$within)
    fit_correlated(sample$within, y, K)
  }
  slopes <- as.double(inner$coefficients[-seq_len(n)])
  means <- rowsum(cbind(y, X[, !between, drop = FALSE]), sample$cluster) /
    tabulate(sample$cluster)
  level <- drop(means %*% c(1, -slopes))
  inverse <- if (any(between)) solve(crossprod(Z)) else crossprod(Z)
  hat <- inverse %*% t(Z)
  scale <- sum((level - Z %*% hat %*% level)^2) / (n - ncol(Z))
  # How each estimate depends on the slopes, whose errors it so inherits.
  carried <- matrix(0, ncol(X), length(slopes), dimnames = list(colnames(X)))
  carried[between, ] <- -hat %*% means[, -1, drop = FALSE]
  carried[!between, ] <- diag(length(slopes))
  own <- -seq_len(n)
  vcov <- carried %*% (inner$vcov[own, own] %||% diag(0)) %*% t(carried)
  vcov[between, between] <- vcov[between, between] + scale * inverse
  in_order <- function(outer, inner) {
    values <- stats::setNames(numeric(ncol(X)), colnames(X))
    replace(replace(values, between, outer), !between, as.double(inner))
  }
  list(
    coefficients = in_order(hat %*% level, slopes), vcov = vcov,
    df = in_order(n - ncol(Z), inner$df[own])
  )
}

check_dense <- function(n, work) {
  if (n > most_dense_nodes) {
    abort(
      "limit", work, " needs tables of all nodes by all nodes, and ", number(n),
      " are more than the ", number(most_dense_nodes), " that it can hold. ",
      "Keep the commonest with x[, j]."
    )
  }
  check_square(n, 10, "Keep the commonest nodes with x[, j].")
}

# The model frame of the nodes that were seen and have all values, whose `rows`
# it has as an attribute.
node_frame <- function(formula, x, measures) {
  info <- node_info(x)[-1]
  terms <- stats::delete.response(stats::terms(formula, data = info))
  if (!is.null(attr(terms, "offset")) ||
    length(labels(terms)) + attr(terms, "intercept") == 0) {
    bad_argument("formula", "an intercept or some terms, with no offset")
  }
  if (length(formula_parts(attr(terms, "variables"))$calls) > 0) {
    abort(
      "term", "same() and gap() describe pairs. With `", formula[[2]], "` on ",
      "the left, give the trait itself, as in `", formula[[2]], " ~ sex`."
    )
  }
  info$piece <- info[["piece"]] %||% measures$piece
  for (variable in as.list(attr(terms, "variables"))[-1]) {
    check_trait_term(variable, info, environment(formula))
  }
  info <- known_traits(info[intersect(all.vars(terms), names(info))], terms)
  seen <- !is.na(measures$piece)
  rows <- which(Reduce(`&`, lapply(info, Negate(is.na)), seen))
  if (length(rows) < sum(seen)) {
    inform(
      "missing", "A trait is missing for ",
      listed(quoted(x$nodes[setdiff(which(seen), rows)])), ", left out."
    )
  }
  structure(term_frame(terms, info[rows, , drop = FALSE]), rows = rows)
}

check_rank <- function(X) {
  if (nrow(X) < ncol(X) + 2) {
    abort("empty", "There are too few nodes for so many terms.")
  }
  decomposed <- qr(X)
  if (decomposed$rank < ncol(X)) {
    abort(
      "collinear", "`", colnames(X)[decomposed$pivot[ncol(X)]], "` cannot be ",
      "told apart from the other terms. Leave it out."
    )
  }
  X
}

# If one sex is hard to see, all who keep its company seem to have less. So each
# companion counts by the inverse of how often nodes with its traits are seen,
# among the groups within their windows, against the others of its `cluster`.
visibility_weights <- function(x, X, rows, cluster) {
  windows <- x$survey$windows %||% open_windows(ncol(x))
  time <- x$survey$time %||% seq_len(nrow(x))
  chances <- count_between(time, windows$from, windows$to)
  fit <- suppressWarnings(stats::glm.fit(
    X, node_counts(without_focals(x))[rows],
    offset = log(chances[rows]), family = stats::quasipoisson()
  ))
  rate <- fit$fitted.values / chances[rows]
  replace(rep(1, ncol(x)), rows, stats::ave(rate, cluster) / rate)
}

# The square of the nodes' cosine similarity, scaled to a unit diagonal: near 1
# for two nodes that keep the same company.
shared_company_kernel <- function(x, rows, control) {
  together <- pair_counts(keep_nodes(without_focals(x), rows), control)
  diag(together) <- pmax(diag(together), 1)
  stats::cov2cor(crossprod(stats::cov2cor(together)))
}

# The errors have the correlation (1 - h) I + h K, and REML chooses h. Each
# term's degrees of freedom are Satterthwaite's.
fit_correlated <- function(X, y, K) {
  spectrum <- eigen(K, symmetric = TRUE)
  values <- pmax(spectrum$values, 0)
  X <- crossprod(spectrum$vectors, X)
  y <- drop(crossprod(spectrum$vectors, y))
  spare <- nrow(X) - ncol(X)
  at <- function(h) {
    v <- 1 - h + h * values
    fit <- stats::lm.wfit(X, y, 1 / v)
    scale <- sum(fit$residuals^2 / v) / spare
    root <- qr.R(fit$qr)
    list(
      coefficients = fit$coefficients, v = v, scale = scale,
      inverse = chol2inv(root),
      deviance = spare * log(scale) + sum(log(v)) + sum(log(diag(root)^2))
    )
  }
  h <- stats::optimize(function(h) at(h)$deviance, 0:1, tol = 1e-7)$minimum
  fit <- at(h)
  # The variances are a + b x values. This is the information on a and b.
  parts <- cbind(1, values) / fit$v
  leverage <- rowSums((X %*% fit$inverse) * X) / fit$v
  information <- crossprod(parts * (1 - leverage), parts) / 2 + diag(1e-9, 2)
  gradient <- crossprod(parts, (X %*% fit$inverse)^2 / fit$v)
  df <- 2 * diag(fit$inverse)^2 /
    colSums(gradient * solve(information, gradient, tol = 0))
  names <- colnames(X)
  list(
    coefficients = fit$coefficients, shared = h,
    vcov = structure(fit$scale * fit$inverse, dimnames = list(names, names)),
    df = stats::setNames(pmin(pmax(df, 1), spare), names)
  )
}
