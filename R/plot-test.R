# The effects of dsom_test(), as a bar for each variable.

# The `bars`, from the bottom up, and the ends of their axis.
test_chart <- function(tested, n, main) {
  bars <- utils::head(tested[!is.na(tested$effect), ], check_count(n, "n"))
  if (nrow(bars) == 0) {
    abort("input", "No variable varies, so there is no effect to draw.")
  }
  bars$y <- rev(seq_len(nrow(bars)))
  bars$label <- short_labels(bars$variable, 28)
  bars$text <- paste("p =", digits(bars$p_value))
  bars$start <- pmax(bars$effect, 0)
  list(
    bars = bars, ends = c(min(bars$effect, 0), max(bars$effect, 0.05)),
    main = check_words(main, "main"),
    title = "Share explained, beyond chance"
  )
}

#' @rdname dsom_test
#' @export
plot.dsom_test <- function(x, ..., n = 20, main = NULL) {
  check_no_dots(...)
  chart <- test_chart(x, n, main)
  new_page()
  replayable(draw_test, chart)
  invisible(chart$bars[names(x)])
}

draw_test <- function(chart) {
  region <- write_words(chart$main)
  cex <- small_cex(graphics::par("fin"), 10)
  line <- 1.25 * cex * base_points() / 72
  region <- region + c(0, 2.6, 0, -2.6) * line
  bars <- bars_with_room(chart$bars, region[4])
  cex_of_bars <- min(cex, small_cex(Inf, 72 * region[4] / nrow(bars) / line_height))
  inches <- function(text) graphics::strwidth(text, "inches", cex_of_bars)
  left <- min(max(inches(bars$label)), most_for_bar_names * region[3]) + 0.3 * line
  frame <- region + c(left, 0, -left - max(inches(bars$text)) - 0.6 * line, 0)
  use_region(frame, chart$ends, range(bars$y) + c(-0.5, 0.5))
  draw_effect_axis(chart$ends, range(bars$y) + c(-0.5, 0.5), cex)
  graphics::rect(
    0, bars$y - 0.35, bars$effect, bars$y + 0.35,
    col = inks$point, border = NA, xpd = NA
  )
  graphics::text(
    bars$start + graphics::xinch(0.3 * line), bars$y, bars$text,
    adj = c(0, 0.5), cex = cex_of_bars, col = inks$link, xpd = NA
  )
  heights <- frame[2] + frame[4] * (rev(seq_len(nrow(bars))) - 0.5) / nrow(bars)
  for (k in seq_len(nrow(bars))) {
    write_line(
      bars$label[k], frame[1] - 0.3 * line, heights[k], cex_of_bars, left - 0.3 * line,
      adj = c(1, 0.5)
    )
  }
  middle <- frame[1] + frame[3] / 2
  room <- 2 * min(middle - region[1], region[1] + region[3] - middle)
  write_line(chart$title, middle, frame[2] - 2.1 * line, cex, room)
}

# The first of the `bars` whose names can be read in a `height` of so many inches.
bars_with_room <- function(bars, height) {
  most <- max(floor(72 * height / (line_height * least_points)), 1)
  if (nrow(bars) > most) {
    inform("left_out", "Only the first ", most, " bars have room. A higher figure has more.")
  }
  utils::head(bars, most)
}

draw_effect_axis <- function(ends, heights, cex) {
  ticks <- pretty(ends)
  ticks <- ticks[ticks >= ends[1] & ticks <= ends[2]]
  widths <- graphics::strwidth(format(ticks), cex = cex)
  ticks <- spaced_ticks(stats::setNames(ticks, format(ticks, trim = TRUE)), widths, widths[1] / 3)
  graphics::segments(ticks, heights[1], y1 = heights[2], col = inks$other, lwd = 0.6, xpd = NA)
  graphics::text(
    ticks, heights[1] - graphics::yinch(0.05), names(ticks),
    adj = c(0.5, 1), cex = cex, xpd = NA
  )
}

#' @rdname dsom_test
#' @exportS3Method ggplot2::autoplot
autoplot.dsom_test <- function(object, ..., n = 20, main = NULL) { # nolint: object_name_linter.
  check_no_dots(...)
  chart <- test_chart(object, n, main)
  figure <- check_figure_size(NULL)
  points <- small_points(figure, 10)
  names <- fitted_labels(chart$bars$label, most_for_bar_names * figure[1] * 72 / points)
  # The p-values reach beyond the panel, into a margin that is as wide as they are.
  margin <- points * (max(text_widths(chart$bars$text)) + 1)
  ggplot2::ggplot(chart$bars, mapping(x = "effect", y = "y")) +
    ggplot2::geom_col(orientation = "y", fill = inks$point, width = 0.7) +
    ggplot2::geom_text(
      mapping(x = "start", label = "text"),
      hjust = -0.1, size = points / ggplot2::.pt
    ) +
    ggplot2::scale_x_continuous(
      limits = chart$ends, guide = ggplot2::guide_axis(check.overlap = TRUE)
    ) +
    ggplot2::scale_y_continuous(breaks = chart$bars$y, minor_breaks = NULL, labels = names) +
    ggplot2::coord_cartesian(clip = "off") +
    ggplot2::labs(title = chart$main, x = chart$title, y = NULL) +
    ggplot2::theme_minimal(points) +
    figure_theme(figure) +
    ggplot2::theme(
      axis.text = ggplot2::element_text(size = points),
      plot.margin = ggplot2::margin(4, margin, 4, 4)
    )
}
