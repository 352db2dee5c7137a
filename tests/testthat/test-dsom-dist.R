random_mixed <- function(n) {
  data.frame(
    number = with_gaps(rnorm(n)), whole = sample(9, n, replace = TRUE), constant = 3,
    kind = with_gaps(factor(sample(letters[1:4], n, replace = TRUE))),
    grade = with_gaps(ordered(sample(c(2, 3, 7), n, replace = TRUE), 1:9)),
    flag = with_gaps(runif(n) < 0.3)
  )
}

random_text <- function(lengths, alphabet = c("a", "b", "\u00e9", "\u6771", "\U0001f600")) {
  vapply(lengths, function(n) paste(sample(alphabet, n, replace = TRUE), collapse = ""), "")
}

test_that("\"edit\" is stringdist's, in any script and on both sides of each lane width", {
  skip_if_not_installed("stringdist")
  withr::local_seed(1)
  for (longest in c(15, 16, 17, 32, 33, 64, 65, 128, 129, 300)) {
    x <- random_text(c(0, longest, sample(0:longest, 35, replace = TRUE), 0, longest - 1))
    edits <- stringdist::stringdistmatrix(x, x, method = "lv", nthread = 1)
    expect_values(x, "edit", as.dist(edits / pmax(outer(nchar(x), nchar(x), pmax), 1)))
  }
  expect_equal(c(edit_dist("ab", strrep("a", 70000))), 69999 / 70000)
  expect_equal(c(edit_dist(strrep("a", 70000), "ab")), 69999 / 70000)
  expect_values(c("Oslo", "OSLO", "oslo!"), "edit", c(0, 0.2, 0.2), ignore_case = TRUE)
})

test_that("\"hamming\" and \"edit\" take a DNAbin as ape reads it", {
  skip_if_not_installed("ape")
  data(woodmouse, package = "ape", envir = environment())
  expected <- ape::dist.dna(woodmouse, "raw", pairwise.deletion = TRUE)
  expect_values(woodmouse, "hamming", expected)
  expect_values(as.list(woodmouse), "hamming", expected)
  strings <- apply(as.character(woodmouse), 1, paste, collapse = "")
  expect_identical(edit_dist(woodmouse), edit_dist(strings))
  every <- ape::as.DNAbin(list(x = strsplit("agctrmwskyvhdbn-?", "")[[1]]))
  expect_identical(sequence_strings(every, "x")[["x"]], "AGCTRMWSKYVHDBN-?")

  fit <- seeded_fit(woodmouse, c(3, 1), dissimilarity = "hamming")
  expect_identical(predict(fit, woodmouse), fit$clustering)
  expect_identical(predict(fit, strings), fit$clustering)
  expect_refusal(dsom(woodmouse), "input", "hamming.*ape::dist.dna")
})

test_that("\"hamming\" is the share of known positions that differ", {
  withr::local_seed(2)
  for (places in c(1, 63, 64, 65, 200)) {
    x <- matrix(sample(c(letters, "AA"), 35 * places, replace = TRUE), 35)
    x[, -1] <- with_gaps(x[, -1])
    by_hand <- outer(1:35, 1:35, Vectorize(function(i, k) mean(x[i, ] != x[k, ], na.rm = TRUE)))
    expect_values(x, "hamming", as.dist(by_hand))
  }
  expect_values(c("abc\u00e9", "abd\u00e9", "xBde"), "hamming", c(1, 3, 2) / 4, ignore_case = TRUE)
})

test_that("the numeric methods are those of stats and vegan, with and without missing values", {
  skip_if_not_installed("vegan")
  withr::local_seed(3)
  for (p in c(2, 7, 64, 65, 130)) {
    whole <- random_counts(37, p)
    for (x in list(whole, cbind(whole[, 1], with_gaps(whole[, -1] * 1.1)))) {
      expect_values(x, "euclidean", dist(x))
      expect_values(x, "manhattan", dist(x, "manhattan"))
      expect_values(x, "bray", vegan::vegdist(x, na.rm = TRUE))
      expect_values(x, "jaccard", vegan::vegdist(x, "jaccard", na.rm = TRUE))
      expect_values(x > 2, "jaccard", dist(x > 2, "binary"))
      cosine <- function(i, k) {
        both <- !is.na(x[i, ] + x[k, ])
        sum((x[i, ] * x[k, ])[both]) / sqrt(sum(x[i, both]^2) * sum(x[k, both]^2))
      }
      expect_values(x, "cosine", as.dist(1 - outer(1:37, 1:37, Vectorize(cosine))))
    }
  }
  expect_values(rbind(c(1e200, 0), c(1e-200, 1e-200)), "cosine", 1 - sqrt(0.5))
})

test_that("rows that need no rescaling give the bits of those that do", {
  x <- withr::with_seed(1, matrix(rnorm(30 * 9), 30) * 10^runif(30, -9, 9))
  for (rows in list(x, replace(x, c(3, 70), NA))) {
    for (method in c("cosine", "correlation")) {
      values <- lapply(2^c(0, -600, 600), \(size) c(dsom_dist(size * rows, method = method)))
      expect_identical(values[-1], values[c(1, 1)])
    }
  }
})

