gap <- function(a, b) abs(outer(a, b, `-`))

test_that("objects and a function give the map of the matching dist", {
  withr::local_seed(1)
  x <- runif(150)
  sets <- replicate(70, sample(12, 5), simplify = FALSE)
  unshared <- function(a, b) sapply(b, function(q) sapply(a, function(p) length(setdiff(p, q))))
  first_column <- function(a, b) gap(a[, 1], b[, 1])
  cases <- list(
    list(x, gap), list(sets, unshared), list(cbind(x, 0), first_column),
    list(data.frame(x), first_column),
    list(scowl_words[1:130], edit_dist)
  )
  for (case in cases) {
    fit <- seeded_fit(case[[1]], c(4, 3), dissimilarity = case[[2]])
    d <- as.dist(case[[2]](case[[1]], case[[1]]))
    expect_identical(map_of(fit), map_of(seeded_fit(d, c(4, 3))))
    expect_identical(unname(predict(fit, case[[1]])), unname(fit$clustering))
    expect_identical(unname(predict(fit, take_objects(case[[1]], 3))), fit$clustering[[3]])
    expect_identical(unname(predict(fit, as.matrix(d))), unname(fit$clustering))
    expect_equal(dsom_quality(fit, case[[1]]), dsom_quality(fit, d))
  }
})

test_that("proxy::dist is such a function, and new rows are matched by column", {
  skip_if_not_installed("proxy")
  fit <- seeded_fit(USArrests, c(3, 3), dissimilarity = proxy::dist)
  expect_identical(fit$clustering, seeded_fit(dist(USArrests), c(3, 3))$clustering)
  expect_identical(fit$objects, USArrests[fit$prototypes, ])
  expect_identical(predict(fit, cbind(extra = 0, USArrests[4:1])), fit$clustering)
  expect_identical(predict(fit, as.matrix(USArrests)), fit$clustering)
  expect_identical(unname(predict(fit, unlist(USArrests["Ohio", ]))), fit$clustering[["Ohio"]])
  expect_refusal(predict(fit, USArrests[-2]), "labels", "Assault")
  expect_refusal(dsom(USArrests, dissimilarity = proxy::simil), "similarity")
})

test_that("predict() computes M dissimilarities for each object, and restarts compute none", {
  computed <- 0
  counting <- function(a, b) {
    computed <<- computed + length(a) * length(b)
    gap(a, b)
  }
  dsom(1:400, c(3, 2), dissimilarity = counting)
  once <- computed
  expect_lt(once, 0.6 * 400^2)
  fit <- dsom(1:400, c(3, 2), dissimilarity = counting, restarts = 3)
  expect_identical(computed, 2 * once)
  predict(fit, 1:10 + 0.5)
  expect_identical(computed, 2 * once + 60)
})

test_that("a function that fails, or returns the wrong thing, is refused", {
  fit <- function(f) dsom(c(a = 1, b = 2, c = 4, d = 8, e = 9, f = 20), dissimilarity = f)
  expect_snapshot({
    refusal(fit(function(a, b) stop("no such column")))
    refusal(fit(function(a, b) abs(a - b)))
    refusal(fit(function(a, b) t(gap(a, b))[, -1]))
    refusal(fit(function(a, b) format(gap(a, b))))
    refusal(fit(function(a, b) outer(a, b, `-`)))
    refusal(fit(function(a, b) replace(gap(a, b), gap(a, b) > 18, NA)))
    refusal(fit(function(a, b) 1 / (1 + gap(a, b))))
    refusal(fit(function(a, b) gap(a, b) * a))
    refusal(fit(function(a, b) gap(a, b) / diff(range(a, b))))
    refusal(fit("euclidian"))
    refusal(dsom(eurodist, dissimilarity = gap))
  })
})

test_that("dissimilarities that would not fit in memory are refused before they are computed", {
  withr::local_options(dsom.memory_limit = 1e9)
  only_a_trial <- function(a, b) if (length(a) > 12) stop("computed") else gap(a, b)
  expect_snapshot(refusal(dsom(1:1e5, c(3, 3), dissimilarity = only_a_trial)))
  expect_refusal(edit_dist(rep("a", 1e5)), "memory", "40 GB")
})

test_that("the machine's own memory is the default limit", {
  skip_if_not(file.exists("/proc/meminfo"))
  expect_refusal(dsom(1:3e6, c(2, 2), dissimilarity = gap), "memory", "36 TB.*available")
})

test_that("the function gets new objects in the class that it was fitted with", {
  skip_if_not_installed("tibble")
  rows <- tibble::tibble(size = ordered(rep(c("s", "m", "l"), 4), c("s", "m", "l")), x = 1:12)
  by_code <- function(a, b) gap(as.integer(a[, "size"][[1]]), as.integer(b[, "size"][[1]]))
  fit <- seeded_fit(rows, c(3, 1), dissimilarity = by_code)
  expect_identical(unname(predict(fit, data.frame(x = 0, size = "l"))), fit$clustering[[3]])
  expect_refusal(predict(fit, data.frame(x = "0", size = "l")), "input", '"x".*text')

  marked <- structure(as.list(1:9), class = "marked")
  by_class <- function(a, b) if (inherits(a, "marked")) gap(unlist(a), unlist(b))
  fit <- seeded_fit(marked, c(3, 1), dissimilarity = by_class)
  expect_identical(unname(predict(fit, list(9))), fit$clustering[[9]])
})

test_that("differences of times count in days, whatever unit R picks for a block", {
  times <- as.POSIXct("2020-01-01", tz = "UTC") + 86400 * c(0, 1 / 1440, 3, 3.5, 9)
  fit <- dsom(times, c(2, 1), dissimilarity = gap, init = c(1, 5), radius = 0.01)
  expect_equal(unname(predict(fit, times[5] + 86400 * 2, type = "distance")), 2)
})

test_that("a function of one table is refused", {
  expect_refusal(dsom(USArrests, dissimilarity = dist), "function", "one table")
  expect_refusal(dsom(USArrests, dissimilarity = function(a, b) dist(a)), "function", "one table")
})
