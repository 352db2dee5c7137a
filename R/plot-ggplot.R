# Draws a map's layer (see plot-layer.R) with ggplot2.

#' @rdname plot.dsom
#' @exportS3Method ggplot2::autoplot
autoplot.dsom <- function(object, type = "prototypes", ..., # nolint: object_name_linter.
                          values = NULL, groups = NULL, newdata = NULL, main = NULL,
                          palette = NULL) {
  check_no_dots(...)
  fit <- check_fit(object, "object")
  type <- check_choice(type, "type", names(cell_types))
  layer <- map_layer(fit, type, values, groups, newdata, palette, main, name_of(substitute(values)))
  states <- cell_states(layer)
  notes <- c(
    if ("empty" %in% states) "Dotted units are empty",
    if ("missing" %in% states) "Grey units have no value",
    if (NROW(layer$new) > 0) "Red labels are new observations", layer$note
  )
  ggplot2::ggplot(layer$cells, mapping("x", "y")) +
    segment_layer(layer$edges, inks$faint, 0.5) +
    cell_layers(layer, states) +
    segment_layer(layer$outlines, "white", 1.4) +
    segment_layer(layer$outlines, inks$text, 0.8) +
    text_layer(layer$text, text_colours(layer)) +
    text_layer(layer$badges, "white", inks$text) +
    text_layer(layer$new, "white", inks$new) +
    fill_scale(layer$key) +
    ggplot2::coord_fixed(clip = "off") +
    ggplot2::labs(
      title = layer$main,
      fill = if (!is.null(layer$key)) paste(strwrap(layer$key$title, 13), collapse = "\n"),
      caption = if (length(notes) > 0) paste0(notes, ".", collapse = " ")
    ) +
    ggplot2::theme_void() +
    ggplot2::theme(
      plot.title = ggplot2::element_text(face = "bold", hjust = 0.5),
      plot.margin = ggplot2::margin(6, 6, 6, 6)
    )
}

# aes() from the names of columns.
mapping <- function(...) {
  do.call(ggplot2::aes, lapply(c(...), as.name))
}

# Since ggplot2 3.5, a level that no cell shows has a swatch only with `show.legend = TRUE`.
cell_layers <- function(layer, states) {
  corners <- layer$polygons
  corners$value <- layer$cells$value[corners$unit]
  rim <- if (is.null(layer$edges)) "white" else inks$faint
  cells <- function(state, aesthetics = NULL, ...) {
    if (state %in% states) {
      ggplot2::geom_polygon(
        mapping(group = "unit", aesthetics), corners[states[corners$unit] == state, ],
        linewidth = 0.3, show.legend = if (!is.null(aesthetics)) TRUE else NA, ...
      )
    }
  }
  list(
    cells("empty", fill = inks$empty, colour = inks$faint, linetype = 3),
    cells("missing", fill = inks$missing, colour = rim),
    cells("plain", fill = inks$plain, colour = rim),
    cells("filled", c(fill = "value"), colour = rim),
    if (NROW(layer$slices) > 0) {
      ggplot2::geom_polygon(
        mapping(group = "slice", fill = "value"), layer$slices,
        colour = "white", linewidth = 0.15, show.legend = TRUE
      )
    }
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
    ggplot2::scale_fill_manual(values = key$colours, limits = key$levels)
  } else if (!is.null(key)) {
    ggplot2::scale_fill_gradientn(colours = key$colours, limits = key$limits)
  }
}

# geom_text() has a size in millimetres, but a cell's is known only once the plot is drawn. So this
# geom leaves the boxes in a grob that fits its labels then.
text_layer <- function(boxes, colour, box = NULL) {
  if (NROW(boxes) == 0) {
    return(NULL)
  }
  geom <- ggplot2::ggproto(
    "GeomFittedText", ggplot2::Geom,
    required_aes = c("x", "y", "label"),
    draw_panel = function(data, panel_params, coord) {
      at <- coord$transform(data, panel_params)
      span <- diff(panel_params$x.range)
      grid::gTree(at = at, boxes = boxes, span = span, colour = colour, box = box, cl = "dsom_text")
    }
  )
  ggplot2::layer(
    geom = geom, stat = "identity", position = "identity", data = boxes,
    mapping = mapping(label = "label"), show.legend = FALSE
  )
}

#' @importFrom grid makeContent
#' @export
makeContent.dsom_text <- function(x) { # nolint: object_name_linter.
  boxes <- x$boxes
  size <- 11
  face <- ifelse(boxes$bold, "bold", "plain")
  inches <- function(unit) grid::convertWidth(unit, "inches", valueOnly = TRUE)
  width <- mapply(boxes$label, face, FUN = function(label, face) {
    inches(
      grid::grobWidth(grid::textGrob(label, gp = grid::gpar(fontsize = size, fontface = face)))
    )
  })
  height <- line_count(boxes$label) * line_height * size / 72
  per_inch <- x$span / inches(grid::unit(1, "npc"))
  scale <- pmax(fit_text(boxes, width * per_inch, height * per_inch), 0.1)
  text <- grid::textGrob(boxes$label, x$at$x, x$at$y, gp = grid::gpar(
    fontsize = size * scale, fontface = face, col = x$colour, lineheight = line_height / 1.2
  ))
  plate <- if (!is.null(x$box)) {
    grid::rectGrob(
      x$at$x, x$at$y, grid::unit((width + height / 2) * scale, "inches"),
      grid::unit(1.1 * height * scale, "inches"),
      gp = grid::gpar(fill = x$box, col = "white")
    )
  }
  grid::setChildren(x, grid::gList(plate, text))
}
