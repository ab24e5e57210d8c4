# The real feeder reads, with each bird's days shuffled, so that no tie is real.
reads <- field_table("feeders-stream")
if (!is.null(reads)) {
  gap <- attr(stream_groups(reads, "id", "time", "site", quiet = TRUE), "gap")
  # The feeders are six hours behind UTC.
  day <- (reads$time - 6 * 3600) %/% 86400
  days <- unique(day)
  simulate_cells(data.frame(gap = gap), function(cell) {
    moved <- stats::ave(day, reads$id, FUN = function(own) {
      sample(days)[match(own, days)]
    })
    reads$time <- reads$time + 86400 * (moved - day)
    ties <- hub_ties(stream_groups(reads, "id", "time", "site", gap))
    c(any_false = any(ties$q.value < 0.05), false = sum(ties$q.value < 0.05))
  })
}
