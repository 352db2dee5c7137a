#' Draw a map
#'
#' `plot(fit)` draws the map in the way that suits its data, and `plot(fit, values = x)` colours it
#' by a variable. `autoplot()` gives the same figure as a ggplot, and needs ggplot2. See
#' [dsom-glyphs] for pictures of the objects in the cells, and [plot.dsom_superclusters()] for a
#' chart of each group.
#'
#' Empty units are white, with a dotted rim. A few far values do not set a colour scale: they lie
#' beyond it, and a triangle marks them. `limits` undo that.
#'
#' @section Types:
#' * `"labels"`: each observation as a point at its position (see [dsom()]), with its label beside
#'   it. No label covers another or a badge, and a thin line leads to one that stands further off.
#' * `"points"`: the points alone. `values` colour the points of both types. Copies make one larger
#'   point, and cells that are too crowded show a sample. With `graph`, lines join the points of
#'   both types, up to 5,000 edges.
#' * `"prototypes"`: each unit's prototype, over the shading of `"umatrix"`.
#' * `"objects"`: a small picture of each unit's prototype, its *glyph*. See [dsom-glyphs].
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
#' 1. With `id` or `time`, it is `"moves"`, even if there are `data`.
#' 2. With `values` that name several columns of `data`, it is `"property"`.
#' 3. With `data` or `glyph`, it is `"objects"`. So it is for a fit of raw data whose labels are
#'    only numbers, unless there are `labels`, `limits` or a table of `values`.
#' 4. With a table of `values`, or with `values` and `by`, it is `"property"`. With `by` alone it is
#'    `"hits"`.
#' 5. With `palette` or `limits`, but no `values`, it is `"prototypes"`.
#' 6. It is `"labels"` if all fit in the figure, unless they are over 50 numbers.
#' 7. It is `"points"` if the labels are only numbers, or the observations are the nodes of a graph.
#' 8. Otherwise it is `"prototypes"`, or `"property"` if there are `values`.
#'
#' Under rule 3, a table whose glyphs would be hard to tell apart gets a panel for each column
#' instead, as [dsom-glyphs] describes. Under rules 6 and 7, a fit of an igraph graph shows its
#' edges. If the graph went through [as_dissimilarity()], give it as `graph`.
#'
#' @section Figures for print:
#' Open the device at the final size, as in `cairo_pdf("map.pdf", 3.35, 3)` for a column of 85 mm.
#' A figure shows as much as that size allows, and a message says what it leaves out. No text is
#' under 6 points, and small cells get fewer and larger marks. A map in a resized window is laid out
#' again, but its detail is not chosen anew: labels that no longer fit are left out. So draw a
#' figure again at its final size, and do not copy it to a smaller one.
#'
#' `pdf()` and `postscript()` lack many letters that `cairo_pdf()` has. `postscript()` has no
#' transparency, so faint marks are paler there instead.
#'
#' @section With ggplot2:
#' Cells and glyphs are data under ordinary scales. `labs(fill = )` names the key, and
#' `labs(colour = )` that of lines, or of numbers in a figure that also has classes. Give the size
#' at which you will save the plot as `figure_size`. plotly's `ggplotly()` drops the labels, because
#' they are fitted to their cells only when the plot is drawn. [dsom_explorer()] gives an
#' interactive map that has them.
#'
#' @section Adding to a map:
#' After `plot()`, the coordinates are those of `fit$grid$coords`, which has the centre of each
#' unit. Neighbours are 1 apart, except on a graph. So `points(fit$grid$coords[5, , drop = FALSE])`
#' marks unit 5. With several panels they are those of the last. A ggplot has the same coordinates.
#'
#' @param x,object A fit from [dsom()]. `x` can also be a [dsom_grid].
#' @param type `NULL` for the default, or a string: one of the types below.
#' @param ... Must be empty.
#' @param values For `"labels"`, `"points"`, `"property"`, `"pie"` and `"objects"`, a vector with a
#'   number, a date or a class for each observation. For `"property"` also a data frame of such.
#'   They are matched by label as [dsom-data] says. Missing values are left out of means and
#'   shares, and are grey as points. `values` may also name columns of `data`. That changes
#'   nothing in the map, and glyphs still show them.
#' @param labels `NULL`, or a vector with the text to show for each observation. Except under
#'   `"labels"` and `"members"`, each cell then shows that of its prototype.
#'   Long labels wrap, and very long ones lose what all share.
#' @param limits `NULL`, or two numbers: the ends of the colour scale, or else of the glyphs'
#'   axis, so that several maps can share one.
#' @param cex A positive number that scales the labels and points within the map.
#' @param graph For `"edges"`, `"labels"` and `"points"`, an igraph graph or an adjacency matrix,
#'   whose nodes are the observations. Directions are ignored, and `"edges"` sums the weights.
#' @param groups `NULL`, or groups of units to outline: [superclusters()], their
#'   number, or a vector with the group of each unit, which may be its name. A badge names each.
#'   A name that has no room there goes to the key, and in small cells a badge takes the place
#'   of a glyph.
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
#' @param glyph `NULL`, a string from [dsom-glyphs], or for `plot()` a function.
#' @param sizes `TRUE` or `FALSE`: whether each cell of `"objects"` shows its size.
#' @return `plot()` invisibly returns what it drew: a data frame with a row for each unit and its
#'   `value`, which is `NA` for a tie. Several panels have a column `panel`, or for a table of
#'   `values` the columns `variable` and `level`. `"edges"` and `"moves"` add their table as the
#'   attribute `links`. `"history"` returns the history. The margins stay as they were.
#'   `autoplot()` returns a ggplot of that data frame.
#' @examples
#' set.seed(1)
#' fit <- dsom(dist(scale(mtcars)), c(4, 3))
#' plot(fit)
#' plot(fit, values = mtcars$mpg, highlight = "Valiant")
#' plot(fit, "prototypes", groups = 3)
#' plot(fit, "property", values = mtcars$mpg)
#' plot(fit, "pie", values = factor(mtcars$cyl), main = "Cylinders")
#' plot(fit, "history")
#' plot(fit, "groups", groups = 3, data = mtcars)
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

