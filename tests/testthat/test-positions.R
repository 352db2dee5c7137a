quake_fit <- function(rows = 1:400, ...) {
  suppressMessages(seeded_fit(quake_rows()[rows, ], ..., dissimilarity = "euclidean"))
}

ring <- as_dsom_grid(dsom_grid(7, 1, toroidal = TRUE)$distances == 1)

test_that("each position lies strictly inside its own cell, on every kind of grid", {
  grids <- list(
    c(1, 1), c(2, 1), c(1, 6), c(7, 5), dsom_grid(5, 4, "rectangular"),
    dsom_grid(4, 4, toroidal = TRUE), dsom_grid(2, 3, "rectangular", TRUE), ring,
    as_dsom_grid(1 - diag(12))
  )
  ways <- list(
    list(), list(init = "random"), list(model = "relational"), list(sample_size = 90),
    list(weights = rep(0:3, 100) / 2)
  )
  new <- quake_rows()[401:450, ] * rep(c(1, 1e6), c(49, 1))
  for (grid in grids) {
    for (way in ways) {
      fit <- suppressWarnings(do.call(quake_fit, c(list(grid = grid), way)))
      expect_identical(dimnames(fit$positions), list(paste0("q", 1:400), c("x", "y")))
      positions <- rbind(fit$positions, predict(fit, new, type = "position"))
      expect_true(all(are_inside(positions, c(fit$clustering, predict(fit, new)), fit$grid)))
    }
  }
})

test_that("positions keep far more neighbours than the centres of cells do", {
  x <- quake_rows()
  found <- function(positions) recall(between_others(positions), between_others(x))
  fit <- quake_fit(1:1000, c(6, 6))
  expect_gt(found(fit$positions), 0.6)
  expect_lt(found(fit$grid$coords[fit$clustering, ]), 0.35)
  expect_gt(min(dist(fit$positions)), 0.001)
  expect_gt(found(quake_fit(1:1000, c(6, 6), sample_size = 300)$positions), 0.45)
})

test_that("a circle goes once around a ring, with no jump at the seam", {
  turns <- 0:139 / 70
  d <- dist(cbind(cospi(turns), sinpi(turns)))
  start <- list(init = seq(1, 140, by = 20), epochs = 1, radius = 0.1)
  fit <- do.call(dsom, c(list(d, dsom_grid(7, 1, "rectangular", TRUE)), start))
  expect_lt(max(abs((fit$positions[, "x"] - 3.5 * turns - 1 + 3.5) %% 7 - 3.5)), 0.25)
  # On a graph, each observation leans towards the unit that it is second nearest to.
  fit <- do.call(dsom, c(list(d, ring), start))
  centres <- ring$coords[fit$clustering, ]
  leaning <- rowSums((fit$positions - centres) * (ring$coords[fit$second_units, ] - centres))
  expect_true(all(leaning[fit$distances > 0.3] > 0))
})

test_that("copies share a position, as repeated rows or as weights", {
  x <- quake_rows()[1:150, ]
  fit_of <- function(x, ...) {
    dsom(unname(x), c(4, 3), dissimilarity = "euclidean", init = 1:12, radius = 0.3, ...)
  }
  counts <- rep(1:3, 50)
  rows <- c(1:150, rep(1:150, counts - 1))
  positions <- unname(fit_of(x, weights = counts)$positions)
  expect_identical(unname(fit_of(x[rows, ])$positions), positions[rows, ])
  # A row of weight zero moves nothing. Here it is a copy too.
  with_zeros <- fit_of(x[c(1:150, 20:40), ], weights = c(counts, numeric(21)))
  expect_identical(unname(with_zeros$positions), positions[c(1:150, 20:40), ])
  for (way in list(list(c(2, 1)), list(sample_size = 200), list(init = "random"))) {
    fit <- suppressWarnings(do.call(quake_fit, c(list(rep(1:300, 2)), way)))
    expect_identical(fit$positions[1:300, ], fit$positions[301:600, ])
  }
  withr::local_options(dsom.exact_limit = 200)
  merged <- quake_fit(rep(1:150, 3))$positions
  expect_identical(merged[301:450, ], merged[1:150, ])
})

test_that("observations that only tie in their distances to the prototypes are no copies", {
  fit <- dsom(c("aaaa", "baaa", "abaa", "aaba", "baaa", "zzzz"), c(2, 1), init = c(1, 6))
  expect_identical(c(duplicated(unname(fit$positions))), 1:6 == 5)
})

test_that("positions are the same to the bit on every engine, and from a dist", {
  x <- quake_rows()[1:300, ]
  for (way in list(list(), list(sample_size = 100), list(weights = rep(0:2, 100)))) {
    run <- function(algorithm, data = list(x, dissimilarity = "manhattan")) {
      fit <- do.call(seeded_fit, c(data, grid = list(c(4, 3)), algorithm = algorithm, way))
      list(fit$positions, predict(fit, data[[1]], type = "position"))
    }
    expected <- run("auto", list(dsom_dist(x, method = "manhattan")))
    expect_on_engines(run, expected, all_engines()[c(TRUE, FALSE), ])
  }
})

