# Two threads against one.
file <- file.path(
  Sys.getenv("HUBMODEL_FILES"), "bakery75000-padded-baskets.csv"
)
fit <- hub_select(bakery)
receipts <- if (file.exists(file)) read_groups(file) else hub_sample(fit, 75000)
colnames(receipts) <- paste0("item", seq_len(ncol(receipts)))
label <- paste(
  "75,000", if (file.exists(file)) "synthetic" else "simulated", "receipts"
)
start <- means_start(dense(receipts), 1:40)
works <- list(
  function(threads) {
    hub_fit(
      receipts, 1:40,
      start = start, control = plain(300, threads = threads)
    )
  },
  function(threads) {
    hub_fit(receipts, 1:40, control = hub_control(threads = threads))
  },
  function(threads) {
    select(receipts, control = hub_control(threads = threads))
  },
  function(threads) hub_bootstrap(fit, 10, threads = threads)
)
names(works) <- c(
  paste0(label, c(", 300 updates", ", default fit", ", default selection")),
  "Bootstrap of the bakery's selection, 10 replicates"
)
sets <- real_sets("korea-17", "dblp")
works[paste("Default selection,", names(sets))] <- lapply(sets, function(x) {
  function(threads) select(x, control = hub_control(threads = threads))
})
times <- vapply(works, function(work) {
  race(one = function() work(1), two = function() work(2), rounds = 5)
}, c(one = 0, two = 0))
data.frame(work = names(works), t(times), row.names = NULL)
