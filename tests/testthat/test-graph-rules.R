# Graphs and sparse matrices mean what igraph and Matrix say that they mean.

weighted <- function(graph, weights) igraph::set_edge_attr(graph, "weight", value = weights)

strength_paths <- function(graph, ...) c(as_dissimilarity(graph, edge_weights = "strength", ...))

test_that("a zero that a sparse matrix stores is a value", {
  skip_if_not_installed("Matrix")
  x <- Matrix::sparseMatrix(
    c(1, 1, 2, 3), c(2, 3, 3, 4),
    x = c(0, 1, 1, 2), dims = c(4, 4), symmetric = TRUE
  )
  expect_identical(c(as_dissimilarity(x, absent = 10)), c(0, 1, 10, 1, 10, 2))
  expect_identical(c(as_dissimilarity(Matrix::drop0(x), absent = 10)), c(10, 1, 10, 1, 10, 2))
})

test_that("repeated edges add their strengths, but not their lengths", {
  skip_if_not_installed("igraph")
  graph <- weighted(igraph::make_graph(c(1, 2, 2, 1, 1, 2, 2, 3), directed = FALSE), c(1, 2, 1, 2))
  expect_identical(strength_paths(graph), c(0.25, 0.75, 0.5))
  expect_identical(c(as_dissimilarity(graph, edge_weights = "length")), c(1, 3, 2))
  directed <- weighted(igraph::make_graph(c(1, 2, 2, 1, 1, 2)), c(1, 1, 3))
  expect_identical(strength_paths(directed, symmetrize = "mean"), (1 / 4 + 1) / 2)
})

test_that("no path is longer than any path", {
  skip_if_not_installed("igraph")
  graph <- igraph::make_graph(c(1, 2, 2, 3, 3, 1, 3, 4))
  expect_identical(c(as_dissimilarity(graph, symmetrize = "max", absent = 9)), c(2, 2, 9, 2, 9, 9))
  expect_identical(c(as_dissimilarity(graph, symmetrize = "min", absent = 9)), c(1, 1, 3, 1, 2, 1))
})

test_that("paths do not depend on the unit of their lengths", {
  skip_if_not_installed("igraph")
  ring <- igraph::make_ring(6)
  expected <- c(as.dist(igraph::distances(ring, weights = 1 / 1:6)))
  expect_equal(1e15 * strength_paths(weighted(ring, 1e15 * 1:6)), expected)
})

test_that("the remedy for a graph in parts works when ties of strength 0 part it", {
  skip_if_not_installed("igraph")
  x <- weighted(igraph::make_ring(5), c(0, 1, 0, 1, 1))
  error <- expect_error(strength_paths(x), class = "dsom_error_infinite")
  remedy <- regmatches(error$message, regexpr("igraph::induced[^`]*", error$message))
  expect_identical(strength_paths(eval(str2lang(remedy))), c(2, 1, 1))
})

# The distances from each of some points in a square to its ten nearest, and zeros for the rest.
neighbour_distances <- function(n) {
  set.seed(1)
  d <- as.matrix(dist(random_points(n)))
  is_near <- t(apply(d, 1, rank)) <= 11
  d * (is_near | t(is_near))
}

test_that("the strengths of a graph of neighbours are not taken for distances without a word", {
  skip_if_not_installed("Matrix")
  d <- neighbour_distances(100)
  strengths <- (d > 0) * exp(apply(d, 1, \(row) min(row[row > 0])) - d)
  strengths <- Matrix::Matrix(pmax(strengths, t(strengths)), sparse = TRUE)
  expect_refusal(dsom(strengths), "pairs", "shortest paths.*\"strength\" if closer")
  expect_warning(as_dissimilarity(strengths, absent = "max"), class = "dsom_warning_similarity")
  expect_no_warning(as_dissimilarity(strengths, similarity = "complement", absent = 1))
  expect_no_warning(as_dissimilarity(Matrix::Matrix(d, sparse = TRUE), absent = "max"))
})

test_that("near pairs alone are led to their shortest paths, which give an ordered map", {
  skip_if_not_installed("igraph")
  near <- neighbour_distances(600)
  filled <- as.dist(replace(near, near == 0, max(near)))
  share <- percent(mean(filled == max(near)))
  expect_match(
    summary(seeded_fit(filled, c(6, 6)))$advice, paste(share, "of the pairs"), all = FALSE
  )
  graph <- igraph::graph_from_adjacency_matrix(near, "undirected", weighted = TRUE)
  fit <- seeded_fit(as_dissimilarity(graph, edge_weights = "length"), c(6, 6))
  expect_identical(summary(fit)$trusted, c(near = TRUE, far = TRUE))
})

test_that("lists of nearest neighbours are led to their graph, with its nodes in order", {
  skip_if_not_installed("igraph")
  x <- list(idx = cbind(1:3, c(3, 3, 1)), dist = cbind(0, c(1, 5, 1)))
  error <- expect_error(dsom(x), class = "dsom_error_input")
  graph <- eval(str2lang(regmatches(error$message, regexpr("igraph::[^`]*", error$message))))
  expect_identical(c(as_dissimilarity(graph, edge_weights = "length")), c(6, 1, 5))
  expect_refusal(
    as_dissimilarity(igraph::make_tree(5), symmetrize = "min"), "infinite", "Drop `symm"
  )
})

test_that("a symmetric matrix gives each edge once, with its loops", {
  x <- rbind(c(5, 2, 0), c(2, 0, 3), c(0, 3, 0))
  expect_equal(matrix_entries(x), list(ends = cbind(c(1, 1, 2), 1:3), weight = c(5, 2, 3)))
  x[2, 1] <- 4
  expect_equal(matrix_entries(x)$weight, c(5, 4, 2, 3, 3))
})
