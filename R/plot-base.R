# Draws a map's layer (see plot-layer.R) with base graphics.

draw_layer <- function(layer) {
  # A bad request must fail before it starts a page.
  force(layer)
  grDevices::dev.hold()
  on.exit(grDevices::dev.flush())
  graphics::plot.new()
  key <- measure_key(layer)
  frame <- fit_window(layer, key$width)

  draw_segments(layer$edges, inks$faint, 1.5)
  draw_cells(layer)
  if (!is.null(layer$slices)) {
    first <- !duplicated(layer$slices$slice)
    fill <- key_colours(layer$key, layer$slices$value[first])
    draw_polygons(layer$slices, layer$slices$slice, col = fill, border = "white", lwd = 0.4)
  }
  weight <- max(1, min(2.5, 5 * layer$width / graphics::xinch(1)))
  draw_segments(layer$outlines, "white", weight + 1.5)
  draw_segments(layer$outlines, inks$text, weight)
  draw_text(layer$text, text_colours(layer))
  draw_text(layer$badges, "white", box = inks$text)
  draw_text(layer$new, "white", box = inks$new)

  draw_key(layer$key, key, frame)
  draw_titles(layer, frame)
  invisible(layer$cells)
}

# The height of a line of text, in inches.
line_inches <- function() {
  graphics::par("cin")[2] * graphics::par("cex")
}

# Fits the map, its titles and its key to the whole figure, at an aspect ratio of 1. Maps want no
# margins, and drawing over them leaves par() as it was. Returns the map's limits.
fit_window <- function(layer, key_width) {
  figure <- graphics::par("fin")
  line <- line_inches()
  x <- range(layer$polygons$x)
  y <- range(layer$polygons$y)
  above <- if (identical(layer$main, "")) 0.5 * line else 2.2 * line
  below <- if (is.null(layer$note)) 0.6 * line else 1.6 * line
  room <- pmax(figure - c(key_width + line, above + below), figure / 4)
  per_inch <- max(diff(x) / room[1], diff(y) / room[2])
  centre <- c(0.5 * line, below) + room / 2
  region <- graphics::par("plt") * rep(figure, each = 2)
  graphics::plot.window(
    mean(x) + (region[1:2] - centre[1]) * per_inch, mean(y) + (region[3:4] - centre[2]) * per_inch,
    xaxs = "i", yaxs = "i"
  )
  list(x = x, y = y)
}

draw_titles <- function(layer, frame) {
  line <- graphics::yinch(line_inches())
  room <- graphics::par("fin")[1] - 2 * abs(
    graphics::grconvertX(mean(frame$x), "user", "nfc") - 0.5
  ) * graphics::par("fin")[1]
  natural <- graphics::strwidth(layer$main, "inches", font = 2)
  graphics::text(
    mean(frame$x), frame$y[2] + 1.1 * line, layer$main,
    font = 2, cex = min(1.2, 0.95 * room / natural), col = graphics::par("col.main"), xpd = NA
  )
  if (!is.null(layer$note)) {
    graphics::text(
      mean(frame$x), frame$y[1] - 0.8 * line, layer$note,
      cex = 0.8, font = 3, xpd = NA
    )
  }
}

draw_cells <- function(layer) {
  empty <- cell_states(layer) == "empty"
  corners <- layer$polygons
  hollow <- empty[corners$unit]
  draw_polygons(
    corners[hollow, ], corners$unit[hollow],
    col = inks$empty, border = inks$faint, lty = 3
  )
  draw_polygons(
    corners[!hollow, ], corners$unit[!hollow],
    col = cell_colours(layer)[!empty], border = if (is.null(layer$edges)) "white" else inks$faint
  )
}

# The corners of each `id` are consecutive.
draw_polygons <- function(corners, id, ...) {
  if (nrow(corners) > 0) {
    at <- seq_along(id) + match(id, unique(id)) - 1
    apart <- function(values) replace(rep(NA_real_, max(at)), at, values)
    graphics::polygon(apart(corners$x), apart(corners$y), ..., xpd = NA)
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

draw_text <- function(boxes, colour, box = NULL) {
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
  height <- line_count(boxes$label) * graphics::yinch(line_inches()) * line_height / 1.2
  cex <- fit_text(boxes, measure(1), height)
  # Devices round font sizes, and widths with them.
  cex <- pmax(cex * pmin(1, boxes$width / measure(cex)), 0.1)
  if (!is.null(box)) {
    half <- cbind(measure(cex) + 0.5 * height * cex, 1.1 * height * cex) / 2
    graphics::rect(
      boxes$x - half[, 1], boxes$y - half[, 2], boxes$x + half[, 1], boxes$y + half[, 2],
      col = box, border = "white", lwd = 0.7, xpd = NA
    )
  }
  graphics::text(
    boxes$x, boxes$y, boxes$label,
    adj = c(0.5, 0.5), cex = cex, font = font, col = colour, xpd = NA
  )
}
