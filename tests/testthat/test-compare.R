three_periods <- function() {
  set.seed(1)
  likes <- random_likes(30, 1.5)
  parts <- list(
    joiners(likes, 250, 6),
    joiners(likes, 200, 5, seen = stats::runif(30, 0.4, 1)),
    joiners(random_likes(30, 1.5), 250, 6)
  )
  x <- do.call(rbind, parts)
  group_info(x) <- data.frame(year = rep(2001:2003, vapply(parts, nrow, 0)))
  x
}

test_that("other watching is no change, and new ties are", {
  found <- hub_compare(three_periods(), "year")
  expect_identical(found$first, c("2001", "2001", "2002"))
  expect_identical(found$nodes, rep(30L, 3))
  expect_lt(max(abs(found$similarity - c(1, 0, 0))), 0.2)
  expect_identical(found$p.value < 0.05, c(FALSE, TRUE, TRUE))
  expect_true(all(found$conf.low < found$similarity))
  expect_output(print(found), "2001 +2003 +30")
  expect_identical(class(tidy(found)), "data.frame")
})

test_that("the periods are drawn on one layout", {
  found <- hub_compare(three_periods(), "year")
  options <- list(layout = "auto", labels = TRUE, legend = FALSE)
  views <- period_views(attr(found, "ties"), NULL, options)
  places <- lapply(views, function(view) {
    view$dots[order(view$dots$name), c("x", "y")]
  })
  expect_equal(places[[1]], places[[3]], ignore_attr = TRUE)
  withr::local_pdf(NULL)
  expect_drawn(found)
  expect_identical(graphics::par("mfrow"), c(1L, 1L))
})

test_that("a period that is short, or has no preferences, is not judged", {
  x <- three_periods()
  period <- c(rep("a", 30), rep("b", 1000), rep("c", nrow(x) - 1030))
  expect_caution(found <- hub_compare(x, period), "period", '"a" is too short')
  expect_identical(is.na(found$similarity), c(TRUE, TRUE, FALSE))
  # One shuffle in twenty or so seems to have preferences.
  unjudged <- replicate(5, {
    read <- outcome(hub_compare(hub_shuffle(x), "year"))
    any(grepl("no preferences", read$said)) &&
      all(is.na(read$value$similarity) & read$value$p.value > 0.05)
  })
  expect_gte(sum(unjudged), 3)
  expect_refusal(hub_compare(x, rep(1, nrow(x))), "period")
})
