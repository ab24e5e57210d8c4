#' @section Where to begin:
#' [read_groups()] or [as_groups()] takes the data. [hub_ties()] says who goes
#' with whom, and [hub_select()] what the groups form around. `plot()` draws
#' either, and [hub_check()] asks whether the model fits. [hub_words] defines
#' the terms.
#'
#' `demo(package = "hubmodel")` lists reruns of the paper. If the package was
#' installed as the README says, `vignette("hubmodel")` is a guided tour and
#' `vignette("method")` has the equations.
#'
#' @section Conditions:
#' Every error inherits from `hubmodel_error` and every warning from
#' `hubmodel_warning`. A second class, such as `hubmodel_error_value` or
#' `hubmodel_warning_convergence`, names the cause.
#'
#' @section Options:
#' * `hubmodel.threads`: the default for `threads` in [hub_control()].
#' * `hubmodel.kernel`: `"portable"` turns the AVX2 kernel off.
#' * `hubmodel.exact`: `TRUE` turns off the shortcuts that `vignette("method")`
#'   lists under "The search".
#' * `hubmodel.limits`: a named list that replaces some of the limits below.
#'
#' @section Limits:
#' Larger input is refused before memory is set aside for it.
#'
#' | name | counts | limit |
#' |---|---|---|
#' | `nodes` | nodes | 5 million |
#' | `groups` | groups | 50 million |
#' | `memberships` | members, summed over groups | 250 million |
#' | `parameters` | hubs (or candidates) x nodes, if dense | 100 million |
#' | `cells` | entries of a dense result | 250 million |
#' | `bytes` | size of a text file, unzipped | 1 billion |
#' | `memory` | bytes that the work is expected to need | what is free |
#'
#' The default of [hub_select()] is sparse, so `parameters` binds it only
#' through strata x nodes. Free memory is known on Linux; elsewhere, set
#' `memory`.
#'
#' @section Saved objects:
#' Groups, models, fits and all other results are plain R data with a `format`
#' number. Save them with [saveRDS()]; later versions will open them.
#' @keywords internal
#' @useDynLib hubmodel, .registration = TRUE
#' @importFrom Rcpp evalCpp
#' @importFrom utils head tail
"_PACKAGE"

# The name of the null component.
no_hub <- "(none)"

# The layout of saved objects. Raising it needs a migration in check_format().
current_format <- 6L
