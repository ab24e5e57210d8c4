# The default: 100,000 groups, 5,000 nodes, 1,000 candidates and 50 true hubs.
x <- hub_sample(large_design(50, 5000, among = 1000), 1e5)
ours <- in_fresh_process(function(x) {
  time <- system.time(fit <- hub_select(x, 1:1000))[["elapsed"]]
  c(seconds = time, unlist(hub_recovery(fit, x)[c("tpr", "fpr")]))
}, x)

# One baseline update on a tenth of the groups, times ten.
G <- dense(x[1:10000, ])
start <- means_start(G, 1:1000)
data.frame(
  t(ours),
  baseline = 10 * race(function() baseline_em(G, start, 1), rounds = 3)
)
