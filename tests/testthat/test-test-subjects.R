test_that("a test of subjects holds its level when they differ in their number of rows", {
  set.seed(1)
  sizes <- sample(c(2, 20), 80, TRUE, c(0.8, 0.2))
  id <- rep(1:80, sizes)
  x <- matrix(rnorm(160), 80)[id, ] + rnorm(2 * length(id), sd = 0.2)
  fit <- seeded_fit(x, c(4, 4), dissimilarity = "euclidean")
  noise <- as.data.frame(replicate(300, rnorm(80, sd = ifelse(sizes > 2, 2, 1))[id]))
  expect_between(mean(dsom_test(fit, noise, subjects = id, times = 99)$p_value <= 0.05), 0.02, 0.09)
  real <- data.frame(v = stats::ave(x[, 1], id))
  expect_identical(dsom_test(fit, real, subjects = id, times = 99)$p_value, 0.01)
})

test_that("subjects are set apart where their sizes grow by half, once there are eight", {
  parts <- function(sizes, counts, strata = 1) {
    sizes <- rep(sizes, counts)
    rle(size_strata(rep_len(strata, length(sizes)), sizes))$lengths
  }
  expect_identical(parts(c(2, 3, 4, 5, 6), c(4, 4, 4, 4, 2)), c(8L, 8L, 2L))
  expect_identical(parts(c(10, 14), c(10, 10)), 20L)
  expect_identical(parts(c(2, 20), c(7, 20)), 27L)
  expect_identical(parts(c(2, 20, 20), c(8, 8, 3), rep(1:2, c(16, 3))), c(8L, 8L, 3L))
})

test_that("strata without names get a warning when the rows of the data are in another order", {
  fit <- seeded_fit(dist(USArrests), c(2, 2))
  tested <- function(data, strata) dsom_test(fit, data, strata, times = 9)
  expect_warning(
    tested(USArrests[50:1, ], state.region[50:1]), "`strata`", class = "dsom_warning_labels"
  )
  expect_no_warning(tested(USArrests, state.region))
  expect_no_warning(tested(USArrests[50:1, ], stats::setNames(state.region, state.name)))
})
