# The fit: its layout, which saved fits depend on.
#
# Beside the public fields of ?dsom, format 1 has:
# * `second_units`, `second_distances`: each observation's runner-up (src/core/tuned/placement.h);
# * `prototype_distances`: M x M, rounded; `quantum`; `weights`, or NULL;
# * `restart_energies`; `settings`: `init`, `kernel`, and `sample_size` or NULL;
# * `objects`: the prototypes' raw objects, or NULL; `dissimilarity`: their function, or the string
#   "edit_dist", since a saved copy of our own function would call helpers that may be gone.
#
# Format 2 adds:
# * `measures` (fit-measures.R); a metric (metric.R) as `dissimilarity`, in place of "edit_dist";
# * `model`, and the `centres` of a relational one (train-relational.R), or NULL;
# * `cluster_distances`: M x M means over the training observations. Format 1 has none, and its
#   units are grouped by their prototypes;
# * in `settings`: `narrowed`, the first radius after a collapse, or NULL.
#
# Format 3 adds:
# * the `schema` of the raw objects (data-schema.R), or NULL; and in a metric, its `stand_in` and
#   `alphabet`;
# * `method`: the name of the dissimilarity, if it is one that is built in, or NULL;
# * the `plan` for refits (train-plan.R), and the numbers of the `candidates`, or NULL;
# * `repeats`, as it was given; a sample for silhouettes, as `outlook`; `links` (train-measures.R),
#   or NULL;
# * in `measures`: `shuffled_correlation`; in `settings`: `refined_size`, or NULL for all;
# * `missing` and `totals_explained` (fit-measures.R), or NULL for either.
#
# Format 4 adds:
# * `labelled_by` and `id` (data-observations.R); in the schema of series and careers, their `times`
#   and `step`; in a metric, `gaps`, and `column_weights` for more methods;
# * `layers` (fit-layers.R), or NULL; `group_method`, the default of superclusters();
# * in `measures`: `chance_spread`;
# * `silhouette_sample` (train-measures.R), in place of `outlook`. It also has its
#   `observations`, unless it was migrated.
#
# Format 5 adds:
# * the public `positions`, and the `position_model` for new observations (train-positions.R);
# * in each layer, its `totals_explained`; in `settings`, the `dist_method` that a dist named;
# * in `measures`, `largest_share`; in the schema of series, the name of their one `variable`;
# * "numbers" as a value of `labelled_by`; the `edges` of a graph (input.R), or NULL.

fit_format <- 5L

fit_input <- function(input, grid, plan) {
  input$cost <- input_kind(input)$cost(input)
  make_map <- if (is_large(input, grid, plan)) map_distinct else map_input
  new_fit(with_core_errors(make_map(input, grid, plan)), input, plan)
}

new_fit <- function(map, input, plan) {
  grid <- map$grid
  weights <- current_weights(input)
  raw <- kept_objects(input, map$prototypes)
  dist_method <- attr(input$source$values, "method")
  centres <- map$centres
  if (!is.null(centres)) {
    centres$objects <- kept_objects(input, centres$observations)$objects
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
      settings = list(
        init = start_name(plan, input, grid),
        kernel = if (is.function(plan$kernel)) "custom" else plan$kernel,
        sample_size = map$sample_size, narrowed = map$narrowed, refined_size = map$refined_size,
        dist_method = if (is_string(dist_method)) dist_method
      ),
      objects = raw$objects,
      dissimilarity = raw$dissimilarity,
      measures = fit_measures(map$placement, map$sampled_pairs, grid, weights),
      cluster_distances = map$cluster_distances,
      centres = centres,
      schema = raw$schema,
      method = method_name(input),
      plan = kept_plan(plan, input, map),
      candidates = if (!is.null(input$candidates)) which(input$candidates),
      missing = missing_shares(input, map$prototypes),
      repeats = input$repeats,
      silhouette_sample = map$silhouette_sample,
      links = map$links,
      labelled_by = if (carries_labels(input)) input$labelled_by else "none",
      group_method = "compact",
      layers = kept_layers(input, map),
      id = input[["id"]],
      totals_explained = totals_explained(input, weights, map$placement$units, unit_count(grid)),
      positions = as_positions(map$offsets, map$placement$units, grid, input$labels),
      position_model = map$position_model,
      edges = input$edges
    ),
    class = "dsom"
  )
}

method_name <- function(input) {
  name <- if (is_metric(input$dissimilarity)) {
    input$dissimilarity$method
  } else {
    attr(input$source$values, "method")
  }
  if (is_string(name) && name %in% names(metric_entries())) name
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
  lapply(c(list(fit), Filter(is.list, fit$layers)), function(one) load_class(one$objects))
  sound <- c(sound_fields(fit), sound_later_fields(fit))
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
  migrate(fit)
}

sound_fields <- function(fit) {
  m <- unit_count(fit$grid)
  n <- length(fit$clustering)
  sample <- if (isTRUE(fit$format > 3)) fit$silhouette_sample else fit$outlook
  c(
    format = isTRUE(fit$format %in% seq_len(fit_format)),
    measures = isTRUE(fit$format == 1) || (is.list(fit$measures) && length(fit$measures) >= 4),
    centres = has_sound_centres(fit),
    cluster_distances = is.null(fit$cluster_distances) || are_measures(fit$cluster_distances, m^2),
    prototypes = are_indexes(fit$prototypes, m, n),
    clustering = are_indexes(fit$clustering, n, m),
    distances = are_measures(fit$distances, n),
    history = is.data.frame(fit$history),
    second_units = m == 1 || are_indexes(fit$second_units, n, m),
    second_distances = are_measures(fit$second_distances, n),
    prototype_distances = are_measures(fit$prototype_distances, m^2),
    quantum = are_measures(fit$quantum, 1),
    weights = is.null(fit$weights) || are_measures(fit$weights, n),
    settings = is.list(fit$settings),
    silhouette_sample = is.null(sample) || are_measures(sample$sums, m * length(sample$units)),
    layers = all(vapply(fit$layers, \(layer) is.list(layer) && are_measures(layer$weight, 1), NA)),
    links = is.null(fit$links) ||
      are_indexes(c(fit$links$from, fit$links$to), 2 * nrow(fit$links), m),
    candidates = is.null(fit$candidates) || are_indexes(fit$candidates, length(fit$candidates), n),
    objects = is.null(fit$dissimilarity) || NROW(fit$objects) == m
  )
}

# Those that a fit must have only from some format on.
sound_later_fields <- function(fit) {
  is_before <- function(format) !isTRUE(fit$format >= format)
  c(
    plan = is_before(3) || is.list(fit$plan),
    labelled_by = is_before(4) || is_string(fit$labelled_by),
    positions = is_before(5) || are_coords(fit$positions, length(fit$clustering)),
    position_model = is_before(5) || is.list(fit$position_model)
  )
}

has_sound_centres <- function(fit) {
  centres <- fit$centres
  if (!identical(fit$model, "relational")) {
    return(is.null(centres))
  }
  !is.null(centres) && are_indexes(
    centres$observations, length(centres$units), length(fit$clustering)
  )
}

are_indexes <- function(x, size, limit) {
  length(x) == size && is_whole(x) && all(x >= 1 & x <= limit)
}

are_measures <- function(x, size) {
  is.numeric(x) && length(x) == size && isTRUE(all(x >= 0))
}
