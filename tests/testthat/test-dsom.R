test_that("a fit is a plain list with the public fields", {
  fit <- seeded_fit(eurodist, c(3, 2))
  expect_s3_class(fit, "dsom", exact = TRUE)
  expect_identical(fit$format, 5L)
  expect_identical(fit$grid, dsom_grid(3, 2))
  expect_identical(names(fit$clustering), labels(eurodist))
  expect_identical(fit$distances, as.matrix(eurodist)[cbind(1:21, fit$prototypes[fit$clustering])])
  expect_identical(unserialize(serialize(fit, NULL)), fit)
})

test_that("a fit holds nothing of size N x N", {
  withr::local_seed(1)
  bytes <- function(n) length(serialize(dsom(generators$square(n), c(3, 3), init = "random"), NULL))
  expect_lt(bytes(800), 2 * bytes(400))
})

test_that("the random start and the default schedule are the paper's protocol", {
  d <- withr::with_seed(1, generators$square(60))
  init <- withr::with_seed(2, sample.int(60, 12))
  fit <- seeded_fit(d, c(4, 3), init = "random", seed = 2)
  radii <- 2 * (0.25 / 2)^seq(0, 1, length.out = 100)
  expect_identical(fit$history$radius, radii)
  expect_identical(map_of(fit), reference_dsom(d, fit$grid$distances, init, radii))
})

test_that("a dist of doubles or integers and a matrix give one fit, and stay as they were", {
  integers <- withr::with_seed(1, generators$small_integers(40))
  saved <- serialize(integers, NULL)
  fit <- seeded_fit(integers, c(3, 3))
  expect_identical(seeded_fit(integers + 0, c(3, 3)), fit)
  expect_identical(seeded_fit(unname(as.matrix(integers)), c(3, 3)), fit)
  # as.matrix() gives the labels 1 to N, which then count as carried by the data.
  labelled <- structure(integers, Labels = as.character(1:40))
  expect_identical(seeded_fit(as.matrix(integers), c(3, 3)), seeded_fit(labelled, c(3, 3)))
  expect_identical(map_of(seeded_fit(labelled, c(3, 3))), map_of(fit))
  expect_identical(serialize(integers, NULL), saved)
})

test_that("very few observations still make a map", {
  for (n in 1:4) {
    expect_identical(unname(dsom(dist(seq_len(n)))$clustering), rep(1L, n))
    expect_setequal(dsom(dist(seq_len(n)), c(n, 1))$clustering, seq_len(n))
  }
  expect_identical(dsom("alone")$clustering, c(alone = 1L))
})

test_that("whole weights equal repeated observations, also where they are zero", {
  withr::local_seed(1)
  for (kind in c("decimals", "strings", "square", "small_integers")) {
    d <- unname(as.matrix(generators[[kind]](50)))
    weights <- sample(0:4, 50, replace = TRUE)
    copies <- rep(1:50, weights)
    init <- sample(which(weights > 0), 9)
    weighted <- dsom(d, c(3, 3), init = init, epochs = 15, weights = weights)
    repeated <- dsom(d[copies, copies], c(3, 3), init = match(init, copies), epochs = 15)
    expect_identical(weighted$prototypes, copies[repeated$prototypes])
    expect_identical(unname(weighted$clustering[copies]), unname(repeated$clustering))
    expect_equal(weighted$energy, repeated$energy)
    expect_equal(dsom_quality(weighted, d), dsom_quality(repeated, d[copies, copies]))
    expect_identical(unname(predict(weighted, d)), unname(weighted$clustering))
  }
})

test_that("only the ratios of weights matter, and names put them in order", {
  weights <- stats::setNames(rep(1:3, 7), labels(eurodist))
  expected <- map_of(seeded_fit(eurodist, c(3, 2), weights = weights))
  for (same in list(weights * 2^-900, weights * 2^900, rev(weights))) {
    expect_identical(map_of(seeded_fit(eurodist, c(3, 2), weights = same)), expected)
  }
})

test_that("restarts keep the start of least energy", {
  d <- dist(scale(USArrests))
  singles <- withr::with_seed(1, replicate(4, dsom(d, c(4, 3), init = "random"), simplify = FALSE))
  energies <- vapply(singles, `[[`, 0, "energy")
  best <- seeded_fit(d, c(4, 3), init = "random", restarts = 4)
  expect_identical(best$restart_energies, energies)
  expect_identical(map_of(best), map_of(singles[[which.min(energies)]]))
})

test_that("restarts differ from every start", {
  d <- dist(scale(quakes[1:300, ]))
  for (init in c("relational", "mds", "random")) {
    expect_length(unique(seeded_fit(d, c(5, 5), init = init, restarts = 4)$restart_energies), 4)
  }
})

test_that("a progress bar is shown on request only", {
  withr::local_options(cli.progress_show_after = 0, cli.progress_handlers_only = "logger")
  expect_output(dsom(eurodist, c(2, 2), progress = TRUE), "terminated")
  expect_silent(dsom(eurodist, c(2, 2), progress = FALSE))
})

test_that("bad arguments are refused by name", {
  expect_snapshot({
    refusal(dsom())
    refusal(dsom(eurodist, c(5, 5)))
    refusal(dsom(eurodist, epoch = 5))
    refusal(dsom(eurodist, symmetrize = "mean"))
    refusal(dsom(eurodist, c(2, 2), "random"))
    refusal(dsom(eurodist, 5))
    refusal(dsom(eurodist, init = "pca"))
    refusal(dsom(eurodist, c(2, 1), init = c(1, 22)))
    refusal(dsom(eurodist, c(2, 1), init = 1:3))
    refusal(dsom(eurodist, c(2, 1), init = c("Rome", "Oslo")))
    refusal(dsom(eurodist, c(2, 1), init = 1:2, restarts = 2))
    refusal(dsom(eurodist, c(2, 1), init = 1:2, weights = c(0, rep(1, 20))))
    refusal(dsom(eurodist, epochs = 2.5))
    refusal(dsom(eurodist, epochs = 1e9))
    refusal(dsom(eurodist, c(1000, 1000)))
    refusal(dsom(eurodist, weights = 1:3))
    refusal(dsom(eurodist, weights = c(-1, NA, rep(1, 19))))
    refusal(dsom(eurodist, weights = numeric(21)))
    refusal(dsom(eurodist, algorithm = "quick"))
  })
})

test_that("no argument of the wrong kind gets past the door", {
  arguments <- setdiff(names(formals(dsom)), c("x", "..."))
  for (name in arguments) {
    for (wrong in list(NA, -1, "nonsense", list(1), numeric(), Inf, c(1, NA), quote(a))) {
      # That one asks for the exact map.
      if (name == "sample_size" && identical(wrong, Inf)) next
      call <- stats::setNames(list(eurodist, wrong), c("x", name))
      expect_error(do.call(dsom, call, quote = TRUE), class = "dsom_error", info = name)
    }
  }
})

test_that("options are checked too", {
  withr::with_options(
    list(dsom.instruction_set = "mmx"), expect_refusal(dsom(eurodist), "argument", "mmx")
  )
  withr::with_options(
    list(dsom.copy_limit = "all"), expect_refusal(dsom(eurodist), "argument", "copy_limit")
  )
})
