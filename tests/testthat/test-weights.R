test_that("a sample holds the heavy observations, and its weights estimate the totals", {
  withr::local_seed(1)
  weights <- c(rep(1000, 5), rexp(995))
  even <- seq_len(1000) %% 2 == 0
  totals <- replicate(200, {
    sample <- choose_sample(1000, 50, weights, reserved = 999L)
    expect_true(all(c(1:5, 999) %in% sample$observations))
    sum(sample$weights[even[sample$observations]])
  })
  expect_equal(mean(totals), sum(weights[even]), tolerance = 0.01)
  expect_identical(
    choose_sample(1000, 50, weights, random = FALSE),
    choose_sample(1000, 50, weights, random = FALSE)
  )
})

test_that("equal weights, or none, give a simple random sample", {
  expected <- withr::with_seed(1, sort(sample.int(1000, 50)))
  for (weights in list(NULL, rep(3, 1000))) {
    sample <- withr::with_seed(1, choose_sample(1000, 50, weights))
    expect_identical(sample, list(observations = expected, weights = weights[expected]))
  }
})

test_that("a sampled fit is drawn by weight and trained with weights, asked for or not", {
  withr::local_options(dsom.exact_limit = 100)
  x <- withr::with_seed(1, random_points(1000))
  weights <- replace(rep(1, 1000), 1:4, 1e5)
  for (size in list(100, NULL)) {
    fit <- quietly(seeded_fit(
      x, c(3, 3), dissimilarity = "euclidean", weights = weights, sample_size = size, refine = 0
    ))
    expect_true(all(1:4 %in% fit$prototypes))
  }
})

test_that("the start's own sample is ordered by weight", {
  withr::local_options(dsom.start_sample = 30)
  x <- c(seq(0, 1, length.out = 20), seq(100, 200, length.out = 980))
  weights <- rep(c(1e5, 1), c(20, 980))
  shards <- local_shards(dist_input(dist(x)), 6)
  withr::defer(shards$close())
  job <- open_job(shards, dsom_grid(6, 1), find_quantum(200, 1000, weights), tuning(), weights)
  expect_gte(sum(withr::with_seed(1, order_sample(job, 1, 60))$prototypes <= 20), 5)
})

test_that("chance and the rank correlation are those of the repeated observations", {
  x <- withr::with_seed(1, c(rnorm(20), rnorm(20, 50)))
  weights <- rep(c(9, 1), each = 20)
  fit <- seeded_fit(dist(x), c(3, 2), weights = weights)
  repeated <- dist(rep(x, weights))
  units <- rep(fit$clustering, weights)
  steps <- as.dist(fit$grid$distances[units, units])
  expect_equal(fit$measures$chance_distance, mean(repeated))
  expect_equal(fit$measures$rank_correlation, cor(c(repeated), c(steps), method = "spearman"))

  x <- withr::with_seed(1, c(rnorm(10), rnorm(990, 50)))
  weights <- rep(c(1000, 1), c(10, 990))
  expected <- sum(outer(weights, weights) * as.matrix(dist(x))) / sum(weights)^2
  found <- seeded_fit(dist(x), c(3, 2), weights = weights)$measures$chance_distance
  expect_equal(found, expected, tolerance = 0.1)
})

test_that("estimates of quality do not miss the heavy observations", {
  x <- withr::with_seed(1, rbind(matrix(rnorm(20, 30, 4), 10), matrix(rnorm(2980), 1490)))
  fit <- seeded_fit(x, c(4, 3), dissimilarity = "euclidean", weights = rep(c(300, 1), c(10, 1490)))
  exact <- dsom_quality(fit, x)
  withr::local_options(dsom.exact_quality_limit = 100)
  estimate <- quietly(dsom_quality(fit, x))
  expect_lt(max(abs(unlist(estimate - exact))), 0.02)
})

test_that("the energy of a sampled fit is over all observations", {
  d <- withr::with_seed(1, dist(matrix(rexp(800), 400)))
  weights <- rep(1:4, 100)
  fit <- seeded_fit(d, c(4, 4), sample_size = 32, refine = 0, weights = weights)
  kernel <- exp(-fit$grid$distances^2 / (2 * 0.2^2))
  energies <- rowSums(kernel[fit$clustering, ] * as.matrix(d)[, fit$prototypes])
  expect_equal(fit$energy, weighted.mean(energies, weights))
})

