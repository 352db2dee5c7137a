#' Draw a map
#'
#' `plot()` draws with base graphics. `autoplot()` gives the same maps as a ggplot, in which cells
#' and glyphs are data under ordinary scales; it needs ggplot2. Empty units are white, with a dotted
#' rim.
#'
#' A figure shows as much as its size allows. Text that would be under 6 points is left out, and
#' small cells get fewer and larger marks. A message says what a glyph leaves out, and the key names
#' only what is drawn. A few far values do not set a colour scale or an axis: they lie beyond it,
#' and a triangle marks them. `limits` undo that.
#'
#' @section Types:
#' * `"labels"`: each observation as a point at its position (see [dsom()]), with its label beside
#'   it. No label covers another, and a thin line leads to one that stands further off.
#' * `"points"`: the points alone. `values` colour the points of both types. Copies make one larger
#'   point, and cells that are too crowded show a sample.
#' * `"prototypes"`: each unit's prototype, over the shading of `"umatrix"`.
#' * `"objects"`: a small picture of each unit's prototype, its *glyph*. With `data`, some of
#'   its members lie faint behind it. `values` shade the cells. Each of [dsom_layers()] has a panel.
#' * `"members"`: as many labels as a cell has room for, from the prototype, which is in bold; how
#'   often each repeats, in brackets; and how many more observations there are.
#' * `"hits"`: the number of observations, or their weight.
#' * `"umatrix"`: the mean dissimilarity between a unit's prototype and those of
#'   its neighbours. Dark ridges separate the clusters of the data.
#' * `"quality"`: looseness, the mean dissimilarity to the prototype.
#' * `"property"`: the mean of a number in `values`, or the commonest level of a factor. A tie is
#'   dark grey. A data frame gives a panel for each column, up to 36.
#' * `"pie"`: the shares of the levels of a factor in `values`. Areas show sizes.
#' * `"groups"`: filled and named regions; by default those of [superclusters()].
#'   With `data`, each is named by what sets it apart, unless `groups` gives names.
#' * `"edges"`: the edges of `graph`, summed between units.
#' * `"moves"`: from each observation to the next of its `id` in `time`. Up to 11 ids have a path
#'   each. More are summed into arrows, with a disc for those who stay.
#' * `"grid"`: the units' numbers.
#' * `"history"`: the quantization error and the observations that moved, by epoch
#'   (`plot()` only).
#'
#' @section The default type:
#' The first of these rules that holds decides.
#' 1. With `id` or `time`: `"moves"`.
#' 2. With `data` or `glyph`, or for a fit of raw data whose labels are only numbers: `"objects"`.
#' 3. With `by`: `"hits"`, or `"property"` if there are `values`. A table of `values` also means
#'    `"property"`.
#' 4. With `palette` or `limits`, but no `values`: `"prototypes"`.
#' 5. `"labels"` if all fit in the figure, unless they are over 50 numbers.
#' 6. `"points"` if the labels are only numbers.
#' 7. `"prototypes"`, or `"property"` if there are `values`.
#'
#' @section Glyphs:
#' The glyph is chosen from the objects and the dissimilarity, unless `glyph` names one.
#'
#' | `glyph` | draws | is the default for |
#' |---|---|---|
#' | `"curve"` | series over time, with their gaps | `"dtw"`, `"correlation"`, spectra |
#' | `"path"` | two variables in the plane | series of two variables |
#' | `"states"` | the share of each state over time, above the prototype | `"om"`, an `stslist` |
#' | `"shares"` | the ten parts that differ most over the map | the dissimilarities of counts |
#' | `"marks"` | the columns most above their overall mean | `"cosine"` on a sparse, named table |
#' | `"traits"` | bars for numbers, and squares for classes | other tables, aligned DNA |
#' | `"image"` | the prototype's matrix or raster | a list of those |
#'
#' Under other dissimilarities, the rows of a table of over 40 numbers are series only if its column
#' names are times, such as `1990` or `week_12`, or if adjacent columns are far more alike than
#' distant ones, as in spectra. `glyph = "curve"` or `"traits"` says what they are.
#'
#' All cells share their axes. Series that were compared by their shape alone are drawn
#' standardized. Up to 20 members are drawn for each unit, and are chosen by weight. Cells under
#' 9 mm wide leave them out. `"traits"` draws as many columns as a cell has room for, and with `data`
#' chooses those that the map shows best.
#'
#' A `function(prototype, members)` gets observation numbers, nearest first. It draws in the unit
#' square, with base functions that add to a plot, such as [lines()] and [text()].
#'
#' @section Groups:
#' `plot(groups, data = x)` draws a panel for each of the [superclusters()], with its name and size,
#' on shared axes: the share of each state for careers, the medoid in a band of the middle 80% for
#' series, and bars for tables, compositions and documents. Of several layers it draws the first,
#' and names each group by the three in which it stands out most.
#' Without `data` it draws the dendrogram.
#'
#' @section Adding to a map:
#' After `plot()`, the coordinates are those of `fit$grid$coords`, which has the centre of each
#' unit. Neighbours are 1 apart, except on a graph. So `points(fit$grid$coords[5, , drop = FALSE])`
#' marks unit 5. With several panels they are those of the last. A ggplot has the same coordinates.
#'
#' @param x,object A fit from [dsom()]. `x` can also be a [dsom_grid] or
#'   [superclusters()].
#' @param type `NULL` for the default, or a string: one of the types below.
#' @param ... Must be empty.
#' @param values For `"labels"`, `"points"`, `"property"`, `"pie"` and `"objects"`, a vector with a
#'   number, a date or a class for each observation. For `"property"` also a data frame of such.
#'   They are matched by label as [dsom-package] says. Missing values are left out. `values` may
#'   also name columns of `data`. That changes nothing in the map, and glyphs still show them.
#' @param labels `NULL`, or a vector with the text to show for each observation. Except under
#'   `"labels"` and `"members"`, each cell then shows that of its prototype.
#'   Long labels wrap, and very long ones lose what all share.
#' @param limits `NULL`, or two numbers: the ends of the colour scale, or else of the glyphs'
#'   axis, so that several maps can share one.
#' @param cex A positive number that scales the labels and points within the map.
#' @param graph For `"edges"`, an igraph graph or an adjacency matrix, whose nodes are
#'   the observations. Edge weights are summed, and directions ignored.
#' @param groups `NULL`, or groups of units to outline: [superclusters()], their
#'   number, or a vector with the group of each unit, which may be its name.
#' @param newdata `NULL`, or new observations, as for [predict.dsom()]. A red diamond marks the
#'   position of each, or a cross if it is unlike the training data. Up to 40 are named.
#' @param highlight `NULL`, or observations to mark with a ring, on any type of map: their labels,
#'   their numbers, or a logical for each observation. Up to 40 are named.
#' @param main,caption `NULL`, or a string or an expression: a title, and text under the figure.
#' @param key `TRUE` or `FALSE`: whether to draw the key.
#' @param by `NULL`, a vector with a class for each observation, or the name of such a column of
#'   `data`. Each class, up to 36, gets a panel with its own observations, and all share one scale.
#' @param id,time For `"moves"`, who and when each observation is: vectors, or the names of columns
#'   of `data`. Times are numbers, dates or a factor whose levels are in order.
#' @param figure_size `NULL` for the size of the open device, or two numbers: the width and height
#'   in inches at which the ggplot will be saved. It decides how much the cells show.
#' @param palette `NULL`; a string from [grDevices::hcl.pals()]; a vector of
#'   colours, from low to high or named by the levels of a factor; or a function
#'   that gives `n` colours.
#' @param data `NULL`, or the objects: a table, a list or an `stslist` with one for each
#'   observation, matched by label. They need not have made the map.
#' @param glyph `NULL`, a string from the table below, or for `plot()` a function.
#' @param sizes `TRUE` or `FALSE`: whether each cell of `"objects"` shows its size.
#' @return `plot()` invisibly returns what it drew: a data frame with a row for each unit and its
#'   `value`, which is `NA` for a tie. Several panels have a column `panel`, or for a table of
#'   `values` the columns `variable` and `level`. `"edges"` and `"moves"` add their table as the
#'   attribute `links`. Other figures return the history, or a row for each group or each leaf of
#'   the dendrogram. The margins stay as they were. `autoplot()` returns a ggplot of that data
#'   frame.
#' @examples
#' set.seed(1)
#' fit <- dsom(dist(scale(mtcars)), c(4, 3))
#' plot(fit)
#' plot(fit, values = mtcars$mpg, highlight = "Valiant")
#' plot(fit, "prototypes", groups = 3)
#' plot(fit, "property", values = mtcars$mpg)
#' plot(fit, "pie", values = factor(mtcars$cyl), main = "Cylinders")
#' plot(fit, "history")
#' plot(fit, "objects", data = mtcars[c("mpg", "hp", "wt")], sizes = TRUE)
#' plot(fit, "groups", groups = 3, data = mtcars)
#' plot(superclusters(fit, 3), data = mtcars)
#' plot(fit, "hits", by = ifelse(mtcars$am == 1, "manual", "automatic"))
#'
#' if (requireNamespace("ggplot2", quietly = TRUE)) {
#'   ggplot2::autoplot(fit, "members") + ggplot2::labs(caption = "Motor Trend, 1974")
#' }
#' @export
plot.dsom <- function(x, type = NULL, ..., values = NULL, groups = NULL, newdata = NULL,
                      main = NULL, palette = NULL, labels = NULL, limits = NULL, cex = 1,
                      graph = NULL, data = NULL, glyph = NULL, sizes = FALSE, caption = NULL,
                      key = TRUE, by = NULL, id = NULL, time = NULL, highlight = NULL) {
  check_no_dots(...)
  fit <- check_fit(x, "x")
  asked <- named_arguments()
  type <- check_type(type, "history")
  if (!identical(type, "history")) {
    name <- name_of(substitute(values))
    return(draw_scenes(function(size) map_scenes(fit, type, asked, name, size)))
  }
  for_cells <- setdiff(names(asked), c("main", "caption", "key", "palette", "cex", "sizes"))
  if (any(lengths(asked[for_cells]) > 0)) {
    abort("argument", "The history has no cells to show `values`, `groups` or observations on.")
  }
  words <- list(main = check_words(main, "main"), sub = check_words(caption, "caption"))
  draw_history(fit$history, words, palette, check_flag(key, "key"))
}

#' @rdname plot.dsom
#' @export
plot.dsom_grid <- function(x, ..., main = NULL) {
  check_no_dots(...)
  draw_scenes(function(size) new_figure(as_panels(list(grid_scene(check_grid(x)))), main))
}

#' @rdname plot.dsom
#' @export
plot.dsom_superclusters <- function(x, ..., main = NULL, palette = NULL, data = NULL, glyph = NULL,
                                    caption = NULL, key = TRUE, limits = NULL) {
  check_no_dots(...)
  words <- list(main = check_words(main, "main"), sub = check_words(caption, "caption"))
  if (is.null(data)) {
    check_dendrogram_arguments(glyph, limits)
    return(draw_dendrogram(x, words, palette))
  }
  draw_group_charts(group_charts(x, data, glyph, palette, limits), words, check_flag(key, "key"))
}

# What a key calls the `values`: for `cars$price`, that is "price".
name_of <- function(expression) {
  if (is.call(expression) && identical(expression[[1]], quote(`$`))) {
    expression <- expression[[3]]
  }
  if (is.language(expression)) short_labels(deparse1(expression), 40) else "values"
}
