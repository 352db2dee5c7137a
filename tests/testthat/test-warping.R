random_series <- function(lengths, variables = 1) {
  lapply(lengths, function(n) drop(apply(matrix(rnorm(n * variables), n), 2, cumsum)))
}

by_pairs <- function(x, f) {
  combn(length(x), 2, function(pair) f(x[[pair[1]]], x[[pair[2]]]))
}

dtw_values <- function(..., options = list()) {
  c(dsom_dist(..., method = do.call(dsom_method, c("dtw", options))))
}

test_that("\"dtw\" is dtwclust's, for any lengths and variables, and with a window", {
  skip_if_not_installed("dtwclust")
  withr::local_seed(1)
  peer <- function(window = NULL) {
    function(a, b) dtwclust::dtw_basic(a, b, window, "L2", dtw::symmetric1)
  }
  for (variables in 1:3) {
    x <- random_series(sample(2:40, 37, replace = TRUE), variables)
    expect_values(x, "dtw", by_pairs(x, peer()))
    x <- random_series(rep(21 + variables, 35), variables)
    for (window in c(1, 2, 7, 30)) {
      expect_values(x, dsom_method("dtw", window = window), by_pairs(x, peer(window)))
    }
  }
})

test_that("a window is never narrower than the difference in length, as dtw computes it", {
  skip_if_not_installed("dtw")
  x <- withr::with_seed(2, random_series(c(1, 1, sample(2:30, 33, replace = TRUE))))
  for (window in c(0, 3)) {
    expect_values(x, dsom_method("dtw", window = window), by_pairs(x, function(a, b) {
      sqrt(dtw::dtw(
        outer(a, b, `-`)^2,
        step.pattern = dtw::symmetric1, distance.only = TRUE, window.type = "sakoechiba",
        window.size = max(window, abs(length(a) - length(b)))
      )$distance)
    }))
  }
})

test_that("series are the same in every container", {
  x <- list(a = c(1, 3, 2, 8), b = c(2, 2, 5), c = c(7, 1, 1, 4))
  rows <- rbind(a = x$a, b = c(x$b, NA), c = x$c)
  expected <- dsom_dist(x, method = "dtw")
  for (same in list(
    rows, data.frame(rows), lapply(x, ts, start = 2000), lapply(x, as.integer), asplit(rows, 1),
    lapply(x, function(v) data.frame(v)), ts(t(rows))
  )) {
    expect_identical(quietly(dsom_dist(same, method = "dtw")), expected)
  }
  expect_identical(dtw_values(x$a, x$b), expected[1])
  two <- lapply(x, function(v) data.frame(u = v, w = v^2))
  expect_identical(dtw_values(two, lapply(two, rev)), dtw_values(two, lapply(two, as.matrix)))
  expect_identical(dtw_values(two, two$b), dtw_values(two, two["b"]))
  expect_refusal(dtw_values(two, x), "input", "1 column.*had 2")
})

test_that("standardized series are those of scale(), and a constant one is zeros", {
  x <- withr::with_seed(3, random_series(5:9, 2))
  expect_equal(dtw_values(x, options = list(standardize = TRUE)), dtw_values(lapply(x, scale)))
  expect_equal(dtw_values(list(rep(0.1, 3), 1:3), options = list(standardize = TRUE)), sqrt(2))
})

test_that("series work wherever a dist does", {
  withr::local_seed(4)
  expect_works_as_dist(random_series(sample(20:50, 90, replace = TRUE), 2), "dtw")
  expect_works_as_dist(random_points(90, 30), dsom_method("dtw", window = 2, standardize = TRUE))
})

test_that("bad series and options are refused by name", {
  rows <- rbind(a = c(1, 2, 3), b = c(1, NA, 3))
  expect_snapshot({
    refusal(dtw_values(rows))
    refusal(dtw_values(list(p = 1:3, q = c(1, Inf))))
    refusal(dtw_values(list(p = 1:3, q = NA)))
    refusal(dtw_values(list(1:3, letters)))
    refusal(dtw_values(iris))
    refusal(dtw_values(array(0, c(2, 2, 2))))
    refusal(dtw_values(list(1:3, long = numeric(100001))))
    refusal(dtw_values(list(1e200, -1e200)))
    refusal(dsom(rows, dissimilarity = "dtw", window = 2))
    refusal(dsom_method("dtw", window = 0.1))
    refusal(dsom_method("dtw", widow = 2))
    refusal(dsom_method("dtw", 2))
    refusal(dsom_method("edit", window = 2))
    refusal(dsom("a", dissimilarity = dsom_method("edit", ignore_case = TRUE), ignore_case = TRUE))
    dsom_method("dtw", window = 10, standardize = TRUE)
  })
})

test_that("a fit samples sooner where a pair is expensive", {
  withr::local_options(dsom.exact_limit = 3000)
  x <- withr::with_seed(5, random_points(2500, 64))
  fit <- function(method) seeded_fit(x, c(3, 2), dissimilarity = method)
  expect_null(expect_silent(fit("euclidean"))$settings$sample_size)
  expect_message(sampled <- fit("dtw"), class = "dsom_message_sample")
  expect_lt(sampled$settings$sample_size, 500)
  expect_identical(unname(predict(sampled, x)), unname(sampled$clustering))
})