test_that("sparse rows give the bits of dense ones", {
  skip_if_not_installed("Matrix")
  dense <- withr::with_seed(4, random_counts(70, 300, 0.02)) * 0.7
  sparse <- Matrix::Matrix(dense, sparse = TRUE)
  for (method in c("euclidean", "manhattan", "cosine", "jaccard", "bray")) {
    expect_identical(dsom_dist(sparse, method = method), dsom_dist(dense, method = method))
    fit <- seeded_fit(sparse, c(3, 2), dissimilarity = method)
    expect_true(fit$dissimilarity$sparse)
    expect_identical(predict(fit, dense), unname(fit$clustering))
  }
  sparse[5, 7] <- -1
  expect_refusal(dsom_dist(sparse, method = "bray"), "negative", 'row "5" has -1 in column "7"')
})

test_that("\"gower\" is daisy's, with weights, strings and dates", {
  skip_if_not_installed("cluster")
  x <- withr::with_seed(5, random_mixed(70))
  daisy <- function(x, ...) cluster::daisy(x, "gower", warnType = FALSE, ...)
  expect_values(x, "gower", daisy(x))
  expect_values(iris, "gower", daisy(iris))
  weights <- c(1, 2, 1, 0, 0.3, 1)
  expect_values(x, "gower", daisy(x, weights = weights), column_weights = weights)
  named <- c(grade = 0.3, kind = 0, whole = 2)
  expect_values(x, "gower", daisy(x, weights = weights), column_weights = named)
  other <- transform(x, kind = as.character(kind), whole = as.Date("2020-01-01") + whole)
  expect_values(other, "gower", daisy(x))
})

test_that("new rows keep the training ranges and levels, and are matched by column", {
  x <- data.frame(n = c(0, 10), kind = c("a", "b"), grade = ordered(1:2))
  new <- data.frame(extra = 0, grade = 1, kind = c("new", "b"), n = c(15, 5))
  expect_message(d <- dsom_dist(x, new, method = "gower"), '"new" in column "kind"')
  expect_equal(unname(d), cbind(c(1 + 1, 0.5 + 1 + 1), c(1.5, 1.5)) / 3)
  expect_refusal(
    quietly(dsom_dist(x, transform(new, grade = 3), method = "gower")), "input", '"grade".*"3"'
  )
  expect_refusal(dsom_dist(x, new[-3], method = "gower"), "labels", '"kind"')
})

test_that("a fit of raw data is that of its dist, and works after saving", {
  withr::local_seed(6)
  cases <- list(
    edit = random_text(sample(12, 300, replace = TRUE)), edit = random_text(rep(90, 40)),
    hamming = random_text(rep(20, 70)), euclidean = random_points(290, 3),
    manhattan = as.data.frame(random_points(50, 200)), cosine = random_points(50, 6),
    jaccard = random_counts(60, 70) > 2, bray = random_counts(60, 9), gower = random_mixed(280)
  )
  for (k in seq_along(cases)) {
    x <- cases[[k]]
    method <- names(cases)[k]
    d <- dsom_dist(x, method = method)
    seeded_fit <- function(...) quietly(withr::with_seed(1, dsom(...)))
    run <- function(algorithm) {
      map_of(seeded_fit(x, c(4, 3), dissimilarity = method, algorithm = algorithm, epochs = 2))
    }
    engines <- all_engines()
    expect_on_engines(
      run, map_of(seeded_fit(d, c(4, 3), epochs = 2)), engines[engines$threads == 3, ]
    )
    fit <- unserialize(serialize(seeded_fit(x, c(4, 3), dissimilarity = method), NULL))
    expect_identical(unname(predict(fit, x)), unname(fit$clustering))
    expect_identical(unname(predict(fit, take_objects(x, 3))), fit$clustering[[3]])
    expect_identical(unname(predict(fit, as.matrix(d))), unname(fit$clustering))
    expect_equal(dsom_quality(fit, x), dsom_quality(fit, d))
  }
})

test_that("cheap pairs are not kept, and expensive ones only if they fit", {
  withr::local_options(dsom.memory_limit = 1e7)
  expect_length(dsom(scowl_words, c(3, 3))$clustering, 3202)
  long <- as_input(strrep(c("a", "b"), 500), NULL, tuning())
  expect_true(is_worth_keeping(long, 1e6))
  expect_false(is_worth_keeping(long, 1e8))
  expect_false(is_worth_keeping(as_input(scowl_words, NULL, tuning()), 1))
})

test_that("bad objects are refused by row and column", {
  counts <- rbind(a = c(x = 1, y = 2), b = c(0, 0), c = c(3, -1))
  expect_snapshot({
    refusal(dsom_dist(counts, method = "bray"))
    refusal(dsom_dist(counts[1:2, ], method = "bray"))
    refusal(dsom_dist(counts / 0, method = "euclidean"))
    refusal(dsom_dist(counts * 1e200, method = "euclidean"))
    refusal(dsom_dist(c("abc", "abd", "ab"), method = "hamming"))
    refusal(dsom_dist(iris, method = "euclidean"))
    refusal(dsom_dist(iris, "gower"))
    refusal(dsom_dist(iris, method = "gower", column_weights = c(species = 2)))
    refusal(dsom(eurodist, ignore_case = TRUE))
    refusal(predict(dsom(iris, c(2, 2), dissimilarity = "gower"), iris[-2]))
    refusal(dsom(iris))
    refusal(dsom(iris[1:4]))
    refusal(dsom(abs(counts)))
    refusal(dsom(counts > 0))
  })
})

test_that("a dist is allocated once", {
  skip_if_not(capabilities("profmem"))
  log <- withr::local_tempfile()
  utils::Rprofmem(log, threshold = 4 * 1000 * 999)
  withr::defer(utils::Rprofmem(NULL))
  edit_dist(scowl_words[1:1000])
  utils::Rprofmem(NULL)
  expect_length(grep("^[0-9]", readLines(log)), 1)
})
