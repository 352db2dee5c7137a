test_that("the groups that are kept are as compact as the best of many runs of k-means", {
  for (seed in c(1, 2, 4)) {
    withr::local_seed(seed)
    x <- matrix(rnorm(600), 100)
    fit <- dsom(dist(x), c(10, 10), init = 1:100, epochs = 1, radius = 0.01)
    found <- superclusters(fit, 8, connected = FALSE)$clustering
    spread <- sum((x - apply(x, 2, ave, found))^2)
    expect_lt(spread, 1.001 * kmeans(x, 8, nstart = 300, iter.max = 50)$tot.withinss)
  }
})
