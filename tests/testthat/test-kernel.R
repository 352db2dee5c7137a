test_that("the kernels have their documented values, without those under 1e-30", {
  expect_identical(kernel_values("gaussian", 1, 3), exp(-c(0, 1, 4, 9) / 2))
  expect_identical(kernel_values("gaussian", 0.25, 9), exp(-c(0, 8, 32)))
  expect_identical(kernel_values("bubble", 2, 5), c(1, 1, 1))
  expect_identical(kernel_values("linear", 4, 5), c(1, 0.75, 0.5, 0.25))
  expect_identical(kernel_values("exponential", 2, 2), exp(-c(0, 0.5, 1)))
  expect_identical(kernel_values("gaussian", 1e-300, 4), 1)
})

test_that("a radius is constant, geometric or given for each epoch", {
  radii <- function(...) {
    history <- despite_collapse(seeded_fit(eurodist, c(5, 1), ...))$history
    history$radius[history$stage == "dsom"]
  }
  expect_identical(radii(radius = 2, epochs = 3), c(2, 2, 2))
  expect_equal(radii(radius = c(8, 1), epochs = 4), c(8, 4, 2, 1))
  expect_identical(radii(radius = c(3, 1, 2)), c(3, 1, 2))
  expect_equal(radii(), 0.3 * (2 / 3)^(0:19 / 19))
  expect_equal(radii(init = "mds"), 2 * (1 / 8)^(0:99 / 99))
})

test_that("a function can be the kernel", {
  custom <- seeded_fit(eurodist, c(3, 2), init = "random", kernel = function(r, radius) r <= radius)
  expect_identical(
    map_of(custom), map_of(seeded_fit(eurodist, c(3, 2), init = "random", kernel = "bubble"))
  )
})

test_that("bad kernels and radii are refused", {
  fit <- function(...) dsom(eurodist, c(4, 1), ...)
  expect_snapshot({
    refusal(fit(kernel = function(distance, radius) 0.5^(distance + 1)))
    refusal(fit(kernel = function(distance, radius) c(1, 0.2, 0.3, 0)))
    refusal(fit(kernel = function(distance, radius) 1 - distance))
    refusal(fit(kernel = function(distance, radius) 1))
    refusal(fit(kernel = function(distance, radius) stop("no")))
    refusal(fit(radius = c(1, 0)))
    refusal(fit(radius = 3:1, epochs = 5))
  })
})
