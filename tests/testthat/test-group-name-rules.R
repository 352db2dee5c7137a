halves <- rep(1:2, each = 20)
thirds <- rep(1:3, each = 20)

# The names of groups of 20 careers each, from strings with a letter for each step.
career_names <- function(..., times = 20) {
  strings <- rep(c(...), rep_len(times, ...length()))
  unit_names(chain_fit(ceiling(seq_along(strings) / 20)), strsplit(strings, ""))
}

spells <- function(...) paste(rep(names(c(...)), c(...)), collapse = "")

test_that("a change is early or late only if it comes before or after that of all others", {
  expect_identical(career_names("abbbb", "aabbb", "aaaab", "ccccd"), c(
    "a, then b early (step 2)", "a, then b (step 3)", "a, then b late (step 5)",
    "c, then d (step 5)"
  ))
  expect_identical(career_names("abccc", "bbbbb")[1], "a, then b, then c (step 3)")
  expect_identical(career_names("abbbc", "bbbbb")[1], "a, then b (step 2), then c")
})

test_that("a change is dated by the names of the times", {
  names_with <- function(times) {
    rows <- rbind(c("a", "a", "b"), "c")[halves, ]
    colnames(rows) <- times
    fit <- dsom(rows, c(2, 1), dissimilarity = "om", init = c(1, 21), epochs = 1, radius = 0.01)
    unit_names(fit, rows)[1]
  }
  expect_identical(names_with(c("spring", "summer", "autumn")), "a, then b (autumn)")
  expect_identical(names_with(c("y2001", "y2002", "y2003")), "a, then b (2003)")
})

test_that("a state must lead for a twentieth of the time, or for 15% if it has no majority", {
  first <- function(...) career_names(..., "z")[1]
  expect_identical(first(spells(a = 38, b = 2)), "a, then b (step 39)")
  expect_identical(first(spells(a = 39, b = 1)), "mostly a")
  expect_identical(first(spells(a = 20, b = 1, a = 19)), "mostly a")
  split_end <- function(steps) {
    ends <- paste0(strrep("a", 40 - steps), strrep(c("b", "c", "d"), steps))
    career_names(ends[1], ends[2], ends[3], "z", times = c(8, 6, 6, 20))[1]
  }
  expect_identical(split_end(6), "a, then b (step 35)")
  expect_identical(split_end(5), "mostly a")
})

test_that("of more than three states the longest are named, and the first is favoured", {
  expect_identical(
    career_names(spells(a = 2, b = 3, c = 5, d = 6), "z")[1], "a, then c, then d (step 11)"
  )
})

test_that("a path ends with half of its careers, and a weak lead is called mixed", {
  expect_identical(career_names("aabb", "aa", "z", times = c(10, 10, 20))[1], "a, then b (step 3)")
  expect_identical(career_names("aabb", "aa", "z", times = c(9, 11, 20))[1], "mostly a")
  expect_identical(career_names("a", "b", "c", "z", times = c(8, 6, 6, 20))[1], "mixed, often a")
  expect_identical(career_names("a", "b", "c", "z", times = c(10, 5, 5, 20))[1], "mostly a")
})

test_that("groups of a table are named by their strongest trait, or not at all", {
  names_of <- function(...) unit_names(chain_fit(halves), data.frame(...))
  expect_identical(names_of(noise = 1:2, pay = halves), c("pay low", "pay high"))
  expect_identical(names_of(day = as.Date("2020-01-01") - halves), c("day late", "day early"))
  expect_identical(names_of(k = c("x", "y")[halves]), c("k = x", "k = y"))
  # With so many ones against 10 of 20, the test values are 1.61 and 2.33.
  ones <- function(n) rep(c(1, 0, 1, 0), c(n, 20 - n, 10, 10))
  expect_identical(names_of(v = ones(15)), c("", ""))
  expect_identical(names_of(v = ones(17)), c("v high", "v low"))
})

test_that("of many classes the commonest can name a group", {
  classes <- c(rep("x", 200), paste0("rare", rep_len(1:35, 200)))
  expect_identical(unit_names(chain_fit(rep(1:2, each = 200)), data.frame(k = classes))[1], "k = x")
})

