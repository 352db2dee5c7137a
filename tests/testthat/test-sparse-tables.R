# Counts with a row for each of line_points. The first `telling` columns differ between its units.
sparse_counts <- function(columns, telling = seq_len(columns)) {
  x <- withr::with_seed(1, matrix(rpois(7 * columns, 0.5), 7))
  x[, telling] <- x[, telling] + 20 * outer(c(1, 1, 2, 2, 2, 3, 3), telling %% 3 + 1, `==`)
  dimnames(x) <- list(names(line_points), paste0("w", seq_len(columns)))
  x
}

test_that("the rows of a wide sparse table go by their labels", {
  skip_if_not_installed("Matrix")
  x <- sparse_counts(60)
  shuffled <- Matrix::Matrix(x[c(7, 3, 1, 6, 2, 5, 4), ], sparse = TRUE)
  profile <- as.data.frame(dsom_profile(line_fit(), shuffled))
  means <- rowsum(x, line_fit()$clustering) / c(2, 3, 2)
  expect_equal(profile$value, means[cbind(as.character(profile$group), profile$variable)])
  expect_equal(profile$overall, unname(colMeans(x)[profile$variable]))
})

test_that("of a very wide sparse table, the columns that differ most over the map are used", {
  skip_if_not_installed("Matrix")
  telling <- seq(7, by = 11, length.out = 50)
  x <- sparse_counts(600, telling)
  # These are large everywhere, or vary only within the units.
  x[, 1] <- 500
  x[, 2] <- c(0, 90, 0, 45, 90, 0, 90)
  layers <- list(at = cbind(line_points), words = Matrix::Matrix(x, sparse = TRUE))
  fit <- dsom(
    layers, c(3, 1),
    dissimilarity = dsom_layers(at = "euclidean", words = "cosine", .weights = c(1, 0)),
    init = c(1, 4, 6), epochs = 1, radius = 0.01
  )
  expect_message(profile <- dsom_profile(fit, layers["words"]), "600 columns.*50")
  expect_setequal(profile$variable, colnames(x)[telling])
})

test_that("a sparse column far from zero has its variance", {
  skip_if_not_installed("Matrix")
  z <- cbind(1e8 + c(1, 2, 6), c(0, 0, 4))
  found <- column_moments(as_sparse(Matrix::Matrix(z, sparse = TRUE)), c(2, 1, 1))
  expect_equal(found$variance, c(17 / 4, 3))
})
