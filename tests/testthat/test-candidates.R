holed <- function(x, share, seed = 1) {
  withr::with_seed(seed, replace(x, matrix(runif(prod(dim(x))) < share, nrow(x)), NA))
}

test_that("with candidates, every engine gives the map of the definition", {
  withr::local_seed(1)
  for (kind in c("square", "small_integers", "duplicates", "spread")) {
    n <- if (kind == "square") 300 else 50
    d <- generators[[kind]](n)
    grid <- random_grid()
    candidates <- sort(sample(n, 18))
    init <- sample(candidates, nrow(grid$coords))
    weights <- if (kind == "spread") rexp(n)
    radii <- c(2, 1, 0.4)
    expected <- reference_dsom(d, grid$distances, init, radii, "gaussian", weights, candidates)
    expect_on_engines(expected = expected, info = kind, function(algorithm) {
      map_of(despite_collapse(dsom(
        d, grid,
        init = init, radius = radii, weights = weights, algorithm = algorithm,
        candidates = candidates
      )))
    })
  }
})

test_that("every start, model and size of data keeps to the candidates", {
  withr::local_options(dsom.start_sample = 100, dsom.exact_limit = 300)
  chosen <- seq(5, 1000, by = 50)
  fit <- function(x, ...) quietly(seeded_fit(x, ..., dissimilarity = "gower", candidates = chosen))
  fits <- list(
    fit(quakes, c(4, 3)), fit(quakes, c(4, 3), sample_size = Inf), fit(quakes),
    fit(quakes, c(4, 3), init = "random", sample_size = 40), fit(quakes, c(4, 3), init = "mds"),
    fit(quakes, c(4, 3), model = "relational", epochs = 5), fit(quakes[rep(1:100, 10), ], c(2, 1)),
    fit(quakes, c(4, 3), weights = rep(1:4, 250), restarts = 2)
  )
  for (found in fits) {
    expect_true(all(found$prototypes %in% chosen))
  }
  expect_length(fits[[3]]$prototypes, 20)
})

test_that("candidates are logicals, numbers or labels, under the rule that init follows too", {
  d <- dist(scale(USArrests))
  south <- state.region == "South"
  fit <- function(candidates) seeded_fit(d, c(3, 2), candidates = candidates)
  named <- rev(setNames(south, state.name))
  for (same in list(which(south), state.name[south], make.names(state.name[south]), named)) {
    expect_identical(fit(same), fit(south))
  }
  expect_identical(fit(TRUE), fit(NULL))
  start <- function(init) dsom(d, c(2, 1), init = init)
  expect_identical(start(c("New.York", "Ohio")), start(c("New York", "Ohio")))
  expect_refusal(fit(replace(south, 2, NA)), "argument", "Alaska")
  expect_refusal(fit(as.integer(south)), "argument", "from 1 to 50")
  expect_refusal(fit(c("Ohio", "Atlantis")), "labels", "Atlantis")
  expect_refusal(fit(1:5), "grid", "5 observations for 6 units")
  expect_refusal(dsom(d, c(2, 1), init = 1:2, candidates = south), "argument", "Alaska")
})

test_that("by default the prototypes are complete rows, from raw data as from their dist", {
  x <- holed(quakes, 0.1)
  for (method in c("gower", "euclidean")) {
    said <- capture_messages(fit <- seeded_fit(x, c(12, 12), dissimilarity = method))
    expect_match(said, paste("from the", sum(complete.cases(x)), "complete rows"), all = FALSE)
    expect_true(all(complete.cases(x[fit$prototypes, ])))
    d <- quietly(dsom_dist(x, method = method))
    expect_identical(map_of(quietly(seeded_fit(d, c(12, 12)))), map_of(fit))
  }
  truth <- as.matrix(dsom_dist(quakes, method = "gower"))
  error <- function(x) {
    fit <- quietly(seeded_fit(x, c(12, 12), dissimilarity = "gower"))
    mean(truth[cbind(1:1000, fit$prototypes[fit$clustering])])
  }
  expect_lt(error(x), 1.6 * error(quakes))
})

test_that("where complete rows are too few or all of one kind, the best-known ones join them", {
  skip_if_not_installed("MASS")
  x <- holed(MASS::Boston, 0.2)
  expect_message(fit <- seeded_fit(x, c(6, 6), dissimilarity = "gower"), "best-known")
  expect_lte(max(rowSums(is.na(x[fit$prototypes, ]))), 1)

  skipped <- transform(iris, extra = ifelse(Species == "setosa", NA, Sepal.Length))
  fit <- quietly(seeded_fit(skipped, c(4, 3), dissimilarity = "gower"))
  expect_true("setosa" %in% iris$Species[fit$prototypes])
})

test_that("summary() notices when rows with gaps have taken over, and its advice helps", {
  x <- holed(quakes, 0.1)
  advice <- function(...) summary(quietly(seeded_fit(x, dissimilarity = "gower", ...)))$advice
  expect_match(advice(candidates = TRUE), "prototypes lack", all = FALSE)
  expect_false(any(grepl("prototypes lack", advice())))
})

test_that("rows with nothing in common are as far apart as rows can be", {
  x <- rbind(a = c(1, NA), b = c(NA, 2), c = c(4, 6))
  stand_ins <- c(euclidean = 5, manhattan = 7, gower = 1, bray = 1, cosine = 1, jaccard = 1)
  for (method in names(stand_ins)) {
    expect_message(d <- dsom_dist(x, method = method), '"a" and "b" have no known column')
    expect_identical(d[1], stand_ins[[method]])
    block <- quietly(dsom_dist(x, x, method = method))
    expect_identical(block, as.matrix(d))
    fit <- quietly(dsom(x, c(1, 1), dissimilarity = method, candidates = "a"))
    expect_equal(predict(fit, x, type = "distance")[["b"]], stand_ins[[method]])
  }
})
