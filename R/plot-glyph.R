# Glyphs: small pictures of the observations, one in each cell. They are data, in the unit square,
# which base graphics, ggplot2 and the explorer only show.
#
# A *picture* has `shapes` (plot-glyph-shapes.R), `images` or `words`; whether its box is `wide` or
# square; the `sections` of its key; and what it has `left_out`, in words.

# An entry for each glyph. It has:
# * `form`: what data are taken for (form.R) if the user names the glyph, and their own form does
#   not have it;
# * `picture(objects, drawn, look)`, from its own file. See drawn_observations() for `drawn`. `look`
#   has the `inches` of a cell, their `detail`, and the user's `palette` and `limits`;
# * `chart`: the same for whole groups (plot-groups.R), or NULL;
# * `members(units)`: how many of a unit's observations it needs at most.
glyph_entries <- function() {
  entry <- function(form, picture, chart, members = few_members) {
    list(form = form, picture = picture, chart = chart, members = members)
  }
  list(
    path = entry("series", path_picture, band_chart),
    curve = entry("series", curve_picture, band_chart),
    states = entry("states", states_picture, states_chart, \(units) 50000 %/% units),
    shares = entry("counts", shares_picture, parts_chart),
    traits = entry("table", traits_picture, traits_chart),
    image = entry("images", image_picture, NULL, \(units) 0),
    marks = entry("documents", marks_picture, words_chart, \(units) 100000 %/% units)
  )
}

# The `data`, in the form that a `glyph` of the user's says that they have. It says nothing of all
# layers at once.
drawn_as <- function(data, glyph) {
  if (is.null(data) || !is_string(glyph) || !is.null(data$layers)) {
    return(data)
  }
  if (glyph %in% form_glyphs(data)) data else as_form(data, glyph_entries()[[glyph]]$form)
}

# The user's `glyph`, or the default one. NULL if there is none.
glyph_of <- function(data, glyph = NULL) {
  glyphs <- if (!is.null(data)) form_glyphs(data)
  glyph %||% if (length(glyphs) > 0) glyphs[1]
}

# A function of `inches`, `palette` and `limits` that gives the picture of `data`, or else of the
# fit's own prototypes. `fits` has one for each panel, whose units are numbered on from those
# before. `name` is the argument that could give `data`.
picture_maker <- function(fits, data, glyph, name = "data") {
  has_members <- !is.null(data)
  data <- drawn_as(data %||% prototype_data(fits[[1]], name), glyph)
  entry <- glyph_entries()[[required_glyph(data, glyph, name)]]
  m <- length(fits[[1]]$prototypes)
  drawn <- do.call(rbind, unname(Map(fits, seq_along(fits), f = function(fit, panel) {
    most <- if (has_members) entry$members(m)
    own <- drawn_observations(fit, most, is_class = has_members && length(fits) > 1)
    replace(own, "unit", own$unit + m * (panel - 1L))
  })))
  rows <- if (has_members) drawn$observation else (drawn$unit - 1L) %% m + 1L
  objects <- form_objects(data_subset(data, rows))
  function(inches, palette = NULL, limits = NULL) {
    look <- list(inches = inches, detail = glyph_detail(inches), palette = palette, limits = limits)
    picture <- entry$picture(objects, drawn, look)
    if (!is.null(picture$shapes)) {
      picture$sections <- sections_in_use(picture$sections, picture$shapes$part)
    }
    picture
  }
}

required_glyph <- function(data, glyph, name) {
  if (is.null(data)) {
    abort(
      "argument", "This map was fitted to dissimilarities, so it has no objects to draw.",
      remedy = paste0("Give them as `", name, "`.")
    )
  }
  glyph_of(data, glyph) %||% abort(
    "input", "There is no glyph for ", describe(data$x), ".",
    remedy = "Give a table of traits as `data`, or a function as `glyph`."
  )
}

