# A layer of classes: its scale, and what it does to predictions.

class_layers <- dsom_layers(x = "euclidean", y = "gower")

scale_of_classes <- function(y, ...) {
  x <- list(x = cbind(seq_along(y)), y = factor(y))
  summary(seeded_fit(x, c(2, 1), dissimilarity = class_layers, ...))$layers$scale[2]
}

test_that("whole weights count as repeated rows in a scale, and others do not", {
  y <- rep(1:4, each = 5)
  weights <- rep(c(30, 1, 0, 2), each = 5)
  expect_equal(scale_of_classes(y, weights = weights), mean(dist(rep(y, weights)) > 0))
  expect_equal(scale_of_classes(y, weights = weights * 0.7), mean(dist(y[weights > 0]) > 0))
})

test_that("the scale of large data is right when a class is rare", {
  set.seed(1)
  for (rare in list(2:9, sample(3000, 8), spread_observations(3000, 500)[1:8])) {
    found <- scale_of_classes(seq_len(3000) %in% rare, sample_size = 50, refine = 0)
    expect_equal(found / (8 * 2992 / choose(3000, 2)), 1, tolerance = 0.2)
  }
})

test_that("where a sample of 500 is about right, the scale is its mean", {
  y <- rep_len(1:7, 2001)
  found <- scale_of_classes(y, sample_size = 50, refine = 0)
  expect_equal(found, mean(dist(y[spread_observations(2001, 500)]) > 0), tolerance = 1e-12)
})

test_that("classes that made the map are not predicted without a word", {
  set.seed(1)
  x <- list(x = random_points(60), y = factor(sample(2, 60, TRUE)))
  fit <- seeded_fit(x, c(3, 3), dissimilarity = class_layers)
  expect_supervised <- function(code, text) {
    expect_warning(code, text, class = "dsom_warning_supervised")
  }
  expect_supervised(predict(fit, x, values = x$y), "layer \"y\".*reads them back")
  expect_supervised(predict(fit, values = x$y), "reads them back")
  expect_supervised(predict(fit, x["x"], values = x$y, type = "prob"), "near 0 or 1")
  expect_no_warning(predict(fit, x["x"], values = x$y))
  expect_no_warning(predict(fit, x, values = factor(x$x[, 1] > 0.5), type = "prob"))

  unused <- dsom_layers(x = "euclidean", y = "gower", .weights = c(x = 1, y = 0))
  fit <- seeded_fit(x, c(2, 2), dissimilarity = unused)
  expect_no_warning(shares <- predict(fit, x, values = x$y, type = "prob"))
  expect_lt(mean(apply(shares, 1, max)), 0.75)
})
