# What a map of cells shows, as data that plot(), autoplot() and the explorer draw:
# * `cells`: a row for each unit, with its `value`, and `polygons`: their corners;
# * `edges` (of a graph as the grid), `outlines` (of groups) and `marks` (around new observations):
#   segments, or NULL;
# * `slices` (the corners of pies and discs), `points` and `links`, or NULL: see plot-marks.R;
# * `text`, `badges` (groups' names) and `new` (placed observations): labels, each with the `width`
#   and `height` of the box that it must fit, or NULL; and `cex`, which scales them;
# * `key`: the colour scale (see plot-colours.R), `main` and `note`.

cell_types <- list(
  prototypes = list(main = "Prototypes", key = "Distance to neighbours", palette = "light"),
  members = list(main = "Most central members", key = "Distance to neighbours", palette = "light"),
  hits = list(main = "Size of each unit", key = "Observations", palette = "hits"),
  umatrix = list(main = "U-matrix", key = "Distance to neighbours", palette = "umatrix"),
  quality = list(
    main = "Looseness of each unit", key = "Distance to prototype", palette = "quality"
  ),
  property = list(key = "Mean", palette = "values"),
  pie = list(key = "Share", palette = "values"),
  grid = list(),
  groups = list(main = "Groups", key = "Group", palette = "values"),
  points = list(key = "Value", palette = "values"),
  edges = list(main = "Edges between units")
)

# One layer, or one for each column of a table of `values`.
map_layers <- function(fit, type, values, ..., main, values_name) {
  if (type != "property" || !has_rows(values) || (ncol(values) == 1 && !is.data.frame(values))) {
    return(list(map_layer(fit, type, values, ..., main = main, values_name = values_name)))
  }
  columns <- describable_columns(values, "values", fit)
  if (length(columns) > 36) {
    abort("limit", "`values` has ", length(columns), " columns, but the limit is 36 panels.")
  }
  layers <- Map(columns, names(columns), f = function(column, name) {
    if (all(is.na(column))) {
      abort("argument", "Column ", quoted(name), " of `values` is all missing.")
    }
    map_layer(fit, type, unname(column), ..., values_name = shorten(name, 40), among_others = TRUE)
  })
  structure(layers, main = check_main(main, NULL))
}

map_layer <- function(fit, type, values = NULL, groups = NULL, newdata = NULL, palette = NULL,
                      main = NULL, values_name = "values", labels = NULL, limits = NULL, cex = 1,
                      graph = NULL, among_others = FALSE) {
  values <- check_plot_values(values, type, fit)
  check_graph_wanted(graph, type)
  if (!is.null(groups) || type == "groups") {
    groups <- check_groups(if (is.null(groups)) superclusters(fit) else groups, fit)
  }
  layer <- grid_layer(fit$grid)
  layer$cex <- check_positive(cex, "cex")
  if (type != "grid") {
    shown <- if (type == "groups") as.factor(groups) else values
    layer <- fill_cells(layer, fit, type, shown, plot_labels(labels, fit))
    keyed <- if (type == "points") values else layer$cells$value
    if (all(type != "edges", !is.null(keyed))) {
      is_scaled <- !all(is.factor(keyed), among_others)
      layer$key <- new_key(
        keyed, key_title(fit, type, values), palette, cell_types[[type]]$palette,
        if (is_scaled) limits
      )
    }
    layer$main <- c(
      cell_types[[type]]$main, if (is.null(values)) "Observations" else values_name
    )[1]
  }
  layer <- add_marks(layer, fit, type, values, graph)
  if (!is.null(groups)) {
    layer <- add_groups(layer, fit$grid, groups, named = type == "groups")
  }
  if (!is.null(newdata)) {
    layer <- add_new(layer, fit$grid, place_newdata(fit, newdata))
  }
  layer$main <- check_main(main, layer$main)
  layer$note <- c(layer$note, layer$key$note)
  layer
}

grid_layer <- function(grid) {
  width <- cell_width(grid)
  cells <- data.frame(unit = seq_len(unit_count(grid)), grid$coords, row.names = NULL)
  list(
    cells = cells, width = width, polygons = cell_polygons(grid, width), cex = 1,
    edges = if (grid$topology == "graph") edge_segments(grid, grid_edges(grid), width),
    text = text_boxes(cells, cells$unit, cells$unit, 0.6 * width, 0.35 * width),
    main = sub("^g", "G", describe_grid(grid)),
    note = if (grid$toroidal) "Opposite edges are joined"
  )
}

