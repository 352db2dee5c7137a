# A *scene* is what one map of cells shows, as data that plot(), autoplot() and the explorer draw.

# Each of these is NULL where a scene has none:
# * `cells`: a row for each unit, with its `value`; `polygons`: their corners; `width`: that of one;
# * `edges` (of a graph as the grid), `outlines` (of groups), `marks` (around new observations) and
#   `leaders` (from points to their names), `node_edges` (of a graph of observations): segments;
# * `slices` (the corners of pies) and `links`: see plot-marks.R. plot() returns the `link_table`;
# * `points`, and the `pins` of new and highlighted observations: see plot-points.R;
# * the `drawing` of glyphs or arrows (plot-glyph-shapes.R), their `images`, or the user's
#   `glyph_function`; and the `box` in each cell that a glyph fills;
# * `text`, `badges` (groups' names) and `tags` (pins' names): labels, each with the `width`
#   and `height` of the box that it must fit;
# * `key`: the colour scale (plot-colours.R); the `sections` that explain the drawing; and `notes`.
# `cex` scales the labels and the points. `plain` cells do not show their values as colours, and
# `ties` says which have a tie between classes.
new_scene <- function(cells = NULL, polygons = NULL, width = NULL, edges = NULL, text = NULL,
                      key = NULL, sections = NULL, notes = NULL) {
  list(
    cells = cells, polygons = polygons, width = width, edges = edges, outlines = NULL, marks = NULL,
    leaders = NULL, slices = NULL, links = NULL, link_table = NULL, points = NULL, pins = NULL,
    drawing = NULL, images = NULL, glyph_function = NULL, box = NULL, text = text, badges = NULL,
    tags = NULL, key = key, sections = sections, notes = notes, cex = 1, plain = TRUE,
    node_edges = NULL, ties = logical(NROW(cells))
  )
}

# A *figure* is scenes from as_panels(), with the title `main`, a `caption`, and whether it
# `has_key`. Panels that stand in for glyphs also have `notes`, and the `result` of those.
new_figure <- function(panels, main = NULL, caption = NULL, has_key = TRUE) {
  structure(
    panels,
    main = check_words(main, "main"), caption = check_words(caption, "caption"), has_key = has_key
  )
}

# The figure of a map, for a `size` in inches. `asked` has the arguments of plot(), and
# `type` may be NULL.
map_scenes <- function(fit, type, asked, key_name = "values", size = c(7, 7)) {
  is_default <- is.null(type)
  type <- type %||% default_type(fit, asked, size - words_room(asked))
  has_key <- check_flag(asked$key %||% TRUE, "key")
  size <- size - words_room(asked)
  request <- new_request(fit, type, asked, key_name, is_default)
  table <- data_for_panels(request, cell_inches(fit$grid, size, 1, has_key))
  requests <- if (is.null(table)) panel_requests(request) else column_requests(request, table, size)
  needs_key <- has_key && (type != "labels" || !is.null(asked$values))
  inches <- cell_inches(fit$grid, size, length(requests), needs_key)
  sized <- lapply(requests, replace, "inches", inches)
  has_one_scale <- attr(requests, "has_one_scale")
  scenes <- if (has_one_scale) {
    scenes_on_one_scale(sized)
  } else {
    lapply(sized, function(request) scenes_on_one_scale(list(request))[[1]])
  }
  panels <- as_panels(
    stats::setNames(scenes, names(requests)), attr(requests, "column"), has_one_scale
  )
  structure(
    new_figure(panels, asked$main, asked$caption, has_key),
    notes = attr(requests, "notes"), result = if (!is.null(table)) glyph_result(scenes[[1]], fit)
  )
}

# What plot() returns for glyphs, from a `scene` that stands in for them.
glyph_result <- function(scene, fit) {
  replace(scene$cells, "value", list(replace(umatrix(fit), scene$cells$size == 0, NA)))
}

# The width and height in inches that a title and a caption take, about.
words_room <- function(asked) {
  c(0, 0.3 * sum(lengths(asked[c("main", "caption")]) > 0))
}

