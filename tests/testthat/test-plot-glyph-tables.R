pairs <- rep(1:2, each = 2)
more_room <- "A larger figure or a smaller grid has room for more."

test_that("a bar rises from the least to the greatest of its column, and members are dashes", {
  data <- data.frame(u = c(0, 5, 10, 2), v = c(7, 1, 3, 5))
  page <- glyph_page(pairs, data, palette = c("red", "blue"))
  tops <- 0.04 + 0.96 * cbind(data$u / 10, (data$v - 1) / 6)
  for (k in 1:2) {
    marks <- filled_with(page$glyphs, c("red", "blue")[k])
    expect_equal(marks$unit, c(pairs, 1:2))
    expect_near(marks[1:4, c("up", "high")], c(tops[, k], rep(0.024, 4)), 0.002)
    expect_near(marks[5:6, c("bottom", "top")], c(0, 0, tops[c(1, 3), k]), 0.002)
    expect_near(marks$across, (k - 0.5) / 2, 0.002)
    expect_near(marks$wide, rep(c(0.46, 0.3), c(4, 2)), 0.002)
  }
  expect_words(
    page, c("Bars, from the left", "u: 0 to 10", "v: 1 to 7", "Paler marks: the members")
  )
  expect_length(page$messages, 0)
})

test_that("`limits` set the axis of bars, and a triangle marks a bar that goes beyond them", {
  page <- glyph_page(1:3, data.frame(u = c(-5, 4, 20)), limits = c(0, 8), palette = "red")
  bars <- subset(filled_with(page$glyphs, "red"), bottom < 0.002)
  expect_near(bars$top, c(0.04, 0.52, 1), 0.002)
  marks <- subset(page$glyphs, corners == 3)
  expect_equal(marks$unit, c(1, 3))
  expect_near(sides_of(marks), c(0.43, 0.57, -0.15, 0, 0.43, 0.57, 1, 1.15), 0.002)
  expect_words(page, c("u: 0 to 8", "beyond the scale", "Paler marks: the members"))
})

test_that("four ordered levels make a bar, and three make a square", {
  grades <- function(n) data.frame(g = factor(letters[1:n], ordered = TRUE))
  page <- glyph_page(1:4, grades(4), limits = c(0, 100), palette = "red")
  expect_near(subset(page$glyphs, bottom < 0.002)$top, 0.04 + 0.96 * 0:3 / 3, 0.002)
  expect_has(page$text$label, "g: a to d")
  expect_has(glyph_page(1:3, grades(3))$text$label, c("g", "a", "b", "c"))
})

test_that("a square has the prototype's class, over a strip of the members' by weight", {
  data <- data.frame(k = c("x", "y", "y", "y"), j = c("p", "p", "q", "p"))
  palette <- c(x = "red", y = "blue")
  page <- glyph_page(pairs, data, weights = c(3, 1, 1, 1), palette = palette)
  expect_near(
    sides_of(filled_with(page$glyphs, "red")), c(0.015, 0.485, 0.36, 1, 0.015, 0.3675, 0, 0.28),
    0.002
  )
  expect_near(sides_of(filled_with(page$glyphs, "blue")), within = 0.002, c(
    0.015, 0.485, 0.36, 1, 0.3675, 0.485, 0, 0.28, 0.015, 0.485, 0, 0.28
  ))
  second <- subset(page$glyphs, left > 0.5)
  expect_near(hull_of(second)[c("left", "right")], c(0.515, 0.985), 0.002)
  expect_length(setdiff(second$fill, as_rgb(palette)), 2)
  expect_has(page$text$label, c("Square 1: k", "Square 2: j", "x", "y", "p", "q"))
})

test_that("grey bars stand above the squares of a mixed table", {
  page <- glyph_page(1:2, data.frame(u = 1:2, k = c("x", "y")), palette = c("red", "blue"))
  bars <- subset(filled_with(page$glyphs, grey(0.15)), wide < 0.7)
  expect_near(bars[c("bottom", "top")], c(0.36, 0.36, 0.36 + 0.64 * 0.04, 1), 0.002)
  expect_near(hull_of(filled_with(page$glyphs, c("red", "blue")))$top, 0.29, 0.002)
})

test_that("eight classes have a colour each, and of nine the two rarest are others", {
  words <- function(n) {
    classes <- rep(letters[1:n], n:1)
    glyph_page(seq_along(classes) %% 3 + 1, data.frame(k = classes))$text$label
  }
  expect_setequal(grep("^[a-i]$|others", words(8), value = TRUE), letters[1:8])
  expect_setequal(grep("^[a-i]$|others", words(9), value = TRUE), c(letters[1:7], "2 others"))
})

