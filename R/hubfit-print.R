party_counts <- function(fit) {
  n_crowds <- length(crowd_places(fit))
  paste0(
    counted(length(hubs(fit)), "hub"),
    if (n_crowds > 0) paste(" and", counted(n_crowds, "crowd"))
  )
}

fit_heading <- function(fit) {
  how <- switch(fit$method,
    em = "fitted by EM",
    profile = "fitted by profile likelihood",
    shrinkage = "fitted with shrinkage",
    evidence = "chosen by evidence",
    penalty = paste("chosen by penalty and", fit$criterion)
  )
  say(
    "<hubfit> ", party_counts(fit), " ", how,
    if (!is.null(fit$candidates)) {
      paste(" from", counted(length(fit$candidates), "candidate"))
    },
    if (fit$symmetric) ", symmetric", if (!has_null(fit)) ", no null",
    if (!fit$converged) " (not converged)"
  )
  say(
    counted(nobs(fit), "group"), ", ", counted(ncol(fit$data), "node"),
    "; log-likelihood ", decimals(fit$loglik, 1),
    if (is_given(fit)) {
      "; terms: ?hub_words"
    } else {
      paste0(", BIC ", decimals(stats::BIC(fit), 1))
    }
  )
  if (length(party_names(fit)) > 1 && !is.na(evidence_gain(fit))) {
    say(
      "Evidence: ", decimals(evidence_gain(fit), 1), " against no hub",
      if (fit$crowds) " or crowd", "; hub_test() gives a p-value"
    )
  }
  if (is_given(fit)) say(survey_line(fit$survey))
  if (isTRUE(fit$consulted)) say("The paper's model fits, and chose the hubs.")
  if (!is.null(fit$repeats)) {
    say(decimals(100 * fit$repeats, 0), "% of groups repeat an earlier one.")
  }
}

# One line for each of the `shown`, from entries whose `party` names it.
member_lines <- function(entries, party, shown, nodes, width) {
  rows <- split(seq_along(party), factor(party, shown))
  vapply(rows, function(top) {
    lifted <- !anyNA(entries$lift[top])
    # Without probabilities, a follower far weaker than the first is noise.
    if (!lifted) top <- top[entries$excess[top] > entries$excess[top[1]] / 5]
    all <- length(top)
    room <- max(5, min(24, width - 5 - 9 * lifted - 9 * (all > 1)))
    top <- head(top, 12)
    share <- entries$estimate[top]
    lift <- number(signif(entries$lift[top], 2))
    fitting(
      sprintf(
        "%s %s%s", clip(nodes[entries$j[top]], room),
        ifelse(share < 0.005, "<0.01", decimals(share, 2)),
        if (lifted) paste0(" (", lift, "x)") else ""
      ),
      width, all
    )
  }, "")
}

heaviest <- function(weights, most) {
  head(names(weights)[order(-weights)], most)
}

# In print() and plot(), the groups that no hub or crowd formed. Elsewhere
# "(none)" covers the crowds too.
no_party <- "(no party)"

# One table of the `most` that come first, and a line that counts the others.
print_parties <- function(model, most) {
  sure <- sure_parties(model)
  if (length(sure) == 0 && is_given(model) && is_selection(model)) {
    return(print_misses(model))
  }
  shown <- head(ranked_parties(model, sure), most)
  roles <- replace(hub_roles(model)[shown], !shown %in% hubs(model), "crowd")
  writeLines("")
  do.call(say_table, party_columns(model, shown, roles))
  if (all(is.na(sure))) {
    more <- length(sure) - length(shown)
    say_more(more, if (is_given(model)) "party" else "hub")
  } else {
    say(
      "Sure: ", number(sum(sure)), " of ", counted(length(sure), "party"), ".",
      if (length(sure) > most) {
        paste0(" Not shown: ", number(length(sure) - most), ".")
      }, " tidy(fit, \"parties\") lists all."
    )
  }
  if (is_given(model)) for (note in party_notes(model, roles)) say(note)
}

