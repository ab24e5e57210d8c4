fit_heading <- function(fit) {
  how <- switch(fit$method,
    em = "fitted by EM",
    profile = "fitted by profile likelihood",
    shrinkage = "fitted with shrinkage",
    evidence = "chosen by evidence",
    penalty = paste("chosen by penalty and", fit$criterion)
  )
  say(
    "<hubfit> ", counted(length(hubs(fit)), "hub"), " ", how,
    if (!is.null(fit$candidates)) {
      paste(" from", counted(length(fit$candidates), "candidate"))
    },
    if (fit$symmetric) ", symmetric", if (!has_null(fit)) ", no null",
    if (!fit$converged) " (not converged)"
  )
  say(
    counted(nobs(fit), "group"), ", ", counted(ncol(fit$data), "node"),
    "; log-likelihood ", decimals(fit$loglik, 1), ", BIC ",
    decimals(stats::BIC(fit), 1)
  )
  design <- fit$design
  notes <- c(
    if (isTRUE(fit$consulted)) "the paper's model fits, and chose the hubs",
    if (!is.null(design$strata)) {
      paste(number(nlevels(design$strata)), "strata")
    },
    if (!is.null(design$windows)) "windows of presence",
    if (!is.null(fit$repeats)) {
      paste0(
        decimals(100 * fit$repeats, 0), "% of groups repeat an earlier one"
      )
    }
  )
  if (length(notes) > 0) say("Sizes given; ", paste(notes, collapse = "; "))
}

# A hub is in doubt below this probability of leading its party.
beyond_doubt <- 0.9

doubtful_hubs <- function(model) {
  party <- model[["stand_ins"]]
  party$hub[party$hub == party$node & party$probability < beyond_doubt]
}

follower_lines <- function(model, shown, width) {
  edges <- followers_of(model)
  nodes <- model_nodes(model)
  rows <- split(seq_len(nrow(edges)), factor(names(model$rho)[edges$k], shown))
  vapply(rows, function(top) {
    if (length(top) == 0) {
      return(if (is_given(model)) "(no followers)" else "")
    }
    top <- utils::head(top, 12)
    # Without probabilities, a follower far weaker than the first is noise.
    if (!is_given(model)) {
      top <- top[edges$excess[top] > edges$excess[top[1]] / 5]
    }
    names <- clip(nodes[edges$j[top]], min(24, width - 5))
    fitting(paste(names, decimals(edges$estimate[top], 2)), width)
  }, "")
}

# The heaviest hubs, then the null, each with its strongest followers.
print_hubs <- function(model, most) {
  hubs <- hubs(model)
  shown <- utils::head(hubs[order(-model$rho[hubs])], most)
  doubted <- shown %in% doubtful_hubs(model)
  left <- min(name_width(), max(nchar(c(shown, no_hub), "width")))
  followers <- follower_lines(model, shown, screen_width() - left - 11)
  rows <- c(shown, if (has_null(model)) no_hub)
  writeLines("")
  say_table(
    hub = rows,
    weight = paste0(
      decimals(model$rho[rows], 3),
      ifelse(rows %in% shown[doubted], " ?", "")
    ),
    `strongest followers` = c(followers, if (has_null(model)) "")
  )
  say_more(length(hubs) - length(shown), "hub")
  if (any(doubted)) {
    say("? In doubt: another node may lead. See tidy(fit, \"stand_ins\").")
  }
}

#' @rdname hubfit
#' @export
print.hubfit <- function(x, ...) {
  fit_heading(check_fit(x))
  print_hubs(x, screen_rows)
  invisible(x)
}

#' @export
print.hub_model <- function(x, ...) {
  say(
    "<hub_model> ", counted(length(hubs(x)), "hub"), ", ",
    counted(length(model_nodes(x)), "node"), if (!has_null(x)) ", no null"
  )
  print_hubs(x, screen_rows)
  invisible(x)
}

#' @rdname hubfit
#' @export
summary.hubfit <- function(object, ...) {
  structure(
    list(
      fit = check_fit(object), statistics = glance(object),
      weights = tidy(object, "rho"),
      identifiable = if (!is.null(object$A)) hub_identifiable(object)
    ),
    class = "summary_hubfit"
  )
}

#' @export
print.summary_hubfit <- function(x, ...) {
  fit_heading(x$fit)
  say(
    counted(x$statistics$df, "parameter"), ", AIC ",
    decimals(x$statistics$AIC, 1), "; ",
    counted(x$statistics$iterations, "iteration")
  )
  if (is.null(x$identifiable)) {
    print_hubs(x$fit, 100)
    return(invisible(x))
  }
  print_hubs(x$fit, Inf)
  writeLines("")
  broken <- x$identifiable[!x$identifiable$holds, ]
  if (nrow(broken) == 0) {
    say("The fit meets the paper's conditions for identifiability.")
  } else {
    say("The fit may not be identifiable. It breaks these conditions:")
    print_conditions(broken)
  }
  invisible(x)
}
