# Eight enclosures of twelve animals, whose groups differ in size at random from
# one enclosure to the next. Half have a treatment, which multiplies the size by
# `effect`. In the last design the treatment does nothing, and each enclosure's
# sexes keep apart to a degree of its own.
experiment <- function(effect, spread, assorting = 0) {
  arenas <- lapply(1:8, function(arena) {
    size <- 2 * effect^(arena > 4) * exp(stats::rnorm(1, 0, spread))
    likes <- stats::rnorm(1, 0, assorting) * alike(rep(1:2, 6))
    x <- observe(fresh_scans(likes, 30, max(2, round(12 / size))))
    `colnames<-`(x, paste(arena, colnames(x)))
  })
  x <- do.call(rbind, arenas)
  group_info(x) <- data.frame(arena = rep(1:8, vapply(arenas, nrow, 0L)))
  `node_info<-`(x, data.frame(
    node = colnames(x), sex = c("f", "m"), arena = rep(1:8, each = 12),
    treatment = rep(c("control", "treated"), each = 48)
  ))
}
cells <- data.frame(
  design = c("no effect", "size doubles", "size rises by half", "sexes assort"),
  effect = c(1, 2, 1.5, 1), assorting = c(0, 0, 0, 0.3)
)
simulate_cells(cells, times = 2 * replicates, function(cell) {
  x <- experiment(cell$effect, 0.25, cell$assorting)
  significant <- function(formula) {
    utils::tail(tidy(hub_effects(x, formula))$p.value, 1) < 0.05
  }
  G <- as.matrix(x)
  nodes <- cbind(node_info(x), y = colSums(G * (rowSums(G) - 1)) / colSums(G))
  mixed <- lme4::lmer(y ~ treatment + (1 | arena), nodes)
  t_value <- abs(stats::coef(summary(mixed))[2, "t value"])
  c(
    company = significant(company ~ treatment),
    interaction = significant(together ~ same(sex) * treatment),
    lme4_t = t_value > stats::qt(0.975, 6), lme4_z = t_value > 1.96
  )
})
