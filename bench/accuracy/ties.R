# Average precision of each score against ties that were recorded apart.
do.call(rbind, lapply(tie_studies, function(name) {
  study <- tie_study(name)
  if (is.null(study)) {
    return(NULL)
  }
  x <- study$x
  at <- cbind(
    match(study$pairs$a, colnames(x)), match(study$pairs$b, colnames(x))
  )
  precision <- function(scores) {
    average_precision(
      replace(scores[at], is.na(scores[at]), 0), study$pairs$tie == "1"
    )
  }
  data.frame(
    study = name, weight = precision(as.matrix(suppressMessages(hub_ties(x)))),
    newman = precision(association(x, "newman")),
    simple_ratio = precision(association(x, "simple_ratio"))
  )
}))
