to_line <- function(x) abs(outer(x, line_points, `-`))

test_that("new observations go to the nearest prototype, by the rule for ties", {
  # 2.5 is as near to unit 1 as to unit 2, whose ball also holds the far prototype at 12.
  new <- to_line(c(p = 2.5, q = 8, r = 100))
  expect_identical(predict(line_fit(), new), c(p = 1L, q = 2L, r = 3L))
  expect_identical(predict(line_fit(), new, type = "distance"), c(p = 2.5, q = 3, r = 88))
})

test_that("the two nearest of many units are plain R's, with ties and shared prototypes", {
  withr::local_seed(1)
  d <- generators$small_integers(300)
  grid <- dsom_grid(11, 9)
  prototypes <- sample(300, 99, replace = TRUE)
  to_units <- unname(as.matrix(d))[, prototypes]
  units <- reference_affect(to_units, grid$distances)
  second <- vapply(1:300, FUN.VALUE = 0L, function(i) {
    setdiff(order(to_units[i, ], grid$distances[, units[i]]), units[i])[1]
  })
  run <- function(algorithm) {
    with_shards(d, grid, function(shards) place(shards, prototypes)[c("units", "second_units")])
  }
  expect_on_engines(run, list(units = units, second_units = second), tuned_engines())
})

test_that("a fit places so many objects as it places a few", {
  x <- withr::with_seed(1, random_points(100100))
  fit <- seeded_fit(x, c(16, 17), dissimilarity = "manhattan", sample_size = 600, refine = 0)
  some <- c(1:300, 99800:100100)
  to_units <- apply(x[fit$prototypes, ], 1, function(at) colSums(abs(t(x[some, ]) - at)))
  expect_equal(fit$distances[some], apply(to_units, 1, min), tolerance = 1e-6)
})

test_that("on the training data it returns the clustering", {
  withr::local_seed(1)
  for (kind in names(generators)) {
    d <- generators[[kind]](45)
    fit <- dsom(d, random_grid(), init = "random", epochs = 5)
    square <- as.matrix(d)
    expect_identical(predict(fit, d), fit$clustering)
    expect_identical(predict(fit, square), fit$clustering)
    expect_identical(predict(fit, square[, fit$prototypes]), fit$clustering)
    expect_identical(predict(fit, unname(square)[, fit$prototypes]), unname(fit$clustering))
    expect_identical(unname(predict(fit, square, type = "distance")), fit$distances)
    expect_identical(predict(fit), fitted(fit))
  }
})

test_that("columns are matched by label, in any container", {
  fit <- seeded_fit(eurodist, c(3, 3))
  square <- as.matrix(eurodist)
  expected <- fit$clustering
  expect_identical(predict(fit, square[, 21:1]), expected)
  expect_identical(predict(fit, square[, rev(fit$prototypes)]), expected)
  expect_identical(predict(fit, data.frame(square[, 21:1])), expected)
  expect_identical(
    predict(fit, data.frame(city = rownames(square), square, row.names = NULL)), expected
  )
  expect_identical(predict(fit, rev(square["Rome", ])), expected[["Rome"]])
  expect_identical(predict(fit, unname(square["Rome", ])), expected[["Rome"]])
  expect_identical(predict(fit, square[0, ]), integer())
  expect_identical(predict(fit, as.dist(square[21:1, 21:1])), rev(expected))
})

test_that("a map of strings places raw strings", {
  words <- scowl_words[1:150]
  new <- c("abilities", "zzz", "")
  for (x in list(words, factor(words), edit_dist(words))) {
    fit <- seeded_fit(x, c(4, 3))
    expect_identical(predict(fit, words), fit$clustering)
    expect_identical(predict(fit, new), predict(fit, edit_dist(new, words)))
  }
  expect_refusal(predict(seeded_fit(edit_dist(words)^2, c(4, 3)), new), "input", "not `edit_dist")
})

test_that("it predicts a number or a class of the training observations", {
  new <- to_line(c(0, 6, 13))
  expect_equal(predict(line_fit(), new, values = c(1, 3, 10, NA, 20, 7, 7)), c(2, 15, 7))
  classes <- c("x", "x", "y", "z", "z", NA, NA)
  expect_identical(
    predict(line_fit(), new, values = classes), factor(c("x", "z", "z"), c("x", "y", "z"))
  )
  weighted <- line_fit(weights = c(3, 1, 1, 2, 1, 1, 1))
  expect_equal(predict(weighted, new, values = 1:7), c(5 / 4, 4, 6.5))
})

test_that("what cannot be placed is refused", {
  new <- to_line(c(p = 1, q = 2))
  fit <- line_fit()
  expect_snapshot({
    refusal(predict(fit, unname(new)[, 1:5]))
    refusal(predict(fit, new[, -4]))
    refusal(predict(fit, replace(new, 2, NA)))
    refusal(predict(fit, -new))
    refusal(predict(fit, "word"))
    refusal(predict(fit, list(1, 2)))
    refusal(predict(fit, new, values = 1:3))
    refusal(predict(fit, new_data = new))
    refusal(predict(dsom(dist(c(1, 5, 2)), c(3, 1), init = 3:1, radius = 0.01), c(1, 2, 3)))
  })
})

test_that("a label that several observations share is never guessed at", {
  fit <- dsom(dist(c(a = 0, a = 9, b = 4)), c(2, 1), init = 1:2, radius = 0.01)
  expect_identical(predict(fit, c(a = 8, a = 1, b = 4)), 2L)
  expect_refusal(predict(fit, c(b = 4, a = 8, a = 1)), "labels")
})

test_that("novelty is the share of training observations that lie nearer to their prototypes", {
  # Those lie at 1, 1, 2 and 2, and the prototypes 5, 5 and 7 from their second nearest.
  new <- to_line(c(5, 6, 13.5, 40))
  expect_equal(predict(line_fit(), new, type = "novelty"), c(0, 0, 2, 7) / 7)
  weighted <- line_fit(weights = c(3, 1, 1, 2, 1, 1, 1))
  expect_equal(predict(weighted, new, type = "novelty"), c(0, 3, 5, 10) / 10)
})

test_that("it gives the shares of classes, and warns if there are more of them than units", {
  new <- to_line(c(p = 0, q = 6, r = 13))
  classes <- c("x", "y", "y", "y", "x", NA, NA)
  expect_equal(
    predict(line_fit(weights = c(3, 1, 1, 1, 1, 1, 1)), new, values = classes, type = "prob"),
    rbind(p = c(x = 3, y = 1) / 4, q = c(1, 2) / 3, r = c(1, 2) / 3)
  )
  expect_refusal(predict(line_fit(), type = "prob", values = 1:7), "argument", "classes")
  expect_warning(predict(line_fit(), values = letters[1:7]), class = "dsom_warning_classes")
  expect_identical(predict(line_fit(), type = c("unit", "distance", "novelty")), fitted(line_fit()))
})

test_that("about one ordinary new observation in twenty is novel", {
  withr::local_seed(1)
  x <- scale(quakes)
  novel <- replicate(5, {
    old <- sample(1000, 500)
    predict(dsom(x[old, ], dissimilarity = "euclidean"), x[-old, ], type = "novelty") > 0.95
  })
  expect_gt(mean(novel), 0.02)
  expect_lt(mean(novel), 0.08)
})
