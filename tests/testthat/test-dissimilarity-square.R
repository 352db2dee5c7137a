square <- as.matrix(towns())

test_that("a square is read with labels on either side, or none", {
  expect_reads_as(square)
  expect_reads_as(`rownames<-`(square, NULL))
  expect_reads_as(`colnames<-`(square, NULL))
  expect_reads_as(unname(square), labels = NULL)
  expect_reads_as(square[, c(3, 1, 2, 5, 4)])
  expect_reads_as(as.table(square))
  expect_reads_as(as.matrix(UScitiesD), UScitiesD)
  expect_reads_as(as.matrix(towns(c("a", "b", "a"))), towns(c("a", "b", "a")))
  expect_identical(attr(as_dissimilarity(matrix(0)), "Size"), 1L)
})

test_that("Matrix objects and proxy's crossdist are read", {
  skip_if_not_installed("Matrix")
  skip_if_not_installed("proxy")
  expect_reads_as(Matrix::Matrix(square))
  expect_reads_as(Matrix::tril(Matrix::Matrix(square, sparse = TRUE)))
  twins <- dist(c(a = 1, b = 1, c = 4))
  expect_reads_as(Matrix::Matrix(as.matrix(twins), sparse = TRUE), twins)
  expect_refusal(dsom(Matrix::Matrix((square < 6) * square, sparse = TRUE)), "pairs", "adjacency")
  x <- cbind(c(a = 1, b = 3, c = 7))
  expect_reads_as(proxy::dist(x, x), dist(x))
  expect_refusal(dsom(proxy::simil(USArrests, USArrests)), "similarity")
})

test_that("one triangle is enough, with or without its diagonal", {
  for (other in list(upper.tri, lower.tri)) {
    for (filler in c(NA, 0)) {
      for (diagonal in c(FALSE, TRUE)) {
        triangle <- replace(square, other(square, diagonal), filler)
        expect_reads_as(triangle)
        expect_reads_as(unname(triangle), labels = NULL)
        lines <- csv_lines(triangle, na = "")
        expect_reads_as(read.csv(text = lines))
        expect_reads_as(read.csv(text = lines, row.names = 1))
      }
    }
  }
})

test_that("a triangle is read as print() and xtabs() give it", {
  expect_reads_as(replace(square, upper.tri(square, TRUE), NA)[-1, -5])
  sorted <- towns(letters[1:5])
  expect_reads_as(xtabs(d ~ a + b, pairs_of(sorted)), sorted)
  expect_reads_as(xtabs(d ~ b + a, pairs_of(sorted)), sorted)
  expect_refusal(dsom(xtabs(d ~ a + b, pairs_of(sorted)[-2, ])), "pairs", "\"a\", \"c\"")
})

test_that("the rounding noise of cosine distances is accepted", {
  x <- withr::with_seed(1, random_points(30, 7))[c(1:30, 1:10), ]
  norms <- sqrt(rowSums(x^2))
  cosine <- 1 - tcrossprod(x) / norms / rep(norms, each = 40)
  expect_true(min(cosine) < 0 && any(diag(cosine) != 0) && any(cosine != t(cosine)))
  expect_reads_as(cosine, dist_of(pmax(cosine[lower.tri(cosine)], 0), 40))
})

test_that("asymmetry is resolved only on request", {
  uneven <- rbind(c(0, 2, 8), c(4, 0, 5), c(6, 5, 0))
  expect_reads_as(uneven, dist_of(c(3, 7, 5), 3), symmetrize = "mean")
  expect_reads_as(uneven, dist_of(c(2, 6, 5), 3), symmetrize = "min")
  expect_reads_as(uneven, dist_of(c(4, 8, 5), 3), symmetrize = "max")
  expect_refusal(as_dissimilarity(replace(uneven, 4, -2), symmetrize = "max"), "negative")
})

test_that("a bad value in either triangle is found", {
  for (cell in c(2, 6)) {
    expect_refusal(dsom(replace(square, cell, NA)), "missing")
    expect_refusal(dsom(replace(square, cell, Inf)), "infinite")
    expect_refusal(dsom(replace(square, cell, -1)), "negative")
  }
})

test_that("similarities, asymmetry and mismatched labels are refused", {
  expect_snapshot({
    refusal(dsom(round(cor(USArrests), 2)))
    refusal(dsom(100 - square))
    refusal(dsom(rbind(c(4, 1), c(1, 9))))
    refusal(dsom(replace(square, 6, 7)))
    refusal(dsom(replace(square, 7, 1)))
    refusal(dsom(`colnames<-`(square, c(colnames(square)[-5], "York"))))
    refusal(dsom(as.matrix(towns(c("a", "b", "a")))[, c(2, 1, 3)]))
  })
})
