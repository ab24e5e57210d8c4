# Each form writes groups as a table, and lists the arguments that settle it.
padded <- function(groups, with = "") {
  wide <- max(lengths(groups))
  slots <- t(
    vapply(
      groups, function(x) c(x, rep(with, wide - length(x))), character(wide)
    )
  )
  stats::setNames(as.data.frame(slots), paste0("Bird", seq_len(wide)))
}
marks <- function(groups) as.data.frame(as.matrix(as_groups(groups)))
context <- function(groups) {
  n <- length(groups)
  data.frame(
    Date = format(as.Date("2024-03-13") + seq_len(n) %/% 3),
    Where = rep_len(c("marsh", "copse", "dune"), n)
  )
}
long <- function(groups) {
  data.frame(
    flock = rep(seq_along(groups), lengths(groups)), bird = unlist(groups)
  )
}
joined <- function(groups, by) vapply(groups, paste, "", collapse = by)

forms <- list(
  slots = function(g) list(padded(g)),
  nan = function(g) list(padded(g, "nan")),
  null = function(g) list(padded(g, "NULL")),
  sheet = function(g) list(cbind(context(g), padded(g)), info = 1:2),
  notes = function(g) {
    list(
      cbind(padded(g), Remarks = c("rain", rep("", length(g) - 1))),
      drop = "Remarks"
    )
  },
  gbi = function(g) {
    list(cbind(context(g), marks(g)), info = c("Date", "Where"))
  },
  quantities = function(g) {
    list(cbind(invoice = 800 + seq_along(g), marks(g) * 3), counts = "presence")
  },
  totals = function(g) {
    table <- cbind(marks(g), Total = lengths(g))
    list(
      cbind(
        id = c(paste0("f", seq_along(g)), "Total"), rbind(table, colSums(table))
      )
    )
  },
  turned = function(g) {
    list(cbind(bird = names(marks(g)), as.data.frame(t(marks(g)))))
  },
  listed = function(g) {
    list(
      data.frame(paper = seq_along(g), authors = joined(g, "; ")),
      split = ";"
    )
  },
  dated_list = function(g) {
    list(cbind(context(g), who = joined(g, " ")), node = "who", split = " ")
  },
  focal = function(g) {
    table <- data.frame(
      focal = vapply(g, `[`, "", 1), others = joined(lapply(g, `[`, -1), " ")
    )
    list(cbind(context(g)[1], table), node = 2:3, split = " ")
  },
  keyed = function(g) {
    table <- long(g)
    list(
      data.frame(
        card = table$flock %% 4, visit = table$flock %/% 4, what = table$bird
      ),
      group = 1:2, node = 3
    )
  },
  returns = function(g) {
    list(
      rbind(
        cbind(long(g), qty = 2),
        data.frame(flock = 1:3, bird = g[[4]][1], qty = -1)
      ),
      present = "qty"
    )
  },
  melted = function(g) {
    table <- as.data.frame(table(long(g)), stringsAsFactors = FALSE)
    list(table, present = "Freq")
  },
  upright = function(g) {
    table <- as.data.frame(t(padded(g)))
    list(stats::setNames(table, paste0("herd", seq_along(g))))
  }
)

test_that(
  "each form gives the right groups, or a condition that leads to them",
  {
    set.seed(1)
    pools <- list(
      c("ann", "Zo\u00eb", "bob", "cy", "O'Hara", "di", "ed"),
      paste(4100 + 7 * 1:9)
    )
    for (round in 1:4) {
      nodes <- pools[[round %% 2 + 1]]
      groups <- lapply(sample(rep(1:4, 5)), function(size) sample(nodes, size))
      right <- contents(as_groups(groups))
      for (name in names(forms)) {
        form <- forms[[name]](groups)
        file <- withr::local_tempfile()
        write <- if (round > 2) utils::write.csv else utils::write.csv2
        write(form[[1]], file, row.names = FALSE, fileEncoding = "UTF-8")
        for (road in list(
          list(read_groups, file), list(as_groups, form[[1]])
        )) {
          bare <- outcome(road[[1]](road[[2]]))
          if (length(bare$said) == 0) {
            expect_identical(contents(bare$value), right, info = name)
          }
          told <- outcome(do.call(road[[1]], c(road[2], form[-1])))
          expect_identical(told$said, character(), info = name)
          expect_identical(contents(told$value), right, info = name)
        }
      }
    }
  }
)

