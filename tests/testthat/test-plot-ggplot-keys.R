skip_if_not_installed("ggplot2")

words_on <- function(plot, ...) measured_page(plot, ...)$text$label

test_that("labs() names every key and axis, and the notes stay", {
  torus <- chain_fit(1:4, grid = dsom_grid(2, 2, "rectangular", toroidal = TRUE))
  series <- lapply(1:4, function(i) c(0, i))
  data <- data.frame(pay = c(1, 2, 8, 9))
  groups <- superclusters(torus, 2)
  draw <- function(...) suppressMessages(ggplot2::autoplot(...))
  numbers <- words_on(draw(torus, "property", values = 1:4) + ggplot2::labs(fill = "Miles"))
  expect_has(numbers, c("Miles", "Opposite edges are joined"))
  expect_no_match(numbers, "mean")
  plots <- list(
    fill = draw(torus, "pie", values = letters[1:4]), colour = draw(torus, data = series),
    shape = draw(torus, highlight = 1), colour = draw(groups), x = draw(groups, data = data),
    fill = draw(dsom_profile(torus, data)),
    x = draw(dsom_test(square_fit(c(1, 1, 2, 2)), data))
  )
  for (k in seq_along(plots)) {
    label <- do.call(ggplot2::labs, stats::setNames(list("Mine"), names(plots)[k]))
    expect_has(words_on(plots[[k]] + label), "Mine")
  }
})

test_that("a ggplot has the notes of a map that has no colours to explain", {
  fit <- square_fit(1:3)
  words <- `colnames<-`(diag(3), c("oak", "elm", "ash"))
  marks <- words_on(ggplot2::autoplot(fit, data = words, glyph = "marks"))
  expect_match(marks, "^Words: what a cell", all = FALSE)
  edges <- words_on(ggplot2::autoplot(fit, "edges", graph = 1 - diag(3)))
  expect_has(edges, c("Largest disc: 1 node", "Widest line: 1 edge"))
})

test_that("bars beside squares each have their own grey, and the key gives the order of both", {
  data <- data.frame(diag(5), kind = c("x", "y", "x", "y", "y"), side = c("l", "l", "r", "r", "r"))
  page <- measured_page(ggplot2::autoplot(square_fit(1:5), "objects", data = data), c(9, 4))
  expect_has(page$text$label, c(
    "Bars, from the left: in the order of the key", "Square 1: kind", "Square 2: side"
  ))
  entries <- text_at(page, paste0("X", 1:5, ": 0 to 1"))
  swatches <- subset(page$shapes, corners == 4 & wide < 12 & top < min(plain_cells(page)$bottom))
  beside <- vapply(1:5, function(k) {
    which.min(abs(swatches$right - entries$left[k]) + abs(swatches$up - entries$up[k]))
  }, 0L)
  expect_length(unique(swatches$fill[beside]), 5)
})

test_that("panels in place of glyphs have their data, and ordered classes share the scale", {
  fit <- square_fit(1:30)
  data <- data.frame(pay = 1:30, grade = ordered(rep(1:3, 10), labels = c("poor", "fair", "good")))
  draw <- function(...) suppressMessages(ggplot2::autoplot(fit, ..., data = data))
  expect_identical(draw()$data, draw("objects")$data)
  expect_has(words_on(draw()), c("pay", "1 to 30", "grade", "poor to good", "low", "high"))
})

test_that("a ggplot on postscript() has its faint members", {
  fit <- square_fit(rep(1:3, 2))
  series <- lapply(1:6, function(i) c(0, i, 1))
  plot <- ggplot2::autoplot(fit, data = series, key = FALSE, figure_size = c(7, 7))
  expect_no_warning(strokes <- postscript_strokes(plot))
  expect_identical(strokes, 3L + 6L)
})

test_that("charts of groups are made for `figure_size`", {
  units <- rep(1:6, each = 2)
  data <- as.data.frame(outer(units, 1:12, function(unit, k) (unit * k) %% 13))
  groups <- superclusters(chain_fit(units), 6)
  bars <- function(size) {
    plot <- suppressMessages(ggplot2::autoplot(groups, data = data, figure_size = size))
    length(intersect(words_on(plot), names(data)))
  }
  expect_identical(bars(c(7, 7)), 12L)
  expect_between(bars(c(3, 2.5)), 1, 11)
})

test_that("the key explains points that have no value", {
  words <- function(values) words_on(ggplot2::autoplot(line_fit(), "points", values = values))
  expect_has(words(c(1:6, NA)), "no value")
  expect_no_match(words(1:7), "no value")
})
