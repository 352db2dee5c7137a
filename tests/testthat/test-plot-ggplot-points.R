# These run in base graphics too.

# The centre and the radius of each disc with one of these `colours`, in the grid's coordinates.
discs_on <- function(page, fit, colours = inks$point) {
  cells <- page$shapes[lengths(page$shapes$x) == 6, ]
  corners <- cell_polygons(fit$grid, 1)
  scale <- diff(range(unlist(cells$x))) / diff(range(corners$x))
  discs <- shapes_in(page, colours)
  centre <- function(k) {
    middles <- vapply(discs[[k]], function(at) mean(range(at)), 0)
    (middles - min(unlist(cells[[k]]))) / scale + min(corners[[k]])
  }
  data.frame(x = centre("x"), y = centre("y"), radius = spans(discs$x) / 2 / scale)
}

# The boxes that the labels of a page take, from the font of a PDF file.
label_boxes <- function(page) {
  withr::local_pdf(NULL)
  text <- page$text
  widths <- 72 * graphics::strwidth(text$label, "inches") * text$points / 12
  cbind(text$x + widths / 2, text$y + 0.3 * text$points, widths / 2, 0.45 * text$points)
}

count_overlaps <- function(boxes) {
  is_near <- function(k) {
    as.matrix(dist(boxes[, k])) < outer(boxes[, k + 2], boxes[, k + 2], `+`)
  }
  sum((is_near(1) & is_near(2))[lower.tri(diag(nrow(boxes)))])
}

test_that("the default figure of a small dist has every label, and none covers another", {
  for (d in list(eurodist, UScitiesD, dist(scale(USArrests)))) {
    fit <- seeded_fit(d)
    for (draw in plotters()) {
      for (inches in list(c(7, 7), c(4, 3.5))) {
        page <- draw(fit, inches = inches)
        expect_setequal(chartr("\u2212", "-", page$text$label), labels(d))
        expect_identical(count_overlaps(label_boxes(page)), 0L)
        expect_gte(min(page$text$points), 6)
      }
    }
  }
})

test_that("each label stands beside its own point, or has a line to it", {
  fit <- seeded_fit(dist(setNames(c(1:6, rep(20, 14)), paste("number", letters[1:20]))), c(2, 1))
  scene <- map_scene(fit, "labels")
  text <- scene$text[match(rownames(fit$positions), scene$text$label), ]
  halves <- cbind(text$width, text$height) / 2
  gaps <- sqrt(rowSums(pmax(abs(cbind(text$x, text$y) - fit$positions) - halves, 0)^2))
  expect_gt(min(gaps), scene$points$radius[1])
  expect_lt(max(gaps[1:6]), 0.03)
  expect_identical(nrow(scene$leaders), sum(gaps > 0.04))
  expect_gt(nrow(scene$leaders), 3)
  ends <- between_rows(as.matrix(scene$leaders[c("x", "y")]), fit$positions[c(7, 8), ])
  expect_lt(max(ends), 0.03)
})

test_that("labels that have no room are left out, with a word, and prototypes stay", {
  fit <- seeded_fit(scowl_words[1:500], c(3, 3))
  withr::local_pdf(NULL, 3, 3)
  expect_message(plot(fit, "labels"), "Leaving out [0-9]+ of 500 labels")
  page <- on_page(plot(fit, "labels"), c(4, 4))
  expect_identical(count_overlaps(label_boxes(page)), 0L)
  expect_gt(mean(prototype_labels(fit) %in% page$text$label), 0.6)
})

test_that("the badges of groups cover no point, label or tag, and outlines are pale", {
  for (case in list(list(state.x77, 1), list(mtcars, 1.3), list(swiss, 1))) {
    x <- case[[1]]
    cex <- case[[2]]
    fit <- seeded_fit(dist(scale(x)), c(4, 3))
    groups <- superclusters(fit, 4)
    levels(groups) <- c("Northern", "Eastern", "Southern", "Western")
    for (draw in measurers()) {
      page <- draw(
        fit, "labels",
        groups = groups, highlight = 1:5, cex = cex, key = FALSE, inches = cex * c(5, 3.5)
      )
      names <- text_at(page, levels(groups))
      plates <- badges_on(page)
      plates <- plates[rowSums(overlaps_of(plates, names)) > 0, ]
      expect_identical(c(nrow(plates), nrow(page$text)), c(4L, 4L + nrow(x)))
      expect_apart(plates, page$text[!page$text$label %in% levels(groups), ])
      expect_apart(plates, shapes_in(page, inks$point))
      outlines <- page$shapes[page$shapes$corners == 2 & page$shapes$width > 1, ]
      expect_setequal(outlines$line, as_rgb(c("white", inks$faint)))
    }
  }
})

