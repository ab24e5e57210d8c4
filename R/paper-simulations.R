# The paper's simulations, for hub_paper(). A study has a table of `cells`, and
# a function that draws one data set for a cell and returns its `measure`s.

# For each cell, the mean of each measure and its Monte Carlo standard error.
simulate_cells <- function(cells, measure, times) {
  rows <- lapply(seq_len(nrow(cells)), function(i) {
    cell <- cells[i, , drop = FALSE]
    runs <- hub_replicate(times, function(r) suppressMessages(measure(cell)))
    runs <- do.call(rbind, runs)
    errors <- apply(runs, 2, stats::sd) / sqrt(nrow(runs))
    names(errors) <- paste0(names(errors), "_se")
    data.frame(cell, replicates = nrow(runs), t(colMeans(runs)), t(errors))
  })
  do.call(rbind, rows)
}

known_hubs_study <- function(model) {
  cells <- paper_table("paper-known-hubs.csv")
  names(cells)[5:7] <- paste0("paper_", c("mislabelled", "rmse", "known"))
  null <- model == "null"
  list(cells = cells[cells$model == model, ], measure = function(cell) {
    hubs <- seq_len(cell$n_hubs)
    draw <- function(variant) {
      design <- hub_design(cell$n_hubs, cell$n_nodes, null, variant = variant)
      hub_sample(design, cell$n_groups)
    }
    x <- draw("script")
    text <- draw("text")
    told <- hub_fit(text, hubs, null, labels = true_hubs(text))
    methods <- c(em = "em", profile = "profile", shrinkage = "shrinkage")
    runs <- lapply(methods, function(method) {
      hub_recovery(hub_fit(x, hubs, null, method), x)
    })
    c(
      unlist(lapply(runs, `[`, c("mislabelled", "rmse"))),
      known = runs$em$rmse_known_labels,
      known_text = hub_recovery(told, text)$rmse_known_labels
    )
  })
}

# The values of lambda in the authors' script.
script_grid <- 8:15 / 1000

selection_study <- function() {
  paper <- paper_table("paper-selection.csv")
  cells <- merge(
    paper[paper$criterion == "AIC", -5], paper[paper$criterion == "BIC", -5],
    by = 1:4, suffixes = c("_paper_aic", "_paper_bic"), sort = FALSE
  )
  list(cells = cells, measure = function(cell) {
    model <- hub_design(cell$n_hubs, cell$n_nodes)
    x <- hub_sample(model, cell$n_groups)
    # One path serves both criteria.
    rates <- function(...) {
      candidates <- seq_len(cell$n_candidates)
      path <- hub_select(x, candidates, "penalty", ..., criterion = "BIC")$path
      unlist(lapply(c(aic = "AIC", bic = "BIC"), function(criterion) {
        true <- path$hubs[[which.min(path[[criterion]])]] %in% hubs(model)
        c(
          tpr = sum(true) / cell$n_hubs,
          fpr = sum(!true) / (cell$n_candidates - cell$n_hubs)
        )
      }))
    }
    c(
      printed = rates(script_grid, algorithm = "paper"), path = rates(),
      grid = rates(script_grid)
    )
  })
}

sparsity_study <- function(model) {
  cells <- expand.grid(
    sparsity = 1:10 / 10, n_groups = 1:4 * 500, n_hubs = c(10, 20),
    model = model
  )
  null <- model == "null"
  list(cells = cells, measure = function(cell) {
    design <- hub_design(cell$n_hubs, 100, null, cell$sparsity, "script")
    x <- hub_sample(design, cell$n_groups)
    # In very sparse data a light hub may never appear.
    hubs <- which(node_counts(x)[seq_len(cell$n_hubs)] > 0)
    em <- hub_recovery(hub_fit(x, hubs, null), x)
    shrunk <- hub_recovery(hub_fit(x, hubs, null, "shrinkage"), x)
    c(em = em$rmse, shrinkage = shrunk$rmse, known = em$rmse_known_labels)
  })
}

# A panel for each number of hubs, with a curve for each number of groups.
draw_sparsity <- function(study) {
  panels <- split(study, study$n_hubs)
  before <- graphics::par(mfrow = c(1, length(panels)), las = 1)
  on.exit(graphics::par(before))
  limits <- range(1, study$em / study$known)
  # The legend stands below the curves.
  limits[1] <- limits[1] - diff(limits) / 4
  for (panel in panels) {
    ratio <- tapply(panel$em / panel$known, panel[c("sparsity", "n_groups")], c)
    colours <- ink[seq_len(ncol(ratio))]
    graphics::matplot(
      as.numeric(rownames(ratio)), ratio,
      type = "o", pch = 20, lty = 1, lwd = 2, col = colours,
      ylim = limits, xlab = expression(alpha),
      ylab = "RMSE / RMSE*", main = paste(panel$n_hubs[1], "hubs")
    )
    graphics::abline(h = 1, col = "grey")
    graphics::legend(
      "bottom", paste("T =", colnames(ratio)),
      col = colours, lwd = 2, bty = "n", cex = 0.8, ncol = 2
    )
  }
  study
}

# The edge of log(1 + rho1 / eps) + log(1 + rho2 / eps) <= t, for eps = 0.01.
draw_regions <- function() {
  edges <- expand.grid(share = 0:200 / 200, t = 5:3)
  edges$rho1 <- 0.01 * expm1(edges$t * edges$share)
  edges$rho2 <- 0.01 * expm1(edges$t * (1 - edges$share))
  plot(
    1:0, 0:1, "l",
    lty = 2, xlim = c(0, 1.5), ylim = c(0, 1.5), asp = 1, bty = "l", las = 1,
    xlab = expression(rho[1]), ylab = expression(rho[2])
  )
  for (t in 5:3) {
    edge <- as.matrix(edges[edges$t == t, c("rho1", "rho2")])
    fill <- grDevices::adjustcolor(ink[t - 2], 0.3)
    graphics::polygon(rbind(0, edge), col = fill, border = ink[t - 2])
    graphics::points(edge[c(1, nrow(edge)), ], pch = 4, col = ink[t - 2])
  }
  graphics::legend("topright", paste("t =", 3:5), fill = ink[1:3], bty = "n")
  edges[-1]
}