#' Draw a chart of each group
#'
#' `plot(groups, data = x)` draws a panel for each of the [superclusters()], with its name and its
#' size, on shared axes. Without `data` it draws the dendrogram. `autoplot()` gives the same as a
#' ggplot, and needs ggplot2. To outline the groups on their map, give them as `groups` to
#' [plot.dsom()].
#'
#' The chart depends on the objects, as their [glyph][dsom-glyphs] does.
#'
#' | objects | chart |
#' |---|---|
#' | careers | the share of each state over time |
#' | series | the medoid, in a band that holds the middle 80% |
#' | counts | a bar for the mean share of each part |
#' | documents | a bar for the mean of each word that sets a group apart |
#' | other tables | a bar for each column or level, in standard deviations from the mean |
#'
#' There are up to 12 bars: first the one in which each group stands out most, and then those that
#' differ most between the groups. A small figure has fewer, so that each keeps its name.
#'
#' A group is named by what sets it apart, unless you have set `levels(groups)`. The words that name
#' a group of documents are those that it has most above the overall mean, each counted by the share
#' of the group that uses it. Of several layers, the first is drawn, and each group is named by the
#' three in which it stands out most.
#'
#' @param x,object Groups from [superclusters()].
#' @param data `NULL`, or the objects: a table, a list or an `stslist` with one for each
#'   observation, matched by label. They need not have made the map.
#' @param glyph `NULL`, or a string from [dsom-glyphs] that says what the objects are.
#' @param limits `NULL`, or two numbers: the ends of the axis of series or of bars. Its title says
#'   so if anything is cut there.
#' @param figure_size `NULL` for the size of the open device, or two numbers: the width and height
#'   in inches at which the ggplot will be saved.
#' @inheritParams plot.dsom
#' @return `plot()` invisibly returns a data frame with a row for each group, or for each leaf of
#'   the dendrogram. `autoplot()` returns a ggplot.
#' @examples
#' set.seed(1)
#' groups <- superclusters(dsom(dist(scale(mtcars)), c(4, 3)), 3)
#' plot(groups, data = mtcars)
#' plot(groups)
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
