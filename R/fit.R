#' Fit the hub model with a known set of hubs
#'
#' Each group is formed by one hub, which is a member of it, or by the null
#' component, which has no hub. Component `k` forms a group with probability
#' `rho[k]`, and then each node `j` joins independently with probability
#' `A[k, j]`. To find the hubs, use [hub_select()].
#'
#' @param x Groups: anything that [as_groups()] takes.
#' @param hubs Character or numeric vector: the hubs, by name or column.
#'   `character()` gives the independent model. With `symmetric = TRUE` the
#'   default is every node that appears.
#' @param null Logical: whether groups may have no hub.
#' @param method String: `"em"`, `"profile"` or `"shrinkage"`. See Methods.
#' @param labels `NULL`, or a vector with each group's hub (by name or column),
#'   `"(none)"` for a group known to have none, and `NA` where it is unknown;
#'   or the name of a column of [group_info()] that holds their names. With
#'   all labels known, `"em"` gives the closed-form fit.
#' @param symmetric Logical: whether `A[i, j]` equals `A[j, i]` between hubs, as
#'   in Zhao and Weko (2019). `"shrinkage"` pools the two directions in its
#'   final estimates; `"profile"` has no symmetric form.
#' @param start `NULL`, or a [hub_model] or `hubfit` with the same components.
#'   It is then the only start, and is used as it is. Given sizes, it says how
#'   the groups are first shared among the components.
#' @param control The result of [hub_control()].
#' @param sizes String. `"modelled"` is the paper's model, in which members join
#'   independently. `"given"` takes each group's size as given: see
#'   [hub_select()]. It needs `method = "shrinkage"`, which it then implies, a
#'   null component and no symmetry. Any argument of [hub_survey()] implies it.
#' @param ... How the groups were watched: arguments of [hub_survey()]. They
#'   need the model given sizes, which finds those that are left out.
#' @param crowds Logical: whether to look for crowds beside these hubs, and to
#'   let a hub miss up to a fifth of its groups. See [hub_select()]. It implies
#'   `sizes = "given"`.
#'
#' @section Methods:
#' * `"em"` maximises the marginal likelihood. A small component can memorise
#'   its groups, and entries of exactly 0 or 1 then make new groups impossible.
#' * `"profile"` searches for the labels with the highest profile likelihood,
#'   moving one group at a time until no move gains.
#' * `"shrinkage"` gives each entry of `A` a Beta prior whose mean follows the
#'   node's overall frequency, with one prior for the hubs and one for the null,
#'   both chosen by marginal likelihood. Each group is scored against counts
#'   that leave its own share out. It returns posterior means, which are never 0
#'   or 1, and is the most accurate of the three. With `sizes = "given"` the
#'   prior is on how far each hub lifts each node, and the run has one start.
#'
#' A hub that ends with no groups has weight 0 under `"em"` and `"profile"`, and
#' its row of `A` then says nothing.
#' @return A [hubfit].
#' @references He, Z., Zhao, Y., Bickel, P., Weko, C., Cheng, D. and Wang, J.
#'   (2023). Network inference using the hub model and variants. *Journal of the
#'   American Statistical Association*. \doi{10.1080/01621459.2023.2183133}
#' @examples
#' set.seed(1)
#' groups <- hub_sample(hub_design(3, 30), 300)
#' hub_fit(groups, hubs = 1:3)
#' hub_fit(groups, hubs = 1:3, method = "shrinkage")
#' @export
hub_fit <- function(x, hubs, null = TRUE,
                    method = c("em", "profile", "shrinkage"), labels = NULL,
                    symmetric = FALSE, ..., sizes = c("modelled", "given"),
                    crowds = FALSE, start = NULL, control = hub_control()) {
  needy <- check_flag(crowds) || asks_for_survey(list(...))
  if (needy && missing(sizes)) sizes <- "given"
  if (missing(method) && identical(sizes, "given")) method <- "shrinkage"
  args <- list(
    sizes = check_choice(sizes),
    method = check_choice(method), null = check_flag(null),
    symmetric = check_flag(symmetric), control = check_control(control),
    crowds = crowds, attendance = formals(hub_select)$attendance
  )
  check_method(args)
  x <- groups_to_fit(x, args, ...)
  args$gregarious <- sizes_given(args) && is_gregarious(x)
  if (missing(hubs)) {
    if (!symmetric) {
      abort("argument", "Give `hubs`, or let hub_select() find them.")
    }
    hubs <- node_counts(x) > 0
  }
  args$hubs <- check_hubs(hubs, without_focals(x))
  if (!null) check_every_group_has_hub(x, args$hubs)
  args$labels <- check_labels(labels, without_focals(x), args$hubs, null)
  args$start <- check_start(start, x, sizes_given(args))
  components <- c(if (null) no_hub, args$hubs)
  if (!is.null(start) && !identical(names(args$start$rho), components)) {
    abort(
      "start", "`start` has the components ",
      listed(quoted(names(args$start$rho))), ", but `hubs` and `null` ask ",
      "for ", listed(quoted(components)), "."
    )
  }
  with_stability(estimate(args, x))
}
