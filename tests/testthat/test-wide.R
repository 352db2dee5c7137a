# Sparse rows, rows of bits, and the ways in which a large fit of wide rows saves work.

random_documents <- function(n, terms = 600) {
  withr::local_seed(1)
  topic <- rep_len(0:2, n)
  term <- sample(terms / 3, 12 * n, TRUE, 1 / seq_len(terms / 3)) + terms / 3 *
    rep(topic, each = 12)
  Matrix::sparseMatrix(
    rep(seq_len(n), each = 12), term,
    x = 1, dims = c(n, terms),
    dimnames = list(NULL, paste0("w", seq_len(terms)))
  )
}

test_that("rows of zeros and ones have Jaccard's values at any width, and in any type", {
  withr::local_seed(1)
  for (width in c(1, 63, 64, 65, 511, 512, 1100)) {
    x <- matrix(runif(40 * width) < c(0.1, 0.5, 1, 0.9), 40)
    expected <- c(dist(x, "binary"))
    for (set in instruction_sets()) {
      withr::local_options(dsom.instruction_set = set)
      for (given in list(x, x + 0L, as.data.frame(x))) {
        expect_identical(c(dsom_dist(given, method = "jaccard")), expected)
      }
    }
  }
  counts <- rbind(2 * x[1, ], x[2, ])
  expected <- outer(1:2, 1:40, Vectorize(function(i, k) {
    1 - sum(pmin(counts[i, ], x[k, ])) / sum(pmax(counts[i, ], x[k, ]))
  }))
  expect_equal(dsom_dist(counts, x, method = "jaccard"), expected, ignore_attr = TRUE)
  expect_equal(dsom_dist(x, counts, method = "jaccard"), t(expected), ignore_attr = TRUE)
})

test_that("sparse rows have the values of dense ones, where many terms share a bucket", {
  skip_if_not_installed("Matrix")
  x <- random_documents(600)
  places <- 1 + 2048 * (seq_len(600) - 1)
  spread <- Matrix::sparseMatrix(x@i + 1, rep(places, diff(x@p)), x = x@x)
  for (method in c("cosine", "bray")) {
    expect_identical(
      c(dsom_dist(spread, method = method)), c(dsom_dist(as.matrix(x), method = method))
    )
  }
})

test_that("a sparse table has the profile and the tests of the dense one", {
  skip_if_not_installed("Matrix")
  x <- cbind(random_documents(90, 60), same = 2, none = 0, far = 1e6 + 1:90)
  dense <- as.data.frame(as.matrix(x))
  author <- c(1:30, rep(20:1, 2), 1:20)
  by_author <- cbind(x[author, ], author = author)
  for (weights in list(NULL, rep(0:2, 30), seq(0.5, 2, length.out = 90))) {
    fit <- seeded_fit(x[, 1:60], c(3, 2), dissimilarity = "cosine", weights = weights)
    sorted <- function(profile) as.list(profile[order(profile$group, profile$variable), ])
    groups <- c(1, 1, 2, 2, 3, NA)
    expect_equal(
      sorted(dsom_profile(fit, x, groups)), sorted(dsom_profile(fit, dense, groups)),
      tolerance = 1e-6
    )
    tested <- function(data, ...) {
      found <- withr::with_seed(1, dsom_test(fit, data, ..., times = 19))
      as.list(found[order(found$variable), ])
    }
    expect_equal(tested(x, strata = rep(1:2, 45)), tested(dense, strata = rep(1:2, 45)))
    expect_equal(
      tested(by_author, strata = author %% 2, subjects = "author"),
      tested(as.data.frame(as.matrix(by_author)), strata = author %% 2, subjects = "author")
    )
  }
  by_author[90, "w7"] <- 99
  expect_refusal(dsom_test(fit, by_author, subjects = author), "argument", "w7.* varies.*90")
})

test_that("documents are never made dense, and their groups are named by their words", {
  skip_if_not_installed("Matrix")
  skip_if_not_installed("jsonlite")
  withr::local_pdf(NULL)
  x <- random_documents(300, 60000)
  # The dense table would take 144 MB.
  withr::local_options(dsom.memory_limit = 5e7)
  fit <- seeded_fit(x, c(3, 2), dissimilarity = "cosine")
  groups <- superclusters(fit, 3)
  first <- paste0("w", c(1, 20001, 40001))
  expect_setequal(sub(",.*", "", plot(groups, data = x)$name), first)
  profile <- dsom_profile(fit, x, groups)
  expect_setequal(profile$variable[!duplicated(profile$group)], first)
  expect_has(on_page(plot(fit, data = x))$text$label, first)
  expect_identical(predict(fit, x), unname(fit$clustering))
  expect_s3_class(summary(fit, x), "summary.dsom")
  expect_identical(nrow(dsom_test(fit, x, times = 9)), 60000L)
  expect_message(expect_identical(dim(augment(fit, x)), c(300L, 8L)), "Leaving out")
  dsom_explorer(fit, x, file = path <- withr::local_tempfile(fileext = ".html"))
  expect_match(readLines(path, encoding = "UTF-8"), "w20001", all = FALSE)
})

test_that("copies of wide rows are found, and equal sums do not make copies", {
  x <- withr::with_seed(1, matrix(sample(1e6, 6 * 200), 6) + 0)
  firsts <- function(x) first_copies(as_input(x, "euclidean", tuning()), 1)
  expect_identical(firsts(x), 1:6)
  expect_identical(firsts(rbind(x, x[2, ], -x[3, ], rev(x[4, ]))), c(1:6, 2L, 8:9))
})

