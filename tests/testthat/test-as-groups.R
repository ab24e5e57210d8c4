cells <- matrix(
  c(1L, 0L, 1L, 0L, 0L, 0L, 0L, 1L, 1L, 1L, 0L, 0L), 4, 3,
  byrow = TRUE, dimnames = list(paste0("g", 1:4), c("ann", "bob", "cy"))
)

test_that("tables of every kind give the same groups", {
  same <- function(x, ...) expect_identical(as.matrix(as_groups(x, ...)), cells)
  same(cells)
  same(cells == 1)
  same(t(cells), nodes = "rows")
  same(as.data.frame(cells))
  same(as.data.frame(t(cells)), nodes = "rows")
  same(as.table(cells))
  same(cells * 3, counts = "presence")
  same(as_groups(cells))
  expect_identical(colnames(as_groups(unname(cells))), c("v1", "v2", "v3"))
  skip_if_not_installed("tibble")
  same(tibble::as_tibble(cells, rownames = "flock"), id = "flock")
})

test_that("any Matrix class is taken, with its unstored entries", {
  skip_if_not_installed("Matrix")
  sparse <- Matrix::Matrix(cells, sparse = TRUE)
  forms <- c(
    "TsparseMatrix", "RsparseMatrix", "lMatrix", "nMatrix", "denseMatrix"
  )
  for (form in forms) {
    expect_identical(as.matrix(as_groups(methods::as(sparse, form))), cells)
  }
  expect_identical(
    contents(as_groups(Matrix::Diagonal(2))), c("v1", "v2")
  )
  mirrored <- Matrix::sparseMatrix(
    1, 2,
    x = 1, dims = c(2, 2), symmetric = TRUE
  )
  expect_identical(contents(as_groups(mirrored)), c("v2", "v1"))
  expect_refusal(as_groups(sparse * 2), "value", "row 1")
})

test_that("sparse input is never made dense", {
  skip_if_not_installed("Matrix")
  # Dense, this would take 320 GB.
  x <- as_groups(Matrix::sparseMatrix(c(1, 2e5), c(2e5, 3), dims = c(2e5, 2e5)))
  expect_identical(contents(x[c(1, 2, 2e5), ]), c("v200000", "", "v3"))
  expect_refusal(as.matrix(x), "limit", "dense")
})

test_that("bad tables name the cell, node or column", {
  expect_refusal(
    as_groups(replace(cells, 6, 2)), "value",
    "row 2 .*g2.*column 2 .*bob.* is 2"
  )
  expect_refusal(as_groups(replace(cells, 6, 0.5)), "value", "0.5")
  expect_refusal(as_groups(replace(cells, 6, NA)), "missing", "row 2")
  expect_refusal(
    as_groups(cells[, c(1, 2, 1)]), "names", "\"ann\" at positions 1, 3"
  )
  expect_refusal(
    as_groups(`colnames<-`(cells, c("a", "", "b"))), "names", "Node 2"
  )
  expect_refusal(as_groups(`colnames<-`(cells, c("a", "(none)", "b"))), "names")
  expect_refusal(as_groups(cells[0, ]), "empty", "no groups")
  expect_refusal(as_groups(cells[, 0]), "empty", "no nodes")
  expect_refusal(as_groups(data.frame(cells, wood = "A")), "type", "\"wood\"")
  expect_message(as_groups(data.frame(cells, plot = "A")), "info = 4")
  expect_message(as_groups(data.frame(cells, site = "A")), "info = 4")
  expect_refusal(as_groups(matrix("a")), "type")
  expect_refusal(as_groups(table(1:2)), "type")
  expect_refusal(as_groups("flocks.csv"), "type", "read_groups")
  expect_refusal(as_groups(cells, nodes = "diagonal"), "argument", "`nodes`")
  expect_refusal(as_groups(cells, node_names = 1), "argument", "`node_names`")
})
