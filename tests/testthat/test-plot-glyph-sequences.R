pairs <- rep(1:2, each = 2)

# The lines of the prototypes, which are the widest.
bold_lines <- function(page) {
  lines <- page$glyphs[is.na(page$glyphs$fill), ]
  lines[lines$width == max(lines$width), ]
}

test_that("curves fill their box, and members are thinner and paler than the prototype", {
  series <- list(c(0, 10, 5), c(1, 2, 3), c(4, 4, 8), c(6, 2, 0))
  for (draw in measurers()) {
    page <- draw(square_fit(pairs), "objects", data = series, palette = "red", inches = c(7, 4))
    lines <- glyphs_on(page)
    expect_equal(lines$unit, c(pairs, 1:2))
    expect_near(lines$x, rep(c(0, 0.5, 1), 6), 0.002)
    expect_near(lines$y, unlist(series[c(1:4, 1, 3)]) / 10, 0.002)
    expect_identical(lines$line, rep(c("#FF6666", "#FF0000"), c(4, 2)))
    expect_near(lines$width[5] / lines$width[1], 27 / 11, 0.05)
    expect_between(lines$width[5], 2, 3)
    expect_words(page, c("prototype", "members", "Across: time, 1 to 3", "Up: 0 to 10"))
  }
})

test_that("a triangle marks the time at which a curve leaves its limits", {
  page <- glyph_page(1:2, list(c(1, 9, 8, 1, 1), c(1, 1, 1, -3, 1)), limits = c(0, 4))
  marks <- unique(subset(page$glyphs, corners == 3)[c("unit", "across", "up")])
  expect_near(marks, c(1, 2, 0.25, 0.75, 1.075, -0.075), 0.002)
  expect_near(bold_lines(page)$y, c(1, 4, 4, 1, 1, 1, 1, 1, 0, 1) / 4, 0.002)
  expect_has(page$text$label, c("Up: 0 to 4", "beyond the scale"))
})

test_that("a lone value is a short dash, and a constant series lies in the middle", {
  lines <- bold_lines(glyph_page(1:2, list(c(3, 3, NA, 3, NA, 3, 3), rep(3, 7))))
  expect_near(lines$left, c(0, 0.488, 5 / 6, 0), 0.002)
  expect_near(lines$right, c(1 / 6, 0.512, 1, 1), 0.002)
  expect_near(lines$y, 0.5, 0.002)
})

test_that("a long series loses points, but neither its ends nor its spikes", {
  wave <- replace(sin(1:1001 / 40), c(301, 701), c(5, -5))
  page <- glyph_page(1:2, list(wave, -wave))
  line <- bold_lines(page)[1, ]
  expect_between(line$corners, 150, 162)
  expect_near(sides_of(line), c(0, 1, 0, 1), 0.002)
  expect_near(line$x[[1]][c(which.max(line$y[[1]]), which.min(line$y[[1]]))], c(0.3, 0.7), 0.002)
  tiny <- small_glyph_page(1:2, list(wave, -wave), 0.15)
  expect_between(tiny$glyphs$corners, 12, 14)
})

test_that("each variable has its own colour and scale, up to six", {
  series <- lapply(1:2, function(k) cbind(a = c(0, k), b = c(10, 10 + 10 * k), c = c(4, 2 * k - 2)))
  page <- glyph_page(1:2, series, palette = c(a = "red", b = "blue", c = "green"))
  lines <- bold_lines(page)
  expect_identical(lines$line, rep(as_rgb(c("red", "blue", "green")), each = 2))
  expect_near(lines$y, c(0, 0.5, 0, 1, 0, 0.5, 0, 1, 1, 0, 1, 0.5), 0.002)
  expect_words(page, c("a: 0 to 2", "b: 10 to 30", "c: 0 to 4", "Across: time, 1 to 2"))
  many <- glyph_page(1:2, list(matrix(1:14, 2), matrix(14:1, 2)), glyph = "curve")
  expect_match(many$messages, "^Leaving out all but the first 6 variables[.]")
  expect_identical(nrow(bold_lines(many)), 12L)
})

test_that("series are drawn from their own starts once those are half a series apart", {
  page_of <- function(gap, origin = 2000) {
    long <- data.frame(id = rep(1:2, each = 3), year = origin + c(0, 5, 10, gap + c(0, 5, 10)))
    glyph_page(1:2, dsom_series(cbind(long, pay = 1:6), "id", "year"))
  }
  near <- page_of(5)
  expect_near(bold_lines(near)$x, c(0:2, 1:3) / 3, 0.002)
  expect_has(near$text$label, c("Across: year, 2000 to 2015", "Up: pay, 1 to 6"))
  far <- page_of(6)
  expect_near(bold_lines(far)$x, c(0:2, 0:2) / 2, 0.002)
  expect_has(far$text$label, "Across: year from the start, 0 to 10")
  expect_has(page_of(6, as.Date("2020-01-01"))$text$label, "Across: days from the start, 0 to 10")
  noon <- as.POSIXct("2020-01-01 12:00", tz = "UTC")
  expect_has(page_of(6, noon)$text$label, "Across: seconds from the start, 0 to 10")
})

