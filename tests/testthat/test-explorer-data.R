skip_if_not_installed("jsonlite")

# What the page of an explorer is given. inst/htmlwidgets/explorer/types.js describes it.
page_data <- function(...) {
  path <- withr::local_tempfile()
  dsom_explorer(..., file = path)
  lines <- readLines(path, encoding = "UTF-8")
  jsonlite::fromJSON(lines[grep("application/json", lines)[1] + 1], simplifyDataFrame = FALSE)
}

decoded <- function(text, what = "double", size = 8) {
  bytes <- jsonlite::base64_dec(text)
  readBin(bytes, what, length(bytes) / size, size, signed = size > 2, endian = "little")
}

codes_of <- function(packed) {
  bytes <- matrix(as.integer(jsonlite::base64_dec(packed$bytes)), packed$size)
  colSums(bytes * 256^(seq_len(packed$size) - 1))
}

numbers_of <- function(packed) {
  values <- decoded(packed$values)
  if (is.null(packed$codes)) values else values[codes_of(packed$codes) + 1]
}

first_picture <- function(...) page_data(...)$pictures[[1]]

field_of <- function(items, name) unlist(lapply(items, `[[`, name))

fills_of <- function(colouring) colouring$fills[colouring$index + 1]

first_colouring <- function(page) page$colourings[[page$first_colouring + 1]]

# The order of line_fit()'s observations by unit, nearest first.
nearest_first <- c(1, 2, 4, 3, 5, 6, 7)

test_that("numbers are packed without loss, in as few bytes as their distinct values allow", {
  for (largest in c(255, 256, 65535, 65536, 2^24)) {
    expect_identical(codes_of(pack_codes(c(0, largest, 7))), c(0, largest, 7))
  }
  expect_identical(vapply(c(255, 256, 65536, 2^24), code_bytes, 0), c(1, 2, 3, 4))
  few <- rep(c(1 / 3, NA, -Inf, NaN, 1e-300), 100)
  many <- sqrt(1:500)
  expect_identical(numbers_of(pack_numbers(few)), few)
  expect_identical(numbers_of(pack_numbers(many)), many)
  expect_identical(pack_numbers(few)$codes$size, 1)
  expect_null(pack_numbers(many)$codes)
  expect_identical(c(packed_bytes(few), packed_bytes(many)), c(500 + 5 * 8, 500 * 8))
  expect_identical(packed_bytes(factor(rep(c("yes", "no"), 50))), 105)
})

test_that("a page has the units, the members and their weights", {
  weights <- c(3, 1, 1, 2, 1, 4, 1)
  fit <- line_fit(weights = weights)
  page <- page_data(fit, main = "Line")
  expect_identical(page$title, "Line")
  expect_match(page$about, "^7 observations on a 3 x 1 hexagonal")
  expect_identical(page$notes, "Means and shares are weighted")
  expect_equal(cbind(page$units$x, page$units$y), unname(fit$grid$coords))
  expect_equal(page$units[c("labels", "sizes", "counts", "is_graph", "are_named")], list(
    labels = c("a", "d", "f"), sizes = c(4, 4, 5), counts = c(2, 3, 2),
    is_graph = FALSE, are_named = TRUE
  ))
  expect_equal(codes_of(page$members$rows), nearest_first)
  expect_null(page$members$listed)
  expect_equal(decoded(page$members$distances, size = 4), c(0, 1, 0, 1, 2, 0, 2))
  expect_equal(numbers_of(page$members$weights), weights[nearest_first])
  expect_true(page$members$repeats)
  plain <- page_data(chain_fit(1:3))
  expect_identical(plain$title, "A self-organizing map")
  expect_null(plain$members$weights)
  expect_length(plain$pictures, 0)
  expect_length(plain$notes, 0)
  expect_null(plain$members$labels)
  expect_false(plain$units$are_named)
  expect_true(page_data(chain_fit(1:3), labels = 4:6)$units$are_named)
})

test_that("a page has each member's position, to a small part of a pixel", {
  ring <- as_dsom_grid(dsom_grid(5, 1, toroidal = TRUE)$distances == 1)
  for (grid in list(dsom_grid(3, 2), dsom_grid(3, 2, topology = "rectangular"), ring)) {
    fit <- dsom(eurodist, grid)
    page <- page_data(fit)
    bytes <- jsonlite::base64_dec(page$members$positions)
    offsets <- matrix(readBin(bytes, "integer", 42, 2, endian = "little"), ncol = 2, byrow = TRUE)
    centres <- cbind(page$units$x, page$units$y)[rep(seq_along(page$units$x), page$units$counts), ]
    found <- centres + page$units$width * offsets / 32767
    rows <- codes_of(page$members$rows)
    expect_lt(max(abs(found - fit$positions[rows, ])), page$units$width / 65000)
  }
})