sheet <- c(
  "day,site,ann,bob", "03/04/2024,1,1,0", "05/04/2024,1,1,1", "06/04/2024,1,0,1"
)

test_that("dropping one column leaves the others checked", {
  expect_refusal(
    read_lines(sheet, drop = "day"), "ambiguous", "site.*info = 2"
  )
  expect_identical(
    colnames(read_lines(sheet, drop = "day", keep = "site")),
    c("site", "ann", "bob")
  )
})

test_that(
  "dates and times become such, unless day and month could be swapped",
  {
    expect_refusal(read_lines(sheet, info = 1:2), "date", "`dates")
    expect_identical(
      group_info(read_lines(sheet, info = 1:2, dates = "dmy")),
      data.frame(day = as.Date("2024-04-03") + c(0, 2, 3), site = 1L)
    )
    moment <- function(...) column_times(c(...), "when", NULL)
    expect_identical(moment("13-Oct-10", NA), as.Date(c("2010-10-13", NA)))
    expect_equal(
      moment("2024-03-01T13:05:00+01:00", "2024-03-01 1:05 PM"),
      as.POSIXct(c("2024-03-01 12:05", "2024-03-01 13:05"), "UTC")
    )
    expect_equal(as.numeric(moment("7:30")), 27000)
    slip <- c("date,who", "30/01/2024,a b", "31/02/2024,b", "13/03/2024,a")
    x <- expect_read(
      slip, c("a b", "b", "a"),
      node = "who", split = " ", info = "date"
    )
    expect_identical(group_info(x)$date, substr(slip[-1], 1, 10))
    expect_refusal(hub_ties(x), "date", "31/02/2024")
    changing <- c("flock,bird,site", "1,a,oak", "1,b,elm")
    expect_refusal(read_lines(changing, info = "site"), "value", "line 3")
  }
)

test_that("names that look alike are one name, or get a warning", {
  x <- as_groups(list(c("cr\u00eape", "a b"), c("cre\u0302pe", "a\u00a0b")))
  expect_identical(colnames(x), c("a b", "cr\u00eape"))
  expect_identical(hubs(hub_fit(x, "cre\u0302pe")), "cr\u00eape")
  expect_caution(as_groups(list(c("a", "b"), c("a ", "b"))), "twin")
  lists <- list("a;b", c("a;c", "b"), "c;a;b", "a", "b;c", "c")
  expect_message(x <- as_groups(lists), "split = \";\"")
  expect_identical(colnames(x), c("a", "b", "c"))
})

test_that("a wide table that does not say how it lies is refused", {
  wide <- rbind(c(1, 1, 0, 0, 1), c(0, 1, 1, 1, 0))
  expect_refusal(as_groups(wide), "orientation", "nodes = \"rows\"")
  expect_no_warning(as_groups(wide, nodes = "columns"))
  rownames(wide) <- c("flock1", "flock2")
  expect_no_warning(as_groups(wide))
  margins <- stats::addmargins(table(c(1, 1, 2, 2, 3, 3), c(1, 2, 2, 3, 1, 3)))
  expect_message(x <- as_groups(margins), "row of totals left.*a column")
  expect_equal(shape(x), c(3, 3, 6))
  sparse <- rbind(c(2, 1, 1, 0, 0, 0), diag(6), 1:6 > 3)
  expect_identical(nrow(as_groups(sparse, counts = "presence")), 8L)
})

