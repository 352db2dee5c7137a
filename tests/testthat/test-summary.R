test_that("a fit and its summary print", {
  expect_snapshot({
    line_fit()
    summary(line_fit(), dist(line_points))
  })
})

test_that("a good map draws no advice", {
  expect_identical(summary(seeded_fit(dist(scale(quakes)), c(7, 7)))$advice, character())
})

test_that("each fault of a map draws its advice", {
  advice <- function(...) paste(summary(seeded_fit(...))$advice, collapse = " ")
  d <- dist(scale(quakes[1:400, ]))
  expect_match(advice(scowl_stems[1:400], c(7, 7), init = "random"), "empty units.*default start")
  expect_match(advice(d, c(7, 7), radius = 3), "smaller final `radius`")
  expect_match(advice(dist(rep(1:3, 20)), c(3, 3)), "too few distinct")
  expect_match(advice(dist(c(numeric(200), 1:30)), c(4, 3)), "holds 87% of the data")
  expect_match(advice(eurodist, c(4, 4)), "under two observations")
  expect_match(advice(d, c(7, 7), init = "random", epochs = 2), "had not settled")
  expect_match(advice(d, c(7, 7), init = "random", radius = 0.01), "far apart")
})

test_that("a size takes the article that it is spoken with", {
  sizes <- c(1, 7, 8, 11, 18, 80, 110, 181, 800, 11000)
  articles <- c("a", "a", "an", "an", "an", "an", "a", "a", "an", "an")
  expect_identical(vapply(sizes, with_article, "", "x 2"), paste(articles, sizes, "x 2"))
  expect_output(print(seeded_fit(eurodist, c(8, 1))), "on an 8 x 1 hexagonal grid")
})

test_that("noise draws advice, and data with a shape none", {
  advised <- function(x) length(summary(dsom(x))$advice) > 0
  withr::local_seed(1)
  for (n in c(150, 400)) {
    expect_true(advised(dist(matrix(rnorm(n * 50), n))))
    expect_true(advised(replicate(n, paste(sample(letters, 8, replace = TRUE), collapse = ""))))
    expect_true(advised(dist_of(runif(n * (n - 1) / 2), n)))
  }
  expect_false(advised(dist(iris[1:4])) || advised(dist(faithful)))
})

test_that("tightness and order are set beside chance", {
  # The four that are no prototypes lie 1, 1, 2 and 2 from theirs.
  expect_equal(looseness(line_fit()), 1.5 / mean(dist(line_points)))
  units <- c(1, 1, 2, 2, 2, 3, 3)
  expect_equal(
    line_fit()$measures$rank_correlation,
    cor(c(dist(line_points)), c(dist(units)), method = "spearman")
  )
})

test_that("advice counts weights", {
  crowded <- function(...) any(grepl("under two", summary(seeded_fit(eurodist, ...))$advice))
  expect_false(crowded(c(4, 4), weights = rep(10, 21)))
  expect_true(crowded(c(3, 2), weights = rep(0:1, c(11, 10))))
})

test_that("the default grid has no more units than there are distinct observations", {
  expect_length(dsom(dist(rep(1:7, 100)))$prototypes, 6)
  expect_length(dsom(rep(c("yes", "no"), 100))$prototypes, 2)
})

test_that("following a piece of advice makes it go away", {
  d <- dist(scale(quakes[1:400, ]))
  noisy <- withr::with_seed(1, cbind(scale(faithful), matrix(rnorm(272 * 60), 272)))
  trials <- list(
    "empty units" = list(list(scowl_stems[1:400], c(7, 7)), list(init = "random"), list()),
    "empty units" = list(list(d, c(7, 7)), list(radius = 3), list(radius = c(3, 0.2))),
    "too few distinct" = list(list(dist(rep(1:3, 20))), list(c(3, 3)), list(c(3, 1))),
    "under two" = list(list(eurodist), list(c(4, 4)), list(c(3, 2))),
    "not settled" = list(list(d, c(7, 7), init = "random"), list(epochs = 2), list(epochs = 100)),
    "far apart" = list(list(d, c(7, 7), radius = 0.01), list(init = "random"), list()),
    "as in noise" = list(list(), list(dist(noisy)), list(dist(noisy[, 1:2])))
  )
  for (k in seq_along(trials)) {
    draws <- vapply(2:3, FUN.VALUE = NA, function(step) {
      fit <- do.call(seeded_fit, c(trials[[k]][[1]], trials[[k]][[step]]))
      any(grepl(names(trials)[k], summary(fit)$advice))
    })
    expect_identical(draws, c(TRUE, FALSE), info = names(trials)[k])
  }
})

