#' A map as tables
#'
#' The observations, the units or the whole fit as a data frame, and the
#' dissimilarities between prototypes as a `dist`. `tidy()`, `glance()` and
#' `augment()` are the generics that broom uses, and are exported here too.
#'
#' @param x,m A fit from [dsom()].
#' @param data `NULL`, or a data frame or matrix with a row for each observation,
#'   or a vector, matched by label as [dsom-data] says. For `glance()`, the data of the fit, as
#'   `x` of [dsom_quality()].
#' @param newdata `NULL`, or new observations, as for [predict.dsom()]. They win
#'   over `data`, which can only describe new observations that are not a table.
#' @param row.names,optional,diag,upper As in the generics.
#' @param ... Not used.
#' @return
#' * `as.data.frame()`: a row for each observation, with its `label`, `unit`, the
#'   unit's centre `x` and `y`, the label of its `prototype`, and its `distance`.
#' * `augment()`: the table in `newdata` or `data`, in its own order, with
#'   `.unit`, `.prototype` and `.distance` added; the position `.x` and `.y`; the `.second_unit`,
#'   which is the next nearest; and the `.novelty` of [predict.dsom()], which is missing for new
#'   data that lack layers. Except with `data`, `.label` has the labels.
#' * `tidy()`: a row for each `unit`, with `x`, `y`, the number and `label` of its
#'   `prototype`, its `size` (total weight) and its `mean_distance`.
#' * `glance()`: one row, with the numbers of `observations`, `units` and `epochs`,
#'   the `energy`, and the measures of [dsom_quality()].
#' * `as.dist()`: the dissimilarities between the units' prototypes.
#' @examples
#' set.seed(1)
#' fit <- dsom(dist(scale(mtcars)), c(3, 2))
#' head(as.data.frame(fit))
#' head(augment(fit, mtcars[1:3]))
#' tidy(fit)
#' glance(fit)
#' as.dist(fit)
#' @name dsom-tables
NULL

#' @importFrom generics tidy
#' @export
generics::tidy

#' @importFrom generics glance
#' @export
generics::glance

#' @importFrom generics augment
#' @export
generics::augment

#' @rdname dsom-tables
#' @export
as.data.frame.dsom <- function(
  x, row.names = NULL, # nolint: object_name_linter.
  optional = FALSE, ...
) {
  fit <- check_fit(x, "x")
  units <- unname(fit$clustering)
  data.frame(
    label = observation_labels(fit), unit = units,
    x = unname(fit$grid$coords[units, 1]), y = unname(fit$grid$coords[units, 2]),
    prototype = prototype_labels(fit)[units], distance = fit$distances, row.names = row.names
  )
}

#' @rdname dsom-tables
#' @export
tidy.dsom <- function(x, ...) {
  fit <- check_fit(x, "x")
  data.frame(
    unit = seq_along(fit$prototypes), x = unname(fit$grid$coords[, 1]),
    y = unname(fit$grid$coords[, 2]),
    prototype = fit$prototypes, label = prototype_labels(fit), size = unit_sizes(fit),
    mean_distance = unit_means(fit, fit$distances)
  )
}

#' @rdname dsom-tables
#' @export
glance.dsom <- function(x, data = NULL, ...) {
  check_no_misspelling(...)
  fit <- check_fit(x, "x")
  data.frame(
    observations = length(fit$clustering), units = length(fit$prototypes),
    epochs = nrow(fit$history), energy = fit$energy, dsom_quality(fit, data)
  )
}

#' @rdname dsom-tables
#' @importFrom stats as.dist
#' @export
as.dist.dsom <- function(m, diag = FALSE, upper = FALSE) {
  fit <- check_fit(m, "m")
  square <- fit$prototype_distances
  dimnames(square) <- rep(list(prototype_labels(fit)), 2)
  d <- stats::as.dist(square, diag = diag, upper = upper)
  attr(d, "call") <- NULL
  d
}
