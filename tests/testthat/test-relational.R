reference_relational_som <- function(d, graph, init, radii, kernel, weights) {
  units <- reference_affect(d[, init], graph)
  for (radius in c(radii, radii[length(radii)])) {
    values <- reference_kernel(kernel, radius, max(graph))
    costs <- reference_relational(d, units, graph, values, weights)
    units <- unname(apply(costs, 2, which.min))
  }
  list(prototypes = unname(apply(costs, 1, which.min)), clustering = units)
}

test_that("the relational model is that of plain R, on every engine", {
  withr::local_seed(1)
  radii <- seq(2.5, 1.2, length.out = 6)
  for (kernel in c("gaussian", "exponential", "linear")) {
    d <- generators$square(270)^0.7
    weights <- if (kernel == "linear") rep(1, 270) else runif(270, 0.5, 2)
    grid <- dsom_grid(4, 3)
    init <- sample(270, 12)
    run <- function(algorithm) {
      fit <- dsom(
        d, grid,
        model = "relational", init = init, radius = radii, kernel = kernel, weights = weights
      )
      map_of(fit)[1:2]
    }
    expected <- reference_relational_som(as.matrix(d), grid$distances, init, radii, kernel, weights)
    expect_on_engines(run, expected, tuned_engines())
  }
})

test_that("on squared Euclidean distances it is the batch SOM of the vectors", {
  x <- withr::with_seed(2, random_points(200, 3))
  grid <- dsom_grid(4, 4)
  radii <- seq(3, 0.5, length.out = 12)
  nearest <- function(centres) max.col(-as.matrix(dist(rbind(centres, x)))[-(1:16), 1:16], "first")
  units <- nearest(x[1:16, ])
  for (radius in c(radii, 0.5)) {
    h <- exp(-grid$distances[, units]^2 / (2 * radius^2))
    units <- nearest(h %*% x / rowSums(h))
  }
  fit <- dsom(dist(x)^2, grid, model = "relational", init = 1:16, radius = radii)
  expect_identical(unname(fit$clustering), units)
})

test_that("predict() uses the relational rule, and needs every training observation", {
  words <- scowl_stems[1:300]
  square <- as.matrix(edit_dist(words))
  for (options in list(
    list(), list(sample_size = 200), list(weights = rep(0:2, 100), restarts = 2)
  )) {
    fit <- do.call(seeded_fit, c(list(words, c(5, 4), model = "relational"), options))
    expect_identical(predict(fit, words), fit$clustering)
    expect_identical(predict(fit, square[, 300:1]), fit$clustering)
    expect_identical(unname(predict(fit, unname(square), type = "distance")), fit$distances)
    expect_equal(fit$distances, square[cbind(1:300, fit$prototypes[fit$clustering])])
    expect_refusal(predict(fit, square[, fit$prototypes]), "input", "all its [23]00 training")
  }
})

test_that("every plot, table and measure works on it", {
  withr::local_pdf(NULL)
  for (grid in list(c(1, 1), c(3, 2), dsom_grid(4, 4, toroidal = TRUE))) {
    fit <- seeded_fit(eurodist, grid, model = "relational")
    expect_output(print(summary(fit, eurodist)), "Model: relational")
    for (type in c(cell_maps, "history")) {
      expect_s3_class(plot(fit, type, values = values_for(type, 21)), "data.frame")
    }
    expect_equal(sum(tidy(fit)$size), 21)
    expect_identical(augment(fit, newdata = eurodist)$.unit, unname(fit$clustering))
  }
  expect_refusal(dsom(eurodist, model = "relational", algorithm = "fast"), "argument", "median")
})
