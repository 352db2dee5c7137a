halves <- rep(1:2, each = 20)

chart_page <- function(data, ..., units = halves, draw = plot, inches = c(7, 4)) {
  groups <- superclusters(chain_fit(units), max(units))
  page <- measured_page(draw(groups, data = data, ...), inches)
  page$frames <- filled_with(page$shapes[page$shapes$corners == 4, ], "grey94")
  page
}

# The shapes in a panel, which reaches from 0 to 1.
in_frame <- function(page, group, colours, field = "fill") {
  frame <- page$frames[group, ]
  shapes <- page$shapes[page$shapes[[field]] %in% as_rgb(colours), ]
  shapes <- shapes[shapes$across > frame$left & shapes$across < frame$right, ]
  shapes <- shapes[shapes$up >= frame$bottom & shapes$up <= frame$top, ]
  list(
    x = lapply(shapes$x, function(x) (x - frame$left) / frame$wide),
    y = lapply(shapes$y, function(y) (y - frame$bottom) / frame$high)
  )
}

test_that("panels of one size stand in reading order, under their names and sizes", {
  units <- rep(1:4, c(10, 20, 30, 40))
  careers <- lapply(letters[units], rep, 3)
  for (inches in list(c(6, 6), c(10, 3), c(2.5, 9))) {
    page <- chart_page(careers, units = units, inches = inches, main = "Top")
    frames <- page$frames
    expect_length(unique(frames$left), c(`6` = 2, `10` = 4, `2.5` = 1)[[paste(inches[1])]])
    expect_identical(order(-frames$up, frames$across), 1:4)
    expect_near(frames$area / frames$area[1], 1, 0.001)
    expect_between(sum(frames$area) / prod(page$size), 0.4, 0.8)
    names <- text_at(page, paste0(1:4, ": mostly ", letters[1:4]))
    sizes <- text_at(page, paste0("n = ", 1:4 * 10, " (", 1:4 * 10, "%)"))
    expect_near(c(names$left, sizes$left), rep(frames$left, 2))
    expect_between(c(names$bottom - sizes$top, sizes$bottom - frames$top), 1, 6)
    expect_identical(c(names$bold, sizes$bold), rep(c(TRUE, FALSE), each = 4))
    expect_identical(sum(page$text$label == "100%"), sum(frames$left == frames$left[1]))
    expect_apart(page$text, frames)
    expect_legible(page)
  }
})

test_that("a chart of careers has the share of each state, with ticks in the middles of steps", {
  careers <- strsplit(rep(c("aaab", "abbb", "bbbb"), c(15, 5, 20)), "")
  page <- chart_page(careers, palette = c(a = "red", b = "blue"))
  red <- in_frame(page, 1, "red")
  expect_near(red$x, c(0, 0, 1, 1, 3, 3, 4, 4) / 4, 0.002)
  expect_near(red$y, c(0, 1, 1, 0.75, 0.75, 0, 0, 0), 0.002)
  frame <- page$frames[1, ]
  expect_near(text_at(page, 1:4)$across, frame$left + frame$wide * (1:4 - 0.5) / 4)
  expect_near(text_at(page, c("0%", "100%"))$up, c(frame$bottom, frame$top))
  expect_between(frame$left - text_at(page, "100%")$right, 2, 6)
  expect_between(frame$bottom - text_at(page, "1")$top, 2, 6)
  expect_has(page$text$label, c("step", "share of the group", "a", "b"))
  expect_false("a" %in% chart_page(careers, key = FALSE)$text$label)
})

test_that("a chart of series has the medoid's line, and a band only where two have a value", {
  series <- lapply(1:40, function(i) c(0, 2 * halves[i], 8, if (i %in% c(1, 21, 22)) 4))
  page <- chart_page(series, palette = "red")
  medoids <- page$value$medoid
  for (group in 1:2) {
    expect_near(in_frame(page, group, "red", "line")$y, series[[medoids[group]]] / 8, 0.002)
    band <- in_frame(page, group, "#FF6666")
    expect_near(range(band$x), c(0, c(2 / 3, 1)[group]), 0.002)
  }
  expect_has(page$text$label, c("medoid", "middle 80%", "time"))
  expect_legible(page)
})

test_that("several variables are each drawn from low to high, with their ranges in the key", {
  series <- lapply(halves, function(k) cbind(a = c(0, k), b = c(30, 10 * k), c = 1:2))
  page <- chart_page(series, palette = c("red", "blue", "green"))
  expect_near(in_frame(page, 1, c("red", "blue"), "line")$y, c(0, 0.5, 1, 0), 0.002)
  expect_near(in_frame(page, 2, c("red", "blue"), "line")$y, c(0, 1, 1, 0.5), 0.002)
  expect_has(page$text$label, c(
    "low", "high", "a: 0 to 2", "b: 10 to 30", "Line: the medoid. Band: the middle 80%"
  ))
})

test_that("bars of shares and of words have the means of their group, for twelve columns at most", {
  counts <- rbind(c(oak = 6, elm = 3, ash = 1), c(1, 1, 3))[halves, ]
  lengths_in <- function(page, group) vapply(in_frame(page, group, "red")$x, max, 0)
  shares <- chart_page(counts, glyph = "shares", limits = 0:1, palette = c("red", "blue"))
  expect_near(sort(lengths_in(shares, 1)), c(0.1, 0.3, 0.6), 0.002)
  expect_near(sort(lengths_in(shares, 2)), c(0.2, 0.2, 0.6), 0.002)
  expect_has(shares$text$label, c("mean share", "100%", "oak"))
  words <- chart_page(counts, glyph = "marks", palette = c("red", "blue"))
  expect_near(lengths_in(words, 1), c(6, 3, 1) / (6 * 1.04), 0.002)
  expect_identical(order(-text_at(words, colnames(counts))$up), 1:3)
  expect_legible(words)
  wide <- as.data.frame(outer(halves, 1:13, function(k, j) k * (j != 5) + rep(1:2, 20)))
  page <- chart_page(wide)
  expect_identical(page$messages, "Only the 12 columns or levels that differ most are drawn.")
  expect_identical(setdiff(names(wide), page$text$label), "V5")
  expect_length(chart_page(wide[-1])$messages, 0)
})

test_that("groups have no chart of strings, or by a function", {
  expect_refusal(chart_page(letters[halves]), "input", "There is no chart for")
  expect_refusal(chart_page(halves, glyph = function(...) NULL), "argument", "`glyph` must be a s")
})

test_that("an axis says when its limits cut a bar or a series", {
  groups <- superclusters(line_fit(), 2)
  is_cut <- function(data, limits) {
    page <- measured_page(plot(groups, data = data, limits = limits))
    any(grepl("cut at the limits", page$text$label))
  }
  series <- lapply(line_points, function(x) c(0, x))
  expect_true(is_cut(series, c(0, 13)))
  expect_true(is_cut(series, c(1, 14)))
  expect_false(is_cut(series, c(0, 14)))
  expect_true(is_cut(data.frame(line_points), c(-1, 1)))
  expect_false(is_cut(data.frame(line_points), c(-2, 2)))
})
