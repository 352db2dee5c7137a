test_that("every exported function names an argument that is missing", {
  for (name in setdiff(getNamespaceExports("dsom"), c("augment", "glance", "tidy",
    "dsom_layers"))) {
    first <- names(formals(get(name)))[1]
    expect_refusal(get(name)(), "argument", paste0("`", first, "` is missing"))
  }
  expect_refusal(dsom_stability(line_fit(), dist(line_points)), "argument", "`groups` is missing")
  expect_refusal(dsom_layers(), "argument", "Each layer")
})

test_that("sparse rows that would have to be dense are refused before they are", {
  skip_if_not_installed("Matrix")
  withr::local_options(dsom.memory_limit = 1e9)
  x <- Matrix::sparseMatrix(1:1e5, 1:1e5, x = 1)
  for (method in c("correlation", "gower", "hamming", "dtw", "om")) {
    expect_refusal(dsom(x, c(2, 2), dissimilarity = method), "memory", "cannot stay sparse")
  }
})
