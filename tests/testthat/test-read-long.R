rows <- c("f2,ann", "f2,007", "f1,NA", "f2,ann", "f1,7", "f1,ann")
flocks <- c("007 ann", "7 NA ann")

test_that("memberships are read with or without a header", {
  x <- expect_read(c("flock,bird", rows), flocks)
  expect_identical(dimnames(x), list(c("f2", "f1"), c("007", "7", "NA", "ann")))
  expect_read(rows[-4], flocks)
  expect_doubt(c("where,who", rows), "group = 1", flocks)
  expect_read(
    c("Sightings 2020", "", "Flock ID,Bird ID", append(rows, "", 3)), flocks
  )
  expect_read(c("bird,flock", sub("(.*),(.*)", "\\2,\\1", rows)), flocks)
  expect_read(c(",flock,who", paste0(1:6, ",", rows)), flocks, layout = "long")
  expect_read(c("group,node", "1,0", "1,1", "2,1"), c("0 1", "1"))
  expect_doubt(c("flock,bird", "f1,ann"), "split")
})

test_that("other columns are ignored once the two are known", {
  wide <- paste0("2020-01-05,", rows, ",1")
  expect_read(c("date,flock,bird,n", wide), flocks)
  odd <- c("day,where,who,n", wide)
  expect_refusal(read_lines(odd), "ambiguous", "`group` and `node`")
  expect_refusal(read_lines(odd, "long"), "ambiguous", "3 +who +text")
  expect_read(c("Notes,a,b,c", odd), flocks, group = "where", node = "who")
  expect_read(wide, flocks, group = 2, node = 3)
  expect_refusal(
    read_lines(odd, group = "where", node = "bird"), "column", "\"bird\""
  )
  expect_refusal(read_lines(odd, group = 2, node = 2), "column", "different")
})

test_that("a melted matrix is not taken for memberships in silence", {
  melted <- c("flock,bird,seen", "f1,a,1", "f1,b,0", "f2,a,0", "f2,b,0")
  expect_read(melted, c("a", ""))
  expect_doubt(sub("seen", "score", melted), "present", c("a", ""))
  expect_identical(
    dim(expect_read(melted, c("a", ""), present = "seen")), c(2L, 2L)
  )
  expect_refusal(
    read_lines(c(melted, "f3,a,?"), present = 3), "value", "line 6"
  )
})

test_that("broken rows are named", {
  headed <- c("flock,bird", rows)
  expect_refusal(read_lines(c(headed, "f3,")), "missing", "line 8, column 2")
  expect_refusal(read_lines(c(rows[-4], ",bob")), "missing", "line 6, column 1")
  expect_refusal(
    read_lines(c(headed, "f3,Lee, K")), "names", "line 8, column 3"
  )
  expect_refusal(read_lines(c(headed, headed)), "value", "again on line 8")
  expect_refusal(read_lines("flock,bird"), "empty")
})

test_that("doubt about the header or the layout is voiced", {
  lines <- c("where,who", "oak,ann", "oak,bob")
  expect_doubt(lines, "header", c("who", "ann bob"))
  expect_doubt(lines, "group = 1", "ann bob", header = TRUE)
  # With a1 and a2 as ids, each group has one member, so no reading is offered.
  pairs <- c("a1,b1", "a2,b1")
  expect_doubt(pairs, "layout")
  expect_read(pairs, c("a1 b1", "a2 b1"), layout = "basket", id = FALSE)
})

test_that("ids between spaces are lists, however seldom they recur", {
  lists <- c("R549 R387", "R893", "R037 R274 R893", "R167")
  lines <- c("site,birds", paste0(c("dune,", "dune,", "oak,", "oak,"), lists))
  expect_doubt(lines, "split", c("R387 R549", lists[2:4]))
})

test_that("a column of members that is blank throughout is named", {
  rows <- paste0(rep(11:20, each = 2), ",,oak")
  expect_refusal(read_lines(c("flock,bird,site", rows)), "empty", "\"bird\"")
})

test_that("a few lists of many names do not pass for one membership a line", {
  set.seed(1)
  birds <- c(outer(c("an", "bo", "cy", "di", "ed"), letters[1:6], paste0))
  for (mark in c(" ", "/", "-", " and ")) {
    flocks <- lapply(rep(1:5, 5), sample, x = birds)
    days <- as.Date("2024-03-01") + rep(1:5, each = 5)
    rows <- paste0(days, ",", vapply(flocks, paste, "", collapse = mark))
    expect_doubt(c("date,birds", rows), "split", contents(as_groups(flocks)))
  }
})

test_that("rows whose group is not known are not joined into one", {
  for (word in c("NA", "n/a", "?", "Unknown", "ditto")) {
    lines <- c("flock,bird", "1,a", "1,b", paste0(word, c(",c", ",d")), "2,a")
    expect_refusal(read_lines(lines), "ambiguous", "line 4.*leave such rows")
    expect_read(lines, c("a b", "c d", "a"), na = character())
  }
})

test_that("a row for every node in every group is not taken as membership", {
  there <- outer(1:9, 1:4, "+") %% 3 > 0
  flocks <- apply(there, 1, \(own) paste(letters[which(own)], collapse = " "))
  sheet <- function(heading, marks) {
    rows <- paste(row(there), letters[col(there)], marks[there + 1], sep = ",")
    c(paste0("flock,bird,", heading), rows)
  }
  for (marks in list(c("", "x"), c("NA", "1"))) {
    expect_read(sheet("present", marks), flocks)
    expect_doubt(sheet("here", marks), "present", flocks)
  }
  inside <- sheet("where", c("out", "in"))
  expect_refusal(read_lines(inside), "ambiguous", "Every node has a row")
  all <- rep("a b c d", 9)
  expect_read(inside, all, drop = character())
  bought <- paste0(rep(1:9, each = 2), ",i", 1:6, c(",1", ","))
  bought <- c("order,item,qty", bought)
  expect_doubt(bought, "drop", rep(c("i1 i2", "i3 i4", "i5 i6"), 3))
})

test_that("the rules of Markdown and of databases are no memberships", {
  rows <- c("| 1 | ann |", "| 1 | bo |", "| 2 | ann |")
  for (rule in c("|---|:--:|", "+------+----+")) {
    expect_read(c("| flock | bird |", rule, rows), c("ann bo", "ann"))
  }
})

test_that("a focal's companions are no group, and a group's pairs are one", {
  follows <- c("focal,others", "ann,bo;cy", "bo,ann", "cy,ann;bo", "ann,cy")
  flocks <- c("ann bo cy", "ann bo", "ann bo cy", "ann cy")
  expect_doubt(follows, "group", flocks)
  pairs <- c("flock,bird1,bird2", "1,a,b", "1,a,c", "1,b,c", "2,c,d", "3,d,a")
  expect_doubt(pairs, "group", c("a b c", "c d", "a d"))
})
