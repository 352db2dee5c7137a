# Draws a map's layer (see plot-layer.R) with ggplot2.

#' @rdname plot.dsom
#' @exportS3Method ggplot2::autoplot
autoplot.dsom <- function(object, type = NULL, ..., # nolint: object_name_linter.
                          values = NULL, groups = NULL, newdata = NULL, main = NULL,
                          palette = NULL, labels = NULL, limits = NULL, cex = 1, graph = NULL,
                          data = NULL, glyph = NULL, sizes = FALSE) {
  check_no_dots(...)
  fit <- check_fit(object, "object")
  asked <- named_arguments()
  layers <- map_layers(fit, choose_type(type, fit, asked), asked, name_of(substitute(values)))
  notes <- unique(unlist(lapply(layers, function(layer) {
    c(
      empty = "Dotted units are empty", missing = "Grey has no value",
      new = "Red marks new observations", stats::setNames(nm = layer$note)
    )[c(names(special_inks(layer)), layer$note)]
  })))
  ggplot2::ggplot(layers_data(layers), mapping("x", "y")) +
    (if (is.null(names(layers))) one_map(layers[[1]]) else panels(layers)) +
    ggplot2::coord_fixed(clip = "off") +
    ggplot2::labs(
      caption = if (length(notes) > 0) {
        paste(strwrap(paste0(notes, ".", collapse = " "), 60), collapse = "\n")
      }
    ) +
    ggplot2::theme_void() +
    title_theme()
}

title_theme <- function() {
  ggplot2::theme(
    plot.title = ggplot2::element_text(face = "bold", hjust = 0.5),
    strip.text = ggplot2::element_text(
      face = "bold", size = 10, margin = ggplot2::margin(4, 0, 2, 0)
    ),
    plot.margin = ggplot2::margin(6, 6, 6, 6)
  )
}

one_map <- function(layer) {
  title <- if (!is.null(layer$key)) paste(strwrap(layer$key$title, 13), collapse = "\n")
  c(map_geoms(layer), list(fill_scale(layer$key), ggplot2::labs(title = layer$main, fill = title)))
}

# `tag(data)` puts a layer's data in its panel. A `scaled` fill is left to the plot's scale.
map_geoms <- function(layer, tag = identity, scaled = TRUE) {
  c(
    list(segment_layer(tag(layer$edges), inks$faint, 0.5)), cell_layers(layer, tag, scaled),
    legend_layers(layer$legend),
    list(
      picture_layer(layer),
      segment_layer(tag(layer$outlines), "white", 2),
      segment_layer(tag(layer$outlines), inks$text, 0.8),
      segment_layer(layer$links, link_colours(layer$links), 0.15 + 2.5 * layer$links$share),
      point_layer(layer), segment_layer(tag(layer$marks), inks$new, 0.7),
      text_layer(tag(layer$text), text_colours(layer), layer$cex),
      text_layer(tag(layer$badges), "white", layer$cex, inks$text, least_badge_points),
      text_layer(tag(layer$new), "white", layer$cex, inks$new)
    )
  )
}

# A ggplot has one scale of fills, so each panel draws a key of its own beside its map.
panels <- function(layers) {
  geoms <- Map(layers, names(layers), f = function(layer, name) {
    tag <- function(data) if (NROW(data) > 0) cbind(data, variable = name)
    c(map_geoms(layer, tag, scaled = FALSE), key_geoms(layer, tag))
  })
  in_order <- function(variable) factor(variable, unique(names(layers)))
  c(unlist(unname(geoms), recursive = FALSE), list(
    ggplot2::facet_wrap(
      ggplot2::vars(panel = in_order(!!as.name("variable"))),
      ncol = panel_columns(layers, c(7, 5)), labeller = ggplot2::as_labeller(\(x) shorten(x, 30))
    ),
    ggplot2::labs(title = attr(layers, "main"))
  ))
}

