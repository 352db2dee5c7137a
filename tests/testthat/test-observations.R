test_that("whatever is given for each observation goes by label, in any order", {
  d <- dist(scale(USArrests))
  fit <- seeded_fit(d, c(3, 3))
  sorted <- USArrests[order(USArrests$Murder), ]
  murder <- setNames(sorted$Murder, rownames(sorted))
  expected <- unname(fit$clustering[rownames(sorted)])

  expect_identical(augment(fit, sorted)[names(sorted)], sorted)
  expect_identical(augment(fit, sorted)$.unit, expected)
  expect_identical(augment(fit, as.matrix(sorted))$.unit, expected)
  expect_identical(augment(fit, murder)$.unit, expected)
  expect_identical(augment(fit, data.frame(state = rownames(sorted)))$.unit, expected)
  by_position <- predict(fit, values = USArrests$Murder)
  for (values in list(murder, cbind(murder), setNames(murder, make.names(names(murder))))) {
    expect_identical(predict(fit, values = values), by_position)
  }
  expect_identical(dsom(d, weights = murder)$weights, USArrests$Murder)
  expect_equal(dsom_quality(fit, dist(scale(sorted))), dsom_quality(fit, d))
})

test_that("strays are named, and labels that say nothing give way to position", {
  fit <- line_fit()
  values <- setNames(1:7, c("g", "f", "e", "d", "c", "b", "oops"))
  expect_refusal(predict(fit, values = values), "labels", '"oops".*lacks "a"')
  expect_refusal(line_fit(weights = values), "labels", "oops")
  expect_refusal(augment(fit, data.frame(values)), "labels", "oops")
  expect_refusal(dsom_quality(fit, dist(values)), "labels", "oops")

  by_position <- predict(fit, values = 1:7)
  expect_identical(predict(fit, values = setNames(1:7, LETTERS[1:7])), by_position)
  expect_warning(
    few <- predict(fit, values = setNames(1:7, c(LETTERS[1:6], "a"))),
    class = "dsom_warning_labels"
  )
  expect_identical(few, by_position)
})

test_that("repeated labels match only in their own order", {
  fit <- dsom(dist(c(a = 0, a = 9, b = 4)), c(2, 1), init = 1:2, radius = 0.01)
  expect_equal(unname(predict(fit, values = c(a = 1, a = 5, b = 3))), c(2, 5, 2))
  expect_refusal(predict(fit, values = c(b = 3, a = 1, a = 5)), "labels", 'repeat "a"')
})

test_that("row numbers are not labels, but a sorted table is not passed over in silence", {
  fit <- seeded_fit(dist(iris[51:150, 1]), c(2, 2))
  expect_identical(augment(fit, iris[51:150, ])$.unit, unname(fit$clustering))
  expect_warning(augment(fit, iris[100:1, ]), class = "dsom_warning_labels")
})

test_that("augment() prefers newdata, and keeps its columns", {
  gap <- function(a, b) abs(outer(a$Murder, b$Murder, `-`))
  fit <- seeded_fit(USArrests[1:25, ], c(3, 1), dissimilarity = gap)
  new <- augment(fit, data = USArrests[1:25, ], newdata = USArrests[26:50, ])
  expect_identical(new[names(USArrests)], USArrests[26:50, ])
  expect_identical(new$.unit, unname(predict(fit, USArrests[26:50, ])))
})

test_that("named colours go to their levels", {
  values <- factor(c("x", "x", "y", "y", "y", "z", "z"))
  key <- function(palette) map_scene(line_fit(), "property", values, palette = palette)$key
  expect_identical(
    key(c(z = "red", w = "grey", x = "blue", y = "green"))$colours, c("blue", "green", "red")
  )
  expect_refusal(key(c(z = "red", x = "blue", Y = "green")), "labels", '"y"')
})

test_that("the numbers that a fit makes up match nothing, and real ones do", {
  order <- c(3, 1, 2, 7, 5, 4, 6)
  unlabelled <- dsom(dist(unname(line_points)), c(7, 1), init = 1:7, radius = 0.01)
  values <- setNames(1:7 * 10, order)
  for (given in list(values, cbind(values))) {
    expect_warning(found <- predict(unlabelled, values = given), "by position")
    expect_equal(unname(found), 1:7 * 10)
  }
  new <- `colnames<-`(t(abs(line_points - 4.2)), order)
  expect_warning(expect_identical(predict(unlabelled, new), 3L), "by position")
  expect_refusal(predict(unlabelled, `colnames<-`(t(0:8), 0:8)), "input", "9 columns")

  series <- setNames(as.list(line_points), 1:7)
  named <- dsom(series, c(7, 1), dissimilarity = "dtw", init = 1:7, radius = 0.01)
  expect_equal(unname(expect_silent(predict(named, values = values))), order(order) * 10)
})

test_that("numbered times are not the labels of prototypes", {
  withr::local_seed(1)
  for (times in list(0:39, 1:40, 1:30, paste0("X", 1:30))) {
    x <- `colnames<-`(t(replicate(30, 50 + cumsum(rnorm(length(times))))), times)
    states <- (x > 50) + 1
    for (case in list(list(x, "dtw"), list(states, "om"))) {
      fit <- dsom(case[[1]], c(3, 2), dissimilarity = case[[2]])
      expect_equal(predict(fit, case[[1]]), fit$clustering, ignore_attr = TRUE)
      square <- as.matrix(dsom_dist(case[[1]], method = case[[2]]))
      expect_equal(predict(fit, square[, fit$prototypes]), fit$clustering, ignore_attr = TRUE)
    }
  }
})

test_that("the labels 1 to N match by name where the data carried them", {
  order <- c(3, 1, 2, 7, 5, 4, 6)
  points <- setNames(line_points, 1:7)
  rows <- cbind(x = points)
  table <- data.frame(x = unname(points), row.names = as.character(1:7))
  carriers <- list(
    list(dist(points)), list(as.matrix(dist(points))), list(dsom_dist(rows, method = "euclidean")),
    list(rows, dissimilarity = "euclidean"), list(table, dissimilarity = "gower"),
    list(rows, dissimilarity = "dtw"),
    list(list(a = unname(rows), b = dist(points)), dissimilarity = dsom_layers(
      a = "euclidean", b = "dist"
    ))
  )
  values <- setNames(1:7 * 10, 1:7)
  for (x in carriers) {
    start <- list(grid = c(7, 1), init = 1:7, radius = 0.01)
    fit <- do.call(dsom, c(x, start, list(weights = values[order])))
    expect_identical(fit$weights, 1:7 * 10)
    for (given in list(values[order], cbind(values)[order, , drop = FALSE])) {
      expect_identical(expect_silent(predict(fit, values = given)), values)
    }
    expect_identical(augment(fit, table[order, , drop = FALSE])$.unit, as.integer(order))
    expect_identical(augment(fit, data.frame(site = as.character(order)))$.unit, as.integer(order))
    sorted <- data.frame(x = 1:7)[order, , drop = FALSE]
    expect_warning(expect_identical(augment(fit, sorted)$.unit, 1:7), "by position")
    expect_equal(predict(fit, values = setNames(1:7 * 10, 11:17)), values)
  }
  fit <- dsom(dist(points), c(3, 1), init = c(1, 4, 6), radius = 0.01)
  square <- as.matrix(dist(points))[, order]
  for (new in list(square, data.frame(square))) {
    expect_identical(unname(expect_silent(predict(fit, new))), c(1L, 1L, 2L, 2L, 2L, 3L, 3L))
  }
})