test_that("points have the colours of their own values, and a key with every class", {
  data <- data.frame(kind = c("x", "x", "x", "x", "y", "x", NA), size = c(0, 9, 0, 0, 10, 99, Inf))
  points_of <- function(...) first_colouring(page_data(line_fit(), data, ...))$points
  kinds <- points_of(shading = "kind", palette = c("red", "blue"))
  expect_identical(kinds$key$labels, c("x", "y"))
  expect_identical(kinds$fills, c("#FF0000", "#0000FF"))
  sizes <- points_of(shading = "size", palette = c("black", "white"), limits = c(0, 9))
  expect_identical(sizes$fills[c(1, 64)], c("#000000", "#FFFFFF"))
  expect_identical(decoded(sizes$limits), c(0, 9))
  expect_equal(c(kinds$column, sizes$column), 0:1)
  expect_match(sizes$key$notes, "beyond the key", all = FALSE)
  expect_null(points_of(shading = "Size"))
})

test_that("columns keep their kinds, and times read as their own clock showed them", {
  data <- data.frame(
    day = as.Date("1970-01-01") + 1:7, wait = as.difftime(1:7, units = "mins"),
    when = as.POSIXct("1970-01-02 03:04:05", tz = "Etc/GMT-9") + c(0:5, NA),
    kind = c("x", "y", "x", "x", "y", "y", NA), none = NA_real_
  )
  page <- page_data(line_fit(), data)
  columns <- page$members$columns
  expect_identical(field_of(columns, "kind"), c("dates", "numbers", "times", "text", "numbers"))
  expect_identical(field_of(columns, "describes"), c(TRUE, TRUE, TRUE, TRUE, FALSE))
  expect_identical(field_of(columns, "unit"), "mins")
  expect_equal(numbers_of(columns[[1]]$numbers), 86400 * nearest_first)
  expect_equal(numbers_of(columns[[2]]$numbers), nearest_first)
  expect_equal(numbers_of(columns[[3]]$numbers), 97445 + c(0:5, NA)[nearest_first])
  expect_equal(codes_of(columns[[4]]$codes), c(1, 2, 1, 1, 2, 2, 0))
  expect_identical(field_of(columns, "has_missing"), c(FALSE, FALSE, TRUE, TRUE, TRUE))
  expect_null(field_of(columns, "unlisted"))
  expect_identical(
    field_of(page$colourings, "name"), c("U-matrix", "Size", "Looseness", names(data)[1:4], "None")
  )
  expect_identical(field_of(page$colourings, "is_column"), rep(c(FALSE, TRUE, FALSE), c(3, 4, 1)))
  expect_refusal(page_data(line_fit(), matrix(1:7, 7, 501)), "limit", "501 columns")
})

test_that("those who are not listed are summed by unit and level, and a note says so", {
  withr::local_options(dsom.explorer_limit = 3)
  weights <- c(3, 2, 1, 5, 3, 4, 1)
  data <- data.frame(v = c(0, 5, 2, 0, 10, 0, NA), k = c("x", "y", "x", "x", "y", "y", "x"))
  page <- page_data(line_fit(weights = weights), data)
  expect_equal(codes_of(page$members$rows), nearest_first)
  expect_equal(nearest_first[codes_of(page$members$listed) + 1], c(1, 4, 6))
  expect_equal(page$members$columns[[1]]$ends, c(0, 10))
  expect_match(page$notes[2], "lists the data of 3 of the 7 observations")
  expect_equal(decoded(page$members$columns[[1]]$unlisted), c(0, 0, 2, 4, 5, 0, 1, 0, 4, 10, 8, 12))
  levels <- matrix(decoded(page$members$columns[[2]]$unlisted), 6)
  expect_equal(levels[1:3, ], cbind(c(0, 1, 2), c(1, 0, 1), c(1, 1, 3), c(2, 0, 1)))
})

