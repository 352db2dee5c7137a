cell_maps <- c(
  "prototypes", "members", "hits", "umatrix", "quality", "property", "pie", "grid", "groups",
  "points"
)

values_for <- function(type, n) {
  if (type %in% c("property", "pie", "points")) rep_len(c("x", "y", NA), n)
}

# What `code` draws on a page of so many `inches`, read back from a PDF file. `shapes` has a row for
# each path: its `fill` and `line` colours, corners `x` and `y` in points, and `area`.
# `text` has each `label` with its size in `points` and its place. `images` are counted.
on_page <- function(code, inches = c(7, 7)) {
  file <- withr::local_tempfile()
  withr::with_pdf(file, inches[1], inches[2], compress = FALSE, useKerning = FALSE, code = {
    value <- suppressMessages(code)
    if (inherits(value, "ggplot")) suppressMessages(print(value))
  })
  lines <- readLines(file, warn = FALSE, encoding = "latin1")
  lines <- lines[seq(match("stream", lines) + 1, match("endstream", lines) - 1)]
  is_text <- grepl(" Tj$", lines)
  place <- strsplit(sub(" Tm .*", "", sub(".* Tf ", "", lines[is_text])), " ")
  place <- vapply(place, as.double, numeric(6))
  text <- data.frame(
    label = gsub("\\\\(.)", "\\1", sub(".* Tm [(](.*)[)] Tj$", "\\1", lines[is_text])),
    points = sqrt(colSums(place[1:2, , drop = FALSE]^2)), x = place[5, ], y = place[6, ]
  )
  list(
    shapes = page_shapes(lines[!is_text]), text = text, images = sum(grepl(" Do$", lines)),
    value = value
  )
}

page_shapes <- function(lines) {
  tokens <- unlist(strsplit(trimws(lines), " +"))
  numbers <- suppressWarnings(as.double(tokens))
  before <- function(at, back) numbers[at - back]
  colour_at <- function(operator, at) {
    set <- which(tokens == operator)
    c(NA, rgb(before(set, 3), before(set, 2), before(set, 1)))[findInterval(at, set) + 1]
  }
  ends <- which(tokens %in% c("f", "f*", "B", "B*", "b", "b*", "S", "s", "n"))
  corners <- which(tokens %in% c("m", "l", "c", "re"))
  paths <- unname(split(corners, factor(findInterval(corners, ends) + 1, seq_along(ends))))
  along <- function(at, back, sides) {
    if (identical(tokens[at], "re")) {
      before(at, back + 2) + sides * before(at, back)
    } else {
      before(at, back)
    }
  }
  x <- lapply(paths, along, 2, c(0, 1, 1, 0))
  y <- lapply(paths, along, 1, c(0, 0, 1, 1))
  shapes <- list2DF(list(
    fill = ifelse(grepl("^[fBb]", tokens[ends]), colour_at("scn", ends), NA),
    line = ifelse(grepl("^[BbSs]", tokens[ends]), colour_at("SCN", ends), NA), x = x, y = y,
    area = as.double(
      Map(function(x, y) abs(sum(x * c(y[-1], y[1]) - y * c(x[-1], x[1]))) / 2, x, y)
    )
  ))
  shapes[tokens[ends] != "n", ]
}

# The ways to draw a map here, as functions of the arguments of plot(). Keys are left out.
plotters <- function() {
  drawing <- list(
    base = plot, ggplot2 = if (requireNamespace("ggplot2", quietly = TRUE)) ggplot2::autoplot
  )
  lapply(Filter(Negate(is.null), drawing), function(draw) {
    function(..., key = FALSE, inches = c(7, 7)) on_page(draw(..., key = key), inches)
  })
}

# The shapes with one of these colours, from left to right.
shapes_in <- function(page, colours, field = "fill") {
  shapes <- page$shapes[page$shapes[[field]] %in% rgb(t(col2rgb(colours)), maxColorValue = 255), ]
  shapes[order(vapply(shapes$x, mean, 0)), ]
}

spans <- function(values) {
  vapply(values, function(x) diff(range(x)), 0)
}

# The fills of the hexagons, from left to right.
cell_fills <- function(page) {
  cells <- page$shapes[lengths(page$shapes$x) == 6 & !is.na(page$shapes$fill), ]
  cells$fill[order(vapply(cells$x, mean, 0))]
}

expect_in_proportion <- function(found, expected) {
  testthat::expect_equal(
    found / sum(found), expected / sum(expected), tolerance = 0.01, ignore_attr = TRUE
  )
}

expect_has <- function(found, expected) {
  testthat::expect_identical(intersect(expected, found), expected)
}

names_of_groups <- function(fit, data, groups, glyph = NULL) {
  group_names(drawn_as(read_data(data, "data", fit), glyph), groups)
}

# A journal's single column, in inches.
one_column <- c(85, 70) / 25.4

badges_on <- function(page) {
  page$shapes[page$shapes$corners == 4 & page$shapes$fill %in% "#1A1A1A", ]
}

# How many lines `code` draws in a PostScript file.
postscript_strokes <- function(code) {
  file <- withr::local_tempfile()
  withr::with_postscript(file, {
    value <- code
    if (inherits(value, "ggplot")) print(value)
  })
  sum(readLines(file) == "o")
}
