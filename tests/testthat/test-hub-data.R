# A stand-in for a published file, in a folder that acts as its server.
local_source <- function(frame = parent.frame()) {
  server <- withr::local_tempdir(.local_envir = frame)
  path <- file.path(server, "toy.rda")
  writeLines("toy", path)
  withr::local_options(
    hubmodel.data_url = paste0("file://", server), .local_envir = frame
  )
  list(
    file = "toy.rda", simulated = "toy_sim",
    sha256 = cli::hash_file_sha256(path), path = path
  )
}

test_that("a download happens only on request, and is then cached", {
  source <- local_source()
  folders <- c(package = "", cache = tempfile())
  expect_refusal(
    find_data(source, folders, FALSE), "data",
    "`download = TRUE`.*HUBMODEL_DATA.*toy_sim"
  )
  expect_false(dir.exists(folders[["cache"]]))
  cached <- find_data(source, folders, TRUE)
  expect_identical(readLines(cached), "toy")
  unlink(source$path)
  expect_identical(find_data(source, folders, FALSE), cached)
  expect_identical(
    find_data(source, c(own = dirname(cached), cache = tempfile()), TRUE),
    cached
  )
  expect_refusal(find_data(source, c(cache = tempfile()), TRUE), "download")
})

test_that("the console is asked once, and the files are then kept", {
  source <- local_source()
  folders <- c(cache = tempfile())
  asked <- 0
  ask <- function(answer) {
    session$downloads <- NULL
    withr::local_options(askYesNo = function(...) {
      asked <<- asked + 1
      answer
    })
    expect_output(may_download("at/file", "cache", TRUE), "fetched from at")
    may_download("at/file", "cache", TRUE)
  }
  withr::defer(session$downloads <- NULL)
  expect_false(may_download("at/file", "cache", FALSE))
  expect_false(ask(NA))
  expect_refusal(find_data(source, folders, NULL), "data")
  expect_true(ask(TRUE))
  expect_identical(asked, 2)
  expect_identical(
    dirname(find_data(source, folders, NULL)), folders[["cache"]]
  )
})

test_that("a file with another checksum is never used", {
  source <- local_source()
  folders <- c(cache = tempfile())
  writeLines("forged", source$path)
  expect_refusal(find_data(source, folders, TRUE), "checksum")
  expect_identical(dir(folders), character())
  expect_refusal(
    find_data(source, c(own = dirname(source$path)), FALSE), "checksum"
  )
})

test_that("the package comes first, then HUBMODEL_DATA, then the cache", {
  withr::local_envvar(HUBMODEL_DATA = "mine", R_USER_CACHE_DIR = tempdir())
  expect_identical(
    unname(data_folders()[2:3]),
    c("mine", tools::R_user_dir("hubmodel", "cache"))
  )
})

test_that("the simulated data have the real sizes and labels", {
  expect_identical(dim(passerines_sim), c(109L, 63L))
  expect_identical(dim(bakery_sim), c(5000L, 50L))
  expect_identical(colnames(bakery_sim), bakery_items$node)
  expect_identical(
    bakery_items$node[c(1, 40, 50)],
    c("Chocolate Cake", "Blueberry Danish", "Single Espresso")
  )
  birds <- real_data("passerines")
  bakery <- real_data("bakery")
  expect_identical(dimnames(birds), dimnames(passerines_sim))
  expect_identical(
    c(summary(birds)$memberships, summary(bakery)$memberships), c(643L, 17735L)
  )
  expect_gt(
    stats::cor(c(association(bakery)), c(association(bakery_sim))), 0.95
  )
  expect_false(identical(as.matrix(bakery), as.matrix(bakery_sim)))
})
