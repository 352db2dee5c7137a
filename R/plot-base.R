# Draws the scenes of a map (plot-scene.R) with base graphics, in regions (plot-base-page.R).

# `make(size)` gives the figure. All its scenes take one place under par(mfrow).
draw_scenes <- function(make) {
  scenes <- start_page(make)
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush())
  # The steps share their layout, which a replay makes anew. A user's function is called between
  # them, and only once.
  page <- new.env(parent = emptyenv())
  page$scenes <- scenes
  page$scenes[] <- lapply(scenes, replace, "glyph_function", list(NULL))
  released(held({
    replayable(lay_out_page, page)
    for (k in seq_along(scenes)) {
      replayable(draw_ground, page, k)
      draw_by_function(scenes[[k]]$glyph_function, page, k)
      replayable(draw_marks, page, k)
    }
    replayable(finish_page, page)
  }))
  invisible(scenes_data(scenes))
}

# Gives the `page` its shared `key`, and for each of its `panels` a key and the region of the `map`.
lay_out_page <- function(page) {
  scenes <- page$scenes
  region <- write_words(attr(scenes, "main"), attr(scenes, "caption"))
  page$cex <- small_cex(graphics::par("fin"))
  page$title <- if (is.null(names(scenes))) 0 else 1.5 * page$cex * base_points() / 72
  shape <- map_shape(scenes[[1]])
  has_own_keys <- attr(scenes, "has_key") && !attr(scenes, "has_one_scale")
  columns <- panel_columns(scenes, region[3:4], has_own_keys * own_key_inches)
  counts <- c(columns, ceiling(length(scenes) / columns))
  # Titles and gaps add to the height of panels.
  outer <- counts * (shape + c(0, 1.3 * page$title * counts[1] * shape[1] / region[3]))
  items <- if (attr(scenes, "has_key")) shared_key_items(scenes)
  page$key <- place_key(items, region, if (has_own_keys) region[3:4] else outer, page$cex)
  size <- page$key$left[3:4] / counts
  regions <- lapply(seq_along(scenes) - 1, function(k) {
    corner <- page$key$left[1:2] + size * c(k %% columns, counts[2] - 1 - k %/% columns)
    c(corner, size - c(0, page$title)) + (page$title > 0) * c(0.03, 0.03, -0.06, -0.03)
  })
  own_items <- lapply(seq_along(scenes), function(k) {
    if (has_own_keys) key_items(scenes[k], attr(scenes, "column") == "panel")
  })
  cex <- if (length(scenes) > 4) small_cex(0) else page$cex
  are_alike <- identical(attr(scenes, "column"), "variable")
  keys <- place_keys(own_items, regions, shape, cex, are_alike)
  margin <- max(vapply(scenes, pin_margin, 0)) / 72
  page$panels <- lapply(keys, function(key) {
    list(key = key, map = centred_region(key$left, shape, margin), width = size[1])
  })
}

# The largest region of that `shape` in the middle of another, and at least a `margin` within it.
centred_region <- function(region, shape, margin) {
  size <- shape * min(pmax(region[3:4] - 2 * margin, 0.01) / shape)
  c(region[1:2] + (region[3:4] - size) / 2, size)
}

finish_page <- function(page) {
  draw_key(page$key, page$scenes[[1]]$key)
  # The map reaches into the margins, and so must what the user adds to it.
  do.call(
    graphics::clip, as.list(c(graphics::grconvertX(0:1, "nfc"), graphics::grconvertY(0:1, "nfc")))
  )
}

# Gives the plot the coordinates of the map in panel `k`, and returns their length per inch.
use_map <- function(page, k) {
  ends <- lapply(page$scenes[[k]]$polygons[c("x", "y")], range)
  region <- page$panels[[k]]$map
  use_region(region, ends$x, ends$y)
  diff(ends$x) / region[3]
}

