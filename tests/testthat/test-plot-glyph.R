shapes_of <- function(fit, data = NULL, glyph = NULL, detail = 3) {
  shapes_at(map_picture(fit, data, glyph)$shapes, detail)
}

# The area that each colour covers in one unit, where no shape lies over another.
areas <- function(shapes, unit) {
  own <- shapes[shapes$unit == unit, ]
  area <- function(x, y) abs(sum(x * c(y[-1], y[1]) - y * c(x[-1], x[1]))) / 2
  c(tapply(mapply(area, own$x, own$y), own$colour, sum))
}

test_that("curves share their axes, and the prototype is bold before its members", {
  series <- lapply(line_points, function(x) c(x, 14 - x, 7))
  shapes <- shapes_of(line_fit(), rev(series))
  bold <- shapes[shapes$width == max(shapes$width), ]
  expect_equal(bold$y, lapply(unname(series[c("a", "d", "f")]), `/`, 14))
  expect_equal(bold$x, rep(list(c(0, 0.5, 1)), 3))
  expect_identical(shapes$unit[1:7], unname(line_fit()$clustering))
  expect_identical(nrow(shapes_of(line_fit(), series, detail = 2)), 3L)
  spike <- fewer_points(replace(numeric(1000), 333, 9), 10)
  expect_identical(spike[[1]][spike[[2]] == 9], 333L)
})

test_that("a path keeps its proportions", {
  paths <- lapply(line_points, function(x) cbind(c(0, 4), c(0, 2)))
  line <- subset(shapes_of(line_fit(), paths, detail = 2), unit == 1)
  expect_equal(c(line$x[[1]], line$y[[1]]), c(0, 1, 0.25, 0.75))
})

test_that("states are stacked by weight, above the prototype", {
  sequences <- strsplit(c(a = "AA", b = "AB", c = "BB", d = "BB", e = "BB", f = "B", g = "B"), "")
  fit <- line_fit(weights = c(3, 1, 1, 1, 1, 1, 1))
  picture <- map_picture(fit, sequences, NULL)
  colours <- picture$key$sections[[1]]$colours
  shapes <- shapes_at(picture$shapes, 3)
  # A covers all of the first half and three quarters of the second; B lies under it.
  expect_equal(areas(shapes, 1)[colours], c(0.15 + 0.79 * 7 / 8, 0.79), ignore_attr = TRUE)
  expect_equal(areas(shapes, 3)[[colours[["B"]]]], (0.15 + 0.79) / 2)
})

test_that("an stslist keeps its colours and labels, with and without the data", {
  skip_if_not_installed("TraMineR")
  x <- suppressMessages(TraMineR::seqdef(
    c("a-a-b", "a-b-b", "b-b-b", "a-a-a"), labels = c("at home", "busy"), cpal = c("red", "blue")
  ))
  for (data in list(NULL, x)) {
    key <- map_picture(seeded_fit(x, c(2, 1)), data, NULL)$key
    expect_identical(key$sections[[1]]$colours, c(`at home` = "red", busy = "blue"))
  }
})

test_that("shares and traits have the sizes of their values", {
  counts <- cbind(p = line_points + 1, q = 3)
  picture <- map_picture(line_fit(), counts, "shares")
  colours <- picture$key$sections[[1]]$colours
  found <- areas(shapes_at(picture$shapes, 2), 2)
  expect_equal(found[colours[c("p", "q")]], c(6, 3) / 9, ignore_attr = TRUE)
  bars <- shapes_of(line_fit(), data.frame(at = line_points), detail = 2)
  expect_equal(vapply(bars$y, max, 0), 0.04 + 0.96 * c(0, 5, 12) / 14)
})

