# Draws the scenes of a map (plot-scene.R) with ggplot2. All of it is rows of data under scales.

#' @rdname plot.dsom
#' @exportS3Method ggplot2::autoplot
autoplot.dsom <- function(object, type = NULL, ..., # nolint: object_name_linter.
                          values = NULL, groups = NULL, newdata = NULL, main = NULL,
                          palette = NULL, labels = NULL, limits = NULL, cex = 1, graph = NULL,
                          data = NULL, glyph = NULL, sizes = FALSE, caption = NULL, key = TRUE,
                          by = NULL, id = NULL, time = NULL, figure_size = NULL,
                          highlight = NULL) {
  check_no_dots(...)
  fit <- check_fit(object, "object")
  if (is.function(glyph)) {
    abort(
      "argument", "A function as `glyph` draws with base graphics, which a ggplot cannot hold.",
      remedy = "Use `plot()`, or a built-in glyph."
    )
  }
  asked <- named_arguments()
  figure <- check_figure_size(figure_size)
  scenes <- map_scenes(fit, check_type(type), asked, name_of(substitute(values)), figure)
  scenes_ggplot(scenes, figure)
}

# For a `figure` of so many inches.
scenes_ggplot <- function(scenes, figure) {
  data <- scenes_data(scenes)
  if (!is.null(attr(scenes, "result"))) {
    scenes[] <- lapply(scenes, with_ranked_levels)
  }
  scales <- map_scales(scenes)
  columns <- panel_columns(scenes, figure - c(0, 0.5 * !scales$is_shared))
  shape <- map_shape(scenes[[1]]) * c(columns, ceiling(length(scenes) / columns))
  is_below <- shape[1] / shape[2] > (figure[1] - 1) / figure[2]
  cell <- min((figure - 1) / shape) * scenes[[1]]$width
  geoms <- map_geoms(scenes, scales, rim = 0.3 * rim_width(max(cell, 0.01)))
  ggplot2::ggplot(data, mapping("x", "y")) +
    geoms +
    scale_layers(scales, figure, is_below) +
    special_scale(geoms) +
    panel_facets(scenes, columns) +
    ggplot2::coord_fixed(clip = "off", expand = FALSE) +
    ggplot2::labs(title = attr(scenes, "main"), caption = attr(scenes, "caption")) +
    ggplot2::theme_void() +
    figure_theme(
      figure, if (!attr(scenes, "has_key")) "none" else if (is_below) "bottom" else "right",
      margin = 4 + max(vapply(scenes, pin_margin, 0))
    )
}

# Ordered classes have the colours of the shared scale from low to high, so they need no legend.
with_ranked_levels <- function(scene) {
  key <- scene$key
  if (!is.ordered(scene$cells$value) || length(key$levels) < 2) {
    return(scene)
  }
  scene$cells$value <- as.double(scene$cells$value)
  scene$key <- new_key(scene$cells$value, key$title, NULL, "values", c(1, length(key$levels)))
  scene$key$span <- paste(short_labels(key$levels, 14)[scene$key$limits], collapse = " to ")
  scene
}

# A ggplot does not know its size until it is drawn. So it is made for the open device, or the usual
# one.
check_figure_size <- function(size) {
  if (is.null(size)) {
    return(if (grDevices::dev.cur() > 1) grDevices::dev.size() else c(7, 7))
  }
  if (!is.numeric(size) || length(size) != 2 || !all(is.finite(size) & size > 0)) {
    abort_argument("figure_size", "a width and a height in inches", size)
  }
  size
}

figure_theme <- function(figure = c(7, 7), key = "right", margin = 4) {
  points <- small_points(figure)
  text <- function(...) ggplot2::element_text(size = points, ...)
  # Since its version 3.5, ggplot2 would put wide gaps between the rows of a legend.
  has_gaps <- "legend.key.spacing.y" %in% names(ggplot2::get_element_tree())
  gaps <- if (has_gaps) list(legend.key.spacing.y = grid::unit(1, "pt"))
  do.call(ggplot2::theme, as.list(gaps)) + ggplot2::theme(
    strip.clip = "off",
    plot.title = ggplot2::element_text(face = "bold", hjust = 0.5, size = 1.5 * points),
    plot.caption = text(hjust = 0), legend.text = text(), legend.title = text(),
    strip.text = text(face = "bold", margin = ggplot2::margin(4, 0, 2, 0)),
    legend.position = key, legend.box = "vertical",
    legend.key.size = grid::unit(1.2 * points, "pt"),
    legend.spacing = grid::unit(2, "pt"), legend.margin = ggplot2::margin(3, 3, 0, 3),
    plot.margin = ggplot2::margin(margin, margin, margin, margin)
  )
}

