# Draws a layer's picture (see plot-glyph.R) with ggplot2.

# How much detail fits a cell is known only once the plot is drawn, so a grob decides then.
picture_layer <- function(layer) {
  picture <- layer$picture
  if (is.null(picture)) {
    return(NULL)
  }
  if (!is.null(picture$draw)) {
    abort(
      "argument", "A function as `glyph` draws with base graphics, which a ggplot cannot hold.",
      remedy = "Use `plot()`, or a built-in glyph."
    )
  }
  geom <- ggplot2::ggproto(
    "GeomPicture", ggplot2::Geom,
    required_aes = c("x", "y"),
    draw_panel = function(data, panel_params, coord) {
      grid::gTree(
        picture = picture, cell = layer$width / diff(panel_params$x.range), cl = "dsom_picture",
        place = function(x, y) coord$transform(data.frame(x = x, y = y), panel_params)
      )
    }
  )
  ggplot2::layer(
    geom = geom, stat = "identity", position = "identity", data = layer$cells[c("x", "y")],
    show.legend = FALSE
  )
}

#' @export
makeContent.dsom_picture <- function(x) { # nolint: object_name_linter.
  picture <- x$picture
  inches <- grid::convertWidth(grid::unit(x$cell, "npc"), "inches", valueOnly = TRUE)
  shapes <- if (!is.null(picture$shapes)) shapes_at(picture$shapes, glyph_detail(inches))
  grob_of <- function(shapes, make, ...) {
    if (NROW(shapes) > 0) {
      corners <- placed_corners(shapes, picture$box)
      at <- x$place(corners$x, corners$y)
      make(at$x, at$y, id = corners$id, gp = grid::gpar(...))
    }
  }
  filled <- shapes[shapes$width == 0, ]
  lines <- shapes[shapes$width > 0, ]
  corners <- if (!is.null(picture$images)) image_corners(picture)
  images <- lapply(seq_along(picture$images), function(k) {
    at <- x$place(corners[k, c(1, 3)], corners[k, c(2, 4)])
    grid::rasterGrob(
      picture$images[[k]], mean(at$x), mean(at$y), diff(at$x), diff(at$y),
      interpolate = FALSE
    )
  })
  grid::setChildren(x, do.call(grid::gList, c(images, list(
    grob_of(filled, grid::polygonGrob, fill = filled$colour, col = NA),
    grob_of(lines, grid::polylineGrob, col = lines$colour, lwd = line_widths(lines, inches))
  ))))
}

legend_layers <- function(legend) {
  if (is.null(legend)) {
    return(NULL)
  }
  swatches <- legend$swatches
  swatches$x <- swatches$x + swatches$size / 2
  list(
    if (nrow(swatches) > 0) {
      ggplot2::geom_tile(
        data = swatches, fill = swatches$colour, colour = inks$other, width = swatches$size[1],
        height = swatches$size[1]
      )
    },
    segment_layer(legend$lines, inks$link, 0.3), text_layer(legend$text, inks$text, 0.9, align = 0),
    ggplot2::geom_blank(data = data.frame(legend$extent))
  )
}
