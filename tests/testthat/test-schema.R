test_that("new data are read through the types of the training data", {
  read <- function(...) read.csv(text = c(...))
  for (as_classes in c(identity, factor)) {
    classes <- function(...) data.frame(v = as_classes(c(...)))
    expect_identical(gower(classes("F", "M"), read("v", "F")), c(0, 1))
    expect_identical(gower(classes("01", "02"), read("v", "02")), c(1, 0))
    expect_identical(gower(classes("1.50", "x"), read("v", "1.50")), c(0, 1))
    expect_identical(gower(classes("100000", "2"), data.frame(v = 1e5)), c(0, 1))
    expect_refusal(gower(classes("01", "1"), read("v", "01")), "input", '"01" or "1"')
  }
  expect_identical(gower(data.frame(v = c(TRUE, FALSE), k = 1), list(v = "T", k = 1)), c(0, 0.5))
  days <- data.frame(v = as.Date(c("2020-01-01", "2020-01-05")))
  expect_identical(gower(days, read("v", "2020-01-02")), c(0.25, 0.75))
  expect_refusal(gower(days, read("v", "01/02/2020")), "input", "holds text.*had dates")
  hours <- data.frame(v = as.POSIXct(c("2020-01-01 00:00", "2020-01-01 04:00"), tz = "Asia/Tokyo"))
  expect_identical(gower(hours, read("v", "2020-01-01 01:00:00", "2020-01-01")), c(1, 3, 0, 4) / 4)
  bases <- rbind(c("T", "A"), c("C", "A"))
  for (x in list(bases, data.frame(bases))) {
    expect_identical(c(dsom_dist(x, read("X1,X2", "T,A"), method = "hamming")), c(0, 0.5))
  }
})

test_that("numbers in another unit are refused", {
  skip_if_not_installed("units")
  lengths <- function(x, unit) data.frame(v = units::set_units(x, unit, mode = "standard"))
  expect_identical(gower(lengths(c(0, 4), "km"), lengths(1, "km")), c(0.25, 0.75))
  expect_refusal(gower(lengths(c(0, 4), "km"), lengths(1, "m")), "input", "in m.*km")
})

test_that("columns that did not count may hold anything, or be left out", {
  x <- data.frame(id = c("p", "q"), a = 1:2, note = NA)
  for (new in list(data.frame(a = 1), data.frame(note = "late", a = 1, id = Sys.Date()))) {
    expect_identical(expect_silent(gower(x, new, column_weights = c(id = 0))), c(0, 1))
  }
  expect_refusal(gower(x[-1], data.frame(a = NA, note = "late")), "missing", "only missing")
})

test_that("a column that never varied has no range, and says so", {
  x <- data.frame(pay = 50000, age = c(20, 30))
  expect_warning(d <- gower(x, data.frame(pay = 50000.5, age = 20)), class = "dsom_warning_range")
  expect_identical(d, c(0.5, 1))
  expect_silent(gower(x, x))
})

test_that("species that only a new sample has are warned of, and count once they are added", {
  old <- cbind(a = 1, b = 1)
  new <- cbind(a = 1, b = 1, c = 98, d = 0)
  for (method in c("bray", "jaccard")) {
    expect_warning(dsom_dist(old, new, method = method), 'left out: "c"[.]')
  }
  expect_equal(c(expect_silent(dsom_dist(cbind(old, c = 0), new, method = "bray"))), 98 / 102)
  expect_silent(dsom_dist(old, data.frame(a = 1, b = 1, site = "x"), method = "bray"))
})

test_that("a vector is one new row of a table", {
  x <- withr::with_seed(1, matrix(sample(letters[1:3], 200, TRUE), 40))
  fit <- seeded_fit(x, c(2, 2), dissimilarity = "hamming")
  expect_identical(predict(fit, x[7, ]), fit$clustering[[7]])
  expect_identical(
    unname(predict(fit, apply(x[1:5, ], 1, paste, collapse = ""))), predict(fit, x[1:5, ])
  )
  fit <- seeded_fit(USArrests, c(3, 2), dissimilarity = "gower")
  expect_identical(unname(predict(fit, unlist(USArrests[7, 4:1]))), fit$clustering[[7]])
})

