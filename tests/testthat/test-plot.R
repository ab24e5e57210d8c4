# Draws into a PDF, checks par(), and returns the text on the page.
drawn <- function(x, ..., size = 7) {
  file <- withr::local_tempfile()
  grDevices::pdf(file, size, size, compress = FALSE, useKerning = FALSE)
  tryCatch(
    {
      before <- graphics::par(no.readonly = TRUE)
      testthat::expect_no_warning(plot(x, ...))
      testthat::expect_equal(graphics::par(no.readonly = TRUE), before)
    },
    finally = grDevices::dev.off()
  )
  lines <- grep(
    "\\) Tj$", readLines(file, warn = FALSE),
    value = TRUE, useBytes = TRUE
  )
  gsub("\\", "", sub("^[^(]*\\((.*)\\) Tj$", "\\1", lines), fixed = TRUE)
}

bakery <- hub_select(bakery_sim)

test_that("long names are all shown in full", {
  for (type in c("network", "heatmap")) {
    expect_identical(
      setdiff(bakery_items$node, drawn(bakery, type)), character()
    )
  }
  expect_true(all(
    c(hubs(bakery), "(none)", "Top") %in% drawn(bakery, "weights", main = "Top")
  ))
})

test_that("the network has a key, and names only the hubs of a crowd", {
  species <- passerine_species$species
  fit <- hub_select(passerines_sim)
  expect_true(all(
    species %in% drawn(
      fit,
      colour = rev(stats::setNames(species, passerine_species$node))
    )
  ))
  withr::local_pdf(NULL)
  expect_refusal(plot(fit, colour = 1:3), "argument", "`colour`")
  crowd <- hub_fit(design_groups(1, 5, 1000, 200), 1:5)
  expect_setequal(drawn(crowd), hubs(crowd))
  expect_true("1,000 nodes" %in% drawn(crowd, "heatmap"))
})

test_that("a follower sits beside the hub that draws it most", {
  set.seed(1)
  blocks <- node_blocks(
    hub_model(rep(1 / 3, 3), hub_design(3, 12, FALSE)$A, 1:3), 0
  )
  expect_identical(
    blocks$hubs[blocks$block], paste0("v", c(1:3, rep(1:3, each = 3)))
  )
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
