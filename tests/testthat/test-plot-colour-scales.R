# A map with a square cell for each of the `values`, from black to white unless told otherwise.
property_page <- function(values, ..., palette = c("black", "white"), inches = c(7, 3)) {
  fit <- square_fit(seq_along(values))
  page <- measured_page(plot(fit, "property", values = values, palette = palette, ...), inches)
  page$cells <- from_left(page$shapes[page$shapes$corners == 4 & page$shapes$line %in% "#FFFFFF", ])
  page$shades <- unname(col2rgb(page$cells$fill)[1, ]) / 255
  page
}

ticks_of <- function(...) setdiff(property_page(...)$text$label, c("values (mean)", ""))

test_that("a value has the colour that the key's bar has at its tick", {
  page <- property_page(c(10, 20, 25, 50))
  expect_near(page$shades, c(0, 0.25, 0.375, 1), 0.01)
  bar <- subset(page$shapes, corners == 4 & is.na(line))
  expect_identical(bar$fill[c(1, 64)], as_rgb(c("black", "white")))
  expect_near(diff(bar$left), bar$wide[64], 0.02)
  ticks <- subset(page$shapes, corners == 2)
  expect_near(ticks$across, bar$left[1] + bar$wide[1] * 0:4 / 4, 0.05)
  expect_near(ticks$top, bar$bottom[1], 0.02)
  labels <- text_at(page, 1:5 * 10)
  expect_near(labels$across, ticks$across)
  expect_between(ticks$bottom - labels$top, 0, 5)
  expect_apart(page$text, page$cells)
  expect_legible(page)
})

test_that("ticks are round, lie within the scale, and are whole for whole values", {
  expect_identical(ticks_of(c(1, 2)), c("1", "2"))
  expect_identical(ticks_of(c(0.9, 3.1)), c("1.0", "1.5", "2.0", "2.5", "3.0"))
  expect_identical(ticks_of(c(0, 0)), c("0", "1"))
  expect_identical(ticks_of(c(-8, -8)), as.character(seq(-12, -4, 2)))
  expect_identical(ticks_of(c(0, 0), limits = c(0, 0.4)), paste0("0.", 0:4))
  expect_match(ticks_of(as.Date(c("2001-01-01", "2005-01-01"))), "^200.-01-01$")
  dates <- as.Date("2001-01-01") + c(10, 30)
  expect_near(property_page(dates, limits = dates + c(-10, 10))$shades, c(0.25, 0.75), 0.01)
})

test_that("a far value is left beyond the scale only where it would take over half of it", {
  far <- function(values) {
    page <- property_page(values)
    which(overlaps_of(page$cells, subset(page$shapes, corners == 3)))
  }
  expect_identical(far(c(0:7, 14)), integer())
  expect_identical(far(c(0:7, 15)), 9L)
  expect_identical(far(c(-8, 0:7)), 1L)
  expect_identical(far(c(0:5, 100)), integer())
  expect_identical(far(c(0:6, 100)), 8L)
  expect_identical(far(c(0:6, 100, 100)), integer())
  expect_identical(far(c(rep(1, 8), 100)), integer())
  expect_near(property_page(c(0:7, 15))$shades, c(0:7, 7) / 7, 0.01)
})

test_that("triangles point the way in which values leave the limits, clear of any label", {
  for (draw in measurers()) {
    for (labels in list(NULL, c("a", "b", "c"))) {
      page <- draw(
        square_fit(1:3), "property",
        values = c(-1, 1, 5), limits = c(0, 2), palette = c("red", "blue"), labels = labels
      )
      cells <- from_left(cells_on(page, 4))
      expect_identical(cells$fill[c(1, 3)], as_rgb(c("red", "blue")))
      marks <- from_left(subset(page$shapes, corners == 3 & wide > 15))
      rise <- if (is.null(labels)) 0 else 0.4
      expect_near(marks$across, cells$across[c(1, 3)])
      expect_near(marks$wide / cells$wide[1], 0.22, 0.005)
      expect_near(
        (unlist(lapply(marks$y, sort)) - cells$up[1]) / cells$wide[1],
        rise + 0.11 * c(-1, 0.7, 0.7, -0.7, -0.7, 1), 0.005
      )
      sign <- subset(page$shapes, corners == 3 & wide < 15)
      words <- text_at(page, "beyond the scale")
      expect_near(sign$up, words$up, 2)
      expect_between(words$left - sign$right, 0, 12)
    }
  }
})