fill_cells <- function(layer, fit, type, values, labels) {
  cells <- tidy.dsom(fit)[c("unit", "x", "y", "label", "size")]
  cells$label <- labels[fit$prototypes]
  cells$value <- cell_values(fit, type, values)
  cells$value[cells$size == 0] <- NA
  layer$cells <- cells
  # An empty cell is drawn smaller, so that its rim stands clear of its neighbours'.
  layer$polygons <- cell_polygons(fit$grid, layer$width * ifelse(cells$size == 0, 0.85, 1))
  # A box must fit within a circle's rim, and not only between a hexagon's sides.
  room <- layer$width * if (fit$grid$topology == "graph") 0.86 else 1
  layer["text"] <- list(cell_text(fit, type, cells, room, labels))
  layer$plain <- type %in% c("pie", "points", "edges")
  layer
}

check_main <- function(main, default) {
  if (!is.null(main) && !is_string(main) && !is.language(main)) {
    abort_argument("main", "a string", main)
  }
  if (is.null(main)) default else main
}

plot_labels <- function(labels, fit) {
  if (is.null(labels)) {
    return(observation_labels(fit))
  }
  clean_labels(for_each_observation(labels, "labels", observation_labels(fit)))
}

check_plot_values <- function(values, type, fit) {
  if (type != "points" && type %in% c("property", "pie") == is.null(values)) {
    abort(
      "argument", "`type = \"", type, "\"` ",
      if (is.null(values)) "needs" else "takes no", " `values`.",
      remedy = "Types \"property\", \"pie\" and \"points\" show a value that each observation has."
    )
  }
  if (is.null(values)) {
    return(NULL)
  }
  values <- check_observed(values, fit)
  if (type == "pie" && is.numeric(values)) {
    abort_argument("values", "a factor for pies", values, remedy = "Use `factor()` or `cut()`.")
  }
  values
}

cell_values <- function(fit, type, values) {
  switch(type,
    hits = ,
    edges = unit_sizes(fit),
    quality = unit_means(fit, fit$distances),
    groups = values,
    points = if (is.null(values)) unit_sizes(fit) else unit_values(fit, values),
    property = ,
    pie = unit_values(fit, values),
    umatrix(fit)
  )
}

# The mean dissimilarity between a unit's prototype and its neighbours'.
umatrix <- function(fit) {
  neighbours <- fit$grid$distances == 1
  rowSums(fit$prototype_distances * (neighbours / pmax(rowSums(neighbours), 1)))
}

key_title <- function(fit, type, values) {
  if (type == "hits" && !is.null(fit$weights)) {
    "Weight"
  } else if (type == "property" && is.factor(values)) {
    "Majority"
  } else {
    cell_types[[type]]$key
  }
}

# A badge stands in a corner of a cell. If the groups are what is `named`, it stands in the middle.
add_groups <- function(layer, grid, groups, named) {
  centres <- group_centres(grid, groups)
  across <- max(diff(range(layer$cells$x)), diff(range(layer$cells$y))) + layer$width
  # It may outgrow its corner only where it covers no label.
  size <- max(0.17 * layer$width, if (is.null(layer$text)) across / if (named) 16 else 28)
  corner <- if (grid$topology == "hexagonal") 0.44 else 0.41
  layer$cells$group <- groups
  layer$outlines <- group_outlines(grid, groups, layer$width)
  layer$badges <- text_boxes(
    layer$cells, centres, brief_labels(as.character(groups[centres]), if (named) 20 else 12),
    Inf, size,
    rise = if (named) 0 else corner * layer$width
  )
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

# What was drawn: the cells, with the `variable` of their panel if there are several.
layers_data <- function(layers) {
  if (is.null(names(layers))) {
    return(structure(layers[[1]]$cells, links = layers[[1]]$links[c("from", "to", "weight")]))
  }
  do.call(rbind, unname(Map(layers, names(layers), f = function(layer, name) {
    cells <- layer$cells
    level <- if (is.factor(cells$value)) as.character(cells$value) else NA_character_
    cells$value <- if (is.factor(cells$value)) NA_real_ else cells$value
    cbind(variable = name, cells, level)
  })))
}

# The number of columns of panels that makes their maps largest in a figure of this `size`.
panel_columns <- function(layers, size) {
  shape <- vapply(layers[[1]]$polygons[c("x", "y")], function(x) diff(range(x)), 0) * c(1.35, 1.2)
  columns <- seq_along(layers)
  which.max(
    pmin(size[1] / columns / shape[1], size[2] / ceiling(length(layers) / columns) / shape[2])
  )
}
