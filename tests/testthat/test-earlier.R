carried <- function(x, earlier, ...) {
  suppressMessages(seeded_fit(x, init = earlier, ...))
}

steps_moved <- function(old, new) {
  common <- intersect(names(old$clustering), names(new$clustering))
  old$grid$distances[cbind(old$clustering[common], new$clustering[common])]
}

shuffled <- function(x) {
  x[withr::with_seed(1, sample(nrow(x))), , drop = FALSE]
}

test_that("on the same data, nothing moves", {
  x <- quake_rows()[1:400, ]
  ways <- list(
    list(), list(model = "relational"), list(init = "mds", radius = c(2, 0.6)),
    list(sample_size = 150), list(weights = stats::setNames(rep(0:3, 100), rownames(x)))
  )
  for (way in ways) {
    again <- way[intersect(names(way), c("sample_size", "weights"))]
    raw <- do.call(seeded_fit, c(list(x, c(5, 4), dissimilarity = "euclidean"), way))
    from_dist <- do.call(seeded_fit, c(list(dist(x), c(5, 4)), way))
    for (old in list(raw, from_dist)) {
      data <- if (is.null(old$objects)) dist(shuffled(x)) else shuffled(x)
      new <- do.call(carried, c(list(data, old), again))
      expect_identical(new$clustering[rownames(x)], old$clustering)
      expect_identical(new[c("grid", "model")], old[c("grid", "model")])
    }
  }
})

test_that("more rows, fewer rows and corrected rows leave the map in place, and as tight", {
  x <- quake_rows()
  corrected <- replace(x[1:600, ], 1:20, 0)
  for (read in list(function(x) list(dist(x)), function(x) list(x, dissimilarity = "euclidean"))) {
    old <- do.call(seeded_fit, c(read(x[1:600, ]), grid = list(c(6, 5))))
    without_prototypes <- x[setdiff(1:600, old$prototypes), ]
    for (rows in list(x[1:720, ], x[1:450, ], corrected, without_prototypes)) {
      new <- carried(read(rows)[[1]], old)
      fresh <- seeded_fit(dist(rows), c(6, 5))
      expect_gt(mean(steps_moved(old, new) <= 1), 0.93)
      expect_gt(mean(steps_moved(old, new) == 0), 0.6)
      expect_lt(mean(new$distances), 1.04 * mean(fresh$distances))
      expect_identical(names(new$clustering), rownames(rows))
      expect_equal(new$distances, as.matrix(dist(rows))[cbind(
        seq_len(nrow(rows)), new$prototypes[new$clustering]
      )])
    }
  }
})

test_that("a new kind of data gets units of its own, beside what is most like it", {
  old_points <- stats::setNames(seq(0, 10, length.out = 100), paste0("old", 1:100))
  new_points <- stats::setNames(seq(15, 17, length.out = 25), paste0("new", 1:25))
  old <- dsom(dist(old_points), c(8, 1), init = seq(7, 100, by = 12.5) %/% 1, radius = 0.2)
  for (way in list(list(), list(sample_size = 40), list(model = "relational"))) {
    new <- do.call(carried, c(list(dist(c(old_points, new_points)), old), way))
    units <- split(unname(new$clustering), rep(c("old", "new"), c(100, 25)))
    expect_identical(max(units$new), 8L)
    expect_gt(min(units$new), max(units$old))
    expect_false(is.unsorted(units$old))
  }
})

test_that("a unit that has lost all its members gets new ones", {
  x <- quake_rows()[1:300, ]
  old <- seeded_fit(dist(x), c(4, 4))
  new <- carried(dist(x[!old$clustering %in% c(1, 6), ]), old)
  expect_setequal(new$clustering, 1:16)
})

test_that("raw rows that the earlier fit never saw stay near the units that it gives them", {
  x <- unname(quake_rows())
  old <- seeded_fit(x[1:500, ], c(6, 5), dissimilarity = "manhattan")
  told <- expect_message(new <- seeded_fit(x[501:1000, ], init = old))
  steps <- old$grid$distances[cbind(predict(old, x[501:1000, ]), new$clustering)]
  expect_gt(mean(steps <= 1), 0.85)
  expect_match(conditionMessage(told), paste0("No observation .* ", sum(steps > 0), " moved"))
  expect_identical(new$dissimilarity$method, "manhattan")
})

