# Against the last release, built from the repository's history.
built <- release$library
if (!dir.exists(file.path(built, "hubmodel"))) {
  install_into(built, release$commit)
}

# `prepare` gets the input, and returns the function to time. Each version
# keeps its best time.
against_release <- function(work, prepare, input, rounds = 2) {
  time <- function(library) {
    in_fresh_process(function(prepare, input, rounds) {
      run <- prepare(input)
      c(seconds = min(replicate(rounds, system.time(run())[["elapsed"]])))
    }, prepare, input, rounds, library = library)
  }
  both <- cbind(time(built), time(NULL))
  data.frame(
    work = work, release = both["seconds", 1], now = both["seconds", 2],
    release_mb = both["peak_mb", 1], now_mb = both["peak_mb", 2]
  )
}

selection <- function(groups) {
  x <- as_groups(groups)
  function() suppressMessages(hub_select(x))
}
# The release drew no subsamples.
untested <- function(groups) {
  x <- as_groups(groups)
  control <- hub_control()
  control$subsamples <- 0
  function() suppressMessages(hub_select(x, control = control))
}
among_1000 <- function(groups) {
  x <- as_groups(groups)
  function() suppressMessages(hub_select(x, paste0("v", 1:1000)))
}
# hub_test() or hub_check() of that selection.
of_fit <- function(case) {
  fit <- suppressMessages(hub_select(as_groups(case$groups)))
  function() suppressMessages(match.fun(case$call)(fit, times = 39))
}
# One basket's missing member, after a first call.
completion <- function(groups) {
  x <- as_groups(groups)
  control <- hub_control()
  control$subsamples <- 0
  fit <- suppressMessages(hub_select(x, control = control))
  run <- function() predict(fit, x[1, ], type = "missing")
  run()
  run
}
ties <- function(groups) {
  x <- as_groups(groups)
  function() suppressMessages(hub_ties(x))
}

small <- c("bakery", "wytham")
sets <- lapply(
  real_sets(small, "groceries", "epub", "senate-110", "korea-17", "dblp"),
  members
)
sets$`200 groups of 400` <- replicate(200, sample(1200, 400), simplify = FALSE)
large <- members(hub_sample(large_design(50, 5000, among = 1000), 1e5))
on_sets <- function(names, work, prepare, input = identity) {
  do.call(rbind, lapply(intersect(names, names(sets)), function(name) {
    rounds <- if (name %in% small) 3 else 1
    against_release(paste(work, name), prepare, input(sets[[name]]), rounds)
  }))
}
calling <- function(call) function(groups) list(groups = groups, call = call)
rbind(
  on_sets(names(sets), "hub_select(),", selection),
  on_sets(names(sets), "hub_select(), no subsamples,", untested),
  against_release("hub_select(), 1,000 candidates", among_1000, large, 1),
  on_sets("epub", "predict(type = \"missing\"),", completion),
  on_sets(c("bakery", "korea-17", "dblp"), "hub_ties(),", ties),
  on_sets(small, "hub_test(),", of_fit, calling("hub_test")),
  on_sets(small, "hub_check(),", of_fit, calling("hub_check"))
)
