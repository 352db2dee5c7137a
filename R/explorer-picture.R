# The glyphs of plot-glyph.R, for the explorer's page.

# Of `objects`; or of `data`, if a glyph is named or they are what made the map; or else of the
# fit's own prototypes. Of layers, the first that can be drawn counts. NULL if there is nothing to
# draw.
explorer_picture <- function(fit, data, looks, are_named) {
  if (is.function(check_glyph(looks$glyph))) {
    abort("argument", "A function as `glyph` draws with base graphics, which a page cannot hold.")
  }
  given <- looks$objects %||% data
  if (is.null(fit$layers) || !is.null(given) && is.null(given$layers)) {
    return(objects_picture(fit, data, looks, are_named))
  }
  for (name in names(compared_layers(fit$layers))) {
    own <- replace(looks, "objects", list(looks$objects$layers[[name]]))
    picture <- objects_picture(layer_fit(fit, name), data$layers[[name]], own, are_named)
    if (!is.null(picture)) {
      return(picture)
    }
  }
}

# Whether `data` can only be seen as pictures, since they have no columns to list.
are_pictures <- function(data) {
  !is.null(data) && (is.null(data$table) || inherits(data, "documents_form"))
}

objects_picture <- function(fit, data, looks, are_named) {
  is_asked <- !is.null(looks$objects) || !is.null(looks$glyph) || are_pictures(data)
  own <- if (!is.null(fit$objects)) glyph_of(prototype_data(fit))
  if (!is_asked && is.null(own)) {
    return(NULL)
  }
  maker <- function(objects) picture_maker(list(fit), objects, looks$glyph, "objects")
  make <- if (is.null(looks$objects)) {
    quietly(maker(drawable_data(fit, data, looks$glyph, own)))
  } else {
    maker(looks$objects)
  }
  # Cells grow as the reader zooms in, so there is a picture for each detail.
  pictures <- lapply(c(0.15, 0.3, 1), make)
  largest <- pictures[[3]]
  c(
    list(
      shown = is_asked || !are_named, details = 96 * detail_inches,
      box = 2 * glyph_box(fit$grid$topology, isTRUE(largest$wide), FALSE),
      images = encode_images(largest$images, length(fit$prototypes)),
      words = if (!is.null(largest$words)) encode_words(make(Inf)$words, length(fit$prototypes)),
      sections = lapply(pictures, encode_sections)
    ),
    encode_shapes(pictures)
  )
}

# `data`, if they are what is to be drawn. `own` is the glyph of the fit's objects.
drawable_data <- function(fit, data, glyph, own) {
  if (is.null(data$table) || is.null(own) || identical(glyph, "traits")) {
    return(data)
  }
  has_columns <- all(fit$schema$names %in% colnames(data$x))
  if (has_columns && identical(glyph_of(data), own)) data
}

encode_shorts <- function(x) {
  as_base64(writeBin(as.integer(x), raw(), 2, endian = "little"))
}

encode_sections <- function(picture) {
  notes <- c(
    if ("<beyond>" %in% picture$shapes$part) "Triangles mark values beyond the scale",
    if (!is.null(picture$left_out)) paste("Not shown:", listing(picture$left_out))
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
  lapply(split(words, factor(words$unit, seq_len(units))), function(own) {
    list(labels = I(own$label), excess = I(signif(own$excess, 4)))
  }) |> unname()
}

encode_images <- function(images, units) {
  encoded <- vector("list", if (is.null(images)) 0 else units)
  encoded[images$unit] <- lapply(images$raster, function(image) {
    pixels <- as.raw(grDevices::col2rgb(t(image), alpha = TRUE))
    list(width = ncol(image), height = nrow(image), pixels = as_base64(pixels))
  })
  encoded
}
