# The selection against that of the last release, which is built from the
# repository's history. Both are set against the release with no subsamples.
built <- release$library
if (!dir.exists(file.path(built, "hubmodel"))) {
  install_into(built, release$commit)
}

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
    release = selection(groups, built, subsamples = 0),
    search = selection(groups, NULL, subsamples = 0),
    default = selection(groups, NULL)
  )
}, lapply(sets, members), names(sets)))
