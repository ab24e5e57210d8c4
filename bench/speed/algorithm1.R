# One cell of the paper's Table 3 by Algorithm 1, from 20 starts at each lambda,
# against its plain R transcription. Both use one thread and the same tolerance.
source("tests/testthat/helper-reference.R")
x <- hub_sample(hub_design(10, 100), 1000)
G <- as.matrix(x)
lambda <- c(0.008, 0.015)
control <- hub_control(threads = 1)
core <- system.time(
  hub_select(x, 1:80, "penalty", lambda, control = control, algorithm = "paper")
)
plain <- system.time(for (start in 1:20) {
  model <- stats::coef(means_model(G, 1:80))
  if (start > 1) {
    model$A[1, ] <- stats::runif(100)
    model$rho[] <- prop.table(stats::runif(81))
  }
  for (value in lambda) {
    plain_algorithm1(G, model, value, control$max_iter, control$tol)
  }
})
data.frame(core = core[["elapsed"]], plain = plain[["elapsed"]])
