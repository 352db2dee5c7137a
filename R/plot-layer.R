# What a map of cells shows, as data that both plot() and autoplot() draw:
# * `cells`: a row for each unit, with its `value`, and `polygons`: their corners;
# * `edges` (of a graph) and `outlines` (of groups): segments, or NULL;
# * `slices`: the corners of pies, or NULL;
# * `text`, `badges` (groups' names) and `new` (placed observations): labels, each with the `width`
#   and `height` of the box that it must fit, or NULL;
# * `key`: the colour scale (see plot-colours.R), `main` and `note`.

cell_types <- list(
  prototypes = list(main = "Prototypes", key = "Distance to neighbours", palette = "light"),
  members = list(main = "Most central members", key = "Distance to neighbours", palette = "light"),
  hits = list(main = "Size of each unit", key = "Observations", palette = "hits"),
  umatrix = list(main = "U-matrix", key = "Distance to neighbours", palette = "umatrix"),
  quality = list(
    main = "Tightness of each unit", key = "Distance to prototype", palette = "quality"
  ),
  property = list(key = "Mean", palette = "values"),
  pie = list(key = "Share", palette = "values"),
  grid = list()
)

map_layer <- function(fit, type, values = NULL, groups = NULL, newdata = NULL, palette = NULL,
                      main = NULL, values_name = "values") {
  values <- check_plot_values(values, type, fit)
  layer <- grid_layer(fit$grid)
  if (type != "grid") {
    cells <- tidy.dsom(fit)[c("unit", "x", "y", "label", "size")]
    cells$value <- cell_values(fit, type, values)
    cells$value[cells$size == 0] <- NA
    layer$cells <- cells
    # An empty cell is drawn smaller, so that its rim stands clear of its neighbours'.
    layer$polygons <- cell_polygons(fit$grid, layer$width * ifelse(cells$size == 0, 0.85, 1))
    layer$key <- new_key(
      cells$value, key_title(fit, type, values), palette, cell_types[[type]]$palette
    )
    layer$text <- cell_text(fit, type, cells, layer$width)
    layer$main <- c(cell_types[[type]]$main, values_name)[1]
  }
  if (type == "pie") {
    layer <- add_pies(layer, fit, values)
  }
  if (!is.null(groups)) {
    layer <- add_groups(layer, fit$grid, check_groups(groups, fit))
  }
  if (!is.null(newdata)) {
    layer$new <- new_text(place_newdata(fit, newdata), layer$cells, layer$width)
  }
  layer$main <- check_main(main, layer$main)
  layer
}

grid_layer <- function(grid) {
  width <- cell_width(grid)
  cells <- data.frame(unit = seq_len(unit_count(grid)), grid$coords, row.names = NULL)
  list(
    cells = cells, width = width, polygons = cell_polygons(grid, width),
    edges = if (grid$topology == "graph") edge_segments(grid, grid_edges(grid), width),
    text = text_boxes(cells, cells$unit, cells$unit, 0.6 * width, 0.35 * width),
    main = sub("^g", "G", describe_grid(grid)),
    note = if (grid$toroidal) "Opposite edges are joined"
  )
}

check_main <- function(main, default) {
  if (!is.null(main) && !is_string(main) && !is.language(main)) {
    abort_argument("main", "a string", main)
  }
  if (is.null(main)) default else main
}

check_plot_values <- function(values, type, fit) {
  if (type %in% c("property", "pie") == is.null(values)) {
    abort(
      "argument", "`type = \"", type, "\"` ",
      if (is.null(values)) "needs" else "takes no", " `values`.",
      remedy = "Types \"property\" and \"pie\" show a value that each observation has."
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
    hits = unit_sizes(fit),
    quality = unit_means(fit, fit$distances),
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

add_pies <- function(layer, fit, values) {
  counts <- unit_counts(fit, values)
  shares <- matrix(counts / rowSums(counts), nrow(counts), dimnames = list(NULL, levels(values)))
  layer$slices <- pie_slices(fit$grid, shares, layer$width)
  layer$slices$value <- factor(levels(values)[layer$slices$level], levels(values))
  layer$cells$shares <- replace(shares, is.nan(shares), NA)
  layer
}

check_groups <- function(groups, fit) {
  m <- unit_count(fit$grid)
  if (is_number(groups) && m > 1) {
    groups <- superclusters(fit, check_count(groups, "groups"))
  }
  if (inherits(groups, "dsom_superclusters")) {
    groups <- groups$units
  }
  if (!is.atomic(groups) || length(groups) != m) {
    abort_argument(
      "groups",
      paste("superclusters, their number, or a group for each of", counted(m, "unit")), groups
    )
  }
  unname(groups)
}

add_groups <- function(layer, grid, groups) {
  centres <- group_centres(grid, groups)
  # A badge may outgrow its corner of the cell only where it covers no label.
  size <- max(0.17 * layer$width, if (is.null(layer$text)) diff(range(layer$cells$x)) / 32)
  layer$cells$group <- groups
  layer$outlines <- group_outlines(grid, groups, layer$width)
  layer$badges <- text_boxes(
    layer$cells, centres, shorten(as.character(groups[centres]), 12), Inf, size,
    rise = if (grid$topology == "hexagonal") 0.44 * layer$width else 0.41 * layer$width
  )
  layer
}
