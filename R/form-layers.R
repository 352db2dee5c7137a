# The form "layers": a list with data for some layers of a fit. Each has the form that it would have
# alone.

are_layers <- function(fit, x) {
  !is.null(fit$layers) && is_layer_list(x) && any(names(x) %in% names(fit$layers))
}

# Layers of dissimilarities describe no observation by itself, and are left out.
read_layers <- function(x, name, fit) {
  x <- check_layer_data(x, names(fit$layers), NULL, name, fit$id)
  has_objects <- vapply(names(x), FUN.VALUE = NA, function(layer) {
    kept <- fit$layers[[layer]]
    !inherits(x[[layer]], c("dist", "igraph")) && (kept$weight == 0 || !is.null(kept$objects))
  })
  if (!any(has_objects)) {
    abort("input", the_argument(name), " has only dissimilarities, and no layer of objects.")
  }
  layers <- Map(x[has_objects], names(x)[has_objects], f = function(one, layer) {
    in_layer(layer, name, read_data(one, argument_name(name, layer), layer_fit(fit, layer)))
  })
  new_data("layers", x, NULL, name, fit, layers = layers)
}

prototype_layers <- function(fit, name) {
  layers <- lapply(stats::setNames(nm = names(fit$layers)), function(layer) {
    prototype_data(layer_fit(fit, layer), name)
  })
  layers <- Filter(Negate(is.null), layers)
  if (length(layers) > 0) new_data("layers", fit$layers, NULL, name, fit, layers = layers)
}

# `f(data)` for each layer, whose name its conditions then have.
each_layer <- function(data, f) {
  Map(data$layers, names(data$layers), f = function(one, layer) in_layer(layer, data$name, f(one)))
}

# The layers, or other data as the only one.
as_layers <- function(data) {
  if (!is.null(data)) data$layers %||% list(data)
}

#' @export
form_glyphs.layers_form <- function(data) {
  unique(unlist(lapply(data$layers, function(one) form_glyphs(one)), use.names = FALSE))
}

# A feature that is no column, or whose name several layers have, starts with the name of its layer.
#' @export
form_features.layers_form <- function(data) {
  found <- each_layer(data, function(one) form_features(one))
  all <- unlist(lapply(found, feature_names))
  features <- Map(found, data$layers, names(found), f = function(features, one, layer) {
    lapply(features, function(feature) {
      if (feature$kind != "column" || feature$name %in% all[duplicated(all)]) {
        feature$name <- paste0(layer, ": ", feature$name)
      }
      if (length(features) == 1 && !is.null(one$table) && !has_rows(one$table)) {
        feature$name <- layer
      }
      feature
    })
  })
  unlist(unname(features), recursive = FALSE)
}
