# Glyphs: small pictures of the observations, one in each cell. They are data, in the unit square,
# which base graphics, ggplot2 and the explorer only show.
#
# A *picture* has `shapes` (plot-glyph-shapes.R) or `images`, or the user's function in `draw`;
# whether its box is `wide` or square; and its `key`, which has:
# * `sections`, each with a `title`, and `colours` that are named by what they stand for;
# * `axes`: the text at the two ends of `x` and of `y`, and their `titles`; or NULL;
# * a `note`, or NULL.

# An entry for each glyph, from its own file. It has:
# * `read(x, fit)`: the objects in the form that it draws;
# * `members`: how many of a unit's observations it needs at most;
# * `picture(objects, cast, palette)`: see glyph_cast() for `cast`;
# * `traits(objects)`, if its objects can name a group: see groups-names.R.
glyph_entries <- function() {
  list(
    curve = curve_glyph(), path = path_glyph(), states = states_glyph(), shares = shares_glyph(),
    traits = traits_glyph(), image = image_glyph()
  )
}

check_glyph <- function(glyph) {
  if (is.null(glyph) || is.function(glyph)) {
    return(glyph)
  }
  if (!is_string(glyph) || !glyph %in% names(glyph_entries())) {
    wanted <- listing(c(quoted(names(glyph_entries())), "a function"), most = Inf, last = "or")
    abort_argument("glyph", wanted, glyph)
  }
  glyph
}

# Without `data`, that of the fit's own prototypes. `name` is the argument that `data` came in.
map_picture <- function(fit, data, glyph, palette = NULL, name = "data") {
  glyph <- check_glyph(glyph)
  if (is.function(glyph)) {
    members <- split(ranked_members(fit), factor(sort(fit$clustering), seq_along(fit$prototypes)))
    return(list(draw = function(unit) glyph(fit$prototypes[unit], members[[unit]])))
  }
  source <- glyph_source(fit, data, name)
  if (is.null(glyph)) {
    glyph <- default_glyph(fit, source$x)
  }
  if (is.null(glyph)) {
    abort(
      "input", "There is no glyph for ", describe(source$x), ".",
      remedy = "Give a table of traits as `data`, or a function as `glyph`."
    )
  }
  entry <- glyph_entries()[[glyph]]
  most <- if (!is.null(data)) entry$members(length(fit$prototypes))
  cast <- glyph_cast(fit, most)
  rows <- if (is.null(data)) cast$unit else source$rows[cast$observation]
  entry$picture(entry$read(take_objects(source$x, rows), fit, name), cast, palette)
}

# The objects in `x`, and for each observation its place among them in `rows`.
glyph_source <- function(fit, data, name) {
  if (!is.null(data)) {
    return(observed_objects(data, name, fit))
  }
  if (is.null(fit$objects)) {
    abort(
      "argument", "This map was fitted to dissimilarities, so it has no objects to draw.",
      remedy = paste0("Give them as `", name, "`.")
    )
  }
  list(x = fit$objects)
}

# Who is drawn: the `observation`, its `unit`, and the `weight` that it stands for. First come the
# prototypes of the units that are not empty, and then up to `most` of the `member`s of each.
glyph_cast <- function(fit, most = NULL) {
  units <- which(unit_sizes(fit) > 0)
  cast <- data.frame(observation = fit$prototypes[units], unit = units, weight = 0, member = FALSE)
  if (!isTRUE(most > 0)) {
    return(cast)
  }
  eligible <- positive(fit$weights, length(fit$clustering))
  drawn <- lapply(split(eligible, fit$clustering[eligible]), function(members) {
    weights <- if (is.null(fit$weights)) rep(1, length(members)) else fit$weights[members]
    sample <- choose_sample(length(members), most, weights, random = FALSE)
    cbind(members[sample$observations], sum(weights) * proportions(sample$weights))
  })
  drawn <- do.call(rbind, drawn)
  rbind(cast, data.frame(
    observation = drawn[, 1], unit = unname(fit$clustering[drawn[, 1]]), weight = drawn[, 2],
    member = TRUE
  ))
}

# So many members can be told apart in a cell, and there are some thousands in all.
few_members <- function(units) {
  min(20, max(4, 4000 %/% units))
}

