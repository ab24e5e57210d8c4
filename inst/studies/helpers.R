# What the demos, the vignettes and bench/ share to rerun the paper.

paper_table <- function(name, ...) {
  utils::read.csv(system.file("reference", name, package = "hubmodel"), ...)
}

fixed <- function(x, digits = 0) {
  formatC(x, digits = digits, format = "f", big.mark = ",")
}

# The real data if they are at hand, and their simulated `twin` if not.
real_or_twin <- function(name, twin) {
  tryCatch(hubmodel::hub_data(name), hubmodel_error_data = function(error) {
    message(
      "Using the SIMULATED twin of the ", name, " data, so the results are ",
      "not the paper's. Get the real data once with hub_data(\"", name,
      "\", download = TRUE)."
    )
    twin
  })
}

# For each row of `cells`, the mean of what `measure` returns, and its Monte
# Carlo standard error.
simulate_cells <- function(cells, measure, times = get("replicates")) {
  rows <- lapply(seq_len(nrow(cells)), function(i) {
    cell <- cells[i, , drop = FALSE]
    runs <- hubmodel::hub_replicate(
      times, function(r) suppressMessages(measure(cell))
    )
    runs <- do.call(rbind, runs)
    errors <- apply(runs, 2, stats::sd) / sqrt(nrow(runs))
    names(errors) <- paste0(names(errors), "_se")
    data.frame(cell, replicates = nrow(runs), t(colMeans(runs)), t(errors))
  })
  do.call(rbind, rows)
}

# The paper's hub sets for one data set, as column numbers named by lambda.
paper_hub_sets <- function(data) {
  sets <- paper_table("paper-hub-sets.csv")
  sets <- sets[sets$data == data, ]
  stats::setNames(lapply(strsplit(sets$hubs, " "), as.integer), sets$lambda)
}

column_numbers <- function(hubs, x) {
  if (is.character(hubs)) hubs <- match(hubs, colnames(x))
  if (length(hubs) == 0) "none" else toString(hubs)
}

# The paper's hub sets, refitted here, beside those on the path of `fit`.
compare_hub_sets <- function(fit, data) {
  x <- fit$data
  refits <- lapply(paper_hub_sets(data), hubmodel::hub_fit, x = x)
  paper <- do.call(rbind, lapply(refits, hubmodel::glance))
  hubs <- c(lapply(refits, hubmodel::hubs), fit$path$hubs)
  both <- data.frame(
    lambda = fixed(rep(fit$path$lambda, 2), 3),
    from = rep(c("paper", "hubmodel"), each = length(refits)),
    hubs = vapply(hubs, column_numbers, "", x),
    `log-likelihood` = fixed(c(paper$logLik, fit$path$loglik), 1),
    AIC = fixed(c(paper$AIC, fit$path$AIC), 1),
    BIC = fixed(c(paper$BIC, fit$path$BIC), 1),
    check.names = FALSE
  )
  both[order(both$lambda), ]
}

# What is left of each of the paper's hub sets, when the penalised algorithm
# begins at that set's best fit. With `zeros`, also when the null's row then
# starts at 0 for those hubs.
paper_survivors <- function(x, data, zeros = FALSE) {
  sets <- paper_hub_sets(data)
  left <- function(zeroed) {
    unlist(Map(function(hubs, lambda) {
      start <- stats::coef(hubmodel::hub_fit(x, hubs))
      if (zeroed) {
        # The hubs must then be able to form every group that holds them.
        own <- cbind(seq_along(hubs) + 1, hubs)
        start$A <- replace(pmin(pmax(start$A, 1e-6), 1 - 1e-6), own, 1)
        start$A[1, hubs] <- 0
      }
      start <- hubmodel::hub_model(start$rho, start$A, hubs)
      fit <- hubmodel::hub_select(x, hubs, "penalty", lambda, start = start)
      column_numbers(hubmodel::hubs(fit), x)
    }, sets, as.numeric(names(sets))))
  }
  columns <- list(
    lambda = fixed(as.numeric(names(sets)), 3),
    `begun at` = vapply(sets, column_numbers, "", x), `ends at` = left(FALSE)
  )
  if (zeros) columns$`with zeros` <- left(TRUE)
  data.frame(columns, check.names = FALSE, row.names = NULL)
}
