# What a map of cells shows, as data that plot(), autoplot() and the explorer draw. A *layer* has:
# * `cells`: a row for each unit, with its `value`; `polygons`: their corners; and which cells have
#   a tie between classes (`ties`);
# * `edges` (of a graph as the grid), `outlines` (of groups) and `marks` (around new observations):
#   segments, or NULL;
# * `slices` (the corners of pies), `points` and `links`, or NULL: see plot-marks.R;
# * the `drawing` of glyphs or arrows, or NULL: see plot-glyph-shapes.R; the user's function to
#   `draw` them, or `images`;
# * `text`, `badges` (groups' names) and `new` (placed observations): labels, each with the `width`
#   and `height` of the box that it must fit, or NULL; and `cex`, which scales them;
# * `key`: the colour scale (plot-colours.R); the `sections` that explain the drawing; and `notes`.

# A layer for each panel, for a `figure` of so many inches. `asked` has the arguments of plot(). The
# attributes are those of panel_requests(), with `main`, `caption` and whether it `has_key`.
map_layers <- function(fit, type, asked, key_name = "values", figure = c(7, 7)) {
  words <- list(
    main = check_words(asked$main, "main"), caption = check_words(asked$caption, "caption"),
    has_key = is.null(asked$key) || check_flag(asked$key, "key")
  )
  requests <- panel_requests(new_request(fit, type, asked, key_name))
  inches <- cell_inches(fit$grid, figure, length(requests), words$has_key)
  sized <- lapply(requests, replace, "inches", inches)
  layers <- if (attr(requests, "has_one_scale")) {
    layers_on_one_scale(sized)
  } else {
    lapply(sized, function(request) layers_on_one_scale(list(request))[[1]])
  }
  `attributes<-`(layers, c(attributes(requests), words))
}

map_layer <- function(fit, type, values = NULL, ...) {
  map_layers(fit, type, list(values = values, ...))[[1]]
}

# About how wide a cell will be, with the key beside the maps or below them.
cell_inches <- function(grid, figure, panels, has_key) {
  width <- cell_width(grid)
  extent <- apply(grid$coords, 2, function(x) diff(range(x))) / width + 1.15
  columns <- seq_len(panels)
  fitting <- function(room) {
    max(
      pmin(
        room[1] / columns / extent[1],
        (room[2] / ceiling(panels / columns) - 0.2 * (panels > 1)) / extent[2]
      )
    )
  }
  key <- has_key * pmin(c(1.4, 0.7), 0.25 * figure)
  max(fitting(figure - 0.1 - c(key[1], 0)), fitting(figure - 0.1 - c(0, key[2])), 0.01)
}

layers_on_one_scale <- function(requests) {
  first <- requests[[1]]
  entry <- plot_types()[[first$type]]
  layers <- lapply(requests, function(request) {
    layer <- replace(grid_layer(request$fit$grid), "cex", request$cex)
    if (is.null(entry$value)) layer else fill_cells(layer, entry, request)
  })
  key <- type_key(entry, layers, requests)
  layers <- lapply(layers, replace, "key", list(key))
  if (!is.null(entry$marks)) {
    layers <- entry$marks(layers, requests)
  }
  Map(layers, requests, f = function(layer, request) {
    if (!is.null(request$groups)) {
      layer <- add_groups(layer, request, named = request$type == "groups")
    }
    if (is.null(request$placed)) layer else add_new(layer, request$fit$grid, request$placed)
  })
}

# The key of the values that all panels draw, or NULL.
type_key <- function(entry, layers, requests) {
  first <- requests[[1]]
  keyed <- if (!is.null(entry$keyed)) {
    lapply(requests, entry$keyed)
  } else if (isFALSE(layers[[1]]$plain)) {
    lapply(layers, function(layer) layer$cells$value[!layer$ties])
  }
  if (is.null(keyed[[1]])) {
    return(NULL)
  }
  title <- if (is.function(entry$key)) entry$key(first) else entry$key
  key <- new_key(do.call(c, unname(keyed)), title, first$palette, entry$palette, first$limits)
  shows_numbers <- function(layer) first$type == "groups" || !is.null(layer$text)
  key$is_repeated <- isTRUE(entry$is_labelled) && !first$has_labels && all(
    vapply(layers, shows_numbers, NA)
  )
  key
}

grid_layer <- function(grid) {
  width <- cell_width(grid)
  cells <- data.frame(unit = seq_len(unit_count(grid)), grid$coords, row.names = NULL)
  list(
    cells = cells, width = width, polygons = cell_polygons(grid, width), cex = 1,
    edges = if (grid$topology == "graph") edge_segments(grid, grid_edges(grid), width),
    text = text_boxes(cells, cells$unit, cells$unit, 0.8 * width, 0.5 * width),
    notes = if (grid$toroidal) "Opposite edges are joined"
  )
}

