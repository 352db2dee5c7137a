test_that("the default grid suits a sample that was asked for", {
  expect_identical(unit_count(seeded_fit(scowl_stems, sample_size = 80)$grid), 16L)
})

test_that("unrefined, a sampled fit is the exact fit of the sample, with everything else placed", {
  words <- scowl_words[seq(1, 3200, by = 8)]
  fit <- seeded_fit(words, c(4, 3), sample_size = 100, refine = 0)
  exact <- withr::with_seed(1, {
    sample <- sort(sample.int(400, 100))
    dsom(words[sample], c(4, 3))
  })
  expect_identical(fit$prototypes, sample[exact$prototypes])
  expect_identical(fit$clustering, predict(exact, words))
  expect_identical(fit$distances, unname(predict(exact, words, type = "distance")))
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

test_that("refining tightens a sampled fit and keeps its order, from any input and on any engine", {
  x <- scale(quakes)
  fit <- function(x, ...) seeded_fit(x, c(7, 7), sample_size = 200, ...)
  refined <- fit(x, dissimilarity = "manhattan")
  d <- dsom_dist(x, method = "manhattan")
  quality <- lapply(list(refined, fit(d, refine = 0), seeded_fit(d, c(7, 7))), dsom_quality, d)
  expect_lt(quality[[1]]$quantization_error, 0.97 * quality[[2]]$quantization_error)
  expect_lt(quality[[1]]$quantization_error, 1.04 * quality[[3]]$quantization_error)
  expect_lt(quality[[1]]$neighbour_spread, 1.1 * quality[[2]]$neighbour_spread)
  expect_identical(predict(refined, d), refined$clustering)
  expect_output(print(refined), "Approximate.*refined")

  expect_on_engines(function(algorithm) map_of(fit(d)), map_of(refined), tuned_engines())
  by_function <- function(a, b) dsom_dist(a, b, method = "manhattan")
  passes <- function(fit) sum(fit$history$stage == "refine")
  expect_identical(passes(fit(x, dissimilarity = by_function)), 0L)
  twice <- fit(x, dissimilarity = by_function, refine = 2)
  expect_identical(twice$distances, fit(d, refine = 2)$distances)
  expect_identical(passes(twice), 2L)
})

test_that("very many observations are refined against a part of them, and the fit says so", {
  withr::local_options(dsom.exact_limit = 300)
  x <- withr::with_seed(1, random_points(12000))
  fit <- function(...) suppressMessages(seeded_fit(x, c(3, 2), dissimilarity = "euclidean", ...))
  part <- fit()
  whole <- fit(refine = 5)
  expect_output(print(part), "sample of 300, then refined against 3,000.", fixed = TRUE)
  expect_output(print(whole), "refined against all.", fixed = TRUE)
  expect_lt(mean(part$distances), 1.02 * mean(whole$distances))
  to_units <- apply(x[part$prototypes, ], 1, function(at) sqrt(colSums((t(x) - at)^2)))
  expect_identical(unname(part$clustering), max.col(-to_units, "first"))
  expect_equal(part$prototype_distances, to_units[part$prototypes, ])

  weights <- rep(c(0, 1, 2.5), 4000)
  weighted <- fit(weights = weights)
  expect_identical(weighted$settings$refined_size, 3000)
  expect_true(all(weights[weighted$prototypes] > 0))
  # Rare candidates would mostly be left out of a part.
  rare <- fit(candidates = 1:100)
  expect_null(rare$settings$refined_size)
  expect_true(all(rare$prototypes <= 100))
})

test_that("an observation of weight zero is no prototype after refining", {
  weights <- rep(0:1, 500)
  fit <- seeded_fit(quakes, c(5, 5), dissimilarity = "gower", weights = weights, sample_size = 60)
  expect_true(all(weights[fit$prototypes] == 1))
})

test_that("large data are sampled with one message, unless the exact map is asked for", {
  withr::local_options(dsom.exact_limit = 300)
  fit <- function(...) seeded_fit(quakes, c(4, 4), dissimilarity = "gower", ...)
  expect_message(sampled <- fit(), "sample of 300", class = "dsom_message_sample")
  expect_true("refine" %in% sampled$history$stage)
  d <- dsom_dist(quakes, method = "gower")
  expect_identical(map_of(expect_silent(fit(sample_size = Inf))), map_of(seeded_fit(d, c(4, 4))))
  expect_identical(
    map_of(fit(init = 1:16, radius = 0.5)), map_of(dsom(d, c(4, 4), init = 1:16, radius = 0.5))
  )
  withr::local_options(dsom.memory_limit = 1e5)
  expect_refusal(fit(sample_size = Inf), "memory", "partial sums.*sample_size")
})

test_that("large data map each distinct object once, with the weight of its copies", {
  withr::local_options(dsom.exact_limit = 300)
  distinct <- scowl_words[1:120]
  words <- c(distinct, withr::with_seed(1, sample(distinct, 2000, replace = TRUE, prob = 120:1)))
  fit <- expect_silent(seeded_fit(words, c(4, 4)))
  weighted <- seeded_fit(distinct, c(4, 4), weights = tabulate(match(words, distinct)))
  expect_identical(fit$prototypes, weighted$prototypes)
  expect_identical(fit$clustering, weighted$clustering[words])
  expect_null(fit$settings$sample_size)
  expect_true(all(seeded_fit(words, c(4, 4), weights = rep(0:1, c(120, 2000)))$prototypes > 120))
  expect_length(dsom(rep(c("a", "b"), 200), c(3, 3))$prototypes, 9)
})
