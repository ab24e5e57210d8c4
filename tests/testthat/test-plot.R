bakery <- hub_select(bakery_sim)

test_that("the network names all that it draws, and draws what has edges", {
  edges <- subset(tidy(bakery), member > 0.5)
  named <- intersect(drawn(bakery), bakery_items$node)
  expect_setequal(named, c(hubs(bakery), edges$node))
  expect_identical(
    setdiff(bakery_items$node, drawn(bakery, "heatmap")), character()
  )
  expect_true(
    all(
      c(hubs(bakery), "(no party)", "Top") %in%
        drawn(bakery, "weights", main = "Top")
    )
  )
  one <- hubs(bakery)[1]
  expect_setequal(
    intersect(drawn(bakery, hubs = one, nodes = "Lemonade"), bakery_items$node),
    c(one, "Lemonade")
  )
})

test_that(
  "the network has keys, and names the strongest followers of a crowd",
  {
    species <- replace(passerine_species$species, 1:20, NA)
    fit <- hub_select(passerines_sim, sizes = "modelled")
    text <- drawn(
      fit,
      color = rev(stats::setNames(species, passerine_species$node))
    )
    shown <- species[passerine_species$node %in% text]
    expect_true(all(c("(not known)", shown[!is.na(shown)]) %in% text))
    expect_length(grep("weight|chance of joining", text), 2)
    withr::local_pdf(NULL)
    expect_refusal(plot(fit, colour = 1:3), "argument", "`colour`")
    expect_refusal(
      plot(fit, hubs = setdiff(colnames(fit$A), hubs(fit))[1]), "argument",
      "not hubs"
    )
    crowd <- hub_fit(design_groups(1, 5, 1000, 200), 1:5)
    expect_length(
      intersect(drawn(crowd, layout = "ring"), colnames(crowd$A)), 100
    )
    expect_match(
      drawn(crowd, "heatmap"), "White.*64 of 1,000 nodes",
      all = FALSE
    )
  }
)

test_that(
  "a follower sits beside the hub that draws it most, and no hubs overlap",
  {
    set.seed(1)
    blocks <- node_blocks(
      hub_model(rep(1 / 3, 3), hub_design(3, 12, FALSE)$A, 1:3), 0
    )
    expect_identical(
      blocks$parties[blocks$block[order(blocks$nodes)]],
      paste0("v", c(1:3, rep(1:3, each = 3)))
    )
    fit <- hub_fit(design_groups(1, 30, 40), 1:30, control = exactly(2))
    for (layout in c("ring", "force")) {
      dots <- network_view(fit, list(layout = layout, labels = TRUE))$dots
      apart <- as.matrix(stats::dist(dots[c("x", "y")])) -
        outer(dots$radius, dots$radius, "+")
      expect_gt(min(apart[upper.tri(apart)]), 0)
    }
  }
)

test_that("long names stay distinct, and the usual arguments are taken", {
  names <- paste(
    strrep("very ", 12), c("long", "short", "long"), strrep("name ", c(0, 0, 9))
  )
  expect_false(
    anyDuplicated(clip_apart(c(names, paste0(names[3], "x", names[3])), 20)) > 0
  )
  text <- drawn(
    bakery, "trace",
    col = "red", xlab = "Sweep", sub = "Below", lwd = 2,
    cex.axis = 0.8
  )
  expect_true("Sweep" %in% text)
  expect_match(text, "^Below", all = FALSE)
  expect_true("Members" %in% drawn(bakery_sim))
  expect_true("Lemonade" %in% drawn(bakery_sim, "nodes"))
  withr::local_pdf(NULL)
  expect_refusal(plot(bakery, colur = 1), "argument", "`colur`")
})

test_that("ggplot2 draws every view, in the same layout", {
  skip_if_not_installed("ggraph")
  withr::local_pdf(NULL)
  network <- ggplot2::autoplot(bakery, colour = bakery_items$type)
  expect_equal(
    network$data$x,
    network_view(bakery, list(layout = "auto", labels = TRUE))$dots$x
  )
  plots <- c(
    list(
      network, ggplot2::autoplot(bakery_sim),
      ggplot2::autoplot(hub_bootstrap(hub_fit(passerines_sim, 2), 3))
    ),
    lapply(
      c("heatmap", "path", "weights", "trace"), ggplot2::autoplot,
      object = bakery
    ),
    lapply(
      list(character(), 1),
      function(hubs) ggplot2::autoplot(hub_select(bakery_sim, hubs))
    )
  )
  for (plot in plots) expect_s3_class(ggplot2::ggplotGrob(plot), "gtable")
  graph <- tidygraph::as_tbl_graph(bakery, threshold = 0.9)
  expect_equal(igraph::ecount(graph), sum(as.matrix(bakery) > 0.9))
})

