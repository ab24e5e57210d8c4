# From the formula of hub_effects() to a value of each term for each pair.

# The formula's `terms`; its `traits`, each with the `call` of same() or gap()
# and a value for each node; the `pairs` if any are needed; which nodes are
# `known`, having been seen and having all traits; and the number of pairs that
# are `lacking` a value. With a `unit`, the nodes of `x` are the units, and
# `pairs` may name those or their `members`. Traits that are `shared` by all
# nodes of each `enclosure` describe its pairs too.
pair_terms <- function(formula, x, pairs, unit = NULL, members = NULL) {
  wanted <- Filter(
    function(name) !is_constant(name, environment(formula)),
    formula_parts(formula[[length(formula)]])$names
  )
  lone <- setdiff(wanted, if (length(wanted) > 1) names(x$node_info))
  pairs <- pair_table(pairs, lone, c(members, x$nodes))
  terms <- stats::delete.response(stats::terms(
    formula,
    data = if (length(pairs) > 2) pairs[-(1:2)], allowDotAsName = TRUE
  ))
  attr(terms, "intercept") <- 1L
  parts <- formula_parts(attr(terms, "variables"))
  if (length(c(parts$calls, wanted)) == 0 || length(labels(terms)) == 0 ||
    !is.null(attr(terms, "offset"))) {
    bad_argument("formula", "one or more terms that vary, with no offset")
  }
  traits <- lapply(parts$calls, node_trait, node_info(x), environment(formula))
  seen <- unname(node_counts(x) > 0)
  shared <- shared_traits(setdiff(parts$names, names(pairs)), x, terms)
  columns <- pair_columns(
    setdiff(parts$names, names(shared$values)), pairs, environment(formula)
  )
  values <- c(lapply(traits, `[[`, "value"), shared$values)
  known <- Reduce(`&`, lapply(values, Negate(is.na)), seen)
  if (length(columns) == 0 && !is.null(pairs)) {
    warn_unused("pairs", "a formula with none of its columns")
  }
  pairs <- if (length(columns) == 0) {
    NULL
  } else if (!is.null(unit) &&
    !all(as_nodes(pairs[[1]], x$nodes) %in% x$nodes)) {
    unit_pairs(check_pairs(pairs, columns, members, known[unit]), unit)
  } else {
    check_pairs(pairs, columns, x$nodes, known)
  }
  lacking <- choose(sum(seen), 2) -
    (length(pairs$from) + is.null(pairs) * choose(sum(known), 2))
  if (any(seen & !known)) {
    inform(
      "missing", "A trait is missing for ",
      listed(quoted(x$nodes[seen & !known])), ", whose pairs are left out."
    )
  }
  model <- list(
    terms = terms, traits = traits, pairs = pairs, known = known,
    lacking = lacking, shared = names(shared$values),
    enclosure = shared$enclosure,
    listed = !is.null(pairs) || sum(known) <= most_listed_nodes
  )
  if (!is.null(shared)) {
    model <- keep_pairs(model, function(from, to) {
      shared$enclosure[from] == shared$enclosure[to]
    })
    model$pairs$values <- list2DF(c(
      model$pairs$values, lapply(shared$values, `[`, model$pairs$from)
    ))
  }
  model
}

# The model's pairs: those of the user's table, or all that have their traits.
listed_pairs <- function(model) {
  n <- length(model$pairs$from) + is.null(model$pairs) * sum(model$known)^2 / 2
  check_memory(bytes_for[["listed"]] * n, "Leave out rare nodes.")
  model$pairs %||%
    lapply(all_pairs(sum(model$known)), function(i) which(model$known)[i])
}

# The model on those of its pairs for which test(from, to) holds.
keep_pairs <- function(model, test) {
  pairs <- listed_pairs(model)
  kept <- test(pairs$from, pairs$to)
  model$pairs <- list(
    from = pairs$from[kept], to = pairs$to[kept],
    values = info_rows(pairs$values, kept)
  )
  model$listed <- TRUE
  model
}

# The `values` of those names that are traits of nodes, and each node's
# `enclosure`, within which they must be the same. NULL if there are none.
shared_traits <- function(names, x, terms) {
  names <- intersect(names, names(x$node_info))
  if (length(names) == 0) {
    return(NULL)
  }
  values <- known_traits(x$node_info[names], terms)
  enclosure <- find_enclosures(x) %||% connected_nodes(x)
  for (name in names[!vapply(values, is_shared, NA, enclosure)]) {
    abort(
      "term", "`", name, "` is a trait of nodes, and a term must be one of ",
      "pairs. Use same(", name, ") or gap(", name, ")."
    )
  }
  list(values = values, enclosure = enclosure)
}

