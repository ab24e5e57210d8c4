# How well the simple ratio ranks the recorded breeding pairs among all pairs of
# a breeding male and female, at each gap that was tried.
reads <- field_table("tits-spring-stream")
if (!is.null(reads)) {
  birds <- field_table("tits-nodes")
  birds <- birds[birds$id %in% reads$id, ]
  males <- birds[birds$role2020 == "Male", ]
  females <- birds[birds$role2020 == "Female", ]
  bred <- outer(males$family2020, females$family2020, "==")
  groups_at <- function(gap) {
    stream_groups(reads, "id", "time", "site", gap, quiet = TRUE)
  }
  x <- groups_at("auto")
  gaps <- attr(x, "gaps")
  gaps$precision <- vapply(gaps$gap, function(gap) {
    ratio <- association(groups_at(gap), "simple_ratio")
    average_precision(c(ratio[males$id, females$id]), c(bred))
  }, 0)
  cbind(gaps, chosen = gaps$gap == attr(x, "gap"), pairs = sum(bred))
}
