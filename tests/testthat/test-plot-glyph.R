picture_of <- function(fit, data = NULL, glyph = NULL, inches = 1) {
  picture_maker(list(fit), read_data(data, "data", fit), glyph)(inches)
}

# The units of line_fit() hold a and b; c, d and e; and f and g. Their prototypes are a, d and f.

test_that("curves share their axes, and are spaced by their times", {
  series <- `colnames<-`(cbind(line_points, 14 - line_points, 7), c(0, 1, 4))
  for (draw in plotters()) {
    page <- draw(line_fit(), data = series[7:1, ], glyph = "curve", palette = "red")
    bold <- shapes_in(page, "red", "line")
    expect_in_proportion(spans(bold$y), c(14, 4, 10))
    expect_in_proportion(diff(bold$x[[2]]), c(1, 3))
    expect_identical(sum(lengths(page$shapes$x) == 3), 3L + 7L)
    small <- draw(line_fit(), data = series, glyph = "curve", inches = c(1, 1))
    expect_identical(sum(lengths(small$shapes$x) == 3), 3L)
  }
  expect_has(fewer_points(replace(numeric(1000), 333, 9), 10), 333L)
})

test_that("a gap in a curve stays a gap, and one far value sets no axis", {
  gappy <- cbind(line_points, 1, NA, 2, 3)
  far <- replace(outer(seq(5, 20, length.out = 200), c(1, 2, 1)), 1, 999)
  fit <- seeded_fit(far, c(3, 2), dissimilarity = "dtw")
  for (draw in plotters()) {
    page <- draw(line_fit(), data = unname(gappy), glyph = "curve", palette = "red")
    expect_identical(lengths(shapes_in(page, "red", "line")$x), rep(2L, 6))
    words <- draw(fit, data = far, key = TRUE)$text$label
    expect_has(words, "beyond the scale")
    expect_no_match(words, "999")
    words <- draw(fit, data = far, key = TRUE, limits = c(0, 999))$text$label
    expect_match(words, "0 to 999", all = FALSE)
    expect_no_match(words, "beyond")
  }
})

test_that("a path keeps its proportions", {
  paths <- lapply(line_points, function(x) cbind(c(0, 4), c(0, 2)))
  for (draw in plotters()) {
    lines <- shapes_in(draw(line_fit(), data = paths, palette = "red"), "red", "line")
    lines <- lines[lengths(lines$x) == 2, ]
    expect_equal(spans(lines$x) / spans(lines$y), rep(2, 3), tolerance = 0.01)
  }
})

test_that("states are stacked by weight, above the prototype", {
  sequences <- strsplit(c(a = "AA", b = "AB", c = "BB", d = "BB", e = "BB", f = "B", g = "B"), "")
  fit <- line_fit(weights = c(3, 1, 1, 1, 1, 1, 1))
  for (draw in plotters()) {
    page <- draw(fit, data = sequences, palette = c(A = "red", B = "blue"))
    # In the first cell A has all of the first half and three quarters of the second. B lies under
    # it.
    expect_in_proportion(
      c(sort(shapes_in(page, "red")$area), sort(shapes_in(page, "blue")$area)),
      c(0.15, 0.79 * 7 / 8, 0.15 / 2, 0.15, 0.79 / 2, 0.79, 0.79)
    )
  }
})

test_that("an stslist keeps its colours and labels, with and without the data", {
  skip_if_not_installed("TraMineR")
  x <- suppressMessages(TraMineR::seqdef(
    c("a-a-b", "a-b-b", "b-b-b", "a-a-a"),
    labels = c("at home", "busy"), cpal = c("red", "blue")
  ))
  for (data in list(NULL, x)) {
    sections <- picture_of(seeded_fit(x, c(2, 1)), data)$sections
    expect_identical(sections[[1]]$colours, c(`at home` = "red", busy = "blue"))
  }
})

test_that("shares and traits have the sizes of their values", {
  for (draw in plotters()) {
    page <- draw(
      line_fit(),
      data = cbind(p = line_points + 1, q = 3), glyph = "shares", inches = c(1.2, 1.2),
      palette = c(p = "red", q = "blue")
    )
    expect_in_proportion(
      c(shapes_in(page, "red")$area, shapes_in(page, "blue")$area),
      c(1 / 4, 6 / 9, 13 / 16, 3 / 4, 3 / 9, 3 / 16)
    )
    page <- draw(line_fit(), data = data.frame(line_points), palette = "red", inches = c(1.2, 1.2))
    expect_in_proportion(spans(shapes_in(page, "red")$y), 0.04 + 0.96 * c(0, 5, 12) / 14)
    classes <- data.frame(kind = c("x", "y", "y", "y", "y", "x", "y"))
    page <- draw(
      line_fit(),
      data = classes, palette = c(x = "red", y = "blue"), inches = c(1.2, 1.2)
    )
    expect_identical(shapes_in(page, c("red", "blue"))$fill, c("#FF0000", "#0000FF", "#FF0000"))
  }
})

