two_fits <- function() {
  x <- quake_rows()
  list(seeded_fit(dist(x[1:200, ]), c(5, 4)), seeded_fit(dist(x[260:41, 1:3]), c(5, 4)))
}

test_that("the measures of two maps are those of their common observations", {
  fits <- two_fits()
  units <- lapply(fits, function(fit) fit$clustering[paste0("q", 41:200)])
  steps <- fits[[1]]$grid$distances
  apart <- lapply(units, function(own) c(as.dist(steps[own, own])))
  moved <- steps[do.call(cbind, units)]
  found <- tidy(dsom_compare(fits[[1]], fits[[2]]))
  expect_equal(found[-2], data.frame(
    observations = 160L, layout = cor(apart[[1]], apart[[2]], method = "spearman"),
    same_unit = mean(moved == 0), near_unit = mean(moved <= 1)
  ))
  skip_if_not_installed("igraph")
  expect_equal(found$rand, igraph::compare(units[[1]], units[[2]], "adjusted.rand"))
  groups <- Map(superclusters, fits, 3:4)
  own <- lapply(groups, function(one) one$clustering[paste0("q", 41:200)])
  compared <- dsom_compare(groups[[1]], groups[[2]])
  expect_equal(tidy(compared), data.frame(
    observations = 160L, rand = igraph::compare(own[[1]], own[[2]], "adjusted.rand")
  ))
  expect_identical(c(compared$table), c(table(factor(own[[1]], 1:3), factor(own[[2]], 1:4))))
})

test_that("a mirror image has the same layout, and other units", {
  compared <- dsom_compare(six_units(), six_units(units = 6:1))
  expect_equal(tidy(compared), data.frame(
    observations = 12L, rand = 1, layout = 1, same_unit = 0, near_unit = 1 / 3
  ))
  expect_identical(paste(capture.output(compared), collapse = " "), paste(
    "<dsom_comparison> Two maps, on 12 observations Their layouts are nearly the same, apart from",
    "any turn or mirror image (rank correlation 1). 0% of the observations are in the same unit,",
    "and 33% within one step. So the number of a unit does not mean the same in both. Their cells",
    "are nearly the same (adjusted Rand index 1)."
  ))
  other_grid <- dsom_compare(six_units(), six_units(grid = c(3, 2)))
  expect_identical(c(other_grid$same_unit, other_grid$near_unit), c(NA_real_, NA_real_))
  expect_output(print(other_grid), "grids differ")
  one <- dsom(dist(six_points), c(1, 1))
  expect_identical(unlist(tidy(dsom_compare(one, one))[2:3]), c(rand = 1, layout = NA))
  expect_identical(dsom_compare(one, six_units())$rand, 0)
})

test_that("a layout is estimated from a sample where there are many pairs of units", {
  grid <- dsom_grid(15, 15)
  a <- withr::with_seed(1, sample(225, 30000, TRUE))
  b <- withr::with_seed(2, ifelse(runif(30000) < 0.5, a, sample(225, 30000, TRUE)))
  pairs <- distinct_pairs(a, b)
  expect_gt(nrow(pairs), most_compared_pairs)
  others <- withr::with_seed(3, sample(30000))
  steps <- function(units) grid$distances[cbind(units, units[others])]
  expected <- cor(steps(a), steps(b), method = "spearman")
  expect_equal(layout_correlation(pairs, grid, grid), expected, tolerance = 0.05)
})

test_that("the figure has the share of each cell that differs", {
  # The observation d goes from unit 2 to unit 6, and h from unit 4 to unit 3.
  moved <- replace(six_points, c("d", "h"), c(53, 19))
  value <- function(x, y) on_page(plot(dsom_compare(x, y)))$value$value
  expect_equal(value(six_units(), six_units(moved)), c(0, 50, 0, 50, 0, 0))
  expect_equal(value(six_units(), six_units(moved, 6:1)), c(0, 50, 0, 0, 0, 0))
  groups <- lapply(list(six_units(), six_units(moved, 6:1)), superclusters, 3)
  levels(groups[[1]]) <- c("zero", "twenty", "fifty")
  expect_equal(value(groups[[1]], groups[[2]]), c(0, 50, 0, 0, 0, 0))
  compared <- dsom_compare(groups[[1]], groups[[2]])
  expect_output(print(compared), "8% of the\\s+observations are in another group.*twenty +0 4 0")
  for (draw in plotters()) {
    page <- draw(compared, key = TRUE, main = "Change")
    expect_has(page$text$label, c("In another group (%)", "twenty", "Change"))
    expect_identical(match(cell_fills(page), cell_fills(page)), c(1L, 2L, 1L, 1L, 1L, 1L))
  }
  # All of a cell is not beyond the scale, however its mean is rounded.
  expect_false(any(is_beyond(c(0, 100 + 1e-13), c(0, 100))))
  expect_refusal(plot(compared, values = 1), "argument", "values")
})

test_that("observations are matched by label, or must be the same", {
  unlabelled <- function(n) seeded_fit(dist(seq_len(n)), c(2, 1))
  expect_identical(dsom_compare(unlabelled(12), six_units())$observations, 12L)
  expect_refusal(dsom_compare(unlabelled(12), unlabelled(13)), "labels", "12 observations")
  expect_output(print(dsom_compare(unlabelled(12), six_units())), "matched by their position")
  parts <- lapply(list(1:100, 51:150), \(rows) seeded_fit(iris[rows, ], dissimilarity = "gower"))
  expect_message(both <- dsom_compare(parts[[1]], parts[[2]]), "row numbers")
  expect_identical(both$observations, 50L)
  expect_identical(which(!is.na(both$figure$differs)), 51:100)
  renamed <- function(labels) six_units(stats::setNames(six_points, labels))
  expect_refusal(dsom_compare(six_units(), renamed(c("a", LETTERS[2:12]))), "labels", "two labels")
  expect_message(twins <- dsom_compare(six_units(), renamed(letters[c(1, 1, 3:12)])), "\"a\"")
  expect_identical(twins$observations, 10L)
  expect_refusal(dsom_compare(six_units(), superclusters(six_units(), 2)), "argument", "two fits")
})
