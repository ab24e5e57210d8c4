# stream_groups() with gap = "auto": beside asnipe's gmmevents() on 2,000 reads
# at one feeder, and on one and ten million reads.
few <- head(feeder_reads(400, sites = 1, days = 1)$reads, 2000)
few <- few[order(few$time), ]
stream <- function(reads) {
  suppressWarnings(stream_groups(reads, "tag", "time", "site", quiet = TRUE))
}
ours <- race(function() stream(few), rounds = 3)
peer <- seconds(function() {
  with(few, asnipe::gmmevents(time, tag, site, verbose = FALSE))
})
long <- vapply(c(1, 10), function(millions) {
  reads <- feeder_reads(1.8e5 * millions, 400, 40, 12 * millions, days = 100)
  in_fresh_process(function(reads, stream) {
    c(reads = nrow(reads), seconds = system.time(stream(reads))[["elapsed"]])
  }, head(reads$reads, 1e6 * millions), stream)
}, c(reads = 0, seconds = 0, peak_mb = 0))
data.frame(
  rbind(c(nrow(few), ours, NA), t(long)),
  peer = c(peer, NA, NA)
)
