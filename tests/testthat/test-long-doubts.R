# Long tables as files bring them.

weighings <- function() {
  data.frame(id = rep(1:6, each = 4), t = 1:4, v = round(70 + 9 * sin(1:24), 2))
}

test_that("the row numbers that write.csv() adds are named, and the remedy works", {
  path <- withr::local_tempfile()
  write.csv(weighings(), path)
  read <- read.csv(path)
  expect_warning(
    dsom_series(read, "id", "t"), "\"X\".*`values = \"v\"`", class = "dsom_warning_not_data"
  )
  expect_identical(dsom_series(read, "id", "t", "v"), dsom_series(weighings(), "id", "t"))
  expect_no_warning(dsom_series(read, "id", "t", c("X", "v")))
  # A coordinate is no row number.
  expect_no_warning(dsom_series(cbind(X = 1:24 / 7, weighings()), "id", "t"))
  expect_no_warning(dsom_series(cbind(X = 1:2, weighings()), "id", "t"))
  expect_no_warning(dsom_series(read[1:3], "id", "t"))
})

test_that("an empty column is left out, with a word", {
  expect_message(found <- dsom_series(cbind(weighings(), X = NA), "id", "t"), "empty column \"X\"")
  expect_identical(found, dsom_series(weighings(), "id", "t"))
})

test_that("a word among numbers is named, but codes of states are no numbers", {
  long <- weighings()
  long$v[7] <- "n/a"
  expect_warning(
    dsom_series(long, "id", "t"), "na.strings = \"n/a\"", class = "dsom_warning_states"
  )
  long$v <- rep_len(c(1:5, "left"), 24)
  expect_no_warning(dsom_series(long, "id", "t"))
})

test_that("ids that differ only by spaces are named", {
  long <- data.frame(id = c("Ann ", "Ann", "Ann", " Bo", " Bo", " Bo"), t = 1:3, v = 1:6)
  warning <- expect_warning(dsom_series(long, "id", "t"), class = "dsom_warning_labels")
  expect_identical(warning$labels, "Ann ")
})

test_that("codes of states that lose their missing steps get a warning", {
  long <- data.frame(id = rep(1:2, c(2, 4)), t = c(1, 4, 1:4), s = c(1, 3, 1, NA, NA, 3))
  om <- function(long) c(dsom_dist(dsom_series(long, "id", "t"), method = "om"))
  expect_warning(om(long), "factor", class = "dsom_warning_steps")
  expect_identical(om(transform(long, s = factor(s))), 0)
  expect_no_warning(om(transform(long, t = c(1, 2, 1:4))))
})

test_that("c() keeps times and states, or says that it cannot", {
  series <- dsom_series(weighings(), "id", "t")
  expect_mapequal(attributes(c(series[1:2], NULL, series[3:6])), attributes(series))
  careers <- function(id, s) dsom_series(data.frame(id, t = 1:2, s), "id", "t")
  joined <- c(careers(1, c("a", "b")), careers(2, c("b", "c")))
  expect_identical(attr(joined, "states"), c("a", "b", "c"))
  expect_warning(mixed <- c(series[1], other = list(1:3)), class = "dsom_warning_steps")
  expect_identical(mixed, list(`1` = weighings()$v[1:4], other = 1:3))
})

test_that("new series of another variable get a warning", {
  long <- transform(weighings(), height = v)
  fit <- seeded_fit(dsom_series(long, "id", "t", "v"), c(2, 1))
  expect_warning(
    predict(fit, dsom_series(long, "id", "t", "height")), "\"height\".*\"v\"",
    class = "dsom_warning_labels"
  )
  expect_no_warning(predict(fit, unname(lapply(dsom_series(long, "id", "t", "v"), identity))))
})

test_that("arguments of the wrong type get an error of ours", {
  expect_refusal(dsom_series(weighings(), "id", "t", end = list()), "argument", "`end`")
  expect_refusal(dsom_series(weighings(), "id", "t")[list(1)], "argument", "`i`")
  expect_refusal(as_dissimilarity(character()), "input")
  expect_refusal(dsom_dist(iris, array(0, c(2, 2, 2)), method = "gower"), "argument", "`y`")
  expect_error(dsom(list(), dissimilarity = "om"), class = "dsom_error")
})

test_that("the advice for a long matrix works when a column has no name", {
  long <- weighings()
  x <- cbind(id = long$id, t = long$t, long$v)
  series <- eval(advice_of(dsom_dist(x, method = "euclidean"))[[1]])
  expect_equal(lapply(series, c), split(long$v, long$id), ignore_attr = TRUE)
})
