test_that("without the map's constraint a format 1 fit has Ward's groups of its prototypes", {
  fit <- by_prototypes(seeded_fit(dist(scale(USArrests)), c(4, 3)))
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
  # The units hold 12, 14 and 4, 5, 7: a mean of 23 / 3 between them, and of 1 and 4 / 3 within.
  apart <- sqrt((23 / 3)^2 - (1 + 16 / 9) / 2)
  expect_equal(groups$height[1], sqrt(2 * 2 * 3 / 5) * apart, tolerance = 1e-6)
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
    superclusters(line_fit())
    summary(superclusters(line_fit(), 2))
  })
})

test_that("it finds the number of groups that were planted", {
  for (k in c(2, 3, 5)) {
    x <- withr::with_seed(k, random_points(60 * k, 5) + 3 * diag(5)[rep(1:k, 60), ])
    groups <- superclusters(seeded_fit(dist(x)))
    expect_identical(groups$k, as.integer(k))
    expect_length(unique(paste(groups$clustering, 1:k)), k)
  }
  expect_identical(superclusters(dsom(eurodist, c(1, 1)))$k, 1L)
})

test_that("its silhouette is near that of the observations", {
  skip_if_not_installed("cluster")
  d <- dist(iris[1:4])
  groups <- superclusters(seeded_fit(d), 3)
  widths <- cluster::silhouette(groups$clustering, d)[, "sil_width"]
  expect_equal(
    tidy(groups)$silhouette, c(tapply(widths, groups$clustering, mean)), tolerance = 0.05,
    ignore_attr = TRUE
  )
})

test_that("groups have tables, and take new observations", {
  groups <- superclusters(line_fit(), 2)
  expect_equal(
    tidy(groups)[-5],
    data.frame(group = 1:2, units = 2:1, size = c(5, 2), share = c(5, 2) / 7, label = c("d", "f"))
  )
  expect_identical(augment(groups, rev(line_points))$.group, c(2L, 2L, 1L, 1L, 1L, 1L, 1L))
  expect_identical(
    predict(groups, abs(outer(c(p = 6, q = 20), line_points, `-`))), c(p = 1L, q = 2L)
  )
  expect_refusal(
    plot(line_fit(), groups = superclusters(dsom(eurodist, c(3, 1)), 2)), "argument", "another map"
  )
})

test_that("clear groups are stable, and cuts through a cloud are not", {
  withr::local_seed(1)
  x <- rbind(matrix(rnorm(150 * 6), 150), matrix(rnorm(50 * 6, 20, 0.1), 50))
  fit <- dsom(x, dissimilarity = "euclidean")
  groups <- superclusters(fit, 5)
  found <- dsom_stability(fit, x, groups, times = 5)
  far <- groups$clustering[[200]]
  expect_identical(c(found$size[far], found$stability[far]), c(50, 1))
  expect_lt(mean(found$stability[-far]), 0.6)
  expect_equal(best_overlaps(c(1, 1, 1, 2), c(2, 2, 1, 1), rep(1, 4), 2), c(2 / 3, 1 / 2))
  expect_identical(nrow(dsom_stability(dsom(eurodist, c(5, 4)), eurodist, 2, 2)), 2L)
})
