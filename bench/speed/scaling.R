# From 100,000 to 1,000,000 groups: 10,000 nodes, 100 hubs, about 10 members.
model <- large_design(100, 10000)
read_file <- function(file) {
  c(seconds = system.time(read_groups(file, quiet = TRUE))[["elapsed"]])
}
fit_saved <- function(file, hubs) {
  x <- readRDS(file)
  c(seconds = system.time(hub_fit(x, hubs))[["elapsed"]])
}
do.call(rbind, lapply(c(1e5, 1e6), function(n_groups) {
  x <- hub_sample(model, n_groups)
  baskets <- members(x)
  baskets <- baskets[lengths(baskets) > 0]
  files <- tempfile(c("baskets", "long", "saved"))
  on.exit(unlink(files))
  writeLines(vapply(baskets, paste, "", collapse = ","), files[1])
  group <- rep(seq_along(baskets), lengths(baskets))
  writeLines(c("group,node", paste0(group, ",", unlist(baskets))), files[2])
  saveRDS(x, files[3], compress = FALSE)
  middle <- function(...) {
    apply(
      do.call(rbind, lapply(1:2, function(i, ...) in_fresh_process(...), ...)),
      2, stats::median
    )
  }
  data.frame(
    work = c("Reading baskets", "Reading memberships", "Default `hub_fit()`"),
    n_groups = n_groups,
    rbind(
      middle(read_file, files[1]), middle(read_file, files[2]),
      middle(fit_saved, files[3], hubs(model))
    )
  )
}))