test_that("measures of order stand beside those of maps whose units were shuffled", {
  d <- dist(scale(quakes[1:110, ]))
  fit <- seeded_fit(d, c(6, 5))
  shuffled <- withr::with_seed(1, replicate(20, {
    start <- dsom(d, c(6, 5), init = sample(fit$prototypes), epochs = 1, radius = 0.01)
    unlist(dsom_quality(start, d))
  }))
  found <- summary(fit, d)$shuffled
  shared <- intersect(names(found), rownames(shuffled))
  expect_length(shared, 5)
  expect_true(
    all(abs(found[shared] - rowMeans(shuffled)[shared]) < 3 * apply(shuffled, 1, sd)[shared])
  )
  expect_identical(summary(fit)$trusted, c(near = TRUE, far = TRUE))
})

test_that("a map is not called sound on checks that could not be made", {
  old <- readRDS(test_path("fixtures", "format-1.rds"))$words$fit
  expect_identical(summary(old)$unchecked, c("tightness", "the order of far units"))
  for (fit in list(old, dsom(eurodist, c(1, 1)))) {
    expect_false(any(grepl("found a fault", capture.output(summary(fit)))))
  }
})

test_that("the verdict says when only near units can be compared", {
  verdict <- function(fit) capture.output(summary(fit))[1]
  expect_match(verdict(seeded_fit(dist(scale(quakes)))), "^None of the checks")
  words <- seeded_fit(scowl_stems[1:600], c(7, 7))
  words$measures$rank_correlation <- words$measures$shuffled_correlation
  expect_match(verdict(words), "^Compare only near units")
})

test_that("documents on one topic are not called noise, and those on none are", {
  withr::local_seed(1)
  advice <- function(topics, words) {
    x <- t(sapply(rep(topics, each = 60), \(k) tabulate((k - 1) * words + sample(words, 25), 3000)))
    paste(summary(dsom(x, c(4, 3), dissimilarity = "cosine"))$advice, collapse = "")
  }
  expect_false(any(grepl("noise", c(advice(1:4, 300), advice(1:10, 300)))))
  expect_match(advice(rep(1, 4), 1200), "noise")
})

test_that("a map of lengths or totals says so, and its advice ends that", {
  withr::local_seed(1)
  sizes <- sample(10:70, 150, TRUE)
  counts <- t(sapply(round(10^runif(60, 2, 5)), \(n) rmultinom(1, n, 1 / (1:400)^2)))
  cases <- list(
    list(lapply(sizes, \(n) sample(c("a", "b"), n, TRUE, c(0.9, 0.1))), "om"),
    list(lapply(sizes, \(n) seq_len(n) + rnorm(n)), "dtw"), list(counts, "jaccard"),
    list(counts, dsom_method("aitchison", pseudocount = 1))
  )
  skip_if_not_installed("vegan")
  for (case in cases) {
    x <- case[[1]]
    shown <- function(x) {
      grep(
        "mostly shows", summary(dsom(x, dissimilarity = case[[2]]))$advice,
        value = TRUE
      )
    }
    expect_match(shown(x), if (is.list(x)) "lengths" else "totals")
    expect_length(shown(eval(str2lang(sub(".*`(.+)`.*", "\\1", shown(x))))), 0)
  }
})

test_that("a summary fits one screen, and has each measure beside chance", {
  x <- list(size = iris[1:4], kind = iris[5], spare = iris[1])
  layers <- dsom_layers(
    size = "euclidean", kind = "gower", spare = "gower", .weights = c(spare = 0)
  )
  found <- summary(seeded_fit(x, dissimilarity = layers), x)
  lines <- capture.output(found)
  expect_lte(length(lines), 24)
  expect_lte(max(nchar(lines)), 80)
  expect_match(paste(trimws(lines), collapse = " "), "\"kind\" 100% and \"spare\" not compared")
  row <- strsplit(grep("^trustworthiness", lines, value = TRUE), " +")[[1]]
  expect_equal(
    as.double(row[2:3]),
    round(c(found$quality$trustworthiness, found$shuffled[["trustworthiness"]]), 3)
  )
  expect_output(print(summary(line_fit(weights = 1:7))), "holds a weight of 3 to 13")
})
