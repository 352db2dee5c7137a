#' Several kinds of data on one map
#'
#' Joins dissimilarities of the same observations, such as a career and a questionnaire, into one.
#' It stands wherever a dissimilarity may: in [dsom()] and [dsom_dist()]. The data are then a plain
#' list with an element for each layer, by name. Their observations are matched as [dsom-package]
#' says, and the map has them in the order of the first layer that has labels. A column that
#' several tables share as their id, or that holds another layer's labels, labels the rows and is
#' not compared.
#'
#' The value is the sum over layers of w d / s, over the sum of w. Here d is the layer's
#' dissimilarity, w its weight, and s its *scale*: its mean between two training observations of
#' positive weight, where whole weights count as repeated observations. That is over all pairs up to
#' 2,000 observations, and an estimate beyond that. The scales stay in the fit.
#'
#' With built-in dissimilarities, large data need nothing of size N x N. A function or a `dist`
#' among the layers makes the fit hold all dissimilarities.
#'
#' @section Using the map:
#' * [summary.dsom()] says how much of each layer the map explains. Choose the weights by that.
#' * New data for [predict.dsom()] may lack layers, and both sums then run over those that they
#'   have. With the classes as one layer, that is a supervised map. A `"dist"` layer of new data
#'   holds dissimilarities to the prototypes or to all training observations.
#' * Plots, profiles, tests, `augment()` and the explorer take the same list as their `data`.
#'
#' @param ... The layers, by name. Each is a string that names a built-in dissimilarity, a
#'   [dsom_method()], a `function(a, b)` as in [dsom()], or `"dist"` for dissimilarities that are
#'   given. Under `"gower"`, a layer may also be one vector, such as a factor of classes.
#' @param .weights `NULL`, or numbers that are not negative: one for each layer, or named, and then
#'   the others weigh 1. A layer of weight 0 is carried along for plots and profiles, and not
#'   compared.
#' @param .scale `TRUE` or `FALSE`: whether each layer is divided by its scale.
#' @return A list of class `dsom_layers`.
#' @examples
#' flowers <- list(sizes = iris[1:4], species = iris$Species)
#' both <- dsom_layers(sizes = "euclidean", species = "gower", .weights = c(sizes = 2))
#' set.seed(1)
#' fit <- dsom(flowers, dissimilarity = both)
#' summary(fit)
#' predict(fit, list(sizes = iris[c(1, 51, 101), 1:4]), values = iris$Species)
#' @export
dsom_layers <- function(..., .weights = NULL, .scale = TRUE) {
  methods <- list(...)
  names <- names(methods)
  if (length(names) == 0 || !all(nzchar(names)) || anyDuplicated(names)) {
    abort(
      "argument", "Each layer must be given once, by its name.",
      remedy = "For example, `dsom_layers(work = \"om\", about = \"gower\")`."
    )
  }
  Map(check_layer_method, methods, names)
  weights <- check_column_weights(.weights, names, ".weights", "layer")
  structure(
    list(
      methods = methods, weights = stats::setNames(weights, names),
      scale = check_flag(.scale, ".scale")
    ),
    class = "dsom_layers"
  )
}

check_layer_method <- function(method, name) {
  if (is.function(method) || identical(method, "dist")) {
    return(invisible())
  }
  if (!is_method(method)) {
    abort_argument(name, "a method, a function or \"dist\"", method)
  }
  new_metric(method, name)
}

#' @export
print.dsom_layers <- function(x, ...) {
  methods <- vapply(x$methods, FUN.VALUE = "", function(method) {
    if (is.function(method)) "a function" else quoted(if (is.list(method)) method$name else method)
  })
  writeLines(c(
    paste0("<dsom_layers>", if (!x$scale) " without scaling"),
    paste0("  ", names(methods), ": ", methods, ", weight ", digits(x$weights))
  ))
  invisible(x)
}

# The weighted sum of `values(name)` over `layers`, which have a `weight` and a `scale` each. It is
# that of src/core/metrics/layers.cpp, to the bit.
sum_layers <- function(layers, values) {
  total <- 0
  for (name in names(layers)) {
    total <- total + layer_factors(layers)[[name]] * values(name)
  }
  total / layers_divisor(layers)
}

layer_factors <- function(layers) {
  vapply(layers, function(layer) layer$weight / layer$scale, 0)
}

layers_divisor <- function(layers) {
  sum_in_order(vapply(layers, `[[`, 0, "weight"))
}

compared_layers <- function(layers) {
  Filter(function(layer) layer$weight > 0, layers)
}

# A metric as the core knows it.
core_metric <- function(metric) {
  if (metric$method == "layers") {
    metric$metrics <- lapply(metric$metrics, core_metric)
  } else {
    metric$method <- c(metric_entry(metric)$measure, metric$method)[1]
  }
  metric
}
