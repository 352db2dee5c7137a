skip_if_not_installed("ggplot2")

# The rows of all layers of a ggplot that have this column.
rows_with <- function(picture, column) {
  layers <- ggplot2::ggplot_build(picture)$data
  Filter(function(rows) column %in% names(rows), layers)
}

test_that("a ggplot has the shapes of plot(), for bars, squares, shares and careers", {
  units <- rep(1:2, each = 2)
  cases <- list(
    list(data = data.frame(u = c(1, 4, 9, 2), k = c("x", "y", "y", "x")), limits = c(0, 8)),
    list(data = cbind(a = 1:4, b = 4:1), glyph = "shares"),
    list(data = strsplit(c("aab", "abb", "bba", "bbb"), ""))
  )
  outline <- function(draw, case) {
    glyphs <- do.call(glyph_page, c(list(units, draw = draw, key = FALSE), case))$glyphs
    glyphs[order(glyphs$fill, glyphs$unit, round(glyphs$across, 2), round(glyphs$up, 2)), ]
  }
  for (case in cases) {
    base <- outline(plot, case)
    other <- outline(ggplot2::autoplot, case)
    expect_identical(other$fill, base$fill)
    expect_near(sides_of(other), sides_of(base), 0.003)
  }
})

test_that("the pixels of an image fill its box, with the first row on top", {
  images <- list(rbind(c(0, 1), c(1, 1)), rbind(c(1, 1), c(1, 0)))
  page <- glyph_page(1:2, images, glyph = "image", palette = c("red", "blue"), key = FALSE,
    draw = ggplot2::autoplot
  )
  expect_near(sides_of(filled_with(page$glyphs, "red")), c(0, 0.5, 0.5, 1, 0.5, 1, 0, 0.5), 0.003)
  expect_identical(nrow(filled_with(page$glyphs, "blue")), 6L)
})

test_that("shaded cells and their glyphs each keep their colours, and each has a legend", {
  draw <- function(data) {
    measured_page(ggplot2::autoplot(
      square_fit(1:2), "objects",
      data = data, values = c(10, 30), palette = c("red", "blue")
    ))
  }
  squares <- draw(data.frame(k = c("x", "y")))
  expect_identical(from_left(cells_on(squares, 4))$fill[1], as_rgb("red"))
  expect_has(squares$shapes$fill, c("#0000FF", "#0072B2", "#E69F00"))
  expect_has(squares$text$label, c("k: x", "k: y", "10", "30", "Paler marks: the members"))
  curves <- draw(list(1:3, 3:1))
  expect_has(curves$shapes$fill, as_rgb(c("red", "blue", "white")))
  expect_has(curves$shapes$line, "#12406B")
  expect_has(curves$text$label, c("prototype", "10", "30"))
  expect_identical(sum(curves$text$label == "Up: 1 to 3"), 1L)
})

test_that("panels of variables go from low to high, and have their ranges in their titles", {
  values <- data.frame(u = c(1, 2, 3), v = c(50, 30, 10), k = c("x", "y", "x"))
  page <- measured_page(ggplot2::autoplot(
    square_fit(1:3), "property",
    values = values, palette = c("red", "blue")
  ))
  expect_has(page$text$label, c("1 to 3", "10 to 50", "Mean", "low", "high", "k: x", "k: y"))
  cells <- cells_on(page, 4)
  cells <- cells[order(-round(cells$up), cells$across), ]
  expect_identical(cells$fill[-c(2, 5)], as_rgb(c("red", "blue")[c(1, 2, 2, 1, 1, 2, 1)]))
})

test_that("the legend stands below a map that is wider than its figure, and else beside it", {
  torus <- chain_fit(1:4, grid = dsom_grid(2, 2, "rectangular", toroidal = TRUE))
  draw <- function(inches, ...) {
    measured_page(ggplot2::autoplot(torus, "property", values = 1:4, ...), inches)
  }
  wide <- draw(c(6, 4))
  expect_between(wide$text$left, max(cells_on(wide, 4)$right), Inf)
  expect_between(diff(text_at(wide, c("1", "4"))$up), 70, 80)
  expect_has(wide$text$label, "Opposite edges are joined")
  tall <- draw(c(4, 4), main = "Top")
  expect_between(text_at(tall, c("1", "4"))$top, 0, min(cells_on(tall, 4)$bottom))
  expect_between(diff(text_at(tall, c("1", "4"))$across), 105, 120)
  expect_gt(text_at(tall, "Top")$points, 1.3 * text_at(tall, "1")$points)
  expect_legible(tall)
  for (size in list(7, c(7, 0), c(7, NA), c("7", "7"))) {
    expect_refusal(draw(c(4, 4), figure_size = size), "argument", "a width and a height")
  }
})

test_that("a long legend below a map wraps to the width of the figure", {
  values <- paste("a class named", letters[1:8])
  page <- measured_page(ggplot2::autoplot(square_fit(1:8), "property", values = values), c(5, 3))
  expect_length(unique(round(text_at(page, values)$left)), 3)
  expect_legible(page)
})

test_that("`figure_size` decides how much a cell shows, and counts need no legend", {
  draw <- function(...) ggplot2::autoplot(square_fit(1:2), "objects", data = list(1:3, 3:1), ...)
  expect_message(draw(figure_size = c(0.7, 0.7)), "the members", class = "dsom_message_left_out")
  expect_words(measured_page(ggplot2::autoplot(line_fit(), "hits")), c("2", "3"))
  expect_words(measured_page(ggplot2::autoplot(line_fit(), "groups", groups = 2)), c("1", "2"))
  expect_refusal(draw(glyph = function(...) NULL), "argument", "a ggplot cannot hold")
})

test_that("the charts of groups have their names, their sizes, a line at zero and true bars", {
  halves <- rep(1:2, each = 20)
  groups <- superclusters(chain_fit(halves), 2)
  data <- data.frame(pay = halves)
  picture <- ggplot2::autoplot(groups, data = data, limits = c(-2, 6), palette = c("red", "blue"))
  expect_equal(unique(rows_with(picture, "xintercept")[[1]]$xintercept), 0.25)
  bars <- rows_with(picture, "fill")[[1]]
  expect_equal(unname(c(tapply(bars$x, bars$PANEL, mean))), c(1.5, 2.5) / 8)
  expect_identical(as_rgb(bars$fill), rep(as_rgb(c("blue", "red")), each = 4))
  page <- measured_page(picture)
  expect_has(page$text$label, c("1: pay low", "2: pay high", "n = 20 (50%)", "pay", "-2", "6"))
  expect_no_match(page$text$label, "above|below")
  careers <- measured_page(ggplot2::autoplot(groups, data = lapply(letters[halves], rep, 3)))
  expect_between(text_at(careers, c("a", "b"))$top, 0, text_at(careers, "step")$bottom)
})
