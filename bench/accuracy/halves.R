# What one random half of some real groups claims, and how much of it the other
# half finds again. Each data set is cut twice, and both halves make claims. The
# groups' times are left out, since random halves would share lasting groups
# either way.
sets <- c(
  real_sets(
    "passerines", "wytham", "sparrows2", "groceries", "epub", "chimps",
    "senate-110", "korea-17", "enron"
  ),
  lapply(c(sharkbay = "sharkbay", woodpeckers = "feeders-dowo"), field_study)
)

# A party is found again if its hub is a hub in the other fit, or if some party
# there shares half of the union of their members.
found_again <- function(fit, other) {
  own <- tidy(fit, "parties")
  there <- tidy(other, "parties")$members
  again <- own$hub %in% hubs(other) | vapply(own$members, function(nodes) {
    any(vapply(there, function(others) {
      length(intersect(nodes, others)) >= length(union(nodes, others)) / 2
    }, NA))
  }, NA)
  hubs <- tidy(fit, "rho")
  sole <- hubs$hub[hubs$role %in% "sole"]
  claims <- list(
    `sure parties` = again[own$sure], `other parties` = again[!own$sure],
    `sole hubs` = sole %in% hubs(other)
  )
  data.frame(
    claim = names(claims), made = lengths(claims),
    again = vapply(claims, sum, 0)
  )
}

if (all(lengths(sets) > 0) && length(sets) == 11) {
  cuts <- hub_replicate(2 * length(sets), function(i) {
    name <- rep(names(sets), 2)[i]
    x <- hub_survey(sets[[name]], strata = FALSE, time = FALSE)
    half <- sample(rep_len(1:2, nrow(x)))
    select <- function(x) suppressMessages(hub_select(x))
    fits <- lapply(split(x, half), select)
    whole <- found_again(fits[[1]], select(x[which(half == 1)[-1], ]))[1, ]
    cbind(data = name, rbind(
      found_again(fits[[1]], fits[[2]]), found_again(fits[[2]], fits[[1]]),
      transform(whole, claim = "sure, one group deleted")
    ))
  })
  stats::aggregate(cbind(made, again) ~ claim + data, do.call(rbind, cuts), sum)
}
