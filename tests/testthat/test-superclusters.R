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

test_that("its silhouettes are those of the observations, on small units and with weights", {
  skip_if_not_installed("cluster")
  withr::local_seed(1)
  expect_widths <- function(x, tolerance, weights = NULL, change = identity, ...) {
    groups <- superclusters(change(dsom(dist(x), weights = weights, ...)), 3, method = "ward")
    rows <- rep(seq_len(nrow(x)), if (is.null(weights)) 1 else weights)
    widths <- function(k) {
      cluster::silhouette(cutree(groups, k)[groups$map$clustering[rows]], dist(x[rows, ]))[, 3]
    }
    by_group <- tapply(widths(3), groups$clustering[rows], mean)
    expect_lt(max(abs(tidy(groups)$silhouette - by_group)), tolerance)
    tried <- head(groups$choice, if (tolerance < 0.01) Inf else 3)
    expect_lt(max(abs(tried$silhouette - sapply(tried$k, \(k) mean(widths(k))))), tolerance)
  }
  noise <- matrix(rnorm(30 * 200), 30)
  expect_widths(noise, 1e-8, grid = c(4, 3))
  expect_widths(as.matrix(iris[1:4]), 1e-8, weights = rep(0:2, 50))
  expect_widths(as.matrix(scale(quakes))[rep(1:1000, 2), ] + rnorm(1e4, sd = 0.1), 0.05)
  withr::with_seed(
    1, expect_widths(as.matrix(scale(quakes)), 0.05, grid = c(5, 4), sample_size = 500)
  )
  expect_widths(
    noise, 0.05,
    grid = c(4, 3), change = \(fit) replace(fit, "silhouette_sample", list(NULL))
  )
})

test_that("it says how clear the number of groups is", {
  withr::local_seed(1)
  blobs <- dsom(dist(matrix(rnorm(15 * 8, sd = 6), 15)[rep(1:15, 30), ] + rnorm(15 * 30 * 8)))
  expect_identical(superclusters(blobs)$k, 15L)
  expect_identical(superclusters(blobs, c(3, 8))$choice$k, 3:8)
  expect_match(superclusters(blobs, 3:8)$verdict, "end of the range", all = FALSE)
  expect_match(superclusters(dsom(dist(scale(quakes))))$verdict, "about as good")
  expect_match(superclusters(dsom(dist(random_points(200, 20))))$verdict, "no groups to speak of")
  expect_null(superclusters(dsom(dist(scale(faithful))))$verdict)
  expect_refusal(superclusters(blobs, c(2, 2.5)), "argument", "range")
})

test_that("links follow rings, with the neighbours or without them", {
  withr::local_seed(1)
  ring <- rep(1:3, 300)
  turn <- runif(900, 0, 2)
  d <- dist(ring * cbind(cospi(turn), sinpi(turn)) + rnorm(1800, sd = 0.05))
  is_right <- function(groups) length(unique(paste(groups$clustering, ring))) == 3
  fit <- dsom(d)
  groups <- superclusters(fit, method = "links")
  expect_true(is_right(groups))
  expect_false(is_right(superclusters(fit, 3)))
  expect_gt(min(dsom_stability(fit, d, groups, times = 3)$stability), 0.9)
  without <- replace(fit, "links", list(NULL))
  expect_message(groups <- superclusters(without, method = "links"), "second nearest")
  expect_identical(sort(unique(groups$units)), seq_len(groups$k))
})

test_that("links merge the pair with the most of them over the product of their totals", {
  # The totals are 10, 12 and 4. So 2 and 3 have 3 / 48, which is more than the 5 / 120 of 1 and 2.
  links <- rbind(c(5, 5, 0), c(5, 4, 3), c(0, 3, 1))
  tree <- merge_units(as.matrix(dist(c(0, 1, 9))), rep(1, 3), rbind(1:2, 2:3), links)
  expect_identical(tree$merge[1, ], c(-2L, -3L))
  expect_equal(tree$height, c(48 / 3, 10 * 16 / 5) / 26)
  found <- neighbour_links(cbind(1:2, 2:1, 3:2), c(1L, 1L, 2L), c(0.5, 0.3, 0.2))
  expect_equal(found, data.frame(from = 1:2, to = c(1L, 1L), weight = c(0.8, 0.2)))
})

test_that("parts without a link merge last, with one clear jump that finds them all", {
  links <- kronecker(diag(3), matrix(1, 2, 2))
  tree <- merge_units(as.matrix(dist(c(0, 1, 9, 10, 30, 31))), rep(1, 6), cbind(1:5, 2:6), links)
  expect_equal(tree$height, c(1, 1, 1, 12.03, 12.06) / 3)
  expect_identical(linked_parts(tree, 2:5), 3L)
})

test_that("stability is Hennig's, which a lone outlier does not have", {
  skip_if_not_installed("fpc")
  withr::local_seed(1)
  x <- rbind(matrix(rnorm(100), 50), matrix(rnorm(100, 8), 50), c(60, 60))
  grouped <- function(data) superclusters(dsom(dist(data), c(4, 3)), 3)
  method <- function(data) {
    found <- grouped(data)$clustering
    list(result = NULL, nc = 3, partition = found, clusterlist = lapply(1:3, `==`, found))
  }
  peer <- fpc::clusterboot(x, B = 100, clustermethod = method, multipleboot = TRUE, count = FALSE)
  groups <- grouped(x)
  found <- dsom_stability(groups$map, dist(x), groups, times = 100)$stability
  lone <- groups$clustering[[101]]
  expect_equal(c(found[lone], peer$bootmean[peer$partition[101]]), rep(0.634, 2), tolerance = 0.2)
  expect_equal(mean(found[-lone]), mean(peer$bootmean[-peer$partition[101]]), tolerance = 0.05)
})

test_that("groups have tables, and take new observations", {
  groups <- superclusters(line_fit(), 2)
  expect_equal(
    tidy(groups)[-5],
    data.frame(
      group = 1:2, units = 2:1, size = c(5, 2), share = c(5, 2) / 7, label = c("d", "f"),
      medoid = c(3, 6), medoid_label = c("c", "f")
    )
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
  expect_equal(best_overlaps(c(1, 1, 1, 2), c(2, 2, 1, 1), rep(1, 4), list(k = 2)), c(2 / 3, 1 / 2))
  expect_identical(nrow(dsom_stability(dsom(eurodist, c(5, 4)), eurodist, 2, 2)), 2L)
})

test_that("a map of one unit has one group by its links", {
  expect_identical(superclusters(dsom(eurodist, c(1, 1)), method = "links")$k, 1L)
})
