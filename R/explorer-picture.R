# The glyphs of plot-glyph.R, for the explorer's page.

# Of `objects`; or of `data`, if a glyph is named or they are what made the map; or else of the
# fit's own prototypes. NULL if there is nothing to draw.
explorer_picture <- function(fit, data, looks, are_named) {
  if (is.function(check_glyph(looks$glyph))) {
    abort("argument", "A function as `glyph` draws with base graphics, which a page cannot hold.")
  }
  is_asked <- !is.null(looks$objects) || !is.null(looks$glyph)
  own <- if (!is.null(fit$objects)) default_glyph(fit, fit$objects)
  if (!is_asked && is.null(own)) {
    return(NULL)
  }
  objects <- if (is.null(looks$objects)) {
    drawable_data(fit, data, looks$glyph, own)
  } else {
    looks$objects
  }
  make <- function() map_picture(fit, objects, looks$glyph, name = "objects")
  picture <- if (is.null(looks$objects)) quietly(make()) else make()
  c(
    list(
      shown = is_asked || !are_named, details = 96 * detail_inches,
      box = 2 * glyph_box(fit$grid$topology, isTRUE(picture$wide), FALSE),
      images = encode_images(picture, length(fit$prototypes)),
      sections = lapply(c(axes_section(picture$key$axes), picture$key$sections), function(section) {
        list(
          title = clean_labels(section$title), colours = I(with_opacity(section$colours)),
          labels = I(clean_labels(as.character(names(section$colours))))
        )
      })
    ),
    encode_shapes(picture$shapes)
  )
}

# `data`, if they are what is to be drawn. `own` is the glyph of the fit's objects.
drawable_data <- function(fit, data, glyph, own) {
  if (is.null(data) || is.null(own) || identical(glyph, "traits")) {
    return(data)
  }
  source <- quietly(aligned_objects(data, "data", fit))$x
  has_columns <- all(fit$schema$names %in% colnames(source))
  if (has_columns && identical(default_glyph(fit, source), own)) data
}

axes_section <- function(axes) {
  if (!is.null(axes)) {
    ends <- vapply(axes[c("x", "y")], paste, "", collapse = " to ")
    ends <- paste0(ends, ifelse(nzchar(axes$titles), paste0(" (", axes$titles, ")"), ""))
    up <- if (any(nzchar(axes$y))) paste(", and up from", ends[2])
    list(key_section(paste0("Across from ", ends[1], up), NULL))
  }
}

with_opacity <- function(colours) {
  parts <- grDevices::col2rgb(as.character(colours), alpha = TRUE)
  grDevices::rgb(parts[1, ], parts[2, ], parts[3, ], parts[4, ], maxColorValue = 255)
}

encode_shorts <- function(x) {
  as_base64(writeBin(as.integer(x), raw(), 2, endian = "little"))
}

encode_shapes <- function(shapes) {
  if (is.null(shapes)) {
    return(list(colours = list(), widths = list(), shapes = "", points = ""))
  }
  shapes <- shapes[order(shapes$unit, shapes$width), ]
  style <- paste(shapes$colour, shapes$width)
  first <- !duplicated(style)
  points <- rbind(unlist(shapes$x, use.names = FALSE), 1 - unlist(shapes$y, use.names = FALSE))
  list(
    colours = I(with_opacity(shapes$colour[first])), widths = I(shapes$width[first]),
    shapes = encode_shorts(rbind(
      shapes$unit - 1, match(style, style[first]) - 1, shapes$least, shapes$most, lengths(shapes$x)
    )),
    points = encode_shorts(round(100 + 1000 * points))
  )
}

encode_images <- function(picture, units) {
  images <- vector("list", if (is.null(picture$images)) 0 else units)
  images[picture$image_units] <- lapply(picture$images, function(image) {
    pixels <- as.raw(grDevices::col2rgb(t(image), alpha = TRUE))
    list(width = ncol(image), height = nrow(image), pixels = as_base64(pixels))
  })
  images
}
