# The share of data sets in which a trait seems to matter for company or
# centrality. Only the last design has a true effect.
n <- 40
none <- matrix(0, n, n)
with_trait <- function(x, trait) {
  `node_info<-`(
    x, data.frame(node = colnames(x), trait)
  )
}
designs <- list(
  `flocking families` = function() {
    family <- rep(1:8, sample(c(2, 3, 4, 5, 5, 6, 7, 8)))
    x <- observe(fresh_scans(0.6 * alike(family), 100, 8))
    list(with_trait(x, stats::rnorm(8)[family] + stats::rnorm(n)))
  },
  units = function() {
    study <- unit_study(sample(2:7, 10, TRUE))
    list(with_trait(study$x, balanced(10)[study$unit]))
  },
  `assorting sexes, one overlooked` = function() {
    sex <- balanced(n)
    patch <- fresh_scans(0.15 * alike(sex), 150, 8)
    list(with_trait(observe(patch, seen = ifelse(sex == "m", 0.55, 0.9)), sex))
  },
  `births and deaths` = function() {
    study <- turnover_study(none, growth = TRUE)
    x <- with_trait(study$x, node_info(study$x)$born)
    list(x, time = "time", windows = study$windows)
  },
  `found through a focal` = function() {
    sex <- balanced(n)
    patch <- fresh_scans(none, 600, 8)
    focal <- sample(which(sex == "m"), 600, TRUE)
    G <- (patch == patch[cbind(1:600, focal)]) + 0
    colnames(G) <- ids(n)
    list(with_trait(as_groups(G), sex), focal = ids(n)[focal])
  },
  `a true effect` = function() {
    sex <- balanced(n)
    x <- joiners(none, 100, taste = 0.5 + 0.15 * (sex == "m"))
    list(with_trait(x, sex))
  }
)
dolphins <- field_study("sharkbay")
mothers <- field_table("sharkbay-pairs")
if (!is.null(dolphins)) {
  designs$`Shark Bay's matrilines` <- function() {
    kin <- mothers[mothers$kin == "maternal", 1:2]
    kin <- kin[kin[[1]] %in% colnames(
      dolphins
    ) & kin[[2]] %in% colnames(dolphins), ]
    graph <- igraph::graph_from_data_frame(
      kin,
      directed = FALSE, vertices = colnames(dolphins)
    )
    line <- igraph::components(graph)$membership
    list(with_trait(dolphins, stats::rnorm(max(line))[line]))
  }
}
simulate_cells(data.frame(design = names(designs)), function(cell) {
  study <- designs[[cell$design]]()
  nodes <- tidy(hub_ties(`group_info<-`(study[[1]], NULL)), "nodes")
  found <- function(measure) {
    formula <- stats::reformulate("trait", measure)
    c(
      ours = tidy(do.call(hub_effects, c(study, formula)))$p.value[2],
      lm = stats::coef(summary(stats::lm(formula, nodes)))[2, 4]
    ) < 0.05
  }
  c(company = found("company"), centrality = found("centrality"))
})
