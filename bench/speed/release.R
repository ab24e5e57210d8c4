# The selection against that of the last release. Both are set against the
# release with no subsamples.
selection <- function(groups, library, ...) {
  in_fresh_process(function(groups, ...) {
    x <- as_groups(groups)
    control <- hub_control(...)
    time <- system.time(suppressMessages(hub_select(x, control = control)))
    c(seconds = time[["user.self"]])
  }, groups, ..., library = library)[["seconds"]]
}

sets <- real_sets("groceries", "epub", "senate-110", "korea-17", "dblp")
do.call(rbind, Map(function(groups, data) {
  data.frame(
    data,
    release = selection(groups, release_library(), subsamples = 0),
    search = selection(groups, NULL, subsamples = 0),
    default = selection(groups, NULL)
  )
}, lapply(sets, members), names(sets)))
