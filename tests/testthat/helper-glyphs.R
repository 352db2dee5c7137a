# What glyphs draw, in the coordinates of their own boxes.

# A row of square cells, with a unit for each value of `units`.
square_fit <- function(units, ...) {
  chain_fit(units, ..., grid = dsom_grid(max(units), 1, "rectangular"))
}

# The plain cells of a square_fit(), from left to right.
plain_cells <- function(page) {
  cells <- page$shapes[page$shapes$fill %in% as_rgb("grey94") & page$shapes$corners == 4, ]
  from_left(cells[cells$area > 0.5 * max(cells$area), ])
}

# The shapes within the plain cells, each with its `unit`. A glyph's box, which is the middle 88% of
# its cell, reaches from 0 to 1.
glyphs_on <- function(page) {
  cells <- plain_cells(page)
  shapes <- page$shapes[page$shapes$wide < 0.99 * cells$wide[1], ]
  shapes <- shapes[shapes$top > cells$bottom[1] & shapes$bottom < cells$top[1], ]
  shapes$unit <- findInterval(shapes$across, c(cells$left, max(cells$right)))
  shapes <- shapes[shapes$unit %in% seq_len(nrow(cells)), ]
  within <- function(places, middles) {
    Map(function(x, middle) 0.5 + (x - middle) / (0.88 * cells$wide[1]), places, middles)
  }
  shapes$x <- within(shapes$x, cells$across[shapes$unit])
  shapes$y <- within(shapes$y, cells$up[shapes$unit])
  shapes[c("left", "right")] <- list(vapply(shapes$x, min, 0), vapply(shapes$x, max, 0))
  shapes[c("bottom", "top")] <- list(vapply(shapes$y, min, 0), vapply(shapes$y, max, 0))
  with_middles(shapes)
}

# The page of the objects in a square_fit(), with its `glyphs`.
glyph_page <- function(units, data, ..., weights = NULL, draw = plot, inches = c(7, 4)) {
  fit <- square_fit(units, weights = weights)
  page <- measured_page(draw(fit, "objects", data = data, ...), inches)
  c(page, list(glyphs = glyphs_on(page)))
}

# The same with cells of about so many inches, and no key.
small_glyph_page <- function(units, data, cell, ...) {
  glyph_page(units, data, ..., key = FALSE, inches = c(0.1 + (max(units) + 0.15) * cell, 3))
}

# The left, right, bottom and top of each box in turn.
sides_of <- function(boxes) {
  c(t(boxes[c("left", "right", "bottom", "top")]))
}

filled_with <- function(shapes, colours) {
  shapes[shapes$fill %in% as_rgb(colours), ]
}

# The page has these texts, and no others.
expect_words <- function(page, words) {
  testthat::expect_setequal(setdiff(page$text$label, ""), words)
}
