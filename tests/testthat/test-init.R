test_that("the default start gives one fit on every engine", {
  withr::local_seed(1)
  cases <- list(
    list(generators$square(300), dsom_grid(6, 5), NULL),
    list(generators$strings(270), dsom_grid(4, 4, toroidal = TRUE), rexp(270)),
    list(generators$small_integers(60), random_graph(13), NULL)
  )
  for (case in cases) {
    run <- function(algorithm) {
      seeded_fit(case[[1]], case[[2]], weights = case[[3]], epochs = 2, algorithm = algorithm)
    }
    expect_on_engines(run, run("auto"))
  }
})

test_that("a relational epoch agrees with plain R", {
  withr::local_seed(2)
  grid <- dsom_grid(5, 4)
  kernel <- reference_kernel("gaussian", 4, 6)
  for (kind in c("square", "strings", "spread")) {
    d <- generators[[kind]](280)
    weights <- runif(280, 1, 2)
    units <- sample(c(1:8, 10:20), 280, replace = TRUE)
    found <- with_shards(
      d, grid, function(shards) affect_relational(shards, units, kernel), weights
    )
    costs <- reference_relational(as.matrix(d), units, grid$distances, kernel, weights)
    # Single precision may choose either of two centres that are equally near to six digits.
    expect_lt(max(costs[cbind(found, 1:280)] - apply(costs, 2, min)), 1e-6 * mean(d))
  }
})

test_that("on squared Euclidean distances a narrow relational epoch is a step of k-means", {
  withr::local_seed(3)
  x <- random_points(200)
  units <- max.col(-as.matrix(dist(x))[, 1:6])
  expected <- max.col(-as.matrix(dist(rbind(rowsum(x, units) / tabulate(units), x)))[-(1:6), 1:6])
  found <- with_shards(
    dist(x)^2, dsom_grid(3, 2), function(shards) affect_relational(shards, units, 1)
  )
  expect_identical(found, expected)
})

test_that("a swap's worth is the change in the total, worked out afresh", {
  withr::local_seed(4)
  d <- dist(matrix(sample(50, 120, replace = TRUE), 60), "manhattan")
  square <- as.matrix(d)
  weights <- sample(3, 60, replace = TRUE)
  total <- function(prototypes) sum(weights * apply(square[, prototypes], 1, min))
  pairs <- expand.grid(k = 1:60, u = 1:6)
  with_shards(d, dsom_grid(3, 2), weights = weights, function(shards) {
    shards$call(shard_start_swaps, max(d), 8)
    # With six units every shortlist is complete, also after prototypes have moved.
    for (prototypes in list(1:6, c(1L, 40L, 3L, 3L, 5L, 9L))) {
      worth <- weigh_swaps(shards, prototypes, pairs$u, pairs$k)
      changes <- mapply(function(k, u) total(replace(prototypes, u, k)), pairs$k, pairs$u)
      expect_identical(worth$losses - worth$gains, changes - total(prototypes))
    }
  })
})

test_that("neighbours and mean dissimilarities between clusters are those of plain R", {
  d <- withr::with_seed(6, generators$square(300))
  square <- unname(as.matrix(d))
  units <- rep(1:3, 100)
  means <- unname(rowsum(t(rowsum(square, units)), units)) / 100^2
  with_job(d, dsom_grid(3, 1), function(job) {
    expect_identical(near_neighbours(job), apply(square, 2, order)[1:11, ])
    expect_equal(cluster_distances(job, units, 1:3), means, tolerance = 1e-6)
  })
  # One pass over the dissimilarities finds both, with a working copy and without.
  for (limit in c(0, Inf)) {
    withr::local_options(dsom.copy_limit = limit)
    with_job(d, dsom_grid(3, 1), function(job) {
      expect_identical(
        near_neighbours(job, nearest_of_all(job, units)), apply(square, 2, order)[1:11, ]
      )
      expect_equal(cluster_distances(job, units, 1:3), means, tolerance = 1e-6)
    })
  }
})

test_that("a small cluster that lies far off gets a unit, whatever the seed", {
  # The second is so small that its neighbours outweigh it at the default radius.
  for (far in list(c(size = 20, gap = 60), c(size = 4, gap = 200))) {
    x <- withr::with_seed(1, matrix(rnorm(4000), ncol = 2))
    x[seq_len(far[["size"]]), 1] <- x[seq_len(far[["size"]]), 1] + far[["gap"]]
    d <- dist(x)
    fits <- lapply(1:12, function(seed) seeded_fit(d, c(3, 2), seed = seed))
    for (fit in fits) expect_identical(sum(fit$prototypes <= far[["size"]]), 1L)
  }
  expect_output(print(fits[[1]]), "lost some clusters.*started again from 0.2")
})

