flocks <- c("ann cy", "bob cy", "", "ann")
sheet <- c("flock,ann,bob,cy", "f1,1,0,1", "f2,0,1,1", "f3,0,0,0", "f4,1,0,0")
marked <- function(one, zero, sep = ",") {
  vapply(strsplit(sheet, ","), function(cells) {
    marks <- c(zero, one)[match(cells, 0:1)]
    paste(ifelse(is.na(marks), cells, marks), collapse = sep)
  }, "")
}

test_that("a matrix keeps its ids, its order and its empty groups", {
  x <- expect_read(sheet, flocks)
  expect_identical(dimnames(x), list(paste0("f", 1:4), c("ann", "bob", "cy")))
  expect_message(
    read_groups(write_file(sheet)),
    "^Read 4 groups \\(1 empty\\) of 3 nodes: a matrix .*header.*flock.*comma",
    class = "hubmodel_message_read"
  )
})

test_that("every style of mark gives the same groups", {
  styles <- list(
    c("TRUE", "FALSE"), c("yes", "No"), c("Y", "N"), c("T", "F"),
    c("1.0", "0.0"),
    c("x", ""), c("X", " "), c("\u2713", ""), c("1", ""), c("1.00E+00", "0e0")
  )
  for (style in styles) expect_read(marked(style[1], style[2]), flocks)
  expect_read(marked("1,0", "0,0", ";"), flocks)
  expect_read(marked("\"1,0\"", "\"0,0\""), flocks)
  expect_read(c("ann,bob,cy", "x,,x", ",x,x", ",,", "x"), flocks)
  expect_read(c("ann,bob,cy", ",,", "x,,x", ",x"), c("", "ann cy", "bob"))
})

test_that("headers and ids may be absent, numeric or one short", {
  bare <- gsub("ann", "v1", gsub("bob", "v2", gsub("cy", "v3", flocks)))
  cells <- sub("^[^,]*,", "", sheet)
  expect_read(cells, flocks)
  expect_read(cells[-1], bare)
  expect_read(sheet[-1], bare)
  expect_read(sub("^f", "", sheet[-1]), bare)
  expect_read(c("1,2,3", cells[-1]), gsub("v", "", bare))
  expect_read(c(",0,1,2", "0,1,0,1", "1,0,1,1"), c("0 2", "1 2"))
  expect_read(c("x,y,z", "1,0,1", "0,1,1"), c("x z", "y z"))
  expect_read(c("ann bob cy", gsub(",", " ", sheet[-1])), flocks)
  expect_read(c("ann,flock,bob", "1,a,0", "1,b,1"), c("ann", "ann bob"))
  expect_read(c("ann,bob", "1,0"), "ann")
  expect_read(c("1,0", "0,1"), c("v1", "v2"))
  expect_read(c("ann", "1", "0", "1"), c("ann", "", "ann"))
  expect_identical(
    rownames(read_lines(c("1,0,1", "0,1,1"), id = 1)), c("1", "0")
  )
})

test_that("a title, blank rows and blank columns change nothing", {
  expect_read(c("Flocks of 2020", "", sheet, ",,,", "", " "), flocks)
  expect_read(c("Flocks,,,", "Site A,winter,,", sheet), flocks)
  expect_read(c("1,1,1,1", sheet), flocks, skip = 1)
  expect_read(paste0(",", append(sheet, "", 2), ",,"), flocks)
  expect_read(
    c("My flocks", "1,0,1", "0,1,1", "1,1,1"), c("v1 v3", "v2 v3", "v1 v2 v3")
  )
})

test_that("nodes may be in rows", {
  turned <- c(",a,b,c,d", "ann,1,0,0,1", "bob,0,1,0,0", "cy,1,1,0,0")
  expect_identical(
    rownames(expect_read(turned, flocks, nodes = "rows")), letters[1:4]
  )
  expect_message(read_groups(write_file(turned)), "nodes = \"rows\"")
  expect_read(c("bird,a,b,c,d", turned[-1]), flocks)
  expect_read(c(",flock1,flock2,flock3,flock4", turned[-1]), flocks)
  expect_equal(
    ncol(read_lines(c("bird,a,b,c,d", turned[-1]), nodes = "columns")), 4
  )
})

