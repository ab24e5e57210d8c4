# With 19 simulations, the least p-value is just this.
misfit_level <- 0.05

is_missed <- function(p) p <= misfit_level + 1e-9

misses_in_words <- c(
  merging = paste(
    "The members of one hub or crowd also come together in the groups of",
    "others, so groups seem to merge several parties. The fit gives each group",
    "to one, and its weights are then too low. hub_ties() does not assume that."
  ),
  pairs = paste(
    "Some pairs are together far more often than the fit expects. They may",
    "have ties of their own, or a hub too small to find: see hub_ties()."
  ),
  duplicates = "More groups are exact copies of another than the fit expects.",
  neighbours = "Groups are more like the next one than the fit expects.",
  sizes = paste(
    "Group sizes do not spread as the paper's model says, so some hubs may",
    "only be making up for that. The default of hub_select() is safe from this."
  )
)

advice_on <- function(check, unused) {
  if (check == "duplicates") {
    if ("time" %in% unused) {
      " If one group was recorded several times, give `time` to hub_select()."
    } else {
      " Some may be one group that was recorded again after a long gap."
    }
  } else if (check == "neighbours" && length(unused) > 0) {
    paste0(
      " If they were seen close together, give ",
      paste0("`", unused, "`", collapse = " or "), "."
    )
  } else if (check == "neighbours") {
    " Company seems to change over the study: try periods as `strata`."
  }
}

#' @rdname hub_check
#' @export
print.hub_check <- function(x, ...) {
  x <- check_format(x)
  checks <- x$checks
  say(
    "<hub_check> The data beside ", nrow(x$simulated),
    " simulations from the fit"
  )
  writeLines("")
  figures <- function(values) {
    formatC(values, digits = 3, format = "fg", big.mark = ",")
  }
  say_table(
    check = checks$check, observed = trimws(figures(checks$observed)),
    expected = trimws(figures(checks$expected)),
    p.value = decimals(checks$p.value, 2)
  )
  writeLines("")
  missed <- checks$check[is_missed(checks$p.value)]
  if (length(missed) == 0) {
    say("The fit misses nothing that these checks can see.")
  }
  for (check in missed) say(misses_in_words[check], advice_on(check, x$unused))
  if (NROW(x$halves) > 0) print_halves(x$halves, x$n_halves)
  invisible(x)
}

print_halves <- function(halves, n) {
  writeLines("")
  weak <- halves[halves$recurs <= 0.5, ]
  say(
    "Of ", number(nrow(halves)), " hubs and crowds, ",
    number(nrow(halves) - nrow(weak)), " are found again in most of ", n,
    " halves of the data.",
    if (nrow(weak) > 0) {
      paste0(
        " More groups could well change the others, with the share of halves ",
        "that have each: ",
        listed(paste(clip(weak$party, 24), decimals(weak$recurs, 1)), 8), "."
      )
    }
  )
}

#' @rdname hub_check
#' @export
tidy.hub_check <- function(x, parameter = c("checks", "halves"), ...) {
  check_format(x)[[check_choice(parameter)]] %||% abort(
    "argument",
    "Only a fit from hub_select(), with `halves` above 0, has halves."
  )
}

#' @rdname hub_check
#' @export
plot.hub_check <- function(x, type = c("checks", "halves"), main = NULL, ...) {
  draw_view(check_view(x, check_choice(type)), main, list(...))
  invisible(x)
}

#' @rdname hub_check
#' @exportS3Method ggplot2::autoplot
autoplot.hub_check <- function(object, type = c("checks", "halves"),
                               main = NULL, ...) {
  ggplot_view(check_view(object, check_choice(type)), main, ...)
}

check_view <- function(x, type) {
  table <- head(tidy(x, type), most_bars)
  if (type == "halves") {
    return(bars_view(
      stats::setNames(table$recurs, table$party), table$recurs > 0.5,
      "Share of halves in which it is found again", 1,
      caption = some_of(nrow(table), nrow(x$halves), "party")
    ))
  }
  ends <- t(apply(x$simulated, 2, stats::quantile, c(0.025, 0.975)))
  # Each check has its own scale, on which the longer of bar and line ends at 1.
  unit <- pmax(table$observed, ends[, 2], 1e-12)
  bars_view(
    stats::setNames(table$observed / unit, table$check),
    is_missed(table$p.value),
    "Bar: the data. Line: 95% of simulations from the fit", 1, ends / unit,
    "Each check has its own scale. Coloured: the fit misses it"
  )
}
