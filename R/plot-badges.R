# The badges that name groups on a map. Each stands within its group, and covers nothing.

# The badges of the `groups` of units, which have these `labels`. If the groups are all that the map
# shows, badges are `central` and larger. Names that have no room go to the key, after a number.
add_badges <- function(scene, request, labels, central) {
  groups <- request$groups
  pieces <- group_pieces(request$fit$grid, groups)
  units <- vapply(pieces, `[`, 0L, 1)
  numbers <- if (is_text(groups)) as.character(as.integer(factor(groups))) else clean_labels(groups)
  by_size <- order(-lengths(pieces))
  is_minor <- duplicated(groups[units][by_size])[order(by_size)]
  is_numbered <- is_minor & !is_text(groups) & nchar(labels[units]) > badge_line
  place <- function(text) placed_badges(text, pieces, scene, request$inches, central)
  text <- ifelse(is_numbered, numbers[units], labels[units])
  for (width in c(badge_line, badge_line %/% 2)) {
    badges <- place(wrap_labels(text, width, lines = Inf, snug = FALSE))
    if (all(badges$is_free) || max(nchar(text), 0) <= longest_number) {
      return(with_badges(scene, badges, request$inches))
    }
  }
  named <- units[!is_minor][order(factor(groups)[units[!is_minor]])]
  names <- if (is_text(groups)) paste0(numbers, ": ", labels) else labels
  scene$notes <- c(scene$notes, names[named][names[named] != numbers[named]])
  with_badges(scene, place(numbers[units]), request$inches)
}

# The characters in a line of a badge, and in a name that a number would not make shorter.
badge_line <- 18
longest_number <- 3

# A badge that found no free place takes that of a cell's picture, or of a line of its text.
with_badges <- function(scene, badges, inches) {
  scene$badges <- badges
  content <- scene_content(scene, inches)
  is_covered <- overlaps(content$boxes, plate_boxes(badges, scene$cex))
  if (!any(is_covered)) {
    return(scene)
  }
  inform(
    "left_out", "The badges of groups leave no room for what ",
    counted(length(unique(content$unit[is_covered])), "cell"), " would show. ", larger_cells
  )
  if (any(content$is_text)) {
    scene$text <- scene$text[!is_covered[content$is_text], ]
  }
  hidden <- content$unit[is_covered & !content$is_text]
  for (field in c("drawing", "images", "slices")) {
    scene[field] <- list(scene[[field]][!scene[[field]]$unit %in% hidden, ])
  }
  if (!is.null(scene$drawing)) {
    scene$drawing$id <- match(scene$drawing$id, unique(scene$drawing$id))
  }
  draw <- scene$glyph_function
  if (!is.null(draw)) {
    scene$glyph_function <- function(unit) if (!unit %in% hidden) draw(unit)
  }
  scene
}

# The `boxes` (as for overlaps()) of the glyphs, pies and words in the cells, with their `unit`
# and whether each `is_text`.
scene_content <- function(scene, inches) {
  is_drawn <- !is.null(scene$drawing) || !is.null(scene$images) || !is.null(scene$glyph_function)
  units <- if (is_drawn) which(scene$cells$size > 0) else integer()
  half <- scene$box$size / 2
  glyphs <- if (is_drawn) {
    cbind(scene$cells$x[units], scene$cells$y[units], half[1], half[2])
  }
  pies <- if (NROW(scene$slices) > 0) {
    radii <- tapply(scene$slices$y - scene$cells$y[scene$slices$unit], scene$slices$unit, max)
    units <- c(units, as.integer(names(radii)))
    cbind(as.matrix(scene$cells[as.integer(names(radii)), c("x", "y")]), 0.8 * radii, 0.8 * radii)
  }
  text <- scene$text
  words <- text_extents(text, scene$width / 72 / inches)
  list(
    boxes = rbind(glyphs, pies, words), unit = c(units, text$unit),
    is_text = rep(c(FALSE, TRUE), c(length(units), NROW(text)))
  )
}

# The height of a line of a badge, in the grid's coordinates, in a cell of so many `inches`.
badge_height <- function(scene, text, inches, central) {
  across <- cells_across(scene$cells, scene$width)
  share <- if (central) {
    across / if (max(nchar(text), 0) > longest_number) 27 else 16
  } else if (is.null(scene$text) && is.null(scene$box)) {
    max(0.15, across / 28)
  } else {
    0.14
  }
  points <- min(max(share * 72 * inches / line_height, least_points), 12)
  points * line_height / 72 / inches * scene$width
}

# Only so many of the innermost units of a piece are tried.
most_badge_units <- 40

# Each badge goes where it covers no other, crosses no outline and hides least, in that order. It
# `is_free` if it does none of these. Small pieces choose first.
placed_badges <- function(text, pieces, scene, inches, central) {
  height <- badge_height(scene, text, inches, central)
  badges <- text_boxes(
    scene$cells, vapply(pieces, `[`, 0L, 1), text, Inf, height * line_count(text)
  )
  badges$is_free <- logical(nrow(badges))
  boxes <- plate_boxes(badges, scene$cex)
  borders <- outline_boxes(scene$outlines)
  content <- scene_content(scene, inches)$boxes
  marks <- rbind(pin_boxes(scene, inches), point_boxes(scene))
  placed <- integer()
  for (b in order(lengths(pieces))) {
    places <- badge_places(utils::head(pieces[[b]], most_badge_units), scene, boxes[b, 3])
    tried <- cbind(places$x, places$y, boxes[b, 3], boxes[b, 4])
    covers <- overlaps(tried, boxes[placed, , drop = FALSE])
    crosses <- overlaps(tried, borders)
    touches <- overlaps(sweep(tried, 2, c(0, 0, height / 4, 0), `+`), borders)
    hides <- overlap_counts(tried, content)
    # In the middle of a small cell it would hide the colour, unless that is the group's own.
    is_apt <- places$is_middle == (central | hides > 0 & !is.null(scene$drawing))
    marks_within <- function(gap) overlap_counts(sweep(tried, 2, c(0, 0, gap, gap), `+`), marks)
    best <- order(
      covers, crosses, hides, marks_within(0), touches, marks_within(1.5 * height), !is_apt
    )[1]
    badges[b, c("unit", "x", "y")] <- places[best, c("unit", "x", "y")]
    badges$is_free[b] <- !covers[best] && !crosses[best] && hides[best] == 0
    boxes[b, ] <- tried[best, ]
    placed <- c(placed, b)
  }
  badges
}

# The middle of each of the `units`, and then its bottom, top and sides. Among points, the places
# between those are tried too. A badge that is twice `half` wide stays within the map.
badge_places <- function(units, scene, half) {
  is_hexagon <- nrow(scene$polygons) == 6 * nrow(scene$cells)
  top <- if (is_hexagon) 0.43 else 0.41
  between <- if (!is.null(scene$points)) as.matrix(expand.grid(-1:1 / 4, -2:2 / 7))
  shifts <- scene$width * rbind(c(0, 0), c(0, -top), c(0, top), c(0.5, 0), c(-0.5, 0), between)
  ends <- range(scene$polygons$x) + c(1, -1) * half
  x <- c(outer(scene$cells$x[units], shifts[, 1], `+`))
  data.frame(
    unit = units, x = pmax(pmin(x, ends[2]), ends[1]),
    y = c(outer(scene$cells$y[units], shifts[, 2], `+`)), is_middle = seq_along(x) <= length(units)
  )
}
