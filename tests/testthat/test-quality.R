test_that("the measures from the fit alone, worked by hand", {
  # Distances to the prototypes at 0, 5 and 12 are 0 1, 1 0 2, 0 2. The second units are 2 2, 1 1 3,
  # 2 2, over edges of length 5 and 7.
  expect_equal(dsom_quality(line_fit()), data.frame(
    quantization_error = 6 / 7, topographic_error = 0, kaski_lagus_error = (6 + 4 * 5 + 3 * 7) / 7,
    empty_units = 0L, shared_prototypes = 0L
  ))
})

test_that("a twisted chain has topographic error, and longer paths", {
  # Prototypes at 0, 12, 5: a, b, c and d have their two nearest units at the ends, 12 + 7 apart.
  fit <- dsom(dist(line_points), c(3, 1), init = c(1, 6, 4), epochs = 1, radius = 0.01)
  quality <- dsom_quality(fit)
  expect_equal(quality$topographic_error, 4 / 7)
  expect_equal(quality$kaski_lagus_error, (6 + 4 * 19 + 3 * 7) / 7)
})

test_that("topographic error averages over the units that tie for second", {
  # Each point is a prototype, and all four others tie. The ends have one neighbour, the rest two.
  quality <- dsom_quality(
    dsom(generators$all_equal(5), c(5, 1), init = 1:5, epochs = 1, radius = 0.01)
  )
  expect_equal(quality$topographic_error, (2 * 3 / 4 + 3 * 2 / 4) / 5)
  shared <- dsom_quality(dsom(generators$all_zero(5), c(4, 1), init = rep(1, 4), epochs = 1))
  expect_identical(
    unlist(shared[c("empty_units", "shared_prototypes")], use.names = FALSE), c(3L, 3L)
  )
})

test_that("the Kaski-Lagus paths are igraph's", {
  skip_if_not_installed("igraph")
  d <- dist(scale(USArrests))
  fit <- seeded_fit(d, c(4, 4), init = 1:16, epochs = 1, radius = 0.01)
  square <- as.matrix(d)
  lengths <- square[fit$prototypes, fit$prototypes] * (fit$grid$distances == 1)
  paths <- igraph::distances(igraph::graph_from_adjacency_matrix(lengths, "undirected", TRUE))
  two <- t(apply(square[, fit$prototypes], 1, order))[, 1:2]
  expect_equal(dsom_quality(fit)$kaski_lagus_error, mean(fit$distances + paths[two]))
})

test_that("the neighbour measures, worked by hand", {
  # Each point's nearest neighbour is in its unit. Its second is one step away for a, b, f and g,
  # and half of the time for c, where b and e tie. Over the 21 pairs there are 6 + 6 + 2 * 4 steps.
  # On the map a, b, f and g have one neighbour in their unit and one drawn from c, d and e, whose
  # ranks in the data are 2, 3 and 4: a mean excess of 1. For c, e has that excess half of the time.
  quality <- dsom_quality(line_fit(), dist(line_points), neighbours = 2)
  expect_equal(quality$neighbour_spread, (4.5 / 14) / (20 / 21))
  expect_equal(quality$trustworthiness, 1 - 2 * 4.5 / (7 * 2 * (2 * 7 - 3 * 2 - 1)))
})

test_that("tied ranks are averaged over their orders", {
  withr::local_seed(1)
  d <- generators$small_integers(14)
  fit <- dsom(d, c(3, 2))
  square <- as.matrix(d)
  steps <- fit$grid$distances[fit$clustering, fit$clustering]
  diag(square) <- diag(steps) <- NA
  draws <- replicate(400, {
    in_data <- apply(square, 2, rank, ties.method = "random")
    on_map <- apply(steps, 2, rank, ties.method = "random")
    c(
      mean(steps[in_data <= 3]) / mean(steps, na.rm = TRUE),
      1 - 2 * sum(pmax(in_data[on_map <= 3] - 3, 0)) / (14 * 3 * (28 - 9 - 1))
    )
  })
  quality <- dsom_quality(fit, d, neighbours = 3)
  expect_equal(
    c(quality$neighbour_spread, quality$trustworthiness), rowMeans(draws),
    tolerance = 0.01
  )
})

test_that("explained dispersion is the share of variance, for squared Euclidean distances", {
  x <- scale(USArrests)
  weights <- seq(0.1, 3, length.out = 50)
  fit <- seeded_fit(dist(x)^2, c(3, 3), weights = weights)
  squares <- function(model) sum(weights * stats::residuals(stats::lm(model, weights = weights))^2)
  expected <- 1 - squares(x ~ factor(fit$clustering)) / squares(x ~ 1)
  expect_equal(dsom_quality(fit, dist(x)^2)$explained_dispersion, expected)
})

test_that("the silhouette is cluster's, which takes a fit as it is", {
  skip_if_not_installed("cluster")
  d <- dist(iris[1:4])
  for (init in c("relational", "random")) {
    fit <- seeded_fit(d, c(8, 7), init = init)
    expect_equal(dsom_quality(fit, d)$silhouette, mean(cluster::silhouette(fit, d)[, "sil_width"]))
  }
})

test_that("raw objects and a matrix give the measures of the dist", {
  words <- scowl_words[1:90]
  fit <- seeded_fit(words, c(3, 3))
  expected <- dsom_quality(fit, edit_dist(words))
  expect_identical(dsom_quality(fit, words), expected)
  expect_identical(dsom_quality(fit, as.matrix(edit_dist(words))), expected)
})

test_that("the measures do not depend on the number of threads", {
  d <- dist(scale(quakes))
  fit <- seeded_fit(d, c(5, 5), weights = quakes$mag)
  expected <- dsom_quality(fit, d)
  expect_on_engines(function(algorithm) dsom_quality(fit, d), expected, tuned_engines()[1:6, ])
})

test_that("measures that are not defined are NA", {
  quality <- dsom_quality(dsom(eurodist, c(1, 1)), eurodist)
  expect_named(
    Filter(is.na, quality),
    c("topographic_error", "kaski_lagus_error", "neighbour_spread", "silhouette",
      "rank_correlation")
  )
})

test_that("other data than the fit's are refused", {
  expect_refusal(dsom_quality(line_fit(), eurodist), "argument", "21 observations")
  expect_refusal(dsom_quality(dsom(letters), LETTERS), "labels", "prototypes")
  expect_refusal(dsom_quality(eurodist), "argument", "a fit")
})

test_that("the rank correlation is Spearman's", {
  d <- edit_dist(scowl_words[1:200])
  fit <- seeded_fit(d, c(4, 4))
  steps <- as.dist(fit$grid$distances[fit$clustering, fit$clustering])
  expect_equal(
    dsom_quality(fit, d)$rank_correlation, cor(c(d), c(steps), method = "spearman"),
    tolerance = 1e-6
  )
})

test_that("on large data the measures are estimates that say so, and leave the seed alone", {
  d <- dist(scale(quakes))
  fit <- seeded_fit(d, c(6, 6))
  exact <- dsom_quality(fit, d)
  withr::local_options(dsom.exact_quality_limit = 999)
  withr::local_seed(1)
  seed <- .Random.seed
  expect_message(estimate <- dsom_quality(fit, d), class = "dsom_message_estimate")
  expect_lt(max(abs(unlist(estimate) - unlist(exact))), 0.03)
  expect_output(print(summary(fit, d)), "estimated from a sample")
  expect_identical(.Random.seed, seed)
})
