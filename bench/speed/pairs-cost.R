# What `time` costs hub_ties() on two real sets; and a test of nodes and a
# division into communities, on 2,000 nodes and 30,000 groups. The division is
# also timed in the last release.
sets <- real_sets("wytham", "senate-110")
timed <- vapply(sets, function(x) {
  ties <- function(...) function() suppressMessages(hub_ties(x, ...))
  times <- race(ties(), ties(time = seq_len(nrow(x))), rounds = 3)
  times[[2]] / times[[1]]
}, 0)
home <- rep_len(1:20, 2000)
x <- as_groups(lapply(sample(20, 30000, TRUE), function(own) {
  unique(c(sample(which(home == own), 4), sample(2000, 2)))
}))
node_info(x) <- data.frame(node = colnames(x), age = stats::runif(ncol(x)))
large <- function(call, library = NULL) {
  in_fresh_process(function(groups, ages, call) {
    x <- as_groups(groups)
    node_info(x) <- ages
    c(seconds = system.time(eval(call))[["elapsed"]])
  }, members(x), node_info(x), call, library = library)
}
data.frame(
  timed = t(timed), nodes = t(large(quote(hub_effects(x, company ~ age)))),
  communities = t(large(quote(hub_communities(x)))),
  release = t(large(quote(hub_communities(x)), release_library()))
)
