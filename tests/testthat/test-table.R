test_that("counts give one map in every container, and each method takes that container", {
  for (package in c("Matrix", "phyloseq", "S4Vectors", "vegan")) skip_if_not_installed(package)
  counts <- withr::with_seed(1, matrix(rpois(120, 3) + 1, 24))
  dimnames(counts) <- list(paste0("s", 1:24), paste0("t", 1:5))
  turned <- phyloseq::otu_table(t(counts), taxa_are_rows = TRUE)
  facts <- phyloseq::sample_data(as.data.frame(counts))
  containers <- list(
    as.table(counts), xtabs(Freq ~ ., as.data.frame(as.table(counts))), ftable(as.table(counts)),
    Matrix::Matrix(counts), Matrix::Matrix(counts, sparse = TRUE), S4Vectors::DataFrame(counts),
    phyloseq::otu_table(counts, taxa_are_rows = FALSE), turned, phyloseq::phyloseq(turned, facts),
    facts
  )
  fit <- seeded_fit(counts, c(2, 2), dissimilarity = "bray")
  withr::local_pdf(NULL)
  for (x in containers) {
    info <- class(x)[1]
    expect_equal(c(dsom_dist(x, method = "bray")), c(vegan::vegdist(counts)), info = info)
    expect_identical(gower(x), gower(counts), info = info)
    expect_identical(map_of(seeded_fit(x, c(2, 2), dissimilarity = "bray")), map_of(fit))
    expect_identical(predict(fit, x), fit$clustering, info = info)
    expect_identical(augment(fit, x)$.unit, unname(fit$clustering), info = info)
    expect_identical(augment(fit, newdata = x)$.unit, unname(fit$clustering), info = info)
    expect_identical(dsom_quality(fit, x), dsom_quality(fit, counts), info = info)
    expect_identical(dsom_profile(fit, x), dsom_profile(fit, counts), info = info)
    expect_identical(plot(fit, "property", values = x), plot(fit, "property", values = counts))
    expect_refusal(dsom(x), "features")
  }
  by_function <- function(a, b) dsom_dist(a, b, method = "bray")
  own <- seeded_fit(turned, c(2, 2), dissimilarity = by_function)
  expect_identical(own$clustering, fit$clustering)
  expect_identical(predict(own, turned), fit$clustering)
  expect_identical(predict(own, counts), fit$clustering)
})

test_that("a geometry is left out, with a message where it could have counted", {
  skip_if_not_installed("sf")
  places <- sf::st_as_sf(quakes[1:60, ], coords = c("long", "lat"))
  expect_message(fit <- seeded_fit(places, c(2, 2), dissimilarity = "gower"), "geometry")
  plain <- quakes[1:60, 3:5]
  expect_identical(map_of(fit), map_of(seeded_fit(plain, c(2, 2), dissimilarity = "gower")))
  expect_identical(expect_silent(predict(fit, places)), fit$clustering)
  expect_s3_class(augment(fit, places), "sf")
  expect_identical(quietly(dsom_profile(fit, places)), dsom_profile(fit, plain))
  expect_refusal(quietly(dsom(places)), "features")
})

test_that("a table within a table counts as its columns", {
  x <- data.frame(a = 1:4, spectrum = I(cbind(c(2, 4, 8, 1), c(0, 5, 5, 9))))
  expect_equal(c(dsom_dist(x, method = "euclidean")), c(dist(as.matrix(x))))
})

test_that("a misspelt argument of a table's method is an error, and others are passed over", {
  fit <- line_fit()
  expect_refusal(augment(fit, new_data = 1), "argument", "`newdata`")
  expect_refusal(augment(superclusters(fit, 2), newData = 1), "argument", "`newdata`")
  expect_refusal(glance(fit, dada = 1), "argument", "`data`")
  expect_identical(augment(fit, se_fit = FALSE), augment(fit))
  expect_refusal(dsom(iris, "gower"), "grid", 'dissimilarity = "gower"')
})

test_that("a DataFrame may hold runs and other DataFrames", {
  skip_if_not_installed("S4Vectors")
  x <- S4Vectors::DataFrame(runs = S4Vectors::Rle(c("a", "a", "b")))
  x$inner <- S4Vectors::DataFrame(u = c(1, 2, 5))
  expect_identical(gower(x), gower(data.frame(runs = c("a", "a", "b"), u = c(1, 2, 5))))
})
