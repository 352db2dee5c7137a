# The two plots that are not maps: the history of training, and the dendrogram of superclusters.

# Two panels within one plot, so that it takes one place under par(mfrow).
draw_history <- function(history, words, palette, has_key) {
  stages <- unique(history$stage)
  colour <- level_colours(palette, "classes", rev(stages))[match(history$stage, rev(stages))]
  graphics::plot.new()
  graphics::plot.window(c(0.5, nrow(history) + 0.5), c(0, 2.6), yaxs = "i")
  graphics::title(main = words$main, sub = words$sub)
  axis_title(xlab = "Epoch", line = 2.2)
  size <- graphics::par("pin")
  graphics::axis(1, unique(pmax(1, round(pretty(history$epoch)))), cex.axis = axis_cex())

  moved <- history_panel(history$moved, c(0, 1), 0, "Observations that moved")
  graphics::rect(history$epoch - 0.4, 0, history$epoch + 0.4, moved, col = colour, border = NA)
  error <- history_panel(history$quantization_error, NULL, 1.25, "Quantization error")
  graphics::lines(history$epoch, error, col = inks$faint)
  graphics::points(history$epoch, error, col = colour, pch = 16, cex = 0.8)
  key <- function(cex, ...) {
    graphics::legend(
      mean(graphics::par("usr")[1:2]), 2.42, stages,
      fill = colour[match(stages, history$stage)], border = NA, horiz = TRUE, bty = "n", cex = cex,
      xjust = 0.5, yjust = 0, text.width = NA, x.intersp = 0.4, xpd = NA, ...
    )
  }
  if (has_key) {
    key(max(0.85 * min(1, graphics::xinch(size[1]) / key(0.85, plot = FALSE)$rect$w), small_cex(0)))
  }
  invisible(history)
}

# These charts keep the user's margins, so that lines can be added to them. Their text shrinks with
# the figure as that of a map does.
axis_cex <- function() {
  small_cex(graphics::par("fin"), 9.6)
}

axis_title <- function(...) {
  graphics::title(..., cex.lab = axis_cex())
}

# Draws the axis of a panel that is 1 high from `bottom`, and returns the values' heights.
history_panel <- function(values, including, bottom, title) {
  ticks <- pretty(range(values, including, na.rm = TRUE), 3)
  if (length(ticks) == 1) {
    ticks <- ticks + c(0, max(abs(ticks), 1))
  }
  height <- function(x) bottom + 0.9 * (x - ticks[1]) / diff(range(ticks))
  graphics::abline(h = height(ticks), col = inks$plain)
  room <- 1 / graphics::yinch(1)
  shown <- if (room > length(ticks) * line_inches()) ticks else range(ticks)
  cex <- max(min(0.8, 0.2 * room / line_inches() + 0.3), small_cex(0))
  margin <- graphics::par("mai")[2] - 1.2 * line_inches()
  fitting <- min(cex, max(margin, 0.1) / max(graphics::strwidth(grouped(shown), "inches")))
  graphics::axis(
    2, height(shown), grouped(shown),
    las = 1, cex.axis = max(fitting, small_cex(0)), gap.axis = 0
  )
  # Above its panel, where no tick can reach it.
  left <- graphics::par("usr")[1]
  graphics::text(left, bottom + 0.96, title, adj = c(0, 0), cex = cex, font = 2, xpd = NA)
  height(values)
}

# Each merge as a bracket between its two branches, with the group that it lies within, or NA.
dendrogram_brackets <- function(tree) {
  m <- length(tree$units)
  x <- c(order(tree$order), numeric(m - 1))
  y <- c(numeric(m), tree$height)
  group <- c(tree$units, rep(NA, m - 1))
  nodes <- ifelse(tree$merge < 0, -tree$merge, m + tree$merge)
  for (step in seq_len(m - 1)) {
    x[m + step] <- mean(x[nodes[step, ]])
    group[m + step] <- if (step <= m - tree$k) group[nodes[step, 1]] else NA
  }
  a <- nodes[, 1]
  b <- nodes[, 2]
  data.frame(
    x = x[c(a, b, a)], y = c(y[c(a, b)], tree$height), xend = x[c(a, b, b)],
    yend = rep(tree$height, 3), group = rep(group[m + seq_len(m - 1)], 3)
  )
}

dendrogram_leaves <- function(tree) {
  groups <- as_named(tree$units[tree$order], tree)
  data.frame(unit = tree$order, label = tree$labels[tree$order], group = groups)
}

# By the groups' numbers, and named as they are.
group_colours <- function(groups, palette) {
  names <- levels(groups)
  order <- if (is.null(names)) numbered(groups$k) else groups$colour_order
  stats::setNames(level_colours(palette, "classes", order), order)[names %||% order]
}

height_title <- function(tree) {
  if (grouping_settings(tree)$method != "links") "Ward's height" else "Expected links over actual"
}

