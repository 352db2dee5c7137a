# Draws the scenes of a map (plot-scene.R) with base graphics. A *region* is the left, bottom, width
# and height of a part of the figure, in inches. Maps want no margins, and drawing over them leaves
# par() as it was.

# All scenes share one figure, so that they take one place under par(mfrow).
draw_scenes <- function(scenes) {
  # A bad request must fail before it starts a page.
  force(scenes)
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush())
  region <- start_figure(attr(scenes, "main"), attr(scenes, "caption"))
  cex <- small_cex(graphics::par("fin"))
  title <- if (is.null(names(scenes))) 0 else 1.5 * cex * base_points() / 72
  columns <- panel_columns(scenes, region[3:4])
  counts <- c(columns, ceiling(length(scenes) / columns))
  shape <- vapply(scenes[[1]]$polygons[c("x", "y")], function(x) diff(range(x)), 0)
  is_shared <- attr(scenes, "has_key") && attr(scenes, "has_one_scale")
  # Titles and gaps add to the height of panels.
  outer <- counts * shape * c(1, 1 + 1.3 * title * counts[1] * shape[1] / region[3] / shape[2])
  shared <- place_key(if (is_shared) key_items(scenes), region, outer, cex)
  size <- shared$left[3:4] / counts
  for (k in seq_along(scenes)) {
    corner <- shared$left[1:2] + size * c((k - 1) %% columns, counts[2] - 1 - (k - 1) %/% columns)
    panel <- c(corner, size - c(0, title)) + (title > 0) * c(0.03, 0.03, -0.06, -0.03)
    items <- if (attr(scenes, "has_key") && !is_shared) {
      key_items(
        scenes[k], attr(scenes, "column") == "panel"
      )
    }
    own <- place_key(items, panel, shape, if (length(scenes) > 4) small_cex(0) else cex)
    top <- draw_scene(scenes[[k]], own$left)
    draw_key(own, scenes[[k]]$key)
    if (title > 0) {
      write_line(
        names(scenes)[k], own$left[1] + own$left[3] / 2, top + title / 2, cex, size[1],
        font = 2
      )
    }
  }
  draw_key(shared, scenes[[1]]$key)
  # The map reaches into the margins, and so must what the user adds to it.
  do.call(
    graphics::clip, as.list(c(graphics::grconvertX(0:1, "nfc"), graphics::grconvertY(0:1, "nfc")))
  )
  invisible(scenes_data(scenes))
}

# Starts a page with a title and a caption, if there are any, and gives the region between them.
start_figure <- function(main, caption = NULL) {
  # The margins are not used, so they must not make a small figure fail.
  if (any(graphics::par("pin") <= 0)) {
    margins <- graphics::par(mar = c(0, 0, 0, 0))
    on.exit(graphics::par(margins))
  }
  graphics::plot.new()
  figure <- graphics::par("fin")
  region <- c(0.05, 0.05, figure - 0.1)
  if (!is.null(main)) {
    cex <- small_cex(1.6 * figure, 13)
    height <- graphics::strheight(main, "inches", cex) + cex * base_points() / 72
    write_line(main, figure[1] / 2, figure[2] - 0.05 - height / 2, cex, region[3], font = 2)
    region[4] <- region[4] - height
  }
  if (!is.null(caption)) {
    cex <- small_cex(figure)
    line <- 1.25 * cex * base_points() / 72
    lines <- if (is.language(caption)) list(caption) else strwrap(caption, 2.4 * region[3] / line)
    for (k in seq_along(lines)) {
      write_line(
        lines[[k]], 0.05, 0.05 + (length(lines) - k + 0.5) * line, cex, region[3],
        adj = c(0, 0.5)
      )
    }
    region <- region + c(0, 1, 0, -1) * (length(lines) + 0.3) * line
  }
  region
}

# One line of text at a place in inches. If it is wider than its `room` it shrinks, and then is cut.
write_line <- function(text, x, y, cex, room, font = 1, ...) {
  width <- graphics::strwidth(text, "inches", cex, font = font)
  fitted <- max(cex * min(1, room / width), small_cex(0))
  if (is.character(text) && width * fitted / cex > 1.02 * room) {
    text <- shorten(text, max(3, floor(nchar(text) * room * cex / width / fitted)))
  }
  graphics::text(
    inch_x(x), inch_y(y), text,
    cex = fitted, font = font, col = graphics::par("col.main"),
    xpd = NA, ...
  )
}

# Gives the plot the coordinates in which `x` and `y` are the sides of a `region`.
use_region <- function(region, x, y) {
  plot <- graphics::par("plt") * rep(graphics::par("fin"), each = 2)
  graphics::plot.window(
    x[1] + (plot[1:2] - region[1]) * diff(x) / region[3],
    y[1] + (plot[3:4] - region[2]) * diff(y) / region[4],
    xaxs = "i", yaxs = "i"
  )
}

