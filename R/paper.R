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

with_error <- function(study, column, digits) {
  error <- sub("^0", "", decimals(study[[paste0(column, "_se")]], digits))
  paste0(decimals(study[[column]], digits), " (", error, ")")
}

say_known_hubs <- function(study) {
  say(
    "The share of groups with a wrong hub, and the error of A with the labels ",
    "unknown (RMSE) and known (RMSE*), by EM. Standard errors are in brackets."
  )
  beside <- function(ours, paper) {
    list(with_error(study, ours, 4), decimals(study[[paper]], 4))
  }
  say_frame(list2DF(stats::setNames(
    c(
      study[c("n_hubs", "n_nodes", "n_groups")],
      beside("em.mislabelled", "paper_mislabelled"),
      beside("em.rmse", "paper_rmse"), beside("known", "paper_known")
    ),
    c("hubs", "n", "T", rbind(c("wrong", "RMSE", "RMSE*"), "paper"))
  )))
  study
}

say_selection <- function(study) {
  for (criterion in c("aic", "bic")) {
    say(
      "By ", toupper(criterion), ": the true and false positive rates of the ",
      "paper, of Algorithm 1 and of our path. Standard errors are in brackets."
    )
    rates <- lapply(c("tpr", "fpr"), function(rate) {
      ours <- paste(c("printed", "path"), criterion, rate, sep = ".")
      c(
        list(decimals(study[[paste0(rate, "_paper_", criterion)]], 3)),
        lapply(ours, with_error, study = study, digits = 2 + (rate == "fpr"))
      )
    })
    say_frame(list2DF(stats::setNames(
      c(study[1:4], rates[[1]], rates[[2]]),
      c("hubs", "n", "T", "M", rbind(c("TPR", "FPR"), "Alg. 1", "path"))
    )))
  }
  study
}
