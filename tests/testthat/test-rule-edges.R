test_that("the columns of a wide table are in an order if adjacent ones differ under 0.4 as much", {
  # Each column is a smooth curve's value plus noise. With a share `noise` of its variance from the
  # noise, adjacent columns differ about that share as much as distant ones.
  table <- function(noise) {
    withr::with_seed(1, {
      waves <- cospi(outer(runif(200, 0, 2), rep(1, 300)) + outer(runif(200, 4, 14), 1:300 / 300))
      sqrt(2 * (1 - noise)) * waves + sqrt(noise) * rnorm(60000)
    })
  }
  expect_true(has_series_columns(table(0.33)))
  expect_false(has_series_columns(table(0.47)))
})

test_that("rows are series in a profile only where the fit compared them so", {
  x <- `colnames<-`(outer(1:12, 1:4), paste0("t", 1:4))
  variables <- function(data, ...) unique(dsom_profile(seeded_fit(x, c(2, 1), ...), data)$variable)
  features <- c("level", "trend", "time of the peak")
  expect_setequal(variables(x, dissimilarity = "dtw"), features)
  expect_setequal(variables(x, dissimilarity = "euclidean"), colnames(x))
  expect_setequal(variables(`colnames<-`(x, letters[1:4]), dissimilarity = "dtw"), letters[1:4])
  nested <- data.frame(row = paste0("r", 1:12), series = I(asplit(x, 1)))
  expect_setequal(variables(nested, dissimilarity = "dtw"), features)
  tested <- dsom_test(seeded_fit(x, c(2, 1), dissimilarity = "dtw"), x, times = 9)
  expect_setequal(tested$variable, colnames(x))
})

test_that("augment() adds to a sparse table of up to ten million cells", {
  skip_if_not_installed("Matrix")
  cells <- function(rows, columns) Matrix::sparseMatrix(1, 1, x = 1, dims = c(rows, columns))
  expect_false(is_too_large_to_add(cells(1e5, 100)))
  expect_false(is_too_large_to_add(cells(1e6, 40)))
  expect_message(expect_true(is_too_large_to_add(cells(1e5, 101))), "101 columns")
})

test_that("augment() keeps a table of the new observations, and drops one of the old", {
  fit <- line_fit()
  new <- abs(outer(c(p = 1, q = 13), line_points, `-`))
  table <- augment(fit, data.frame(size = 1:2, row.names = c("q", "p")), new)
  expect_identical(list(table$size, table$.unit), list(1:2, c(3L, 1L)))
  for (old in list(data.frame(size = 1:7), as.list(1:7))) {
    expect_identical(augment(fit, old, new)$.label, c("p", "q"))
  }
  seven <- abs(outer(stats::setNames(1:7, LETTERS[1:7]), line_points, `-`))
  expect_identical(augment(fit, data.frame(size = 1:7), seven)$size, 1:7)
  expect_null(augment(fit, data.frame(size = 1:7, row.names = letters[1:7]), seven)$size)
})

test_that("a profile of an alignment has the 50 sites that vary most", {
  skip_if_not_installed("ape")
  # All 60 sites vary. In the first ten, only one sequence differs.
  letters <- cbind(matrix(c("a", rep("c", 6)), 7, 10), matrix(rep(c("g", "t"), 3:4), 7, 50))
  expect_message(profile <- dsom_profile(line_fit(), ape::as.DNAbin(letters)), "the 50 sites")
  expect_setequal(profile$variable, paste("site", 11:60))
})

test_that("a cell's settlers are all its observations, up to a number that the fit can afford", {
  most <- function(n, sample_size = NULL, ...) {
    map <- list(grid = dsom_grid(2, 2), sample_size = sample_size)
    most_settlers(new_plan(...), list(n = n), map)
  }
  expect_identical(c(most(99), most(99, init = "mds"), most(99, init = "random")), c(200, 200, 0))
  expect_identical(most(100, model = "relational", init = "random"), 200)
  expect_identical(c(most(1000, 50), most(20000, 50), most(1e6, 50)), c(8, 20, 32))
  # Those of a fuller cell lie where predict() puts them, and the others do not.
  x <- quake_rows()[1:420, 1:2] + rep(c(0, 100), c(200, 220))
  fit <- dsom(x, c(2, 1), dissimilarity = "euclidean", init = c(1, 420), radius = 0.1)
  is_same <- unname(rowSums(predict(fit, x, type = "position") == fit$positions) == 2)
  expect_identical(is_same, rep(c(FALSE, TRUE), c(200, 220)))
})

test_that("a hexagonal torus repeats after its rows and its columns", {
  expect_equal(torus_period(dsom_grid(5, 4, toroidal = TRUE)), c(5, 2 * sqrt(3)))
  expect_equal(torus_period(dsom_grid(5, 4, "rectangular", TRUE)), c(5, 4))
  expect_identical(torus_period(dsom_grid(5, 4)), c(0, 0))
})

test_that("a cluster pays for each step that takes its familiar members from their old units", {
  earlier <- list(unit = c(1, 1, 6, 2), is_familiar = c(TRUE, TRUE, TRUE, FALSE))
  clusters <- list(units = c(1, 2, 2, 3), shares = rep(1 / 4, 4), earlier = earlier)
  by_steps <- c(0, 0.2, 1.2, 2.4, 3.6, 4.8) / 4
  expect_equal(
    moving_costs(clusters, dsom_grid(6, 1)),
    unname(cbind(by_steps, by_steps + rev(by_steps), matrix(0, 6, 4)))
  )
})

