# What the methods of a fit read from it: its observations, and sums and means over its units.

# The observations that a new one must be compared with.
compared_observations <- function(fit) {
  if (is.null(fit$centres)) unique(fit$prototypes) else fit$centres$observations
}

observation_labels <- function(fit) {
  names(fit$clustering)
}

fit_observations <- function(fit) {
  list(
    n = length(fit$clustering), labels = names(fit$clustering), labelled_by = fit$labelled_by,
    id = fit[["id"]]
  )
}

prototype_labels <- function(fit) {
  observation_labels(fit)[fit$prototypes]
}

# All observations by unit, and within one from its prototype outwards.
ranked_members <- function(fit) {
  units <- unname(fit$clustering)
  order(units, fit$prototypes[units] != seq_along(units), fit$distances)
}

observation_weights <- function(fit) {
  if (is.null(fit$weights)) rep(1, length(fit$clustering)) else fit$weights
}

fit_weighting <- function(fit) {
  weighting(fit$weights, length(fit$clustering), fit$repeats)
}

unit_sums <- function(fit, x) {
  sums_by(x, fit$clustering, unit_count(fit$grid))
}

# The weight in each unit: without case weights, its number of observations.
unit_sizes <- function(fit) {
  unit_sums(fit, observation_weights(fit))
}

# The weighted mean of the `x` that are not missing; NA where there is none.
unit_means <- function(fit, x) {
  known <- shares(fit$weights, length(x)) * !is.na(x)
  means <- unit_sums(fit, ifelse(known > 0, known * x, 0)) / unit_sums(fit, known)
  replace(means, is.nan(means), NA)
}

# The weight of each level of a factor (a column) in each unit (a row).
unit_counts <- function(fit, x) {
  units <- factor(fit$clustering, seq_len(unit_count(fit$grid)))
  unname(tapply(observation_weights(fit), list(units, x), sum, default = 0))
}

# The classes or the amounts in `values`.
check_observed <- function(values, fit) {
  if (is_string(values) && length(fit$clustering) > 1) {
    abort_argument(
      "values", paste("a vector with", counted(length(fit$clustering), "value")), values,
      remedy = "Give the column itself. In a plot it can be named, if its table is given as `data`."
    )
  }
  note_codes(list(values), NULL, "values")
  values <- as_variable(aligned_values(values, "values", fit_observations(fit)))
  if (all(is.na(values))) {
    abort("argument", "`values` are all missing.")
  }
  if (any(is.infinite(values))) {
    abort(
      "argument", "`values` must be finite or missing, but ",
      listing(quoted(observation_labels(fit)[is.infinite(values)])), " has an infinite one."
    )
  }
  values
}

# Each unit's mean of a number, or its majority of a factor (the first level on a tie).
unit_values <- function(fit, values) {
  if (!is.factor(values)) {
    return(like_amounts(unit_means(fit, as.double(values)), values))
  }
  counts <- unit_counts(fit, values)
  majority <- replace(max.col(counts, "first"), rowSums(counts) == 0, NA)
  factor(levels(values)[majority], levels(values), ordered = is.ordered(values))
}

# Who is drawn: the `observation`, its `unit`, and the `weight` that it stands for. First come the
# prototypes of the units that are not empty, and then up to `most` of the `member`s of each. Where
# the fit `is_class` of its observations, its member that is nearest stands for a prototype.
drawn_observations <- function(fit, most = NULL, is_class = FALSE) {
  units <- which(unit_sizes(fit) > 0)
  drawn <- data.frame(observation = fit$prototypes[units], unit = units, weight = 0, member = FALSE)
  if (is_class) {
    ranked <- intersect(ranked_members(fit), which(fit$weights > 0))
    drawn$observation <- ranked[match(units, fit$clustering[ranked])]
  }
  if (!isTRUE(most > 0)) {
    return(drawn)
  }
  sample <- sample_by_unit(unname(fit$clustering), fit$weights, most)
  rbind(drawn, data.frame(
    observation = sample$observations, unit = unname(fit$clustering[sample$observations]),
    weight = sample$weights, member = TRUE
  ))
}