test_that("positions are the same to the bit on a cluster", {
  cluster <- local_cluster(2)
  rows <- c(1:200, 1:30)
  for (way in list(list(), list(sample_size = 100), list(model = "relational"))) {
    positions <- function(...) do.call(quake_fit, c(list(rows, c(4, 3), ...), way))$positions
    expect_identical(positions(cluster = cluster), positions())
  }
})

# The projections of observations with these `distances` to all prototypes, for one unit.
projections_of <- function(fit, unit, around, distances) {
  spans <- fit$prototype_distances[unit, around]
  0.5 + t(t(distances[, unit]^2 - distances[, around, drop = FALSE]^2) / spans^2) / 2
}

test_that("a new position is a ridge regression on the dissimilarities to nine prototypes", {
  x <- quake_rows()
  fit <- quake_fit(1:700, c(5, 5))
  to_prototypes <- between_rows(x, x[fit$prototypes, ])
  unit <- 13
  steps <- fit$grid$distances[unit, ]
  around <- order(steps == 0, steps != 1, fit$prototype_distances[unit, ])[1:8]
  sides <- t(t(fit$grid$coords[around, ]) - fit$grid$coords[unit, ]) * (steps[around] == 1)
  prior <- sides %*% solve(crossprod(sides) + diag(0.05, 2))

  members <- which(fit$clustering == unit)
  known <- scale(projections_of(fit, unit, around, to_prototypes[members, ]), scale = FALSE)
  targets <- scale(fit$positions[members, ], scale = FALSE)
  slopes <- solve(crossprod(known) + diag(0.1, 8), crossprod(known, targets) + 0.1 * prior)
  new <- 700 + which(predict(fit, x[701:1000, ]) == unit)
  projections <- projections_of(fit, unit, around, to_prototypes[new, ])
  expected <- scale(projections, attr(known, "scaled:center"), FALSE) %*% slopes
  expected <- t(t(expected) + attr(targets, "scaled:center"))

  # Nearer to the rim, points are drawn in.
  is_inner <- sqrt(colSums((t(expected) - fit$grid$coords[unit, ])^2)) < 0.37
  expect_gt(sum(is_inner), 2)
  expect_equal(predict(fit, x[new, ], type = "position")[is_inner, ], expected[is_inner, ])
})

test_that("new observations land near their neighbours, and spread as training ones do", {
  x <- quake_rows()
  fit <- quake_fit(1:700)
  new <- x[701:1000, ]
  positions <- predict(fit, new, type = "position")
  expect_gt(recall(between_rows(positions, fit$positions), between_rows(new, x[1:700, ])), 0.52)
  spread <- function(positions, units) sqrt(mean((positions - fit$grid$coords[units, ])^2))
  expect_equal(
    spread(positions, predict(fit, new)), spread(fit$positions, fit$clustering),
    tolerance = 0.2
  )
  expect_identical(predict(fit, new[7:6, ], type = "position"), positions[7:6, ])
  to_prototypes <- dsom_dist(new, x[fit$prototypes, ], method = "euclidean")
  expect_identical(predict(fit, to_prototypes, type = "position"), positions)
  expect_identical(predict(fit, type = "position"), fit$positions)
  expect_identical(dim(predict(fit, new[0, ], type = "position")), c(0L, 2L))
})

test_that("an observation that is far from everything lies on the rim of its cell", {
  x <- cbind(quake_rows()[1:300, ], 0)
  fit <- seeded_fit(x, dsom_grid(4, 4, "rectangular"), dissimilarity = "euclidean")
  lifted <- function(height) `[<-`(x[fit$prototypes, ], , 5, height)
  extents <- function(new) {
    positions <- suppressWarnings(predict(fit, new, type = "position"))
    unname(apply(abs(positions - fit$grid$coords), 1, max))
  }
  expect_equal(extents(lifted(30)), rep(0.47, 16))
  expect_equal(extents(lifted(0.1)), extents(lifted(0)))
  expect_lt(min(extents(lifted(0))), 0.2)
})

test_that("fits of earlier formats have positions from their two nearest units", {
  files <- test_path("fixtures", paste0("format-", 1:4, ".rds"))
  for (saved in unlist(lapply(files, readRDS), recursive = FALSE)) {
    fit <- saved$fit
    table <- augment(fit)
    expect_true(all(are_inside(cbind(table$.x, table$.y), fit$clustering, fit$grid)))
    new <- suppressMessages(predict(fit, saved$newdata, type = "position"))
    expect_true(all(are_inside(new, saved$units, fit$grid)))
  }
  old <- replace(line_fit(), c("format", "positions", "position_model"), list(4L, NULL, NULL))
  offsets <- predict(old, type = "position") - old$grid$coords[old$clustering, ]
  # On a line, each lies along the way to its second unit, by its share of that way.
  shares <- c(a = 0, b = 1 / 5, c = -1 / 5, d = 0, e = 2 / 7, f = 0, g = 2 / 7)
  expect_equal(offsets, cbind(x = 0.47 * tanh(1.2 * shares), y = 0), tolerance = 1e-6)
})

test_that("damaged positions are an error", {
  fit <- line_fit()
  expect_refusal(augment(replace(fit, "positions", list(1:7))), "damaged", "positions")
  for (field in c("units", "spans", "steps", "touches")) {
    broken <- fit
    broken$position_model$cells[[field]] <- c(99L, fit$position_model$cells[[field]])
    expect_refusal(predict(broken, dist(line_points), type = "position"), "damaged")
  }
})