test_that("a cluster leans by its size and its scores, and less on a wide grid", {
  grid <- dsom_grid(2, 3, "rectangular")
  axes <- cbind(c(1, -9, 0, 0, 0, 0), c(2, 0, 0, 0, 0, 0))
  costs <- leaning_costs(axes, c(5, 1, 0, 0, 0, 0) / 6, grid)
  expect_equal(costs[, 1], -0.04 * (grid$coords[, "y"] + 2 * grid$coords[, "x"]))
  expect_equal(costs[, 2], 0.08 / 6 * 2.5 * grid$coords[, "y"])
  expect_equal(lean_strength(dsom_grid(41, 1)), 0.02)
})

test_that("clusters are laid along their axes, unless they follow them already", {
  grid <- dsom_grid(4, 3, "rectangular")
  axes <- scale(grid$coords)[, ] * sqrt(12 / 11)
  even <- rep(1 / 12, 12)
  expect_true(follows_axes(grid$coords, axes, even))
  for (mixed in list(axes %*% diag(c(1, -1)), axes %*% diag(c(-1, 1)), axes[, 2:1], 0.79 * axes)) {
    expect_false(follows_axes(grid$coords, mixed, even))
  }
  shuffle <- withr::with_seed(1, sample(12))
  expect_identical(along_axes(grid, axes[shuffle, ]), order(shuffle))
  expect_identical(along_axes(dsom_grid(3, 1), cbind(c(2, -1, 0), c(-5, 5, 0))), c(2L, 3L, 1L))
})

test_that("a verdict has its words from its least measure on", {
  expect_identical(likeness(c(-0.2, 0.29, 0.3, 0.64, 0.65, 0.89, 0.9)), paste(rep(c(
    "have little in common", "are partly alike", "are much alike", "are nearly the same"
  ), c(2, 2, 2, 1))))
})

test_that("the sizes of points and pins follow the room that they have", {
  expect_equal(copy_scales(c(1, 4, 9), 9, 5), 1:3)
  expect_equal(copy_scales(c(1, 100, 10000), 10000, 4), c(1, 2, 4))
  expect_equal(copy_scales(c(1, 16), 16, 1.2), c(1, 2))
  scene <- grid_scene(dsom_grid(5, 1, "rectangular"))
  radii <- vapply(c(0.2, 0.8, 2), largest_radius, 0, scene = scene)
  expect_equal(radii, c(1.4, 0.007 * 72 * 4, 2.6))
  pins <- function(n, kind = "new") data.frame(kind = rep(kind, n))
  expect_equal(vapply(c(0.1, 0.4, 2), pin_size, 0, pins = pins(1)), c(6, 7.2, 9))
  expect_equal(pin_size(pins(1, "highlighted"), 2), 9 * 1.15)
  expect_equal(c(pin_size(pins(600), 2)[1], pin_size(pins(1e5), 2)[1]), c(9 / 10^0.3, 3))
  steps <- suppressMessages(mapply(thinning_step, c(2000, 2001, 2001, 250000), c(9, 0.4, 1, 0)))
  expect_identical(steps, c(1, 1, 3, 3))
})

test_that("the estimated width of a label is a little over its width in a usual font", {
  withr::local_pdf(NULL)
  labels <- c(state.name, rownames(mtcars), "WWW", "illicit", "1234")
  ratios <- text_widths(labels) / (6 * graphics::strwidth(labels, "inches"))
  expect_gt(min(ratios), 1)
  expect_lt(stats::median(ratios), 1.25)
  expect_equal(names_area(c("ab", "cde"), 10), 5 * 0.635 * 1.1 * 100)
})

test_that("a tag takes the place of the text that it would cover, and of no other", {
  cells <- data.frame(x = c(0, 10), y = 0)
  text <- text_boxes(cells, 1:2, c("left", "right"), 4, 1.1)
  tag <- function(x, y) text_boxes(data.frame(x, y), 1, "tag", 2, 0.99)
  expect_identical(uncovered_text(text, tag(1.5, 0.9))$label, "right")
  expect_identical(uncovered_text(text, tag(2.1, 0))$label, c("left", "right"))
  expect_identical(uncovered_text(text, tag(10, 1.1))$label, c("left", "right"))
})

test_that("names stay on the map, and take the largest size that does not crowd it", {
  room <- list(ends = cbind(c(0, 100), c(0, 100)), gap = 3)
  halves <- cbind(c(10, 10, 10), 4)
  places <- free_places(rbind(c(50, 50), c(2, 20), c(20, 99)), halves, room)
  expect_equal(unname(places), rbind(c(50, 57, 0), c(10, 27, 0), c(20, 92, 0)))
  leader <- leader_segments(cbind(0, 0), cbind(x = 0, y = 20, ring = 1), cbind(10, 4), 3)
  expect_equal(leader, data.frame(x = 0, y = 2.4, xend = 0, yend = 16))
  wide <- list(ends = cbind(c(0, 300), c(0, 300)))
  expect_equal(name_sizes("a", wide, 11), 10:6)
  expect_equal(name_sizes(rep("abcde", 50), wide, 11), 8:6)
  expect_equal(name_sizes(rep("abcde", 500), wide, 11), 6)
})

test_that("restarts turn the start from classical scaling", {
  x <- quake_rows()[1:60, 1:2]
  starts <- with_job(dist(x), dsom_grid(4, 4), function(job) {
    withr::with_seed(1, lapply(c(1, 1, 2), function(attempt) mds_start(job, attempt)$prototypes))
  })
  expect_identical(starts[[1]], starts[[2]])
  expect_lt(mean(starts[[1]] == starts[[3]]), 0.5)
  # A turn keeps the order: adjacent units still start near each other.
  edges <- grid_edges(dsom_grid(4, 4))
  expect_lt(mean(as.matrix(dist(x[starts[[3]], ]))[edges]), 0.6 * mean(dist(x)))
})
