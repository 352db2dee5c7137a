test_that("a fit names its dissimilarity, with the options that were given", {
  said <- function(...) {
    lines <- capture.output(summary(suppressMessages(seeded_fit(..., grid = c(2, 1)))))
    sub("Dissimilarity: (.*)[.]", "\\1", grep("^Dissimilarity: ", lines, value = TRUE))
  }
  expect_identical(said(rock, dissimilarity = "gower"), "gower")
  expect_identical(
    said(rock, dissimilarity = dsom_method("gower", ranks = TRUE), column_weights = c(peri = 2)),
    "gower (ranks = TRUE, weight 2 for \"peri\")"
  )
  expect_identical(said(rock, dissimilarity = dsom_method("dtw", window = 2)), "dtw (window = 2)")
  expect_identical(said(dist(rock, "canberra")), "a given dist, marked as canberra")
  expect_identical(said(eurodist), "a given dist")
  gap <- function(a, b) abs(outer(a, b, `-`))
  expect_identical(said(rivers, dissimilarity = gap), "a function of your own")
  layers <- function(...) {
    said(list(a = rock, b = rock), dissimilarity = dsom_layers(a = "cosine", b = "bray", ...))
  }
  expect_identical(layers(), "cosine for \"a\"; bray for \"b\"")
  expect_match(layers(.weights = c(b = 3)), "\"a\", with weight 1; bray for \"b\", with weight 3$")
})

test_that("weights may name a column, which is then not compared", {
  for (x in list(rock, as.matrix(rock))) {
    fit <- seeded_fit(x, dissimilarity = "gower", weights = "perm")
    expected <- seeded_fit(x[, 1:3], dissimilarity = "gower", weights = rock$perm)
    expect_identical(fit, expected)
    expect_identical(predict(fit, x), predict(fit, x[, 1:3]))
    again <- suppressMessages(dsom(x, init = fit, weights = "perm"))
    expect_identical(again$clustering, fit$clustering)
  }
  expect_refusal(dsom(rock, dissimilarity = "gower", weights = "w"), "labels", "\"w\"")
  expect_refusal(dsom(dist(rock), weights = "perm"), "labels", "raw data")
})

test_that("values may name columns of the data", {
  fit <- seeded_fit(dist(mtcars), c(3, 2))
  drawn <- function(...) on_page(plot(fit, ..., data = mtcars[32:1, ]))
  means <- function(column) as.vector(tapply(mtcars[[column]], fit$clustering, mean))
  for (type in list(NULL, "property", "points", "labels")) {
    page <- drawn(type, values = "hp")
    expect_equal(page$value$value, means("hp"))
    expect_match(page$text$label, "^hp", all = FALSE)
  }
  expect_equal(drawn(values = c("wt", "hp"))$value$value, c(means("wt"), means("hp")))
  expect_refusal(drawn(values = "power"), "labels", "\"power\"")
  expect_refusal(drawn("property", values = mtcars$hp), "argument", "takes no `data`")
})

test_that("tidy() of a test or a profile is its plain table", {
  fit <- line_fit()
  for (result in list(dsom_test(fit, line_points, times = 9), dsom_profile(fit, line_points))) {
    expect_identical(tidy(result), list2DF(lapply(result, identity)))
  }
})

test_that("the columns of augment() get a warning as data, whose advice leaves them out", {
  x <- augment(superclusters(seeded_fit(rock, dissimilarity = "gower"), 2), rock)
  expect_warning(dsom(x, dissimilarity = "gower"), "augment.*\".unit\"")
  advice <- advice_of(dsom(x, dissimilarity = "gower"))
  expect_identical(eval(advice[[length(advice)]]), rock)
  expect_silent(dsom(x[c(".x", ".y")], dissimilarity = "euclidean"))
})
