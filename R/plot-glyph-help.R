#' Draw the objects in each cell
#'
#' `plot(fit, data = x)` draws a small picture in each cell, its *glyph*. That shows the unit's
#' prototype, with some of its members faint behind it. A fit of raw data keeps its prototypes, so
#' `plot(fit, "objects")` draws those alone. `values` shade the cells, and each of [dsom_layers()]
#' has a panel. [plot.dsom()] describes the arguments.
#'
#' @section Which glyph is drawn:
#' The glyph is chosen from the objects and the dissimilarity, unless `glyph` names one.
#'
#' | `glyph` | draws | is the default for |
#' |---|---|---|
#' | `"curve"` | series over time, with their gaps | series, [dsom_series()], spectra |
#' | `"path"` | two variables in the plane | a plain list of series of two variables |
#' | `"states"` | the share of each state over time, above the prototype | `"om"`, an `stslist` |
#' | `"shares"` | the ten parts that differ most over the map | the dissimilarities of counts |
#' | `"marks"` | the columns most above their overall mean | `"cosine"` on a sparse, named table |
#' | `"traits"` | bars for numbers, and squares for classes | other tables, aligned DNA |
#' | `"image"` | the prototype's matrix or raster | a list of those |
#'
#' The rows of a table are series under `"dtw"` and `"correlation"`. Under other dissimilarities,
#' rows of over 40 numbers are series only if the column names are times, such as `1990` or
#' `week_12`, or if adjacent columns are far more alike than distant ones, as in spectra.
#' `glyph = "curve"` or `"traits"` says what they are.
#'
#' With a phyloseq object as `data`, a taxon that has only a number or a code is named by its lowest
#' known rank. Taxa that then share a name are numbered, from the one with the largest shares.
#'
#' @section Tables:
#' Bars are hard to compare in over 25 cells, or where a cell is too small for all columns. Without
#' a `type`, such a table gets a panel for each column instead. A cell then shows the mean or the
#' commonest class of its members in `data`, or without `data` the value of its prototype. There are
#' up to nine panels, for the columns that the map shows best. Near copies of those are the first to
#' be left out.
#'
#' `type = "objects"` always draws the glyphs, and so does any of `glyph`, `sizes`, `labels`,
#' `palette`, `limits`, `by` or a vector of `values`. The call returns the same data frame either
#' way. To choose the panels yourself, give their columns as `values`.
#'
#' @section What a glyph leaves out:
#' All cells share their axes, which a few far values do not set. Series that were compared by their
#' shape alone are drawn standardized. Up to 20 members are drawn for each unit, and are chosen by
#' weight. Cells under 9 mm wide leave them out. `"traits"` draws as many columns as a cell has room
#' for, and with `data` chooses those that the map shows best. A message says what is left out.
#'
#' @section A glyph of your own:
#' For `plot()`, `glyph` may be a `function(prototype, members)`. It gets observation numbers,
#' nearest first. It draws in the unit square, with base functions that add to a plot, such as
#' [lines()] and [text()].
#'
#' @examples
#' set.seed(1)
#' chicks <- dsom_series(ChickWeight, "Chick", "Time", "weight")
#' plot(dsom(chicks), data = chicks, sizes = TRUE)
#'
#' fit <- dsom(airquality, dissimilarity = "gower")
#' plot(fit, data = airquality)
#' plot(fit, "objects", data = airquality[c("Ozone", "Wind", "Temp")])
#' plot(fit, glyph = function(prototype, members) text(0.5, 0.5, length(members)))
#' @name dsom-glyphs
NULL
