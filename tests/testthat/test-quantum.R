test_that("the quantum is the least power of two that keeps sums exact", {
  expect_identical(find_quantum(1, 1024), 2^-43)
  expect_identical(find_quantum(1, 1025), 2^-42)
  expect_identical(find_quantum(1 + 2^-42, 1024), 2^-42)
  # This largest value rounds down to 1, so the finer quantum still serves.
  expect_identical(find_quantum(1 + 2^-45, 1024), 2^-43)
  expect_identical(find_quantum(1, 4, weights = c(1, 1, 1, 1021)), 2^-43)
  expect_identical(find_quantum(1, 1024, weights = rep(0.5, 1024)), 2^-43)
  expect_identical(find_quantum(1e-320, 10), 2^-1074)
  # Three times this is 2^53 + 1, which a double rounds to 2^53.
  expect_identical(find_quantum(3002399751580331, 3), 2)
})

test_that("dissimilarities are rounded as they are read, ties to even", {
  d <- dist_of(c(2^51, 0.5, 1.5, 2^51, 2^51, 2^51), 4)
  fit <- suppressWarnings(dsom(d, c(1, 1), init = 1, epochs = 1))
  expect_identical(fit$quantum, 1)
  expect_identical(fit$distances, c(0, 2^51, 0, 2))
})

test_that("sums that would overflow are refused", {
  expect_refusal(dsom(dist(1:10) * 1e307), "limit", "overflow")
})

test_that("a few huge values draw a warning, and wide but honest ranges do not", {
  d <- dist(scale(USArrests))
  expect_warning(
    dsom(replace(d, 1:3, 1e15)), "1e\\+15.*unreachable",
    class = "dsom_warning_quantum"
  )
  islands <- as.matrix(d)
  islands[outer(1:50 %% 5, 1:50 %% 5, `!=`)] <- 1e15
  expect_warning(dsom(islands), class = "dsom_warning_quantum")
  expect_silent(dsom(replace(d, 1:3, 1e5)))
  expect_silent(dsom(d * 1e300))
  expect_silent(dsom(dist(1:10) * 2^-1074))
})
