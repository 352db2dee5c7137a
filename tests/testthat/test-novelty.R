test_that("a training observation is left out of its own novelty", {
  # Without themselves, a, d and f are 5, 5 and 7 from a prototype. The others are 1, 1, 2 and 2.
  expect_equal(
    predict(line_fit(), type = "novelty"), c(a = 4, b = 0, c = 0, d = 4, e = 2, f = 6, g = 2) / 6
  )
  # A second a is 0 from the first, and nearer than all others.
  twice <- dsom(
    dist(c(line_points, h = 0)), c(3, 1),
    init = c(1, 4, 6), epochs = 1, radius = 0.5, kernel = "bubble"
  )
  expected <- c(a = 0, b = 1, c = 1, d = 5, e = 3, f = 7, g = 3) / 7
  expect_equal(predict(twice, type = "novelty"), c(expected, h = 0))
  expect_equal(predict(line_fit(weights = c(2, rep(1, 6))), type = "novelty"), expected)
})

test_that("a gross outlier is the most novel, and summary() names it first", {
  x <- rbind(as.matrix(USArrests), Mordor = c(900, 9000, 1, 900))
  fit <- seeded_fit(x, dissimilarity = "euclidean")
  expect_identical(fit$distances[51], 0)
  expect_identical(augment(fit)$.novelty[51], 1)
  unusual <- summary(fit)$unusual
  nearest <- min(as.matrix(dist(x))[51, setdiff(fit$prototypes, 51)])
  expect_equal(unusual[1, ], data.frame(
    label = "Mordor", unit = fit$clustering[[51]], distance = nearest, novelty = 1
  ))
  expect_output(print(summary(fit)), "Most unusual.*Mordor")
})

test_that("a prototype that stands for several others is not called unusual", {
  expect_identical(summary(line_fit())$unusual$label, c("f", "a", "e", "g"))
})

words <- c("aaa", "aab", "abb", "ccc", "ccd", "cdd", "xxx", "yyy", "zzz")

words_fit <- function(words) {
  dsom(words, c(2, 1), init = c(2, 5), epochs = 1, radius = 0.01)
}

test_that("observations that share nothing with any prototype are named, and are novel", {
  told <- expect_message(fit <- words_fit(words), class = "dsom_message_strangers")
  expect_identical(told$labels, c("xxx", "yyy", "zzz"))
  expect_match(conditionMessage(told), "^3 observations have nothing in common.*are in unit 1 ")
  expect_match(summary(fit)$advice, "nothing in common", all = FALSE)
  expect_equal(unname(predict(fit, c("qqq", "aaq"), type = "novelty")), c(1, 0))
  expect_message(predict(fit, c("aaq", "qqq")), "1 observation has .*\"qqq\". It is")
  expect_message(augment(fit, newdata = "qqq"), class = "dsom_message_strangers")
  expect_silent(predict(expect_silent(words_fit(words[1:6])), "aqc"))
})

test_that("a tie between two units with one prototype makes no stranger", {
  d <- dist(c(0, 1, 2, 3, 50))
  fit <- expect_silent(suppressWarnings(dsom(d, c(2, 1), init = c(3, 3), epochs = 1, radius = 9)))
  expect_identical(fit$prototypes, c(3L, 3L))
})

test_that("new data that lie far outside get a warning, whose remedy places them", {
  data <- as.matrix(USArrests)
  old <- scale(data)
  fit <- seeded_fit(old, dissimilarity = "euclidean")
  newdata <- data
  withr::local_pdf(NULL)
  uses <- list(predict, \(fit, x) augment(fit, newdata = x), \(fit, x) plot(fit, newdata = x))
  for (use in uses) {
    expect_warning(suppressMessages(use(fit, newdata)), class = "dsom_warning_outside")
  }
  remedy <- advice_of(predict(fit, newdata))
  expect_identical(predict(fit, eval(remedy[[length(remedy)]])), fit$clustering)
  expect_silent(predict(fit, newdata, type = "novelty"))

  # The prototypes at 0 and 12 are the farthest apart.
  at <- function(points) abs(outer(points, line_points, `-`))
  expect_silent(predict(line_fit(), at(c(36, 36, 1000))))
  expect_warning(predict(line_fit(), at(c(5, 37, 37))), "2.08 times")
})

test_that("groups give the group of the second unit too", {
  groups <- superclusters(line_fit(), 2)
  expect_identical(groups$units, c(1L, 1L, 2L))
  expect_identical(augment(groups)$.second_group, c(1L, 1L, 1L, 1L, 2L, 1L, 1L))
})
