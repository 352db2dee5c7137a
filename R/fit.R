# The fit: its layout, which saved fits depend on, and what all its methods read from it.
#
# Beside the public fields of ?dsom, format 1 has:
# * `second_units`, `second_distances`: each observation's runner-up (src/core/tuned/placement.h);
# * `prototype_distances`: M x M, rounded; `quantum`; `weights`, or NULL;
# * `restart_energies`; `settings`: `init`, `kernel`, and `sample_size` or NULL;
# * `objects`: the prototypes' raw objects, or NULL; `dissimilarity`: their function, or the string
#   "edit_dist", since a saved copy of our own function would call helpers that may be gone.
#
# Format 2 adds:
# * `measures` (measures.R); a metric (metric.R) as `dissimilarity`, in place of "edit_dist";
# * `model`, and the `centres` of a relational one (relational.R), or NULL;
# * `cluster_distances`: M x M means over the training observations. Format 1 has none, and its
#   units are grouped by their prototypes;
# * in `settings`: `narrowed`, the first radius after a collapse, or NULL.

fit_format <- 2L

new_fit <- function(map, input, weights, settings) {
  grid <- map$grid
  raw <- raw_objects(input, map$prototypes)
  centres <- map$centres
  if (!is.null(centres)) {
    centres$objects <- raw_objects(input, centres$observations)$objects
  }
  structure(
    list(
      prototypes = map$prototypes,
      clustering = stats::setNames(map$placement$units, input$labels),
      distances = map$placement$distances,
      grid = grid,
      history = as_history(map$stages),
      energy = map$energy,
      format = fit_format,
      model = if (is.null(centres)) "median" else "relational",
      second_units = map$placement$second_units,
      second_distances = map$placement$second_distances,
      prototype_distances = map$prototype_distances,
      quantum = map$quantum,
      weights = weights,
      restart_energies = map$restart_energies,
      settings = settings,
      objects = raw$objects,
      dissimilarity = raw$dissimilarity,
      measures = fit_measures(map$placement, map$probe, grid, weights),
      cluster_distances = map$cluster_distances,
      centres = centres
    ),
    class = "dsom"
  )
}

# A dist from edit_dist() is labelled by its strings, unless they had names. It may also have been
# transformed since, so predict() checks them against `prototype_distances` before it trusts them.
raw_objects <- function(input, observations) {
  if (!is.null(input$objects)) {
    list(objects = take_objects(input$objects, observations), dissimilarity = input$dissimilarity)
  } else if (identical(attr(input$source$values, "method"), "edit_dist")) {
    list(objects = input$labels[observations], dissimilarity = new_metric("edit", "method"))
  }
}

check_fit <- function(fit, name = "fit") {
  if (!inherits(fit, "dsom") || !is.list(fit)) {
    abort_argument(name, "a fit from `dsom()`", fit)
  }
  if (is_number(fit$format) && fit$format > fit_format) {
    abort(
      "damaged", "`", name, "` has format ", fit$format, ", from a later version of dsom.",
      remedy = "Upgrade the package."
    )
  }
  check_grid(fit$grid)
  load_class(fit$objects)
  sound <- sound_fields(fit)
  if (!all(sound)) {
    abort(
      "damaged", "`", name, "` is damaged in ",
      listing(paste0("`", names(sound)[!sound], "`")), ".",
      remedy = "Fit it again, and do not change its fields."
    )
  }
  if (is.null(names(fit$clustering))) {
    names(fit$clustering) <- numbered(length(fit$clustering))
  }
  if (fit$format == 1) migrate_format_1(fit) else fit
}

migrate_format_1 <- function(fit) {
  fit$measures <- measures_of_format_1(fit)
  if (identical(fit$dissimilarity, "edit_dist")) {
    fit$dissimilarity <- new_metric("edit", "method")
  }
  fit$model <- "median"
  fit$format <- fit_format
  fit
}

sound_fields <- function(fit) {
  m <- unit_count(fit$grid)
  n <- length(fit$clustering)
  indexes <- function(x, size, limit) length(x) == size && is_whole(x) && all(x >= 1 & x <= limit)
  measures <- function(x, size) is.numeric(x) && length(x) == size && isTRUE(all(x >= 0))
  c(
    format = isTRUE(fit$format %in% 1:2),
    measures = isTRUE(fit$format == 1) || (is.list(fit$measures) && length(fit$measures) == 4),
    centres = is.null(fit$centres) == !identical(fit$model, "relational") &&
      (is.null(fit$centres) ||
      indexes(fit$centres$observations, length(fit$centres$units), n)),
    cluster_distances = is.null(fit$cluster_distances) || measures(fit$cluster_distances, m^2),
    prototypes = indexes(fit$prototypes, m, n),
    clustering = indexes(fit$clustering, n, m),
    distances = measures(fit$distances, n),
    history = is.data.frame(fit$history),
    second_units = m == 1 || indexes(fit$second_units, n, m),
    second_distances = measures(fit$second_distances, n),
    prototype_distances = measures(fit$prototype_distances, m^2),
    quantum = measures(fit$quantum, 1),
    weights = is.null(fit$weights) || measures(fit$weights, n),
    settings = is.list(fit$settings),
    objects = is.null(fit$dissimilarity) || NROW(fit$objects) == m
  )
}

# The observations that a new one must be compared with.
anchors <- function(fit) {
  if (is.null(fit$centres)) unique(fit$prototypes) else fit$centres$observations
}

observation_labels <- function(fit) {
  names(fit$clustering)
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

# Weights as counts of observations: whole ones as they are, and others with a mean of 1.
repeat_weights <- function(fit) {
  weights <- observation_weights(fit)
  if (is_whole(weights)) weights else weights / mean(weights[weights > 0])
}

# The sum of `x` in each of the groups 1 to `m`.
sums_by <- function(x, groups, m) {
  sums <- numeric(m)
  found <- rowsum(as.double(x), groups, reorder = FALSE)
  sums[unique(groups)] <- found
  sums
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

# Numbers stay numbers, and anything else becomes a factor.
check_observed <- function(values, fit) {
  values <- for_each_observation(values, "values", observation_labels(fit))
  if (all(is.na(values))) {
    abort("argument", "`values` are all missing.")
  }
  if (is.numeric(values) && any(is.infinite(values))) {
    abort(
      "argument", "`values` must be finite or missing, but ",
      listing(quoted(observation_labels(fit)[is.infinite(values)])), " has an infinite one."
    )
  }
  if (is.numeric(values)) values else as.factor(values)
}

# Each unit's mean of a number, or its majority of a factor (the first level on a tie).
unit_values <- function(fit, values) {
  if (is.numeric(values)) {
    return(unit_means(fit, values))
  }
  counts <- unit_counts(fit, values)
  majority <- replace(max.col(counts, "first"), rowSums(counts) == 0, NA)
  factor(levels(values)[majority], levels(values), ordered = is.ordered(values))
}