# Adds the glyphs to the scenes of all panels.
add_pictures <- function(scenes, requests) {
  first <- requests[[1]]
  is_shaded <- !scenes[[1]]$plain
  shrink <- if (is_shaded) 0.8 else 1
  picture <- if (!is.function(first$glyph)) {
    make <- picture_maker(lapply(requests, `[[`, "fit"), first$data, first$glyph)
    if (is_shaded) make(shrink * first$inches) else make(first$inches, first$palette, first$limits)
  }
  if (length(picture$left_out) > 0) {
    inform(
      "left_out", "Leaving out ", listing(picture$left_out), ". ",
      picture$remedy %||% larger_cells
    )
  }
  Map(scenes, requests, seq_along(scenes), f = function(scene, request, panel) {
    scene$text <- glyph_captions(scene, request)
    if (request$sizes) {
      measure <- if (request$is_weighted) "weight" else "observations"
      scene$notes <- c(scene$notes, paste("Numbers:", measure, "in the cell"))
    }
    topology <- request$fit$grid$topology
    has_captions <- !is.null(scene$text) || !is.null(request$groups)
    half <- shrink * scene$width * glyph_box(topology, isTRUE(picture$wide), has_captions)
    scene$box <- list(
      left = scene$cells$x - half[1], bottom = scene$cells$y - half[2], size = 2 * half
    )
    scene$sections <- picture$sections
    if (is.null(picture)) {
      with_glyph_function(scene, request)
    } else {
      with_picture(scene, picture, panel, request)
    }
  })
}

glyph_captions <- function(scene, request) {
  cells <- scene$cells
  shown <- which(cells$size > 0)
  rise <- scene$width * if (request$fit$grid$topology == "hexagonal") 0.43 else 0.405
  caption <- function(text, side) {
    text_boxes(cells, shown, text, 0.55 * scene$width, 0.16 * scene$width, side * rise)
  }
  rbind(
    if (request$has_labels) caption(short_labels(cells$label[shown], 10), 1),
    if (isTRUE(request$sizes)) caption(digits(cells$size[shown]), -1)
  )
}

# The half width and half height of the largest box of that form within a cell of width 1. A
# rectangle leaves room for `captions` and badges, which in other cells stand in the corners.
glyph_box <- function(topology, wide, captions) {
  switch(topology,
    hexagonal = if (wide) c(0.41, 0.31) else c(0.35, 0.35),
    rectangular = c(if (wide || !captions) 0.44 else 0.33, if (captions) 0.33 else 0.44),
    graph = if (wide) c(0.39, 0.28) else c(0.33, 0.33)
  )
}

with_glyph_function <- function(scene, request) {
  fit <- request$fit
  ranked <- intersect(ranked_members(fit), request$shown)
  members <- split(ranked, factor(fit$clustering[ranked], seq_along(fit$prototypes)))
  scene$glyph_function <- function(unit) request$glyph(fit$prototypes[unit], members[[unit]])
  scene
}

with_picture <- function(scene, picture, panel, request) {
  m <- nrow(scene$cells)
  own <- function(table) {
    table$unit <- table$unit - m * (panel - 1L)
    table[table$unit %in% seq_len(m), ]
  }
  if (!is.null(picture$words)) {
    # Badges need the corners.
    height <- if (is.null(request$groups)) 0.74 else 0.64
    scene$text <- rbind(scene$text, word_boxes(own(picture$words), scene, height))
  } else if (!is.null(picture$images)) {
    scene$images <- placed_images(own(picture$images), scene$box)
  } else {
    # On a shaded cell, a white ground keeps the glyph's own colours true.
    occupied <- which(scene$cells$size > 0)
    grounds <- if (!scene$plain) box_shapes(occupied, -0.04, 1.04, -0.05, 1.05, "<ground>")
    scene <- with_drawing(scene, rbind(grounds, own(picture$shapes)), scene$box, request$inches)
  }
  scene
}

# Whether plot() draws the objects unasked: where the labels would say nothing.
prefers_objects <- function(fit) {
  !has_telling_labels(fit) && !is.null(glyph_of(prototype_data(fit)))
}

has_telling_labels <- function(fit) {
  !are_digits(prototype_labels(fit))
}

left_out_members <- function(drawn, look) {
  if (any(drawn$member) && look$detail < 3) "the members of each unit"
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

# So many members can be told apart in a cell, and there are some thousands in all.
few_members <- function(units) {
  min(20, max(4, 4000 %/% units))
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

range_text <- function(ends) {
  paste(vapply(1:2, function(k) amount_text(ends[k]), ""), collapse = " to ")
}

# From 0 to 1 between `ends`, and no further.
within_ends <- function(x, ends) {
  span <- ends[2] - ends[1]
  if (span > 0) pmin(pmax((x - ends[1]) / span, 0), 1) else 0 * x + 0.5
}