party_columns <- function(model, shown, roles) {
  rows <- c(shown, if (has_null(model)) no_hub)
  recurs <- party_value(model, "recurs", shown)
  attends <- party_value(model, "attendance", shown)
  attends[roles %in% "crowd"] <- NA
  times <- model$given$subsamples
  columns <- lapply(Filter(length, list(
    party = replace(rows, is_given(model) & rows == no_hub, no_party),
    weight = decimals(party_weights(model)[rows], 3),
    recurs = if (!anyNA(recurs)) sprintf("%.0f/%d", recurs * times, times),
    role = if (!all(is.na(roles))) roles,
    attends = if (any(attends < least_attendance, na.rm = TRUE)) {
      ifelse(is.na(attends), "", decimals(attends, 2))
    }
  )), function(column) c(column, "")[seq_along(rows)])
  widths <- mapply(function(heading, column) {
    min(name_width(), max(nchar(c(heading, column), "width")))
  }, names(columns), columns)
  edges <- party_edges(model)
  members <- member_lines(
    edges, dot_names(model)[edges$from], shown, model_nodes(model),
    screen_width() - sum(widths + 2)
  )
  if (is_given(model)) {
    members[!nzchar(members)] <- "(none stands out)"
    columns$members <- c(members, "")
  } else {
    names(columns)[1] <- "hub"
    columns$`strongest followers` <- c(members, "")[seq_along(rows)]
  }
  columns
}

party_notes <- function(model, roles) {
  crowds <- crowd_names(model)
  c(
    if ("joint" %in% roles) {
      "A joint hub names its party, but may not lead it: summary() says why."
    },
    if (find_web(model)$web) web_note else overlap_note(model),
    if (length(crowds) > 0) constant_note(model, crowds)
  )
}

# A crowd can have a member that would be its hub, had the caller allowed that.
constant_note <- function(model, crowds) {
  least <- model$attendance %||% 1
  percent <- paste0(decimals(100 * least, 0), "%")
  constant <- crowds[party_value(model, "attendance", crowds) >= least]
  if (length(constant) > 0) {
    paste0(
      "A member of ", listed(constant, 3), " is in ", percent, " of its ",
      "groups or more, but ",
      if (is_selection(model)) "is no candidate." else "is not among `hubs`."
    )
  } else if (length(hubs(model)) == 0) {
    paste0(
      "Groups form around crowds, not hubs: each crowd's members keep ",
      "company, but none is in ", percent, " of its groups."
    )
  }
}

print_misses <- function(fit) {
  writeLines("")
  if (length(fit$candidates) == 0) {
    return(say("With no candidates, no hub or crowd was sought."))
  }
  say(
    "No hub", if (fit$crowds) " or crowd", " has enough evidence. hub_test() ",
    "asks whether the groups differ from shuffled ones at all."
  )
  misses <- fit$misses
  if (NROW(misses) == 0) {
    return()
  }
  say_table(
    `nearest misses` = replace(misses$hub, is.na(misses$hub), "(a crowd)"),
    evidence = decimals(misses$gain, 1),
    with = vapply(misses$members, function(names) {
      fitting(clip(head(names, 12), 24), screen_width() - 38, length(names))
    }, "")
  )
}

#' @rdname hubfit
#' @export
print.hubfit <- function(x, ..., n = NULL) {
  fit <- check_fit(x)
  fit_heading(fit)
  rows <- n %||% (screen_rows - 5 * is_given(fit))
  print_parties(fit, check_count(rows, 1, "n"))
  if (fit$method == "penalty" && length(hubs(fit)) == 0) explain_no_hub(fit)
  invisible(x)
}

explain_no_hub <- function(fit) {
  path <- fit$path
  if (all(path$n_hubs == 0)) {
    return(say(
      "No hub survives the penalty: even at lambda = ", min(path$lambda),
      " it must form over ", number(floor(min(path$lambda) * nobs(fit))),
      " groups from the start. Try a smaller `lambda`."
    ))
  }
  say(
    fit$criterion, " prefers no hub: it charges each for ",
    counted(ncol(fit$data), "parameter"), ", which none repays. ",
    if (fit$criterion == "BIC") "AIC charges less, and so does" else "Try",
    " the default, hub_select(x)."
  )
}

#' @export
print.hub_model <- function(x, ...) {
  say(
    "<hub_model> ", counted(length(hubs(x)), "hub"), ", ",
    counted(length(model_nodes(x)), "node"), if (!has_null(x)) ", no null"
  )
  print_parties(check_format(x), screen_rows)
  invisible(x)
}

#' @rdname hubfit
#' @export
summary.hubfit <- function(object, ...) {
  object <- check_fit(object)
  structure(
    list(
      fit = object, statistics = glance(object),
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
  print_parties(x$fit, if (is.null(x$identifiable)) 100 else Inf)
  # The paper's theorems are about its own model.
  if (is_given(x$fit)) {
    for (note in role_notes(hub_doubts(x$fit))) say(note)
    return(invisible(x))
  }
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
