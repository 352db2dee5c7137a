# A profile as a heat map: a column for each group, and a row for each term that matters to one.

# The `tiles`, with their places; the `groups` and `terms` along the axes; the `key` and `main`.
profile_layer <- function(profile, n, main) {
  n <- check_count(n, "n")
  terms <- profile_terms(profile)
  rows <- notable_rows(profile, n)
  shown <- unique(terms[if (length(rows) > 0) rows else order(-abs(profile$v_test))])
  if (length(shown) > 40) {
    shown <- shown[shown %in% utils::head(
      unique(terms[rows[order(-abs(profile$v_test[rows]))]]), 40
    )]
  }
  groups <- unique(profile$group)
  tiles <- profile[terms %in% shown, ]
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
    main = check_main(main, paste0("What sets each ", tolower(attr(profile, "of")), " apart"))
  )
}

#' @rdname dsom_profile
#' @export
plot.dsom_profile <- function(x, ..., n = 4, main = NULL) {
  check_no_dots(...)
  layer <- profile_layer(x, n, main)
  tiles <- layer$tiles
  graphics::plot.new()
  figure <- graphics::par("fin")
  line <- line_inches()
  key <- measure_key(layer$key, character(), figure)
  height <- figure[2] - 4 * line
  cex <- min(0.85, height / length(layer$terms) / line)
  natural <- max(graphics::strwidth(layer$terms, "inches"))
  cex <- min(cex, 0.35 * figure[1] / natural)
  left <- natural * cex + line
  # One unit is one inch, from the figure's corner.
  region <- graphics::par("plt") * rep(figure, each = 2)
  graphics::plot.window(region[1:2], region[3:4], xaxs = "i", yaxs = "i")
  frame <- list(x = c(left, figure[1] - key$width - 0.5 * line), y = 1.8 * line + c(0, height))
  step <- c(diff(frame$x) / length(layer$groups), height / length(layer$terms))
  x_at <- function(x) frame$x[1] + (x - 0.5) * step[1]
  y_at <- function(y) frame$y[1] + (y - 0.5) * step[2]
  graphics::rect(
    x_at(tiles$x - 0.5), y_at(tiles$y - 0.5), x_at(tiles$x + 0.5), y_at(tiles$y + 0.5),
    col = tiles$colour, border = if (length(layer$groups) <= 40) "white" else NA, xpd = NA
  )
  write <- function(x, y, labels, room, ...) {
    size <- min(cex, 0.9 * room / max(graphics::strwidth(labels, "inches")))
    graphics::text(x, y, labels, cex = size, xpd = NA, ...)
  }
  write(x_at(tiles$x), y_at(tiles$y), tiles$label, step[1], col = ink_on(tiles$colour))
  write(left - 0.3 * line, y_at(seq_along(layer$terms)), layer$terms, Inf, adj = c(1, 0.5))
  named <- seq(1, length(layer$groups), by = ceiling(length(layer$groups) / 20))
  write(x_at(named), line, layer$groups[named], diff(frame$x) / length(named))
  draw_key(layer$key, key, frame)
  draw_titles(layer, frame, figure[1])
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
    fill_scale(layer$key) +
    ggplot2::scale_x_continuous(
      attr(object, "of"), named, labels = layer$groups[named], expand = c(0, 0)
    ) +
    ggplot2::scale_y_continuous(
      NULL, seq_along(layer$terms), labels = layer$terms, expand = c(0, 0)
    ) +
    ggplot2::labs(title = layer$main, fill = layer$key$title) +
    ggplot2::theme_minimal() +
    title_theme()
}
