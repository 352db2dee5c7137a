layered_case <- function(n) {
  withr::local_seed(n)
  labels <- paste0("p", seq_len(n))
  list(
    word = setNames(random_strings(n), labels),
    about = data.frame(
      a = replace(rnorm(n), 3, NA), b = sample(c("u", "v"), n, TRUE), row.names = labels
    ),
    place = `rownames<-`(random_points(n), labels)
  )
}

three_layers <- function(place = "euclidean", ...) {
  dsom_layers(word = "edit", about = "gower", place = place, .weights = c(word = 2), ...)
}

summed_by_hand <- function(x, scale = mean) {
  d <- list(edit_dist(x$word), dsom_dist(x$about, method = "gower"), dist(x$place))
  (2 * c(d[[1]]) / scale(d[[1]]) + c(d[[2]]) / scale(d[[2]]) + c(d[[3]]) / scale(d[[3]])) / 4
}

test_that("the value is the weighted sum, whatever each layer is and in any order of its rows", {
  x <- layered_case(30)
  expected <- summed_by_hand(x)
  expect_equal(c(dsom_dist(x, method = three_layers())), expected)
  expect_equal(c(dsom_dist(x, method = three_layers(.scale = FALSE))), summed_by_hand(x, \(d) 1))
  mixed <- list(place = dist(x$place[30:1, ]), about = x$about[c(2:30, 1), ], word = x$word)
  expect_equal(c(dsom_dist(mixed, method = three_layers("dist"))), expected)
  by_function <- three_layers(function(a, b) dsom_dist(a, b, method = "euclidean"))
  expect_equal(c(dsom_dist(x, method = by_function)), expected)
  expect_equal(
    dsom_dist(x, lapply(x, take_objects, 1:3), method = three_layers()),
    as.matrix(dsom_dist(x, method = three_layers()))[, 1:3]
  )
  carried <- dsom_layers(
    word = "edit", place = \(a, b) stop("compared"), .weights = c(1, 0), .scale = FALSE
  )
  expect_equal(c(dsom_dist(x[-2], method = carried)), c(edit_dist(x$word)))
})

test_that("large layers need no dist, and give the map of their sum on every engine", {
  x <- layered_case(2050)
  input <- as_input(x, three_layers(), tuning())
  expect_false(input_kind(input)$is_stored)
  few <- lapply(x, take_objects, spread_observations(2050, 500))
  expect_equal(input$layers$place$scale, mean(dist(few$place)))
  d <- dsom_dist(x, method = three_layers())
  scales <- lapply(input$layers, `[[`, "scale")
  expect_identical(
    c(d)[1:2049],
    c(2 / scales$word * edit_dist(x$word[1], x$word[-1]) +
      1 / scales$about * dsom_dist(x$about, x$about[1, ], method = "gower")[-1] +
      1 / scales$place * dsom_dist(x$place, t(x$place[1, ]), method = "euclidean")[-1]) / 4
  )
  expected <- map_of(suppressMessages(seeded_fit(d, c(4, 3))))
  fit <- function(...) suppressMessages(seeded_fit(x, c(4, 3), dissimilarity = three_layers(), ...))
  expect_on_engines(function(...) map_of(fit()), expected, tuned_engines())
  sampled <- fit(sample_size = 200)
  expect_identical(predict(sampled, x), sampled$clustering)
  skip_on_cran()
  cluster <- local_cluster(2)
  expect_identical(map_of(fit(cluster = cluster)), expected)
  expect_identical(fit(sample_size = 200, cluster = cluster), sampled)
})

test_that("new data may lack layers, also after the fit was saved", {
  x <- layered_case(40)
  given <- replace(x, "place", list(dist(x$place)))
  fit <- suppressMessages(seeded_fit(given, c(3, 2), dissimilarity = three_layers("dist")))
  fit <- unserialize(serialize(fit, NULL))
  expect_identical(predict(fit, given), fit$clustering)
  to <- function(d) as.matrix(d)[, fit$prototypes] / mean(d)
  nearest <- apply((2 * to(edit_dist(x$word)) + to(given$place)) / 3, 1, min)
  new <- list(word = x$word, place = as.matrix(given$place)[40:1, ])
  expect_equal(predict(fit, new, type = "distance"), nearest)
  expect_refusal(predict(fit, new, type = "novelty"), "argument", "all their layers")
  expect_equal(dsom_quality(fit, given), dsom_quality(fit, dsom_dist(x, method = three_layers())))
  expect_identical(nrow(dsom_stability(fit, given, 2, times = 2)), 2L)
  relational <- seeded_fit(
    x, c(3, 2),
    dissimilarity = three_layers(), model = "relational", candidates = TRUE
  )
  expect_identical(predict(relational, x), relational$clustering)
  # The nearest centre in one layer, by the definition of the relational SOM.
  kernel <- c(relational$centres$kernel, numeric(9))[relational$grid$distances + 1]
  mixtures <- proportions(matrix(kernel, 6)[, relational$centres$units], 1)
  square <- as.matrix(dist(x$place))
  to_centres <- mixtures %*% square - diag(mixtures %*% square %*% t(mixtures)) / 2
  expect_identical(predict(relational, x["place"]), apply(to_centres, 2, which.min))
})