test_that("the user's function gets an stslist, and columns in their own classes", {
  for (package in c("bit64", "TraMineR")) skip_if_not_installed(package)
  data(mvad, package = "TraMineR", envir = environment())
  careers <- function(...) suppressMessages(TraMineR::seqdef(mvad[1:40, 17:28], ...))
  by_states <- function(a, b) {
    stopifnot(inherits(a, "stslist"), identical(TraMineR::alphabet(a), TraMineR::alphabet(b)))
    outer(seq_len(nrow(a)), seq_len(nrow(b)), \(i, k) rowSums(data.matrix(a)[i, , drop = FALSE] !=
      data.matrix(b)[k, , drop = FALSE]))
  }
  fit <- seeded_fit(careers(), c(2, 2), dissimilarity = by_states)
  expect_identical(predict(fit, careers()), fit$clustering)
  expect_identical(predict(fit, mvad[1:40, ]), fit$clustering)
  weighted <- careers(weights = mvad$weight[1:40])
  fit <- seeded_fit(weighted, c(2, 2), dissimilarity = by_states)
  expect_identical(predict(fit, weighted[3:5, ]), fit$clustering[3:5])
  expect_warning(try(predict(fit, mvad[1:3, ]), silent = TRUE), class = "dsom_warning_class")

  x <- data.frame(n = bit64::as.integer64(c(1, 2, 8, 9) * 1e9), sex = c("F", "F", "M", "M"))
  by_class <- function(a, b) {
    stopifnot(inherits(a$n, "integer64"))
    abs(outer(as.double(a$n), as.double(b$n), `-`)) / 1e9 + outer(a$sex, b$sex, `!=`)
  }
  fit <- dsom(x, c(2, 1), dissimilarity = by_class, init = c(1, 3), radius = 0.01)
  expect_identical(predict(fit, data.frame(n = 3e9, sex = FALSE), type = "distance"), c(`1` = 2))
})

test_that("data that fit the schema are objects, and names can say that they are not", {
  x <- unname(as.matrix(iris[1:4]))
  d <- unname(as.matrix(dist(x)))
  for (dissimilarity in list("euclidean", function(a, b) dsom_dist(a, b, method = "euclidean"))) {
    fit <- seeded_fit(x, c(2, 2), dissimilarity = dissimilarity)
    expect_identical(expect_silent(predict(fit, x)), unname(fit$clustering))
    far <- d[, fit$prototypes]
    to_prototypes <- as.matrix(dist(rbind(x[fit$prototypes, ], far)))[-(1:4), 1:4]
    expect_identical(predict(fit, far), max.col(-to_prototypes, "first"))
    named <- `colnames<-`(d[, fit$prototypes], fit$prototypes)
    expect_identical(predict(fit, named), unname(fit$clustering))
  }
  fit <- dsom(rbind(c(1, 2), c(2, 1), c(1, 1)), c(2, 1), dissimilarity = "euclidean", init = 1:2)
  expect_identical(expect_silent(predict(fit, rbind(c(1, 1)))), fit$clustering[[3]])
  expect_silent(predict(fit, cbind(a = 1, b = 1)))
})

test_that("data that did not make the map are refused wherever they are asked for", {
  d <- dist(scale(quakes[1:200, ]))
  fit <- seeded_fit(d, c(4, 3))
  raw <- seeded_fit(scale(quakes[1:200, ]), c(4, 3), dissimilarity = "euclidean")
  exchanged <- unname(scale(quakes[1:200, ]))[c(2, 1, 3:200), ]
  others <- list(
    list(fit, dist(quakes[1:200, ])), list(fit, d^2), list(fit, 1.01 * d), list(fit, round(d / 3)),
    list(fit, dist(scale(quakes[1:200, ]), "manhattan")), list(fit, dist(exchanged)),
    list(raw, quakes[1:200, ]), list(raw, exchanged), list(raw, scale(quakes)[1:200, ])
  )
  for (other in others) {
    expect_refusal(dsom_quality(other[[1]], other[[2]]), "data", "where the fit has")
    expect_refusal(summary(other[[1]], other[[2]]), "data")
    expect_refusal(glance(other[[1]], other[[2]]), "data")
    expect_refusal(dsom_stability(other[[1]], other[[2]], 2, times = 1), "data")
  }
  for (rounded in list(round(d, 1), round(d, 4), signif(d, 2))) {
    expect_equal(dsom_quality(fit, rounded), dsom_quality(fit, d), tolerance = 0.05)
    expect_s3_class(dsom_quality(seeded_fit(rounded, c(4, 3)), d), "data.frame")
  }
})

test_that("sorted rows go by their row numbers if they kept them, and are warned of if not", {
  fit <- seeded_fit(iris, c(4, 3), dissimilarity = "gower")
  sorted <- iris[order(iris$Sepal.Width), ]
  expect_equal(expect_silent(dsom_quality(fit, sorted)), dsom_quality(fit, iris), tolerance = 1e-5)
  rownames(sorted) <- NULL
  expect_refusal(dsom_quality(fit, sorted), "data")
  expect_warning(dsom_profile(fit, sorted), "another order")
  expect_warning(augment(fit, sorted), "another order")
  expect_silent(dsom_profile(fit, transform(iris, Sepal.Width = 10 * Sepal.Width)))
})

test_that("sorted series are warned of, even if they differ only in the order of their values", {
  series <- list(c(1, 2, 9), c(1, 9, 2), c(2, 1, 9), c(2, 9, 1), c(9, 1, 2), c(9, 2, 1))
  fit <- seeded_fit(series, c(2, 1), dissimilarity = "dtw")
  expect_silent(dsom_profile(fit, series))
  expect_warning(dsom_profile(fit, rev(series)), "another order")
})