test_that("limits must be two rising numbers, and are not for classes", {
  for (limits in list(1, c(2, 1), c(1, 1), c(0, Inf), c("0", "1"), 1:3)) {
    expect_refusal(property_page(1:2, limits = limits), "argument", "two finite numbers")
  }
  expect_refusal(property_page(c("x", "y"), limits = 0:1), "argument", "this map shows classes")
})

test_that("each swatch of the key stands before its name, in the colour of its cells", {
  fit <- dsom(
    dist(c(1, 2, 3, 3, 4)), dsom_grid(5, 1, "rectangular"),
    init = c(1, 2, 3, 5, 4), epochs = 1, radius = 0.01, kernel = "bubble"
  )
  colours <- c(x = "red", y = "blue", `a tie` = "grey45", `no value` = "grey70", empty = "white")
  for (draw in measurers()) {
    page <- draw(fit, "property", values = c("x", "y", "x", "y", NA), palette = colours[1:2])
    cells <- cells_on(page, 4)
    expect_setequal(cells$fill, as_rgb(colours))
    swatches <- subset(page$shapes, corners == 4 & wide < 15 & !is.na(fill))
    swatches <- swatches[match(as_rgb(colours), swatches$fill), ]
    names <- text_at(page, names(colours))
    expect_near(swatches$up, names$up, 2)
    expect_between(names$left - swatches$right, 0, 10)
    expect_apart(swatches, cells)
    expect_legible(page)
  }
})

test_that("classes have distinct hues however many they are, and ordered ones have shades", {
  fills <- function(values) property_page(values, palette = NULL, key = FALSE)$cells$fill
  expect_identical(fills(c("x", "y", "z")), c("#0072B2", "#E69F00", "#009E73"))
  expect_identical(fills(factor(1:11))[11], "#CCEEFF")
  for (n in c(12, 36)) expect_length(unique(fills(factor(seq_len(n)))), n)
  expect_true(all(diff(colSums(col2rgb(fills(factor(1:3, ordered = TRUE))))) > 0))
})

test_that("a palette that names its colours must name all levels", {
  expect_refusal(
    property_page(c("x", "y"), palette = c(x = "red", z = "blue")), "labels", "has none for \"y\""
  )
  for (palette in list(character(), c("red", NA), 1:2, c("red", "rouge"))) {
    expect_refusal(property_page(1:2, palette = palette), "argument", "`palette` must be")
  }
})

test_that("labels are white on dark cells, and dark on light ones", {
  page <- property_page(
    factor(1:4), palette = c("grey50", "grey56", "blue", "green"), labels = letters[1:4]
  )
  expect_identical(text_at(page, letters[1:4])$colour, as_rgb(rep(c("white", "grey10"), 2)))
})

test_that("the key stands where it leaves the map most room, or says that it has none", {
  page_of <- function(inches) {
    fit <- chain_fit(1:4, grid = dsom_grid(2, 2, "rectangular"))
    measured_page(plot(fit, "property", values = paste("class", 1:4)), inches)
  }
  wide <- page_of(c(6, 3))
  map <- hull_of(cells_on(wide, 4))
  expect_near(map$high, 2.9 * 72)
  expect_between(hull_of(wide$text)$left - map$right, 2, 10)
  expect_near(hull_of(wide$text)$up, map$up, 5)
  tall <- page_of(c(3, 6))
  map <- hull_of(cells_on(tall, 4))
  expect_near(map$wide, 2.9 * 72)
  expect_between(map$bottom - hull_of(tall$text)$top, 2, 10)
  expect_legible(tall)
  tiny <- page_of(c(0.7, 0.7))
  expect_identical(tiny$messages, "Leaving out the key, for which the figure has no room.")
  expect_near(hull_of(tiny$shapes)$wide, 0.6 * 72)
})

test_that("counts need no key while they can be read in their cells", {
  page_of <- function(inches, ...) {
    measured_page(plot(square_fit(rep(1:20, 10:29), ...), "hits"), inches)
  }
  expect_words(page_of(c(7, 2)), as.character(10:29))
  expect_words(page_of(c(2, 2)), c("Observations", 10, 15, 20, 25))
  expect_has(page_of(c(2, 2), weights = rep(2, 390))$text$label, "Weight")
})
