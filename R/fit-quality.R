#' Measure the quality of a map
#'
#' How tight the clusters are, and how well the map keeps the order of the data.
#' Every mean is weighted by the fit's case weights.
#'
#' @section From the fit alone:
#' * `quantization_error`: the mean dissimilarity between an observation and its
#'   prototype. Lower is tighter.
#' * `topographic_error`: the share of observations whose second nearest unit is
#'   not a neighbour of their own. Where several tie for second, each counts
#'   for an equal part. Lower is better ordered.
#' * `kaski_lagus_error`: the quantization error, plus the mean length of the
#'   shortest path on the map from an observation's unit to its second nearest.
#'   An edge is as long as the dissimilarity between its two prototypes. Of tied
#'   second units, the one fewest steps away counts, and then the lowest.
#' * `empty_units`: the number of units with no weight in them.
#' * `shared_prototypes`: the number of units, less that of distinct prototypes.
#'
#' @section With `x`:
#' * `explained_dispersion`: one minus the dispersion within units over that of
#'   all observations. A group's dispersion is the sum of its pairs'
#'   dissimilarities over its size, so for squared Euclidean distances this is the
#'   share of variance explained.
#' * `neighbour_spread`: the mean number of steps on the map between an observation
#'   and its nearest `neighbours` in the data, over that between two observations
#'   at random. 0 is perfect, and 1 is no order at all.
#' * `trustworthiness`: one minus a penalty for each of an observation's nearest
#'   `neighbours` on the map that is not among those in the data, growing with its
#'   rank there (Venna and Kaski, 2001). 1 is perfect, and 0.5 is about chance.
#' * `silhouette`: the mean silhouette width, with the units as clusters.
#' * `rank_correlation`: Spearman's correlation, over pairs, between dissimilarities
#'   and steps on the map. 1 is perfect, and 0 is chance. Past 5,000 observations it
#'   is over the pairs that have an end among 2,000 of them.
#'
#' Past 20,000 observations all these are estimates, and a message says so.
#' They are then means over some hundreds or thousands of observations, each compared
#' with all. The choice is fixed, and draws no random numbers.
#'
#' The default start works towards the quantization error, the neighbour spread, the
#' rank correlation and, less directly, trustworthiness. It does not see the
#' topographic and Kaski-Lagus errors, explained dispersion or the silhouette.
#'
#' Ranks that tie are averaged over all their orders. Weights that are `repeats` count as
#' so many observations, which are each other's neighbours; other weights are
#' scaled to a mean of 1. A measure that is not defined, as for one unit, is `NA`.
#'
#' @param fit A fit from [dsom()].
#' @param x `NULL`, or the data of the fit: its dissimilarities or its raw objects.
#' @param neighbours A whole number: how many nearest neighbours count. It is cut
#'   to under half of the observations.
#' @return A data frame of one row.
#' @examples
#' d <- dist(scale(USArrests))
#' set.seed(1)
#' rbind(
#'   default = dsom_quality(dsom(d, c(4, 3)), d),
#'   random = dsom_quality(dsom(d, c(4, 3), init = "random"), d)
#' )
#' @export
dsom_quality <- function(fit, x = NULL, neighbours = 10) {
  check_required()
  measure_quality(check_fit(fit), x, check_count(neighbours, "neighbours"))
}

# With `shuffled`, that attribute has the measures of order for a shuffled map.
measure_quality <- function(fit, x, neighbours, shuffled = FALSE) {
  quality <- data.frame(
    quantization_error = sum(shares(fit$weights, length(fit$clustering)) * fit$distances),
    topographic_error = fit$measures$topographic_error,
    kaski_lagus_error = kaski_lagus_error(fit, fit$grid$distances),
    empty_units = sum(unit_sizes(fit) == 0),
    shared_prototypes = sum(duplicated(fit$prototypes))
  )
  pairwise <- NULL
  if (!is.null(x)) {
    data <- training_data(fit, x)
    pairwise <- with_core_errors(pairwise_quality(data$fit, data$input, neighbours, shuffled))
    quality <- structure(cbind(quality, pairwise), estimate = attr(pairwise, "estimate"))
  }
  steps <- fit$grid$distances
  if (shuffled && max(steps) > 1) {
    attr(quality, "shuffled") <- c(
      topographic_error = mean(steps[steps > 0] > 1), attr(pairwise, "shuffled"), disorder = 1,
      kaski_lagus_error = kaski_lagus_error(fit, shuffled_steps(fit$grid)),
      rank_correlation = fit$measures$shuffled_correlation
    )
  }
  quality
}

kaski_lagus_error <- function(fit, steps) {
  paths <- with_core_errors(grid_path_lengths(steps, fit$prototype_distances, fit_tuning(fit)))
  lengths <- fit$distances + paths[cbind(fit$clustering, fit$second_units)]
  sum(shares(fit$weights, length(lengths)) * lengths)
}