test_that("a message counts those that were found again, and those that moved", {
  x <- quake_rows()
  old <- seeded_fit(dist(x[1:200, ]), c(5, 4))
  told <- expect_message(new <- seeded_fit(dist(x[51:400, ]), init = old))
  steps <- steps_moved(old, new)
  expect_identical(conditionMessage(told), paste0(
    "Carrying on the earlier map. 150 of the 350 observations were found again. Of those, ",
    sum(steps > 0), " moved (", round(100 * mean(steps > 0)), "%), and ", sum(steps > 1),
    " by more than one step.\n"
  ))
  expect_output(print(new), "Start: earlier fit")
  expect_identical(nrow(dsom_stability(new, dist(x[51:400, ]), 2, times = 1)), 2L)
})

test_that("a map is carried on alike by every engine, from a dist and on a cluster", {
  x <- quake_rows()[1:240, ]
  old <- seeded_fit(x[1:120, ], c(4, 3), dissimilarity = "manhattan")
  run <- function(algorithm, ...) {
    carried(x, old, algorithm = algorithm, ...)[c("prototypes", "clustering", "positions")]
  }
  expect_on_engines(run, run("brute_force"), all_engines()[c(TRUE, FALSE, FALSE), ])
  expect_identical(run("auto", cluster = local_cluster(2)), run("auto"))
})

test_that("without labels, a dist must start with the earlier observations", {
  x <- unname(quake_rows())
  old <- seeded_fit(dist(x[1:200, ]), c(4, 3))
  expect_gt(mean(carried(dist(x[1:220, ]), old)$clustering[1:200] == old$clustering), 0.8)
  for (rows in list(220:1, 1:199, 201:400)) {
    expect_refusal(dsom(dist(x[rows, ]), init = old), "labels", "do not both have labels")
  }
})

test_that("what cannot carry a map on is refused", {
  x <- quake_rows()
  old <- seeded_fit(x[1:100, ], c(4, 3), dissimilarity = "euclidean")
  expect_refusal(dsom(dist(x[99:200, ]), init = old), "labels", "too few labels in common.*: 2,")
  expect_refusal(dsom(x[, -2], init = old), "labels", "lacks .*\"long\"")
  expect_refusal(dsom(cbind(x, more = 1), init = old), "labels", "columns .*\"more\"")
  expect_refusal(dsom(x, c(3, 4), init = old), "grid", "3 x 4 .* 4 x 3")
  expect_refusal(dsom(x, init = old, restarts = 2), "argument", "one start")
  expect_refusal(dsom(x[1:5, ], init = old), "grid", "12 units.*predict")
  expect_warning(carried(100 * x, old), class = "dsom_warning_outside")
  same <- carried(x[1:100, 4:1], old, grid = c(4, 3), dissimilarity = "euclidean")
  expect_identical(same$clustering, old$clustering)
})

test_that("ranges are kept while the new values stay near them", {
  table <- function(a) data.frame(a = a, b = c("u", "v", "u", "v"))
  old <- dsom(table(c(0, 4, 6, 10)), c(1, 1), dissimilarity = "gower")
  # Rows 1 and 3 differ only in `a`, which is one of two columns.
  range_of <- function(a, ...) {
    fit <- carried(table(a), old, ...)
    prototype <- fit$objects
    prototype$a <- prototype$a + 1
    unname(1 / (2 * predict(fit, prototype, type = "distance")))
  }
  expect_equal(range_of(c(2, 3, 4, 5)), 10)
  expect_equal(range_of(c(-5, 3, 4, 15), dissimilarity = "gower"), 10)
  expect_equal(range_of(c(0, 3, 4, 16)), 16)
  expect_equal(range_of(c(-6, 3, 4, 5)), 11)
  expect_equal(range_of(c(2, 3, 4, 5), dissimilarity = dsom_method("gower")), 3)

  told <- capture_messages(dsom(table(c(0, 3, 4, 16)), init = old))
  expect_match(told, "\"a\" reach beyond", all = FALSE)

  more <- data.frame(b = c("w", "x", "u", "v"), a = c(1, 2, 3, 4))
  fit <- carried(more, dsom(table(c(0, 4, 6, 10)), c(2, 1), dissimilarity = "gower"))
  expect_identical(unname(predict(fit, more, type = "distance")), fit$distances)
})

