#' Draw a map
#'
#' `plot()` draws with base graphics, from the fit alone. `autoplot()` gives the
#' same maps of cells as a ggplot, for you to extend; it needs ggplot2. Empty
#' units are white, with a dotted rim. Labels are sized to their cells, so a large
#' map needs a large device.
#'
#' @section Types:
#' * `"prototypes"`: each unit's prototype, over the shading of `"umatrix"`.
#' * `"objects"`: a small picture of each unit's prototype, its *glyph*. With `data`, some of
#'   its members lie faint behind it. `values` shade the cells.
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
#'   With `data`, each is named by what sets it apart, unless `groups` gives names.
#' * `"points"`: every observation in its cell, from the prototype outwards, coloured
#'   by `values` if they are given. Of more than 100,000, that many are shown.
#' * `"edges"`: the edges of `graph`, summed between units.
#' * `"grid"`: the units' numbers.
#' * `"history"`: the quantization error and the observations that moved, by epoch
#'   (`plot()` only).
#'
#' @section Glyphs:
#' The glyph is chosen from the objects and the dissimilarity, unless `glyph` names one.
#'
#' | `glyph` | draws | is the default for |
#' |---|---|---|
#' | `"curve"` | series over time | `"dtw"`, `"correlation"`, and over 40 columns of numbers |
#' | `"path"` | two variables in the plane | series of two variables |
#' | `"states"` | the share of each state over time, above the prototype | `"om"`, an `stslist` |
#' | `"shares"` | the ten largest parts of a composition | the dissimilarities of counts |
#' | `"traits"` | up to 40 bars for numbers, and 8 squares for classes | other tables |
#' | `"image"` | the prototype's matrix or raster | a list of those |
#'
#' All cells share their axes. Series that were compared by their shape alone are drawn
#' standardized. Up to 20 members are drawn for each unit, and are chosen by weight. Cells under
#' 9 mm wide leave them out, and those under 5 mm simplify the prototype: to a smooth
#' curve, or to the first four bars and the first square.
#'
#' A `function(prototype, members)` gets observation numbers, nearest first. It draws in the unit
#' square, with base functions that add to a plot, such as [lines()] and [text()].
#'
#' @section Adding to a map:
#' After `plot()`, the coordinates are those of `fit$grid$coords`, which has the centre of each
#' unit. Neighbours are 1 apart, except on a graph. So `points(fit$grid$coords[5, , drop = FALSE])`
#' marks unit 5. With several panels they are those of the last. A ggplot has the same coordinates.
#'
#' @param x,object A fit from [dsom()]. `x` can also be a [dsom_grid] or
#'   [superclusters()].
#' @param type `NULL`, or a string: one of the types below. `NULL` means `"objects"` if `data` or
#'   `glyph` is given, or if the fit has objects and its labels are only row numbers. Otherwise
#'   it means `"prototypes"`.
#' @param ... Must be empty.
#' @param values For `"property"`, `"pie"`, `"points"` and `"objects"`, a vector with a
#'   number, a date or a class for each observation. For `"property"` also a data frame of such.
#'   They are matched by label as [dsom-package] says. Missing values are left out.
#' @param labels `NULL`, or a vector with the text to show for each observation. Each cell
#'   then shows that of its prototype. Long labels wrap, and very long ones lose what all share.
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
#' @param data `NULL`, or the objects: a table, a list or an `stslist` with one for each
#'   observation, matched by label. They need not have made the map.
#' @param glyph `NULL`, a string from the table below, or for `plot()` a function.
#' @param sizes `TRUE` or `FALSE`: whether each cell of `"objects"` shows its size.
#' @return `plot()` invisibly returns what it drew: a data frame with a row for
#'   each unit and its `value` (and panel: a `variable`, whose classes are in `level`;
#'   `"edges"` adds their table as the attribute `links`), or the history, or a row for each leaf of
#'   the dendrogram. It leaves the margins as they were. `autoplot()` returns a ggplot of that data
#'   frame.
#' @examples
#' set.seed(1)
#' fit <- dsom(dist(scale(mtcars)), c(4, 3))
#' plot(fit, groups = 3)
#' plot(fit, "property", values = mtcars$mpg)
#' plot(fit, "pie", values = factor(mtcars$cyl), main = "Cylinders")
#' plot(fit, "history")
#' plot(fit, "objects", data = mtcars[c("mpg", "hp", "wt")], sizes = TRUE)
#' plot(fit, "groups", groups = 3, data = mtcars)
#'
#' if (requireNamespace("ggplot2", quietly = TRUE)) {
#'   ggplot2::autoplot(fit, "members") + ggplot2::labs(caption = "Motor Trend, 1974")
#' }
#' @export
plot.dsom <- function(x, type = NULL, ..., values = NULL, groups = NULL, newdata = NULL,
                      main = NULL, palette = NULL, labels = NULL, limits = NULL, cex = 1,
                      graph = NULL, data = NULL, glyph = NULL, sizes = FALSE) {
  check_no_dots(...)
  fit <- check_fit(x, "x")
  asked <- named_arguments()
  type <- choose_type(type, fit, asked, "history")
  if (type != "history") {
    return(draw_layers(map_layers(fit, type, asked, name_of(substitute(values)))))
  }
  if (any(lengths(asked[setdiff(names(asked), c("main", "palette", "cex", "sizes"))]) > 0)) {
    abort("argument", "The history has no cells to show `values`, `groups` or `newdata` on.")
  }
  main <- check_main(main, "Training")
  draw_history(fit$history, main, palette)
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
