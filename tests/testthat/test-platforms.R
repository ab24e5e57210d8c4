# What differs on Windows and macOS, brought about here by stand-ins.

test_that("without /proc, only R's own cap limits memory", {
  no_file <- seeing(figure, system_lines = function(file) NULL)
  no_group <- seeing(cgroup_room, figure = no_file, system_lines = nchar)
  room <- function(cap) {
    seeing(
      free_memory,
      figure = no_file, cgroup_room = no_group, mem.maxVSize = function() cap
    )()
  }
  expect_identical(room(Inf), Inf)
  expect_identical(room(16384), 2^34)
  expect_null(system_lines(file.path(tempfile(), "meminfo")))
})

test_that("accents go however the system's iconv() spells them", {
  name <- "Zo\u00eb"
  spelt <- function(as) seeing(without_accents, iconv = function(...) as)(name)
  expect_identical(spelt("Zoe"), "Zoe")
  expect_identical(spelt("Zo\"e"), "Zoe")
  expect_identical(spelt("Zo?"), name)
  expect_identical(spelt(NA_character_), name)
})

test_that("a file with CRLF is read from a path with spaces and accents", {
  skip_if(!l10n_info()[["UTF-8"]], "accents need a UTF-8 locale")
  folder <- file.path(withr::local_tempdir(), "Mes donn\u00e9es (2)")
  dir.create(folder)
  file <- file.path(folder, "flocks 1.CSV")
  text <- "group,node\r\n1,Zo\xeb\r\n1,Bob\r\n2,Bob\r\n2,Cy\r\n"
  writeBin(charToRaw(text), file)
  x <- read_groups(file, encoding = "CP1252", quiet = TRUE)
  expect_setequal(colnames(x), c("Zo\u00eb", "Bob", "Cy"))
})

test_that("workers that are not forks give the same replicates", {
  skip_on_cran()
  skip_if_not_installed("future")
  skip_unless_installed()
  run <- function() {
    set.seed(1)
    hub_replicate(4, function(r) stats::runif(1))
  }
  here <- run()
  before <- future::plan("multisession", workers = 2)
  withr::defer(future::plan(before))
  expect_identical(run(), here)
})
