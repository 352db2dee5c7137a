degrees <- function(grid) rowSums(grid$distances == 1)

test_that("units are numbered and placed as in kohonen", {
  skip_if_not_installed("kohonen")
  for (topology in c("hexagonal", "rectangular")) {
    theirs <- kohonen::somgrid(5, 4, topology)
    expect_equal(dsom_grid(5, 4, topology)$coords, theirs$pts)
    expect_identical(as_dsom_grid(theirs), dsom_grid(5, 4, topology))
  }
  torus <- kohonen::somgrid(5, 4, "hexagonal", toroidal = TRUE)
  expect_identical(
    as_dsom_grid(torus)$distances == 1, abs(kohonen::unit.distances(torus) - 1) < 1e-6
  )
})

test_that("graph distances are those of the closed formulas", {
  square <- dsom_grid(6, 4, "rectangular")
  expect_equal(square$distances, unname(as.matrix(dist(square$coords, "manhattan"))))

  hexagons <- dsom_grid(5, 7)
  row <- round(hexagons$coords[, 2] * 2 / sqrt(3))
  slant <- hexagons$coords[, 1] - row / 2
  expect_equal(
    hexagons$distances, unname(as.matrix(dist(cbind(row, slant, row + slant), "maximum")))
  )

  gaps <- abs(outer(1:7, 1:7, `-`))
  expect_identical(dsom_grid(7, 1)$distances, gaps)
  expect_identical(dsom_grid(1, 7)$distances, gaps)
  expect_identical(dsom_grid(7, 1, toroidal = TRUE)$distances, pmin(gaps, 7L - gaps))
  expect_identical(dsom_grid(1)$distances, matrix(0L))
})

test_that("every unit of a torus has all its neighbours", {
  expect_equal(degrees(dsom_grid(5, 4, toroidal = TRUE)), rep(6, 20))
  expect_equal(degrees(dsom_grid(3, 5, "rectangular", TRUE)), rep(4, 15))
})

test_that("any connected graph is a grid, with igraph's shortest paths", {
  skip_if_not_installed("igraph")
  graph <- igraph::make_graph("Zachary")
  grid <- as_dsom_grid(graph)
  expect_equal(grid$distances, unname(igraph::distances(graph)))
  expect_identical(as_dsom_grid(grid$distances == 1), grid)
  expect_identical(as_dsom_grid(Matrix::Matrix((grid$distances == 1) + 0, sparse = TRUE)), grid)
  expect_gt(min(dist(grid$coords)), 0.1)
  expect_equal(unname(as_dsom_grid(graph, cbind(1:34, 0))$coords), cbind(1:34, 0))
})

test_that("the default grid is near square, with about min(5 sqrt(N), N / 5, 900) units", {
  shape <- function(n) unlist(default_grid(n)[c("xdim", "ydim")], use.names = FALSE)
  expect_identical(
    lapply(c(3, 150, 3200, 1e6), shape), list(c(1L, 1L), 6:5, c(18L, 16L), c(30L, 30L))
  )
})

test_that("grids print, and bad ones are refused", {
  expect_snapshot({
    dsom_grid(4, 2, toroidal = TRUE)
    as_dsom_grid(1 - diag(3))
    refusal(dsom_grid(4, 3, toroidal = TRUE))
    refusal(dsom_grid(0))
    refusal(dsom_grid(1e6))
    refusal(dsom_grid(3, topology = "round"))
    refusal(as_dsom_grid(diag(3)))
    refusal(as_dsom_grid(rbind(c(0, 1), c(0, 0))))
    refusal(as_dsom_grid(rbind(c(0, 2), c(2, 0))))
    refusal(as_dsom_grid(1 - diag(3), coords = diag(2)))
  })
})

test_that("a damaged grid is an error, not a crash", {
  grid <- dsom_grid(3, 2)
  damages <- list(
    NULL, "a", grid$distances[-1, ], grid$distances * 0L, -grid$distances, grid$distances * 100L,
    replace(grid$distances, 2, NA), replace(grid$distances, 2, 2L), replace(grid$distances, 3, 3L)
  )
  for (damage in damages) {
    grid$distances <- damage
    expect_refusal(dsom(eurodist, grid), "damaged")
  }
  grid <- dsom_grid(3, 2)
  grid$xdim <- 7L
  expect_refusal(dsom(eurodist, grid), "damaged")
})
