# The glyph "image": a raster for each prototype. Those of the members could not be seen behind it.

# Numbers share one scale, from white to black. A matrix stands as it prints, its first row on top.
image_picture <- function(images, drawn, look) {
  are_numbers <- vapply(images, function(x) is.matrix(x) && !is.object(x) && !is.character(x), NA)
  key <- if (any(are_numbers)) {
    values <- as.double(unlist(images[are_numbers]))
    shades <- if (is.null(look$palette)) c("white", "black") else look$palette
    limits <- if (is.null(look$limits)) {
      key_limits(NULL, range(values, finite = TRUE))
    } else {
      look$limits
    }
    new_key(values[is.finite(values)], "Value", shades, NULL, limits)
  }
  most <- max(32, floor(sqrt(3e5 / length(images))))
  rasters <- Map(images, are_numbers, f = function(image, is_numbers) {
    colours <- if (is_numbers) {
      matrix(key_colours(key, image), nrow(image))
    } else {
      raster_colours(image)
    }
    step <- max(1, max(dim(colours)) / most)
    kept <- lapply(
      dim(colours), function(size) unique(ceiling(seq(min(step, size), size, by = step)))
    )
    colours[kept[[1]], kept[[2]], drop = FALSE]
  })
  ticks <- rev(key$ticks)
  list(
    images = list2DF(list(unit = drawn$unit, raster = unname(rasters))),
    sections = if (!is.null(key)) {
      list(
        key_section("Value", stats::setNames(key_colours(key, ticks), names(ticks)))
      )
    }
  )
}

# A nativeRaster packs red, green, blue and opacity into an integer, row by row.
raster_colours <- function(image) {
  if (inherits(image, "nativeRaster")) {
    bytes <- matrix(as.integer(writeBin(as.vector(image), raw(), endian = "little")), 4)
    colours <- grDevices::rgb(bytes[1, ], bytes[2, ], bytes[3, ], bytes[4, ], maxColorValue = 255)
    return(matrix(colours, nrow(image), byrow = TRUE))
  }
  tryCatch(as.matrix(grDevices::as.raster(image)), error = function(error) {
    abort("input", "An image is no raster: ", conditionMessage(error))
  })
}

# With the sides of each image, as large as its `box` allows in its own proportions.
placed_images <- function(images, box) {
  half <- vapply(images$raster, function(image) rev(dim(image)) / max(dim(image)), numeric(2)) *
    box$size[1] / 2
  x <- box$left[images$unit] + box$size[1] / 2
  y <- box$bottom[images$unit] + box$size[1] / 2
  images[c("left", "right", "bottom", "top")] <- list(
    x - half[1, ], x + half[1, ], y - half[2, ], y + half[2, ]
  )
  images
}
