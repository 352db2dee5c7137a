# The shapes of a glyph. They are a data frame with a row for each: its `unit`; its `x` and `y`, as
# lists; its `colour`; the `width` of a line as a share of the box, or 0 for a filled shape; and the
# `least` and `most` detail that it is shown at. Filled shapes lie under lines.

# How much a cell of so many inches can show: 1 for a sign, 2 for the prototype, 3 for its members.
detail_inches <- c(0.2, 0.36)

glyph_detail <- function(inches) {
  1 + sum(inches >= detail_inches)
}

new_shapes <- function(unit, x, y, colour, width = 0, detail = 1:3) {
  n <- length(x)
  list2DF(list(
    unit = rep_len(unit, n), x = unname(x), y = unname(y), colour = rep_len(unname(colour), n),
    width = rep_len(width, n), least = rep(min(detail), n), most = rep(max(detail), n)
  ))
}

box_shapes <- function(unit, left, right, bottom, top, colour, detail = 1:3) {
  sides <- data.frame(unit, left, right, bottom, top, colour, row.names = NULL)
  sides <- sides[which(sides$right > sides$left & sides$top > sides$bottom), ]
  corners <- function(...) split(c(rbind(...)), rep(seq_len(nrow(sides)), each = 4))
  new_shapes(
    sides$unit, corners(sides$left, sides$right, sides$right, sides$left),
    corners(sides$bottom, sides$bottom, sides$top, sides$top), sides$colour,
    detail = detail
  )
}

# A bar for each row of `shares`, between `left` and `right`, with its columns stacked upwards.
stacked_shapes <- function(unit, shares, left, right, colours, detail) {
  tops <- shares %*% upper.tri(diag(ncol(shares)), diag = TRUE)
  box_shapes(unit, left, right, c(tops - shares), c(tops), colours[col(shares)], detail)
}

faint <- function(colours, strength) {
  grDevices::adjustcolor(colours, alpha.f = strength)
}

shapes_at <- function(shapes, detail) {
  shapes <- shapes[shapes$least <= detail & shapes$most >= detail, ]
  shapes[order(shapes$width), ]
}

# In 96ths of an inch, as `lwd` is, within a box of so many inches.
line_widths <- function(shapes, inches) {
  pmin(pmax(96 * inches * shapes$width, 0.5), 120 * shapes$width)
}

# The half width and half height of the largest box of that form within a cell of width 1. A
# rectangle leaves room for `captions`, which in other cells stand in the corners.
glyph_box <- function(topology, wide, captions) {
  switch(topology,
    hexagonal = if (wide) c(0.41, 0.31) else c(0.35, 0.35),
    rectangular = c(if (wide || !captions) 0.44 else 0.33, if (captions) 0.33 else 0.44),
    graph = if (wide) c(0.39, 0.28) else c(0.33, 0.33)
  )
}

# Adds the `picture` to a layer, with the `box` of each unit and the drawing of its key.
add_picture <- function(layer, request) {
  fit <- request$fit
  picture <- map_picture(fit, request$data, request$glyph, request$palette)
  cells <- layer$cells
  shown <- which(cells$size > 0)
  rise <- layer$width * if (fit$grid$topology == "hexagonal") 0.43 else 0.405
  caption <- function(text, side) {
    text_boxes(cells, shown, text, 0.42 * layer$width, 0.13 * layer$width, side * rise)
  }
  layer["text"] <- list(rbind(
    if (request$has_labels) caption(brief_labels(cells$label[shown], 10), 1),
    if (request$sizes) caption(digits(cells$size[shown]), -1)
  ))
  half <- layer$width * glyph_box(fit$grid$topology, isTRUE(picture$wide), !is.null(layer$text))
  # Shaded cells need a rim that shows, and a ground that keeps the glyph's own colours true.
  if (!layer$plain) {
    half <- 0.8 * half
    picture$shapes <- rbind(box_shapes(shown, -0.04, 1.04, -0.05, 1.05, "white"), picture$shapes)
  }
  picture$box <- list(left = cells$x - half[1], bottom = cells$y - half[2], size = 2 * half)
  picture$units <- shown
  layer$picture <- picture
  layer$legend <- legend_drawing(picture$key, layer$polygons)
  layer$note <- c(layer$note, picture$key$note)
  layer
}

# The corners of all shapes in the grid's coordinates, with the `id` of their shape.
placed_corners <- function(shapes, box) {
  id <- rep(seq_len(nrow(shapes)), lengths(shapes$x))
  unit <- shapes$unit[id]
  list2DF(list(
    id = id, x = box$left[unit] + box$size[1] * unlist(shapes$x, use.names = FALSE),
    y = box$bottom[unit] + box$size[2] * unlist(shapes$y, use.names = FALSE)
  ))
}
