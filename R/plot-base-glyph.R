# Draws a layer's picture (see plot-glyph.R) with base graphics.

# A cell is so many `inches` wide.
draw_picture <- function(picture, inches) {
  if (!is.null(picture$shapes)) {
    draw_shapes(shapes_at(picture$shapes, glyph_detail(inches)), picture$box, inches)
  }
  corners <- if (!is.null(picture$images)) image_corners(picture)
  for (k in seq_along(picture$images)) {
    graphics::rasterImage(
      picture$images[[k]], corners[k, 1], corners[k, 2], corners[k, 3], corners[k, 4],
      interpolate = FALSE, xpd = NA
    )
  }
  if (!is.null(picture$draw)) {
    draw_by_function(picture)
  }
}

draw_shapes <- function(shapes, box, inches) {
  filled <- shapes[shapes$width == 0, ]
  corners <- placed_corners(filled, box)
  draw_polygons(corners, corners$id, col = filled$colour, border = NA)
  lines <- shapes[shapes$width > 0, ]
  style <- paste(lines$width, lines$colour)
  for (alike in split(lines, factor(style, unique(style)))) {
    corners <- placed_corners(alike, box)
    graphics::lines(
      parted(corners$x, corners$id), parted(corners$y, corners$id),
      col = alike$colour[1], lwd = line_widths(alike[1, ], inches), xpd = NA
    )
  }
}

# For each cell the coordinates change so that its box is the unit square, which clips.
draw_by_function <- function(picture) {
  usr <- graphics::par("usr")
  on.exit(graphics::par(usr = usr))
  box <- picture$box
  for (unit in picture$units) {
    origin <- rep(c(box$left[unit], box$bottom[unit]), each = 2)
    graphics::par(usr = (usr - origin) / rep(box$size, each = 2))
    graphics::clip(-0.02, 1.02, -0.02, 1.02)
    withCallingHandlers(picture$draw(unit), error = function(error) {
      abort("function", "`glyph` failed in unit ", unit, ": ", conditionMessage(error))
    })
  }
}

draw_legend <- function(legend) {
  swatches <- legend$swatches
  if (NROW(swatches) > 0) {
    graphics::rect(
      swatches$x, swatches$y - swatches$size / 2, swatches$x + swatches$size,
      swatches$y + swatches$size / 2,
      col = swatches$colour, border = inks$other, lwd = 0.5, xpd = NA
    )
  }
  draw_segments(legend$lines, inks$link, 1)
  draw_text(legend$text, inks$text, 0.9, align = 0)
}