test_that("small cells keep the columns that the map shows best, and near copies come last", {
  withr::local_seed(1)
  units <- rep(1:3, each = 10)
  noisy <- function(means, sd) means[units] + rnorm(30, sd = sd)
  data <- data.frame(noise = 100 * rnorm(30), best = noisy(1:3, 0.01))
  data$copy <- data$best + rnorm(30, sd = 0.2)
  data$fair <- noisy(c(0, 1, 0), 0.3)
  page <- small_glyph_page(units, data, 0.15)
  expect_identical(page$messages, paste(
    "Leaving out the columns that the map shows least (\"noise\"), near copies of others",
    "(\"copy\") and the members of each unit. Choose columns in `data`, use a larger figure, or",
    "give them as `values` of \"property\"."
  ))
  expect_near(page$glyphs$wide, rep(0.44, 6), 0.01)
  page <- small_glyph_page(units, data, 0.3)
  expect_identical(page$messages, paste("Leaving out the members of each unit.", more_room))
  expect_identical(nrow(page$glyphs), 12L)
  expect_length(small_glyph_page(units, data, 0.38)$messages, 0)
})

test_that("a tiny cell shows bars or squares, whichever the map shows better", {
  units <- rep(1:2, each = 4)
  left_out <- function(data, cell) small_glyph_page(units, data, cell)$messages
  sharp_number <- data.frame(u = units, k = rep(c("x", "y"), 4))
  sharp_class <- data.frame(u = rep(1:2, 4), k = c("x", "y")[units])
  expect_match(left_out(sharp_number, 0.18), "least (\"k\")", fixed = TRUE)
  expect_match(left_out(sharp_class, 0.18), "least (\"u\")", fixed = TRUE)
  expect_no_match(left_out(sharp_class, 0.22), "least")
  two_classes <- data.frame(j = sharp_number$k, k = sharp_class$k)
  expect_match(left_out(two_classes, 0.28), "least (\"j\")", fixed = TRUE)
  expect_no_match(left_out(two_classes, 0.32), "least")
})

test_that("shares are stacked for the prototype, and beside it for members as wide as they weigh", {
  counts <- cbind(a = c(6, 9, 8, 7), b = c(4, 1, 2, 3))
  page <- glyph_page(
    pairs, counts,
    glyph = "shares", weights = c(3, 1, 1, 1), palette = c(a = "red", b = "blue")
  )
  first <- subset(page$glyphs, unit == 1)
  expect_near(sides_of(from_left(filled_with(first, "red"))), within = 0.002, c(
    0, 0.33, 0, 0.6, 0.38, 0.535, 0, 0.9, 0.535, 1, 0, 0.6
  ))
  expect_near(from_left(filled_with(first, "blue"))$bottom, c(0.6, 0.9, 0.6), 0.002)
  expect_near(filled_with(page$glyphs, "blue")$top, 1, 0.002)
  expect_words(page, c("a", "b", "Up: share, 0 to 100%", "Left: the prototype. Paler: members"))
  expect_length(page$messages, 0)
  small <- small_glyph_page(pairs, counts, 0.3, glyph = "shares", palette = c("red", "blue"))
  expect_near(sides_of(filled_with(small$glyphs, "red")), c(0, 1, 0, 0.6, 0, 1, 0, 0.8), 0.005)
})

test_that("eleven parts are all drawn, and of more the rest are grey unless they are a third", {
  counts <- function(steady) {
    varying <- rbind(rep(c(2, 8), 5), rep(c(8, 2), 5))
    unname(cbind(varying, rbind(steady, steady)))
  }
  page_of <- function(steady) glyph_page(1:2, counts(steady), glyph = "shares")
  expect_has(page_of(10)$text$label, as.character(1:11))
  page <- page_of(c(10, 10))
  expect_has(page$text$label, c("2 others", "Up: share, 0 to 100%"))
  others <- filled_with(page$glyphs, "grey82")
  expect_near(others[c("bottom", "top")], rep(c(5 / 7, 1), each = 4), 0.002)
  expect_length(page$messages, 0)
  page <- page_of(c(15, 15))
  expect_has(page$text$label, "Up: share, 0 to 65%")
  expect_near(max(page$glyphs$top), 50 / 80 / 0.65, 0.002)
  expect_identical(page$messages, paste(
    "Leaving out the 2 parts that differ least.",
    "`glyph = \"marks\"` names what sets each cell apart."
  ))
  tiny <- small_glyph_page(1:2, counts(10), 0.15, glyph = "shares")
  expect_equal(tiny$glyphs$unit, rep(1:2, 5))
  expect_match(tiny$messages, paste("the 6 parts that differ least.", more_room), fixed = TRUE)
})