# The glyph that suits `x`, or NULL. Rows of numbers can be many things, so there the fit's own
# dissimilarity decides, if they are like the objects that it compared.
default_glyph <- function(fit, x) {
  own <- if (is_string(fit$method)) metric_entries()[[fit$method]]$glyph
  if (inherits(x, c("stslist", "dsom_states"))) {
    "states"
  } else if (has_rows(x)) {
    table_glyph(fit, x, own)
  } else if (is.list(x)) {
    list_glyph(x[[1]], own, fit$schema$width)
  } else if (identical(own, "states") && is.character(x)) {
    own
  } else if (!is.character(x) && !is.null(column_type(x))) {
    "traits"
  }
}

table_glyph <- function(fit, x, own) {
  columns <- fit_columns(fit, x)
  numbers <- if (is.data.frame(columns)) vapply(columns, is.numeric, NA) else !is.character(columns)
  if (!is.null(own) && own != "traits" && is_like_objects(fit, x, own, numbers)) {
    own
  } else if (all(numbers) && ncol(x) > most_bars) {
    "curve"
  } else {
    "traits"
  }
}

# Whether a table holds objects of the kind that made the map. `numbers` marks its numeric columns.
is_like_objects <- function(fit, x, own, numbers) {
  if (own == "states") {
    states <- if (is_metric(fit$dissimilarity)) fit$dissimilarity$states
    first <- unlist(lapply(table_as_data_frame(take_objects(x, 1), "data"), column_text))
    if (is.null(states)) !any(numbers) else mean(first %in% c(states, NA, "")) > 0.5
  } else if (is.null(fit$schema) || has_any_length(fit)) {
    mean(numbers) > 0.8 && ncol(x) >= max(lengths(fit$objects), 3)
  } else {
    columns <- fit_columns(fit, x)
    ncol(columns) == fit$schema$width && identical(colnames(columns), fit$schema$names)
  }
}

list_glyph <- function(first, own, variables) {
  if (any(inherits(first, c("raster", "nativeRaster")), length(dim(first)) == 3)) {
    "image"
  } else if (is_text(first) || identical(own, "states")) {
    "states"
  } else if (is.matrix(first) && ncol(first) > 6 && !identical(ncol(first), variables)) {
    "image"
  } else if (is.data.frame(first) || is.numeric(first)) {
    if (NCOL(first) == 2) "path" else "curve"
  }
}

# The columns that made the map, if the table has them all.
fit_columns <- function(fit, x) {
  names <- if (has_rows(fit$objects)) fit$schema$names
  if (length(names) > 0 && all(names %in% colnames(x))) x[, names, drop = FALSE] else x
}

# The columns that made the map, or else those that hold numbers.
number_columns_of <- function(fit, x, name) {
  x <- plain_columns(as_table(fit_columns(fit, x), name), name)
  if (is.data.frame(x)) x[vapply(x, function(v) is.numeric(v) || is.logical(v), NA)] else x
}

# Whether plot() draws the objects unasked: where the labels would say nothing.
prefers_objects <- function(fit) {
  !is.null(fit$objects) && all(grepl("^[0-9]+$", prototype_labels(fit))) &&
    !is.null(default_glyph(fit, fit$objects))
}

# The colours of the `most` heaviest levels, in their own order, and grey for all others. Gives the
# `colours` for a key, and the `index` of each level among those.
main_levels <- function(levels, weights, most, palette) {
  kept <- sort(utils::head(order(-weights), if (length(levels) > most + 1) most else Inf))
  colours <- stats::setNames(level_colours(palette, "classes", levels[kept]), levels[kept])
  if (length(kept) < length(levels)) {
    colours <- c(colours, stats::setNames(inks$other, paste(length(levels) - most, "others")))
  }
  list(colours = colours, index = match(seq_along(levels), kept, nomatch = length(colours)))
}

key_section <- function(title, colours) {
  list(title = title, colours = colours)
}

range_text <- function(ends) {
  paste(vapply(1:2, function(k) amount_text(ends[k]), ""), collapse = " to ")
}

# From 0 to 1 between `ends`, and no further.
within_ends <- function(x, ends) {
  span <- ends[2] - ends[1]
  if (span > 0) pmin(pmax((x - ends[1]) / span, 0), 1) else 0 * x + 0.5
}
