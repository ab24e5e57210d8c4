# One plain EM update: ours, the baseline's and flexmix's, from the same start.
# Ours and the baseline make 20, and our time includes all checks and set-up.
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
  ours <- function() hub_fit(x, hubs, start = start, control = plain(20))
  theirs <- function() baseline_em(G, start, 20)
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
  time <- race(ours = ours, baseline = theirs, rounds = 11) / 20
  # The difference leaves flexmix's set-up out.
  flexmix <- diff(
    race(function() mixture(1), function() mixture(3), rounds = 3)
  ) / 2
  data.frame(
    work = name, ours = time[["ours"]], baseline = time[["baseline"]],
    flexmix = flexmix, gap = gap
  )
}))
