# The form "images": a list of matrices, arrays or rasters.

# A matrix with fewer columns is more likely a series of several variables.
least_image_width <- 7

are_images <- function(x, fit) {
  first <- first_of_list(x)
  if (inherits(first, c("raster", "nativeRaster")) || length(dim(first)) == 3) {
    return(TRUE)
  }
  is.matrix(first) && ncol(first) >= least_image_width && !identical(ncol(first), fit$schema$width)
}

#' @export
form_glyphs.images_form <- function(data) {
  "image"
}

#' @export
form_objects.images_form <- function(data) {
  x <- ordered_objects(data)
  if (!is.list(x) || is.data.frame(x) || !all(vapply(x, is_image, NA))) {
    abort_argument(data$name, "a list of matrices or rasters, to be drawn as images", x)
  }
  x
}

is_image <- function(x) {
  length(dim(x)) %in% 2:3 && all(dim(x) > 0) && is.atomic(x)
}

#' @export
form_traits.images_form <- function(data) {
  NULL
}
