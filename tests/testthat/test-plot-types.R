# What each type draws, as read from the page. The units of line_fit() hold the points 0 and 1; 4, 5
# and 7; and 12 and 14. Their prototypes are 0, 5 and 12.

greys <- function(n) grey(seq(0, 1, length.out = n))

# From 0 for black to 1 for white.
shades <- function(page) col2rgb(cell_fills(page))[1, ] / 255

labels_from_left <- function(page) page$text$label[order(page$text$x)]

test_that("cells are shaded by their values", {
  expected <- list(
    prototypes = c(5, 6, 7), members = c(5, 6, 7), umatrix = c(5, 6, 7), hits = c(2, 3, 2),
    quality = c(0.5, 1, 1), property = c(0.5, 16 / 3, 13)
  )
  for (draw in plotters()) {
    for (type in names(expected)) {
      most <- max(expected[[type]])
      values <- if (type == "property") line_points
      page <- draw(line_fit(), type, values = values, palette = greys, limits = c(0, most))
      expect_equal(shades(page), expected[[type]] / most, tolerance = 0.05)
    }
  }
})

test_that("cells are labelled, and nothing else is written unless it is asked for", {
  for (draw in plotters()) {
    expect_identical(labels_from_left(draw(line_fit(), "prototypes")), c("a", "d", "f"))
    expect_setequal(draw(line_fit(), "members")$text$label, names(line_points))
    expect_identical(labels_from_left(draw(line_fit(), "grid")), c("1", "2", "3"))
    expect_identical(labels_from_left(draw(line_fit(), "hits", key = TRUE)), c("2", "3", "2"))
    page <- draw(
      line_fit(), "groups", groups = c("x", "x", "y"), key = TRUE, palette = c("red", "blue")
    )
    expect_identical(labels_from_left(page), c("x", "y"))
    expect_identical(cell_fills(page), c("#FF0000", "#FF0000", "#0000FF"))
    text <- draw(line_fit(), "umatrix", main = "Above", caption = "Below")$text
    expect_identical(text$label[order(text$y)], c("Below", "Above"))
  }
})

test_that("a tie is not a majority, and the key has only the classes that are drawn", {
  arms <- c("x", "y", "y", "y", "rare", "x", "x")
  colours <- c(x = "red", y = "blue", rare = "green")
  for (draw in plotters()) {
    page <- draw(line_fit(), "property", values = arms, palette = colours, key = TRUE)
    expect_identical(cell_fills(page), c(rgb(t(col2rgb(inks$tie)) / 255), "#0000FF", "#FF0000"))
    expect_setequal(page$text$label, c("arms (commonest)", "x", "y", "a tie"))
  }
})

test_that("one far value does not flatten the colours, unless `limits` ask for that", {
  fit <- dsom(dist(1:30), c(30, 1), init = 1:30, radius = 0.1)
  for (draw in plotters()) {
    page <- draw(fit, "property", values = c(1:29, 1e6), palette = greys, key = TRUE)
    expect_equal(shades(page)[15], 0.5, tolerance = 0.1)
    expect_has(page$text$label, "beyond the scale")
    page <- draw(fit, "property", values = c(1:29, 1e6), palette = greys, limits = c(0, 1e6))
    expect_lt(shades(page)[29], 0.02)
  }
})

test_that("pies, points and edges have the sizes of their counts", {
  classes <- c("x", "y", "y", "y", "x", "x", "x")
  colours <- c(x = "red", y = "blue")
  ties <- matrix(0, 7, 7)
  ties[cbind(c(1, 2, 2, 5), c(3, 3, 4, 6))] <- 1
  for (draw in plotters()) {
    page <- draw(line_fit(), "pie", values = classes, palette = colours)
    expect_in_proportion(
      c(shapes_in(page, "red")$area, shapes_in(page, "blue")$area), c(1, 1, 2, 1, 2)
    )
    page <- draw(line_fit(), "points", values = classes, palette = colours)
    expect_identical(c(nrow(shapes_in(page, "red")), nrow(shapes_in(page, "blue"))), 4:3)
    page <- draw(line_fit(), "edges", graph = ties + t(ties))
    expect_in_proportion(shapes_in(page, inks$point)$area, c(2, 3, 2))
    expect_identical(sum(lengths(page$shapes$x) == 2), 2L)
  }
})

