# Tables and numbers for the pages in this folder. tools/knit.R loads them,
# which lintr cannot see, so .lintr lets those pages use unknown names.

result <- function(name) {
  utils::read.csv(file.path("bench/results", paste0(name, ".csv")))
}

fixed <- function(x, digits = 0) {
  formatC(x, digits = digits, format = "f", big.mark = ",")
}

span <- function(x, digits) paste(fixed(range(x), digits), collapse = " to ")

# A column of a study, with its Monte Carlo standard error in brackets.
with_error <- function(study, column, digits = 3) {
  error <- study[[paste0(column, "_se")]]
  paste0(fixed(study[[column]], digits), " (", fixed(error, digits), ")")
}

# The first `text` columns are set left, and the others right.
show_table <- function(..., text = 0) {
  columns <- data.frame(..., check.names = FALSE)
  align <- ifelse(seq_along(columns) <= text, "l", "r")
  knitr::kable(columns, "pipe", row.names = FALSE, align = align)
}

# The paper's hub sets for one data set, as column numbers named by lambda.
paper_hub_sets <- function(data) {
  sets <- utils::read.csv("inst/reference/paper-hub-sets.csv")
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
  show_table(both[order(both$lambda), ], text = 3)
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
  show_table(columns, text = 4)
}
