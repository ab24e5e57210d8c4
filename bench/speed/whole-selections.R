# Whole selections on the bakery, against one baseline update with 40 hubs.
G <- dense(bakery)
start <- means_start(G, 1:40)
lambda <- seq(0.025, 0.045, 0.005)
one <- hub_control(starts = 1)
time <- race(
  baseline = function() baseline_em(G, start, 10),
  penalty = function() {
    hub_select(bakery, 1:40, "penalty", lambda, control = one)
  },
  evidence = function() hub_select(bakery),
  rounds = 11
)
data.frame(
  work = c("Bakery, five values of lambda, one start", "Bakery, default"),
  seconds = unname(time[-1]), baseline = time[["baseline"]] / 10
)
