# The points and pins of plot-points.R, in ggplot2.

# A point's radius is in the grid's coordinates, which geom_point() does not know.
disc_layer <- function(points, aesthetics = NULL) {
  geom <- ggplot2::ggproto(
    "GeomDisc", ggplot2::Geom,
    required_aes = c("x", "y", "radius"),
    default_aes = ggplot2::aes(fill = !!inks$point, colour = NA, alpha = NA),
    draw_key = function(data, params, size) {
      grid::circleGrob(r = 0.3, gp = grid::gpar(fill = data$fill, col = NA))
    },
    draw_panel = function(data, panel_params, coord) {
      at <- coord$transform(data, panel_params)
      span <- min(abs(c(diff(panel_params$x.range), diff(panel_params$y.range))))
      fill <- device_colours(at$fill, ifelse(is.na(at$alpha), 1, at$alpha))
      grid::circleGrob(at$x, at$y, at$radius / span, gp = grid::gpar(fill = fill, col = NA))
    }
  )
  ggplot2::layer(
    geom = geom, stat = "identity", position = "identity", data = points,
    mapping = combined(mapping(radius = "radius"), aesthetics),
    params = list(alpha = points$alpha[1])
  )
}

# Pins go by `shape`. A white copy beneath each sets it off from any ground.
pin_layers <- function(pins, tags, cex) {
  if (NROW(pins) == 0) {
    return(NULL)
  }
  symbols <- function(colour, stroke, ...) {
    ggplot2::geom_point(
      mapping(shape = "kind"), pins,
      colour = colour, size = 0.36 * pins$size * cex, stroke = stroke, ...
    )
  }
  kinds <- intersect(names(pin_symbols), pins$kind)
  key <- list(colour = pin_colours(kinds), size = 2.5, stroke = 0.8)
  only_shape <- c(shape = TRUE, fill = FALSE, colour = FALSE)
  plates <- lapply(unique(pin_colours(tags$kind)), function(colour) {
    text_layer(tags[pin_colours(tags$kind) == colour, ], scale = cex, box = colour)
  })
  c(plates, list(
    symbols("white", 1.8, show.legend = FALSE),
    symbols(pin_colours(pins$kind), 0.8, show.legend = only_shape),
    ggplot2::scale_shape_manual(
      values = pin_symbols, limits = kinds,
      guide = ggplot2::guide_legend(order = 4, override.aes = key)
    ),
    ggplot2::labs(shape = NULL)
  ))
}