test_that("names stay text", {
  x <- read_lines(c("id,007,7,NA", "01,1,0,1", "1,0,1,0"))
  expect_identical(dimnames(x), list(c("01", "1"), c("007", "7", "NA")))
  expect_caution(
    read_lines(c("Ann,ann", "1,0", "1,1")), "case", "\"Ann\", \"ann\""
  )
  expect_refusal(
    read_lines(c("a,b,a", "1,0,1")), "names", "Duplicate node name \"a\""
  )
})

test_that("counts, blanks and foreign columns name the place and the cure", {
  change <- function(row) replace(sheet, 3, row)
  expect_refusal(
    read_lines(change("f2,0,3,1")), "value", "line 3, column 3 .*bob.*counts = "
  )
  expect_read(change("f2,0,3,1"), flocks, counts = "presence")
  expect_refusal(
    read_lines(change("f2,,1,1")), "missing", "line 3, column 2 .*blanks = "
  )
  expect_read(change("f2,,1,1"), flocks, blanks = "absent")
  expect_refusal(read_lines(change("f2,0,1")), "missing", "line 3, column 4")
  expect_refusal(read_lines(change("f2,NA,1,1")), "missing", "na = \"NA\"")
  expect_read(change("f2,NA,1,1"), flocks, na = "NA", blanks = "absent")
  expect_refusal(read_lines(change("f2,0,0.5,1")), "value", "\"0.5\"")
  expect_refusal(read_lines(change("f2,0,1,1,1")), "names", "line 3, column 5")
  expect_refusal(
    read_lines(change(",0,1,1"), id = 1), "missing", "line 3, column 1"
  )
  expect_refusal(read_lines(c("0,1,NA", "1,0,1", "1,1,0")), "missing", "line 1")

  dated <- paste0(
    sheet, c(",date", rep(",2020-01-05", 4)), c(",site", rep(",A", 4))
  )
  expect_named(group_info(expect_read(dated, flocks)), c("date", "site"))
  expect_refusal(
    read_lines(sub("site", "Q", dated)), "value",
    "line 2, column 5 .*date.*Q.*info = 5:6"
  )
  expect_read(dated, flocks, drop = c("date", "site"))
  expect_refusal(
    read_lines(sub("^f[0-9]", "north", sheet)), "value", "id = 1"
  )
  expect_refusal(read_lines(dated, drop = "day"), "column", "\"day\"")
  expect_refusal(read_lines(sheet, drop = 1:4), "empty")
})

test_that("a site or date that looks like marks is not taken as a node", {
  beside <- function(...) paste(sheet, c(...), sep = ",")
  refuse <- function(lines, class, ...) {
    expect_refusal(read_lines(lines, ...), class, "olumn 5.*info = 5")
  }
  refuse(beside("Site", 1, 1, 1, 1), "ambiguous")
  refuse(beside("site", "N", "N", "N", "N"), "ambiguous")
  refuse(beside("site", "N", "N", "N", "S"), "value")
  refuse(beside("site_id", 1, 1, 1, 2), "value")
  refuse(beside("date", 43831:43834), "ambiguous", counts = "presence")
  expect_read(beside("site", 1, 1, 1, 1), flocks, drop = "site")
  kept <- read_lines(beside("site", 1, 1, 1, 1), drop = character())
  expect_identical(colnames(kept), c("ann", "bob", "cy", "site"))
  expect_read(beside("date", 0, 0, 1, 0), replace(flocks, 3, "date"))
})

test_that("doubtful matrices say so", {
  ticks <- marked("\u2713", "x")
  expect_refusal(read_lines(ticks), "ambiguous", "na = \"x\"")
  expect_read(ticks, flocks, na = "x")
  counts <- c("2,3,5", "0,0,2", "0,1,0")
  expect_doubt(counts, "header", c("5", "3"), counts = "presence", id = FALSE)
  expect_read(
    counts, c("v1 v2 v3", "v3", "v2"),
    counts = "presence", header = FALSE
  )
})
