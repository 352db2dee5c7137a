v_test <- function(x, inside) {
  inside <- inside[!is.na(x)]
  x <- x[!is.na(x)]
  n <- length(x)
  variance <- mean((x - mean(x))^2)
  (mean(x[inside]) - mean(x)) / sqrt(variance / sum(inside) * (n - sum(inside)) / (n - 1))
}

test_that("test values are Lebart's, for numbers and levels with missing values", {
  data <- transform(iris, Sepal.Width = replace(Sepal.Width, 1:20 * 7, NA))
  data$Species[1:9 * 16] <- NA
  fit <- seeded_fit(dist(iris[1:4]), c(4, 3))
  groups <- superclusters(fit, 3)
  profile <- dsom_profile(fit, data, groups)
  expect_named(profile, c("group", "variable", "level", "value", "overall", "v_test"))
  expect_identical(nrow(profile), 3L * 7L)
  for (row in split(profile[, ], seq_len(nrow(profile)))) {
    x <- if (is.na(row$level)) data[[row$variable]] else data[[row$variable]] == row$level
    inside <- groups$clustering == row$group
    expect_equal(
      c(row$value, row$overall, row$v_test),
      c(mean(x[inside], na.rm = TRUE), mean(x, na.rm = TRUE), v_test(x, inside))
    )
  }
  expect_false(is.unsorted(round(-abs(profile$v_test[profile$group == 2]), 8)))
})

test_that("whole weights are repeats, and rows go by label", {
  weights <- c(3, 1, 0, 2, 1, 1, 1)
  fit <- line_fit(weights = weights)
  profile <- dsom_profile(fit, data.frame(at = rev(line_points)))
  units <- rep(fit$clustering, weights)
  expect_equal(
    profile$v_test, vapply(1:3, function(u) v_test(rep(line_points, weights), units == u), 0)
  )
})

test_that("what does not vary has no test value, and names are left out", {
  fit <- seeded_fit(dist(quakes[1:200, ]), c(2, 1))
  data <- data.frame(same = 0.1, kind = "a", none = NA_real_, name = paste0("q", 1:200))
  expect_message(profile <- dsom_profile(fit, data), '"name"')
  expect_identical(profile$v_test, rep(NA_real_, 6))
  expect_output(print(profile), "nothing stands out")
  expect_refusal(dsom_profile(fit, data.frame(x = c(Inf, 2:200))), "infinite", '"1"')
})

test_that("a profile prints in words", {
  fit <- dsom(dist(iris[3]), c(2, 1), init = c(1, 150), radius = 0.1)
  expect_snapshot(dsom_profile(fit, iris[3:5], c("small", "large")))
})