map_scene <- function(fit, type, values = NULL, ...) {
  map_scenes(fit, type, list(values = values, ...))[[1]]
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

scenes_on_one_scale <- function(requests) {
  first <- requests[[1]]
  entry <- plot_types()[[first$type]]
  scenes <- lapply(requests, function(request) {
    scene <- replace(grid_scene(request$fit$grid), "cex", request$cex)
    if (is.null(entry$value)) scene else fill_cells(scene, entry, request)
  })
  key <- type_key(entry, scenes, requests)
  scenes <- lapply(scenes, replace, "key", list(key))
  if (!is.null(entry$marks)) {
    scenes <- entry$marks(scenes, requests)
  }
  # Each step keeps clear of what the earlier ones have placed.
  Map(scenes, requests, f = function(scene, request) {
    scene <- add_pins(scene, request)
    if (!is.null(request$groups)) {
      scene <- add_groups(scene, request, named = request$type == "groups")
    }
    scene <- add_tags(scene, request$inches)
    if (request$type == "labels") add_labels(scene, request) else scene
  })
}

# The key of the values that all panels draw, or NULL.
type_key <- function(entry, scenes, requests) {
  first <- requests[[1]]
  keyed <- if (!is.null(entry$keyed)) {
    lapply(requests, entry$keyed)
  } else if (!scenes[[1]]$plain) {
    lapply(scenes, function(scene) scene$cells$value[!scene$ties])
  }
  if (is.null(keyed[[1]])) {
    return(NULL)
  }
  title <- if (is.function(entry$key)) entry$key(first) else entry$key
  key <- new_key(do.call(c, unname(keyed)), title, first$palette, entry$palette, first$limits)
  shows_numbers <- function(scene) first$type == "groups" || !is.null(scene$text)
  key$is_repeated <- isTRUE(entry$is_labelled) && !first$has_labels &&
    all(vapply(scenes, shows_numbers, NA))
  key
}

grid_scene <- function(grid) {
  width <- cell_width(grid)
  cells <- data.frame(unit = seq_len(unit_count(grid)), grid$coords, row.names = NULL)
  new_scene(
    cells, cell_polygons(grid, width), width,
    edges = if (grid$topology == "graph") edge_segments(grid, grid_edges(grid), width),
    text = text_boxes(cells, cells$unit, cells$unit, 0.8 * width, 0.5 * width),
    notes = if (grid$toroidal) "Opposite edges are joined"
  )
}

fill_cells <- function(scene, entry, request) {
  fit <- request$fit
  cells <- cbind(scene$cells, label = request$labels[fit$prototypes], size = unit_sizes(fit))
  cells$value <- entry$value(request)
  cells$value[cells$size == 0] <- NA
  scene$cells <- cells
  # An empty cell is drawn smaller, so that its rim stands clear of its neighbours'.
  scene$polygons <- cell_polygons(fit$grid, scene$width * ifelse(cells$size == 0, 0.85, 1))
  # A box must fit within a circle's rim, and not only between a hexagon's sides.
  room <- scene$width * if (fit$grid$topology == "graph") 0.86 else 1
  text <- entry$text %||% if (request$has_labels && request$type != "labels") prototype_text
  scene["text"] <- list(if (!is.null(text)) text(request, cells, room))
  scene$plain <- if (is.function(entry$plain)) entry$plain(request) else isTRUE(entry$plain)
  if (is.factor(request$values) && !scene$plain) {
    scene$ties <- lengths(leading_levels(unit_counts(fit, request$values))) > 1
  }
  scene
}

# For each row of `counts`, the columns that have most.
leading_levels <- function(counts) {
  lapply(asplit(counts, 1), function(row) which(row > 0 & row >= (1 - 1e-9) * max(row)))
}

# What was drawn: the cells, with their panel if there are several.
scenes_data <- function(scenes) {
  if (!is.null(attr(scenes, "result"))) {
    return(attr(scenes, "result"))
  }
  column <- attr(scenes, "column")
  tagged <- function(tables) {
    if (is.null(column)) {
      return(tables[[1]])
    }
    do.call(rbind, unname(Map(tables, names(scenes), f = function(table, name) {
      if (!is.null(table)) {
        cbind(stats::setNames(list2DF(list(rep(name, nrow(table)))), column), table)
      }
    })))
  }
  cells <- lapply(scenes, function(scene) {
    cells <- scene$cells
    if (any(scene$ties)) {
      cells$value[scene$ties] <- NA
    }
    if (!attr(scenes, "has_one_scale")) {
      cells$level <- if (is.factor(cells$value)) as.character(cells$value) else NA_character_
      cells$value <- if (is.factor(cells$value)) NA_real_ else as.double(cells$value)
    }
    cells
  })
  structure(tagged(cells), links = tagged(lapply(scenes, function(scene) scene$link_table)))
}

# If the groups are what is `named`, with `data` a group's number is followed by what sets it apart.
add_groups <- function(scene, request, named) {
  grid <- request$fit$grid
  groups <- request$groups
  scene$cells$group <- groups
  scene$outlines <- group_outlines(grid, groups, scene$width)
  labels <- clean_labels(groups)
  if (named && !is.null(request$data) && !is_text(groups)) {
    names <- group_names(request$data, groups)
    scene$cells$name <- names[factor(groups)]
    labels <- named_groups(groups, names)
  }
  add_badges(scene, request, labels, central = named && is.null(scene$text))
}

# The width and height of a map, in the grid's coordinates.
map_shape <- function(scene) {
  vapply(scene$polygons[c("x", "y")], function(x) diff(range(x)), 0)
}

# The white rim of a cell of so many inches, as a `lwd`. It must not pale a small one.
rim_width <- function(inches) {
  min(1, 4 * inches)
}

# Names beside points may cross an outline, and could not be read on a black one.
outline_ink <- function(scene) {
  if (is.null(scene$points) || is.null(scene$text)) inks$text else inks$faint
}

# About the height of a key under its own panel.
own_key_inches <- 0.3

# The number of columns of panels that makes their maps largest in a figure of this `size`, where
# each has so many inches `below` it.
panel_columns <- function(scenes, size, below = 0) {
  shape <- map_shape(scenes[[1]]) * c(1.05, 1.2)
  columns <- seq_along(scenes)
  heights <- size[2] / ceiling(length(scenes) / columns) - below
  which.max(pmin(size[1] / columns / shape[1], heights / shape[2]))
}