test_that("swaps end with the first pass that gains under 0.5%, or 1% on large data", {
  for (case in list(c(n = 1900, least = 0.005), c(n = 2100, least = 0.01))) {
    d <- edit_dist(scowl_words[seq_len(case[["n"]])])
    for (seed in 1:4) {
      history <- seeded_fit(d, c(10, 10), seed = seed)$history
      passes <- which(history$stage == "swap")
      errors <- history$quantization_error
      gains <- errors[passes] / errors[passes + 1] - 1
      expect_identical(which(gains <= case[["least"]]), length(passes))
    }
  }
})

test_that("exchanging clusters undoes a tangle in a chain", {
  origin <- with_job(dist(seq(0, 5, by = 0.05)), dsom_grid(6, 1), function(job) {
    prototypes <- c(1, 21, 61, 41, 81, 101)
    units <- place(job$shards, prototypes)$units
    clusters <- list(
      units = units, shares = job$shares, neighbours = near_neighbours(job),
      between = cluster_distances(job, units, prototypes)
    )
    arrange_clusters(clusters, job$grid, tuning(), is_oriented = FALSE)
  })
  expect_true(list(origin) %in% list(c(1L, 2L, 4L, 3L, 5L, 6L), c(6L, 5L, 3L, 4L, 2L, 1L)))
})

test_that("landmark scaling is classical scaling, and exact for a plane from a few landmarks", {
  squared <- unname(as.matrix(eurodist))^2
  expect_equal(abs(landmark_scaling(squared, 1:21)), abs(unname(cmdscale(eurodist))))
  x <- withr::with_seed(1, random_points(50))
  expect_equal(c(dist(landmark_scaling(as.matrix(dist(x))[, 1:5]^2, 1:5))), c(dist(x)))
})

test_that("the scaled starts lay a line out along a chain", {
  for (grid in list(c(8, 1), c(1, 8))) {
    for (init in c("mds", "relational")) {
      steps <- diff(seeded_fit(dist(1:200), grid, init = init)$prototypes)
      expect_length(unique(sign(steps)), 1)
    }
  }
})

test_that("the starts work on any data and grid, and the default leaves no unit idle needlessly", {
  withr::local_seed(5)
  for (kind in names(generators)) {
    d <- generators[[kind]](64)
    grid <- random_grid()
    graph <- grid$distances
    for (init in c("mds", "relational")) {
      fit <- dsom(d, grid, init = init)
      rounded <- reference_round(as.matrix(d), fit$quantum)
      expect_identical(unname(fit$clustering), reference_affect(rounded[, fit$prototypes], graph))
    }
    # Zeros between unequal observations leave units empty. So do dissimilarities over eight orders
    # of magnitude, where even the last kernel's neighbours outweigh a unit's own cluster.
    if (!kind %in% c("small_integers", "spread")) {
      distinct <- nrow(unique(unname(as.matrix(d))))
      expect_equal(length(unique(fit$clustering)), min(distinct, nrow(graph)), info = kind)
    }
  }
  expect_setequal(dsom(generators$square(100), c(10, 10))$prototypes, 1:100)
})

test_that("the default fit ends with the paper's DSOM, run from its start", {
  d <- dist(scale(quakes[1:200, ]))
  grid <- dsom_grid(5, 4)
  start <- with_job(d, grid, function(job) withr::with_seed(1, relational_start(job, 1, TRUE)))
  fit <- seeded_fit(d, grid, radius = c(1, 0.7, 0.5))
  expect_identical(map_of(fit), reference_dsom(d, grid$distances, start$prototypes, c(1, 0.7, 0.5)))
  expect_identical(unique(fit$history$stage), c("relational", "swap", "dsom"))
})

test_that("the default map is about as tight as k-medoids, and better ordered than from random", {
  skip_if_not_installed("cluster")
  d <- dist(scale(quakes[1:500, ]))
  medoids <- cluster::pam(d, 36, variant = "faster")$objective[["swap"]]
  random <- dsom_quality(seeded_fit(d, c(6, 6), init = "random"), d)
  # The second is the start of large data, which orders the map on a sample.
  for (sample in c(4000, 180)) {
    withr::local_options(dsom.start_sample = sample)
    quality <- dsom_quality(seeded_fit(d, c(6, 6)), d)
    expect_lt(quality$quantization_error, 1.04 * medoids)
    expect_lt(quality$neighbour_spread, random$neighbour_spread)
    expect_identical(quality$empty_units, 0L)
  }
})