draw_ground <- function(page, k) {
  scene <- page$scenes[[k]]
  per_inch <- use_map(page, k)
  draw_segments(scene$edges, inks$faint, 1.5)
  draw_cells(scene, rim_width(scene$width / per_inch))
  if (!is.null(scene$slices)) {
    fill <- key_colours(scene$key, scene$slices$value[!duplicated(scene$slices$slice)])
    draw_polygons(scene$slices, scene$slices$slice, col = fill, border = "white", lwd = 0.4)
  }
  draw_glyphs(scene)
}

# All that lies over the glyphs, and the panel's own key and title.
draw_marks <- function(page, k) {
  scene <- page$scenes[[k]]
  per_inch <- use_map(page, k)
  inches <- scene$width / per_inch
  weight <- max(0.9, min(2.5, 5 * inches, 0.45 * max(graphics::par("fin"))))
  draw_segments(scene$outlines, "white", 2.2 * weight)
  draw_segments(scene$outlines, outline_ink(scene), weight)
  draw_segments(scene$links, link_colours(scene$links), 96 * link_widths(scene) / per_inch)
  draw_segments(scene$node_edges, inks$edge, 0.6)
  draw_points(scene, per_inch)
  beyond <- beyond_marks(scene)
  draw_polygons(beyond, beyond$id, col = inks$beyond, border = "white", lwd = 0.5)
  draw_segments(scene$marks, inks$new, weight)
  draw_segments(scene$leaders, inks$link, 0.5)
  draw_text(scene$text, text_colours(scene), scene$cex, ends = range(scene$polygons$x))
  draw_text(scene$badges, "white", scene$cex, box = inks$text)
  draw_text(scene$tags, "white", scene$cex, box = pin_colours(scene$tags$kind))
  pins <- scene$pins
  draw_pins(pins$x, pins$y, pins$kind, pins$size * scene$cex)
  panel <- page$panels[[k]]
  draw_key(panel$key, scene$key)
  if (page$title > 0) {
    top <- panel$map[1:2] + c(0.5, 1) * panel$map[3:4]
    write_line(names(page$scenes)[k], top[1], top[2] + page$title / 2, page$cex, panel$width, 2)
  }
}

draw_points <- function(scene, per_inch) {
  points <- scene$points
  if (NROW(points) > 0) {
    # A dot's radius is 0.1875 of a line's height.
    graphics::points(
      points$x, points$y,
      pch = 16, col = device_colours(point_colours(scene), points$alpha), xpd = NA,
      cex = points$radius / per_inch / (0.1875 * line_inches())
    )
  }
}

# They are so many points wide. A white copy beneath each sets it off from any ground.
draw_pins <- function(x, y, kinds, sizes) {
  if (length(kinds) > 0) {
    symbols <- pin_symbols[kinds]
    cex <- sizes / 72 / (0.375 * line_inches())
    is_filled <- kinds == "new"
    graphics::points(
      x, y,
      pch = symbols, cex = cex * (1 + 0.35 * is_filled), col = "white", lwd = 3.5, xpd = NA
    )
    graphics::points(x, y, pch = symbols, cex = cex, col = pin_colours(kinds), lwd = 1.6, xpd = NA)
  }
}

draw_glyphs <- function(scene) {
  draw_drawing(scene$drawing, part_colours(scene$sections))
  images <- scene$images
  for (k in seq_len(NROW(images))) {
    graphics::rasterImage(
      images$raster[[k]], images$left[k], images$bottom[k], images$right[k], images$top[k],
      interpolate = FALSE, xpd = NA
    )
  }
}

draw_drawing <- function(drawing, colours) {
  if (NROW(drawing) == 0) {
    return(invisible())
  }
  first <- !duplicated(drawing$id)
  parts <- match(drawing$part[first], names(colours))
  paints <- device_colours(colours[parts], drawing$alpha[first])
  is_filled <- drawing$lwd == 0
  draw_polygons(
    drawing[is_filled, ], drawing$id[is_filled],
    col = paints[is_filled[first]], border = NA
  )
  styles <- paste(drawing$lwd[first], paints)[drawing$id[!is_filled]]
  for (rows in split(which(!is_filled), factor(styles, unique(styles)))) {
    id <- drawing$id[rows]
    graphics::lines(
      parted(drawing$x[rows], id), parted(drawing$y[rows], id),
      col = paints[id[1]],
      lwd = drawing$lwd[rows[1]], xpd = NA
    )
  }
}