test_that("ARFF and SPMF files are read", {
  top <- c(
    "% shop", "@RELATION r", "@attribute 'rye, loaf' {0,1}",
    "@attribute tea numeric"
  )
  expect_read(
    c(top, "@data", "{0 1, 1 1}", "{}", "0,1"), c("rye, loaf tea", "", "tea")
  )
  expect_read(
    c(top, "@attribute jam {yes,no}", "@data", "{0 1}", "{1 1,2 no}"),
    c("jam rye, loaf", "tea")
  )
  expect_refusal(read_lines(c(top, "@data", "1,?")), "missing", "line 6")
  expect_refusal(read_lines(c(top, "@data", "1,1", "{5 1}")), "value", "Line 7")
  expect_refusal(
    read_lines(c(top, "@attribute spend {low,high}", "@data", "1,1,low")),
    "value", "info = 3"
  )
  expect_read(c("3 5 1:30:1 3 5", "5 1:8:4 4"), c("1 3 5", "1 5"))
  expect_refusal(read_lines("1 2 -1 3 -1 -2"), "value", "Sequences")
})

test_that("damaged files are read rightly, or named", {
  lines <- paste(1:40000 %% 97, 1:40000 %% 89, sep = ",b")
  for (packer in list(gzfile, bzfile, xzfile)) {
    file <- withr::local_tempfile()
    for (mode in c("w", "a")) {
      connection <- packer(file, mode, compression = 1)
      writeLines(lines, connection)
      close(connection)
    }
    expect_identical(
      nrow(
        read_groups(
          file, "basket",
          id = FALSE, drop = character(), quiet = TRUE
        )
      ), 80000L
    )
    whole <- readBin(file, "raw", file.size(file))
    for (zeros in c(0, 512)) {
      writeBin(c(utils::head(whole, 0.8 * length(whole)), raw(zeros)), file)
      expect_refusal(read_groups(file), "file", "cut short")
    }
  }
  expect_read(
    c("\"12\"\" pizza\" tea", "tea"), c("12\" pizza tea", "tea"),
    sep = " "
  )
  expect_read(c("\ufeffa,b", "a"), c("a b", "a"), encoding = "UTF-8-BOM")
  expect_refusal(read_lines(c("a,b", "a", "b\002")), "encoding", "line 3")
  writeBin(c(charToRaw("Zo\u00eb,a\nb\n"), as.raw(0xe9)), file)
  expect_refusal(read_groups(file), "encoding", "Windows-1252")
  expect_refusal(read_lines("date,Bird1,Bird2"), "empty", "only a header")
})

test_that("a workbook's error cells are no absences, whatever its name", {
  skip_if_not_installed("readxl")
  skip_if_not_installed("openxlsx")
  skip_if_not_installed("tidyxl")
  files <- withr::local_tempfile(fileext = c(".xlsx", ".xls"))
  ticks <- data.frame(ann = c(1, 1, NA), bob = c(1, NA, 1))
  openxlsx::write.xlsx(ticks, files[1])
  file.copy(files[1], files[2])
  expect_identical(
    contents(read_groups(files[2], quiet = TRUE)), c("ann bob", "ann", "bob")
  )
  openxlsx::write.xlsx(ticks, files[1], keepNA = TRUE)
  expect_refusal(read_groups(files[1]), "missing", "row 3, column 2.*#N/A")
})

test_that("numbers that could be names get a warning", {
  x <- as_groups(lapply(list(0:2, 1:3, c(0, 3), 2:3), as.character))
  expect_caution(fit <- hub_fit(x, 2), "position", "\"1\", not \"2\"")
  expect_identical(hubs(fit), "1")
  expect_caution(predict(fit, list(1:2), "loglik"), "position", "`newdata`")
  expect_no_warning(hub_fit(as_groups(list(c("1", "2"), c("2", "3"))), 2))
  expect_caution(x[c(TRUE, FALSE, TRUE), ], "recycled")
})