test_that("costs from transitions are kept, unless there is a new state", {
  method <- dsom_method("om", costs = "transitions", indel = 3)
  old <- dsom(c("ab", "ab", "ba"), c(1, 1), dissimilarity = method)
  cost <- function(careers) {
    fit <- carried(careers, old, candidates = 1)
    unname(suppressMessages(predict(fit, "ab", type = "distance")))
  }
  # At first each state always followed the other, so that they cost nothing.
  expect_identical(cost(c("aa", "bb", "aa")), 0)
  expect_identical(cost(c("aa", "bb", "cc")), 2)
})

test_that("layers keep their weights and their scales", {
  layers <- function(rows) list(size = mtcars[rows, 3:6], kind = mtcars[rows, 8:10])
  methods <- dsom_layers(size = "euclidean", kind = "gower", .weights = c(size = 3))
  old <- seeded_fit(layers(1:24), c(3, 2), dissimilarity = methods)
  new <- carried(layers(1:32), old)
  expect_identical(summary(new)$layers[1:3], summary(old)$layers[1:3])
  expect_equal(summary(new)$layers$scale[1], mean(dist(mtcars[1:24, 3:6])))
  expect_gt(mean(steps_moved(old, new) <= 1), 0.9)
  anew <- carried(layers(1:32), old, dissimilarity = methods)
  expect_equal(summary(anew)$layers$scale[1], mean(dist(mtcars[3:6])))

  mixed <- function(rows) list(size = dist(mtcars[rows, 3:6]), kind = mtcars[rows, 8:10])
  methods <- dsom_layers(size = "dist", kind = "gower")
  old <- seeded_fit(mixed(1:24), c(3, 2), dissimilarity = methods)
  expect_gt(mean(steps_moved(old, carried(mixed(32:1), old)) <= 1), 0.9)
})

test_that("fits of every saved format are carried on", {
  data <- list(cars = dist(scale(mtcars)), words = scowl_words[1:240], flowers = iris)
  for (format in seq_len(fit_format)) {
    saved <- readRDS(test_path("fixtures", paste0("format-", format, ".rds")))
    for (name in intersect(names(data), names(saved))) {
      old <- saved[[name]]$fit
      new <- carried(data[[name]], old)
      n <- length(old$clustering)
      steps <- old$grid$distances[cbind(old$clustering, new$clustering[seq_len(n)])]
      expect_gt(mean(steps <= 1), if (name == "words") 0.6 else 0.99)
    }
  }
})

test_that("given prototypes get a word on the default radius, whose advice keeps the map", {
  d <- dist(quake_rows()[1:300, ])
  old <- seeded_fit(d, c(5, 4))
  expect_message(dsom(d, c(5, 4), init = old$prototypes), "starts at 3, which")
  advised <- expect_silent(dsom(d, c(5, 4), init = old$prototypes, radius = c(0.3, 0.2)))
  expect_gt(mean(advised$clustering == old$clustering), 0.95)
})

test_that("a string that repeats can be named as a prototype", {
  words <- c("cat", "cot", "cat", "horse", "house", "horse")
  fit <- dsom(words, c(2, 1), init = c("horse", "cat"), radius = 0.1)
  expect_identical(fit$prototypes, c(4L, 1L))
  twins <- dist(stats::setNames(1:6, words))
  expect_refusal(dsom(twins, c(2, 1), init = c("horse", "cat")), "labels", "several")
})
