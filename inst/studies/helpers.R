# What the demos of the paper's real data share.

real_or_twin <- utils::getFromNamespace("real_or_twin", "hubmodel")
paper_hub_sets <- utils::getFromNamespace("paper_hub_sets", "hubmodel")

fixed <- function(x, digits = 0) {
  formatC(x, digits = digits, format = "f", big.mark = ",")
}

column_numbers <- function(hubs, x) {
  if (is.character(hubs)) hubs <- match(hubs, colnames(x))
  if (length(hubs) == 0) "none" else toString(hubs)
}

# What is left of each of the paper's hub sets, when Algorithm 1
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
      fit <- hubmodel::hub_select(
        x, hubs, "penalty", lambda,
        start = start, algorithm = "paper"
      )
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
