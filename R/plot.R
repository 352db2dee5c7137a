#' Draw a map
#'
#' `plot()` draws with base graphics, from the fit alone. `autoplot()` gives the
#' same maps of cells as a ggplot, for you to extend; it needs ggplot2. Empty
#' units are white, with a dotted rim. Labels are sized to their cells, so a large
#' map needs a large device.
#'
#' @section Types:
#' * `"prototypes"`: each unit's prototype, over the shading of `"umatrix"`.
#' * `"members"`: the few labels nearest to the prototype, which is in bold; how
#'   often each repeats, in brackets; and how many more observations there are.
#' * `"hits"`: the number of observations, or their weight.
#' * `"umatrix"`: the mean dissimilarity between a unit's prototype and those of
#'   its neighbours. Dark ridges part the clusters of the data.
#' * `"quality"`: looseness, the mean dissimilarity to the prototype.
#' * `"property"`: the mean of a number in `values`, or the majority of a factor. A
#'   data frame gives a panel for each column, up to 36.
#' * `"pie"`: the shares of the levels of a factor in `values`. Areas show sizes.
#' * `"groups"`: filled and named regions; by default those of [superclusters()].
#' * `"points"`: every observation in its cell, from the prototype outwards, coloured
#'   by `values` if they are given. Of more than 100,000, that many are shown.
#' * `"edges"`: the edges of `graph`, summed between units.
#' * `"grid"`: the units' numbers.
#' * `"history"`: the quantization error and the observations that moved, by epoch
#'   (`plot()` only).
#'
#' @param x,object A fit from [dsom()]. `x` can also be a [dsom_grid] or
#'   [superclusters()].
#' @param type A string: one of the types below.
#' @param ... Must be empty.
#' @param values For `"property"`, `"pie"` and `"points"`, a vector with a number or a
#'   class for each observation. For `"property"` also a data frame of such. They are
#'   matched by label as [dsom-package] says. Missing values are left out.
#' @param labels `NULL`, or a vector with the text to show for each observation. Long
#'   labels lose what they all share.
#' @param limits `NULL`, or two numbers: the ends of the colour scale, so that several
#'   maps can share one.
#' @param cex A positive number that scales the labels and points within the map.
#' @param graph For `"edges"`, an igraph graph or an adjacency matrix, whose nodes are
#'   the observations. Edge weights are summed, and directions ignored.
#' @param groups `NULL`, or groups of units to outline: [superclusters()], their
#'   number, or a vector with the group of each unit, which may be its name.
#' @param newdata `NULL`, or new observations to mark, as for [predict.dsom()].
#' @param main `NULL` for a default title, or a string.
#' @param palette `NULL`; a string from [grDevices::hcl.pals()]; a vector of
#'   colours, from low to high or named by the levels of a factor; or a function
#'   that gives `n` colours.
#' @return `plot()` invisibly returns what it drew: a data frame with a row for
#'   each unit and its `value` (and panel: a `variable`, whose classes are in `level`;
#'   `"edges"` adds their table as the attribute `links`), or the history, or a row for each leaf of
#'   the dendrogram. It leaves the margins as they were, and the coordinates those of the grid's
#'   `coords`. `autoplot()` returns a ggplot of that data frame.
#' @examples
#' set.seed(1)
#' fit <- dsom(dist(scale(mtcars)), c(4, 3))
#' plot(fit, groups = 3)
#' plot(fit, "property", values = mtcars$mpg)
#' plot(fit, "pie", values = factor(mtcars$cyl), main = "Cylinders")
#' plot(fit, "history")
#'
#' if (requireNamespace("ggplot2", quietly = TRUE)) {
#'   ggplot2::autoplot(fit, "members") + ggplot2::labs(caption = "Motor Trend, 1974")
#' }
#' @export
plot.dsom <- function(x, type = "prototypes", ..., values = NULL, groups = NULL, newdata = NULL,
                      main = NULL, palette = NULL, labels = NULL, limits = NULL, cex = 1,
                      graph = NULL) {
  check_no_dots(...)
  fit <- check_fit(x, "x")
  type <- check_choice(type, "type", c(names(plot_types()), "history"))
  if (type == "history") {
    if (!is.null(c(values, groups, newdata, labels, limits, graph))) {
      abort("argument", "The history has no cells to show `values`, `groups` or `newdata` on.")
    }
    main <- check_main(main, "Training")
    return(draw_history(fit$history, main, palette))
  }
  draw_layers(map_layers(
    fit, type, values,
    groups = groups, newdata = newdata, palette = palette, labels = labels, limits = limits,
    cex = cex, graph = graph, main = main, values_name = name_of(substitute(values))
  ))
}

#' @rdname plot.dsom
#' @export
plot.dsom_grid <- function(x, ..., main = NULL) {
  check_no_dots(...)
  layer <- grid_layer(check_grid(x))
  layer$main <- check_main(main, layer$main)
  draw_layers(list(layer))
}

#' @rdname plot.dsom
#' @export
plot.dsom_superclusters <- function(x, ..., main = NULL, palette = NULL) {
  check_no_dots(...)
  main <- check_main(main, "Superclusters")
  draw_dendrogram(x, main, palette)
}

name_of <- function(expression) {
  if (is.language(expression)) shorten(deparse1(expression), 40) else "values"
}