test_that("single pairs have the values of the dist, however many objects they lead to", {
  x <- withr::with_seed(1, matrix(runif(1000), 500))
  pairs <- cbind(rep(1:500, 2), withr::with_seed(1, sample(480, 1000, replace = TRUE)))
  expect_equal(
    input_pairs(as_input(x, "euclidean", tuning()), pairs[, 1], pairs[, 2]),
    as.matrix(dist(x))[pairs]
  )
})

test_that("neighbours in near units are the true ones, where all units are near", {
  x <- withr::with_seed(1, matrix(runif(600), 300))
  input <- as_input(dist(x), NULL, tuning())
  shards <- streaming_shards(input, NULL)
  withr::defer(shards$close())
  job <- open_job(shards, dsom_grid(4, 2), 2^-40, input$tuning)
  refined <- withr::with_seed(1, swap_prototypes(job, 1:8, 2))
  sample <- seq(1L, 300L, by = 2L)
  among <- seq(1L, 150L, by = 3L)
  expected <- apply(as.matrix(dist(x[sample, ]))[among, ], 2, function(d) among[order(d)[1:5]])
  expect_identical(nearest_in_units(job, refined, sample)(among, 5), unname(expected))
})

rounded_dist <- function(x, method, typical) {
  input <- as_input(x, method, tuning())
  metric_dist(roundable(input, typical))
}

test_that("rounded rows give nearly the true values, and the same ones on every processor", {
  x <- withr::with_seed(1, matrix(rnorm(71 * 45), 71) * runif(71, 1, 2) + 50 * (1:45 == 7))
  unit <- x / sqrt(rowSums(x^2))
  true <- list(
    euclidean = dist(x), cosine = as.dist(1 - tcrossprod(unit)),
    correlation = as.dist(1 - cor(t(x)))
  )
  for (method in names(true)) {
    first <- rounded_dist(x, method, median(true[[method]]))
    expect_lt(max(abs(first / true[[method]] - 1)), 1e-3)
    expect_gt(max(abs(first / true[[method]] - 1)), 1e-7)
    for (set in instruction_sets()) {
      withr::local_options(dsom.instruction_set = set)
      expect_identical(rounded_dist(x, method, median(true[[method]])), first)
    }
  }
  expect_equal(rounded_dist(rbind(c(3, 0), c(-1, 0), c(0, 2)), "cosine", 1), c(2, 1, 1))
  expect_equal(rounded_dist(cbind(c(1e6 - 8, 1e6, 1e6 + 8)), "euclidean", 8), c(8, 16, 8))
})

test_that("rows are not rounded where that would lose what sets them apart", {
  x <- withr::with_seed(1, matrix(rnorm(40 * 30), 40))
  expect_exact <- function(x, method, typical = median(dsom_dist(x, method = method))) {
    expect_identical(rounded_dist(x, method, typical), as.vector(dsom_dist(x, method = method)))
  }
  expect_exact(replace(x, 1, 1e4), "euclidean")
  expect_exact(x + 1e3, "cosine")
  expect_exact(replace(x, 5, NA), "euclidean")
  expect_exact(replace(x, 5, NA), "cosine")
  expect_exact(x * 1e145, "euclidean")
  expect_exact(x * 1e-150, "euclidean")
  expect_exact(x, "euclidean", typical = 0)
  expect_exact(x, "manhattan")
})

test_that("a fit samples before it keeps a large dist, and gives one map however it runs", {
  withr::local_options(dsom.exact_limit = 600, dsom.thread_grain = 1)
  x <- withr::with_seed(1, matrix(rnorm(700 * 120), 700) + rep_len(0:6, 700))
  fit <- function(...) {
    replace(seeded_fit(x, c(4, 3), dissimilarity = "euclidean", ...), "plan", NULL)
  }
  expect_message(first <- fit(), "sample")
  for (set in instruction_sets()) {
    withr::local_options(dsom.instruction_set = set)
    expect_identical(suppressMessages(fit(threads = 1)), first)
  }
  expect_identical(suppressMessages(fit(cluster = local_cluster(2))), first)
  to_prototypes <- unname(as.matrix(dist(x))[, first$prototypes])
  expect_equal(unname(first$distances), apply(to_prototypes, 1, min), tolerance = 1e-10)
  expect_equal(first$prototype_distances, to_prototypes[first$prototypes, ], tolerance = 1e-10)
  expect_lt(mean(first$distances), 1.01 * mean(fit(sample_size = Inf)$distances))

  withr::local_options(dsom.exact_limit = NULL)
  samples <- function(n, width) {
    input <- as_input(matrix(seq_len(n * width), n), "euclidean", tuning())
    is_large(input, dsom_grid(20), list(model = "median"))
  }
  expect_identical(
    c(samples(15000, 100), samples(20000, 100), samples(20000, 10)), c(FALSE, TRUE, FALSE)
  )
})

test_that("the small sample of pairs that are not cheap is refined twice, even for no gain", {
  withr::local_options(dsom.exact_limit = 600)
  # Tight clusters whose first object is their centre, far from one another.
  clusters <- function(width) {
    noise <- withr::with_seed(1, matrix(rnorm(700 * width), 700))
    noise * (1:700 > 4) + 100 * rep_len(1:4, 700)
  }
  passes <- function(x) {
    fit <- suppressMessages(seeded_fit(x, c(2, 2), dissimilarity = "euclidean"))
    expect_setequal(fit$prototypes, 1:4)
    sum(fit$history$stage == "refine")
  }
  expect_identical(c(passes(clusters(120)), passes(clusters(20))), c(2L, 1L))
})