key_geoms <- function(layer, tag) {
  key <- layer$key
  x <- range(layer$polygons$x)
  y <- range(layer$polygons$y)
  size <- max(diff(x), diff(y))
  n <- length(key$colours)
  step <- if (is.null(key$levels)) 0.5 * size / n else min(0.09, 0.7 / n) * size
  at <- mean(y) + step * (seq_len(n) - (n + 1) / 2) * if (is.null(key$levels)) 1 else -1
  ticks <- key$ticks
  boxes <- data.frame(
    unit = 1, x = x[2] + 0.13 * size, width = 0.3 * size, height = 0.07 * size, bold = FALSE,
    y = if (is.null(ticks)) {
      at
    } else {
      at[1] + (at[n] - at[1]) * (ticks - key$limits[1]) / diff(key$limits)
    },
    label = if (is.null(ticks)) brief_labels(key$levels, 10) else names(ticks)
  )
  swatches <- data.frame(x = x[2] + 0.08 * size, y = at)
  list(
    ggplot2::geom_tile(
      data = tag(swatches), fill = key$colours, width = 0.05 * size, height = step
    ),
    text_layer(tag(boxes), inks$text, 1, align = 0),
    ggplot2::geom_blank(data = tag(data.frame(x = x[2] + 0.43 * size, y = y)))
  )
}

# aes() from the names of columns.
mapping <- function(...) {
  do.call(ggplot2::aes, lapply(c(...), as.name))
}

# Since ggplot2 3.5, a level that no cell shows has a swatch only with `show.legend = TRUE`.
cell_layers <- function(layer, tag, scaled) {
  states <- cell_states(layer)
  corners <- layer$polygons
  corners$value <- within_key(layer$key, layer$cells$value)[corners$unit]
  rim <- if (is.null(layer$edges)) "white" else inks$faint
  cells <- function(state, aesthetics = NULL, ...) {
    if (state %in% states) {
      ggplot2::geom_polygon(
        mapping(group = "unit", aesthetics), tag(corners[states[corners$unit] == state, ]),
        linewidth = 0.3, show.legend = !is.null(aesthetics), ...
      )
    }
  }
  fills <- cell_colours(layer)[corners$unit][states[corners$unit] == "filled"]
  list(
    cells("empty", fill = inks$empty, colour = inks$faint, linetype = 3),
    cells("missing", fill = inks$missing, colour = rim),
    cells("plain", fill = inks$plain, colour = rim),
    if (scaled) {
      cells("filled", c(fill = "value"), colour = rim)
    } else {
      cells("filled", fill = fills, colour = rim)
    },
    if (NROW(layer$slices) > 0) {
      ggplot2::geom_polygon(
        mapping(group = "slice", fill = "value"), layer$slices,
        colour = "white", linewidth = 0.15, show.legend = TRUE
      )
    }
  )
}

within_key <- function(key, values) {
  ends <- key$limits
  if (is.null(ends)) values else pmin(pmax(as.double(values), ends[1]), ends[2])
}

# A point's size is in the grid's coordinates, which geom_point() does not know.
point_layer <- function(layer) {
  points <- layer$points
  if (NROW(points) == 0) {
    return(NULL)
  }
  points$value <- within_key(layer$key, points$value)
  geom <- ggplot2::ggproto(
    "GeomDisc", ggplot2::Geom,
    required_aes = c("x", "y"),
    default_aes = ggplot2::aes(fill = !!inks$point, colour = NA, alpha = NA),
    draw_key = function(data, params, size) {
      grid::circleGrob(r = 0.3, gp = grid::gpar(fill = data$fill, col = NA))
    },
    draw_panel = function(data, panel_params, coord) {
      at <- coord$transform(data, panel_params)
      span <- min(diff(panel_params$x.range), diff(panel_params$y.range))
      grid::circleGrob(at$x, at$y, points$radius / span, gp = grid::gpar(fill = at$fill, col = NA))
    }
  )
  ggplot2::layer(
    geom = geom, stat = "identity", position = "identity", data = points,
    mapping = if (!is.null(layer$key)) mapping(fill = "value"), show.legend = !is.null(layer$key)
  )
}

segment_layer <- function(lines, colour, width) {
  if (NROW(lines) > 0) {
    ggplot2::geom_segment(
      mapping(xend = "xend", yend = "yend"), lines,
      colour = colour, linewidth = width, lineend = "round"
    )
  }
}

fill_scale <- function(key) {
  if (!is.null(key$levels)) {
    ggplot2::scale_fill_manual(
      values = key$colours, limits = key$levels, labels = level_text(key),
      na.value = inks$missing
    )
  } else if (!is.null(key)) {
    ggplot2::scale_fill_gradientn(
      colours = key$colours, limits = key$limits, breaks = unname(key$ticks),
      labels = names(key$ticks), na.value = inks$missing
    )
  }
}