test_that("a composition shows the parts that differ, and not those that are only large", {
  counts <- cbind(matrix(50, 7, 40, dimnames = list(NULL, paste0("same", 1:40))), p = line_points)
  counts <- cbind(counts, q = 14 - line_points)
  colours <- picture_of(line_fit(), counts, "shares")$sections[[1]]$colours
  expect_has(names(colours), c("p", "q"))
  expect_no_match(names(colours), "others")
})

test_that("the key names the columns that are drawn, and a message names the others", {
  table <- data.frame(
    noise = c(1, 9, 1, 9, 5, 1, 9), up = line_points, more = c(9, 1, 1, 5, 9, 9, 1)
  )
  table$step <- c(1, 1, 9, 9, 9, 2, 2)
  withr::local_pdf(NULL, 0.6, 0.6)
  expect_message(
    plot(line_fit(), "objects", data = table, key = FALSE), "\"noise\" and \"more\"",
    class = "dsom_message_left_out"
  )
  keyed <- function(inches) {
    sub(":.*", "", names(picture_of(line_fit(), table, inches = inches)$sections[[1]]$colours))
  }
  expect_identical(keyed(0.1), c("up", "step"))
  expect_identical(keyed(1), colnames(table))
})

test_that("marks are the words that are most above their overall mean", {
  words <- cbind(
    the = 9, cat = c(2, 2, 0, 0, 0, 0, 0), dog = c(0, 1, 3, 3, 3, 0, 0), eel = line_points > 9
  )
  for (draw in plotters()) {
    text <- draw(line_fit(), data = words, glyph = "marks")$text
    expect_identical(text$label[order(text$x)], c("cat", "dog", "eel"))
  }
  words[, "eel"] <- c(1, 1, 0, 0, 0, 1, 1)
  expect_identical(picture_of(line_fit(), words, "marks", 0.1)$words$label, c("cat", "dog", "eel"))
})

test_that("images stand as they print, and a native raster is unpacked", {
  images <- lapply(line_points, function(x) rbind(c(x, rep(0, 7)), 12))
  first <- picture_of(line_fit(), images)$images$raster[[1]]
  expect_identical(first[, 1], c("#FFFFFF", "#000000"))
  expect_identical(on_page(plot(line_fit(), data = images))$images, 3L)
  native <- structure(c(-16776961L, -65536L), dim = 1:2, class = "nativeRaster")
  expect_identical(raster_colours(native), cbind("#FF0000FF", "#0000FFFF"))
  skip_if_not_installed("ggplot2")
  page <- on_page(ggplot2::autoplot(line_fit(), data = images, key = FALSE))
  expect_identical(nrow(shapes_in(page, "black")), 3L * 8L + 1L)
})

test_that("each layer has a panel with its name and its own glyph", {
  x <- list(
    career = strsplit(c("AA", "AB", "BB", "BB", "BB", "BA", "BA"), ""),
    size = data.frame(at = unname(line_points))
  )
  fit <- seeded_fit(x, c(3, 1), dissimilarity = dsom_layers(career = "om", size = "euclidean"))
  for (draw in plotters()) {
    page <- draw(fit, data = x, key = TRUE)
    expect_has(page$text$label, c("career", "size"))
    expect_match(page$text$label, "at: 0 to 14", all = FALSE)
    expect_match(page$text$label, "Across: step, 1 to 2", all = FALSE)
    expect_gt(sum(!is.na(draw(fit, data = x)$shapes$fill)), 6 + 3 + 6)
  }
})

test_that("a function draws in the unit square, and gets its members nearest first", {
  withr::local_pdf(NULL)
  seen <- list()
  plot(line_fit(), glyph = function(prototype, members) {
    seen[[length(seen) + 1]] <<- list(prototype, members, grconvertX(0.5, "user", "inches"))
  })
  expect_identical(seen[[2]][1:2], list(4L, c(4L, 3L, 5L)))
  expect_equal(seen[[2]][[3]], grconvertX(line_fit()$grid$coords[[2, 1]], "user", "inches"))
  expect_refusal(plot(line_fit(), glyph = function(...) stop("no ink")), "function", "no ink")
})