test_that("each colouring has its values, and `palette` and `limits` are for the first alone", {
  data <- data.frame(v = c(1, 3, 4, 4, Inf, 10, 10))
  greys <- c("black", "white")
  page <- page_data(line_fit(), data, shading = "v", palette = greys, limits = c(2, 10))
  expect_identical(lapply(page$colourings[1:4], `[[`, "values"), list(
    c("5", "6", "7"), c("2", "3", "2"), c("0.5", "1", "1"), c("2", "4", "10")
  ))
  shown <- first_colouring(page)
  expect_identical(fills_of(shown), c("#000000", "#404040", "#FFFFFF"))
  expect_identical(shown$inks, as_rgb(c("white", "white", "grey10")))
  expect_identical(shown$key$labels, c("2", "4", "6", "8", "10"))
  expect_equal(shown$key$places, 0:4 / 4)
  expect_identical(shown$key$notes, "Infinite values are left out")
  expect_false("#000000" %in% page$colourings[[1]]$key$colours)
  expect_length(page$colourings[[1]]$key$notes, 0)
  expect_identical(page$colourings[[5]]$fills, as_rgb("grey94"))
  expect_equal(page_data(line_fit(), data.frame(Size = 1:7), shading = "Size")$first_colouring, 3)
  expect_equal(page_data(line_fit(), shading = "Group")$first_colouring, -1)
})

test_that("a class is paler the less it dominates, and the key has only those that lead", {
  colouring <- function(k) {
    first_colouring(page_data(line_fit(), data.frame(k), shading = "k", palette = rainbow(3)))
  }
  mixed <- colouring(c("x", "x", "z", "z", "y", NA, NA))
  expect_identical(mixed$values, c("x (100%)", "z (67%)", NA))
  expect_near(col2rgb(fills_of(mixed)[2]), 255 * (1 - c(1, 1, 0) * (2 / 3)^1.3), 1)
  expect_identical(fills_of(mixed)[-2], as_rgb(c("red", "grey70")))
  expect_identical(mixed$key[c("colours", "labels", "notes")], list(
    colours = as_rgb(c("red", "blue")), labels = c("x", "z"), notes = "Paler cells are more mixed"
  ))
  expect_null(mixed$key$places)
  tied <- colouring(c("x", "y", "z", "z", "z", "x", "x"))
  expect_identical(tied$key$labels, c("x", "z", "a tie"))
  expect_length(tied$key$notes, 0)
})

test_that("the dissimilarities between prototypes are places in a key", {
  shading <- page_data(line_fit())$shading
  expect_equal(decoded(shading$places, "integer", 1), round(63 * c(5, 12, 7) / 12))
  expect_equal(shading$key$places, as.double(shading$key$labels) / 12)
})

test_that("the slider has a stop for each number of groups, with outlines and named badges", {
  units <- rep(1:4, each = 10)
  fit <- square_fit(units)
  page <- page_data(fit, data.frame(pay = units), groups = 2)
  expect_equal(page$groupings[c("start", "shown")], list(start = 1, shown = TRUE))
  stops <- page$groupings$stops
  expect_equal(lengths(lapply(stops, `[[`, "badges")), 1:4)
  expect_equal(lengths(lapply(stops, `[[`, "outlines")), 4 * 10:13)
  expect_identical(stops[[2]]$values, c("1", "1", "2", "2"))
  expect_identical(fills_of(stops[[2]]), rep(c("#0072B2", "#E69F00"), each = 2))
  expect_identical(field_of(stops[[2]]$badges, "name"), c("1: pay low", "2: pay high"))
  expect_false(page_data(fit)$groupings$shown)
  given <- page_data(fit, data.frame(pay = units), groups = c("P", NA, "P", "P"))$groupings
  expect_equal(c(given$start, length(given$stops)), 0:1)
  expect_equal(given$stops[[1]]$badges, list(list(group = "P", name = "P", unit = 2)))
  expect_identical(fills_of(given$stops[[1]])[2], as_rgb("grey70"))
  name_of <- function(...) page_data(fit, ..., groups = 2)$groupings$stops[[2]]$badges[[1]]$name
  expect_identical(name_of(), "1")
  careers <- lapply(c("a", "a", "b", "b")[units], rep, 3)
  expect_identical(name_of(data.frame(pay = units), objects = careers), "1: mostly a")
})

