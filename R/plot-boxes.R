# The room that the parts of a scene take, so that names and badges can keep clear of them. Boxes
# are a matrix, in which a row has the centre of a box and its half sides.

# How many of the boxes `b` each of `a` overlaps.
overlap_counts <- function(a, b) {
  is_near <- function(k) abs(outer(a[, k], b[, k], `-`)) < outer(a[, k + 2], b[, k + 2], `+`) - 1e-6
  rowSums(is_near(1) & is_near(2))
}

overlaps <- function(a, b) {
  overlap_counts(a, b) > 0
}

# Each label of `text`, at about the size that it will have.
text_extents <- function(text, point) {
  if (NROW(text) == 0) {
    return(matrix(0, 0, 4))
  }
  widths <- block_widths(text$label)
  heights <- line_height * line_count(text$label)
  sizes <- pmin(text$width / widths, text$height / heights, 12 * point)
  cbind(text$x, text$y, sizes * widths / 2, sizes * heights / 2)
}

# The plates on which badges or tags stand.
plate_boxes <- function(text, cex) {
  if (NROW(text) == 0) {
    return(matrix(0, 0, 4))
  }
  lines <- line_count(text$label)
  size <- cex * text$height / lines / line_height
  cbind(
    text$x, text$y, size * (block_widths(text$label) + 0.55) / 2,
    size * line_height * (lines + 0.1) / 2
  )
}

# The points, or a sample of many.
point_boxes <- function(scene) {
  points <- utils::head(scene$points, 2000)
  cbind(points$x, points$y, points$radius, points$radius)
}

# Too many pins cannot be avoided.
pin_boxes <- function(scene, inches) {
  pins <- if (NROW(scene$pins) <= 200) scene$pins
  radii <- rep(pin_radius * scene$width / 72 / inches, NROW(pins))
  matrix(as.double(c(pins$x, pins$y, radii, radii)), ncol = 4)
}

# Small boxes that cover the `outlines`.
outline_boxes <- function(outlines) {
  parts <- 6
  along <- function(from, to) c(from + outer(to - from, (seq_len(parts) - 0.5) / parts))
  half <- function(from, to) rep(abs(to - from) / parts / 2, parts)
  cbind(
    along(outlines$x, outlines$xend), along(outlines$y, outlines$yend),
    half(outlines$x, outlines$xend), half(outlines$y, outlines$yend)
  )
}
