# The single-precision filter must never drop the candidate that the exact score would choose.

expect_exact_representation <- function(d, grid, units, kernel, weights = NULL, info = NULL) {
  square <- unname(as.matrix(d))
  quantum <- reference_quantum(square, weights)
  terms <- reference_round(square, quantum)
  if (!is.null(weights)) {
    terms <- reference_round(weights * terms, quantum)
  }
  graph <- grid$distances
  padded <- c(kernel, numeric(max(graph) + 1 - length(kernel)))
  before <- sample.int(nrow(square), nrow(graph))
  after <- reference_represent(terms, units, graph, padded, before)
  reached <- which(apply(graph[, units, drop = FALSE], 1, min) < length(kernel))
  scores <- vapply(reached, function(j) min(reference_scores(terms, units, graph, padded, j)), 0)
  expect_on_engines(
    function(algorithm) {
      with_shards(d, grid, function(shards) represent(shards, units, kernel, before), weights)
    },
    list(prototypes = after, scores = scores), tuned_engines(), info
  )
}

# Copies of a few observations, each pair nudged by a few units of `step`.
near_copies <- function(n, step) {
  kinds <- sample(4, n, replace = TRUE)
  base <- as.matrix(dist(random_points(4))) + 1
  as.dist(base[kinds, kinds]) + step * sample(0:3, n * (n - 1) / 2, replace = TRUE)
}

falling_kernel <- function(grid, decades) {
  c(1, sort(10^-runif(max(grid$distances), 0, decades), decreasing = TRUE))
}

test_that("scores that differ in their last bits, or in those of a float, are told apart", {
  withr::local_seed(1)
  grid <- dsom_grid(8, 6)
  for (step in 2^-c(44, 40, 30, 26, 24, 22, 20, 16)) {
    units <- sample(48, 200, replace = TRUE)
    expect_exact_representation(
      near_copies(200, step), grid, units, falling_kernel(grid, 1),
      info = step
    )
  }
})

test_that("near ties survive the rounding of hundreds of terms", {
  withr::local_seed(2)
  grid <- dsom_grid(18, 17)
  units <- sample(c(1:306, sample(306, 14)))
  d <- dist_of(1 + 2^-24 * sample(0:7, 320 * 319 / 2, replace = TRUE), 320)
  expect_exact_representation(d, grid, units, rep(1, max(grid$distances) + 1))
  expect_exact_representation(d, grid, units, falling_kernel(grid, 1e-7))
})

test_that("kernel weights and partial sums may span many orders of magnitude", {
  withr::local_seed(3)
  for (case in 1:12) {
    grid <- random_grid()
    n <- sample(40:90, 1)
    d <- dist_of(10^runif(n * (n - 1) / 2, -13, 0), n) * 10^sample(c(-305, -290, 0, 290), 1)
    # Few occupied units, so that some scores consist of tiny weights alone.
    units <- sample(sample(nrow(grid$coords), 4), n, replace = TRUE)
    weights <- if (case %% 2 == 0) 10^runif(n, -3, 3)
    expect_exact_representation(d, grid, units, falling_kernel(grid, 30), weights, info = case)
  }
})

test_that("a cluster too light for the filter still decides a tie", {
  # Observations 1 and 2 tie in unit 1. Observation 3, in unit 2, is nearer to the second.
  d <- dist(c(0, 1, 5))
  best <- function(weight) {
    with_shards(
      d, dsom_grid(2, 1), function(shards) represent(shards, c(1L, 1L, 2L), c(1, weight), 1:2)
    )
  }
  expect_identical(best(1e-12)$prototypes, 2:3)
  # Under half of the last place, the weight is lost in the exact score too.
  expect_identical(best(1e-20)$prototypes, c(1L, 3L))
})

test_that("the exact score is not contracted into a fused multiply-add", {
  # (1 - 2^-30) * (1 + 2^-30) is 1 - 2^-60, which rounds to 1. Added to 2^-53 + 2^-52 the rounded
  # product is a tie that goes up to 1 + 2^-51, where the fused one would go down to 1 + 2^-52.
  d <- dist_of(c(3 * 2^-53, 0.5 + 2^-31, 0.5 + 2^-31, 0.75, 0.75, 0.75), 4)
  setup <- function(algorithm) shard_setup(dsom_grid(2, 1), 2^-53, tuning(), algorithm = algorithm)
  expect_on_engines(expected = 1 + 2^-51, function(algorithm) {
    block <- list(values = as.matrix(d)[1, , drop = FALSE], first = 1L)
    handle <- shard_open(block, setup(algorithm))
    on.exit(shard_close(handle))
    shard_represent(handle, c(1L, 1L, 2L, 2L), c(1, 1 - 2^-30), 1:2)$scores[1]
  })
})
