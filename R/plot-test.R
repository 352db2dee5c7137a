# The effects of dsom_test(), as a bar for each variable.

# The `bars`, from the bottom up, and the ends of their axis.
test_chart <- function(tested, n, main) {
  bars <- utils::head(tested[!is.na(tested$effect), ], check_count(n, "n"))
  if (nrow(bars) == 0) {
    abort("input", "No variable varies, so there is no effect to draw.")
  }
  bars$y <- rev(seq_len(nrow(bars)))
  bars$label <- brief_labels(bars$variable, 28)
  bars$text <- paste("p =", digits(bars$p_value))
  bars$start <- pmax(bars$effect, 0)
  list(
    bars = bars, ends = c(min(bars$effect, 0), 1.25 * max(bars$effect, 0.05)),
    main = check_words(main, "main"),
    title = "Share explained, beyond chance"
  )
}

#' @rdname dsom_test
#' @export
plot.dsom_test <- function(x, ..., n = 20, main = NULL) {
  check_no_dots(...)
  chart <- test_chart(x, n, main)
  bars <- chart$bars
  graphics::plot.new()
  size <- graphics::par("pin")
  cex <- max(min(0.85, size[2] / nrow(bars) / line_inches()), small_cex(0))
  margin <- graphics::par("mai")[2] - 0.5 * line_inches()
  # Long names take some of the plot's own width.
  wanted <- cex * max(graphics::strwidth(bars$label, "inches"))
  taken <- min(max(wanted - margin, 0), 0.4 * size[1])
  left <- chart$ends[1] - diff(chart$ends) * taken / (size[1] - taken)
  graphics::plot.window(c(left, chart$ends[2]), c(0.5, nrow(bars) + 0.5), xaxs = "i")
  ticks <- pretty(chart$ends)
  ticks <- ticks[ticks >= chart$ends[1] & ticks <= min(chart$ends[2], 1)]
  graphics::abline(v = ticks, col = inks$plain)
  graphics::axis(1, ticks, cex.axis = 0.85)
  graphics::rect(0, bars$y - 0.35, bars$effect, bars$y + 0.35, col = inks$point, border = NA)
  graphics::text(
    bars$start, bars$y, bars$text,
    pos = 4, cex = max(0.85 * cex, small_cex(0)), col = inks$link,
    xpd = NA
  )
  graphics::text(
    chart$ends[1], bars$y, bars$label,
    pos = 2, offset = 0.3, cex = max(cex * min(1, (margin + taken) / wanted), small_cex(0)),
    xpd = NA
  )
  graphics::title(main = chart$main)
  graphics::title(xlab = chart$title, line = 2.3, cex.lab = 0.85)
  invisible(bars[names(x)])
}

#' @rdname dsom_test
#' @exportS3Method ggplot2::autoplot
autoplot.dsom_test <- function(object, ..., n = 20, main = NULL) { # nolint: object_name_linter.
  check_no_dots(...)
  chart <- test_chart(object, n, main)
  ggplot2::ggplot(chart$bars, mapping(x = "effect", y = "y")) +
    ggplot2::geom_col(orientation = "y", fill = inks$point, width = 0.7) +
    ggplot2::geom_text(mapping(x = "start", label = "text"), hjust = -0.15, size = 3) +
    ggplot2::scale_x_continuous(chart$title, limits = chart$ends) +
    ggplot2::scale_y_continuous(NULL, chart$bars$y, NULL, labels = chart$bars$label) +
    ggplot2::labs(title = chart$main) +
    ggplot2::theme_minimal() +
    figure_theme()
}