check_dendrogram_arguments <- function(glyph, limits) {
  unused <- c("`glyph`"[!is.null(check_glyph(glyph))], "`limits`"[!is.null(limits)])
  if (length(unused) > 0) {
    warn(
      "argument", "The dendrogram does not use ", listing(unused, last = "or"), ".",
      remedy = "Give `data` too, for a chart of each group."
    )
  }
}

# A band under the leaves is the key to the groups. Leaves are labelled if they can be read.
draw_dendrogram <- function(tree, words, palette) {
  m <- length(tree$units)
  leaves <- dendrogram_leaves(tree)
  colours <- group_colours(tree, palette)
  top <- if (any(tree$height > 0)) max(tree$height) else 1
  graphics::plot.new()
  band <- top * min(0.3, max(0.07, line_inches() / graphics::par("pin")[2]))
  graphics::plot.window(c(0.5, m + 0.5), c(-1.15 * band, 1.03 * top), yaxs = "i")
  graphics::title(main = words$main, sub = words$sub)
  axis_title(ylab = height_title(tree), line = 3)
  graphics::axis(2, pretty(c(0, top)), las = 1, cex.axis = axis_cex())

  brackets <- dendrogram_brackets(tree)
  draw_segments(brackets, ifelse(is.na(brackets$group), inks$faint, colours[brackets$group]), 1.3)
  runs <- rle(tree$units[tree$order])
  ends <- cumsum(runs$lengths) + 0.5
  graphics::rect(
    ends - runs$lengths, -1.1 * band, ends, -0.15 * band,
    col = colours[runs$values], border = "white"
  )
  draw_band_names(colours[runs$values], ends, runs$lengths, -0.62 * band)

  labels <- short_labels(leaves$label, 18)
  room <- 0.9 * graphics::par("mai")[1] / max(graphics::strwidth(labels, "inches"), 0.1)
  cex <- min(0.9, room, 1.15 / graphics::xinch(line_inches()))
  if (cex >= small_cex(0)) {
    graphics::text(seq_len(m), -1.25 * band, labels, srt = 90, adj = c(1, 0.5), cex = cex, xpd = NA)
  } else {
    axis_title(xlab = counted(m, "unit"), line = 0.3)
  }
  invisible(leaves)
}

# A name that is wider than its band shrinks, and then is cut.
draw_band_names <- function(colours, ends, widths, y) {
  names <- names(colours)
  needed <- graphics::strwidth(names, cex = 0.8, font = 2)
  cex <- ifelse(nchar(names) > 2, pmax(0.8 * pmin(1, 0.95 * widths / needed), small_cex(0)), 0.8)
  room <- pmax(floor(nchar(names) * 0.8 * widths / needed / cex), 3)
  graphics::text(
    ends - widths / 2, y, short_labels(names, room),
    col = ink_on(colours), font = 2, cex = cex
  )
}

#' @rdname plot.dsom_superclusters
#' @exportS3Method ggplot2::autoplot
autoplot.dsom_superclusters <- function(object, ..., main = NULL, # nolint: object_name_linter.
                                        palette = NULL, data = NULL, glyph = NULL, caption = NULL,
                                        key = TRUE, limits = NULL, figure_size = NULL) {
  check_no_dots(...)
  figure <- check_figure_size(figure_size)
  words <- ggplot2::labs(
    title = check_words(main, "main"), caption = check_words(caption, "caption")
  )
  check_flag(key, "key")
  if (!is.null(data)) {
    charts <- group_charts(object, data, glyph, palette, limits)
    return(group_charts_ggplot(charts, figure, list(main = main, caption = caption), key) + words)
  }
  check_dendrogram_arguments(glyph, limits)
  leaves <- dendrogram_leaves(object)
  brackets <- dendrogram_brackets(object)
  colours <- group_colours(object, palette)
  brackets$group <- factor(brackets$group, seq_len(object$k), names(colours))
  # A label needs 7 points, and the axis and the key take over an inch.
  most_named <- (figure[1] - 1.2) * 72 / 7
  named <- if (nrow(leaves) <= most_named) seq_len(nrow(leaves))
  ggplot2::ggplot(cbind(leaves, x = seq_len(nrow(leaves)), y = 0), mapping(x = "x", y = "y")) +
    ggplot2::geom_segment(mapping(xend = "xend", yend = "yend", colour = "group"), brackets) +
    ggplot2::geom_point(
      ggplot2::aes(colour = factor(leaves$group, names(colours))),
      shape = 15
    ) +
    ggplot2::scale_colour_manual(values = colours, limits = names(colours), na.value = inks$faint) +
    ggplot2::scale_x_continuous(
      breaks = named, minor_breaks = NULL, labels = short_labels(leaves$label[named], 18)
    ) +
    words +
    ggplot2::labs(x = NULL, y = height_title(object), colour = "Group") +
    ggplot2::theme_minimal() +
    figure_theme(figure, if (key) "right" else "none") +
    ggplot2::theme(
      axis.text.x = ggplot2::element_text(angle = 90, hjust = 1, vjust = 0.5, size = 7),
      panel.grid.major.x = ggplot2::element_blank()
    )
}
