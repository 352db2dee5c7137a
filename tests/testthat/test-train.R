test_that("every engine gives the reference map, on every kind of data", {
  withr::local_seed(1)
  for (kind in names(generators)) {
    for (kernel in c("gaussian", "bubble", "linear", "exponential")) {
      d <- generators[[kind]](sample(17:70, 1))
      radii <- sort(10^runif(5, -1, 0.7), decreasing = TRUE)
      expect_reference_map(d, random_grid(), radii, kernel, info = paste(kind, kernel))
    }
  }
})

test_that("every engine gives the reference map across panels and words of prototypes", {
  withr::local_seed(2)
  expect_reference_map(generators$square(531), dsom_grid(10, 7), c(5, 2, 1, 0.5, 0.2))
  expect_reference_map(edit_dist(sample(scowl_words, 290)), dsom_grid(12, 6), c(6, 4, 1, 0.4, 0.1))
  expect_reference_map(generators$small_integers(273), dsom_grid(9, 8), c(3, 1, 0.3))
})

test_that("every engine gives the reference map with case weights", {
  withr::local_seed(3)
  for (kind in names(generators)) {
    n <- sample(c(30:60, 260), 1)
    weights <- if (n %% 2 == 0) sample(5, n, replace = TRUE) else rexp(n)
    expect_reference_map(
      generators[[kind]](n), random_grid(), c(2, 1, 0.3),
      weights = weights, info = kind
    )
  }
})

test_that("one unit, a unit for each observation, and shared prototypes are exact", {
  withr::local_seed(4)
  for (kind in c("square", "strings", "all_equal")) {
    expect_reference_map(generators[[kind]](19), dsom_grid(1), c(1, 0.5), info = kind)
    expect_reference_map(generators[[kind]](20), dsom_grid(5, 4), c(2, 0.5, 0.1), info = kind)
    expect_reference_map(generators[[kind]](40), dsom_grid(6, 5), c(0.1, 3, 0.1), init = rep(7, 30))
  }
  expect_reference_map(dist(1:2), dsom_grid(2, 1), c(1, 0.1))
})

test_that("iris is exact down to a radius of 0.1, where unrounded sums disagree", {
  withr::local_seed(5)
  expect_reference_map(dist(iris[1:4]), dsom_grid(5), 3 * (0.1 / 3)^seq(0, 1, length.out = 20))
})

test_that("any ratio between block and single updates gives the same map", {
  withr::local_seed(6)
  d <- generators$square(120)
  radii <- seq(2, 0.3, length.out = 12)
  expected <- reference_dsom(d, dsom_grid(4)$distances, 1:16, radii)
  for (ratio in c(0.5, 2, 9, 1000)) {
    for (algorithm in c("memory", "fast")) {
      fit <- dsom(d, c(4, 4), init = 1:16, radius = radii, algorithm = algorithm, ratio = ratio)
      expect_identical(map_of(fit), expected)
    }
  }
})

test_that("an epoch worked by hand", {
  # From prototypes a, b, g the clusters are {a}, {b, c, d, e}, {f, g}. With K = 1, 1/2, 0:
  # unit 1 weighs 0 by 1 and 1, 4, 5, 7 by 1/2, and the weighted median is tied from b to c;
  # unit 2 weighs 1, 4, 5, 7 by 1 and 0, 12, 14 by 1/2, and the median is d;
  # unit 3 weighs 12, 14 by 1 and 1, 4, 5, 7 by 1/2, and the median is tied from e to f.
  for (algorithm in all_algorithms) {
    fit <- dsom(
      dist(line_points), c(3, 1),
      init = c("a", "b", "g"), epochs = 1, radius = 2, kernel = "linear", algorithm = algorithm
    )
    expect_identical(fit$prototypes, c(2L, 4L, 5L))
    expect_identical(fit$clustering, c(a = 1L, b = 1L, c = 2L, d = 2L, e = 3L, f = 3L, g = 3L))
    expect_identical(fit$distances, c(1, 0, 1, 0, 0, 5, 7))
    # The three scores are 1 + 13 / 2, 7 + 21 / 2 and 12 + 11 / 2.
    expect_equal(fit$history, data.frame(
      epoch = 1L, stage = "dsom", radius = 2, moved = 7L, changed = 3L, empty_units = 0L,
      quantization_error = 15 / 7, energy = 42.5 / 7
    ))
    # Own distances sum to 14, and those to neighbouring prototypes to 5 + 4 + 6 + 6 + 2 + 7 + 9.
    expect_equal(fit$energy, (14 + 39 / 2) / 7)
  }
})

