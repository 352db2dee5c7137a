# Draws the charts of plot-groups.R, with base graphics or with ggplot2.

chart_columns <- function(count, size) {
  columns <- seq_len(count)
  which.max(pmin(size[1] / columns / 1.1, size[2] / ceiling(count / columns)))
}

draw_group_charts <- function(charts, words, has_key) {
  force(charts)
  region <- start_figure(words$main, words$sub)
  cex <- small_cex(graphics::par("fin"))
  line <- 1.25 * cex * base_points() / 72
  k <- nrow(charts$table)
  if (has_key && !isTRUE(charts$is_plain)) {
    items <- key_items(list(new_scene(sections = charts$sections)))
    layout <- key_layout(items, cex, region[3:4], FALSE)
    size <- attr(layout, "size")
    draw_key(
      list(layout = layout, corner = region[1:2] + c((region[3] - size[1]) / 2, size[2])), NULL
    )
    region <- region + c(0, 1, 0, -1) * (size[2] + 0.3 * line)
  }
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
  columns <- chart_columns(k, region[3:4])
  size <- region[3:4] / c(columns, ceiling(k / columns))
  titles <- lapply(
    charts$titles, function(title) utils::head(strwrap(title, max(8, 2.15 * size[1] / line)), 3)
  )
  above <- (max(lengths(titles)) + 1.3) * line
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
    lines <- c(titles[[group]], charts$sizes[group])
    for (row in seq_along(lines)) {
      y <- frame[2] + frame[4] + (length(lines) - row + 0.6) * line
      write_line(
        lines[row], frame[1], y, cex, size[1] - 0.3 * line, 1 + (row < length(lines)),
        adj = c(0, 0.5)
      )
    }
  }
  invisible(charts$table)
}

# Labels that would touch are left out. Those at the ends stay within the frame.
draw_chart_axes <- function(charts, frame, cex, has_y) {
  tick <- 0.03 / frame[3:4]
  spaced <- function(ticks, needed) {
    ticks[seq(1, length(ticks), by = max(1, ceiling(needed /
      min(abs(diff(ticks)), Inf))))]
  }
  widths <- graphics::strwidth(names(charts$x$ticks), cex = cex)
  x <- spaced(charts$x$ticks, 1.25 * max(widths))
  half <- graphics::strwidth(names(x), cex = cex) / 2
  graphics::segments(x, 0, x, -tick[2], lwd = 0.6, xpd = NA)
  graphics::text(
    pmin(pmax(x, half - 2 * tick[1]), 1 + 2 * tick[1] - half), -1.7 * tick[2], names(x),
    adj = c(0.5, 1), cex = cex, xpd = NA
  )
  y <- spaced(charts$y$ticks, 0.9 * cex * base_points() / 72 / frame[4])
  graphics::segments(0, y, -tick[1], y, lwd = 0.6, xpd = NA)
  if (has_y) {
    graphics::text(-1.7 * tick[1], y, names(y), adj = c(1, 0.5), cex = cex, xpd = NA)
  }
}

group_charts_ggplot <- function(charts) {
  k <- nrow(charts$table)
  columns <- chart_columns(k, check_figure_size(NULL))
  drawing <- as_drawing(
    charts$shapes, list(left = numeric(k), bottom = numeric(k), size = c(1, 1)), 0.7
  )
  drawing$group <- charts$table$group[charts$shapes$unit[order(charts$shapes$width)][drawing$id]]
  titles <- paste0(wrap_labels(charts$titles, 80 %/% columns, 3, snug = FALSE), "\n", charts$sizes)
  colours <- part_colours(charts$sections)
  in_use <- function(rows) colours[names(colours) %in% drawing$part[rows]]
  scales <- list(
    fills = in_use(drawing$lwd == 0), lines = in_use(drawing$lwd > 0), is_relative = FALSE,
    is_repeated = isTRUE(charts$is_plain), notes = unlist(lapply(charts$sections, `[[`, "notes"))
  )
  axis <- function(scale, axis) {
    scale(axis$title, unname(axis$ticks), NULL, labels = names(axis$ticks), expand = c(0, 0))
  }
  ggplot2::ggplot(charts$table, mapping("x", "y")) +
    drawing_layers(drawing, scales) +
    (if (!is.null(charts$zero)) ggplot2::geom_vline(xintercept = charts$zero, linewidth = 0.3)) +
    scale_layers(scales, 7) +
    axis(ggplot2::scale_x_continuous, charts$x) +
    axis(ggplot2::scale_y_continuous, charts$y) +
    ggplot2::coord_cartesian(0:1, 0:1) +
    ggplot2::facet_wrap("group",
      ncol = columns,
      labeller = ggplot2::as_labeller(\(x) titles[match(x, charts$table$group)])
    ) +
    ggplot2::theme_minimal(9) +
    ggplot2::theme(panel.spacing = grid::unit(14, "pt"))
}