test_that("`by` gives a panel for each class, on one scale", {
  period <- c("early", "early", "early", "late", "late", "late", "early")
  for (draw in plotters()) {
    page <- draw(line_fit(), "hits", by = period, palette = greys, inches = c(7, 1.5))
    expect_identical(setdiff(labels_from_left(page), 1:2), c("early", "late"))
    expect_identical(intersect(labels_from_left(page), 1:2), c("2", "1"))
    expect_identical(unname(shades(page)), c(1, 0, 0, 1, 1, 0))
  }
  drawn <- on_page(plot(line_fit(), by = period))$value
  expect_equal(drawn$size, c(table(line_fit()$clustering, period)))
  expect_refusal(plot(line_fit(), "umatrix", by = period), "argument", "takes no `by`")
})

test_that("moves join each observation to the next of its id in time", {
  visits <- data.frame(id = c("p", "q", "p", "q", "q", "p", "q"), time = c(1, 4, 3, 2, 3, 2, 1))
  links <- attr(on_page(plot(line_fit(), data = visits, id = "id", time = "time"))$value, "links")
  expect_equal(links, data.frame(from = c(1, 2, 2, 3), to = c(3, 1, 2, 2), weight = c(1, 1, 1, 2)))
  for (draw in plotters()) {
    page <- draw(line_fit(), id = visits$id, time = visits$time, palette = c(p = "red", q = "blue"))
    arrows <- subset(shapes_in(page, "red"), lengths(x) == 7)
    # The fourth corner is the tip.
    lengths <- sort(vapply(arrows$x, function(x) x[4] - x[1], 0))
    expect_equal(lengths / max(lengths), c(-0.91, 1.91) / 1.91, tolerance = 0.02)
  }
  many <- dsom(dist(rep(0:1, c(30, 10))), c(2, 1), init = c(1, 31), radius = 0.1)
  for (draw in plotters()) {
    page <- draw(many, id = rep(1:20, 2), time = rep(1:2, each = 20), key = TRUE)
    expect_has(page$text$label, c("Widest arrow: 10", "Largest disc: 10"))
    expect_identical(sum(lengths(page$shapes$x) == 7), 1L)
  }
})

test_that("groups get a chart each, with their names and sizes, on shared axes", {
  groups <- superclusters(line_fit(), 2)
  careers <- lapply(line_points, function(x) c("home", if (x > 1) "work" else "home"))
  for (draw in plotters()) {
    page <- draw(groups, data = careers, palette = c(home = "red", work = "blue"), inches = c(7, 3))
    expect_has(page$text$label, c("n = 5 (71%)", "n = 2 (29%)"))
    expect_in_proportion(shapes_in(page, "red")$area, c(1 + 2 / 5, 1))
    page <- draw(
      groups, data = lapply(line_points, `*`, 0:1), glyph = "curve", palette = "red",
      inches = c(7, 3)
    )
    expect_in_proportion(spans(shapes_in(page, "red", "line")$y), line_points[tidy(groups)$medoid])
    page <- draw(
      groups, data = data.frame(line_points), palette = c("red", "blue"), inches = c(7, 3)
    )
    means <- tapply(line_points, groups$clustering, mean) - mean(line_points)
    expect_in_proportion(spans(shapes_in(page, c("red", "blue"))$x), abs(means))
    counts <- cbind(p = line_points, q = 0, r = 14 - line_points)
    page <- draw(
      groups, data = counts, glyph = "shares", palette = c("red", "blue"), inches = c(7, 3)
    )
    expect_in_proportion(sort(spans(shapes_in(page, "red")$x)), c(1, 3.4, 10.6, 13))
  }
})

test_that("the map fills the page, and no text is under 6 points", {
  fit <- seeded_fit(mtcars, c(6, 5), dissimilarity = "gower")
  large <- seeded_fit(quakes, c(20, 18), dissimilarity = "gower")
  for (draw in plotters()) {
    for (inches in list(c(7, 7), c(85, 85) / 25.4)) {
      pages <- list(
        draw(large, "objects", data = quakes, key = TRUE, inches = inches),
        draw(fit, "members", groups = 3, key = TRUE, inches = inches),
        draw(fit, "property", values = mtcars, key = TRUE, inches = inches),
        draw(superclusters(fit, 4), data = mtcars, key = TRUE, inches = inches)
      )
      expect_gte(min(unlist(lapply(pages, function(page) page$text$points))), 6)
      cells <- subset(pages[[1]]$shapes, lengths(x) == 6 & !is.na(fill))
      expect_gt(sum(cells$area) / prod(72 * inches), 0.5)
    }
  }
})