test_that("a label near the edge of its group stays on its own side", {
  grid <- dsom_grid(2, 1, "rectangular")
  anchor <- new_anchors(cbind(1.495, 1.45), 1, "A long name")
  side <- function(groups) {
    request <- list(fit = list(grid = grid), groups = groups, inches = 3)
    scene <- add_groups(grid_scene(grid), request, named = FALSE)
    sign(place_names(anchor, scene, 3)$text$x - 1.5)
  }
  expect_identical(c(side(c(1, 1)), side(c(1, 2))), c(1, -1))
})

test_that("the default type follows the labels, the room and the arguments", {
  type <- function(fit, ..., inches = 7) default_type(fit, list(...), c(inches, inches))
  states <- seeded_fit(dist(scale(USArrests)))
  expect_identical(c(type(states), type(states, inches = 2)), c("labels", "prototypes"))
  expect_identical(type(states, values = 1:50), "labels")
  expect_identical(type(states, values = 1:50, inches = 2), "property")
  expect_identical(type(states, values = USArrests), "property")
  expect_identical(type(states, values = 1:50, by = state.region), "property")
  expect_identical(type(states, palette = "Reds"), "prototypes")
  expect_identical(type(states, palette = "Reds", values = 1:50), "labels")
  numbered <- function(n) seeded_fit(dist(seq_len(n)))
  expect_identical(c(type(numbered(50)), type(numbered(51))), c("labels", "points"))
})

test_that("without a type, plot() returns the U-matrix, whatever it draws", {
  for (fit in list(line_fit(), seeded_fit(dist(iris[1:4])))) {
    expect_identical(on_page(plot(fit))$value, on_page(plot(fit, "prototypes"))$value)
    expect_identical(on_page(plot(fit, "points"))$value, on_page(plot(fit, "hits"))$value)
  }
})

test_that("points are at the positions, in the colours of their values", {
  fit <- line_fit()
  classes <- c("u", "u", "v", "u", "v", "v", NA)
  for (draw in plotters()) {
    page <- draw(fit, values = classes, palette = c(u = "red", v = "blue"))
    for (class in 1:3) {
      found <- discs_on(page, fit, c("red", "blue", inks$missing)[class])
      own <- fit$positions[classes %in% c("u", "v", NA)[class], , drop = FALSE]
      expect_equal(
        as.matrix(found[1:2]), own[order(own[, 1]), , drop = FALSE],
        tolerance = 0.002, ignore_attr = TRUE
      )
    }
  }
})

test_that("the area of a point is in proportion to its copies", {
  repeated <- seeded_fit(dist(c(1, 1, 1, 1, 5, 9, 9)), c(1, 1))
  for (fit in list(repeated, seeded_fit(dist(c(1, 5, 9)), c(1, 1), weights = c(4, 1, 2)))) {
    for (draw in plotters()) {
      expect_in_proportion(sort(discs_on(draw(fit, "points"), fit)$radius^2), c(1, 2, 4))
    }
    expect_has(on_page(plot(fit, "points"))$text$label, "Larger points are copies, up to 4")
  }
  # Copies that differ in their values stay apart.
  points <- map_scene(repeated, "points", c(1, 1, 1, 2, 1, 1, 1))$points
  expect_identical(points$count, c(3, 2, 1, 1))
})

test_that("crowded points are thinned alike in all cells, and the key says so", {
  x <- withr::with_seed(1, matrix(rexp(40000), ncol = 2))
  fit <- seeded_fit(x, c(3, 3), dissimilarity = "euclidean", sample_size = 500)
  asked <- list(key = FALSE)
  expect_message(small <- map_scenes(fit, "points", asked, size = c(2, 2))[[1]], "6 of 20,000")
  expect_identical(small$notes, "One point in 6 is drawn")
  expect_equal(tabulate(small$points$unit), ceiling(tabulate(fit$clustering) / 6))
  expect_identical(nrow(expect_silent(map_scene(fit, "points"))$points), 20000L)
})

