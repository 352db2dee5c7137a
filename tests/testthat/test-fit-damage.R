damage_of <- function(fit, field, value) {
  fit[field] <- list(value)
  tryCatch(
    {
      utils::capture.output(print(fit))
      ""
    },
    dsom_error_damaged = conditionMessage
  )
}

test_that("each field of a fit is checked, and only the damaged one is named", {
  fit <- line_fit(weights = rep(2, 7), candidates = c(1, 4, 6))
  faults <- list(
    format = list(0L, "x"), measures = list(list(1), 1:9), centres = list(list()),
    cluster_distances = list(1:8, -diag(3)), prototypes = list(c(1, 4), c(0, 4, 6), c(1, 4, 8)),
    clustering = list(c(1:3, 1:4), c(1:3, 1:3, 1.5)), history = list(list()),
    distances = list(1:6, c(1:6, NA), letters[1:7]), second_units = list(rep(4L, 7)),
    second_distances = list(-(1:7)), prototype_distances = list(diag(2)), quantum = list(1:2),
    weights = list(1:6), settings = list("x"), silhouette_sample = list(list(sums = 1, units = 1)),
    layers = list(list(1), list(list(weight = -1))), labelled_by = list(NULL),
    links = list(data.frame(from = 1L, to = 4L)), plan = list(NULL), candidates = list(8L)
  )
  for (field in names(faults)) {
    for (value in faults[[field]]) {
      expect_match(damage_of(fit, field, value), paste0("is damaged in `", field, "`[.]\n"))
    }
  }
  expect_identical(damage_of(fit, "links", data.frame(from = 1:3, to = 3:1, weight = 1)), "")
  expect_match(damage_of(fit, "model", "relational"), "damaged in `centres`")
  expect_match(damage_of(fit, "format", 1000L), "format 1000, from a later version")
  expect_refusal(superclusters(unclass(fit)), "argument", "a fit from `dsom\\(\\)`")
  expect_refusal(superclusters(structure(1, class = "dsom")), "argument", "a fit from")
})

test_that("a fit whose clustering has lost its names has numbers for labels", {
  fit <- line_fit()
  fit$clustering <- unname(fit$clustering)
  expect_identical(tidy(fit)$label, c("1", "4", "6"))
})
