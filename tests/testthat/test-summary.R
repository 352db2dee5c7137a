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
  expect_match(advice(scowl_stems[1:400], c(7, 7), init = "random"), "are empty.*default start")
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
