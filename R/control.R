#' Settings for fitting
#'
#' @param starts Whole number of starts, or `NULL` to choose by the method and
#'   the size of the data (see Starts).
#' @param max_iter Whole number: the most updates (for the profile search,
#'   passes over the groups) in one run. With a `start`, 0 only evaluates it.
#' @param tol Number: a run has converged when its objective changes by less
#'   than this share. With 0, EM makes exactly `max_iter` updates and does not
#'   warn. Given sizes, a run also ends once the evidence stops rising.
#' @param accelerate Logical: whether EM extrapolates (SQUAREM). A step that
#'   would lower the objective is not taken.
#' @param threads Whole number of threads. It never changes the result.
#' @param progress Logical: whether to show a progress bar after two seconds.
#' @param subsamples Whole number of subsamples on which the parties of a fit
#'   given sizes are tested, or `NULL` for 6. They depend on the data alone, and
#'   leave R's random numbers as they were. 0 takes under half the time, but no
#'   party is then sure and no hub `"sole"`. [hub_fit()] draws them only if
#'   some hub could be sole.
#'
#' @section Starts:
#' The first start puts each hub's row at the means of the groups that contain
#' it, and the second shares each group equally among its hubs. Both then run
#' leave-one-out updates, which keep a small hub from memorising the groups of
#' others (`"penalty"` takes the first without them). Neither draws random
#' numbers. The other starts are random, mostly changes to the best fit so far,
#' and follow [set.seed()]. More of them can raise the likelihood and yet label
#' the groups worse, since maximum likelihood overfits.
#'
#' By default, `"em"` and `"profile"` take more starts the smaller the data are:
#' about 400 for a hundred small groups, and 2 for large data.
#' `"shrinkage"` and `"penalty"` take 2. Selection by `"evidence"` is one search
#' that ignores `starts`, and a fit given sizes has one start.
#' @return A list of class `hub_control`.
#' @examples
#' hub_fit(passerines_sim, c(2, 16), control = hub_control(starts = 1))
#' @export
hub_control <- function(starts = NULL, max_iter = 5000, tol = 1e-8,
                        accelerate = TRUE,
                        threads = getOption("hubmodel.threads", 2),
                        progress = interactive(), subsamples = NULL) {
  structure(
    list(
      starts = if (!is.null(starts)) check_count(starts),
      max_iter = check_count(max_iter, 0),
      tol = check_number(tol, 0),
      accelerate = check_flag(accelerate),
      threads = check_count(threads),
      progress = check_flag(progress),
      subsamples = if (!is.null(subsamples)) check_count(subsamples, 0)
    ),
    class = "hub_control"
  )
}

# Checks the fields again, since a list can be edited.
check_control <- function(control) {
  check_class(control, "hub_control", "hub_control()")
  known <- intersect(names(control), names(formals(hub_control)))
  do.call(hub_control, unclass(control)[known])
}

change_control <- function(control, ...) {
  changes <- list(...)
  check_known(changes, hub_control)
  control <- check_control(control)
  control[names(changes)] <- changes
  check_control(control)
}

warn_unconverged <- function(subject, control) {
  if (control$max_iter > 0 && control$tol > 0) {
    warn(
      "convergence", subject, " did not converge in ",
      counted(control$max_iter, "iteration"),
      ". Raise `max_iter` in hub_control()."
    )
  }
}