test_that("a layer that is wrong is refused by name", {
  x <- layered_case(12)
  fit <- function(x) dsom(x, dissimilarity = three_layers())
  expect_refusal(fit(replace(x, "place", list(x$place[-1, ]))), "argument", "x\\$place.*11 obs")
  expect_refusal(fit(x[-2]), "labels", 'lacks the layer "about"')
  expect_refusal(fit(c(x, other = 1)), "labels", '"other"')
  expect_refusal(fit(x$about), "argument", "a list with an element for each layer")
  expect_refusal(fit(replace(x, "place", list(x$about))), "input", "`x\\$place` must hold numbers")
  expect_refusal(dsom_layers(a = "om", .weights = c(b = 1)), "labels", '"b"')
  expect_refusal(dsom_layers(a = "om", .weights = -1), "argument", "not negative")
  expect_refusal(dsom_layers(a = "om", .weights = 0), "argument", "not all zero")
  expect_refusal(dsom_layers(a = "omm"), "argument", "`a` must be")
  expect_refusal(dsom_layers("om"), "argument", "by its name")
})

test_that("summary() gives the share of each layer, and its advice brings a layer back", {
  withr::local_seed(1)
  x <- list(a = random_points(40), b = random_points(40))
  fit <- function(x, weights) {
    seeded_fit(
      x, c(3, 3),
      dissimilarity = dsom_layers(a = "euclidean", b = "euclidean", .weights = weights)
    )
  }
  heavy <- fit(x, c(a = 4))
  together <- outer(heavy$clustering, heavy$clustering, `==`) - diag(40)
  explained <- vapply(x, FUN.VALUE = 0, USE.NAMES = FALSE, function(points) {
    1 - mean(rowSums(as.matrix(dist(points)) * together) / rowSums(together), na.rm = TRUE) /
      mean(dist(points))
  })
  expect_equal(summary(heavy)$layers$explained, explained)
  advice <- grep("\"a\" has taken over", summary(heavy)$advice, value = TRUE)
  lighter <- summary(fit(x, eval(str2lang(sub(".*`.weights = (.*)`.*", "\\1", advice)))))
  expect_gt(lighter$layers$explained[2], explained[2] + 0.1)
})

test_that("classes are a layer, and tables take the list", {
  x <- list(sizes = iris[1:4], species = iris$Species)
  fit <- seeded_fit(x, c(4, 3), dissimilarity = dsom_layers(sizes = "euclidean", species = "gower"))
  expect_gt(mean(predict(fit, x["sizes"], values = iris$Species) == iris$Species), 0.94)
  table <- setNames(iris, c(names(iris)[1:4], "species"))
  expect_identical(dsom_profile(fit, x, 3), dsom_profile(fit, table, 3))
  expect_identical(augment(fit, x)[-1], augment(fit, table))
  expect_identical(
    withr::with_seed(1, dsom_test(fit, x)), withr::with_seed(1, dsom_test(fit, table))
  )
})

test_that("a table beside a long table is matched by its ids", {
  chicks <- dsom_series(ChickWeight, "Chick", "Time", "weight")
  diets <- unique(as.data.frame(ChickWeight)[c("Chick", "Diet")])
  both <- dsom_layers(growth = "dtw", diet = "gower", .weights = c(growth = 0.01))
  fit <- expect_silent(
    seeded_fit(list(growth = chicks, diet = diets), c(2, 2), dissimilarity = both)
  )
  expect_identical(sum(table(fit$clustering[as.character(diets$Chick)], diets$Diet) > 0), 4L)
})

test_that("the sum agrees with TraMineR's multichannel Hamming distance", {
  skip_if_not_installed("TraMineR")
  utils::data("biofam", package = "TraMineR", envir = environment())
  states <- as.matrix(biofam[1:40, 10:25])
  x <- list(
    child = array(states %in% 4:6, dim(states)), married = array(
      states %in% c(2, 3, 6), dim(states)
    )
  )
  theirs <- suppressMessages(TraMineR::seqMD(
    lapply(x, TraMineR::seqdef), "HAM",
    sm = lapply(1:2, \(k) 1 - diag(2)), cweight = c(1, 3),
    link = "mean",
    what = "diss"
  ))
  layers <- dsom_layers(child = "hamming", married = "hamming", .weights = c(1, 3), .scale = FALSE)
  expect_equal(16 * c(dsom_dist(x, method = layers)), c(as.dist(theirs)))
})
