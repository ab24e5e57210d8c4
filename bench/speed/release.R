# Against release 0.2.0, built from the repository's history.
built <- release$library
if (!dir.exists(file.path(built, "hubmodel"))) {
  install_into(built, release$commit)
}

# `prepare` gets the input, and returns the function to time. The two take
# turns, and each keeps its best time.
against_release <- function(work, prepare, input, rounds = 2) {
  time <- function(library) {
    in_fresh_process(function(prepare, input, rounds) {
      run <- prepare(input)
      c(seconds = min(replicate(rounds, system.time(run())[["elapsed"]])))
    }, prepare, input, rounds, library = library)
  }
  turns <- replicate(3, cbind(time(built), time(NULL)), simplify = FALSE)
  both <- do.call(pmin, turns)
  data.frame(
    work = work, release = both["seconds", 1], now = both["seconds", 2],
    release_mb = both["peak_mb", 1], now_mb = both["peak_mb", 2]
  )
}

selection <- function(groups) {
  x <- as_groups(groups)
  function() suppressMessages(hub_select(x))
}
portably <- function(groups) {
  x <- as_groups(groups)
  options(hubmodel.kernel = "portable")
  function() suppressMessages(hub_select(x))
}
updates <- function(case) {
  x <- as_groups(case$G)
  start <- hub_fit(x, case$hubs, control = hub_control(1, 1, 0))
  plain <- hub_control(max_iter = case$updates, tol = 0, accelerate = FALSE)
  function() hub_fit(x, case$hubs, start = start, control = plain)
}
reading <- function(lines) {
  file <- tempfile()
  writeLines(lines, file)
  function() suppressWarnings(read_groups(file, quiet = TRUE))
}

baskets <- replicate(3e5, paste0("v", sample(1e4, 10)), simplify = FALSE)
files <- list(
  vapply(baskets, paste, "", collapse = ","),
  c("group,node", paste0(rep(1:3e5, each = 10), ",", unlist(baskets)))
)
sets <- lapply(real_sets("bakery", "groceries", "korea-17", "dblp"), members)
sets$`200 groups of 400` <- replicate(200, sample(1200, 400), simplify = FALSE)
design <- as.matrix(hub_sample(hub_design(20, 500), 2000))
rbind(
  do.call(rbind, Map(function(groups, name) {
    rounds <- if (name == "bakery") 5 else 1
    against_release(
      paste("Default selection,", name), selection, groups, rounds
    )
  }, sets, names(sets))),
  if ("korea-17" %in% names(sets)) {
    against_release("korea-17, portable kernel", portably, sets$`korea-17`, 1)
  },
  against_release("Reading 3 million cells, baskets", reading, files[[1]]),
  against_release("The same, one membership a line", reading, files[[2]]),
  against_release(
    "2,000 EM updates, bakery", updates,
    list(G = as.matrix(bakery), hubs = 1:40, updates = 2000)
  ),
  against_release(
    "1,000 EM updates, paper's design", updates,
    list(G = design, hubs = 1:20, updates = 1000)
  )
)
