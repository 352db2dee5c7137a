input_fields <- names(new_input("dist", new_observations(1), tuning()))

test_that("no field of an input starts with the name of another", {
  starts <- outer(input_fields, input_fields, startsWith)
  expect_identical(starts, diag(length(input_fields)) == 1)
})

test_that("an input has only the fields that its constructor makes", {
  gaps <- cbind(u = c(NA, 1:19), v = 20:1)
  layers <- dsom_layers(a = "euclidean", b = "dist")
  inputs <- list(
    as_input(dsom_dist(gaps, method = "bray"), NULL, tuning(), weights = 1:20),
    as_input(gaps, "bray", tuning(), weights = 0:19),
    as_input(1:20, function(a, b) abs(outer(a, b, `-`)), tuning()),
    as_input(list(a = gaps, b = dist(1:20)), layers, tuning()),
    training_data(seeded_fit(eurodist, candidates = 1:12, repeats = FALSE), eurodist)$input
  )
  samples <- lapply(inputs, sampled_input, list(observations = 2:5, weights = rep(5, 4)))
  for (input in c(inputs, samples, lapply(inputs, input_in_memory))) {
    expect_identical(setdiff(names(input), input_fields), character())
    expect_identical(anyDuplicated(names(input)), 0L)
  }
  expect_identical(setdiff(c(weight_kinds, observation_facts), input_fields), character())
})

test_that("a sparse table of features is refused without being made dense", {
  skip_if_not_installed("Matrix")
  withr::local_options(dsom.memory_limit = 1e6)
  counts <- Matrix::sparseMatrix(1:300, 10 * (1:300), x = rep(1:3, 100))
  expect_refusal(dsom(counts), "features", "300 rows, 3,000 columns.*not square.*\"bray\"")
  expect_refusal(dsom(counts > 0), "features", "\"jaccard\"")
  expect_refusal(dsom(counts / 7), "features", "= \"euclidean\"")
  pairs <- Matrix::Matrix(cbind(t(utils::combn(5, 2)), 1:10), sparse = TRUE)
  expect_equal(c(as_dissimilarity(pairs)), 1:10)
})

test_that("a triplet matrix leaves pairs out, as other sparse tables do", {
  skip_if_not_installed("slam")
  skip_if_not_installed("Matrix")
  path <- slam::simple_triplet_matrix(c(1, 2, 2, 3), c(2, 1, 3, 2), c(4, 4, 5, 5))
  expect_refusal(as_dissimilarity(path), "pairs", "no value for the pair \\(\"1\", \"3\"\\)")
  expect_equal(c(as_dissimilarity(path, absent = 9)), c(4, 9, 5))
})

test_that("a function that was fitted on tm's tables gets new rows as such a table", {
  skip_if_not_installed("tm")
  skip_if_not_installed("Matrix")
  counts <- outer(1:12, 1:5, function(i, j) (i * j) %% 7)
  dimnames(counts) <- list(Docs = letters[1:12], Terms = LETTERS[1:5])
  documents <- tm::as.DocumentTermMatrix(counts, weighting = tm::weightTf)
  squared <- function(a, b) {
    stopifnot(inherits(a, "DocumentTermMatrix"), inherits(b, "DocumentTermMatrix"))
    stopifnot(identical(attr(a, "weighting"), attr(b, "weighting")))
    lengths <- outer(slam::row_sums(a^2), slam::row_sums(b^2), `+`)
    slam::as.simple_triplet_matrix(lengths - 2 * slam::tcrossprod_simple_triplet_matrix(a, b))
  }
  fit <- seeded_fit(documents, dissimilarity = squared)
  expect_identical(map_of(fit), map_of(seeded_fit(round(dist(counts)^2), fit$grid)))
  expected <- predict(fit, round(as.matrix(dist(counts))^2))
  for (new in list(documents, counts, Matrix::Matrix(counts, sparse = TRUE))) {
    expect_identical(predict(fit, new), expected)
  }
})
