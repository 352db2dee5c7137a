v_test <- function(x, inside) {
  inside <- inside[!is.na(x)]
  x <- x[!is.na(x)]
  n <- length(x)
  if (is.logical(x)) {
    chances <- dhyper(0:sum(inside), sum(x), sum(!x), sum(inside))
    at <- sum(x[inside]) + 1
    tails <- c(sum(chances[seq_len(at)]), sum(chances[at:length(chances)])) - chances[at] / 2
    return(sign(mean(x[inside]) - mean(x)) * -qnorm(min(tails)))
  }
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

test_that("test values are those of catdes()", {
  skip_if_not_installed("FactoMineR")
  skip_if_not_installed("MASS")
  data <- na.omit(MASS::survey)[c("Sex", "Smoke", "Exer", "Pulse", "Age")]
  fit <- seeded_fit(data, c(4, 3), dissimilarity = "gower")
  groups <- superclusters(fit, 4)
  profile <- as.data.frame(dsom_profile(fit, data, groups))
  peer <- FactoMineR::catdes(cbind(group = factor(groups$clustering), data), 1, proba = 1)
  for (group in 1:4) {
    expected <- c(peer$category[[group]][, "v.test"], peer$quanti[[group]][, "v.test"])
    own <- profile[profile$group == group, ]
    found <- setNames(own$v_test, gsub(" ", "", profile_terms(own)))
    expect_equal(found[names(expected)], expected)
  }
})

test_that("weights that are no repeats do not make noise look notable", {
  withr::local_seed(1)
  weights <- ceiling(200 * rexp(1000))
  noise <- data.frame(matrix(rnorm(1e4), 1000), f = factor(sample(4, 1000, replace = TRUE)))
  notable <- function(...) {
    fit <- seeded_fit(dist(quakes[1:3]), c(5, 4), ...)
    mean(abs(dsom_profile(fit, noise)$v_test) >= 2)
  }
  expect_gt(notable(weights = weights), 0.5)
  expect_lt(notable(weights = weights, repeats = FALSE), 0.08)
  expect_identical(notable(weights = weights / 7), notable(weights = weights, repeats = FALSE))
  survey <- line_fit(weights = 1:7, repeats = FALSE)
  scaled <- line_fit(weights = 1:7 / 8)
  d <- dist(line_points)
  expect_equal(
    summary(survey, d)[c("quality", "advice")], summary(scaled, d)[c("quality", "advice")]
  )
  expect_equal(superclusters(survey)$choice, superclusters(scaled)$choice)
  expect_equal(predict(survey, d, type = "novelty"), predict(scaled, d, type = "novelty"))
  expect_refusal(line_fit(weights = 1:7 / 8, repeats = TRUE), "argument", "whole")
})

test_that("sentences show dates and years as such, and tell their two numbers apart", {
  half <- rep(0:1, each = 20)
  fit <- dsom(dist(half), c(2, 1), init = c(1, 21), radius = 0.1)
  data <- data.frame(
    year = 1980 + 10 * half, north = 48.85 + half / 1000, day = as.Date("2020-01-01") + 10 * half,
    hour = as.POSIXct("2020-01-01 08:00", tz = "UTC") + 7200 * half
  )
  sentence <- function(column) trimws(capture.output(dsom_profile(fit, data[column]))[2])
  expect_setequal(vapply(1:4, sentence, ""), c(
    "lower year: 1980, against 1985 overall", "lower north: 48.85, against 48.8505 overall",
    "earlier day: 2020-01-01, against 2020-01-06 overall",
    "earlier hour: 2020-01-01 08:00:00, against 2020-01-01 09:00:00 overall"
  ))
})
