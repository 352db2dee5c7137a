# Labels that are fitted to their boxes, in ggplot2.

# geom_text() has a size in millimetres, but a cell's is known only once the plot is drawn. So this
# geom leaves the boxes in a grob that fits its labels then.
text_layer <- function(boxes, colour, scale, box = NULL, least = 1, align = 0.5) {
  if (NROW(boxes) == 0) {
    return(NULL)
  }
  geom <- ggplot2::ggproto(
    "GeomFittedText", ggplot2::Geom,
    required_aes = c("x", "y", "label"),
    draw_panel = function(data, panel_params, coord) {
      at <- coord$transform(data, panel_params)
      span <- diff(panel_params$x.range)
      grid::gTree(
        at = at, boxes = boxes, span = span, colour = colour, box = box, scale = scale,
        least = least, align = align, cl = "dsom_text"
      )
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
  scale <- pmax(x$scale * fit_text(boxes, width * per_inch, height * per_inch), x$least / size)
  text <- grid::textGrob(boxes$label, x$at$x, x$at$y, hjust = x$align, gp = grid::gpar(
    fontsize = size * scale, fontface = face, col = x$colour, lineheight = line_height / 1.2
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
