halves <- rep(1:2, each = 20)

# The sentences of the first group.
first_group <- function(data, ..., fit = chain_fit(halves), n = 4) {
  lines <- utils::capture.output(print(dsom_profile(fit, data, ...), n = n))
  trimws(lines[seq(2, grep("^(Unit|Group) 2", lines) - 1)])
}

test_that("a profile says more or less, later or earlier, and is silent under a test value of 2", {
  expect_identical(first_group(data.frame(v = halves)), "lower v: 1, against 1.5 overall")
  expect_identical(
    first_group(data.frame(day = as.Date("2020-01-10") - 2 * halves)),
    "later day: 2020-01-08, against 2020-01-07 overall"
  )
  expect_identical(
    first_group(data.frame(k = c("x", "y")[halves])), "more often k = x: 100%, against 50% overall"
  )
  expect_identical(
    first_group(data.frame(k = rep(c("x", "y", "z", "z"), each = 10)))[1],
    "less often k = z: 0%, against 50% overall"
  )
  ones <- function(n) data.frame(v = rep(c(1, 0, 1, 0), c(n, 20 - n, 10, 10)))
  expect_identical(first_group(ones(16)), "nothing stands out")
  expect_identical(first_group(ones(17)), "higher v: 0.85, against 0.675 overall")
})

test_that("only the first twenty groups are printed", {
  printed <- function(k) {
    utils::capture.output(dsom_profile(chain_fit(1:k), data.frame(v = 1:k)))
  }
  expect_identical(printed(22)[c(39, 41)], c("Unit 20", "... and 2 more: see `as.data.frame()`."))
  expect_length(printed(20), 41)
})

test_that("series are described in a fixed order, and a tied peak is the first", {
  series <- list(cbind(a = c(5, 5, 2), b = 1), cbind(a = c(0, 2, 4), b = 1))[halves]
  expect_identical(first_group(series), c(
    "higher level of a: 4, against 3 overall", "lower trend of a: -1.5, against 0.25 overall",
    "earlier time of the peak of a: 1, against 2 overall", "level of b: 1, against 1 overall"
  ))
})

test_that("careers lead with their order, their two longest states, and their main change", {
  careers <- strsplit(c("abbbcc", "aaaadd")[halves], "")
  expect_identical(first_group(careers, n = 9), c(
    "more often order = a > b > c: 100%, against 50% overall",
    "more time in b: 3, against 1.5 overall", "more time in c: 2, against 1 overall",
    "start of b: 2, against 2 overall", "less time in a: 1, against 2.5 overall",
    "less time in d: 0, against 1 overall"
  ))
  returning <- strsplit(c("abababa", "aaaabbb")[halves], "")
  profile <- dsom_profile(chain_fit(halves), returning)
  expect_setequal(na.omit(profile$level), c("a > b > a > b > a > ...", "a > b"))
  expect_equal(profile$value[profile$variable == "start of b"], c(2, 5))
  expect_equal(profile$value[profile$variable == "start of a"], c(3, NA))
})

test_that("times that are no numbers are given by their names", {
  rows <- rbind(c("a", "b", "b", "b"), c("a", "a", "a", "b"))[halves, ]
  colnames(rows) <- c("spring", "summer", "autumn", "winter")
  fit <- dsom(rows, c(2, 1), dissimilarity = "om", init = c(1, 21), epochs = 1, radius = 0.01)
  expect_has(first_group(rows, fit = fit), "earlier start of b: summer, against autumn overall")
})

test_that("of many orders, those past the ninetieth are rare", {
  levels_of <- function(n) {
    careers <- asplit(which(diag(11) == 0, arr.ind = TRUE)[rep(1:n, 4), ], 1)
    careers <- unname(lapply(careers, function(states) letters[states]))
    unique(na.omit(dsom_profile(chain_fit(rep(1:2, 2 * n)), careers)$level))
  }
  expect_length(setdiff(levels_of(90), "a rare one"), 90)
  expect_has(levels_of(91), "a rare one")
})

test_that("counts lead with the largest difference, also where the map was made from their dist", {
  counts <- cbind(big = c(60, 20)[halves] + c(-15, 15), rare = c(2, 0)[halves], same = 30)
  leader <- function(x, method) {
    d <- dsom_dist(cbind(halves, 3 - halves), method = method)
    fit <- dsom(d, c(2, 1), init = c(1, 21), epochs = 1, radius = 0.01)
    dsom_profile(fit, x)$variable[1]
  }
  expect_identical(leader(counts, "bray"), "big")
  expect_identical(leader(counts, "euclidean"), "rare")
  expect_identical(leader(counts / 7, "bray"), "rare")
})

test_that("a wide sparse table has the profile of the dense one, led by the largest differences", {
  skip_if_not_installed("Matrix")
  withr::local_seed(1)
  units <- rep(1:3, c(10, 20, 30))
  x <- matrix(rpois(60 * 50, 0.5), 60, dimnames = list(NULL, paste0("w", 1:50)))
  x[, 1:3] <- cbind(units == 1, 10 * rpois(60, c(5, 1, 1)[units]), 0)
  for (repeats in c(TRUE, FALSE)) {
    fit <- chain_fit(units, weights = rep(1:3, 20), repeats = repeats)
    sparse <- dsom_profile(fit, Matrix::Matrix(x, sparse = TRUE), c(1, 2, NA))
    dense <- dsom_profile(fit, x, c(1, 2, NA))
    sorted <- function(profile) profile[order(profile$group, profile$variable), ]
    expect_equal(sorted(sparse), sorted(dense), ignore_attr = TRUE)
    expect_identical(c(sparse$variable[1], dense$variable[1]), c("w2", "w1"))
    said <- grep("^  (higher|lower)", utils::capture.output(print(sparse, n = 50)), value = TRUE)
    expect_length(said, sum(abs(dense$v_test) >= 2, na.rm = TRUE))
  }
})

test_that("the number of groups is judged by its silhouettes, and by the range that was tried", {
  fit <- dsom(
    dist(rep(c(0, 1, 20, 21, 40, 41), each = 3) + c(0, 0.3, 0.6)), c(6, 1),
    init = 3 * 1:6, epochs = 1, radius = 0.01
  )
  groups_of <- function(k) superclusters(fit, k, method = "ward")
  verdict <- function(k) summary(groups_of(k))$verdict
  expect_equal(groups_of(NULL)$choice$k, 2:5)
  expect_equal(groups_of(6)$choice$k, 2:6)
  expect_equal(groups_of(c(1, 3))$choice$k, 2:3)
  expect_equal(groups_of(c(5, 2, 4))$choice$k, c(2, 4, 5))
  expect_length(verdict(NULL), 0)
  expect_identical(verdict(2), "The widest is for 3.")
  expect_match(c(verdict(2:3), verdict(c(3, 5))), "at the end of the range")
  for (k in list(c(0, 3), c(1, 1), c(2, 3.5), integer())) {
    expect_refusal(groups_of(k), "argument", "a whole number, or a range")
  }
  expect_refusal(groups_of(c(2, 7)), "argument", "at most the map's 6 units")
})