test_that("paths and traces are labelled", {
  expect_true(
    paste("Chosen:", length(hubs(bakery)), "hubs") %in% drawn(bakery, "path")
  )
  penalty <- hub_select(passerines_sim, method = "penalty", criterion = "AIC")
  expect_true(all(c("lambda", "AIC") %in% drawn(penalty, "path")))
  expect_true("Log-likelihood" %in% drawn(penalty, "trace"))
  withr::local_pdf(NULL)
  expect_refusal(plot(hub_fit(bakery_sim, 1), "path"), "argument", "hub_select")
  expect_refusal(plot(bakery, "path", threshold = 0.1), "argument", "network")
})

test_that("empty fits and small pages still draw", {
  empty <- hub_fit(bakery_sim, character())
  expect_true("No hubs" %in% drawn(empty))
  for (type in c("network", "heatmap", "weights", "trace")) {
    expect_gt(length(drawn(empty, type, size = 2.5)), 0)
  }
})

test_that("each kind of bootstrap has its plot", {
  case <- random_case(1, 20, 2, 300)
  boot <- function(fit) drawn(hub_bootstrap(fit, 5))
  expect_true(all(case$hubs %in% boot(hub_select(case$x))))
  expect_true("Weight, with 95% interval" %in% boot(hub_fit(case$x, case$hubs)))
  expect_true(
    "0.05" %in% boot(
      hub_select(case$x, method = "penalty", lambda = c(0.05, 0.2))
    )
  )
  expect_true(
    "No replicate chose a hub" %in% boot(hub_select(case$x, character()))
  )
})

test_that("labels and keys can be left out, and a key has only what is drawn", {
  kinds <- replace(
    bakery_items$type, !colnames(bakery_sim) %in% drawn(bakery), "odd"
  )
  for (layout in c("ring", "force")) {
    text <- drawn(bakery, colour = kinds, layout = layout)
    expect_true(all(c(hubs(bakery)[1], "kinds") %in% text))
    expect_false("odd" %in% text)
    expect_length(
      drawn(bakery, layout = layout, labels = FALSE, legend = FALSE), 0
    )
  }
  skip_if_not_installed("ggraph")
  withr::local_pdf(NULL)
  plot <- ggplot2::autoplot(bakery, colour = kinds, layout = "force")
  expect_s3_class(print(plot), "ggplot")
})

test_that("a layout of one's own is kept, and numbers get a scale", {
  x <- bakery_sim
  node_info(x) <- data.frame(node = colnames(x), price = 1:50)
  ties <- hub_ties(x)
  own <- matrix(c(1:50, 2 * (1:50 %% 5)), 50, dimnames = list(colnames(x)))
  options <- list(colour = "price", layout = own[50:1, ], labels = TRUE)
  view <- ties_view(ties, NULL, options)
  at <- match(view$dots$name, colnames(x))
  expect_equal(view$dots$x, (at - 25.5) / 24.5)
  expect_equal(view$dots$y, unname(own[at, 2] - 4) / 24.5)
  expect_identical(
    view$dots$fill[match(c(1, 50), at)], grid_shades(NULL)[c(1, 64)]
  )
  expect_true(all(c("price", "1", "50") %in% drawn(ties, colour = "price")))
  expect_true(hubs(bakery)[1] %in% drawn(bakery, layout = own))
  expect_refusal(drawn(ties, layout = own[-1, ]), "argument", colnames(x)[1])
  expect_refusal(drawn(bakery, layout = unname(own[-1, ])), "argument")
  skip_if_not_installed("ggraph")
  withr::local_pdf(NULL)
  plot <- ggplot2::autoplot(ties, colour = "price", layout = own)
  expect_s3_class(print(plot), "ggplot")
})
