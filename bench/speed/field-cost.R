# What strata, places, windows and times cost, against the plain selection on
# the same groups. No subsamples are drawn, and each runs in a fresh process.
told_about <- function(x) {
  n <- nrow(x)
  list(
    "strata of 50 groups" = list(strata = (seq_len(n) - 1) %/% 50),
    "`place`" = list(place = matrix(stats::runif(2 * n), ncol = 2)),
    "`time`" = list(time = seq_len(n), windows = FALSE),
    "`time` and windows" = list(time = seq_len(n), windows = "seen")
  )
}
cost_of <- function(told, x) {
  unlist(in_fresh_process(function(x, told) {
    told <- c(list(x, control = hubmodel::hub_control(subsamples = 0)), told)
    time <- system.time(suppressMessages(do.call(hubmodel::hub_select, told)))
    list(seconds = time[["elapsed"]])
  }, x, told))
}
costs_in <- function(data, x, which = 1) {
  plain <- cost_of(list(), x)
  told <- t(vapply(told_about(x)[which], cost_of, plain, x))
  data.frame(
    data,
    work = rownames(told), nodes = ncol(x), groups = nrow(x), told,
    plain_seconds = plain[["seconds"]], plain_mb = plain[["peak_mb"]]
  )
}

# Each site has its own nodes and one hub, and its groups are consecutive.
in_sites <- function(n_nodes, per_site = 30) {
  as_groups(do.call(c, lapply(seq_len(n_nodes %/% per_site), function(site) {
    x <- hub_sample(basket_design(1, per_site, 6, 6), 15 * per_site)
    lapply(members(x), function(own) sprintf("%d-%s", site, own))
  })))
}
mixed <- hub_sample(basket_design(20, 600, 6, 6), 9000)
real <- real_sets("groceries", "epub")
do.call(rbind, c(
  list(costs_in("mixed", mixed, TRUE), costs_in("sites", in_sites(600))),
  unname(Map(costs_in, names(real), real))
))