test_that("a picture has its shapes at three details, with the box from 200 to 1,200", {
  series <- list(c(0, 10), c(5, 0), c(2, 4))
  page <- page_data(square_fit(c(1, 1, 2)), objects = series)
  picture <- page$pictures[[1]]
  expect_true(page$is_drawn)
  expect_equal(picture[c("details", "box")], list(details = 96 * c(0.2, 0.36), box = c(0.88, 0.88)))
  shapes <- matrix(decoded(picture$glyphs$shapes, "integer", 2), 4)
  expect_equal(t(shapes), cbind(
    rep(0:1, c(5, 4)), c(0, 0, 1, 1, 1, 0, 1, 1, 1), c(3, 3, 1:3, 3, 1:3), 2
  ))
  expect_equal(picture$glyphs$widths, c(0.011, 0.027))
  expect_identical(substring(picture$glyphs$colours, 8), c("66", "FF"))
  points <- matrix(decoded(picture$glyphs$points, "integer", 2), 2)
  expect_equal(points[1, ], rep(c(200, 1200), 9))
  expect_equal(points[2, ], 1200 - 100 * unlist(series[c(1, 2, 1, 1, 1, 3, 3, 3, 3)]))
  notes <- lapply(picture$sections, field_of, "notes")
  expect_identical(notes[[3]], c("Across: time, 1 to 2", "Up: 0 to 10"))
  expect_identical(notes[[2]], c(notes[[3]], "Not shown: the members of each unit"))
  expect_identical(lengths(picture$sections), c(2L, 2L, 1L))
  expect_identical(first_colouring(page)$name, "None")
  styled <- page_data(square_fit(c(1, 1, 2)), objects = series, palette = "Blues")
  expect_identical(first_colouring(styled)$name, "U-matrix")
  far <- first_picture(square_fit(1:21), objects = lapply(c(1:20, 500), rep, 2))
  expect_has(field_of(far$sections[[3]], "notes"), "Triangles mark values beyond the scale")
})

test_that("images go as pixels row by row, and words for each unit and each document", {
  images <- first_picture(
    square_fit(1:2), objects = list(rbind(c(0, 1, 1), c(0, 0, 1)), diag(2)), glyph = "image"
  )$glyphs
  expect_equal(images$images[[1]][c("width", "height")], list(width = 3, height = 2))
  pixels <- matrix(decoded(images$images[[1]]$pixels, "integer", 1), 4)
  expect_equal(pixels[1, ], 255 * c(1, 0, 0, 1, 1, 0))
  expect_identical(images$shapes, "")
  counts <- rbind(c(oak = 12, elm = 10, ash = 8, fir = 6, yew = 4, sea = 0), c(0, 0, 0, 0, 0, 2))
  words <- first_picture(square_fit(1:2), objects = counts, glyph = "marks")
  expect_equal(words$words, list(colnames(counts)[1:5], "sea"))
  expect_length(words$glyphs$images, 0)
  expect_identical(words$terms$names, colnames(counts))
  expect_equal(codes_of(words$terms$lengths), c(5, 1))
  expect_equal(codes_of(words$terms$words), 0:5)
  expect_equal(numbers_of(words$terms$values), c(12, 10, 8, 6, 4, 2))
})

test_that("the page ranks the words of a wide sparse table as its profile does, by difference", {
  skip_if_not_installed("Matrix")
  counts <- Matrix::sparseMatrix(
    1:7, 1:7, x = 1:7, dims = c(7, 5000), dimnames = list(NULL, paste0("w", 1:5000))
  )
  is_by_difference <- function(x) {
    first_picture(line_fit(), objects = x, glyph = "marks")$terms$by_difference
  }
  expect_true(is_by_difference(counts))
  expect_false(is_by_difference(as.matrix(counts[, 1:7])))
})

test_that("a sample has the words of its own documents, and the names of all words", {
  withr::local_options(dsom.explorer_limit = 3)
  counts <- `colnames<-`(cbind(diag(1:7), 0), letters[1:8])
  terms <- first_picture(line_fit(), objects = counts, glyph = "marks")$terms
  expect_identical(terms$names, letters[1:7])
  expect_equal(codes_of(terms$words) + 1, c(1, 4, 6))
  expect_equal(numbers_of(terms$values), c(1, 4, 6))
})

test_that("each member has a portrait, in the arrangement of its glyph", {
  portraits_of <- function(...) first_picture(line_fit(), ...)$portraits
  curves <- portraits_of(objects = lapply(0:6, rep, 2))
  expect_equal(codes_of(curves$members), 0:6)
  heights <- matrix(decoded(curves$glyphs$points, "integer", 2), 4)[2, ]
  expect_equal(heights, round(1200 - 1000 * (nearest_first - 1) / 6))
  counts <- cbind(u = 1:7, v = 7:1)
  others <- list(
    portraits_of(objects = lapply(letters[1:7], rep, 2)), portraits_of(objects = counts),
    portraits_of(objects = counts, glyph = "shares")
  )
  expect_identical(field_of(others, "arrangement"), c("rows", "grid", "columns"))
  for (portraits in others) {
    expect_setequal(matrix(decoded(portraits$glyphs$shapes, "integer", 2), 4)[1, ], 0:6)
    expect_false(any(grepl("members", field_of(portraits$sections, "notes"))))
  }
})

