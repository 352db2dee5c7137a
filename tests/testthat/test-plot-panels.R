test_that("the panel of a class has the weights of its own observations", {
  weights <- c(3, 1, 2, 5, 1, 4, 7)
  period <- c("early", "late", "early", "early", "late", "late", "early")
  fit <- line_fit(weights = weights)
  cells <- list(fit$clustering, period)
  hits <- on_page(plot(fit, "hits", by = period))$value
  expect_equal(hits$value, c(tapply(weights, cells, sum)))
  means <- on_page(plot(fit, "property", values = line_points, by = period))$value
  expect_equal(means$value, c(tapply(weights * line_points, cells, sum)) / hits$value)
  expect_identical(means$panel, rep(c("early", "late"), each = 3))
})
