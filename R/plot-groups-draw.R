# Draws the charts of plot-groups.R, with base graphics or with ggplot2.

draw_group_charts <- function(charts, words, has_key) {
  force(charts)
  new_page()
  replayable(draw_chart_page, charts, words, has_key)
  invisible(charts$table)
}

draw_chart_page <- function(charts, words, has_key) {
  region <- write_words(words$main, words$sub)
  cex <- small_cex(graphics::par("fin"))
  line <- 1.25 * cex * base_points() / 72
  k <- nrow(charts$table)
  if (has_key && is.null(charts$bars)) {
    items <- key_items(list(new_scene(sections = charts$sections)))
    layout <- key_layout(items, cex, region[3:4], FALSE)
    size <- attr(layout, "size")
    draw_key(
      list(layout = layout, corner = region[1:2] + c((region[3] - size[1]) / 2, size[2])), NULL
    )
    region <- region + c(0, 1, 0, -1) * (size[2] + 0.3 * line)
  }
  charts <- laid_out_charts(charts, region[3:4], cex * base_points())
  left <- max(graphics::strwidth(names(charts$y$ticks), "inches", cex)) + line * (
    0.6 + nzchar(charts$y$title)
  )
  write_line(
    charts$x$title, region[1] + (left + region[3]) / 2, region[2] + line / 2, cex, region[3]
  )
  write_line(
    charts$y$title, region[1] + line / 2, region[2] + region[4] / 2, cex, region[4],
    srt = 90
  )
  region <- region + c(left, line, -left, -line)
  columns <- charts$columns
  size <- region[3:4] / c(columns, ceiling(k / columns))
  above <- (max(lengths(charts$titles) + lengths(charts$sizes)) + 0.3) * line
  for (group in seq_len(k)) {
    corner <- region[1:2] + c(
      (group - 1) %% columns * size[1], region[4] - ((group - 1) %/% columns + 1) * size[2]
    )
    frame <- c(corner + c(0, 1.5 * line), pmax(size - c(1.2 * line, above + 1.5 * line), 0.05))
    use_region(frame, 0:1, 0:1)
    graphics::rect(0, 0, 1, 1, col = inks$plain, border = NA, xpd = NA)
    shapes <- charts$shapes[charts$shapes$unit == group, ]
    draw_drawing(
      as_drawing(replace(shapes, "unit", rep(1L, nrow(shapes))), inches = 0.7),
      part_colours(charts$sections)
    )
    draw_segments(
      if (!is.null(charts$zero)) data.frame(x = charts$zero, y = 0, xend = charts$zero, yend = 1),
      inks$link, 0.7
    )
    draw_chart_axes(charts, frame, cex, has_y = (group - 1) %% columns == 0)
    lines <- c(charts$titles[[group]], charts$sizes[[group]])
    for (row in seq_along(lines)) {
      y <- frame[2] + frame[4] + (length(lines) - row + 0.6) * line
      font <- 1 + (row <= length(charts$titles[[group]]))
      write_line(lines[row], frame[1], y, cex, size[1] - 0.3 * line, font, adj = c(0, 0.5))
    }
  }
}

# Numbers that would touch are left out. Those at the ends stay within the frame.
draw_chart_axes <- function(charts, frame, cex, has_y) {
  tick <- 0.03 / frame[3:4]
  letter <- cex * base_points() / 72 / frame[3:4]
  widths <- graphics::strwidth(names(charts$x$ticks), cex = cex)
  x <- spaced_ticks(charts$x$ticks, widths, 0.5 * letter[1], 0:1 + c(-2, 2) * tick[1])
  graphics::segments(x, 0, x, -tick[2], lwd = 0.6, xpd = NA)
  graphics::text(attr(x, "at"), -1.7 * tick[2], names(x), adj = c(0.5, 1), cex = cex, xpd = NA)
  y <- charts$y$ticks
  if (is.null(charts$bars)) {
    y <- spaced_ticks(y, letter[2], 0.2 * letter[2])
  }
  graphics::segments(0, y, -tick[1], y, lwd = 0.6, xpd = NA)
  if (has_y) {
    graphics::text(-1.7 * tick[1], y, names(y), adj = c(1, 0.5), cex = cex, xpd = NA)
  }
}

# For a `figure` of so many inches, with these `words` around it.
group_charts_ggplot <- function(charts, figure, words, has_key) {
  k <- nrow(charts$table)
  points <- small_points(figure)
  has_key <- has_key && is.null(charts$bars)
  room <- figure - 0.15 - words_room(words) - c(0, 0.5 * has_key)
  charts <- laid_out_charts(charts, room, points)
  drawing <- as_drawing(
    charts$shapes, list(left = numeric(k), bottom = numeric(k), size = c(1, 1)), 0.7
  )
  drawing$group <- charts$table$group[drawing$unit]
  titles <- vapply(Map(c, charts$titles, charts$sizes), paste, "", collapse = "\n")
  colours <- part_colours(charts$sections)
  in_use <- function(rows) colours[names(colours) %in% drawing$part[rows]]
  scales <- list(
    fills = in_use(drawing$lwd == 0), lines = in_use(drawing$lwd > 0), is_relative = FALSE,
    is_repeated = !is.null(charts$bars), notes = unlist(lapply(charts$sections, `[[`, "notes"))
  )
  sizes <- text_widths(names(charts$x$ticks)) * points / 72 / charts$width
  axis <- function(scale, ticks) {
    scale(breaks = as.vector(ticks), minor_breaks = NULL, labels = names(ticks), expand = c(0, 0))
  }
  ggplot2::ggplot(charts$table, mapping("x", "y")) +
    drawing_layers(drawing, scales) +
    (if (!is.null(charts$zero)) ggplot2::geom_vline(xintercept = charts$zero, linewidth = 0.3)) +
    scale_layers(scales, figure, is_below = TRUE) +
    axis(ggplot2::scale_x_continuous, spaced_ticks(charts$x$ticks, sizes, 0.3 * min(sizes))) +
    axis(ggplot2::scale_y_continuous, charts$y$ticks) +
    ggplot2::labs(x = charts$x$title, y = if (nzchar(charts$y$title)) charts$y$title) +
    ggplot2::coord_cartesian(0:1, 0:1) +
    ggplot2::facet_wrap("group",
      ncol = charts$columns,
      labeller = ggplot2::as_labeller(\(x) titles[match(x, charts$table$group)])
    ) +
    ggplot2::theme_minimal(points) +
    figure_theme(figure, if (has_key) "bottom" else "none") +
    ggplot2::theme(
      panel.spacing.x = grid::unit(2 * points, "pt"),
      axis.text = ggplot2::element_text(size = points),
      strip.text = ggplot2::element_text(hjust = 0, vjust = 0),
      plot.margin = ggplot2::margin(4, 1.5 * points, 4, 4)
    )
}
