# A profile as a heat map: a column for each group, and a row for each term that matters to one.

# The `tiles`, with their places; the `groups` and `terms` along the axes; the `key` and `main`.
profile_layer <- function(profile, n, main) {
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
    tiles = tiles, groups = brief_labels(as.character(groups), 12),
    terms = brief_labels(rev(shown), 28),
    key = key,
    main = check_words(main, "main")
  )
}

#' @rdname dsom_profile
#' @export
plot.dsom_profile <- function(x, ..., n = 4, main = NULL) {
  check_no_dots(...)
  layer <- profile_layer(x, n, main)
  tiles <- layer$tiles
  region <- start_figure(layer$main)
  figure <- graphics::par("fin")
  cex <- small_cex(figure, 10)
  line <- 1.3 * cex * base_points() / 72
  items <- key_items(list(list(key = layer$key)))
  placed <- place_key(items, region, region[3:4] - c(0, 2.7 * line), small_cex(figure))
  region <- placed$left
  cex <- max(min(cex, cex * (region[4] - line) / length(layer$terms) / line), small_cex(0))
  left <- min(max(graphics::strwidth(layer$terms, "inches", cex)), 0.45 * region[3]) + 0.05
  frame <- region + c(left, 2 * line, -left, -2 * line)
  step <- frame[3:4] / c(length(layer$groups), length(layer$terms))
  use_region(frame, c(0.5, length(layer$groups) + 0.5), c(0.5, length(layer$terms) + 0.5))
  graphics::rect(
    tiles$x - 0.5, tiles$y - 0.5, tiles$x + 0.5, tiles$y + 0.5,
    col = tiles$colour, border = if (length(layer$groups) <= 40) "white" else NA, xpd = NA
  )
  boxes <- text_boxes(tiles, seq_len(nrow(tiles)), tiles$label, 0.9, min(0.9, line / step[2]))
  draw_text(boxes[nzchar(boxes$label), ], ink_on(tiles$colour)[nzchar(boxes$label)], 1)
  every <- function(count, room) seq(1, count, by = max(1, ceiling(room)))
  for (k in every(length(layer$terms), least_points / 72 / step[2])) {
    write_line(
      layer$terms[k], frame[1] - 0.05, frame[2] + (k - 0.5) * step[2], cex, left - 0.05,
      adj = c(1, 0.5)
    )
  }
  for (k in every(length(layer$groups), 1.5 * line / step[1])) {
    write_line(
      layer$groups[k], frame[1] + (k - 0.5) * step[1], frame[2] - line / 2, cex,
      max(step[1], 1.5 * line)
    )
  }
  write_line(attr(x, "of"), frame[1] + frame[3] / 2, frame[2] - 1.5 * line, cex, frame[3])
  draw_key(placed, layer$key)
  invisible(tiles[names(x)])
}

#' @rdname dsom_profile
#' @exportS3Method ggplot2::autoplot
autoplot.dsom_profile <- function(object, ..., n = 4, main = NULL) { # nolint: object_name_linter.
  check_no_dots(...)
  layer <- profile_layer(object, n, main)
  named <- seq(1, length(layer$groups), by = ceiling(length(layer$groups) / 20))
  ggplot2::ggplot(layer$tiles, mapping(x = "x", y = "y")) +
    ggplot2::geom_tile(mapping(fill = "v_test"), colour = "white") +
    ggplot2::geom_text(mapping(label = "label"), colour = ink_on(layer$tiles$colour), size = 3) +
    number_scale(layer$key) +
    ggplot2::scale_x_continuous(
      attr(object, "of"), named,
      labels = layer$groups[named], expand = c(0, 0)
    ) +
    ggplot2::scale_y_continuous(
      NULL, seq_along(layer$terms),
      labels = layer$terms, expand = c(0, 0)
    ) +
    ggplot2::labs(title = layer$main) +
    ggplot2::theme_minimal() +
    figure_theme()
}