test_that("images stand as they print, and a native raster is unpacked", {
  images <- lapply(line_points, function(x) rbind(c(x, rep(0, 7)), 12))
  first <- map_picture(line_fit(), images, NULL)$images[[1]]
  expect_identical(first[, 1], c("#FFFFFF", "#000000"))
  native <- structure(c(-16776961L, -65536L), dim = 1:2, class = "nativeRaster")
  expect_identical(raster_colours(native), cbind("#FF0000FF", "#0000FFFF"))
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
  glyph <- function(x, method, data = x) default_glyph(dsom(x, dissimilarity = method), data)
  expect_identical(
    c(
      glyph(rows, "dtw"), glyph(rows, "correlation"), glyph(rows, "om"), glyph(rows, "bray"),
      glyph(rows, "euclidean"), glyph(handwriting[1:30], "dtw"), glyph(rows, "dtw", iris[1:30, ]),
      default_glyph(dsom(dsom_dist(rows, method = "hellinger")), rows)
    ),
    c("curve", "curve", "states", "shares", "traits", "path", "traits", "shares")
  )
  type <- function(x, ..., given = list()) choose_type(NULL, dsom(x, ...), given)
  expect_identical(type(iris, dissimilarity = "gower"), "objects")
  expect_identical(type(iris, dissimilarity = "gower", given = list(labels = 1)), "prototypes")
  for (x in list(dist(rows), as.character(1:30))) expect_identical(type(x), "prototypes")
  expect_identical(type(mtcars, dissimilarity = "gower"), "prototypes")
  expect_refusal(plot(line_fit(), "objects"), "argument", "`data`")
  expect_refusal(plot(line_fit(), data = as.list(1:6)), "argument", "7 objects")
  series <- unname(handwriting[1:30])
  expect_warning(map_picture(dsom(series, dissimilarity = "dtw"), rev(series), NULL), "order")
})

test_that("every glyph draws on every grid in both systems, with groups, values and new data", {
  skip_if_not_installed("ggplot2")
  withr::local_pdf(NULL)
  withr::local_seed(1)
  gappy <- replace(random_counts(21, 14), 30:40, NA)
  objects <- list(
    curve = gappy, path = unname(handwriting[1:21]), states = gappy, shares = gappy,
    traits = data.frame(gappy[, 1:2], f = c(NA, "x", "y"), day = Sys.Date() + 1:21),
    image = rep(list(as.raster(diag(2))), 21)
  )
  for (grid in list(c(1, 1), dsom_grid(3, 2, "rectangular"), random_graph(7))) {
    fit <- dsom(eurodist, grid)
    for (glyph in names(objects)) {
      arguments <- list(
        fit, data = objects[[glyph]], glyph = glyph, groups = 1, newdata = eurodist, sizes = TRUE,
        values = if (glyph != "path") 1:21
      )
      picture <- do.call(ggplot2::autoplot, arguments)
      expect_identical(expect_silent(do.call(plot, arguments)), picture$data)
      expect_silent(print(picture))
    }
  }
})

test_that("regions are named by what sets them apart, and given names stay as they are", {
  names_by <- function(data, ...) group_names(fit, data, c(1, 2), ...)
  half <- rep(1:2, each = 20)
  fit <- dsom(dist(half), c(2, 1), init = c(1, 21), radius = 0.1)
  expect_identical(names_by(data.frame(pay = half, noise = 1:2)), c("pay low", "pay high"))
  careers <- list(c("work", "home", "home"), c("school", "home", "home"))[half]
  expect_identical(names_by(careers), paste0(c("work", "school"), ", then home (step 2)"))
  expect_identical(names_by(cbind(p = 3 - half, q = half), "counts"), c("p high", "q high"))
  expect_identical(names_by(list(c(0, 0, 0), c(0, 0, 5))[half], "series"), c("low", "high"))
  given <- c("those who stayed at school the longest", "others")
  badges <- map_layer(fit, "groups", groups = given, data = data.frame(half))$badges
  expect_identical(gsub("\n", " ", badges$label), given)
})

test_that("labels show on any map of cells, and long ones wrap", {
  labels <- paste("a rather long description of observation", names(line_points), "at the end")
  text <- map_layer(line_fit(), "property", 1:7, labels = labels)$text$label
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
