lines <- c("tea,cake", "cake", "milk,tea,bun", "bun,tea", "cake,milk")
baskets <- c("cake tea", "cake", "bun milk tea", "bun tea", "cake milk")

test_that("baskets may be ragged, padded or repeat a member", {
  expect_identical(
    colnames(expect_read(lines, baskets)), c("bun", "cake", "milk", "tea")
  )
  expect_read(paste0(lines, strrep(",", c(2, 3, 1, 2, 2))), baskets)
  expect_read(replace(lines, 1, "tea, cake ,tea"), baskets)
  expect_read(gsub(",", "  ", lines), baskets)
  expect_doubt(c("a", "b", "a"), "split")
  expect_read(c("a", "b", "a"), c("a", "b", "a"), split = FALSE)
  late <- c(rep(c("a", "b"), 3000), paste(letters, collapse = ";"))
  expect_identical(
    unname(lengths(members(read_lines(late))))[5999:6001], c(1L, 1L, 26L)
  )
})

test_that("members may look like marks or numbers", {
  expect_read(c("0,1", "1", "0,1,2", "2,0"), c("0 1", "1", "0 1 2", "0 2"))
  expect_read(c("x,y", "y", "n,x,y", "x"), c("x y", "y", "n x y", "x"))
  expect_read(c("007,7", "NA", "7,NA,07"), c("007 7", "NA", "07 7 NA"))
  expect_read(c("v1,v2,v3", "v4", "v4,v5"), c("v1 v2 v3", "v4", "v4 v5"))
})

test_that("titles and headers are found", {
  expect_read(c("item1,item2,item3", lines), baskets)
  expect_read(c("items", lines), baskets)
  expect_read(c("Sales", "V1,V2,V3", lines), baskets)
  expect_read(c("Till export 2020", lines), baskets)
  expect_read(c("Till export, March 2020", "", lines), baskets)
  expect_read(c("# till 1", "# a, b", lines), baskets)
  expect_read(append(lines, "# till 2, later", 2), baskets)
  expect_read(c("first,second", lines), baskets, header = TRUE)
  expect_read(c("Sales", lines), baskets, skip = 1)
  spaced <- c("hot tea,bun", "bun", "bun,jam,hot tea")
  read <- c("bun hot tea", "bun", "bun hot tea jam")
  expect_doubt(c("Till export 2020", spaced), "skip", read)
  expect_doubt(c("hot pie", spaced), "skip", c("hot pie", read))
})

test_that("an id column is found, or asked about", {
  expect_identical(
    rownames(expect_read(paste0(101:105, ",", lines), baskets)), paste(101:105)
  )
  named <- paste0(c("ann", "bob", "cy", "di", "ed"), ",", lines)
  expect_read(c("receipt,item1,item2,item3", named), baskets)
  expect_refusal(read_lines(named), "ambiguous", "id = 1")
  expect_read(named, baskets, id = 1)
  expect_read(named, baskets, drop = 1)
  expect_equal(ncol(read_lines(named, id = FALSE)), 9)
  expect_read(
    paste0(1:12, c(",1,2", ",3", ",2,3,12")), rep(c("1 2", "3", "12 2 3"), 4)
  )
  expect_read(c("r1,a,b", "r2", "", "r3,a"), c("a b", "", "a"))
})

test_that("blank rows and NA padding are not settled in silence", {
  gap <- append(lines, "", 2)
  expect_doubt(gap, "empty_rows", append(baskets, "", 2))
  expect_read(gap, baskets, empty_rows = FALSE)
  expect_read(gap, append(baskets, "", 2), empty_rows = TRUE)
  padded <- paste0(lines, strrep(",NA", c(1, 2, 0, 1, 1)))
  expect_read(padded, baskets)
  expect_read(padded, baskets, na = "NA")
  expect_doubt(c("a,NA", "b,a"), "na", c("NA a", "a b"), layout = "basket")
  expect_doubt(c("a,#N/A,b", "b,a"), "na", c("#N/A a b", "a b"))
})

test_that("baskets of one size could be something else", {
  expect_doubt(c("a,b,c", "b,c,d"), "layout", c("a b c", "b c d"))
  expect_refusal(
    read_lines(c("a,b", "b,c", "a,c")), "ambiguous", "layout = \"basket\""
  )
  expect_read(c("a,b", "b,c"), c("a b", "b c"), layout = "basket")
})

test_that("a first word that may be a title is doubted", {
  lines <- c("tea,cake", "cake", "milk,tea")
  groups <- c("cake tea", "cake", "milk tea")
  expect_doubt(c("Sales", lines), "skip", c("Sales", groups))
  expect_doubt(c("sales", rep(lines, 20)), "skip", c("sales", rep(groups, 20)))
  expect_read(c("Sales", lines), groups, skip = 1)
  expect_read(c("Sales", lines), c("Sales", groups), skip = 0)
  expect_read(c("bun", lines), c("bun", groups))
})

test_that("a title above numbers is no header, and ids may rise with gaps", {
  lines <- c("1,3,2,7", "5,9,12", "2,1,9", "3,5", "7,12,1")
  groups <- c("1 2 3 7", "12 5 9", "1 2 9", "3 5", "1 12 7")
  expect_read(c("Winter flocks 2024", "birds", lines), groups)
  expect_read(c("Winter flocks 2024", "", lines), groups)
  expect_doubt(paste0(c(5, 7, 8, 9, 13), ",", lines), "id", groups)
})

test_that("no member is lost to an id, a bracket or a word for none", {
  flocks <- rep(c("ann,bo", "bo,cy,di", "cy,ann", "di,bo,ann,cy"), 3)
  expect_refusal(
    read_lines(paste0("F", 1:12, ": ", flocks)), "ambiguous", "id and a member"
  )
  numbered <- rep(c("1,2", "3,4,5", "6,7,8,9", "10,11,12"), 3)
  x <- read_lines(paste0("Flock ", 1:12, ",", numbered))
  expect_identical(shape(x), c(12L, 12L, 36L))
  expect_refusal(read_lines(paste0("{", flocks, "}")), "format", "brackets")
  for (word in c("n/a", "none", "-")) {
    lines <- c(flocks, paste0("ann,", word, ",bo"))
    expect_doubt(lines, "na", contents(read_lines(c(flocks, "ann,bo"))))
  }
})

test_that("notes, sizes and slips among baskets do not pass for members", {
  flocks <- rep(c("ann,bo", "bo,cy,di", "cy,ann", "di,bo,ann,cy"), 3)
  noted <- c(flocks, "End of report")
  expect_refusal(read_lines(noted), "ambiguous", "End of report.*note")
  expect_identical(nrow(read_lines(noted, drop = character())), 13L)
  sized <- paste0(flocks, ",", c(2, 3, 2, 4))
  expect_refusal(read_lines(sized), "ambiguous", "seem to be numbers")
  expect_caution(read_lines(c("ann bo cy", flocks)[c(2, 1, 3:13)]), "twin")
  expect_caution(read_lines(c(flocks, "ann?,bo")), "twin", "ann[?]")
  expect_no_warning(read_lines(c(flocks, "ann bo,cy")))
})
