# Against release 0.1.0, built from the repository's history.
built <- ".build/release"
if (!dir.exists(file.path(built, "hubmodel"))) {
  source <- tempfile()
  dir.create(source)
  dir.create(built, showWarnings = FALSE, recursive = TRUE)
  stopifnot(
    system(paste("git archive c82091b | tar -x -C", source)) == 0,
    system2("R", c("CMD INSTALL -l", built, source), stdout = FALSE) == 0
  )
}

# `prepare` gets the input, and returns the function to time.
against_release <- function(work, prepare, input, rounds = 3) {
  time <- function(library) {
    in_fresh_process(function(prepare, input, rounds) {
      run <- prepare(input)
      c(seconds = min(replicate(rounds, system.time(run())[["elapsed"]])))
    }, prepare, input, rounds, library = library)[["seconds"]]
  }
  data.frame(work = work, release = time(built), now = time(NULL))
}

selection <- function(groups) {
  x <- as_groups(groups)
  function() suppressMessages(hub_select(x))
}
updates <- function(case) {
  x <- as_groups(case$G)
  start <- hub_fit(x, case$hubs, control = hub_control(1, 1, 0))
  plain <- hub_control(max_iter = case$updates, tol = 0, accelerate = FALSE)
  function() hub_fit(x, case$hubs, start = start, control = plain)
}
reading <- function(file) {
  function() suppressWarnings(read_groups(file, quiet = TRUE))
}

sets <- real_sets("korea-17", "senate-110", "enron")
design <- as.matrix(hub_sample(hub_design(20, 500), 2000))
cells <- paste0("n", sample(5000, 3e6, TRUE))
line <- rep(seq_len(6e5), rep(3:7, 1.2e5))
files <- tempfile(c("baskets", "long", "line"))
writeLines(vapply(split(cells, line), paste, "", collapse = ","), files[1])
writeLines(c("group,node", paste0(line, ",", cells)), files[2])
writeLines(paste(cells, collapse = ","), files[3])
rbind(
  do.call(rbind, Map(function(x, name) {
    rounds <- if (name == "korea-17") 1 else 3
    against_release(
      paste("Default selection,", name), selection, members(x), rounds
    )
  }, sets, names(sets))),
  against_release(
    "2,000 EM updates, bakery", updates,
    list(G = as.matrix(bakery), hubs = 1:40, updates = 2000)
  ),
  against_release(
    "1,000 EM updates, paper's design", updates,
    list(G = design, hubs = 1:20, updates = 1000)
  ),
  against_release(
    "100 EM updates, 300 candidates", updates,
    list(G = design, hubs = 1:300, updates = 100)
  ),
  against_release("Reading 3 million cells of baskets", reading, files[1]),
  against_release("The same as memberships", reading, files[2]),
  against_release("The same on one line", reading, files[3], 1)
)