test_that("in a ggplot the points are rows of data", {
  skip_if_not_installed("ggplot2")
  fit <- line_fit()
  layers <- ggplot2::autoplot(fit, values = line_points)$layers
  rows <- Find(function(layer) "observation" %in% names(layer$data), layers)$data
  rows <- rows[order(rows$observation), ]
  expect_equal(cbind(rows$x, rows$y, rows$value), unname(cbind(fit$positions, line_points)))
  expect_identical(rows$label, letters[1:7])
})

test_that("highlight takes labels, numbers or logicals, and names them on every type of map", {
  fit <- line_fit()
  for (highlight in list(c("g", "b"), c(7, 2), line_points %in% c(1, 14), factor(c("b", "g")))) {
    pins <- map_scene(fit, "umatrix", highlight = highlight)$pins
    expect_equal(
      as.matrix(pins[order(pins$label), c("x", "y")]), fit$positions[c("b", "g"), ],
      ignore_attr = TRUE
    )
  }
  for (draw in plotters()) {
    for (type in c(setdiff(cell_maps, "members"), "labels")) {
      page <- draw(fit, type, values = values_for(type, 7), highlight = c("b", "g"), key = TRUE)
      expect_identical(sort(grep("^[bg]$", page$text$label, value = TRUE)), c("b", "g"))
      expect_has(page$text$label, "highlighted")
      expect_gte(nrow(shapes_in(page, inks$text, "line")), 3)
    }
  }
  named <- map_scene(fit, "hits", highlight = "same", labels = c("same", 2:6, "same"))
  expect_identical(named$pins$unit, c(1L, 3L))
  panels <- map_scenes(fit, "hits", list(by = line_points > 5, highlight = c("a", "b", "g")))
  expect_identical(lapply(panels, \(one) one$pins$label), list(`FALSE` = c("a", "b"), `TRUE` = "g"))
  expect_null(map_scene(fit, "hits", highlight = logical(7))$pins)
  expect_refusal(plot(fit, highlight = c("a", "zz")), "labels", "\"zz\"")
  expect_refusal(plot(fit, highlight = 8), "argument", "1 to 7")
  expect_refusal(plot(fit, highlight = TRUE), "argument", "7 values")
  expect_refusal(plot(fit, "history", highlight = 1), "argument", "history")
})

test_that("many highlighted observations get rings, but no names", {
  fit <- seeded_fit(dist(iris[1:4]))
  expect_identical(nrow(map_scene(fit, "points", highlight = 1:40 * 3)$tags), 40L)
  expect_message(scene <- map_scene(fit, "points", highlight = 1:41), "no room to name")
  expect_identical(c(nrow(scene$pins), NROW(scene$tags)), c(41L, 0L))
})

test_that("new observations are marked at their positions, and a far one is a cross", {
  fit <- line_fit()
  new <- abs(outer(c(p = 0.5, q = 13, r = 30), line_points, `-`))
  scene <- map_scene(fit, "hits", newdata = new)
  expect_equal(
    as.matrix(scene$pins[c("x", "y")]), predict(fit, new, type = "position"),
    ignore_attr = TRUE
  )
  expect_identical(scene$pins$kind, c("new", "new", "new, and unlike the data"))
  expect_identical(nrow(scene$marks), 12L)
  for (draw in plotters()) {
    page <- draw(fit, "hits", newdata = new, key = TRUE)
    expect_has(page$text$label, c("p", "q", "r", "new", "new, and unlike the data"))
    diamonds <- shapes_in(draw(fit, "hits", newdata = unname(new[rep(1:2, 30), ])), inks$new)
    expect_identical(nrow(diamonds), 60L)
  }
})

test_that("members fill the room that their cells have", {
  fit <- seeded_fit(eurodist)
  for (draw in plotters()) {
    expect_setequal(draw(fit, "members")$text$label, labels(eurodist))
    cars <- draw(seeded_fit(dist(mtcars), c(4, 3)), "members", inches = c(2.8, 2.8))
    expect_gte(nrow(cars$text), 20)
    small <- draw(fit, "members", inches = c(2, 2))
    expect_match(small$text$label, "^[+][0-9]$", all = FALSE)
    expect_identical(count_overlaps(label_boxes(small)), 0L)
  }
})
