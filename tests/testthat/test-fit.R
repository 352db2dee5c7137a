test_that("fits saved in each format print, plot and predict as they did", {
  withr::local_pdf(NULL)
  files <- test_path("fixtures", paste0("format-", seq_len(fit_format), ".rds"))
  for (saved in unlist(lapply(files, readRDS), recursive = FALSE)) {
    fit <- saved$fit
    expect_output(print(fit), "<dsom>")
    expect_output(print(summary(fit)), "quantization error")
    expect_identical(predict(fit, saved$newdata), saved$units)
    expect_equal(dsom_quality(fit)[names(saved$quality)], saved$quality)
    expect_identical(superclusters(fit, 2)$units, saved$groups)
    expect_equal(plot(fit, groups = 2, newdata = saved$newdata)$value, saved$umatrix)
    for (type in c("members", "hits", "quality", "grid", "history")) {
      expect_s3_class(plot(fit, type), "data.frame")
    }
  }
})

test_that("a damaged fit is an error that names the field", {
  fit <- seeded_fit(eurodist, c(3, 2))
  fields <- c(
    "prototypes", "clustering", "distances", "format", "quantum",
    "prototype_distances", "second_units"
  )
  for (field in fields) {
    for (damage in list(NULL, "a", -1, NA, c(fit[[field]], 1), fit[[field]] * NA)) {
      broken <- replace(fit, field, list(damage))
      expect_refusal(predict(broken, eurodist), "damaged", if (field != "clustering") field)
    }
  }
  expect_refusal(predict(replace(fit, "quantum", 3), eurodist), "damaged", "power of two")
  fit$grid$distances[1, 6] <- 5L
  expect_refusal(predict(fit, eurodist), "damaged", "shortest paths")
  expect_refusal(dsom_quality(fit), "damaged")
})

test_that("a fit from a later version asks for an upgrade", {
  expect_refusal(print(replace(line_fit(), "format", fit_format + 1L)), "damaged", "later version")
})

test_that("fits of odd tables in format 2 give the answers that they gave", {
  for (package in c("ape", "bit64", "Matrix")) skip_if_not_installed(package)
  for (saved in readRDS(test_path("fixtures", "format-2-tables.rds"))) {
    expect_equal(expect_silent(predict(saved$fit, saved$x, type = "distance")), saved$distances)
    expect_equal(dsom_quality(saved$fit, saved$x)[names(saved$quality)], saved$quality)
    expect_identical(nrow(dsom_stability(saved$fit, saved$x, 2, times = 1)), 2L)
  }
})
