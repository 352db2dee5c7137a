test_that("without the map's constraint it is Ward's method on the repeated prototypes", {
  fit <- seeded_fit(dist(scale(USArrests)), c(4, 3))
  repeated <- hclust(as.dist(as.matrix(as.dist(fit))[fit$clustering, fit$clustering]), "ward.D2")
  groups <- superclusters(fit, 4, connected = FALSE)
  expect_equal(groups$height, tail(repeated$height, 11))
  for (k in 2:8) {
    expect_length(unique(paste(cutree(groups, k)[fit$clustering], cutree(repeated, k))), k)
  }
})

test_that("by default only groups that touch are merged", {
  twisted <- dsom(dist(line_points), c(3, 1), init = c(1, 6, 4), epochs = 1, radius = 0.01)
  expect_identical(superclusters(twisted, 2, connected = FALSE)$units, c(1L, 2L, 1L))
  groups <- superclusters(twisted, 2)
  expect_identical(groups$units, c(1L, 2L, 2L))
  expect_identical(groups$clustering, c(a = 1L, b = 1L, c = 2L, d = 2L, e = 2L, f = 2L, g = 2L))
  expect_equal(groups$height[1], sqrt(2 * 2 * 3 / 5) * 7)
})

test_that("every group is one region with observations in it, even among empty units", {
  fit <- seeded_fit(dist(iris[1:4]), c(9, 9), init = "random", radius = c(2, 0.5))
  expect_gt(dsom_quality(fit)$empty_units, 5)
  for (k in c(2, 5, 20)) {
    groups <- superclusters(fit, k)
    expect_setequal(groups$clustering, seq_len(k))
    for (units in split(1:81, groups$units)) {
      expect_s3_class(
        as_dsom_grid(fit$grid$distances[units, units, drop = FALSE] == 1), "dsom_grid"
      )
    }
  }
})

test_that("it is a tree that stats can cut and draw", {
  groups <- superclusters(seeded_fit(eurodist, c(3, 3)), 3)
  tree <- as.hclust(groups)
  expect_s3_class(tree, "hclust", exact = TRUE)
  expect_identical(unname(cutree(tree, 3)), groups$units)
  expect_identical(unname(cutree(groups, h = mean(tree$height[6:7]))), groups$units)
  expect_identical(order.dendrogram(as.dendrogram(tree)), tree$order)
  expect_identical(superclusters(dsom(eurodist, c(1, 1)), 1)$units, 1L)
})

test_that("it prints, and refuses a bad k", {
  expect_snapshot({
    superclusters(line_fit(), 2)
    refusal(superclusters(line_fit(), 4))
    refusal(superclusters(line_fit()))
  })
})