test_that("the names of the columns name the times, and shapes are drawn standardized", {
  rows <- rbind(c(1, 2, 3), c(300, 200, 100))
  colnames(rows) <- c("dawn", "noon", "dusk")
  fit <- dsom(
    rows, dsom_grid(2, 1, "rectangular"),
    dissimilarity = "correlation", init = 1:2, epochs = 1, radius = 0.01
  )
  page <- measured_page(plot(fit, "objects"), c(7, 4))
  expect_words(page, c("prototype", "Across: time, dawn to dusk", "Up: standardized, -1 to 1"))
  expect_near(glyphs_on(page)$y, c(0, 0.5, 1, 1, 0.5, 0), 0.002)
})

test_that("a path is centred on one scale for both axes, and a dot marks its start", {
  paths <- list(cbind(e = c(0, 10, 10), n = c(1, 1, 3)), cbind(e = c(4, 6, 8), n = c(5, 2, 1)))
  page <- glyph_page(1:2, paths)
  lines <- utils::tail(subset(page$glyphs, corners == 3), 2)
  expect_near(lines$x, c(0, 1, 1, 0.4, 0.6, 0.8), 0.002)
  expect_near(lines$y, c(0.3, 0.3, 0.5, 0.7, 0.4, 0.3), 0.002)
  dots <- subset(page$glyphs, corners > 3)
  expect_near(dots[c("across", "up", "wide", "high")], c(0, 0.4, 0.3, 0.7, rep(0.05, 4)), 0.002)
  expect_has(page$text$label, c("Across: e, 0 to 10", "Up: n, -2 to 8", "A dot marks the start"))
  expect_identical(small_glyph_page(1:2, paths, 0.3)$glyphs$corners, c(3L, 3L))
  limited <- glyph_page(1:2, paths, limits = c(0, 9))
  expect_equal(subset(limited$glyphs, !is.na(fill))$unit, 1)
})

test_that("the strip of a career has a box for each spell, under the members' shares", {
  careers <- strsplit(c("aabb", "abbb", "bab", "bab"), "")
  page <- glyph_page(pairs, careers, weights = c(3, 1, 1, 1), palette = c(a = "red", b = "blue"))
  strips <- subset(page$glyphs, top < 0.2)
  expect_equal(strips$unit, c(1, 1, 2, 2, 2))
  expect_identical(strips$fill, as_rgb(c("red", "blue", "blue", "red", "blue")))
  expect_near(strips[c("left", "right")], c(0, 2, 0, 1, 2, 2, 4, 1, 2, 3) / 4, 0.002)
  expect_near(strips[c("bottom", "top")], rep(c(0, 0.15), each = 5), 0.002)
  shares <- subset(page$glyphs, top > 0.2)
  expect_near(shares$x[[2]], c(0, 0, 1, 1, 2, 2, 4, 4) / 4, 0.002)
  expect_near(shares$y[[2]], 0.21 + 0.79 * c(0, 1, 1, 0.75, 0.75, 0, 0, 0), 0.002)
  expect_near(shares$y[[3]], 0.21 + 0.79 * c(0, 1, 1, 0, 0, 0), 0.002)
  expect_words(
    page, c("a", "b", "Across: step, 1 to 4", "Up: share of the members", "Below: the prototype")
  )
  expect_length(page$messages, 0)
})

test_that("a tiny cell has only the prototype's career, at its full height", {
  careers <- strsplit(c("aabb", "abbb", "bbba", "bbba"), "")
  tiny <- small_glyph_page(pairs, careers, 0.18)
  expect_near(tiny$glyphs[c("bottom", "top")], rep(0:1, each = 4), 0.01)
  expect_match(tiny$messages, "^Leaving out the members of each unit")
  expect_length(small_glyph_page(pairs, careers, 0.22)$messages, 0)
})

test_that("long careers keep the times of their changes, and missing states are grey", {
  careers <- list(rep(c("a", "b"), c(150, 450)), rep(c("a", NA, "b"), c(300, 150, 150)))
  page <- glyph_page(1:2, careers)
  strips <- subset(page$glyphs, top < 0.2)
  expect_near(strips$right, c(1, 4, 2, 3, 4) / 4, 0.002)
  expect_identical(strips$fill[4], as_rgb("grey70"))
  expect_has(page$text$label, c("missing", "Across: step, 1 to 600"))
})

test_that("careers are thinned to the middles of equal parts, and short ones stay whole", {
  careers <- structure(list(c(1, 2, 1, 1, 3, 1), c(3, 3, 2)), states = c("a", "b", "c"))
  states <- function(steps) {
    chart <- state_chart(careers, NULL, steps)
    matrix(chart$parts[chart$codes], 2)
  }
  expect_identical(states(2), rbind(c("b", "c"), c("c", NA)))
  expect_identical(states(24)[2, ], c("c", "c", "b", NA, NA, NA))
})