test_that("groups with one first trait add a second that is no near copy, or else their mean", {
  units <- rep(1:3, c(20, 20, 80))
  names_of <- function(...) unit_names(chain_fit(units), data.frame(...))
  pay <- c(100, 120, 0)[units]
  expect_identical(names_of(pay), c("pay high (100)", "pay high (120)", "pay low"))
  expect_identical(names_of(pay, copy = pay + 1:2), names_of(pay))
  age <- c(1, -1, 0)[units] + c(-2, 2)
  expect_identical(names_of(pay, age)[1:2], c("pay high; age high", "pay high; age low"))
  kinds <- rep(c("x", "x", "y", "y"), c(20, 15, 5, 80))
  expect_identical(names_of(k = kinds), c("k = x (100%)", "k = x (75%)", "k = y"))
})

test_that("a composition is named by the part that differs most, and not by the steadiest", {
  counts <- cbind(big = c(60, 20)[halves] + c(-15, 15), rare = c(2, 0)[halves])
  counts <- cbind(counts, rest = 100 - rowSums(counts))
  expect_identical(
    unit_names(chain_fit(halves), counts, glyph = "shares"), c("big high", "rest high")
  )
})

test_that("a trend is rising or falling only if it moves by half the spread of all values", {
  names_of <- function(slopes) {
    series <- Map(function(slope, level) level + slope * -2:2, slopes[halves], c(-4, 4))
    unit_names(chain_fit(halves), lapply(series, `+`, c(0, 0, 9, 0, 0)))
  }
  expect_identical(names_of(c(-1, 1)), c("falling", "rising"))
  expect_identical(names_of(c(-0.6, 1)), c("no trend", "rising"))
  expect_identical(names_of(c(1, 2)), c("rising slowly", "rising"))
  expect_identical(names_of(c(-2, -1)), c("falling", "falling slowly"))
  levels <- lapply(halves, function(k) cbind(a = 1, b = c(k, k)))
  expect_identical(unit_names(chain_fit(halves), levels, glyph = "curve"), c("b low", "b high"))
})

test_that("documents are named by three words, and units in no group count in the whole", {
  counts <- rbind(c(9, 7, 5, 3, 0), c(0, 0, 0, 0, 2), c(30, 0, 0, 0, 0))[thirds, ]
  colnames(counts) <- c("oak", "elm", "ash", "fir", "sea")
  names <- unit_names(chain_fit(thirds), counts, glyph = "marks", groups = c(1, 2, NA))
  expect_identical(names, c("elm, ash, fir", "sea", NA))
  expect_identical(
    unit_names(chain_fit(thirds), data.frame(v = c(1, 2, 9)[thirds]), groups = c(1, NA, 2)),
    c("v low", NA, "v high")
  )
  expect_refusal(unit_names(chain_fit(halves), letters[halves]), "input", "cannot be named after")
})

test_that("layers in which nothing stands out add nothing to a name", {
  layers <- list(
    a = data.frame(noise = rep(1:2, 20)), b = data.frame(pay = halves),
    c = data.frame(age = -halves), d = data.frame(size = halves)
  )
  methods <- dsom_layers(a = "gower", b = "gower", c = "gower", d = "gower")
  fit <- dsom(layers, c(2, 1), dissimilarity = methods, init = c(1, 21), epochs = 1, radius = 0.01)
  expect_identical(
    unit_names(fit, layers), c("pay low; age high; size low", "pay high; age low; size high")
  )
})

test_that("the three layers in which a group stands out most name it, in their own order", {
  layers <- list(
    a = data.frame(weak = halves + 0:1), b = data.frame(pay = halves + c(0, 0.5)),
    c = data.frame(age = -halves), d = data.frame(size = halves)
  )
  methods <- dsom_layers(a = "gower", b = "gower", c = "gower", d = "gower")
  fit <- dsom(layers, c(2, 1), dissimilarity = methods, init = c(1, 21), epochs = 1, radius = 0.01)
  expect_identical(unit_names(fit, layers)[1], "pay low; age high; size low")
})
