# Six rows in two clumps, and their map under a dissimilarity.
clumps <- data.frame(a = c(1, 2, 3, 11, 12, 13), b = c(2, 1, 3, 12, 11, 13))
clumps_fit <- function(dissimilarity = "euclidean", x = clumps) {
  seeded_fit(x, c(2, 1), dissimilarity = dissimilarity)
}

test_that("data without columns are refused", {
  expect_refusal(dsom_dist(clumps[0], method = "gower"), "input", "no columns")
  expect_refusal(dsom_dist(matrix(0, 3, 0), method = "euclidean"), "input", "no columns")
  expect_refusal(dsom_dist(list(1:3, matrix(0, 3, 0)), method = "dtw"), "input", "no columns")
  expect_refusal(dsom_dist(matrix("a", 3, 0), method = "hamming"), "argument", "matrix of symbols")
})

test_that("new data of another type than the training data are refused", {
  flags <- clumps_fit("gower", transform(clumps, b = b > 5))
  expect_identical(
    predict(flags, data.frame(a = 5:6, b = 0:1)), predict(flags, data.frame(a = 5:6, b = 0:1 > 0))
  )
  expect_refusal(predict(flags, data.frame(a = 5, b = 2)), "input", "\"b\".*TRUE and FALSE")
  own <- clumps_fit(between_rows, as.matrix(clumps))
  expect_refusal(predict(own, cbind(a = "1", b = "2")), "input", "text.*numbers")
  expect_refusal(
    predict(seeded_fit(dist(clumps), c(2, 1)), data.frame(p = 1, q = "far")), "input",
    "must hold numbers, but column \"q\""
  )
})

test_that("the path of a file is not placed as a word", {
  words <- clumps_fit("edit", c("cat", "cap", "house", "mouse"))
  path <- as_file("cat")
  expect_refusal(predict(words, path), "input", "path of a file")
  expect_length(predict(words, c(path, "cat")), 2)
})

test_that("values that cannot be predicted are refused", {
  fit <- clumps_fit()
  expect_refusal(predict(fit, values = "a"), "argument", "vector with 6 values")
  expect_refusal(predict(fit, values = rep(NA_real_, 6)), "argument", "all missing")
  expect_refusal(predict(fit, values = c(1:4, Inf, 6)), "argument", "\"5\" has an infinite")
  expect_refusal(predict(fit, values = 1:6, type = "position"), "argument", "but not both")
})

test_that("data that describe nothing are refused", {
  fit <- clumps_fit()
  withr::local_pdf(NULL)
  expect_refusal(dsom_profile(fit, NULL), "argument", "a row for each observation")
  expect_refusal(dsom_profile(fit, array(0, c(6, 2, 2, 2))), "argument", "2 x 2 numeric array")
  expect_refusal(
    dsom_profile(seeded_fit(dist(1:120), c(2, 1)), data.frame(name = paste("person", 1:120))),
    "input", "no column that could describe"
  )
  drawn <- function(object, glyph) plot(fit, data = rep(list(object), 6), glyph = glyph)
  expect_refusal(drawn(c(NA_real_, NA), "curve"), "input", "no numbers to draw")
  expect_refusal(drawn(character(), "states"), "input", "no states to draw")
})

test_that("a pseudocount is not negative", {
  expect_refusal(dsom_method("aitchison", pseudocount = -1), "argument", "not negative")
})

test_that("the options of graphs are refused where they mean nothing", {
  expect_refusal(as_dissimilarity(dist(1:3), edge_weights = "length"), "argument", "igraph graph")
  skip_if_not_installed("igraph")
  expect_refusal(dsom(igraph::make_ring(6), dissimilarity = "euclidean"), "argument", "shortest")
})

test_that("a layer that is a dist has no objects to compare or draw", {
  withr::local_pdf(NULL)
  x <- list(near = dist(clumps$a), size = clumps)
  layers <- dsom_layers(near = "dist", size = "euclidean")
  expect_refusal(dsom_dist(x, x, method = layers), "argument", "\"near\" is a dist")
  fit <- clumps_fit(layers, x)
  expect_refusal(dsom_profile(fit, x["near"]), "input", "no layer of objects")
  expect_message(plot(fit, "objects", data = x), "no objects to draw for the layer \"near\"")
})

test_that("new data need a layer that has a weight", {
  x <- list(a = clumps["a"], b = clumps["b"])
  fit <- clumps_fit(dsom_layers(a = "euclidean", b = "euclidean", .weights = c(b = 0)), x)
  expect_refusal(predict(fit, x["b"]), "labels", "no layer with a weight: \"a\"")
})

test_that("a state that was assigned outside its alphabet is refused", {
  skip_if_not_installed("TraMineR")
  careers <- suppressMessages(TraMineR::seqdef(rbind(c("a", "b"), c("b", "b"), c("a", "a"))))
  attr(careers, "alphabet") <- "a"
  expect_refusal(dsom_dist(careers, method = "om"), "input", "alphabet lacks: \"b\"")
})

test_that("groups that were saved without their map say how to make them again", {
  groups <- superclusters(clumps_fit(), 2)
  groups$map <- NULL
  expect_refusal(predict(groups, clumps), "argument", "superclusters[(][)]")
})

test_that("what the machine lacks is named", {
  expect_refusal(need_package("no.such.package", "This"), "package", "no.such.package")
  no_memory <- errorCondition("std::bad_alloc", class = "std::bad_alloc")
  expect_refusal(with_core_errors(stop(no_memory)), "memory", "not enough memory")
  withr::local_options(dsom.memory_limit = "8 GB")
  expect_refusal(memory_limit(), "argument", "a number of bytes")
})