# A variable's title has its range, since all share one scale from low to high.
panel_facets <- function(scenes, columns) {
  if (is.null(names(scenes))) {
    return(NULL)
  }
  titles <- short_labels(names(scenes), 30)
  if (attr(scenes, "column") == "variable") {
    ranges <- vapply(scenes, FUN.VALUE = "", function(scene) {
      key <- scene$key
      if (is.null(key$limits)) {
        return("")
      }
      paste0("\n", key$span %||% range_text(like_amounts(key$limits, key$blank)))
    })
    titles <- paste0(titles, ranges)
  }
  in_order <- function(names) factor(names, unique(names(scenes)))
  ggplot2::facet_wrap(
    ggplot2::vars(facet = in_order(!!as.name(attr(scenes, "column")))),
    ncol = columns, labeller = ggplot2::as_labeller(\(x) titles[match(x, names(scenes))])
  )
}

# aes() from the names of columns.
mapping <- function(...) {
  do.call(ggplot2::aes, lapply(c(...), as.name))
}

# The rows that `part(scene, name)` gives for all panels, with the column that the facets go by.
gathered <- function(scenes, part) {
  names <- if (is.null(names(scenes))) "" else names(scenes)
  do.call(rbind, unname(Map(scenes, names, f = function(scene, name) {
    rows <- part(scene, name)
    if (NROW(rows) > 0) replace(rows, attr(scenes, "column"), name)
  })))
}

# `rim` is the width of the lines between cells.
map_geoms <- function(scenes, scales, rim) {
  rows <- function(field) gathered(scenes, function(scene, name) scene[[field]])
  links <- rows("links")
  weight <- max(0.3, min(0.8, 12 / sqrt(nrow(scenes[[1]]$cells) * length(scenes))))
  c(
    list(segment_layer(rows("edges"), inks$faint, 0.5)), cell_layers(scenes, scales, rim),
    drawing_layers(
      gathered(scenes, function(scene, name) scaled_drawing(scene, name, scales)), scales
    ),
    list(
      image_layer(gathered(scenes, function(scene, name) image_pixels(scene$images))),
      segment_layer(rows("outlines"), "white", 2.2 * weight),
      segment_layer(rows("outlines"), outline_ink(scenes[[1]]), weight),
      segment_layer(links, link_colours(links), 0.15 + 2.5 * links$share),
      segment_layer(rows("node_edges"), inks$edge, 0.2)
    ),
    valued_layers(scenes, scales, function(scene) scene$points, disc_layer),
    list(
      special_layer(
        gathered(scenes, \(scene, name) beyond_marks(scene)), "beyond the scale", inks$beyond,
        "white"
      ),
      segment_layer(rows("marks"), inks$new, 0.7), segment_layer(rows("leaders"), inks$link, 0.2)
    ),
    label_layers(scenes, scales),
    list(text_layer(rows("badges"), scale = scenes[[1]]$cex, box = inks$text)),
    pin_layers(rows("pins"), rows("tags"), scenes[[1]]$cex)
  )
}

# The corners of the cells in one of these `states`, with their values.
cell_corners_in <- function(scene, states) {
  corners <- scene$polygons
  corners$id <- corners$unit
  corners$value <- scene$cells$value[corners$unit]
  corners[cell_states(scene)[corners$unit] %in% states, ]
}

cell_layers <- function(scenes, scales, rim) {
  ink <- if (is.null(scenes[[1]]$edges)) "white" else inks$faint
  corners <- function(...) {
    gathered(
      scenes, \(scene, name) cell_corners_in(scene, c(...))[c("id", "x", "y")]
    )
  }
  polygons <- function(rows, aesthetics = NULL, ...) {
    if (NROW(rows) > 0) {
      ggplot2::geom_polygon(combined(mapping(group = "id"), aesthetics), rows, ...)
    }
  }
  slices <- function(scene) if (!is.null(scene$slices)) cbind(scene$slices, id = scene$slices$slice)
  c(
    list(
      special_layer(corners("empty"), "empty", inks$empty, inks$faint), special_layer(
        corners("tie"), "a tie", inks$tie
      ),
      special_layer(gathered(scenes, missing_corners), "no value", inks$missing),
      polygons(corners("plain"), fill = inks$plain)
    ),
    valued_layers(scenes, scales, function(scene) cell_corners_in(scene, "filled"), polygons),
    list(
      polygons(
        corners("plain", "filled", "missing", "tie"),
        fill = NA, colour = ink, linewidth = rim
      )
    ),
    valued_layers(scenes, scales, slices, polygons)
  )
}