test_that("a tie goes to the least mean over the neighbours, not the least sum", {
  # On a chain with prototypes at 0, 9, 2, 4 the point 1 is tied between units 1 and 3. Their balls
  # have sums 1 + 8 = 9 and 8 + 1 + 3 = 12, but means 4.5 and 4.
  for (algorithm in all_algorithms) {
    fit <- dsom(
      dist(c(0, 9, 2, 4, 1)), c(4, 1),
      init = 1:4, epochs = 1, radius = 0.01, algorithm = algorithm
    )
    expect_identical(fit$prototypes, 1:4)
    expect_identical(unname(fit$clustering), c(1:4, 3L))
  }
})

test_that("a tie that outlasts the diameter goes to the lowest unit, and idle units stay", {
  for (algorithm in all_algorithms) {
    fit <- dsom(
      generators$all_zero(6), c(4, 1),
      init = 6:3, epochs = 1, radius = 1, kernel = "bubble", algorithm = algorithm
    )
    expect_identical(unname(fit$clustering), rep(1L, 6))
    expect_identical(fit$prototypes, c(1L, 1L, 4L, 3L))
    expect_identical(fit$history$empty_units, 3L)
  }
})

test_that("the history counts what changed from epoch to epoch", {
  withr::local_seed(7)
  d <- generators$square(80)
  graph <- dsom_grid(4, 3)$distances
  radii <- c(2, 1, 0.5)
  maps <- lapply(0:3, function(epochs) reference_dsom(d, graph, 1:12, radii[seq_len(epochs)]))
  changes <- function(field, e) sum(maps[[e]][[field]] != maps[[e + 1]][[field]])
  history <- dsom(d, c(4, 3), init = 1:12, radius = radii)$history
  expect_identical(history$moved, c(80L, changes("clustering", 1), changes("clustering", 2)))
  expect_identical(history$changed, vapply(1:3, changes, 0L, field = "prototypes"))
  expect_equal(history$quantization_error, vapply(maps[1:3], function(map) mean(map$distances), 0))
})

test_that("means that tie by underflow are ties on every engine", {
  withr::local_seed(8)
  d <- generators$small_integers(60) * 2^-1074
  expect_reference_map(d, dsom_grid(8, 6), c(0.3, 0.2), init = rep(1:2, each = 24))
})

test_that("a collapse at the default radius starts again narrower, and a given radius is kept", {
  d <- withr::with_seed(1, dist(matrix(rnorm(400 * 30), 400)))
  fit <- dsom(d, c(6, 6), init = 1:36)
  expect_gte(length(unique(fit$clustering)), 18)
  expect_output(print(fit), "started again")
  expect_identical(map_of(dsom(d, c(6, 6), init = 1:36, radius = fit$history$radius)), map_of(fit))
  expect_warning(
    dsom(d, c(6, 6), init = 1:36, radius = c(4, 0.25)),
    class = "dsom_warning_collapse"
  )
})

test_that("the affectation is plain R's after a few prototypes have changed", {
  withr::local_seed(1)
  # Whole coordinates give a few ties, and a copied prototype gives more.
  d <- dist(matrix(sample(400, 1200, replace = TRUE), ncol = 2), "manhattan")
  grid <- dsom_grid(8, 5)
  steps <- Reduce(accumulate = TRUE, init = sample(600, 40), x = 1:30, function(prototypes, step) {
    replace(prototypes, sample(40, 3), c(sample(600, 2), sample(c(prototypes[1], 1:9), 1)))
  })
  expected <- lapply(steps, function(p) reference_affect(as.matrix(d)[, p], grid$distances))
  run <- function(algorithm) {
    with_shards(d, grid, function(shards) lapply(steps, function(p) affect(shards, p)$units))
  }
  expect_on_engines(run, lapply(expected, unname), tuned_engines())
})
