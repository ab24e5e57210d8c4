# One plain EM update: ours, the baseline's and flexmix's, from the same start.
# Each is the difference between a long run and a run of one update, which
# leaves the set-up out. `whole` compares the long runs, set-up and all.
design <- hub_sample(hub_design(20, 500), 2000)
cases <- list(
  "Bakery, 40 hubs" = list(bakery, 40),
  "Paper's design, 20 hubs" = list(design, 20),
  "The same data, 300 candidates" = list(design, 300)
)
do.call(rbind, lapply(names(cases), function(name) {
  x <- cases[[name]][[1]]
  hubs <- seq_len(cases[[name]][[2]])
  G <- dense(x)
  start <- means_start(G, hubs)
  ours <- function(n = 21) hub_fit(x, hubs, start = start, control = plain(n))
  theirs <- function(n = 21) baseline_em(G, start, n)
  gap <- abs(baseline_expect(G, theirs())$loglik / ours()$loglik - 1)
  stopifnot("The baseline must reach the same likelihood" = gap < 1e-6)

  posterior <- baseline_expect(G, start)$H
  mixture <- function(updates) {
    flexmix::flexmix(
      G ~ 1,
      cluster = posterior, model = flexmix::FLXMCmvbinary(),
      control = list(iter.max = updates, minprior = 0, tolerance = 0)
    )
  }
  stopifnot(mixture(3)@iter == 3)
  time <- race(
    function() ours(1), ours, function() theirs(1), theirs,
    rounds = 11
  )
  flexmix <- diff(
    race(function() mixture(1), function() mixture(3), rounds = 3)
  ) / 2
  data.frame(
    work = name, ours = diff(time[1:2]) / 20, baseline = diff(time[3:4]) / 20,
    flexmix = flexmix, whole = time[4] / time[2], gap = gap
  )
}))