# Those of the cells that have no value. A point that has none gives a shape of no size, so that
# the key explains it too.
missing_corners <- function(scene, name) {
  point <- utils::head(which(is.na(scene$points$value)), 1)
  rbind(
    cell_corners_in(scene, "missing")[c("id", "x", "y")],
    if (length(point) > 0) data.frame(id = 0, scene$points[point, c("x", "y")])
  )
}

combined <- function(mapping, more) {
  replace(mapping, names(more), more)
}

# Shapes of a fixed colour. They go by `linetype`, whose legend says what they mean.
special_layer <- function(corners, meaning, fill, colour = NA) {
  # A layer is asked for the swatch of every entry, and draws only its own.
  swatch <- function(data, params, size) {
    if (!identical(as.character(data$linetype), special_lines[[meaning]])) {
      grid::nullGrob()
    } else if (meaning == "beyond the scale") {
      grid::polygonGrob(
        c(0.2, 0.8, 0.5), c(0.25, 0.25, 0.75),
        gp = grid::gpar(fill = fill, col = NA)
      )
    } else {
      ggplot2::draw_key_polygon(data, params, size)
    }
  }
  if (NROW(corners) > 0) {
    ggplot2::geom_polygon(
      mapping(group = "id", linetype = "meaning"), cbind(corners, meaning),
      fill = fill, colour = colour, linewidth = 0.3, key_glyph = swatch, show.legend = c(
        linetype = TRUE, fill = FALSE, colour = FALSE
      )
    )
  }
}

# A geom for each run of shapes in one style. Paler shapes repeat the colours of others, and lines
# of a plot whose `colour` is taken keep their own.
drawing_layers <- function(drawing, scales) {
  if (NROW(drawing) == 0) {
    return(NULL)
  }
  fixed <- match(drawing$part, names(fixed_parts()), nomatch = 0)
  styles <- list(lwd = drawing$lwd, fixed = c(0, -1, 1)[fixed + 1], alpha = drawing$alpha)
  style <- do.call(paste, styles)
  lapply(unique(style[do.call(order, styles)]), function(own) {
    rows <- drawing[style == own, ]
    if (rows$part[1] == "<beyond>") {
      special_layer(rows, "beyond the scale", inks$beyond)
    } else if (rows$part[1] == "<ground>") {
      ggplot2::geom_polygon(mapping(group = "id"), rows, fill = inks$ground)
    } else if (rows$lwd[1] == 0) {
      for_any_device(
        ggplot2::geom_polygon(mapping(group = "id", fill = "part"), rows, alpha = rows$alpha[1])
      )
    } else {
      style <- list(
        data = rows, alpha = rows$alpha[1], linewidth = rows$lwd[1] / 2.845, lineend = "round"
      )
      colours <- if (identical(scales$numbers_by, "colour")) {
        list(mapping = mapping(group = "id"), colour = unname(scales$lines[rows$part]))
      } else {
        list(mapping = mapping(group = "id", colour = "part"))
      }
      for_any_device(do.call(ggplot2::geom_path, c(style, colours)))
    }
  })
}

# A `layer` whose `alpha` makes it paler on a device that has no transparency.
for_any_device <- function(layer) {
  geom <- layer$geom
  layer$geom <- ggplot2::ggproto(NULL, geom, draw_layer = function(self, data, ...) {
    if (!has_transparency() && nrow(data) > 0) {
      for (paint in intersect(c("fill", "colour"), names(data))) {
        data[[paint]] <- device_colours(data[[paint]], data$alpha)
      }
      data$alpha <- NA
    }
    ggplot2::ggproto_parent(geom, self)$draw_layer(data, ...)
  })
  layer
}

# A row for each pixel.
image_pixels <- function(images) {
  do.call(rbind, lapply(seq_len(NROW(images)), function(k) {
    raster <- images$raster[[k]]
    size <- (images$right[k] - images$left[k]) / ncol(raster)
    data.frame(
      x = images$left[k] + size * (c(col(raster)) - 0.5),
      y = images$top[k] - size * (c(row(raster)) - 0.5),
      size, colour = c(raster)
    )
  }))
}

image_layer <- function(pixels) {
  if (NROW(pixels) > 0) {
    ggplot2::geom_tile(
      data = pixels, fill = pixels$colour, colour = pixels$colour, linewidth = 0.1,
      width = pixels$size,
      height = pixels$size
    )
  }
}

segment_layer <- function(lines, colour, width) {
  if (NROW(lines) > 0) {
    ggplot2::geom_segment(
      mapping(xend = "xend", yend = "yend"), lines,
      colour = colour, linewidth = width, lineend = "round"
    )
  }
}
