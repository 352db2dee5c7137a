agreement <- function(a, b) {
  picture <- function(fit) fit$grid$coords[fit$clustering[names(a$clustering)], ]
  mean(diag(cor(picture(a), picture(b))))
}

test_that("another seed and another order of the rows give nearly the same picture", {
  x <- quake_rows()[1:600, ]
  ways <- list(
    list(c(7, 6)), list(c(5, 8)), list(dsom_grid(6, 6, "rectangular")),
    list(as_dsom_grid(dsom_grid(6, 4)$distances == 1))
  )
  for (way in ways) {
    fits <- lapply(1:3, function(seed) {
      rows <- withr::with_seed(seed, sample(600))
      do.call(seeded_fit, c(list(x[rows, ]), way, dissimilarity = "euclidean", seed = seed))
    })
    expect_gt(min(agreement(fits[[1]], fits[[2]]), agreement(fits[[1]], fits[[3]])), 0.7)
  }
})

test_that("the longer side follows the greatest spread, towards its longer tail", {
  x <- withr::with_seed(1, cbind(4 * rexp(300), rexp(300)))
  for (sign in c(1, -1)) {
    for (model in c("median", "relational")) {
      wide <- seeded_fit(dist(sign * x), c(8, 4), model = model)
      expect_gt(cor(wide$positions[, "x"], rank(x[, 1])), 0.8)
    }
    tall <- seeded_fit(dist(sign * x), c(4, 8))
    expect_gt(cor(tall$positions[, "y"], rank(x[, 1])), 0.8)
  }
})

test_that("a sampled fit is oriented too", {
  x <- withr::with_seed(1, matrix(rexp(6000), ncol = 2) %*% rbind(c(3, 1), c(0, 2)))
  fits <- lapply(1:4, function(seed) {
    seeded_fit(x, c(7, 6), dissimilarity = "euclidean", sample_size = 500, seed = seed)
  })
  expect_gt(min(vapply(fits[-1], agreement, 0, fits[[1]])), 0.8)
})

test_that("the axes of clusters are those of classical scaling, with their weights", {
  x <- withr::with_seed(1, cbind(5 * rexp(30), 2 * rexp(30), rexp(30) / 5))
  counts <- rep(1:3, 10)
  axes <- cluster_axes(as.matrix(dist(x)), proportions(counts), tuning())
  rows <- rep(1:30, counts)
  expected <- scale(cmdscale(dist(x[rows, ]))) * sqrt(60 / 59)
  expect_equal(abs(axes[rows, ]), abs(expected), tolerance = 1e-4, ignore_attr = TRUE)
  line <- cluster_axes(as.matrix(dist(c(0, 1, 3))), rep(1 / 3, 3), tuning())
  expect_equal(line, cbind(c(-4, -1, 5) / sqrt(14), 0))
  expect_identical(cluster_axes(matrix(0, 2, 2), c(0.5, 0.5), tuning()), matrix(0, 2, 2))
})

test_that("refits and later restarts are not oriented", {
  d <- dist(quake_rows()[1:200, ])
  fit <- seeded_fit(d, c(5, 5))
  again <- lapply(1:6, \(seed) withr::with_seed(seed, refit(fit, training_data(fit, d)$input)))
  expect_lt(min(vapply(again, agreement, 0, fit)), 0.3)
  restarted <- lapply(1:4, function(seed) seeded_fit(d, c(5, 5), restarts = 5, seed = seed))
  expect_lt(min(vapply(restarted, agreement, 0, fit)), 0.3)
})
