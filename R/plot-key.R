# The key of a map in base graphics: a title, a bar for numbers, and swatches, to the map's right.

# What the key says, and its size in inches. Its text shrinks if the figure is too small for it.
# `extras` are further swatches.
measure_key <- function(key, extras, figure) {
  swatches <- c(
    if (!is.null(key$levels)) stats::setNames(key$colours, level_text(key)), extras
  )
  ticks <- key$ticks
  title <- if (!is.null(key)) strwrap(key$title, 13)
  bar <- if (length(ticks) > 0) 9 else 0
  lines <- length(title) + 0.5 + bar + sum(line_count(names(swatches)))
  words <- c(
    graphics::strwidth(c("", names(ticks), names(swatches)), "inches") + 1.3 * line_inches(),
    graphics::strwidth(c("", title), "inches")
  )
  width <- if (lines > 0.5) max(words) + line_inches() else 0
  cex <- min(0.8, 0.8 * figure[2] / (lines * line_inches()), 0.3 * figure[1] / width)
  list(
    title = title, ticks = ticks, swatches = swatches, bar = bar, lines = lines,
    cex = cex, width = width * cex
  )
}

draw_key <- function(key, layout, frame) {
  if (layout$width == 0) {
    return(invisible())
  }
  line <- graphics::yinch(line_inches()) * layout$cex
  left <- frame$x[2] + line
  right <- left + 0.9 * line
  top <- mean(frame$y) + layout$lines * line / 2
  label <- function(x, y, text) {
    if (length(text) > 0) graphics::text(x, y, text, adj = c(0, 0.5), cex = layout$cex, xpd = NA)
  }
  label(left, top - line * (seq_along(layout$title) - 0.5), layout$title)
  top <- top - line * (length(layout$title) + 0.5)

  if (layout$bar > 0) {
    bottom <- top - (layout$bar - 1) * line
    steps <- seq(bottom, top, length.out = length(key$colours) + 1)
    graphics::rect(
      left, steps[-length(steps)], right, top,
      col = key$colours, border = NA, xpd = NA
    )
    at <- bottom + (layout$ticks - key$limits[1]) / diff(key$limits) * (top - bottom)
    graphics::segments(right, at, right + 0.2 * line, at, xpd = NA)
    label(right + 0.4 * line, at, names(layout$ticks))
    top <- bottom - line
  }
  if (length(layout$swatches) > 0) {
    heights <- line_count(names(layout$swatches))
    at <- top - line * (cumsum(heights) - heights / 2)
    is_empty <- layout$swatches == inks$empty
    graphics::rect(
      left, at - 0.4 * line, right, at + 0.4 * line,
      col = layout$swatches, border = ifelse(is_empty, inks$faint, NA), lty = 3, xpd = NA
    )
    label(right + 0.4 * line, at, names(layout$swatches))
  }
}
