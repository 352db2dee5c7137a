# The key of a picture as a drawing beside the map, in the grid's coordinates: `swatches` and
# `lines`, `text` that starts at its place, and the `extent` of it all. NULL if there is no key.

legend_drawing <- function(key, polygons) {
  rows <- do.call(rbind, c(list(axes_rows(key$axes)), lapply(key$sections, section_rows)))
  if (is.null(rows)) {
    return(NULL)
  }
  map <- lapply(polygons[c("x", "y")], range)
  size <- max(vapply(map, diff, 0))
  columns <- if (nrow(rows) > 30) 2 else 1
  starts <- which(rows$bold)
  middle <- starts[which.min(abs(starts - nrow(rows) / 2))]
  rows$column <- seq_len(nrow(rows)) >= middle & columns > 1
  rows$depth <- stats::ave(1 + 0.5 * rows$bold, rows$column, FUN = cumsum)
  line <- min(size / 24, max(diff(map$y), 0.6 * size) / max(rows$depth))
  width <- line * (1.6 + 0.42 * max(nchar(rows$label), if (!is.null(key$axes)) 14))
  left <- map$x[2] + 0.7 * line + rows$column * width
  y <- mean(map$y) + line * (max(rows$depth) / 2 + 0.5 - rows$depth)
  patched <- !is.na(rows$colour)
  text <- data.frame(x = left + 1.15 * line * patched, y, label = rows$label, bold = rows$bold)
  axes <- if (!is.null(key$axes)) axes_drawing(key$axes, left[1], y[1], line)
  text <- rbind(text[nzchar(text$label), ], axes$text)
  list(
    text = cbind(text, unit = 1, width = width - 1.2 * line, height = 0.85 * line),
    swatches = data.frame(x = left, y, size = 0.8 * line, colour = rows$colour)[patched, ],
    lines = axes$lines, extent = list(x = max(left) + width, y = range(y) + c(-1, 1) * line / 2)
  )
}

section_rows <- function(section) {
  names <- brief_labels(as.character(names(section$colours)), 32)
  data.frame(
    label = c(shorten(section$title, 32), names), colour = c(NA, unname(section$colours)),
    bold = c(TRUE, logical(length(names)))
  )
}

# Room for the axes, under their title.
axes_rows <- function(axes) {
  if (!is.null(axes)) {
    data.frame(label = c("In each cell", character(6)), colour = NA, bold = c(TRUE, logical(6)))
  }
}

# The two axes of a cell, below the title at `top`. The ends of y stand within, to the axis's right.
axes_drawing <- function(axes, left, top, line) {
  at <- function(x, y) data.frame(x = left + x * line, y = top - y * line)
  last <- max(3.2, 6.5 - 0.3 * nchar(axes$x[2]))
  list(
    lines = cbind(
      at(c(0, 0, 0, 0, 6.6), c(4.2, 4.2, 0.9, 4.2, 4.2)),
      stats::setNames(at(c(6.6, 0, 0.25, 0, 6.6), c(4.2, 0.9, 0.9, 4.45, 4.45)), c("xend", "yend"))
    ),
    text = cbind(
      at(c(0.4, 0.4, 0.4, 0, last, 0), c(3.7, 1, 2.35, 4.95, 4.95, 5.85)),
      label = shorten(c(axes$y, axes$titles[2], axes$x, axes$titles[1]), c(18, 18, 18, 10, 10, 18)),
      bold = FALSE
    )
  )
}
