advice_on <- function(fit) paste(summary(fit)$advice, collapse = " ")

test_that("a unit is crowded with more than half of the data, and five times its due", {
  crowded <- function(m, n) {
    advice_on(chain_fit(seq_len(m), weights = c(1, n, rep(1, m - 2))))
  }
  expect_match(crowded(12, 12), "Unit 2 holds 52% of the data")
  expect_no_match(crowded(12, 11), "holds")
  expect_match(crowded(6, 26), "Unit 2 holds 84% of the data")
  expect_no_match(crowded(6, 24), "holds")
})

test_that("units need two observations on average, and nine in ten of them must be used", {
  expect_match(advice_on(chain_fit(c(1:3, 1:2))), "under two observations")
  expect_no_match(advice_on(chain_fit(c(1:3, 1:3))), "under two observations")
  with_copies <- function(m) {
    x <- rep(seq_len(m - 1), 3)
    advice_on(dsom(dist(x), c(m, 1), init = seq_len(m), epochs = 1, radius = 0.01))
  }
  expect_match(with_copies(9), "has 1 empty unit and .* among 9 units.*default start")
  expect_no_match(with_copies(10), "empty")
})

test_that("tightness is the distance to the prototype over that of a random pair, by weight", {
  weights <- c(3, 1, 1, 2, 1, 4, 1)
  rows <- rep(1:7, weights)
  fit <- line_fit(weights = weights)
  # A prototype's own row is left out, once.
  near <- sum(weights * fit$distances) / (sum(weights) - 3)
  expected <- round(100 * near / mean(dist(line_points[rows])))
  expect_match(summary(fit)$beside_chance[1], paste0("lies ", expected, "% as far"))
})

test_that("disorder is the steps to the second nearest unit, over those to any", {
  x <- rep(c(0, 10, 21, 33), each = 2)
  summary_of <- function(order) {
    summary(dsom(dist(x), c(4, 1), init = 2 * order, epochs = 1, radius = 0.01))
  }
  straight <- summary_of(1:4)
  expect_equal(straight$disorder, 0)
  expect_identical(straight$trusted, c(near = TRUE, far = TRUE))
  # The second nearest are 2, 2, 1 and 2 steps away, and units are 10 / 6 steps apart on average.
  folded <- summary_of(c(2, 4, 1, 3))
  expect_equal(folded$disorder, (mean(c(2, 2, 3, 2)) - 1) / (10 / 6 - 1))
  expect_identical(folded$trusted, c(near = FALSE, far = FALSE))
  expect_match(folded$beside_chance, "near units cannot .* Far units cannot", all = FALSE)
  expect_match(folded$advice, "far apart.*Use the default start[.]", all = FALSE)
  pair <- summary(chain_fit(rep(1:2, 3)))
  expect_identical(pair[c("disorder", "unchecked")], list(disorder = 0, unchecked = "order"))
  expect_output(print(pair), "^Could not be checked: order[.]")
})

test_that("the totals that units explain are those of lm(), beyond chance", {
  withr::local_seed(1)
  fit_of <- function(totals) {
    x <- totals * cbind(rep(c(0.5, 0.51), 10), rep(c(0.5, 0.49), 10))
    suppressMessages(
      dsom(x, c(2, 1), dissimilarity = "bray", init = c(1, 20), epochs = 1, radius = 0.01)
    )
  }
  totals <- sort(exp(rnorm(20, 5)))
  fit <- fit_of(totals)
  explained <- summary(lm(log(totals) ~ fit$clustering))$adj.r.squared
  expect_match(advice_on(fit), paste0("totals: .* explain ", round(100 * explained), "%"))
  two_totals <- function(gap) advice_on(fit_of(exp(rep(c(5, 5 + gap), each = 10))))
  expect_match(two_totals(0.42), "explain 100%")
  expect_no_match(two_totals(0.38), "totals")
})

test_that("a fit says how it was trained", {
  d <- dist((1:60)^1.5)
  printed <- function(...) utils::capture.output(seeded_fit(d, c(3, 1), radius = 0.3, ...))
  expect_match(printed(init = "random", restarts = 3)[3], "^Start: random, best of 3[.]")
  expect_match(printed(init = 1:3, model = "relational")[3], "^Model: relational[.] Start")
  expect_match(printed(init = 1:3, weights = rep(1:2, 30))[1], "60 observations with weights on")
  expect_identical(
    printed(init = "random", sample_size = 30, refine = 0)[4],
    "Approximate: trained on a sample of 30; the others were placed afterwards."
  )
  expect_identical(
    printed(init = "random", sample_size = 30, refine = 2)[4],
    "Approximate: trained on a sample of 30, then refined against all."
  )
  twins <- dist(c(a = 1, b = 2, c = 2, d = 1))
  copies <- dsom(twins, c(3, 1), init = 1:3, epochs = 1, radius = 0.01)
  expect_output(print(copies), "error 0, 1 empty unit.*largest units: \"a\" and \"b\"[.]")
})

test_that("a test of many variables prints the first, and counts the others", {
  tested <- withr::with_seed(1, dsom_test(line_fit(), outer(line_points, 1:3, `^`), times = 9))
  expect_output(print(tested, n = 2), "from 9 shuffles.*and 1 more: see")
  expect_no_match(utils::capture.output(print(tested, n = 3)), "more")
})

test_that("a wide sparse table is tested as the same table is when dense", {
  skip_if_not_installed("Matrix")
  withr::local_seed(1)
  units <- rep(1:3, each = 8)
  person <- rep(1:12, each = 2)
  x <- matrix(rpois(12 * 50, units[2 * 1:12]), 12)[person, ]
  colnames(x) <- paste0("w", 1:50)
  x[, 1:4] <- cbind(0, 3, 1e6 + x[, 3], 5 * (units == 1))
  run <- function(x, ...) {
    found <- withr::with_seed(1, dsom_test(chain_fit(units), x, times = 99, ...))
    found[match(paste0("w", 1:50), found$variable), ]
  }
  sparse <- Matrix::Matrix(x, sparse = TRUE)
  expect_equal(run(sparse), run(x), ignore_attr = TRUE)
  expect_equal(run(sparse, subjects = person), run(x, subjects = person), ignore_attr = TRUE)
  expect_equal(run(sparse, strata = "w4"), run(x, strata = "w4"), ignore_attr = TRUE)
  sparse[24, 7] <- 99
  expect_refusal(run(sparse, subjects = person), "argument", "varies within a subject.*\"24\"")
  refused <- expect_error(run(x, subjects = person, strata = rep(1:2, 12)), class = "dsom_error")
  expect_match(conditionMessage(refused), "^`strata` varies within a subject, .* of \"2\".$")
})

test_that("training has settled unless over one in a hundred moved, and a prototype too", {
  after <- function(moved, changed) {
    fit <- chain_fit(rep(1:2, 100))
    fit$history[c("moved", "changed")] <- list(moved, changed)
    advice_on(fit)
  }
  expect_match(after(3L, 1L), "had not settled: 3 observations moved")
  expect_no_match(after(2L, 1L), "settled")
  expect_no_match(after(50L, 0L), "settled")
})
