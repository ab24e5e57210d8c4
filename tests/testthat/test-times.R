read_time <- function(...) as_time(c(...), "`time`")

test_that("each cell is read by its own form", {
  day <- as.Date("2022-05-14")
  expect_identical(
    read_time(
      "2022-05-14", "14/05/2022", "14.5.22", "14 May 2022", "May 14, 2022",
      "14May2022", "2022:05:14", "20220514", " 2022/5/14", NA, ""
    ),
    c(rep(day, 9), NA, NA)
  )
  expect_identical(read_time(20220514), day)
  moment <- as.POSIXct("2022-05-14 18:20:31", "UTC")
  expect_equal(
    read_time(
      "2022-05-14T20:20:31+02:00", "14/05/2022 6:20:31 p.m.", "20220514182031",
      "2022:05:14 18:20:31", "20220514T182031Z", "14.05.2022, 18:20:31,0"
    ),
    rep(moment, 6)
  )
  expect_identical(read_time(1:3), 1:3)
  expect_identical(read_time("1652552431"), as.double(moment))
})

test_that("day and month are never guessed, and a bad cell is quoted", {
  expect_refusal(read_time("2022-05-14", "05/06/2022"), "date", "05/06/2022")
  expect_refusal(read_time("19/05/22", "05/19/22", "05/06/22"), "date", "05/06")
  expect_identical(read_time("19/05/22", "05/06/22")[2], as.Date("2022-06-05"))
  expect_refusal(read_time(sprintf("22-05-%d", 14:20)), "date", "22-05-14")
  for (bad in c("2022-02-30", "2022-05-14 25:10", "44695", "14 Mai 2022")) {
    expect_refusal(read_time("2022-05-14", "2022-05-15", bad), "date", bad)
  }
  expect_refusal(read_time("2022-05-14", "2022-05-15", "06:20"), "date", "06:2")
})

test_that("mixed forms of date are read rightly, or not at all", {
  set.seed(1)
  forms <- c("%F", "%d/%m/%Y", "%Y%m%d", "%Y:%m:%d", "%d.%m.%y")
  for (trial in 1:30) {
    days <- as.Date("2021-01-01") + sort(sample(400, 5))
    sheet <- data.frame(
      day = mapply(format, days, sample(forms, 5, TRUE)), who = "a b"
    )
    found <- outcome(as_groups(sheet, node = "who", split = " ", info = "day"))
    if (length(found$said) > 0) {
      expect_identical(found$readings[[1]]$dates, "dmy")
      found$value <- do.call(
        as_groups, c(list(sheet, quiet = TRUE), found$readings[[1]])
      )
    }
    expect_identical(group_info(found$value)$day, days)
  }
})

test_that("a window's dates are whole days where the times were taken", {
  time <- as.POSIXct("2022-05-14 00:30", "Australia/Perth") + 3600 * c(0, 23)
  x <- as_groups(list(c("a", "b"), c("a", "b")))
  day <- data.frame(node = "a", from = "2022-05-14", to = "2022-05-14")
  expect_identical(nrow(hub_ties(x, time = time, windows = day)), 1L)
  expect_refusal(hub_ties(x, time = time + 3600, windows = day), "window")
})

test_that("a long study has no strays, and a reset clock is one", {
  days <- as.Date("2000-01-01") + 365 * 0:20
  expect_no_warning(doubt_strays(days, "`time`"))
  expect_caution(
    doubt_strays(c(days[21] + 1:9, as.Date("1970-01-01")), "`time`"),
    "stray_time", "1970-01-01"
  )
})
