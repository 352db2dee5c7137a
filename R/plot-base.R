# Draws a map's layer (see plot-layer.R) with base graphics.

# All layers share one figure, so that they take one place under par(mfrow).
draw_layers <- function(layers) {
  # A bad request must fail before it starts a page.
  force(layers)
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush())
  graphics::plot.new()
  figure <- graphics::par("fin")
  main <- attr(layers, "main")
  if (!is.null(main)) {
    figure[2] <- figure[2] - 1.8 * line_inches()
    top <- graphics::grconvertY(1 - 1.1 * line_inches() / graphics::par("fin")[2], "nfc")
    graphics::text(graphics::grconvertX(0.5, "nfc"), top, main, font = 2, cex = 1.2, xpd = NA)
  }
  columns <- panel_columns(layers, figure)
  size <- figure / c(columns, ceiling(length(layers) / columns))
  for (k in seq_along(layers)) {
    corner <- c((k - 1) %% columns * size[1], figure[2] - ((k - 1) %/% columns + 1) * size[2])
    draw_layer(layers[[k]], corner, size, shrink = min(1, sqrt(3 / length(layers))))
  }
  # The map reaches into the margins, and so must what the user adds to it.
  do.call(
    graphics::clip, as.list(c(graphics::grconvertX(0:1, "nfc"), graphics::grconvertY(0:1, "nfc")))
  )
  invisible(layers_data(layers))
}

# `corner` and `size` are the panel's within the figure, in inches. `shrink` scales its titles.
draw_layer <- function(layer, corner, size, shrink) {
  key <- measure_key(layer$key, special_inks(layer), size)
  frame <- fit_window(layer, key$width, corner, size, shrink)
  per_inch <- graphics::xinch(1)

  draw_segments(layer$edges, inks$faint, 1.5)
  draw_cells(layer)
  if (!is.null(layer$slices)) {
    first <- !duplicated(layer$slices$slice)
    fill <- key_colours(layer$key, layer$slices$value[first])
    draw_polygons(layer$slices, layer$slices$slice, col = fill, border = "white", lwd = 0.4)
  }
  draw_picture(layer$picture, layer$width / per_inch)
  weight <- max(1.4, min(2.5, 5 * layer$width / per_inch))
  draw_segments(layer$outlines, "white", 2 * weight + 1.2)
  draw_segments(layer$outlines, inks$text, weight)
  draw_segments(layer$links, link_colours(layer$links), 96 * link_widths(layer) / per_inch)
  if (NROW(layer$points) > 0) {
    # A dot's radius is 0.1875 of a line's height.
    graphics::points(
      layer$points$x, layer$points$y,
      pch = 16, col = point_colours(layer), xpd = NA,
      cex = layer$points$radius / per_inch / (0.1875 * line_inches())
    )
  }
  draw_segments(layer$marks, inks$new, weight)
  draw_text(layer$text, text_colours(layer), layer$cex)
  draw_text(layer$badges, "white", layer$cex, box = inks$text, least = least_badge_points)
  draw_text(layer$new, "white", layer$cex, box = inks$new)

  draw_legend(layer$legend)
  draw_key(layer$key, key, frame)
  draw_titles(layer, frame, size[1] - key$width, shrink)
}

# The height of a line of text, in inches.
line_inches <- function() {
  graphics::par("cin")[2] * graphics::par("cex")
}

# Fits the map, its titles and its key to a panel, at an aspect ratio of 1. Maps want no margins,
# and drawing over them leaves par() as it was. Returns the map's limits.
fit_window <- function(layer, key_width, corner, size, shrink) {
  line <- shrink * line_inches()
  x <- range(layer$polygons$x, layer$legend$extent$x)
  y <- range(layer$polygons$y, layer$legend$extent$y)
  above <- if (identical(layer$main, "")) 0.5 * line else 2.2 * line
  below <- (0.6 + length(layer$note)) * line
  room <- pmax(size - c(key_width + line, above + below), size / 4)
  per_inch <- max(diff(x) / room[1], diff(y) / room[2])
  centre <- corner + c(0.5 * line, below) + room / 2
  region <- graphics::par("plt") * rep(graphics::par("fin"), each = 2)
  graphics::plot.window(
    mean(x) + (region[1:2] - centre[1]) * per_inch, mean(y) + (region[3:4] - centre[2]) * per_inch,
    xaxs = "i", yaxs = "i"
  )
  list(x = x, y = y)
}

# `room` is the width that they may take, in inches.
draw_titles <- function(layer, frame, room, shrink = 1) {
  line <- shrink * graphics::yinch(line_inches())
  write <- function(y, text, cex, ...) {
    cex <- min(shrink * cex, 0.95 * room / max(graphics::strwidth(text, "inches", ...)))
    graphics::text(
      mean(frame$x), y, text, cex = cex, col = graphics::par("col.main"), xpd = NA, ...
    )
  }
  write(frame$y[2] + 1.1 * line, layer$main, 1.2, font = 2)
  if (length(layer$note) > 0) {
    write(frame$y[1] - (seq_along(layer$note) - 0.2) * line, layer$note, 0.8, font = 3)
  }
}

draw_cells <- function(layer) {
  empty <- cell_states(layer) == "empty"
  corners <- layer$polygons
  is_empty <- empty[corners$unit]
  draw_polygons(
    corners[is_empty, ], corners$unit[is_empty],
    col = inks$empty, border = inks$faint, lty = 3
  )
  draw_polygons(
    corners[!is_empty, ], corners$unit[!is_empty],
    col = cell_colours(layer)[!empty], border = if (is.null(layer$edges)) "white" else inks$faint
  )
}

# With NA between one `id` and the next. The values of each are consecutive.
parted <- function(values, id) {
  at <- seq_along(id) + match(id, unique(id)) - 1
  replace(rep(NA_real_, max(at, 0)), at, values)
}

draw_polygons <- function(corners, id, ...) {
  if (nrow(corners) > 0) {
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

# `scale` multiplies the size that fits, and no label gets fewer than `least` points.
draw_text <- function(boxes, colour, scale, box = NULL, least = 1, align = 0.5) {
  if (NROW(boxes) == 0) {
    return(invisible())
  }
  # A line of base graphics is 1.2 font sizes high.
  before <- graphics::par(lheight = line_height / 1.2)
  on.exit(graphics::par(before))
  font <- 1 + boxes$bold
  measure <- function(cex) {
    mapply(
      function(label, font, cex) graphics::strwidth(label, font = font, cex = cex),
      boxes$label, font, cex
    )
  }
  line <- graphics::yinch(line_inches()) * line_height / 1.2
  height <- line_count(boxes$label) * line
  cex <- fit_text(boxes, measure(1), height)
  # Devices round font sizes, and widths with them.
  cex <- scale * cex * pmin(1, boxes$width / measure(cex))
  cex <- pmax(cex, least / (graphics::par("ps") * graphics::par("cex")))
  if (!is.null(box)) {
    half <- cbind(measure(cex) + 0.5 * line * cex, (height + 0.1 * line) * cex) / 2
    graphics::rect(
      boxes$x - half[, 1], boxes$y - half[, 2], boxes$x + half[, 1], boxes$y + half[, 2],
      col = box, border = "white", lwd = 0.7, xpd = NA
    )
  }
  graphics::text(
    boxes$x, boxes$y, boxes$label,
    adj = c(align, 0.5), cex = cex, font = font, col = colour, xpd = NA
  )
}