# In the middle of the `region`, with an aspect ratio of 1. Gives the top of the map, in inches.
draw_scene <- function(scene, region) {
  ends <- lapply(scene$polygons[c("x", "y")], range)
  per_inch <- max(vapply(ends, diff, 0) / region[3:4])
  size <- vapply(ends, diff, 0) / per_inch
  corner <- region[1:2] + (region[3:4] - size) / 2
  use_region(c(corner, size), ends$x, ends$y)

  draw_segments(scene$edges, inks$faint, 1.5)
  draw_cells(scene)
  if (!is.null(scene$slices)) {
    fill <- key_colours(scene$key, scene$slices$value[!duplicated(scene$slices$slice)])
    draw_polygons(scene$slices, scene$slices$slice, col = fill, border = "white", lwd = 0.4)
  }
  draw_glyphs(scene)
  weight <- max(0.9, min(2.5, 5 * scene$width / per_inch))
  draw_segments(scene$outlines, "white", 2.2 * weight)
  draw_segments(scene$outlines, inks$text, weight)
  draw_segments(scene$links, link_colours(scene$links), 96 * link_widths(scene) / per_inch)
  draw_points(scene, per_inch)
  beyond <- beyond_marks(scene)
  draw_polygons(beyond, beyond$id, col = inks$beyond, border = "white", lwd = 0.5)
  draw_segments(scene$marks, inks$new, weight)
  draw_segments(scene$leaders, inks$link, 0.5)
  draw_text(scene$text, text_colours(scene), scene$cex)
  draw_text(scene$badges, "white", scene$cex, box = inks$text)
  draw_text(scene$tags, "white", scene$cex, box = pin_colours(scene$tags$kind))
  pins <- scene$pins
  draw_pins(pins$x, pins$y, pins$kind, pins$size * scene$cex)
  corner[2] + size[2]
}

draw_points <- function(scene, per_inch) {
  points <- scene$points
  if (NROW(points) > 0) {
    # A dot's radius is 0.1875 of a line's height.
    graphics::points(
      points$x, points$y,
      pch = 16, col = with_alpha(point_colours(scene), points$alpha), xpd = NA,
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
  if (!is.null(scene$glyph_function)) {
    draw_by_function(scene$glyph_function, scene$box, which(scene$cells$size > 0))
  }
}

draw_drawing <- function(drawing, colours) {
  if (NROW(drawing) == 0) {
    return(invisible())
  }
  first <- !duplicated(drawing$id)
  paints <- with_alpha(colours[match(drawing$part[first], names(colours))], drawing$alpha[first])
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

# For each cell the coordinates change so that its box is the unit square, which clips.
draw_by_function <- function(draw, box, units) {
  usr <- graphics::par("usr")
  on.exit(graphics::par(usr = usr))
  for (unit in units) {
    origin <- rep(c(box$left[unit], box$bottom[unit]), each = 2)
    graphics::par(usr = (usr - origin) / rep(box$size, each = 2))
    graphics::clip(-0.02, 1.02, -0.02, 1.02)
    withCallingHandlers(draw(unit), error = function(error) {
      abort("function", "`glyph` failed in unit ", unit, ": ", conditionMessage(error))
    })
  }
}

# `scale` multiplies the size that fits. A label on a `box` of its own is never left out.
draw_text <- function(boxes, colour, scale, box = NULL) {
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
  cex <- legible_scales(boxes, widths, heights, small_cex(0), scale, keeps_all = !is.null(box))
  # Devices round font sizes, and widths with them.
  cex <- pmax(floor(cex * base_points() + 0.2), min(scale, 1) * least_points) / base_points()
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
      boxes$x[kept], boxes$y[kept], boxes$label[kept],
      cex = cex[kept], font = 1 + boxes$bold[kept], col = rep_len(colour, nrow(boxes))[kept],
      xpd = NA
    )
  }
}

# The height of a line of text, in inches.
line_inches <- function() {
  graphics::par("cin")[2] * graphics::par("cex")
}

draw_cells <- function(scene) {
  empty <- cell_states(scene) == "empty"
  corners <- scene$polygons
  is_empty <- empty[corners$unit]
  draw_polygons(
    corners[is_empty, ], corners$unit[is_empty],
    col = inks$empty, border = inks$faint, lty = 3
  )
  draw_polygons(
    corners[!is_empty, ], corners$unit[!is_empty],
    col = cell_colours(scene)[!empty], border = if (is.null(scene$edges)) "white" else inks$faint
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
