test_that("the dissimilarities of compositions are vegan's, and those worked by hand", {
  skip_if_not_installed("vegan")
  withr::local_seed(1)
  divergence <- function(p, q) {
    part <- function(p) sum(ifelse(p > 0, p * log(2 * p / (p + q)), 0))
    (part(p) + sum(ifelse(q > 0, q * log(2 * q / (p + q)), 0))) / 2
  }
  for (p in c(3, 9, 130)) {
    x <- unique(random_counts(37, p)) + runif(1)^9 * (p == 3)
    expect_values(x, "hellinger", dist(vegan::decostand(x, "hellinger")))
    expect_values(
      x, dsom_method("aitchison", pseudocount = 0.5), vegan::vegdist(x + 0.5, "aitchison")
    )
    shares <- unique(proportions(x, 1))
    by_hand <- combn(nrow(shares), 2, function(i) sqrt(divergence(shares[i[1], ], shares[i[2], ])))
    expect_values(shares, "jensen-shannon", by_hand)
  }
  expect_equal(c(dsom_dist(diag(2), method = "jensen-shannon")), sqrt(log(2)))
  expect_refusal(dsom_dist(diag(2), method = "aitchison"), "input", 'row "2" has 0.*pseudocount')
  expect_refusal(dsom_dist(rbind(1:2, c(1, NA)), method = "hellinger"), "missing", 'row "2"')
})

test_that("the package's own logarithm is within a few units in the last place", {
  x <- withr::with_seed(
    1, c(1, 2, sqrt(2), 1 - 1e-9, runif(1000, 0.5, 2), 10^runif(1000, -300, 300))
  )
  expect_true(all(abs(portable_log(x) - log(x)) <= 3 * .Machine$double.eps * abs(log(x))))
})

test_that("\"correlation\" is 1 - cor(), over the columns that both rows have", {
  withr::local_seed(2)
  x <- 1000 + random_points(37, 20)
  expect_values(x, "correlation", as.dist(1 - cor(t(x))))
  gappy <- rbind(x[1:5, ], with_gaps(x[-(1:5), ]))
  expect_values(gappy, "correlation", as.dist(1 - cor(t(gappy), use = "pairwise")))
  between <- function(x) as.matrix(dsom_dist(x, method = "correlation"))[1:5, 1:5]
  expect_identical(between(gappy), between(x))
  flat <- rbind(c(0.1, 0.1, 0.1, 7), c(1, 2, 4, NA))
  expect_identical(c(dsom_dist(flat, method = "correlation")), 1)
  expect_refusal(dsom_dist(rbind(1:3, 0.1), method = "correlation"), "missing", 'one value.*"2"')
})

test_that("\"gower\" with ranks is daisy's on ranks, and places new values between them", {
  skip_if_not_installed("cluster")
  x <- transform(airquality[1:50, 1:4], Wind = Wind^5, hot = factor(Temp > 70))
  ranked <- replace(x, 1:4, lapply(x[1:4], rank, na.last = "keep"))
  ranks <- dsom_method("gower", ranks = TRUE)
  expect_values(x, ranks, cluster::daisy(ranked))
  new <- dsom_dist(data.frame(v = c(1, 2, 1000)), data.frame(v = c(-5, 501, 1e9)), method = ranks)
  expect_equal(unname(new[1, ]), c(0, 0.75, 1))
})

test_that("each works wherever a dist does, dense or sparse", {
  skip_if_not_installed("Matrix")
  x <- withr::with_seed(3, random_counts(90, 200, 0.02))
  for (method in list(
    "hellinger", "jensen-shannon", "correlation", dsom_method("aitchison", pseudocount = 0.1),
    dsom_method("gower", ranks = TRUE)
  )) {
    expect_works_as_dist(x, method)
    sparse <- Matrix::Matrix(0.3 * x, sparse = TRUE)
    expect_identical(dsom_dist(sparse, method = method), dsom_dist(0.3 * x, method = method))
  }
})

test_that("summary() says when a map of \"bray\" shows totals, and its advice helps", {
  withr::local_seed(4)
  kind <- rep(1:2, 60)
  x <- t(sapply(kind, function(k) rmultinom(1, 10^runif(1, 2, 5), c(2 + k, 5 - k, 3, 1))))
  fit <- dsom(x, c(4, 3), dissimilarity = "bray")
  expected <- summary(lm(log(rowSums(x)) ~ factor(fit$clustering)))$adj.r.squared
  expect_match(summary(fit)$advice, paste("explain", percent(expected)), all = FALSE)
  expect_match(summary(dsom(dsom_dist(x, method = "bray")))$advice, "totals", all = FALSE)
  advised <- dsom(proportions(x, 1), c(4, 3), dissimilarity = "bray")
  expect_false(any(grepl("totals", summary(advised)$advice)))
  expect_gt(mean(predict(advised, values = factor(kind)) == kind), 0.95)
})
