#' Place new observations on a map
#'
#' Gives each new observation the unit with the nearest prototype, by the rule
#' and the rounding of training. On the training data it returns `clustering`.
#' A relational map gives the unit with the nearest centre, and for that needs the
#' dissimilarities to all the observations that it was trained on.
#'
#' @section Positions:
#' A new observation's position depends only on its dissimilarities to its own prototype and to
#' eight near ones, through a regression that each cell learnt in training. So it is rougher than
#' `object$positions`, and a training observation that is given as `newdata` lands near its own
#' position, but not on it. One that is much farther from its prototype than any in training lies on
#' the rim of its cell.
#'
#' @section Novelty:
#' This is the (weighted) share of the training observations that lie nearer to their prototypes.
#' With a novelty near 1, an observation is unlike the training data. About one ordinary observation
#' in twenty is above 0.95. One that is as far from every prototype as any two are from each other
#' has a novelty of 1, however many others are too.
#'
#' Without `newdata`, each training observation is left out of its own novelty. So a prototype
#' counts with its dissimilarity to the second nearest prototype, unless it has a copy. A row of
#' `newdata` always counts as new, so one that equals a prototype has a novelty of 0.
#'
#' A warning says when most of `newdata` lie far outside the training data, as they do if only the
#' training data were scaled.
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
#'   prototype; `"position"`, a point in its cell; `"novelty"`, from 0 to 1; or `"prob"`,
#'   the share of each class of `values` in the unit.
#' @param values `NULL`, or a vector with a number or a class for each training
#'   observation, to predict that instead: the unit's weighted mean, or its
#'   majority. Missing values are left out, and a unit with none left takes the
#'   value of the unit whose prototype is nearest to its own.
#' @return A vector with an element for each new observation, named by its label:
#'   units, distances, numbers, dates or a factor. For `"position"` and `"prob"`, a matrix with a
#'   row for each.
#' @examples
#' d <- as.matrix(dist(iris[, 1:4]))
#' new <- c(1, 51, 101)
#' set.seed(1)
#' fit <- dsom(d[-new, -new], c(5, 4))
#'
#' predict(fit, d[new, -new])
#' predict(fit, d[new, -new], type = "distance")
#' predict(fit, d[new, -new], type = "position")
#' predict(fit, d[new, -new], values = iris$Species[-new])
#' @export
predict.dsom <- function(object, newdata = NULL, ...,
                         type = c("unit", "distance", "novelty", "prob", "position"),
                         values = NULL) {
  check_no_dots(...)
  fit <- check_fit(object, "object")
  type <- check_prediction_type(type)
  by_unit <- if (!is.null(values) || type == "prob") unit_answers(fit, values, type)
  doubt_supervision(fit, newdata, values, type)
  placed <- place_newdata(fit, newdata, with_positions = type == "position")
  # Distances and novelty tell this themselves.
  if (!is.null(newdata) && !type %in% c("distance", "novelty")) {
    doubt_placement(fit, placed)
  }
  named <- function(answer) stats::setNames(answer, placed$labels)
  switch(type,
    unit = named(if (is.null(values)) placed$units else by_unit[placed$units]),
    distance = named(placed$distances),
    novelty = named(placed_novelty(fit, placed)),
    prob = `rownames<-`(by_unit[placed$units, , drop = FALSE], placed$labels),
    position = placed$positions
  )
}

# An earlier release's whole vector of choices, which a wrapper may pass on, means the first too.
check_prediction_type <- function(type) {
  types <- c("unit", "distance", "novelty", "prob", "position")
  is_all <- length(type) > 1 && identical(type, types[seq_along(type)])
  if (is_all) "unit" else check_choice(type, "type", types)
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

# The `units`, `distances`, `second_units` and `second_distances` of the new observations, or for
# NULL of the training ones; their `labels`; their `positions`, if those are wanted; whether they
# `are_new`; and whether their data `lack_layers`.
place_newdata <- function(fit, newdata, with_positions = TRUE) {
  fields <- c("distances", "second_units", "second_distances")
  if (is.null(newdata)) {
    return(c(fit[c(fields, "positions")], list(
      units = unname(fit$clustering), labels = observation_labels(fit), are_new = FALSE,
      lack_layers = FALSE
    )))
  }
  new <- as_newdata(fit, newdata)
  placed <- with_core_errors(if (new$n > 0) place_new(fit, new, with_positions) else no_placement())
  labels <- if (new$n > 0) new$labels
  offsets <- if (with_positions) matrix(placed$offsets, 2)
  c(placed[c("units", fields)], list(
    positions = if (with_positions) as_positions(offsets, placed$units, fit$grid, labels),
    labels = labels, are_new = TRUE, lack_layers = isTRUE(new$lacks_layers)
  ))
}

no_placement <- function() {
  list(
    units = integer(), distances = double(), second_units = integer(), second_distances = double(),
    offsets = double()
  )
}

place_new <- function(fit, new, with_positions) {
  columns <- match(fit$prototypes, compared_observations(fit))
  centres <- fit$centres[c("units", "kernel", "spreads")]
  centres$spreads <- if (!is.null(centres)) new$spreads %||% centres$spreads
  step <- function(handle) {
    placed <- if (is.null(centres)) {
      shard_place(handle, columns, 1)
    } else {
      shard_place_at_centres(handle, centres, columns)
    }
    if (with_positions) {
      placed$offsets <- shard_regress(handle, fit$position_model, columns, placed$units)
    }
    placed
  }
  setup <- shard_setup(
    fit$grid, fit$quantum, tuning(progress = interactive()), fit$centres$weights
  )
  if (!is.null(centres) || is.null(new$source)) {
    return(place_in_chunks(new$n, length(compared_observations(fit)), new$block, setup, step))
  }
  shards <- one_shard(new$source, new$source_labels)
  on.exit(shards$close())
  shards$open(setup)
  with_progress(setup$tuning, "Placing observations", shards$call(step)[[1]])
}

# For each unit: itself if it is `known`, and otherwise the known one with the nearest prototype.
nearest_known <- function(fit, known) {
  units <- seq_along(fit$prototypes)
  for (j in setdiff(units, known)) {
    units[j] <- known[order(fit$prototype_distances[known, j], fit$grid$distances[known, j])[1]]
  }
  units
}
