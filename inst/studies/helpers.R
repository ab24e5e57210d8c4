# What the demos of the paper's two data sets share.

real_or_twin <- utils::getFromNamespace("real_or_twin", "hubmodel")
paper_hub_sets <- utils::getFromNamespace("paper_hub_sets", "hubmodel")

fixed <- function(x, digits = 0) {
  formatC(x, digits = digits, format = "f", big.mark = ",")
}

column_numbers <- function(hubs, x) {
  if (is.character(hubs)) hubs <- match(hubs, colnames(x))
  if (length(hubs) == 0) "none" else toString(hubs)
}

# What is left of each of the paper's hub sets, and the penalised objective
# there, when Algorithm 1 begins at that set's best fit. With `zeros`, the
# null's row then starts at 0 for those hubs.
paper_survivors <- function(x, data, zeros = FALSE) {
  sets <- paper_hub_sets(data)
  do.call(rbind, Map(function(hubs, lambda) {
    start <- stats::coef(hubmodel::hub_fit(x, hubs))
    if (zeros) {
      # The hubs must then be able to form every group that holds them.
      own <- cbind(seq_along(hubs) + 1, hubs)
      start$A <- replace(pmin(pmax(start$A, 1e-6), 1 - 1e-6), own, 1)
      start$A[1, hubs] <- 0
    }
    fit <- hubmodel::hub_select(
      x, hubs, "penalty", lambda, "BIC",
      start = hubmodel::hub_model(start$rho, start$A, hubs), algorithm = "paper"
    )
    data.frame(
      lambda = fixed(lambda, 3), `begun at` = column_numbers(hubs, x),
      `ends at` = column_numbers(hubmodel::hubs(fit), x),
      objective = fixed(fit$path$objective),
      `with no hub` = fixed(hubmodel::hub_fit(x, character())$loglik),
      check.names = FALSE
    )
  }, sets, as.numeric(names(sets))))
}
