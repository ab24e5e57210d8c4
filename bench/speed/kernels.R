# The portable kernel against the fastest that this processor has.
design <- hub_sample(hub_design(20, 500), 2000)
updates <- function(x, hubs, n) {
  start <- means_start(dense(x), hubs)
  function() hub_fit(x, hubs, start = start, control = plain(n))
}
receipts <- hub_sample(select(bakery), 75000)
works <- list(
  "EM updates, bakery" = updates(bakery, 1:40, 1000),
  "EM updates, paper's design" = updates(design, 1:20, 400),
  "EM updates, 300 candidates" = updates(design, 1:300, 40),
  "Default selection, 75,000 simulated receipts" = function() select(receipts),
  "Default selection, bakery" = function() select(bakery)
)
times <- vapply(works, function(work) {
  portable <- function() {
    before <- options(hubmodel.kernel = "portable")
    on.exit(options(before))
    work()
  }
  race(fastest = work, portable = portable, rounds = 5)
}, c(0, 0))
data.frame(work = names(works), t(times), row.names = NULL)