# `draw(unit)` is the user's, or NULL.
draw_by_function <- function(draw, page, k) {
  for (unit in if (!is.null(draw)) which(page$scenes[[k]]$cells$size > 0)) {
    replayable(use_box, page, k, unit)
    withCallingHandlers(draw(unit), error = function(error) {
      abort("function", "`glyph` failed in unit ", unit, ": ", conditionMessage(error))
    })
  }
}

# The coordinates change so that the box of a cell is the unit square, which clips.
use_box <- function(page, k, unit) {
  use_map(page, k)
  box <- page$scenes[[k]]$box
  origin <- rep(c(box$left[unit], box$bottom[unit]), each = 2)
  graphics::par(usr = (graphics::par("usr") - origin) / rep(box$size, each = 2))
  graphics::clip(-0.02, 1.02, -0.02, 1.02)
}

# `scale` multiplies the size that fits. A label on a `box` of its own is never left out. The
# others stay between the `ends`.
draw_text <- function(boxes, colour, scale, box = NULL, ends = c(-Inf, Inf)) {
  if (NROW(boxes) == 0) {
    return(invisible())
  }
  # A line of base graphics is 1.2 font sizes high.
  before <- graphics::par(lheight = line_height / 1.2)
  on.exit(graphics::par(before))
  widths <- numeric(nrow(boxes))
  for (bold in unique(boxes$bold)) {
    widths[boxes$bold == bold] <- graphics::strwidth(
      boxes$label[boxes$bold == bold],
      font = 1 + bold
    )
  }
  line <- graphics::yinch(line_inches()) * line_height / 1.2
  heights <- line_count(boxes$label) * line
  fitted <- legible_text(boxes, widths, heights, small_cex(0), scale, !is.null(box), ends)
  # Devices round font sizes, and widths with them.
  cex <- pmax(floor(fitted$scale * base_points() + 0.2), min(scale, 1) * least_points) /
    base_points()
  if (!is.null(box)) {
    half <- cbind(widths + 0.5 * line, heights + 0.1 * line) * cex / 2
    graphics::rect(
      boxes$x - half[, 1], boxes$y - half[, 2], boxes$x + half[, 1], boxes$y + half[, 2],
      col = box, border = "white", lwd = 0.7, xpd = NA
    )
  }
  kept <- which(!is.na(cex))
  if (length(kept) > 0) {
    graphics::text(
      fitted$x[kept], boxes$y[kept], boxes$label[kept],
      cex = cex[kept], font = 1 + boxes$bold[kept], col = rep_len(colour, nrow(boxes))[kept],
      xpd = NA
    )
  }
}

# The height of a line of text, in inches.
line_inches <- function() {
  graphics::par("cin")[2] * graphics::par("cex")
}

draw_cells <- function(scene, rim) {
  empty <- cell_states(scene) == "empty"
  corners <- scene$polygons
  is_empty <- empty[corners$unit]
  draw_polygons(
    corners[is_empty, ], corners$unit[is_empty],
    col = inks$empty, border = inks$faint, lty = 3, lwd = rim
  )
  draw_polygons(
    corners[!is_empty, ], corners$unit[!is_empty],
    col = cell_colours(scene)[!empty], border = if (is.null(scene$edges)) "white" else inks$faint,
    lwd = rim
  )
}

# With NA between one `id` and the next. The values of each are consecutive.
parted <- function(values, id) {
  at <- seq_along(id) + match(id, unique(id)) - 1
  replace(rep(NA_real_, max(at, 0)), at, values)
}

draw_polygons <- function(corners, id, ...) {
  if (NROW(corners) > 0) {
    graphics::polygon(parted(corners$x, id), parted(corners$y, id), ..., xpd = NA)
  }
}

draw_segments <- function(lines, colour, width) {
  if (NROW(lines) > 0) {
    graphics::segments(
      lines$x, lines$y, lines$xend, lines$yend,
      col = colour, lwd = width, xpd = NA
    )
  }
}
