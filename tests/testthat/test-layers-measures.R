two_layers <- function(x, ..., .weights = NULL) {
  dsom(x, dissimilarity = dsom_layers(a = "manhattan", b = "manhattan", .weights = .weights), ...)
}

test_that("a layer's scale is its mean over the observations that have a weight", {
  x <- list(a = cbind(c(1, 2, 4, 8, 1000)), b = cbind(c(5, -900, 3, 0, 1)))
  fit <- two_layers(x, grid = c(2, 1), weights = c(1, 0, 1, 1, 0))
  expect_equal(summary(fit)$layers$scale, c(mean(dist(c(1, 4, 8))), mean(dist(c(5, 3, 0)))))
})

test_that("rows with gaps in one layer are no prototypes, and gaps count by their layer's weight", {
  withr::local_seed(1)
  x <- list(a = random_points(60, 4), b = random_points(60, 2))
  x$a[1:20, 1:2] <- NA
  expect_message(fit <- two_layers(x, grid = c(2, 1)), "40 complete rows of 60")
  expect_gt(min(fit$prototypes), 20)
  # A row lacks half of a layer that has 3 / 4 of the weight, and a third of the rows do.
  fit <- suppressMessages(two_layers(x, grid = c(2, 1), candidates = 1:20, .weights = c(3, 1)))
  expect_match(summary(fit)$advice, "lack 38% of their values, and the data 12.5%", all = FALSE)
})

test_that("a layer has taken over if it is well explained, and another under a third as well", {
  side <- rep(0:1, each = 10)
  # Within a unit, the values are spread evenly from 0 to 1.
  advice <- function(apart_a, apart_b) {
    x <- list(a = cbind(apart_a * side + 0:9 / 9), b = cbind(apart_b * side + 0:9 / 9))
    fit <- dsom(
      x, c(2, 1),
      dissimilarity = dsom_layers(a = "manhattan", b = "manhattan", .weights = c(6, 1)),
      init = c(5, 15), epochs = 1, radius = 0.01
    )
    to_others <- function(own) rowSums(as.matrix(dist(own))) / (length(own) - 1)
    within <- function(v) mean(unlist(tapply(v, fit$clustering, to_others)))
    explained <- vapply(x, function(v) 1 - within(v) / mean(dist(v)), 0, USE.NAMES = FALSE)
    found <- summary(fit)
    expect_equal(found$layers$explained, explained)
    list(explained = explained, text = grep("taken over", found$advice, value = TRUE))
  }
  taken <- advice(3, 0.6)
  expect_between(taken$explained[2] / taken$explained[1], 0.2, 0.33)
  expect_match(taken$text, "\"a\" has taken over.*little of \"b\".*c\\(a = 2, b = 1\\)")
  shared <- advice(3, 0.7)
  expect_between(shared$explained[2] / shared$explained[1], 0.334, 0.4)
  expect_length(shared$text, 0)
  weak <- advice(0.7, 0)
  expect_between(weak$explained[1], 0.35, 0.4)
  expect_length(weak$text, 0)
  strong <- advice(0.92, 0)
  expect_between(strong$explained[1], 0.4, 0.45)
  expect_length(strong$text, 1)
})

test_that("layers that the core adds up one by one give the sum of their own dists", {
  withr::local_options(dsom.thread_grain = 1)
  set.seed(1)
  careers <- matrix(sample(3, 30 * 60, TRUE), 30)[sample(30, 2001, TRUE), ]
  x <- list(a = random_points(2001), b = careers, c = cbind(runif(2001)))
  layers <- dsom_layers(
    a = "euclidean", b = "om", c = "manhattan",
    .weights = c(a = 0.3, b = 0.7, c = 3), .scale = FALSE
  )
  own <- Map(\(one, method) c(dsom_dist(one, method = method)), x, layers$methods)
  expect_true(
    identical(c(dsom_dist(x, method = layers)), (0.3 * own$a + 0.7 * own$b + 3 * own$c) / 4)
  )
})

test_that("observations that are copies in only some layers give the map of their dist", {
  set.seed(1)
  series <- lapply(sample(3:9, 150, TRUE), rnorm)
  careers <- matrix(sample(3, 300 * 8, TRUE), 300)
  x <- list(
    a = series[sample(150, 2001, TRUE)], b = careers[sample(300, 2001, TRUE), ],
    c = random_points(2001)
  )
  layers <- dsom_layers(a = "dtw", b = "om", c = "euclidean")
  fit <- function(...) suppressMessages(seeded_fit(..., grid = c(4, 3)))
  expect_identical(
    map_of(fit(x, dissimilarity = layers)), map_of(fit(dsom_dist(x, method = layers)))
  )
  sampled <- fit(x, dissimilarity = layers, sample_size = 200)
  prototypes <- lapply(x, take_objects, sampled$prototypes)
  to_prototypes <- dsom_dist(x, prototypes, method = layers)
  expect_equal(sampled$distances, apply(to_prototypes, 1, min), ignore_attr = TRUE)
})
