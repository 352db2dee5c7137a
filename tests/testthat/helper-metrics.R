# What the tests of the built-in dissimilarities share.

with_gaps <- function(x, share = 0.1) {
  replace(x, runif(length(x)) < share, NA)
}

random_counts <- function(n, p, density = 0.5) {
  cbind(
    sample(3, n, replace = TRUE), matrix(rpois(n * (p - 1), 3) * (runif(n * (p - 1)) < density), n)
  )
}

# The values must be `expected`, and have the same bits on every engine and as a block.
expect_values <- function(x, method, expected, ...) {
  d <- dsom_dist(x, method = method, ...)
  testthat::expect_lt(max(abs(c(d) - c(expected))), 1e-10)
  engines <- tuned_engines()
  expect_on_engines(
    function(algorithm) unname(dsom_dist(x, x, method = method, ...)), unname(as.matrix(d)),
    engines[engines$copy_limit == 0 & engines$threads != 2, ]
  )
}

# Raw objects give the map of their dist, and all that follows from it, also after saving.
expect_works_as_dist <- function(x, method) {
  d <- dsom_dist(x, method = method)
  fit <- unserialize(serialize(seeded_fit(x, c(3, 2), dissimilarity = method), NULL))
  testthat::expect_identical(map_of(fit), map_of(seeded_fit(d, c(3, 2))))
  for (newdata in list(x, as.matrix(d))) {
    testthat::expect_identical(unname(predict(fit, newdata)), unname(fit$clustering))
  }
  testthat::expect_identical(
    unname(predict(fit, take_objects(x, 3:4))), unname(fit$clustering[3:4])
  )
  testthat::expect_equal(dsom_quality(fit, x), dsom_quality(fit, d))
  stability <- function(x) withr::with_seed(1, dsom_stability(fit, x, 2, times = 2))
  testthat::expect_identical(stability(x), stability(d))
  sampled <- function(...) map_of(seeded_fit(..., grid = c(3, 2), sample_size = 20))
  testthat::expect_identical(sampled(x, dissimilarity = method), sampled(d))
  # With no room for a dist, pairs are computed as they are needed.
  withr::local_options(dsom.memory_limit = 4 * NROW(x)^2 + 3000)
  testthat::expect_identical(map_of(seeded_fit(x, c(3, 2), dissimilarity = method)), map_of(fit))
}
