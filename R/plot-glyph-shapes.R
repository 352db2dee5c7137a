# Shapes. They are a data frame with a row for each: its `unit`; its `x` and `y`, as lists; the
# `part` of the key that gives its colour; its `alpha`; and the `width` of a line as a share of the
# cell, or 0 for a filled shape. Filled shapes lie under lines. Two parts need no place in a section
# of the key:
fixed_parts <- function() {
  c(`<ground>` = inks$ground, `<beyond>` = inks$beyond)
}

# How much a cell of so many inches can show: 1 for a sign, 2 for the prototype, 3 for its members.
detail_inches <- c(0.2, 0.36)

glyph_detail <- function(inches) {
  1 + sum(inches >= detail_inches)
}

new_shapes <- function(unit, x, y, part, width = 0, alpha = 1) {
  n <- length(x)
  list2DF(list(
    unit = rep_len(unit, n), x = unname(x), y = unname(y), part = rep_len(unname(part), n),
    width = rep_len(width, n), alpha = rep_len(alpha, n)
  ))
}

box_shapes <- function(unit, left, right, bottom, top, part, alpha = 1) {
  sides <- list(unit = unit, left = left, right = right, bottom = bottom, top = top, part = part)
  sides <- lapply(sides, rep_len, max(lengths(sides)) * (min(lengths(sides)) > 0))
  sides <- lapply(sides, `[`, which(sides$right > sides$left & sides$top > sides$bottom))
  n <- length(sides$unit)
  corners <- function(...) split_by(c(rbind(...)), rep(seq_len(n), each = 4), n)
  new_shapes(
    sides$unit, corners(sides$left, sides$right, sides$right, sides$left),
    corners(sides$bottom, sides$bottom, sides$top, sides$top), sides$part,
    alpha = alpha
  )
}

# A bar for each row of `shares`, between `left` and `right`, with its columns stacked upwards.
stacked_shapes <- function(unit, shares, left, right, parts, alpha = 1) {
  tops <- shares %*% upper.tri(diag(ncol(shares)), diag = TRUE)
  box_shapes(unit, left, right, c(tops - shares), c(tops), parts[col(shares)], alpha)
}

disc_shapes <- function(centres, radii, parts, unit = 1L) {
  around <- function(centres, f) {
    Map(
      \(at, radius) at + radius * f(0:19 / 10), centres, rep_len(radii, length(centres))
    )
  }
  new_shapes(unit, around(centres[, 1], cospi), around(centres[, 2], sinpi), as.character(parts))
}

# A triangle at the top of the box, or at `bottom`, where a value lies beyond the scale.
beyond_shapes <- function(unit, x, is_above, bottom = 0) {
  new_shapes(
    unit, lapply(x, `+`, c(-0.07, 0.07, 0)),
    lapply(is_above, function(above) if (above) c(1, 1, 1.15) else bottom - c(0, 0, 0.15)),
    "<beyond>"
  )
}

# A section of a key has a `title`; `colours`, named by what they stand for, which after the
# `prefix` is their part; whether they `are_lines`; and `notes`.
key_section <- function(title, colours, prefix = "", are_lines = FALSE, notes = NULL) {
  colours <- c(character(), colours)
  list(title = title, colours = colours, prefix = prefix, are_lines = are_lines, notes = notes)
}

section_parts <- function(section) {
  paste0(section$prefix, names(section$colours), recycle0 = TRUE)
}

part_colours <- function(sections) {
  colours <- lapply(
    sections, function(section) stats::setNames(section$colours, section_parts(section))
  )
  c(fixed_parts(), unlist(unname(colours)))
}

# The sections with only the `parts` that are drawn.
sections_in_use <- function(sections, parts) {
  sections <- lapply(sections, function(section) {
    replace(section, "colours", list(section$colours[section_parts(section) %in% parts]))
  })
  Filter(function(section) length(c(section$colours, section$notes)) > 0, sections)
}

# A *drawing* has a row for each corner of each shape, in the order in which they are drawn: its
# `id`, `unit`, `x` and `y`, `part`, `alpha`, and `lwd`. The unit square of the shapes stands for
# the `box` of their unit, in a cell of so many `inches`.
as_drawing <- function(shapes, box = list(left = 0, bottom = 0, size = c(1, 1)), inches = 1) {
  shapes <- shapes[order(shapes$width), ]
  id <- rep(seq_len(nrow(shapes)), lengths(shapes$x))
  unit <- shapes$unit[id]
  list2DF(list(
    id = id, unit = unit,
    x = box$left[unit] + box$size[1] * as.double(unlist(shapes$x, use.names = FALSE)),
    y = box$bottom[unit] + box$size[2] * as.double(unlist(shapes$y, use.names = FALSE)),
    part = shapes$part[id],
    alpha = shapes$alpha[id],
    lwd = pmin(pmax(96 * inches * shapes$width, 0.5), 120 * shapes$width)[id]
  ))
}

with_drawing <- function(scene, shapes, ...) {
  replace(scene, "drawing", list(as_drawing(shapes, ...)))
}
