#' Describe and use groups of units
#'
#' `summary()` and `tidy()` describe each group of [superclusters()]. `augment()` and
#' `predict()` give the group of each observation, old or new.
#'
#' @param object,x Groups from [superclusters()], or for `print()` their summary.
#' @param data,newdata As for [augment.dsom()] and [predict.dsom()].
#' @param row.names,optional As in the generic.
#' @param ... Must be empty, except for `tidy()` and `as.data.frame()`, which do not use it.
#' @return
#' * `tidy()`: a row for each `group`, with its `units`, its `size` (total weight)
#'   and `share`, its `silhouette` width, the `label` of its most central prototype, and the number
#'   of its `medoid`, with its `medoid_label`. The medoid is the member with the least sum of
#'   dissimilarities to the group. Past 1,000 observations, or fewer on a large grid, it is the best
#'   among that many and the prototypes.
#' * `summary()`: a list with that table in `groups`, and in `choice` the mean
#'   silhouette width of each `k` that was tried.
#' * `augment()`: what it gives for the map, `.group`, and the `.second_group`, which is that of
#'   the second unit. Where the two differ, an observation lies on the border between them.
#' * `as.data.frame()`: what it gives for the map, and `group`.
#' * `predict()` and `fitted()`: a vector of groups, named by the observations' labels.
#'
#' Groups are numbers, or a factor once they have [names][levels.dsom_superclusters].
#' @examples
#' set.seed(1)
#' groups <- superclusters(dsom(iris[-1, 1:4], dissimilarity = "euclidean"))
#' summary(groups)
#' predict(groups, iris[1, ])
#' @name superclusters-methods
NULL

map_of_groups <- function(groups) {
  if (is.null(groups$map)) {
    abort(
      "argument", "These groups were saved by dsom 0.1.0, without their map.",
      remedy = "Call `superclusters()` on the fit again: it gives the same groups."
    )
  }
  check_fit(groups$map)
}

#' @rdname superclusters-methods
#' @export
tidy.dsom_superclusters <- function(x, ...) {
  fit <- map_of_groups(x)
  check_superclusters(x)
  sizes <- unit_sizes(fit)
  between <- unit_distances(fit)
  size <- sums_by(sizes, x$units, x$k)
  central <- vapply(split(seq_along(sizes), x$units), FUN.VALUE = 0L, function(units) {
    units[order(sizes[units] == 0, colSums(between[units, units, drop = FALSE] * sizes[units]))[1]]
  })
  widths <- group_silhouettes(silhouette_sample(fit), x$units)$groups
  missed <- is.nan(widths)
  widths[missed] <- group_silhouettes(units_as_silhouette_sample(fit), x$units)$groups[missed]
  medoids <- group_medoids(fit, x$units, fit$prototypes[central])
  data.frame(
    group = as_named(seq_len(x$k), x), units = tabulate(x$units, x$k), size = size,
    share = proportions(size),
    silhouette = replace(widths, is.nan(widths), NA), label = x$labels[central], medoid = medoids,
    medoid_label = observation_labels(fit)[medoids]
  )
}

#' @rdname superclusters-methods
#' @export
summary.dsom_superclusters <- function(object, ...) {
  check_no_dots(...)
  structure(
    list(
      groups = tidy(object), choice = object$choice, chosen = object$chosen,
      verdict = object$verdict
    ),
    class = "summary.dsom_superclusters"
  )
}

#' @rdname superclusters-methods
#' @export
print.summary.dsom_superclusters <- function(x, ...) {
  groups <- x$groups
  writeLines(paste(counted(nrow(groups), "group"), "of", counted(sum(groups$units), "unit")))
  print(row.names = FALSE, data.frame(
    groups[1:2],
    size = digits(groups$size), share = percent(groups$share),
    silhouette = round(groups$silhouette, 2), medoid = shorten(groups$medoid_label, 30)
  ))
  writeLines(strwrap(c(
    explain_choice(x, nrow(groups)),
    "`dsom_profile()` says what sets the groups apart, and `dsom_stability()` whether they recur."
  )))
  invisible(x)
}

explain_choice <- function(x, k) {
  choice <- x$choice
  if (NROW(choice) == 0) {
    return(NULL)
  }
  shown <- choice[rank(-choice$silhouette, ties.method = "first") <= 5 | choice$k == k, ]
  widths <- paste0(digits(round(shown$silhouette, 2)), " for ", shown$k, collapse = ", ")
  paste(collapse = " ", c(
    paste0("Mean silhouette width, from 0 (no gap between groups) to 1: ", widths, "."),
    if (nrow(shown) < nrow(choice)) {
      paste0("The others from ", min(choice$k), " to ", max(choice$k), " have less.")
    },
    if (isTRUE(x$chosen)) paste0("k = ", k, " was chosen."), x$verdict
  ))
}

#' @export
print.dsom_superclusters <- function(x, ...) {
  check_superclusters(x)
  cat(
    "<dsom_superclusters> ", counted(x$k, "group"), " of ", counted(length(x$units), "unit"), "\n",
    sep = ""
  )
  print(row.names = FALSE, data.frame(
    group = as_named(seq_len(x$k), x), units = tabulate(x$units, x$k),
    observations = tabulate(x$clustering, x$k),
    prototypes = vapply(split(brief_labels(x$labels, 16), x$units), \(l) listing(unique(l)), "")
  ))
  if (isTRUE(x$chosen)) {
    writeLines(strwrap(explain_choice(x, x$k)))
  }
  invisible(x)
}

#' @rdname superclusters-methods
#' @export
augment.dsom_superclusters <- function(x, data = NULL, newdata = NULL, ...) {
  check_no_misspelling(...)
  data <- augment(map_of_groups(x), data, newdata)
  data$.group <- as_named(x$units[data$.unit], x)
  data$.second_group <- as_named(x$units[data$.second_unit], x)
  data
}

#' @rdname superclusters-methods
#' @export
predict.dsom_superclusters <- function(object, newdata = NULL, ...) {
  check_no_dots(...)
  if (is.null(newdata)) {
    return(fitted.dsom_superclusters(object))
  }
  units <- predict.dsom(map_of_groups(object), newdata)
  as_named(stats::setNames(object$units[units], names(units)), object)
}

#' @rdname superclusters-methods
#' @export
fitted.dsom_superclusters <- function(object, ...) {
  check_no_dots(...)
  as_named(object$clustering, object)
}

#' @rdname superclusters-methods
#' @export
as.data.frame.dsom_superclusters <- function(
  x, row.names = NULL, # nolint: object_name_linter.
  optional = FALSE, ...
) {
  table <- as.data.frame(map_of_groups(x), row.names)
  table$group <- as_named(x$units[table$unit], x)
  table
}

#' @importFrom stats as.hclust
#' @export
as.hclust.dsom_superclusters <- function(x, ...) {
  structure(unclass(x)[c("merge", "height", "order", "labels", "method")], class = "hclust")
}
