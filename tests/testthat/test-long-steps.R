test_that("new careers must go in the steps of the training data", {
  careers <- function(times) {
    long <- data.frame(id = rep(1:4, each = 3), time = times, state = rep(c("a", "b"), each = 6))
    suppressMessages(dsom_series(long, "id", "time"))
  }
  fit <- seeded_fit(careers(c(0, 5, 10)), c(2, 1), dissimilarity = "om")
  expect_identical(predict(fit, careers(c(20, 25, 30))), fit$clustering)
  expect_refusal(predict(fit, careers(1:3)), "input", "steps of 1.*steps of 5")
})

test_that("spells go by months only if all start on a first day and end on a last one", {
  spells <- function(from, to) {
    long <- data.frame(id = 1, from = as.Date(from), to = as.Date(to), state = c("a", "b"))
    suppressMessages(dsom_series(long, "id", "from", end = "to"))[[1]]
  }
  expect_identical(
    spells(c("2020-01-01", "2020-03-01"), c("2020-02-29", "2020-05-31")), rep(c("a", "b"), 2:3)
  )
  expect_identical(
    spells(c("2020-01-01", "2020-03-01"), c("2020-02-29", "2020-03-30")),
    rep(c("a", "b"), c(60, 30))
  )
  expect_identical(
    spells(c("2020-01-02", "2020-03-01"), c("2020-02-29", "2020-03-31")),
    rep(c("a", "b"), c(59, 31))
  )
})

test_that("a step that was rounded may be further off after many steps", {
  expect_identical(common_step(c(0.0833, 10)), 0.0833)
  expect_identical(common_step(c(0.5, 0.75)), 0.25)
})