test_that("the members are drawn from `data` only if those made the map, or a glyph asks for it", {
  table <- data.frame(u = c(1, 2, 8, 9), v = c(4, 3, 2, 1))
  fit_of <- function(x) {
    dsom(x, c(2, 1), dissimilarity = "euclidean", init = c(1, 3), epochs = 1, radius = 0.01)
  }
  key_of <- function(...) {
    sections <- first_picture(fit_of(table), ...)$sections[[3]]
    sub(":.*", "", c(field_of(sections, "labels"), field_of(sections, "notes")))
  }
  other <- data.frame(w = 1:4)
  expect_identical(key_of(), c("u", "v"))
  expect_identical(key_of(table), c("u", "v", "Paler marks"))
  expect_identical(key_of(other), c("u", "v"))
  expect_identical(key_of(other, glyph = "traits"), c("w", "Paler marks"))
  expect_identical(key_of(list(1:3, 1:3, 2:4, 3:5))[1:2], c("prototype", "members"))
  expect_true(page_data(fit_of(table))$is_drawn)
  named <- fit_of(`rownames<-`(table, letters[1:4]))
  expect_false(page_data(named)$is_drawn)
  expect_true(page_data(named, glyph = "traits")$is_drawn)
  expect_refusal(page_data(named, glyph = function(...) NULL), "argument", "a page cannot hold")
})

test_that("a layer of dissimilarities is not drawn", {
  series <- list(c(0, 1), c(0, 2), c(9, 0), c(8, 0))
  layers <- list(far = dist(c(1, 2, 8, 9)), pay = series)
  methods <- dsom_layers(far = "dist", pay = "dtw")
  fit <- dsom(layers, c(2, 1), dissimilarity = methods, init = c(1, 3), epochs = 1, radius = 0.01)
  labels_of <- function(...) field_of(first_picture(fit, ...)$sections[[3]], "labels")
  expect_identical(labels_of(), "prototype")
  expect_identical(labels_of(layers), c("prototype", "members"))
  expect_identical(labels_of(objects = layers), c("prototype", "members"))
  expect_identical(labels_of(objects = data.frame(w = 1:4)), "w: 1 to 4")
})

test_that("every layer that can be drawn is, and those that are asked for come first", {
  layers <- list(
    name = c("aa", "ab", "yz", "zz"), pay = list(c(0, 1), c(0, 2), c(9, 0), c(8, 0)),
    about = data.frame(age = c(1, 2, 8, 9)), extra = data.frame(z = 4:1)
  )
  methods <- dsom_layers(
    name = "edit", pay = "dtw", about = "gower", extra = "gower", .weights = c(extra = 0)
  )
  fit <- dsom(layers, c(2, 1), dissimilarity = methods, init = c(1, 3), epochs = 1, radius = 0.01)
  names_of <- function(...) field_of(page_data(fit, ...)$pictures, "name")
  expect_identical(names_of(), c("pay", "about"))
  expect_identical(names_of(data.frame(w = 1:4)), c("pay", "about"))
  expect_identical(names_of(layers), c("pay", "about", "extra"))
  expect_identical(names_of(objects = layers), c("pay", "about", "extra"))
  expect_identical(names_of(objects = layers["about"]), c("about", "pay"))
  expect_identical(names_of(layers, glyph = "traits"), c("about", "extra", "pay"))
  expect_refusal(names_of(objects = layers["name"]), "input", "no glyph")
})

test_that("weighted means and shares say that they are", {
  data <- data.frame(v = c(0, 4, 1, 1, 1, 2, 2), k = c("x", "y", "x", "x", "x", "y", "y"))
  colourings <- page_data(line_fit(weights = c(3, 1, 1, 1, 1, 1, 1)), data)$colourings
  expect_identical(colourings[[4]]$values[1], "1 (weighted mean)")
  expect_identical(colourings[[5]]$values[1], "x (75% by weight)")
})

test_that("a file and an id must be strings", {
  for (file in list("", 1, c("a", "b"))) {
    expect_refusal(dsom_explorer(line_fit(), file = file), "argument", "`file` must be a path")
  }
  expect_refusal(dsom_explorer_output(1), "argument", "`id` must be a string")
})
