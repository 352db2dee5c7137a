test_that("a sampled fit is the exact fit of the sample, with everything else placed", {
  words <- scowl_words[seq(1, 3200, by = 8)]
  fit <- seeded_fit(words, c(4, 3), sample_size = 100)
  exact <- withr::with_seed(1, {
    sample <- sort(sample.int(400, 100))
    dsom(words[sample], c(4, 3))
  })
  expect_identical(fit$prototypes, sample[exact$prototypes])
  expect_identical(fit$clustering, predict(exact, words))
  expect_identical(fit$distances, unname(predict(exact, words, type = "distance")))
  expect_identical(map_of(seeded_fit(edit_dist(words), c(4, 3), sample_size = 100)), map_of(fit))
})

test_that("the fit and its summary say that it is approximate, unless the sample is everything", {
  fit <- seeded_fit(eurodist, c(2, 2), sample_size = 10)
  expect_output(print(fit), "Approximate: trained on a sample of 10")
  expect_output(print(summary(fit)), "Approximate")
  expect_identical(seeded_fit(eurodist, c(2, 2), sample_size = 21), seeded_fit(eurodist, c(2, 2)))
})

test_that("many observations are placed a chunk at a time", {
  largest <- 0
  gap <- function(a, b) {
    largest <<- max(largest, length(a) * length(b))
    abs(outer(a, b, `-`))
  }
  x <- withr::with_seed(1, runif(30000))
  fit <- seeded_fit(x, c(100, 1), dissimilarity = gap, sample_size = 300)
  expect_lt(largest, 30000 * 100)
  expect_identical(unname(fit$clustering), max.col(-gap(x, x[fit$prototypes]), "first"))
})

test_that("a given start is part of the sample, and the grid must fit the sample", {
  fit <- dsom(eurodist, c(3, 1), init = c(21, 2, 9), sample_size = 3, radius = 0.01)
  expect_identical(fit$prototypes, c(21L, 2L, 9L))
  expect_refusal(dsom(eurodist, c(3, 3), sample_size = 8), "grid", "8 observations to train on")
})
