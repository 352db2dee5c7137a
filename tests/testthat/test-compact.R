# Ward's criterion for groups of observations.
ward_criterion <- function(fit, groups) {
  sizes <- tabulate(fit$clustering, length(groups))
  terms <- outer(sizes, sizes) * fit$cluster_distances^2
  sum(vapply(split(seq_along(groups), groups), \(u) sum(terms[u, u]) / max(sum(sizes[u]), 1), 0))
}

are_regions <- function(grid, groups) {
  all(vapply(split(seq_along(groups), groups), FUN.VALUE = NA, function(units) {
    reach <- grid$distances[units, units, drop = FALSE] <= 1
    for (step in 1:7) reach <- reach %*% reach > 0
    all(reach)
  }))
}

test_that("compact groups are the best of all on a small map", {
  all <- as.matrix(expand.grid(rep(list(1:3), 8)))
  all <- all[all[, 1] == 1 & apply(all, 1, setequal, 1:3), ]
  for (seed in 1:3) {
    fit <- seeded_fit(dist(withr::with_seed(seed, random_points(80, 4))), c(4, 2))
    least <- min(apply(all, 1, ward_criterion, fit = fit))
    expect_equal(ward_criterion(fit, superclusters(fit, 3, connected = FALSE)$units), least)
  }
})

test_that("they are regions, cuts of their tree, and no worse than Ward's, on any grid", {
  withr::local_seed(1)
  for (kind in names(generators)) {
    fit <- despite_collapse(
      dsom(generators[[kind]](90), random_grid(), init = sample(c("relational", "random"), 1))
    )
    k <- sample(length(fit$prototypes), 1)
    seed <- .Random.seed
    groups <- superclusters(fit, k)
    free <- superclusters(fit, k, connected = FALSE)
    expect_identical(.Random.seed, seed)
    expect_true(are_regions(fit$grid, groups$units))
    expect_setequal(groups$units, seq_len(k))
    expect_setequal(free$units, seq_len(k))
    ward <- ward_criterion(fit, superclusters(fit, k, method = "ward")$units)
    expect_lte(ward_criterion(fit, groups$units), ward * (1 + 1e-9))
    expect_lte(ward_criterion(fit, free$units), ward_criterion(fit, groups$units) * (1 + 1e-9))
  }
  fit <- seeded_fit(dist(scale(quakes)))
  groups <- superclusters(fit)
  expect_identical(unname(cutree(groups, groups$k)), groups$units)
  expect_identical(superclusters(fit, groups$k)$units, groups$units)
  expect_identical(withr::with_options(list(dsom.threads = 1), superclusters(fit)), groups)
  expect_identical(superclusters(fit, 5, NULL, "links")$method, "links")
})

test_that("the groups of real careers recur under other seeds", {
  skip_if_not_installed("TraMineR")
  utils::data("biofam", package = "TraMineR", envir = environment())
  d <- dsom_dist(biofam[10:25], method = "om")
  runs <- lapply(1:3, function(seed) superclusters(seeded_fit(d, seed = seed), 5, FALSE)$clustering)
  for (other in runs[-1]) expect_gt(mean(apply(table(runs[[1]], other), 1, max)) * 5 / 2000, 0.95)
})

test_that("each group has its medoid and its silhouette", {
  skip_if_not_installed("cluster")
  d <- dist(scale(quakes[1:300, ]))
  groups <- superclusters(seeded_fit(d), 4)
  members <- unname(split(1:300, groups$clustering))
  expect_identical(
    tidy(groups)$medoid, vapply(members, \(i) i[which.min(colSums(as.matrix(d)[i, i]))], 0L)
  )
  widths <- cluster::silhouette(groups$clustering, d)[, 3]
  expect_equal(tidy(groups)$silhouette, vapply(members, \(i) mean(widths[i]), 0))
  expect_equal(groups$choice$silhouette[groups$choice$k == 4], mean(widths))
})

test_that("refits are grouped as the groups were, and old fits as they were", {
  fit <- seeded_fit(dist(iris[1:4]))
  for (method in c("compact", "ward", "links")) {
    for (connected in c(TRUE, FALSE)) {
      settings <- grouping_settings(superclusters(fit, 4, connected, method))
      expect_identical(settings, list(k = 4L, connected = connected, method = method))
    }
  }
  old <- readRDS(test_path("fixtures", "format-3.rds"))$cars$fit
  expect_identical(superclusters(old, 3)$method, "ward.D2, connected")
})

test_that("copies of a row are not its neighbours", {
  withr::local_seed(1)
  turn <- rep(seq(2, 12, length.out = 300), 2)
  arm <- rep(c(-1, 1), each = 300)
  x <- arm * turn * cbind(cos(turn), sin(turn)) + rnorm(1200, sd = 0.1)
  rows <- rep(1:600, 12)
  groups <- superclusters(
    dsom(x[rows, ], c(12, 12), dissimilarity = "euclidean"), 2,
    method = "links"
  )
  expect_identical(sum(table(groups$clustering, arm[rows]) > 0), 2L)
  answers <- dsom(matrix(sample(5, 3000, TRUE), 1000), dissimilarity = "euclidean")
  expect_null(superclusters(answers, method = "links")$parts)
})

test_that("a far group gets a unit and its silhouette, even if the sample missed it", {
  kind <- rep(1:3, c(1500, 1485, 15))
  x <- cbind(c(0, 8, 0)[kind], c(0, 0, 200)[kind]) + withr::with_seed(1, rnorm(6000))
  for (seed in 1:5) {
    fit <- seeded_fit(x, c(5, 4), dissimilarity = "euclidean", sample_size = 100, seed = seed)
    groups <- tidy(superclusters(fit, 3))
    expect_gt(groups$silhouette[groups$size == 15], 0.95)
  }
})

test_that("the default start finds a far observation that gains little", {
  x <- withr::with_seed(1, matrix(rnorm(600 * 20), 600))
  x[1, 1] <- 60
  for (seed in 1:12) expect_true(1 %in% seeded_fit(dist(x), c(3, 3), seed = seed)$prototypes)
})
