# hub_ties() against backbone's SDSM on the school's groups, and against the
# default selection on DBLP.
school <- tie_study("school")$x
dblp <- real_groups("dblp")
if (!is.null(school) && !is.null(dblp)) {
  G <- as.matrix(school)
  ties <- function(x) suppressMessages(hub_ties(x))
  alone <- in_fresh_process(function(x) {
    c(seconds = system.time(suppressMessages(hub_ties(x)))[["elapsed"]])
  }, dblp)
  data.frame(
    work = c("school, against SDSM", "DBLP, against hub_select()"),
    ties = c(race(function() ties(school), rounds = 3), alone[["seconds"]]),
    rival = c(
      seconds(function() sdsm_backbone(G)), seconds(function() select(dblp))
    ),
    peak_mb = c(NA, alone[["peak_mb"]])
  )
}
