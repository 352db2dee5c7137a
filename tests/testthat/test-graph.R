test_that("a graph gives its shortest paths, and is asked what its weights are", {
  skip_if_not_installed("igraph")
  edges <- data.frame(from = c("a", "a", "b"), to = c("b", "c", "d"), weight = c(10, 2, 4))
  x <- igraph::graph_from_data_frame(edges, directed = FALSE)
  expect_equal(
    lapply(advice_of(dsom(x)), function(call) c(eval(call))),
    list(c(0.1, 0.5, 0.35, 0.6, 0.25, 0.85), c(10, 2, 14, 12, 4, 16), c(1, 1, 2, 2, 1, 3))
  )
  plain <- igraph::make_graph("Zachary")
  fit <- expect_silent(seeded_fit(plain))
  expect_identical(fit$clustering, seeded_fit(igraph::distances(plain))$clustering)
  expect_identical(dsom_quality(fit, plain), dsom_quality(fit, igraph::distances(plain)))
  expect_refusal(as_dissimilarity(plain, edge_weights = "length"), "argument", "no attribute")
  igraph::E(x)$weight[2] <- -1
  expect_refusal(as_dissimilarity(x, edge_weights = "length"), "input", "edge 2 has -1")
})

test_that("parts and directions of a graph are not passed over", {
  skip_if_not_installed("igraph")
  x <- igraph::make_graph(~ a - b - c, d - e)
  expect_dist(as_dissimilarity(eval(advice_of(dsom(x))[[1]])), dist(c(a = 0, b = 1, c = 2)))
  expect_equal(c(as_dissimilarity(x, absent = 9)), c(1, 2, 9, 9, 1, 9, 9, 9, 9, 1))
  ring <- igraph::make_ring(4, directed = TRUE)
  expect_message(expect_equal(c(as_dissimilarity(ring)), c(1, 2, 1, 1, 2, 1)), "either direction")
  expect_equal(c(as_dissimilarity(ring, symmetrize = "max")), c(3, 2, 3, 3, 2, 3))
})
