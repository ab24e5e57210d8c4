# What finding the survey costs where there is none to find: the true ties that
# pass, and the share of data sets in which a weak effect of sex is found, with
# dates and idle columns and with no column at all.
simulate_cells(data.frame(design = "fresh scans"), function(cell) {
  sex <- balanced(40)
  family <- rep(1:10, each = 4)
  study <- function(likes) {
    dates <- data.frame(date = as.Date("2020-01-01") + 1:100)
    x <- observe(fresh_scans(likes, 100, 8), dates, traits = data.frame(sex))
    list(with = with_idle_columns(x), without = `group_info<-`(x, NULL))
  }
  kin <- function(x) {
    ties <- subset(hub_ties(x), q.value < 0.05)
    names(family) <- colnames(x)
    sum(family[ties$from] == family[ties$to])
  }
  found <- function(x) tidy(hub_effects(x, ~ same(sex)))$p.value < 0.05
  effect <- sapply(study(0.05 * alike(sex)), found)
  c(
    ties = sapply(study(0.7 * alike(family)), kin), effect = effect,
    lost = effect[["without"]] - effect[["with"]]
  )
}, 4 * replicates)
