three_groups <- rep(1:3, each = 20)
three_units <- function() dsom(dist(three_groups), c(3, 1), init = c(1, 21, 41), radius = 0.01)

test_that("careers are described by order, time in each state, and the age at a change", {
  wed <- c(3, 6, 9)[three_groups]
  lives <- `colnames<-`(
    t(sapply(wed, \(at) ifelse(1:8 >= at, "married", "single"))), paste0("a", 21:28)
  )
  fit <- dsom(lives, c(3, 1), dissimilarity = "om", init = c(1, 21, 41), radius = 0.01)
  expect_identical(trimws(capture.output(dsom_profile(fit, lives))[2:5]), c(
    "more often order = single > married: 100%, against 67% overall",
    "more time in married: 6, against 3 overall", "less time in single: 2, against 5 overall",
    "earlier start of married: 23, against 24.5 overall"
  ))
  expect_identical(
    names_of_groups(fit, lives, 1:3),
    c("single, then married early (23)", "single, then married late (26)", "mostly single")
  )
})

test_that("series are described by level, trend and peak, over their own times", {
  long <- data.frame(id = rep(1:60, each = 4), time = c(0, 1, 4, 10))
  long$value <- withr::with_seed(1, rnorm(240)) + c(-2, 0, 2)[three_groups[long$id]] *
    (long$time - 3.75)
  series <- dsom_series(long, "id", "time")
  by_id <- split(long, long$id)
  expected <- data.frame(
    level = sapply(by_id, \(x) mean(x$value)), trend = sapply(
      by_id, \(x) coef(lm(value ~ time, x))[[2]]
    ),
    peak = sapply(by_id, \(x) x$time[which.max(x$value)])
  )
  expect_equal(augment(three_units(), series)[2:4], expected, ignore_attr = TRUE)
  expect_identical(names_of_groups(three_units(), series, 1:3)[c(1, 3)], c("falling", "rising"))
  expect_setequal(
    dsom_test(three_units(), series, times = 9)$variable, c("level", "trend", "time of the peak")
  )
})

test_that("near copies fill neither a profile nor a name", {
  withr::local_seed(1)
  size <- c(1, 9, 10)[three_groups] + rnorm(60, sd = 0.1)
  data <- data.frame(
    size + matrix(rnorm(300, sd = 0.01), 60),
    other = (three_groups == 1) + rnorm(60, sd = 0.4)
  )
  shown <- capture.output(dsom_profile(three_units(), data, c(1, 2, 2)))
  expect_identical(c(sum(grepl(" X[1-5]:", shown)), sum(grepl("other", shown))), c(2L, 2L))
  names <- names_of_groups(three_units(), data[1:5], 1:3)
  expect_identical(c(anyDuplicated(names), grep(";", names)), 0L)
})

test_that("a profile of counts leads with what is abundant", {
  withr::local_seed(1)
  side <- rep(1:2, each = 40)
  a <- c(0.6, 0.2)[side] + runif(80, -0.15, 0.15)
  shares <- cbind(a, b = 0.9 - a, trace = (side == 1) * 1e-4 * runif(80, 0.9, 1.1))
  profile <- dsom_profile(dsom(shares, c(4, 2), dissimilarity = "bray"), shares, 2)
  expect_identical(profile$variable[c(3, 6)], c("trace", "trace"))
})
