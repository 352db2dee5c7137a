test_that("similarities without a diagonal draw a warning, and dissimilarities none", {
  withr::local_seed(1)
  d <- dist(scale(quakes[1:150, ]))
  for (s in list(exp(-d), 1 / (1 + d), max(d) - d, as.dist(abs(cor(mtcars))))) {
    expect_warning(dsom(s), class = "dsom_warning_similarity")
  }
  for (kind in names(generators)) {
    expect_silent(as_dissimilarity(generators[[kind]](40)))
  }
})

test_that("vegan's similarities are refused, and their complement is not", {
  skip_if_not_installed("vegan")
  data(dune, package = "vegan", envir = environment())
  s <- vegan::betadiver(dune, "sor")
  expect_refusal(dsom(s), "similarity", "maxdist")
  expected <- c(vegan::vegdist(dune, binary = TRUE))
  expect_equal(c(as_dissimilarity(1 - s)), expected)
  expect_equal(c(as_dissimilarity(s, similarity = "complement")), expected)
})

test_that("an adjacency matrix draws a warning, and mere duplicates none", {
  adjacency <- (dsom_grid(9, 8)$distances == 1) + 0
  expect_warning(dsom(adjacency), class = "dsom_warning_adjacency")
  expect_warning(dsom(adjacency * outer(1:72, 1:72)), class = "dsom_warning_adjacency")
  expect_silent(dsom(dist(rep(0:1, c(60, 12)))))
})

test_that("a row that was taken for a header is refused", {
  square <- as.matrix(towns())
  lines <- function(x, ...) capture.output(write.table(x, sep = ",", col.names = FALSE, ...))
  for (text in list(lines(square), lines(square, row.names = FALSE))) {
    expect_refusal(as_dissimilarity(read.csv(text = text)), "input", "header = FALSE")
  }
  pairs <- lines(pairs_of(towns())[-1, ], row.names = FALSE)
  expect_refusal(as_dissimilarity(read.csv(text = pairs)), "input", "header = FALSE")
})

test_that("features are not placed as if they were dissimilarities", {
  fit <- seeded_fit(dist(iris[1:4]), c(2, 2))
  expect_refusal(predict(fit, iris[1:4]), "features")
  expect_warning(predict(fit, unname(as.matrix(iris[1:4]))), class = "dsom_warning_features")
  true <- as.matrix(dist(iris[1:4]))[, fit$prototypes]
  colnames(true) <- c("north", "east", "south", "west")
  expect_identical(predict(fit, true), fit$clustering)
})

test_that("what is no data at all is named for what it is", {
  expect_refusal(dsom(c(">one", "ACGT", "AC", ">two", "ACGA")), "input", "FASTA")
  expect_refusal(dsom(as.vector(eurodist)), "input", "Size = 21")
  expect_error(dsom("no/such/file.dist"), "file", class = "dsom_error")
  expect_length(dsom("word")$clustering, 1)
})

test_that("similarities are converted on request", {
  r <- cor(mtcars)
  expect_equal(c(as_dissimilarity(r, similarity = "complement")), c(as.dist(1 - r)))
  expect_equal(c(as_dissimilarity(as.dist(r), similarity = "complement")), c(as.dist(1 - r)))
  expect_equal(c(as_dissimilarity(100 * r, similarity = "complement")), c(as.dist(100 - 100 * r)))
  x <- as.matrix(USArrests)
  gram <- tcrossprod(x)
  pairs <- as.data.frame.table(gram)
  for (kernel in list(gram, replace(gram, upper.tri(gram), NA), pairs)) {
    expect_equal(c(as_dissimilarity(kernel, similarity = "kernel")), c(dist(x)^2))
  }
  expect_refusal(as_dissimilarity(gram, similarity = "complement"), "similarity", "kernel")
  expect_refusal(as_dissimilarity(as.dist(gram), similarity = "kernel"), "similarity", "diagonal")
  expect_message(percent <- as_dissimilarity(as.dist(100 * r), similarity = "complement"), "100")
  expect_equal(c(percent), c(as.dist(100 - 100 * r)))
  expect_refusal(as_dissimilarity(as.dist(200 * r), similarity = "complement"), "similarity")
  expect_refusal(as_dissimilarity(matrix(c(1, 2, 2, 1), 2), similarity = "kernel"), "negative")
})
