# What a map of cells shows, as data that plot(), autoplot() and the explorer draw:
# * `cells`: a row for each unit, with its `value`, and `polygons`: their corners;
# * `edges` (of a graph as the grid), `outlines` (of groups) and `marks` (around new observations):
#   segments, or NULL;
# * `slices` (the corners of pies and discs), `points` and `links`, or NULL: see plot-marks.R;
# * `text`, `badges` (groups' names) and `new` (placed observations): labels, each with the `width`
#   and `height` of the box that it must fit, or NULL; and `cex`, which scales them;
# * the `picture` of the objects and its `legend`, or NULL: see plot-glyph.R;
# * `key`: the colour scale (see plot-colours.R), `main` and `note`.

# One layer, or one for each column of a table of `values`. `asked` has the arguments of plot().
map_layers <- function(fit, type, asked, values_name) {
  values <- asked$values
  layer <- function(...) do.call(map_layer, c(list(fit, type), ...), quote = TRUE)
  has_panels <- is_table(values) && !(is.matrix(values) && ncol(values) == 1)
  if (!isTRUE(plot_types()[[type]]$panels) || !has_panels) {
    return(list(layer(asked, values_name = values_name)))
  }
  columns <- describing_columns(aligned_table(values, "values", fit), "values", fit)
  if (length(columns) > 36) {
    abort("limit", "`values` has ", length(columns), " columns, but the limit is 36 panels.")
  }
  layers <- Map(columns, names(columns), f = function(column, name) {
    if (all(is.na(column))) {
      abort("argument", "Column ", quoted(name), " of `values` is all missing.")
    }
    own <- replace(asked, c("values", "main"), list(unname(column), NULL))
    layer(own, values_name = shorten(name, 40), among_others = TRUE)
  })
  structure(layers, main = check_main(asked$main, NULL))
}

# The arguments that the calling function has after its `...`.
named_arguments <- function() {
  mget(names(formals(sys.function(sys.parent())))[-(1:3)], parent.frame())
}

map_layer <- function(fit, type, values = NULL, groups = NULL, newdata = NULL, palette = NULL,
                      main = NULL, values_name = "values", labels = NULL, limits = NULL, cex = 1,
                      graph = NULL, data = NULL, glyph = NULL, sizes = FALSE,
                      among_others = FALSE) {
  entry <- plot_types()[[type]]
  check_type_arguments(type, list(
    values = values, graph = graph, data = data, glyph = check_glyph(glyph),
    sizes = if (check_flag(sizes, "sizes")) TRUE
  ))
  shows_groups <- "groups" %in% entry$needs
  if (is.null(groups) && shows_groups) {
    groups <- superclusters(fit)
  }
  request <- list(
    fit = fit, values = if (!is.null(values)) check_observed(values, fit), graph = graph,
    groups = if (!is.null(groups)) check_groups(groups, fit), labels = plot_labels(labels, fit),
    has_labels = !is.null(labels), data = data, glyph = glyph, sizes = sizes,
    palette = if (is.null(values)) palette
  )
  layer <- grid_layer(fit$grid)
  layer$cex <- check_positive(cex, "cex")
  if (!is.null(entry$value)) {
    layer <- fill_cells(layer, entry, request)
    layer$key <- type_key(entry, request, layer$cells$value, palette, limits, among_others)
    layer$main <- if (is.null(values)) entry$main else values_name
  }
  if (!is.null(entry$marks)) {
    layer <- entry$marks(layer, request)
  }
  if (!is.null(groups)) {
    layer <- add_groups(layer, request, named = shows_groups)
  }
  if (!is.null(newdata)) {
    layer <- add_new(layer, fit$grid, place_newdata(fit, newdata))
  }
  layer$main <- check_main(main, layer$main)
  layer$note <- c(layer$note, layer$key$note)
  layer
}

# A panel of classes `among_others` ignores the `limits` that are meant for the others.
type_key <- function(entry, request, values, palette, limits, among_others) {
  keyed <- if (is.null(entry$keyed)) values else entry$keyed(request)
  if (!is.null(keyed)) {
    title <- if (is.function(entry$key)) entry$key(request) else entry$key
    limits <- if (!all(is.factor(keyed), among_others)) limits
    new_key(keyed, title, palette, entry$palette, limits)
  }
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

fill_cells <- function(layer, entry, request) {
  fit <- request$fit
  cells <- tidy.dsom(fit)[c("unit", "x", "y", "label", "size")]
  cells$label <- request$labels[fit$prototypes]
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
  aligned_values(labels, "labels", fit_observations(fit), \(x, subject) clean_labels(x))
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
    names <- group_names(request$fit, request$data, groups, glyph_form(request$glyph))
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

# What was drawn: the cells, with the `variable` of their panel if there are several.
layers_data <- function(layers) {
  if (is.null(names(layers))) {
    return(structure(layers[[1]]$cells, links = layers[[1]]$links[c("from", "to", "weight")]))
  }
  do.call(rbind, unname(Map(layers, names(layers), f = function(layer, name) {
    cells <- layer$cells
    level <- if (is.factor(cells$value)) as.character(cells$value) else NA_character_
    cells$value <- if (is.factor(cells$value)) NA_real_ else as.double(cells$value)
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
