# A profile as a heat map: a column for each group, and a row for each term that matters to one.

# The `tiles`, with their places; the `groups` and `terms` along the axes; the `key` and `main`.
profile_chart <- function(profile, n, main) {
  n <- check_count(n, "n")
  rows <- notable_rows(profile, n)
  notable <- profile[if (length(rows) > 0) rows else order(-abs(profile$v_test)), ]
  terms <- profile_terms(notable)
  shown <- intersect(terms, utils::head(unique(terms[order(-abs(notable$v_test))]), 40))
  groups <- unique(profile$group)
  tiles <- profile[which(profile$variable %in% notable$variable[terms %in% shown]), ]
  tiles <- tiles[profile_terms(tiles) %in% shown, ]
  tiles$x <- match(tiles$group, groups)
  tiles$y <- match(profile_terms(tiles), rev(shown))
  reach <- max(abs(tiles$v_test), 2, na.rm = TRUE)
  key <- new_key(tiles$v_test, "Test value", "Blue-Red 3", NULL, c(-reach, reach))
  tiles$colour <- ifelse(is.na(tiles$v_test), inks$missing, key_colours(key, tiles$v_test))
  tiles$label <- ""
  if (length(groups) <= 12) {
    values <- profile_values(tiles, as.list(attr(profile, "blanks")))[1, ]
    tiles$label <- replace(values, is.na(tiles$value), "")
  }
  list(
    tiles = tiles, groups = short_labels(as.character(groups), 12),
    terms = short_labels(rev(shown), 28),
    key = key,
    main = check_words(main, "main")
  )
}

#' @rdname dsom_profile
#' @export
plot.dsom_profile <- function(x, ..., n = 4, main = NULL) {
  check_no_dots(...)
  chart <- profile_chart(x, n, main)
  new_page()
  replayable(draw_profile, chart, attr(x, "of"))
  invisible(chart$tiles[names(x)])
}

# `title` says what the groups are.
draw_profile <- function(chart, title) {
  tiles <- chart$tiles
  region <- write_words(chart$main)
  figure <- graphics::par("fin")
  cex <- small_cex(figure, 10)
  line <- 1.3 * cex * base_points() / 72
  items <- key_items(list(new_scene(key = chart$key)))
  placed <- place_key(items, region, region[3:4] - c(0, 2.7 * line), small_cex(figure))
  region <- placed$left
  cex <- max(min(cex, cex * (region[4] - line) / length(chart$terms) / line), small_cex(0))
  left <- min(max(graphics::strwidth(chart$terms, "inches", cex)), 0.45 * region[3]) + 0.05
  frame <- region + c(left, 2 * line, -left, -2 * line)
  step <- frame[3:4] / c(length(chart$groups), length(chart$terms))
  use_region(frame, c(0.5, length(chart$groups) + 0.5), c(0.5, length(chart$terms) + 0.5))
  graphics::rect(
    tiles$x - 0.5, tiles$y - 0.5, tiles$x + 0.5, tiles$y + 0.5,
    col = tiles$colour, border = if (length(chart$groups) <= 40) "white" else NA, xpd = NA
  )
  boxes <- text_boxes(tiles, seq_len(nrow(tiles)), tiles$label, 0.9, min(0.9, line / step[2]))
  draw_text(boxes[nzchar(boxes$label), ], ink_on(tiles$colour)[nzchar(boxes$label)], 1)
  every <- function(count, room) seq(1, count, by = max(1, ceiling(room)))
  for (k in every(length(chart$terms), least_points / 72 / step[2])) {
    write_line(
      chart$terms[k], frame[1] - 0.05, frame[2] + (k - 0.5) * step[2], cex, left - 0.05,
      adj = c(1, 0.5)
    )
  }
  for (k in every(length(chart$groups), 1.5 * line / step[1])) {
    write_line(
      chart$groups[k], frame[1] + (k - 0.5) * step[1], frame[2] - line / 2, cex,
      max(step[1], 1.5 * line)
    )
  }
  write_line(title, frame[1] + frame[3] / 2, frame[2] - 1.5 * line, cex, frame[3])
  draw_key(placed, chart$key)
}

#' @rdname dsom_profile
#' @exportS3Method ggplot2::autoplot
autoplot.dsom_profile <- function(object, ..., n = 4, main = NULL) { # nolint: object_name_linter.
  check_no_dots(...)
  chart <- profile_chart(object, n, main)
  named <- seq(1, length(chart$groups), by = ceiling(length(chart$groups) / 20))
  ggplot2::ggplot(chart$tiles, mapping(x = "x", y = "y")) +
    ggplot2::geom_tile(mapping(fill = "v_test"), colour = "white") +
    ggplot2::geom_text(mapping(label = "label"), colour = ink_on(chart$tiles$colour), size = 3) +
    number_scale(chart$key) +
    ggplot2::scale_x_continuous(
      breaks = named, labels = chart$groups[named], expand = c(0, 0)
    ) +
    ggplot2::scale_y_continuous(
      breaks = seq_along(chart$terms), labels = chart$terms, expand = c(0, 0)
    ) +
    ggplot2::labs(title = chart$main, x = attr(object, "of"), y = NULL, fill = chart$key$title) +
    ggplot2::theme_minimal() +
    figure_theme()
}
