# hub_effects() with a measure of each node on the left: generalised least
# squares, in which nodes that share groups have correlated errors.

node_measures <- c("company", "centrality")

# The fit needs the eigenvectors of a table of nodes by nodes, and their time
# grows with the cube of this.
most_dense_nodes <- 4000

node_effects <- function(x, formula, control) {
  measure <- as.character(formula[[2]])
  measures <- sociality(x, control)
  frame <- node_frame(formula, x, measures)
  rows <- attr(frame, "rows")
  check_dense(length(rows), "A test of nodes")
  X <- node_matrix(frame)
  y <- sociality(x, control, visibility_weights(x, X, rows))[[measure]][rows]
  if (stats::sd(y) < 1e-9) {
    abort("constant", "All nodes have the same `", measure, "`.")
  }
  fit <- fit_correlated(X, y, shared_company_kernel(x, rows, control))
  fitted <- stats::setNames(drop(X %*% fit$coefficients), x$nodes[rows])
  c(fit, list(
    response = measure, nodes = length(rows), pairs = NA_integer_,
    lacking = sum(!is.na(measures$piece)) - length(rows),
    fitted.values = fitted, residuals = y - fitted,
    assign = term_columns(X, attr(frame, "terms"))
  ))
}

check_dense <- function(n, work) {
  if (n > most_dense_nodes) {
    abort(
      "limit", work, " needs tables of all nodes by all nodes, and ", number(n),
      " are more than the ", number(most_dense_nodes), " that it can hold. ",
      "Keep the commonest with x[, j]."
    )
  }
  check_memory(80 * as.double(n)^2, "Keep the commonest nodes with x[, j].")
}

# The model frame of the nodes that were seen and have all values, whose `rows`
# it has as an attribute.
node_frame <- function(formula, x, measures) {
  info <- node_info(x)[-1]
  terms <- stats::delete.response(stats::terms(formula, data = info))
  if (!is.null(attr(terms, "offset"))) {
    bad_argument(
      "formula", "without an offset"
    )
  }
  if (length(formula_parts(attr(terms, "variables"))$calls) > 0) {
    abort(
      "term", "same() and gap() describe pairs. With `", formula[[2]], "` on ",
      "the left, give the trait itself, as in `", formula[[2]], " ~ sex`."
    )
  }
  info$piece <- info[["piece"]] %||% measures$piece
  for (name in all.vars(terms)) {
    if (name %in% names(info)) {
      info[[name]] <- known_values(info[[name]], paste0("`", name, "`"))
    } else if (!is.atomic(
      get0(name, environment(formula), ifnotfound = list())
    )) {
      abort(
        "column", "`", name, "` must be a column of node_info(x), which has ",
        if (is.null(x$node_info)) "none", listed(quoted(names(x$node_info)), 8),
        "."
      )
    }
  }
  known <- lapply(info[intersect(all.vars(terms), names(info))], Negate(is.na))
  seen <- !is.na(measures$piece)
  rows <- which(Reduce(`&`, known, seen))
  if (length(rows) < sum(seen)) {
    inform(
      "missing", "A trait is missing for ",
      listed(quoted(x$nodes[setdiff(which(seen), rows)])), ", left out."
    )
  }
  frame <- stats::model.frame(terms, info, na.action = stats::na.pass)
  structure(droplevels(frame[rows, , drop = FALSE]), rows = rows)
}

node_matrix <- function(frame) {
  check_varied(frame, "nodes that were seen")
  X <- treatment_matrix(attr(frame, "terms"), frame)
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
# among the groups within their windows.
visibility_weights <- function(x, X, rows) {
  windows <- x$survey$windows
  chances <- if (is.null(windows)) {
    rep(nrow(x), ncol(x))
  } else {
    vapply(seq_len(ncol(x)), function(j) {
      sum(in_window(windows, j, x$survey$time))
    }, 0)
  }
  fit <- suppressWarnings(stats::glm.fit(
    X, node_counts(without_focals(x))[rows],
    offset = log(chances[rows]), family = stats::quasipoisson()
  ))
  rate <- fit$fitted.values / chances[rows]
  replace(rep(1, ncol(x)), rows, mean(rate) / rate)
}

# The square of the nodes' cosine similarity, scaled to a unit diagonal: near 1
# for two nodes that keep the same company.
shared_company_kernel <- function(x, rows, control) {
  x <- keep_nodes(without_focals(x), rows)
  together <- core_pairs(core_groups(x), FALSE, core_host(control, "Counting"))
  diag(together) <- node_counts(x)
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
  df <- 2 * diag(fit$inverse)^2 / colSums(
    gradient * solve(information, gradient)
  )
  names <- colnames(X)
  list(
    coefficients = fit$coefficients, shared = h,
    vcov = structure(fit$scale * fit$inverse, dimnames = list(names, names)),
    df = stats::setNames(pmin(pmax(df, 1), spare), names)
  )
}
