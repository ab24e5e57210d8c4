plot_path <- function(fit, main) {
  path <- fit$path
  if (is.null(path)) {
    abort("argument", "Only a fit from hub_select() has a path to plot.")
  }
  if (fit$method == "evidence") {
    return(plot_evidence(path, main))
  }
  lambda <- path$lambda
  # A log axis has no place for 0, so it goes at half the next value.
  if (length(lambda) > 1 && lambda[1] == 0) lambda[1] <- lambda[2] / 2
  value <- path[[fit$criterion]]
  draw_curve(
    lambda, value, "lambda", fit$criterion, main, if (all(lambda > 0)) "x"
  )
  changed <- c(TRUE, diff(path$n_hubs) != 0)
  graphics::text(
    lambda[changed], value[changed], path$n_hubs[changed],
    pos = 3, cex = 0.7, xpd = NA
  )
  mark_chosen(lambda[path$chosen], value[path$chosen], path)
}

# The line joins the best set of each size.
plot_evidence <- function(path, main) {
  best <- tapply(path$evidence, path$n_hubs, max)
  draw_curve(as.numeric(names(best)), best, "Number of hubs", "Evidence", main)
  graphics::points(path$n_hubs, path$evidence, col = ink[1], cex = 0.7)
  mark_chosen(path$n_hubs[path$chosen], path$evidence[path$chosen], path)
}

mark_chosen <- function(x, y, path) {
  graphics::abline(v = x, col = ink[2], lty = 2)
  graphics::points(x, y, col = ink[2], pch = 19, cex = 1.3)
  graphics::mtext(
    paste("Chosen:", counted(path$n_hubs[path$chosen], "hub")), 1, 3,
    adj = 1, col = ink[2], cex = 0.85 * graphics::par("cex")
  )
}

plot_trace <- function(fit, main) {
  if (!any(is.finite(fit$trace))) {
    abort("argument", "The fit has no finite objective to trace.")
  }
  ylab <- switch(fit$method,
    profile = "Profile log-likelihood",
    shrinkage = ,
    evidence = "Evidence",
    "Log-likelihood"
  )
  steps <- seq(0, fit$iterations, length.out = length(fit$trace))
  draw_curve(steps, fit$trace, "Iteration", ylab, main)
}

draw_curve <- function(x, y, xlab, ylab, main, log = NULL) {
  line <- line_height()
  set_margins(4.2 * line, 4.2 * line, 1.6 * line, main)
  graphics::plot(
    x, y,
    type = "o", pch = 19, cex = if (length(x) > 100) 0.3 else 0.7,
    col = ink[1], log = log %||% "", xlab = xlab, ylab = ylab, main = main,
    bty = "l"
  )
}
