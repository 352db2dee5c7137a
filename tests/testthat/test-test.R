test_that("the share is that of lm(), for numbers and classes, with gaps and weights", {
  weights <- withr::with_seed(1, rexp(153))
  fit <- seeded_fit(dist(airquality$Temp), c(3, 2), weights = weights)
  data <- transform(airquality[c("Ozone", "Wind", "Month")], Month = factor(Month), same = 1)
  found <- dsom_test(fit, data, times = 9)
  share <- function(y) {
    residuals <- \(model) sum(lm(model, weights = weights)$residuals^2 * weights[!is.na(y[, 1])])
    1 - residuals(y ~ factor(fit$clustering)) / residuals(y ~ 1)
  }
  expected <- c(
    Ozone = share(cbind(data$Ozone)), Wind = share(cbind(data$Wind)),
    Month = share(model.matrix(~ 0 + data$Month)), same = NA
  )
  expect_equal(setNames(found$share, found$variable)[names(expected)], expected)
  expect_identical(found$n[found$variable == "Ozone"], 116L)
  expect_false(is.unsorted(-found$effect, na.rm = TRUE))
})

test_that("effect and p-value approach those over all permutations", {
  fit <- line_fit()
  x <- c(1, 3, 2, 6, 4, 9, 5)
  orders <- as.matrix(expand.grid(rep(list(1:7), 7)))
  orders <- orders[Reduce(`+`, lapply(1:7, function(k) 2^orders[, k])) == 254, ]
  shares <- apply(orders, 1, function(i) var(ave(x[i], fit$clustering)) / var(x))
  share <- var(ave(x, fit$clustering)) / var(x)
  found <- withr::with_seed(1, dsom_test(fit, data.frame(x), times = 50000))
  expect_equal(found$p_value, mean(shares >= share - 1e-9), tolerance = 0.05)
  expect_equal(found$effect, (share - mean(shares)) / (1 - mean(shares)), tolerance = 0.02)
})

test_that("it holds its level, also with survey weights and repeated measures", {
  withr::local_seed(1)
  person <- rep(1:50, each = 4)
  d <- dist(random_points(50)[person, ] + rnorm(400, sd = 0.1))
  noise <- data.frame(matrix(rexp(200 * 400), 200))
  noise[1:100] <- lapply(noise[1:100], function(x) replace(x > 1, runif(200) < 0.1, NA))
  rejected <- function(fit, data, ...) mean(dsom_test(fit, data, ..., times = 199)$p_value <= 0.05)
  fit <- dsom(d, c(4, 3))
  survey <- dsom(d, c(4, 3), weights = ceiling(50 * rexp(200)), repeats = FALSE)
  own <- noise[101:400] + matrix(rnorm(50 * 300, sd = 2), 50)[person, ]
  levels <- c(rejected(fit, noise), rejected(survey, noise), rejected(fit, own, strata = person))
  expect_true(all(levels > 0.015 & levels < 0.09))
  expect_gt(rejected(fit, own), 0.3)
})

test_that("repeats are tested as so many rows, the same on any threads", {
  weights <- c(3, 1, 0, 2, 1, 4, 1)
  rows <- rep(1:7, weights)
  repeated <- dsom(dist(unname(line_points)[rows]), c(3, 1), init = c(1, 5, 8), radius = 0.01)
  data <- data.frame(x = c(1, 3, 2, 6, 4, 9, 5), side = c(1, 1, 1, 2, 2, 2, 1))
  run <- function(fit, data) withr::with_seed(1, dsom_test(fit, data, "side"))
  expected <- run(repeated, data[rows, ])
  expect_on_engines(\(algorithm) run(line_fit(weights = weights), data), expected, tuned_engines())
  expect_refusal(run(line_fit(weights = 1e7 * weights), data), "limit", "repeats = FALSE")
  expect_refusal(dsom_test(line_fit(), data, "sid"), "labels", "sid")
  expect_refusal(dsom_test(line_fit(), data, c(NA, 1:6)), "missing", '"a"')
})

test_that("it prints and plots in order of effect", {
  withr::local_pdf(NULL)
  found <- withr::with_seed(1, dsom_test(dsom(dist(iris[3])), iris[c(2, 5, 3)], times = 99))
  expect_output(print(found), "Petal.Length.*Species.*Sepal.Width.*adjusted")
  expect_identical(plot(found)$variable, found$variable)
  skip_if_not_installed("ggplot2")
  expect_silent(print(ggplot2::autoplot(found)))
})

test_that("answers that go with the weights are not called significant, and real effects are", {
  withr::local_seed(1)
  x <- random_points(400)
  heavy <- runif(400) < 0.2
  rejected <- function(weights, draw) {
    fit <- dsom(x, dissimilarity = "euclidean", weights = weights, repeats = FALSE)
    mean(dsom_test(fit, data.frame(replicate(400, draw())), times = 99)$p_value <= 0.05)
  }
  level <- rejected(ifelse(heavy, 10, 1), \() runif(400) < ifelse(heavy, 0.3, 0.05))
  expect_true(level > 0.015 && level < 0.09)
  expect_gt(rejected(exp(3 * x[, 1]), \() 4 * x[, 1] + rnorm(400)), 0.9)
})

test_that("whole subjects are shuffled, as vegan's restricted permutations do", {
  withr::local_seed(1)
  person <- rep(1:24, each = 3)
  place <- runif(24)
  fit <- dsom(dist(place[person] + rnorm(72, sd = 0.05)), c(4, 1))
  noise <- data.frame(matrix(rnorm(24 * 400), 24)[person, ], row.names = NULL)
  level <- mean(dsom_test(fit, noise, subjects = person, times = 199)$p_value <= 0.05)
  expect_true(level > 0.015 && level < 0.09)
  data <- data.frame(person, dose = (place + rnorm(24, sd = 0.6))[person])
  expect_refusal(
    dsom_test(fit, cbind(data, visit = 1:3), subjects = "person"), "argument", "visit.*`strata`"
  )
  skip_if_not_installed("vegan")
  design <- vegan::adonis2(
    dist(data$dose) ~ factor(fit$clustering),
    permutations = t(replicate(4999, c(outer(1:3, 3 * (sample(24) - 1), `+`))))
  )
  found <- dsom_test(fit, data, subjects = "person", times = 4999)
  expect_equal(found$share, design$R2[1])
  expect_lt(abs(found$p_value - design$`Pr(>F)`[1]), 0.025)
})
