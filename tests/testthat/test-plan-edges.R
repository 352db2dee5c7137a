line_of <- function(n) dist(seq_len(n)^1.2)

test_that("a radius falls by equal ratios, from half the diameter for a random start", {
  radii <- function(grid, ...) seeded_fit(line_of(40), grid, ...)$history$radius
  expect_equal(radii(c(2, 1), init = 1:2, radius = c(8, 1), epochs = 4), c(8, 4, 2, 1))
  expect_equal(radii(c(2, 1), init = 1:2, radius = c(3, 2, 1) / 10), c(3, 2, 1) / 10)
  expect_equal(radii(c(5, 1), init = "random", epochs = 2), c(2, 0.25))
  expect_equal(radii(c(1, 1), init = "random", epochs = 2), c(0.25, 0.25))
  expect_equal(radii(c(9, 1), init = "random", epochs = 2, model = "relational")[1:2], c(4, 0.3))
  expect_equal(radii(c(9, 1), init = "mds", epochs = 2, model = "relational")[1:2], c(2, 0.3))
  for (radius in list("1", numeric(), c(1, 0), c(1, Inf))) {
    expect_refusal(radii(c(2, 1), radius = radius), "argument", "one or more positive numbers")
  }
})

test_that("arguments that do not go together are refused by name", {
  expect_outcomes(
    function(arguments) class(do.call(dsom, c(list(line_of(9), c(2, 1)), arguments))),
    `.algorithm. is for the median SOM` = list(model = "relational", algorithm = "fast"),
    `.refine. is for the median SOM` = list(model = "relational", refine = 1),
    `^dsom$` = list(model = "relational", refine = 0), `.refine. must be` = list(refine = -1),
    `only 1 observation to train on` = list(sample_size = 1),
    `at least the 2 observations of .init.` = list(init = 1:2, sample_size = 1),
    `leaves 1 observation for 2 units` = list(candidates = 3),
    `leaves 1 observation of positive weight` = list(candidates = 1:2, weights = c(0, 1:8)),
    `^dsom$` = list(candidates = 3, init = c(3, 3), radius = 0.1),
    `not among the .candidates.: "2"` = list(candidates = c(1, 3), init = 1:2)
  )
  expect_refusal(dsom(line_of(1), c(2, 1)), "grid", "there is only 1 observation[.]")
  expect_refusal(dsom(line_of(2), c(3, 1)), "grid", "there are only 2 observations[.]")
})

test_that("a label is a start of one unit, unless it names a method", {
  d <- dist(c(a = 1, random = 2, b = 4))
  start_of <- function(init) utils::capture.output(dsom(d, c(1, 1), init = init))[3]
  expect_match(start_of("b"), "^Start: given")
  expect_match(start_of("random"), "^Start: random")
})

test_that("a sampled fit is refined unless its start and radius were both given", {
  stages <- function(...) {
    unique(seeded_fit(line_of(200), c(3, 1), sample_size = 20, epochs = 2, ...)$history$stage)
  }
  expect_false("refine" %in% stages(init = 1:3, radius = 0.3))
  expect_true("refine" %in% stages(init = 1:3))
  expect_true("refine" %in% stages(init = "random", radius = 0.3))
  expect_true("refine" %in% stages(init = 1:3, radius = 0.3, refine = 1))
})

test_that("a start from classical scaling lays the longer side of the grid along the longer axis", {
  points <- expand.grid(x = 3 * 1:4, y = 1:2)
  for (grid in list(dsom_grid(4, 2, "rectangular"), dsom_grid(2, 4, "rectangular"))) {
    fit <- seeded_fit(dist(points), grid, init = "mds", epochs = 1, radius = 0.01)
    steps <- dist(expand.grid(1:4, 1:2)[fit$prototypes, ], "manhattan")
    expect_equal(c(steps), c(dist(grid$coords, "manhattan")))
  }
})

test_that("of several starts the one with the least energy is kept", {
  fit_of <- function(...) dsom(line_of(30), c(5, 1), init = "random", epochs = 1, radius = 0.3, ...)
  energies <- withr::with_seed(3, replicate(6, fit_of()$energy))
  expect_gt(which.min(energies), 1)
  expect_equal(withr::with_seed(3, fit_of(restarts = 6))$energy, min(energies))
})

test_that("the exact limit is the most that are mapped without a sample", {
  withr::local_options(dsom.exact_limit = 200)
  said <- function(n, ...) {
    x <- cbind(sin(seq_len(n)), cos(seq_len(n) / 3))
    outcome_of(class(seeded_fit(x, c(2, 1), dissimilarity = "euclidean", radius = 0.3, ...)))
  }
  expect_identical(said(200, init = "random"), "dsom")
  expect_match(said(201, init = "random"), "sample of 200 of the 201 distinct observations")
  expect_identical(said(201, init = 1:2), "dsom")
  expect_identical(said(201, init = "random", model = "relational"), "dsom")
})

test_that("training data may be rounded, but not changed", {
  x <- c(0, 1.2345, 4.321, 5.5555, 7.777, 123.456, 141.41)
  fit <- dsom(dist(x), c(3, 1), init = c(1, 4, 6), epochs = 1, radius = 0.01)
  is_taken <- function(d) {
    tryCatch(length(dsom_quality(fit, d)) > 0, dsom_error_data = function(error) FALSE)
  }
  d <- dist(x)
  nudged <- function(d, by) replace(d, 1, d[1] + by)
  expect_true(is_taken(round(d, 1)) && is_taken(signif(d, 2)) && is_taken(d * (1 + 5e-5)))
  expect_false(is_taken(d * (1 + 1e-3)))
  expect_false(is_taken(nudged(round(d, 1), 0.1)))
  expect_false(is_taken(nudged(signif(d, 2), 0.7)))
  expect_error(dsom_quality(fit, nudged(d, 1)), "\"2\", \"1\"[)] at 2.2345 where .* 1.2345")
})

test_that("an automatic sample is larger for cheap pairs, and has 16 observations for each unit", {
  size <- function(columns, units) {
    automatic_size(as_input(random_points(5, columns), "euclidean", tuning()), units)
  }
  expect_identical(c(size(2, 100), size(400, 100), size(2, 900)), c(10000, 6400, 14400))
})

test_that("the prototype that is missed least moves to the best candidate of another unit", {
  # Three units of two observations each, whose prototypes would be missed by 2, 4 and 18.
  state <- list(
    prototypes = c(1, 3, 5), units = rep(1:3, each = 2), second_units = c(3, 3, 3, 3, 1, 1),
    distances = numeric(6), second_distances = rep(c(1, 2, 9), each = 2)
  )
  job <- list(shares = rep(1, 6), grid = dsom_grid(3, 1))
  expect_identical(relocate(job, state, candidates = 6, gains = 3), c(6, 3, 5))
  expect_identical(relocate(job, state, candidates = 6, gains = 2), c(1, 3, 5))
  # A candidate counts on its own unit's prototype, so the next one moves, if it is worth less.
  expect_identical(relocate(job, state, candidates = 2, gains = 5), c(1, 2, 5))
  expect_identical(relocate(job, state, candidates = 2, gains = 3), c(1, 3, 5))
})
