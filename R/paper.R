#' Redo a table or figure of the paper
#'
#' Reruns one result of He et al. (2023) or its supplement, and prints or draws
#' ours beside the paper's.
#'
#' @param item String:
#'   * `"table1"`, `"table2"`: known hubs, without and with the null component.
#'   * `"table3"`: the selection of hubs, by Algorithm 1 on the grid of the
#'     authors' script, and by our path on its automatic grid.
#'   * `"table4"`, `"table5"`: the passerines' species, and their hub sets.
#'   * `"tableS1"`, `"tableS2"`: the passerines' bootstrap, and the hub sets
#'     of the paper's synthetic bakery.
#'   * `"figureS1"`: the weights that the log penalty allows.
#'   * `"figureS2"`, `"figureS3"`: sparse networks, without and with the null.
#'     The paper gives no numbers for these, so only ours are drawn.
#' @param replicates Whole number of data sets in each setting, or of resamples.
#'   The paper has 1,000. One replicate of `"table3"` takes about a minute.
#' @param settings `NULL` for all of a simulation's settings, or a numeric
#'   vector of the rows that are wanted.
#' @details Results follow [set.seed()], and replicates run under any
#'   `future::plan()`. Tables 5, S1 and S2 choose by BIC, as the paper does,
#'   and need its data (see [hub_data()]). Without them the simulated twins are
#'   used. The column `data` says which data each row is from.
#' @return A data frame, invisibly, with more columns than are printed. Each
#'   `_se` column is the Monte Carlo standard error of the mean before it.
#' @seealso `vignette("simulations")`, `vignette("passerines")` and
#'   `vignette("bakery")` discuss the results.
#' @examples
#' set.seed(1)
#' hub_paper("table1", replicates = 3, settings = 1)
#' hub_paper("figureS1")
#' @export
hub_paper <- function(item = c(
                        "table1", "table2", "table3", "table4", "table5",
                        "tableS1", "tableS2", "figureS1", "figureS2", "figureS3"
                      ),
                      replicates = 10, settings = NULL) {
  item <- check_choice(item)
  replicates <- check_count(replicates)
  run <- function(study) {
    rows <- seq_len(nrow(study$cells))
    if (!is.null(settings) &&
      !(is.numeric(settings) && length(settings) > 0 && all(
        settings %in% rows
      ))) {
      bad_argument("settings", paste("numbers from 1 to", length(rows)))
    }
    simulate_cells(study$cells[settings %||% rows, ], study$measure, replicates)
  }
  invisible(switch(item,
    table1 = say_known_hubs(run(known_hubs_study("asymmetric"))),
    table2 = say_known_hubs(run(known_hubs_study("null"))),
    table3 = say_selection(run(selection_study())),
    table4 = say_frame(species_table()),
    table5 = say_frame(hub_sets_table("passerines")),
    tableS1 = say_frame(bootstrap_table(replicates)),
    tableS2 = say_frame(hub_sets_table("bakery")),
    figureS1 = draw_regions(),
    figureS2 = draw_sparsity(run(sparsity_study("asymmetric"))),
    figureS3 = draw_sparsity(run(sparsity_study("null")))
  ))
}

paper_table <- function(name, ...) {
  utils::read.csv(system.file("reference", name, package = "hubmodel"), ...)
}

say_frame <- function(table) {
  print(table, row.names = FALSE, right = FALSE)
  table
}

# The `settings` of a study beside its `columns`, under those `headings`. Ours
# have their standard errors.
say_study <- function(study, settings, columns, headings, digits) {
  shown <- Map(function(column, digits) {
    error <- study[[paste0(column, "_se")]]
    error <- sub("^0(.*)", " (\\1)", decimals(as.double(error), digits))
    paste0(decimals(study[[column]], digits), error)
  }, columns, digits)
  names <- c(c("hubs", "n", "T", "M")[seq_along(settings)], headings)
  say_frame(list2DF(stats::setNames(c(study[settings], shown), names)))
  study
}

say_known_hubs <- function(study) {
  say(
    "The share of groups with a wrong hub, and the error of A with the labels ",
    "unknown (RMSE) and known (RMSE*), by EM. Standard errors are in brackets."
  )
  ours <- c("em.mislabelled", "em.rmse", "known")
  paper <- paste0("paper_", c("mislabelled", "rmse", "known"))
  headings <- rbind(c("wrong", "RMSE", "RMSE*"), "paper")
  say_study(study, 2:4, rbind(ours, paper), headings, 4)
}

say_selection <- function(study) {
  for (criterion in c("aic", "bic")) {
    say(
      "By ", toupper(criterion), ": the true and false positive rates of the ",
      "paper, of Algorithm 1 and of our path. Standard errors are in brackets."
    )
    forms <- c("%2$s_paper_%1$s", "printed.%s.%s", "path.%s.%s")
    columns <- sprintf(forms, criterion, rep(c("tpr", "fpr"), each = 3))
    headings <- rbind(c("TPR", "FPR"), "Alg. 1", "path")
    say_study(study, 1:4, columns, headings, c(3, 2, 2, 3, 3, 3))
  }
  study
}