test_that("the words of a cell stand around its middle, the strongest on top and in bold", {
  counts <- rbind(c(9, 6, 3, 0), c(0, 0, 0, 5))
  colnames(counts) <- c("oak", "elm", "ash", "sea")
  page <- glyph_page(1:2, counts, glyph = "marks")
  cells <- plain_cells(page)
  words <- text_at(page, colnames(counts))
  expect_near(words$across, cells$across[c(1, 1, 1, 2)])
  expect_near((words$up - cells$up[1]) / cells$high[1], 0.74 * c(1, 0, -1, 0) / 3, 0.01)
  expect_identical(words$bold, c(TRUE, FALSE, FALSE, FALSE))
  expect_has(page$text$label, "Words: what a cell has most above the overall mean")
  expect_words(small_glyph_page(1:2, counts, 0.3, glyph = "marks"), c("oak", "elm", "sea"))
})

test_that("an image is as large as its box allows, in its own proportions", {
  page <- glyph_page(1:2, list(matrix(0:7, 2), matrix(3:10, 4)), glyph = "image")
  cells <- plain_cells(page)
  expect_near(page$images[c("across", "up")], cells[c("across", "up")])
  expect_near(page$images[c("wide", "high")], 0.88 * cells$wide[1] * c(1, 0.5, 0.5, 1))
  expect_words(page, c("Value", 0:5 * 2))
  limited <- glyph_page(1:2, list(diag(2), diag(2)), glyph = "image", limits = c(0, 40))
  expect_words(limited, c("Value", 0:4 * 10))
})

test_that("captions stand above and below a glyph, which shrinks to leave them room", {
  for (topology in c("hexagonal", "rectangular")) {
    fit <- chain_fit(c(1, 1, 2), grid = dsom_grid(2, 1, topology))
    page <- measured_page(plot(
      fit, "objects",
      data = data.frame(k = c("x", "x", "y")), labels = c("one", "two", "three"), sizes = TRUE,
      palette = c("red", "blue"), key = FALSE
    ), c(2, 2))
    cells <- from_left(filled_with(page$shapes, "grey94"))
    glyphs <- filled_with(page$shapes, c("red", "blue"))
    above <- text_at(page, c("one", "three"))
    below <- text_at(page, c("2", "1"))
    expect_near(c(above$across, below$across), rep(cells$across, 2))
    expect_between(above$bottom, max(glyphs$top), Inf)
    expect_between(below$top, 0, min(glyphs$bottom))
    expect_inside(above, cells)
    expect_inside(below, cells)
  }
})

test_that("on a shaded cell a glyph is a fifth smaller, and has a white ground", {
  page <- measured_page(plot(
    square_fit(1:2), "objects",
    data = data.frame(u = 1:2), values = 1:2, palette = c("red", "blue"), key = FALSE
  ))
  cells <- from_left(filled_with(page$shapes, c("red", "blue")))
  grounds <- from_left(filled_with(page$shapes, "white"))
  expect_near(grounds[c("across", "up")], cells[c("across", "up")])
  expect_near(grounds[c("wide", "high")], 0.8 * 0.88 * cells$wide * rep(c(1.08, 1.1), each = 2))
  expect_equal(page$value$value, 1:2)
})

test_that("objects that a glyph cannot draw are refused", {
  withr::local_pdf(NULL)
  draw <- function(...) plot(square_fit(1:2), "objects", ...)
  expect_refusal(draw(), "argument", "no objects to draw.\nGive them as `data`")
  expect_refusal(draw(data = c("a", "b")), "input", "There is no glyph for")
  expect_refusal(draw(data = 1:2, glyph = "bars"), "argument", "\"marks\" or a function")
  expect_refusal(draw(data = 1:2, glyph = c("path", "curve")), "argument", "or a function")
  expect_refusal(draw(data = list(1:3, 2:4), glyph = "path"), "input", "two variables")
  expect_refusal(draw(data = cbind(c(-1, 1), 2), glyph = "shares"), "input", "not negative")
  expect_refusal(draw(data = list(1:3, 2:4), glyph = "shares"), "input", "table of counts")
  words <- data.frame(k = c("x", "y"))
  expect_refusal(draw(data = words, glyph = "shares"), "input", "table of counts")
  expect_refusal(draw(data = words, glyph = "marks"), "input", "table of numbers")
  expect_refusal(draw(data = list(1:3, 2:4), glyph = "marks"), "input", "table of numbers")
  expect_refusal(draw(data = list(1:3, 2:4), glyph = "image"), "argument", "matrices or rasters")
  expect_refusal(draw(data = data.frame(u = c(NA_real_, NA))), "input", "no column that could")
  expect_refusal(draw(glyph = function(...) stop("oops")), "function", "in unit 1: oops")
})