test_that("the glyph follows the objects, and plot() draws them where labels are row numbers", {
  rows <- withr::with_seed(1, random_counts(30, 8))
  default_glyph <- function(fit, data) glyph_of(read_data(data, "data", fit))
  glyph <- function(x, method, data = x) default_glyph(dsom(x, dissimilarity = method), data)
  expect_identical(
    c(
      glyph(rows, "dtw"), glyph(rows, "correlation"), glyph(rows, "om"), glyph(rows, "bray"),
      glyph(rows, "euclidean"), glyph(handwriting[1:30], "dtw"), glyph(rows, "dtw", iris[1:30, ]),
      default_glyph(dsom(dsom_dist(rows, method = "hellinger")), rows)
    ),
    c("curve", "curve", "states", "shares", "traits", "path", "traits", "shares")
  )
  type <- function(x, ..., given = list()) default_type(dsom(x, ...), given, c(7, 7))
  expect_identical(type(iris, dissimilarity = "gower"), "objects")
  expect_identical(type(iris, dissimilarity = "gower", given = list(labels = 1:150)), "points")
  for (x in list(dist(rows), as.character(1:30))) expect_identical(type(x), "labels")
  expect_identical(type(mtcars, dissimilarity = "gower"), "labels")
  expect_refusal(plot(line_fit(), "objects"), "argument", "`data`")
  expect_refusal(plot(line_fit(), data = as.list(1:6)), "argument", "7 objects")
  series <- unname(handwriting[1:30])
  expect_warning(picture_of(dsom(series, dissimilarity = "dtw"), rev(series)), "order")
})

test_that("every glyph draws on every grid in both systems, with groups, values and new data", {
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  withr::local_seed(1)
  gappy <- replace(random_counts(21, 14), 30:40, NA)
  objects <- list(
    curve = gappy, path = unname(handwriting[1:21]), states = gappy, shares = gappy,
    traits = data.frame(gappy[, 1:2], f = c(NA, "x", "y"), day = Sys.Date() + 1:21),
    marks = gappy, image = rep(list(as.raster(diag(2))), 21)
  )
  for (grid in list(c(1, 1), dsom_grid(3, 2, "rectangular"), random_graph(7))) {
    fit <- dsom(eurodist, grid)
    for (glyph in names(objects)) {
      arguments <- list(
        fit,
        data = objects[[glyph]], glyph = glyph, groups = 1, newdata = eurodist, sizes = TRUE,
        values = if (glyph != "path") 1:21
      )
      picture <- suppressMessages(do.call(ggplot2::autoplot, arguments))
      expect_identical(expect_silent(suppressMessages(do.call(plot, arguments))), picture$data)
      expect_silent(print(picture))
    }
  }
})

test_that("regions are named by what sets them apart, and given names stay as they are", {
  names_by <- function(data, ...) names_of_groups(fit, data, c(1, 2), ...)
  half <- rep(1:2, each = 20)
  fit <- dsom(dist(half), c(2, 1), init = c(1, 21), radius = 0.1)
  expect_identical(names_by(data.frame(pay = half, noise = 1:2)), c("pay low", "pay high"))
  careers <- list(c("work", "home", "home"), c("school", "home", "home"))[half]
  expect_identical(names_by(careers), paste0(c("work", "school"), ", then home (step 2)"))
  expect_identical(names_by(cbind(p = 3 - half, q = half), "shares"), c("p high", "q high"))
  expect_identical(names_by(list(c(0, 0, 0), c(0, 0, 5))[half], "curve"), c("low", "high"))
  given <- c("those who stayed at school the longest", "others")
  badges <- map_scene(fit, "groups", groups = given, data = data.frame(half))$badges
  expect_identical(gsub("\n", " ", badges$label), given)
})

test_that("labels show on any map of cells, and long ones wrap", {
  labels <- paste("a rather long description of observation", names(line_points), "at the end")
  text <- map_scene(line_fit(), "property", 1:7, labels = labels)$text$label
  expect_identical(gsub("\n", " ", text), labels[c(1, 4, 6)])
})

test_that("what is added to a map is clipped to the figure, and not to the margins", {
  file <- withr::local_tempfile()
  withr::with_pdf(file, compress = FALSE, width = 5, height = 5, {
    plot(line_fit())
    lines(1:2, 1:2)
  })
  clips <- grep("^Q q", readLines(file, warn = FALSE), value = TRUE, useBytes = TRUE)
  expect_match(tail(clips, 1), "^Q q( -?0.00 -?0.00 360.00 360.00 re W n)?$")
})
