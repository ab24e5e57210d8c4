# hub_effects() with three terms on 300 nodes, beside asnipe's mrqap.dsp(); and
# same() on 20,000 nodes. The peer's time is for 50 permutations, times 20.
with_traits <- function(n, n_groups) {
  x <- as_groups(replicate(n_groups, sample(n, 5), simplify = FALSE))
  node_info(x) <- data.frame(
    node = colnames(x), sex = sample(c("f", "m"), ncol(x), TRUE),
    age = stats::runif(ncol(x), 1, 20), clan = sample(10, ncol(x), TRUE)
  )
  x
}
x <- with_traits(300, 5000)
matrices <- with(node_info(x), list(
  ratio = association(x, "simple_ratio"), sex = outer(sex, sex, "==") + 0,
  age = abs(outer(age, age, "-")), clan = outer(clan, clan, "==") + 0
))
times <- race(
  ours = function() {
    hub_effects(x, together ~ same(sex) + gap(age) + same(clan))
  },
  peer = function() {
    with(matrices, asnipe::mrqap.dsp(
      ratio ~ sex + age + clan,
      randomisations = 50
    ))
  },
  rounds = 1
)
many <- in_fresh_process(function(x) {
  c(seconds = system.time(hub_effects(x, together ~ same(sex)))[["elapsed"]])
}, with_traits(20000, 1e5))
data.frame(ours = times[["ours"]], peer = 20 * times[["peer"]], t(many))