# The traits, read by known_values(). Within factor() or same() they are
# categories.
known_traits <- function(traits, code) {
  text <- deparse1(code)
  traits[] <- Map(function(value, name) {
    categories <- vapply(sprintf(c("factor(%s", "same(%s)"), name), grepl, NA,
      x = text, fixed = TRUE
    )
    known_values(value, paste0("`", name, "`"), any(categories))
  }, traits, names(traits))
  traits
}

# A variable of a formula must use a column of `info`. Anything else in it must
# be a setting, such as the breaks of cut(), and not a value for each node.
check_trait_term <- function(code, info, env) {
  others <- setdiff(all.vars(code), names(info))
  settings <- vapply(others, function(name) {
    value <- get0(name, env)
    is.atomic(value) && length(value) %in% seq_len(nrow(info) - 1)
  }, NA)
  if (!all(settings) || length(others) == length(all.vars(code))) {
    abort(
      "column", "`", c(others[!settings], deparse1(code))[1], "` must be a ",
      "column of node_info(x), or a vector that has each node's name. The ",
      "columns are ", if (ncol(info) == 0) "none",
      listed(quoted(setdiff(names(info), c("node", "piece"))), 8), "."
    )
  }
}

# Evaluates `code`, which works out the user's `terms`.
in_terms <- function(code, terms) {
  tryCatch(code, error = function(error) {
    abort(
      "term", "The terms `", deparse1(terms[[length(terms)]]), "` cannot be ",
      "worked out: ", conditionMessage(error), "."
    )
  })
}

term_frame <- function(terms, data) {
  in_terms(stats::model.frame(
    terms, data,
    na.action = stats::na.pass, drop.unused.levels = TRUE
  ), terms)
}

is_constant <- function(name, env) {
  value <- get0(name, env)
  is.atomic(value) && length(value) == 1
}

# The `calls` of same() and gap(), and the `names` that stand outside them.
formula_parts <- function(code) {
  if (!is.call(code)) {
    return(list(names = if (is.name(code)) as.character(code)))
  }
  if (deparse1(code[[1]]) %in% c("same", "gap")) {
    return(list(calls = list(code)))
  }
  parts <- lapply(as.list(code)[-1], formula_parts)
  list(
    calls = unique(do.call(c, lapply(parts, `[[`, "calls"))),
    names = unique(unlist(lapply(parts, `[[`, "names")))
  )
}

node_trait <- function(call, info, env) {
  term <- deparse1(call)
  if (length(call) != 2) abort("term", "`", term, "` must name one trait.")
  check_trait_term(call[[2]], info, env)
  used <- known_traits(info[intersect(all.vars(call), names(info))], call)
  value <- in_terms(eval(call[[2]], used, env), call)
  same <- identical(call[[1]], quote(same))
  if (!is.atomic(value) || length(value) != nrow(info)) {
    abort("term", "`", term, "` must have one value for each node.")
  }
  if (is.character(value) || is.factor(value)) {
    if (!same) {
      abort("term", "`", term, "` needs numbers. For categories, use same().")
    }
    value <- as.character(value)
  } else {
    value <- replace(as.double(value), !is.finite(value), NA)
  }
  if (all(is.na(value))) abort("term", "`", term, "` is missing for all nodes.")
  list(call = term, same = same, value = value)
}

# Those of the names that are columns of `pairs`. Any other must be a constant.
pair_columns <- function(names, pairs, env) {
  for (name in setdiff(names, names(pairs)[-(1:2)])) {
    if (!is_constant(name, env)) {
      abort(
        "column", "`", name, "` must be a column of `pairs`, which ",
        if (length(pairs) > 2) {
          paste("has", listed(quoted(names(pairs)[-(1:2)]), 8))
        } else {
          "has none besides the two nodes, or was not given"
        }, "."
      )
    }
  }
  intersect(names, names(pairs)[-(1:2)])
}

trait_values <- function(trait, from, to) {
  if (trait$same) {
    as.double(trait$value[from] == trait$value[to])
  } else {
    abs(trait$value[from] - trait$value[to])
  }
}

