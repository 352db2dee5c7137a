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
#'   * A list of some or all layers, for a map of [dsom_layers()].
#'   * `NULL`, for the training observations.
#'
#'   Data with the columns of the training data are always objects. So where a map has as many units
#'   as the data have columns, name the columns of dissimilarities by their prototypes.
#' @param ... Must be empty.
#' @param type A string: `"unit"`; `"distance"`, the dissimilarity to that unit's
#'   prototype; `"novelty"`, the (weighted) share of the training observations that lie
#'   nearer to their prototypes, where a prototype counts with its second nearest; or `"prob"`,
#'   the share of each class of `values` in the unit. With a novelty near 1, an observation is
#'   unlike the training data. About one ordinary observation in twenty is above 0.95.
#' @param values `NULL`, or a vector with a number or a class for each training
#'   observation, to predict that instead: the unit's weighted mean, or its
#'   majority. Missing values are left out, and a unit with none left takes the
#'   value of the unit whose prototype is nearest to its own.
#' @return A vector with an element for each new observation, named by its label:
#'   units, distances, numbers, dates or a factor. For `"prob"`, a matrix with a row for each.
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
predict.dsom <- function(object, newdata = NULL, ...,
                         type = c("unit", "distance", "novelty", "prob"), values = NULL) {
  check_no_dots(...)
  fit <- check_fit(object, "object")
  types <- c("unit", "distance", "novelty", "prob")
  # An earlier release's whole vector of choices, which a wrapper may pass on, means the first too.
  type <- if (identical(type, types[seq_along(type)]) && length(type) > 1) "unit" else type
  type <- check_choice(type, "type", types)
  by_unit <- if (!is.null(values) || type == "prob") unit_answers(fit, values, type)
  placed <- place_newdata(fit, newdata)
  if (type == "novelty" && isTRUE(placed$lacks_layers)) {
    abort(
      "argument", "Novelty compares with the training data, so `newdata` needs all their layers."
    )
  }
  if (type == "prob") {
    return(`rownames<-`(by_unit[placed$units, , drop = FALSE], placed$labels))
  }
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

# Each unit's value, or its row of the classes' shares.
unit_answers <- function(fit, values, type) {
  if (!type %in% c("unit", "prob")) {
    abort("argument", "Give `values` or `type = \"", type, "\"`, but not both.")
  }
  values <- if (!is.null(values)) check_observed(values, fit)
  if (type == "prob" && !is.factor(values)) {
    abort("argument", "`type = \"prob\"` needs classes as `values`, such as a factor.")
  }
  by_unit <- unit_values(fit, values)
  source <- nearest_known(fit, which(!is.na(by_unit)))
  if (!is.factor(values)) {
    return(by_unit[source])
  }
  counts <- unit_counts(fit, values)
  classes <- sum(colSums(counts) > 0)
  if (classes > length(fit$prototypes)) {
    warn(
      "classes", "`values` has ", number(classes), " classes, but the map has only ",
      counted(length(fit$prototypes), "unit"), ". Some classes can never be predicted.",
      remedy = "Use a larger `grid`, with several units for each class."
    )
  }
  if (type == "unit") {
    by_unit[source]
  } else {
    `colnames<-`(proportions(counts, 1), levels(values))[source, , drop = FALSE]
  }
}

#' @rdname predict.dsom
#' @export
fitted.dsom <- function(object, ...) {
  check_no_dots(...)
  check_fit(object, "object")$clustering
}

# A prototype is 0 from itself, which no new observation can count on. So it counts with its
# distance to the second nearest, and only its copies with their 0.
novelty <- function(fit, distances) {
  weighting <- fit_weighting(fit)
  own <- unique(fit$prototypes[fit$distances[fit$prototypes] == 0])
  own <- own[is.finite(fit$second_distances[own])]
  trained <- c(fit$distances, fit$second_distances[own])
  counts <- weighting$counts
  counts <- c(replace(counts, own, weighting$copies[own]), (counts - weighting$copies)[own])
  order <- order(trained)
  nearer <- c(0, cumsum(counts[order]))
  (nearer / max(nearer))[findInterval(distances, trained[order], left.open = TRUE) + 1]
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
  list(
    units = placed$units, distances = placed$distances, labels = new$labels,
    lacks_layers = new$lacks_layers
  )
}

place_new <- function(fit, new) {
  if (!is.null(fit$centres)) {
    fit$centres$spreads <- if (is.null(new$spreads)) fit$centres$spreads else new$spreads
    return(place_at_centres(
      new$n, new$block, fit$centres, fit$prototypes, fit$grid, fit$quantum, tuning()
    ))
  }
  columns <- match(fit$prototypes, compared_observations(fit))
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

# For each unit: itself if it is `known`, and otherwise the known one with the nearest prototype.
nearest_known <- function(fit, known) {
  units <- seq_along(fit$prototypes)
  for (j in setdiff(units, known)) {
    units[j] <- known[order(fit$prototype_distances[known, j], fit$grid$distances[known, j])[1]]
  }
  units
}
