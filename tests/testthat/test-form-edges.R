halves <- rep(1:2, each = 20)

# The glyph that these objects get, as the words of its key show.
glyph_of <- function(fit, data) {
  page <- on_page(plot(fit, "objects", data = data))
  signs <- c(
    path = "A dot marks", states = "Across: (step|time).*Below", curve = "Across: ",
    shares = "Up: share", marks = "Words: ", traits = "Paler marks"
  )
  found <- names(signs)[vapply(signs, grepl, NA, paste(page$text$label, collapse = " "))]
  if (page$images > 0) "image" else found[1]
}

two_units <- function(x, ...) dsom(x, c(2, 1), ..., init = 1:2, epochs = 1, radius = 0.01)

test_that("matrices are paths with two columns, curves with up to six, and images beyond", {
  matrices <- function(width) lapply(1:2, function(k) matrix(sin(k * 1:(9 * width)), 9))
  found <- vapply(c(2, 3, 6, 7), function(width) glyph_of(chain_fit(1:2), matrices(width)), "")
  expect_identical(found, c("path", "curve", "curve", "image"))
  expect_identical(glyph_of(two_units(matrices(7), dissimilarity = "dtw"), matrices(7)), "curve")
  expect_identical(glyph_of(chain_fit(1:2), rep(list(array(0.5, c(2, 2, 3))), 2)), "image")
})

test_that("a table has the form of the fit's dissimilarity only if it is like the fit's objects", {
  counts <- data.frame(a = 1:2, b = 4:3, c = c(0, 7), d = 5:6, e = c(9, 1))
  raw <- two_units(counts, dissimilarity = "bray")
  expect_identical(glyph_of(raw, cbind(counts[5:1], site = c("x", "y"))), "shares")
  expect_identical(glyph_of(raw, counts[1:4]), "traits")
  computed <- two_units(dsom_dist(counts, method = "bray"))
  expect_identical(glyph_of(computed, counts[1:3]), "shares")
  expect_identical(glyph_of(computed, counts[1:2]), "traits")
  expect_identical(glyph_of(computed, cbind(counts, site = c("x", "y"))), "shares")
  expect_identical(glyph_of(computed, cbind(counts[1:4], site = c("x", "y"))), "traits")
  careers <- two_units(list(c("a", "b"), c("b", "b")), dissimilarity = "om")
  rows <- function(...) data.frame(rbind(c(...), "b"))
  expect_identical(glyph_of(careers, rows("a", "b", "a", "z")), "states")
  expect_identical(glyph_of(careers, rows("a", "b", "y", "z")), "traits")
  expect_identical(glyph_of(careers, c("ab", "bb")), "states")
})

test_that("a narrow sparse table is words only under \"cosine\", and with names", {
  skip_if_not_installed("Matrix")
  named <- Matrix::Matrix(cbind(oak = c(3, 0), elm = c(1, 2), ash = c(0, 4)), sparse = TRUE)
  bare <- Matrix::Matrix(unname(as.matrix(named)), sparse = TRUE)
  under <- function(x, method) glyph_of(two_units(x, dissimilarity = method), x)
  expect_identical(under(named, "cosine"), "marks")
  expect_identical(under(bare, "cosine"), "traits")
  expect_identical(under(named, "euclidean"), "traits")
  expect_identical(under(named, "bray"), "shares")
})

test_that("columns that never vary, or classes that seldom repeat, are not drawn", {
  titles <- function(n, distinct) {
    data <- data.frame(v = seq_len(n), same = 1, k = paste0("c", rep_len(seq_len(distinct), n)))
    text <- on_page(plot(chain_fit(rep_len(1:2, n)), "objects", data = data))$text$label
    intersect(c("same", "k"), sub(":.*", "", text))
  }
  expect_identical(titles(36, 30), "k")
  expect_identical(titles(36, 31), character())
  expect_true(is_telling(factor(rep_len(1:60, 200))))
  expect_false(is_telling(factor(rep_len(1:61, 200))))
})

test_that("a missing count is no count, and the hundred largest parts are the ones that count", {
  counts <- cbind(a = c(3, NA), b = c(1, 5))
  page <- glyph_page(1:2, counts, glyph = "shares", palette = c(a = "red", b = "blue"))
  expect_near(filled_with(page$glyphs, "blue")$high, c(0.25, 1, 0.25, 1), 0.002)
  many <- cbind(matrix(1, 40, 110), last = 100 * halves)
  expect_identical(unit_names(chain_fit(halves), many, glyph = "shares")[2], "last high")
})

test_that("of more than thirty states, the commonest describe careers", {
  careers <- lapply(1:40, function(i) c("work", "work", paste0("s", i %% 35)))
  variables <- unique(dsom_profile(chain_fit(halves), careers)$variable)
  expect_identical(sum(startsWith(variables, "time in")), 30L)
  expect_has(variables, "time in work")
})

test_that("a vector that is as long as a triangle is told how to become a dist", {
  expect_match(outcome_of(dsom(1:6)), "lower triangle of 4 observations")
  expect_no_match(c(outcome_of(dsom(1:5)), outcome_of(dsom(1))), "triangle|For series")
  expect_match(outcome_of(dsom(list(1, 2, 3))), "class list.\nFor series")
  expect_match(outcome_of(dsom_dist(1:3, "bray")), "Write `method = \"bray\"`")
  expect_match(outcome_of(dsom_dist(1:3, dsom_method("bray"))), "Write `method = dsom_method")
  expect_match(outcome_of(dsom_dist(1:3, "brey")), "Give it by name")
})

test_that("series are filled in along their times, and as their nearest value at the start", {
  rows <- rbind(c(NA, 2, NA, 10), c(2, 2, 4, 10))
  colnames(rows) <- c(0, 1, 2, 5)
  distance <- function(...) c(dsom_dist(rows, method = dsom_method("dtw", window = 0, ...)))
  expect_equal(distance(gaps = "interpolate"), 0)
  for (window in list(-1, 1.5, "1")) {
    expect_refusal(dsom_method("dtw", window = window), "argument", "a whole number of times")
  }
})

test_that("huge and tiny rows have the cosine of ordinary ones", {
  rows <- rbind(c(3, 4), c(4, 3))
  for (scale in c(1e-200, 1e200)) {
    expect_equal(c(dsom_dist(rows * c(scale, 1), method = "cosine")), 1 - 24 / 25)
  }
  expect_refusal(dsom_dist(rows * 2e299, method = "bray"), "infinite", "overflows")
})

test_that("the refits of stability keep the weights of a survey", {
  x <- rep(c(0, 10, 14), each = 12) + rep(1:12, 3) / 100
  weights <- rep(c(0.01, 50.5, 50.5), each = 12)
  fit <- dsom(dist(x), c(3, 1), weights = weights, init = c(1, 13, 25), epochs = 1, radius = 0.01)
  groups <- superclusters(fit, 2, method = "ward")
  expect_equal(groups$units, c(1, 1, 2))
  found <- withr::with_seed(1, dsom_stability(fit, dist(x), groups, times = 5))
  expect_equal(found$size, c(12 * 50.51, 12 * 50.5))
  expect_equal(found$stability, c(1, 1))
})

test_that("a sheet that is asked for is read without a message", {
  skip_if_not_installed("readxl")
  expect_silent(read_dissimilarity(test_path("fixtures", "towns.xlsx"), sheet = 1))
})
