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

test_that("subjects are set apart where their sizes double, if eight stay on each side", {
  parts <- function(sizes, counts, strata = 1) {
    sizes <- rep(sizes, counts)
    rle(size_strata(rep_len(strata, length(sizes)), sizes))$lengths
  }
  expect_identical(parts(c(2, 3, 4, 7, 8), c(4, 4, 4, 4, 8)), c(8L, 8L, 8L))
  expect_identical(parts(c(2, 3), c(10, 10)), 20L)
  expect_identical(parts(c(2, 20), c(7, 20)), 27L)
  expect_identical(parts(c(2, 20), c(20, 7)), 27L)
  expect_identical(parts(c(2, 20, 20), c(8, 8, 3), rep(1:2, c(16, 3))), c(8L, 8L, 3L))
})
