#' Place new observations on a map
#'
#' Gives each new observation the unit with the nearest prototype, by the rule
#' and the rounding of training. On the training data it returns `clustering`.
#' A relational map gives the unit with the nearest centre, and for that needs the
#' dissimilarities to all the observations that it was trained on.
#'
#' @param object A fit from [dsom()].
#' @param newdata One of:
#'   * Dissimilarities, as a numeric matrix or data frame with a row for each new
#'     observation, a vector for a single one, or a `dist`. The columns are all
#'     training observations, or the prototypes alone. They are matched by label,
#'     and without labels must be in the order of the observations or the units.
#'   * Raw objects, for a map of strings or one fitted with `dissimilarity`. Only
#'     their dissimilarities to the prototypes are computed. Columns are matched by
#'     name; [dsom_dist()] says what new levels and values out of range do.
#'   * `NULL`, for the training observations.
#'
#'   Unnamed columns could be either, where a map has as many units as features. If their
#'   values suit both, that is a warning, or an error if they make poor features.
#' @param ... Must be empty.
#' @param type A string: `"unit"`; `"distance"`, the dissimilarity to that unit's
#'   prototype; or `"novelty"`, the (weighted) share of the training observations that
#'   lie nearer to their prototypes. Near 1, an observation is unlike all of them.
#' @param values `NULL`, or a vector with a number or a class for each training
#'   observation, to predict that instead: the unit's weighted mean, or its
#'   majority. Missing values are left out, and a unit with none left takes the
#'   value of the unit whose prototype is nearest to its own.
#' @return A vector with an element for each new observation, named by its label:
#'   units, distances, numbers or a factor.
#' @examples
#' d <- as.matrix(dist(iris[, 1:4]))
#' new <- c(1, 51, 101)
#' set.seed(1)
#' fit <- dsom(d[-new, -new], c(5, 4))
#'
#' predict(fit, d[new, -new])
#' predict(fit, d[new, -new], type = "distance")
#' predict(fit, d[new, -new], values = iris$Species[-new])
#' @export
predict.dsom <- function(object, newdata = NULL, ..., type = c("unit", "distance", "novelty"),
                         values = NULL) {
  check_no_dots(...)
  fit <- check_fit(object, "object")
  # The first release's whole vector of choices, which a wrapper may pass on, means the first too.
  if (identical(type, c("unit", "distance"))) {
    type <- "unit"
  }
  type <- check_choice(type, "type", c("unit", "distance", "novelty"))
  if (!is.null(values)) {
    if (type != "unit") {
      abort("argument", "Give `values` or `type = \"", type, "\"`, but not both.")
    }
    by_unit <- fill_from_nearest(fit, unit_values(fit, check_observed(values, fit)))
  }
  placed <- place_newdata(fit, newdata)
  answer <- if (!is.null(values)) {
    by_unit[placed$units]
  } else if (type == "distance") {
    placed$distances
  } else if (type == "novelty") {
    novelty(fit, placed$distances)
  } else {
    placed$units
  }
  stats::setNames(answer, placed$labels)
}

#' @rdname predict.dsom
#' @export
fitted.dsom <- function(object, ...) {
  check_no_dots(...)
  check_fit(object, "object")$clustering
}

novelty <- function(fit, distances) {
  order <- order(fit$distances)
  nearer <- c(0, cumsum(observation_weights(fit)[order]))
  (nearer / max(nearer))[findInterval(distances, fit$distances[order], left.open = TRUE) + 1]
}

place_newdata <- function(fit, newdata) {
  if (is.null(newdata)) {
    return(list(
      units = unname(fit$clustering), distances = fit$distances, labels = observation_labels(fit)
    ))
  }
  new <- as_newdata(fit, newdata)
  if (new$n == 0) {
    return(list(units = integer(), distances = numeric(), labels = NULL))
  }
  placed <- with_core_errors(place_new(fit, new))
  list(units = placed$units, distances = placed$distances, labels = new$labels)
}

place_new <- function(fit, new) {
  if (!is.null(fit$centres)) {
    return(place_at_centres(
      new$n, new$block, fit$centres, fit$prototypes, fit$grid, fit$quantum, tuning()
    ))
  }
  columns <- match(fit$prototypes, anchors(fit))
  setup <- shard_setup(fit$grid, fit$quantum, tuning(progress = interactive()))
  if (is.null(new$source)) {
    step <- function(handle) shard_place(handle, columns, 1)
    return(place_in_chunks(new$n, max(columns), new$block, setup, step))
  }
  shards <- one_shard(new$source, new$source_labels)
  on.exit(shards$close())
  shards$open(setup)
  with_progress(setup$tuning, "Placing observations", place(shards, columns))
}

fill_from_nearest <- function(fit, by_unit) {
  known <- which(!is.na(by_unit))
  for (j in which(is.na(by_unit))) {
    nearest <- order(fit$prototype_distances[known, j], fit$grid$distances[known, j])[1]
    by_unit[j] <- by_unit[known[nearest]]
  }
  by_unit
}
