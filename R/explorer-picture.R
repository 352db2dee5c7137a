# The glyphs of plot-glyph.R, for the explorer's page.

# What the page can draw, with the first to show in front. A *subject* has the `name` of its layer,
# that layer's `fit`, its `data` (NULL where only the prototypes are known), its `glyph`, the
# function that can `make` its picture, and whether it is `shown` at first.
picture_subjects <- function(fit, data, looks, are_named) {
  if (is.function(check_glyph(looks$glyph))) {
    abort("argument", "A function as `glyph` draws with base graphics, which a page cannot hold.")
  }
  given <- looks$objects %||% if (!is.null(looks$glyph) || are_pictures(data)) data
  if (!is.null(fit$layers) && (is.null(given) || !is.null(given$layers))) {
    return(layer_subjects(fit, data, looks, are_named))
  }
  Filter(length, list(picture_subject(fit, data, looks, are_named)))
}

# The layers of `objects` come first. A glyph is for the layers whose form has it, or else for the
# first. A layer that cannot be drawn is an error only if it was asked for, and no other that
# was asked for is drawn.
layer_subjects <- function(fit, data, looks, are_named) {
  asked <- names(looks$objects$layers)
  names <- unique(c(asked, names(compared_layers(fit$layers)), names(fit$layers)))
  known <- lapply(stats::setNames(nm = names), function(name) {
    looks$objects$layers[[name]] %||% data$layers[[name]] %||% prototype_data(layer_fit(fit, name))
  })
  known <- Filter(length, known)
  takes_glyph <- vapply(known, function(one) any(form_glyphs(one) %in% looks$glyph), NA)
  takers <- if (any(takes_glyph)) names(known)[takes_glyph] else utils::head(names(known), 1)
  subjects <- lapply(union(takers, names(known)), function(name) {
    layer <- layer_fit(fit, name)
    # The map has no objects of a layer without weight.
    objects <- looks$objects$layers[[name]] %||% if (is.null(layer$objects)) data$layers[[name]]
    own <- list(objects = objects, glyph = if (name %in% takers) looks$glyph)
    tryCatch(
      picture_subject(layer, data$layers[[name]], own, are_named, name),
      dsom_error_input = function(error) if (is.null(own$glyph)) error else stop(error)
    )
  })
  have_failed <- vapply(subjects, inherits, NA, "error")
  drawn <- Filter(length, subjects[!have_failed])
  drawn_names <- vapply(drawn, function(subject) subject$name, "")
  if (any(have_failed) && !is.null(looks$objects) && !any(drawn_names %in% asked)) {
    stop(subjects[have_failed][[1]])
  }
  drawn
}

# Whether `data` can only be seen as pictures, since they have no columns to list.
are_pictures <- function(data) {
  !is.null(data) && (is.null(data$table) || inherits(data, "documents_form"))
}

# Of `objects`; or of `data`, if a glyph is named or they are what made the map; or else of the
# fit's own prototypes. NULL if there is nothing to draw.
picture_subject <- function(fit, data, looks, are_named, name = NULL) {
  is_asked <- !is.null(looks$objects) || !is.null(looks$glyph) || are_pictures(data)
  own <- if (!is.null(fit$objects)) glyph_of(prototype_data(fit))
  if (!is_asked && is.null(own)) {
    return(NULL)
  }
  drawn <- looks$objects %||% quietly(drawable_data(fit, data, looks$glyph, own))
  maker <- function() picture_maker(list(fit), drawn, looks$glyph, "objects")
  make <- if (is.null(looks$objects)) quietly(maker()) else maker()
  list(
    name = name, fit = fit, data = drawn, glyph = glyph_of(drawn, looks$glyph) %||% own,
    make = make, shown = is_asked || !are_named
  )
}

# Cells grow as the reader zooms in, so there is a picture for each detail.
picture_inches <- c(0.15, 0.3, 1)

# `terms` are those of encode_terms(), or NULL.
explorer_picture <- function(subject, terms) {
  m <- length(subject$fit$prototypes)
  pictures <- lapply(picture_inches, subject$make)
  largest <- pictures[[length(pictures)]]
  has_members <- !is.null(subject$data)
  has_words <- !is.null(largest$words)
  list(
    name = clean_labels(subject$name), details = 96 * detail_inches,
    box = 2 * glyph_box(subject$fit$grid$topology, isTRUE(largest$wide), FALSE),
    glyphs = encode_glyphs(pictures, m), sections = lapply(pictures, encode_sections),
    most_members = if (has_members) glyph_entries()[[subject$glyph]]$members(m) else 0,
    words = if (has_words) encode_words(subject$make(Inf)$words, m), terms = terms,
    portraits = if (has_members && !has_words) encode_portraits(subject)
  )
}