# The model matrix, with no intercept. `traits` has the values of each call of
# same() and gap(), and `values` those of the columns of `pairs`.
term_matrix <- function(model, traits, values = NULL) {
  names(traits) <- vapply(model$traits, `[[`, "", "call")
  look_up <- function(trait) traits[[deparse1(sys.call())]]
  terms <- model$terms
  environment(terms) <- list2env(
    list(same = look_up, gap = look_up),
    parent = environment(terms)
  )
  frame <- term_frame(terms, values %||% list2DF(nrow = length(traits[[1]])))
  # Among many nodes, a term is worked out once for each kind of pair. That is
  # wrong for one such as scale() or poly(), which changes as rows are added.
  if (!model$listed) {
    traits <- lapply(traits, function(own) c(own, rep(max(own), length(own))))
    again <- term_frame(terms, list2DF(nrow = 2 * nrow(frame)))
    steady <- mapply(function(own, twice) {
      identical(paste(own), paste(head(twice, nrow(frame))))
    }, frame, again)
    for (name in names(frame)[!steady]) {
      abort(
        "term", "With over ", number(most_listed_nodes), " nodes, `", name,
        "` cannot be used: it depends on all the pairs. Transform the trait, ",
        "as in gap(scale(age)[, 1])."
      )
    }
  }
  check_varied(
    frame, "pairs that could meet",
    if (!is.null(values)) " `pairs` must list the other pairs too."
  )
  X <- treatment_matrix(terms, frame)
  # The nodes' factors take the place of the intercept, and of any term that is
  # the same for all pairs of an enclosure.
  shared <- lapply(labels(terms), function(term) {
    all.vars(str2lang(term)) %in% model$shared
  })[attr(X, "assign")]
  kept <- which(!vapply(shared, all, NA))
  if (length(kept) == 0) {
    abort(
      "term", "`", model$shared[1], "` is the same for all pairs that could ",
      "meet one another. Ask `company ~ ", model$shared[1], "`, or let it ",
      "interact with a term of pairs."
    )
  }
  structure(
    unname(X)[, kept + 1, drop = FALSE],
    dimnames = list(NULL, colnames(X)[kept + 1]),
    phrases = term_phrases(X, terms, frame)[kept],
    assign = term_columns(X, terms)[kept + 1],
    between = vapply(shared[kept], any, NA)
  )
}

check_varied <- function(frame, among, advice = NULL) {
  for (name in names(frame)) {
    if (NROW(unique(frame[[name]])) < 2) {
      abort(
        "constant", "`", name, "` is the same for all ", among, " and have a ",
        "value, so it can explain nothing.", advice
      )
    }
  }
}

# The sentences of print() need R's usual contrasts, whatever its options say.
treatment_matrix <- function(terms, frame) {
  withr::local_options(contrasts = c("contr.treatment", "contr.poly"))
  widths <- vapply(frame, function(column) {
    if (is.numeric(column)) NCOL(column) else length(unique(column))
  }, 0)
  used <- attr(terms, "factors") > 0
  columns <- if (length(used) > 0) sum(apply(widths^used, 2, prod)) else 0
  check_memory(
    bytes_for[["term"]] * nrow(frame) * columns,
    "A term has too many categories. Is it meant as a number?"
  )
  X <- stats::model.matrix(terms, frame)
  # The fit squares each term.
  bad <- colnames(X)[!is.finite(colSums(X^4))]
  if (length(bad) > 0) {
    abort("term", "`", bad[1], "` is not always finite, or is far too large.")
  }
  X
}

# The term that each column belongs to.
term_columns <- function(X, terms) {
  c("(Intercept)", labels(terms))[attr(X, "assign") + 1]
}

# For each column, the words before and after its ratio.
term_phrases <- function(X, terms, frame) {
  term <- labels(terms)[attr(X, "assign")]
  lapply(seq_along(term), function(i) {
    name <- colnames(X)[i + 1]
    value <- frame[[term[i]]]
    trait <- sub("^(same|gap)[(](.*)[)]$", "\\2", name)
    level <- substring(name, nchar(term[i]) + 1)
    plain <- !is.null(value) && !is.matrix(value) && !is.ordered(value)
    if (plain && startsWith(name, "same(")) {
      c(paste("Pairs of the same", trait, "are"), "")
    } else if (plain && startsWith(name, "gap(")) {
      c(paste0("For each unit of difference in ", trait, ", pairs are"), "")
    } else if (!plain || is.numeric(value)) {
      c(paste0("For each unit of ", name, ", pairs are"), "")
    } else {
      c(
        paste("Pairs whose", term[i], "is", level, "are"),
        paste(" as where it is", levels(as.factor(value))[1])
      )
    }
  })
}