test_that("a bootstrap draws repeats one by one, and other weights whole", {
  withr::local_seed(1)
  weights <- c(700, 100, 100, 50, 25, 25, 0)
  expect_equal(rowMeans(replicate(200, bootstrap_weights(line_fit(weights = weights)))), weights,
    tolerance = 0.02
  )
  drawn <- bootstrap_weights(line_fit(weights = weights / 7))[1:6] / (weights[1:6] / 7)
  expect_equal(c(sum(drawn), drawn), c(6, round(drawn)))
})

test_that("a refit is the fit of the drawn observations, with the same weights and settings", {
  withr::local_options(dsom.exact_limit = 100)
  x <- withr::with_seed(1, random_points(300, 3))
  weights <- rep(c(1, 1, 6), 100)
  cases <- list(
    list(sample_size = Inf), list(), list(sample_size = 40, refine = 1),
    list(model = "relational", epochs = 5), list(sample_size = 60, refine = 0),
    list(sample_size = Inf, init = "random", radius = c(1, 0.5), epochs = 4, restarts = 2),
    list(sample_size = Inf, radius = 2, kernel = function(r, radius) 0.3^r * (r < 3))
  )
  for (settings in cases) {
    fit_of <- function(x, weights) {
      quietly(do.call(dsom, c(
        list(x, c(4, 3), dissimilarity = "euclidean", weights = weights), settings
      )))
    }
    fit <- withr::with_seed(1, fit_of(x, weights))
    groups <- superclusters(fit, 4)
    expected <- withr::with_seed(2, {
      counts <- c(rmultinom(1, sum(weights), weights))
      drawn <- counts > 0
      again <- superclusters(without_orientation(fit_of(x[drawn, ], counts[drawn])), 4)$clustering
      shared <- xtabs(weights[drawn] ~ groups$clustering[drawn] + again)
      apply(shared / (outer(rowSums(shared), colSums(shared), `+`) - shared), 1, max)
    })
    found <- withr::with_seed(2, dsom_stability(fit, x, groups, times = 1))
    expect_equal(found$stability, unname(expected), info = deparse1(settings))
  }
})

test_that("a refit has the fit's threads, start and candidates, in the order of the data", {
  d <- dist(scale(USArrests))
  fit <- dsom(d, c(2, 1), init = c("Ohio", "Iowa"), candidates = 11:40, threads = 1)
  input <- training_data(fit, dist(scale(USArrests)[50:1, ]))$input
  expect_identical(input$tuning$threads, 1L)
  expect_identical(input$labels[input$init], c("Ohio", "Iowa"))
  expect_setequal(input$labels[input$candidates], state.name[11:40])
  expect_false(anyNA(withr::with_seed(1, dsom_stability(fit, d, 2, times = 10))))
})

test_that("after refining, the clusters are arranged again and keep their mean dissimilarities", {
  x <- scale(quakes)
  d <- dist(x)
  # A function's pairs may be expensive, so its clusters stay where the sample put them.
  by_function <- function(a, b) dsom_dist(a, b, method = "euclidean")
  spreads <- vapply(1:3, FUN.VALUE = numeric(2), function(seed) {
    fit <- function(how) {
      seeded_fit(x, c(7, 7), dissimilarity = how, sample_size = 60, refine = 5, seed = seed)
    }
    arranged <- fit("euclidean")
    left <- fit(by_function)
    origin <- match(arranged$prototypes, left$prototypes)
    expect_identical(arranged$cluster_distances, left$cluster_distances[origin, origin])
    expect_gt(cor(c(arranged$cluster_distances), c(arranged$prototype_distances)), 0.6)
    c(dsom_quality(arranged, d)$neighbour_spread, dsom_quality(left, d)$neighbour_spread)
  })
  expect_lt(mean(spreads[1, ]), 0.97 * mean(spreads[2, ]))
})
