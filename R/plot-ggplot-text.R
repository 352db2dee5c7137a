# Labels that are fitted to their boxes, in ggplot2.

# Labels know the value of their cell, so that their ink suits whatever colour a scale gives it.
label_layers <- function(scenes, scales) {
  on_cells <- function(scene, are_filled) {
    text <- scene$text
    if (NROW(text) > 0) {
      text$value <- if (are_filled) scene$cells$value[text$unit]
      text$ink <- text_colours(scene)
      text[(cell_states(scene)[text$unit] == "filled") == are_filled, ]
    }
  }
  geom <- function(rows, aesthetics) text_layer(rows, aesthetics, scenes[[1]]$cex)
  c(
    valued_layers(scenes, scales, function(scene) on_cells(scene, TRUE), geom),
    list(geom(gathered(scenes, function(scene, name) on_cells(scene, FALSE)), mapping(ink = "ink")))
  )
}

# geom_text() has a size in millimetres, but a cell's is known only once the plot is drawn. So this
# geom leaves the boxes in a grob that fits its labels then. Its `fill` is that of the ground.
text_layer <- function(boxes, aesthetics = NULL, scale = 1, box = NULL) {
  if (NROW(boxes) == 0) {
    return(NULL)
  }
  fields <- c(
    label = "label", box_width = "width", box_height = "height", unit = "unit", bold = "bold",
    may_spill = "may_spill"
  )
  geom <- ggplot2::ggproto(
    "GeomFittedText", ggplot2::Geom,
    required_aes = c("x", "y", names(fields)),
    default_aes = ggplot2::aes(fill = !!c(box, "white")[1], colour = NA, ink = NA),
    draw_panel = function(data, panel_params, coord) {
      data[c("width", "height")] <- data[c("box_width", "box_height")]
      grid::gTree(
        at = coord$transform(data, panel_params), boxes = data, box = box, scale = scale,
        ends = panel_params$x.range, cl = "dsom_text"
      )
    }
  )
  ggplot2::layer(
    geom = geom, stat = "identity", position = "identity", data = boxes,
    mapping = combined(mapping(fields), aesthetics), show.legend = FALSE
  )
}

#' @importFrom grid makeContent
#' @export
makeContent.dsom_text <- function(x) { # nolint: object_name_linter.
  boxes <- x$boxes
  size <- 11
  face <- ifelse(boxes$bold, "bold", "plain")
  inches <- function(unit) grid::convertWidth(unit, "inches", valueOnly = TRUE)
  width <- released(held(mapply(boxes$label, face, FUN = function(label, face) {
    inches(
      grid::grobWidth(grid::textGrob(label, gp = grid::gpar(fontsize = size, fontface = face)))
    )
  })))
  height <- line_count(boxes$label) * line_height * size / 72
  span <- abs(diff(x$ends))
  per_inch <- span / inches(grid::unit(1, "npc"))
  fitted <- legible_text(
    boxes, width * per_inch, height * per_inch, least_points / size, x$scale, !is.null(x$box),
    # A user's limits may leave whole cells outside.
    range(x$ends, boxes$x - boxes$width / 2, boxes$x + boxes$width / 2)
  )
  scale <- fitted$scale
  across <- x$at$x + (fitted$x - boxes$x) / span
  kept <- which(!is.na(scale))
  if (length(kept) == 0) {
    return(x)
  }
  ink <- ifelse(is.na(boxes$ink), ink_on(boxes$fill), boxes$ink)
  text <- grid::textGrob(boxes$label[kept], across[kept], x$at$y[kept], gp = grid::gpar(
    fontsize = size * scale[kept], fontface = face[kept], col = ink[kept],
    lineheight = line_height / 1.2
  ))
  plate <- if (!is.null(x$box)) {
    grid::rectGrob(
      x$at$x, x$at$y, grid::unit((width + line_height * size / 144) * scale, "inches"),
      grid::unit(1.1 * height * scale, "inches"),
      gp = grid::gpar(fill = x$box, col = "white")
    )
  }
  grid::setChildren(x, grid::gList(plate, text))
}