fill_cells <- function(layer, entry, request) {
  fit <- request$fit
  cells <- cbind(layer$cells, label = request$labels[fit$prototypes], size = unit_sizes(fit))
  cells$value <- entry$value(request)
  cells$value[cells$size == 0] <- NA
  layer$cells <- cells
  # An empty cell is drawn smaller, so that its rim stands clear of its neighbours'.
  layer$polygons <- cell_polygons(fit$grid, layer$width * ifelse(cells$size == 0, 0.85, 1))
  # A box must fit within a circle's rim, and not only between a hexagon's sides.
  room <- layer$width * if (fit$grid$topology == "graph") 0.86 else 1
  text <- if (is.null(entry$text) && request$has_labels) prototype_text else entry$text
  layer["text"] <- list(if (!is.null(text)) text(request, cells, room))
  layer$plain <- if (is.function(entry$plain)) entry$plain(request) else isTRUE(entry$plain)
  layer$ties <- logical(nrow(cells))
  if (is.factor(request$values) && !layer$plain) {
    layer$ties <- lengths(leading_levels(unit_counts(fit, request$values))) > 1
  }
  layer
}

# For each row of `counts`, the columns that have most.
leading_levels <- function(counts) {
  lapply(asplit(counts, 1), function(row) which(row > 0 & row >= (1 - 1e-9) * max(row)))
}

# What was drawn: the cells, with their panel if there are several.
layers_data <- function(layers) {
  column <- attr(layers, "column")
  tagged <- function(tables) {
    if (is.null(column)) {
      return(tables[[1]])
    }
    do.call(rbind, unname(Map(tables, names(layers), f = function(table, name) {
      if (!is.null(table)) {
        cbind(
          stats::setNames(list2DF(list(rep(name, nrow(table)))), column), table
        )
      }
    })))
  }
  cells <- lapply(layers, function(layer) {
    cells <- layer$cells
    if (any(layer$ties)) {
      cells$value[layer$ties] <- NA
    }
    if (!attr(layers, "has_one_scale")) {
      cells$level <- if (is.factor(cells$value)) as.character(cells$value) else NA_character_
      cells$value <- if (is.factor(cells$value)) NA_real_ else as.double(cells$value)
    }
    cells
  })
  structure(tagged(cells), links = tagged(lapply(layers, function(layer) layer$link_table)))
}

# A badge stands in a corner of a cell. If the groups are what is `named`, it stands in the middle,
# and with `data` a group's number is followed by what sets it apart.
add_groups <- function(layer, request, named) {
  grid <- request$fit$grid
  groups <- request$groups
  layer$cells$group <- groups
  layer$outlines <- group_outlines(grid, groups, layer$width)
  labels <- clean_labels(groups)
  if (named && !is.null(request$data) && !is_text(groups)) {
    names <- group_names(request$data, groups)
    layer$cells$name <- names[factor(groups)]
    labels <- named_groups(groups, names)
  }
  layer$badges <- group_badges(layer, grid, groups, labels, named && is.null(layer$text))
  layer
}

# A red rim and a tag for each unit that new observations fall in. The tag keeps within the lower
# part of its cell, and the cell's own labels move up and shrink to make room.
add_new <- function(layer, grid, placed) {
  layer$new <- new_text(placed, layer$cells, layer$width)
  tagged <- seq_len(unit_count(grid)) %in% layer$new$unit
  layer$marks <- cell_sides(grid, 0.94 * layer$width)[rep(tagged, each = corner_count(grid)), ]
  text <- layer$text
  moved <- which(text$unit %in% layer$new$unit)
  if (length(moved) > 0) {
    centre <- layer$cells$y[text$unit[moved]]
    text$y[moved] <- centre + 0.13 * layer$width + 0.6 * (text$y[moved] - centre)
    text$height[moved] <- 0.6 * text$height[moved]
    layer$text <- text
  }
  layer
}

# The number of columns of panels that makes their maps largest in a figure of this `size`.
panel_columns <- function(layers, size) {
  shape <- vapply(layers[[1]]$polygons[c("x", "y")], function(x) diff(range(x)), 0) * c(1.05, 1.2)
  columns <- seq_along(layers)
  which.max(
    pmin(size[1] / columns / shape[1], size[2] / ceiling(length(layers) / columns) / shape[2])
  )
}
