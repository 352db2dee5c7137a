#' Carry a map on to new data
#'
#' `dsom(x, init = earlier_fit)` makes a map of `x` on which the units keep their meaning. `x` may
#' have more rows, fewer rows, corrected rows, or only new ones. The result is an ordinary fit of
#' `x` alone, and a message says how many observations were found again and how many moved.
#'
#' @section Where observations start:
#' * Raw data start in the units that [predict.dsom()] gives them. They need no labels, but must
#'   have the columns of the earlier data, and no others.
#' * With a `dist`, or if the earlier fit was of one, observations are found by their labels. Those
#'   that are found start in their old units, and must be in at least half of them. Without labels,
#'   `x` must start with all earlier observations, in their order and with their dissimilarities.
#'
#' A prototype is then replaced only if that clearly tightens the map. New kinds of data get units
#' of their own, near what is most like them, and other clusters move by a step or so to make room.
#' With the same data again, nothing moves. The grid never grows: for many more kinds, start anew.
#'
#' @section What is kept:
#' `grid`, `model` and `dissimilarity` default to those of the earlier fit, and `radius` to its
#' last. Another grid is an error. `weights`, `candidates` and `kernel` must be given again.
#'
#' The earlier dissimilarity keeps its options, and what it learnt where the new data allow that:
#' * Under `"gower"`, a column of amounts keeps its range, unless the new values reach more than
#'   half of it further. It keeps its `ranks` unless any new value lies beyond the old ones. A
#'   column that had no values stays without weight.
#' * Under `"om"`, costs from transitions are kept, unless there is a new state.
#' * Each of [dsom_layers()] keeps its weight and its scale.
#'
#' A message says what could not be kept. To learn all of it again, give a new [dsom_method()] or
#' [dsom_layers()] as `dissimilarity`.
#' @seealso [superclusters()], whose `like` carries the names of groups on; [dsom_compare()];
#'   `vignette("two-periods")`.
#' @examples
#' set.seed(1)
#' first <- dsom(USArrests[1:40, ], c(4, 3), dissimilarity = "gower")
#' second <- dsom(USArrests, init = first)
#' dsom_compare(first, second)
#' @name dsom-again
NULL