# A *portrait* is the glyph of one observation. The panel draws a search, a filter or some points
# from those. They take time to make, and images take room.
most_portraits <- list(shapes = 2000, images = 500)

encode_portraits <- function(subject) {
  glyph <- subject$glyph
  most <- if (glyph == "image") most_portraits$images else most_portraits$shapes
  observations <- spread_members(subject$fit, most)
  picture <- portraits_picture(subject, observations)
  arrangement <- switch(glyph,
    curve = ,
    path = "over",
    states = "rows",
    shares = "columns",
    "grid"
  )
  list(
    members = pack_members(subject$fit, observations), arrangement = arrangement,
    glyphs = encode_glyphs(list(picture), length(observations)), sections = encode_sections(picture)
  )
}

# Each of the `observations` is drawn as the prototype of a unit of its own. Some glyphs choose
# their columns by the members of the map's units, who are given so that the choice stays the same.
portraits_picture <- function(subject, observations) {
  fit <- subject$fit
  drawn <- data.frame(
    observation = observations, unit = seq_along(observations), weight = 0, member = FALSE
  )
  entry <- glyph_entries()[[subject$glyph]]
  if (subject$glyph %in% c("traits", "shares")) {
    others <- drawn_observations(fit, entry$members(length(fit$prototypes)))
    drawn <- rbind(drawn, others[others$member, names(drawn)])
  }
  data <- data_subset(drawn_as(subject$data, subject$glyph), drawn$observation)
  look <- list(inches = max(picture_inches), detail = 2)
  picture <- entry$picture(quietly(form_objects(data)), drawn, look)
  picture$left_out <- setdiff(picture$left_out, left_out_members(drawn, look))
  if (!is.null(picture$shapes)) {
    picture$sections <- sections_in_use(picture$sections, picture$shapes$part)
  }
  picture
}

# `data`, if they are what is to be drawn. `own` is the glyph of the fit's objects.
drawable_data <- function(fit, data, glyph, own) {
  if (is.null(data$table) || is.null(own) || identical(glyph, "traits")) {
    return(data)
  }
  has_columns <- all(fit$schema$names %in% colnames(data$x))
  if (has_columns && identical(glyph_of(data), own)) data
}

encode_sections <- function(picture) {
  notes <- c(
    if ("<beyond>" %in% picture$shapes$part) "Triangles mark values beyond the scale",
    if (length(picture$left_out) > 0) paste("Not shown:", listing(picture$left_out))
  )
  sections <- c(picture$sections, if (length(notes) > 0) list(key_section("", NULL, notes = notes)))
  lapply(sections, function(section) {
    list(
      title = clean_labels(section$title), colours = I(with_alpha(unname(section$colours), 1)),
      labels = I(clean_labels(as.character(names(section$colours)))),
      notes = I(as.character(section$notes))
    )
  })
}

# `pictures` has one for each detail, of so many `units`.
encode_glyphs <- function(pictures, units) {
  images <- pictures[[length(pictures)]]$images
  c(encode_shapes(pictures), list(images = encode_images(images, units)))
}

encode_shapes <- function(pictures) {
  shapes <- do.call(rbind, Map(pictures, seq_along(pictures), f = function(picture, detail) {
    if (NROW(picture$shapes) > 0) {
      colours <- part_colours(picture$sections)
      cbind(
        picture$shapes, detail,
        colour = with_alpha(
          colours[match(picture$shapes$part, names(colours))], picture$shapes$alpha
        )
      )
    }
  }))
  if (is.null(shapes)) {
    return(list(colours = list(), widths = list(), shapes = "", points = ""))
  }
  shapes <- shapes[order(shapes$unit, shapes$width), ]
  style <- paste(shapes$colour, shapes$width)
  first <- !duplicated(style)
  points <- rbind(unlist(shapes$x, use.names = FALSE), 1 - unlist(shapes$y, use.names = FALSE))
  list(
    colours = I(shapes$colour[first]), widths = I(shapes$width[first]),
    shapes = encode_shorts(
      rbind(shapes$unit - 1, match(style, style[first]) - 1, shapes$detail, lengths(shapes$x))
    ),
    points = encode_shorts(round(200 + 1000 * points))
  )
}

encode_words <- function(words, units) {
  unname(lapply(split(clean_labels(words$label), factor(words$unit, seq_len(units))), I))
}

encode_images <- function(images, units) {
  encoded <- vector("list", if (is.null(images)) 0 else units)
  encoded[images$unit] <- lapply(images$raster, function(image) {
    pixels <- as.raw(grDevices::col2rgb(t(image), alpha = TRUE))
    list(width = ncol(image), height = nrow(image), pixels = as_base64(pixels))
  })
  encoded
}
