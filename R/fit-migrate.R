# Fits that earlier releases saved, in today's format. fit.R describes the formats.

migrate <- function(fit) {
  steps <- list(migrate_format_1, migrate_format_2, migrate_format_3, migrate_format_4)
  while (fit$format < fit_format) {
    fit <- steps[[fit$format]](fit)
    fit$format <- fit$format + 1L
  }
  fit
}

migrate_format_1 <- function(fit) {
  fit$measures <- measures_of_format_1(fit)
  if (identical(fit$dissimilarity, "edit_dist")) {
    fit$dissimilarity <- edit_of_labels()
  }
  fit$model <- "median"
  fit
}

# Format 1 kept one second unit for each observation, and nothing on chance.
measures_of_format_1 <- function(fit) {
  share <- shares(fit$weights, length(fit$clustering))
  steps <- fit$grid$distances[cbind(fit$clustering, fit$second_units)]
  list(
    topographic_error = sum(share * (steps > 1)), second_steps = sum(share * steps),
    chance_distance = NA_real_, rank_correlation = NA_real_
  )
}

# Its refits had the default start and schedule, and keep them.
migrate_format_2 <- function(fit) {
  fit$plan <- list(
    model = fit$model, sample_size = c(fit$settings$sample_size, Inf)[1],
    refine = if ("refine" %in% fit$history$stage) Inf else 0
  )
  if (is.function(fit$dissimilarity) || has_rows(fit$objects)) {
    fit$schema <- schema_of_format_2(fit)
  }
  if (is_metric(fit$dissimilarity)) {
    fit$dissimilarity <- metric_of_format_2(fit)
    fit$method <- fit$dissimilarity$method
  }
  # Codes that are declared missing were numbers to these prototypes.
  if (is_metric(fit$dissimilarity) && is.data.frame(fit$objects)) {
    fit$objects <- without_declarations(fit$objects)
    fit$centres$objects <- if (!is.null(fit$centres)) without_declarations(fit$centres$objects)
  }
  fit
}

without_declarations <- function(x) {
  with_columns(x, lapply(flat_columns(x, "object"), structure, na_values = NULL, na_range = NULL))
}

# The prototypes show the columns and their types. Only "gower" kept all levels of its text.
schema_of_format_2 <- function(fit) {
  metric <- if (is_metric(fit$dissimilarity)) fit$dissimilarity
  objects <- if (is.null(metric)) fit$objects else as_table(fit$objects, "object")
  schema <- learn_schema(objects, as.logical(metric$column_weights == 0))
  for (k in which(vapply(schema$columns, function(x) is.character(x$blank), NA))) {
    schema$columns[[k]]$levels <- levels(metric$columns[[k]]$blank)
  }
  schema
}

metric_of_format_2 <- function(fit) {
  metric <- fit$dissimilarity
  if (identical(metric, list(method = "edit", column_weights = NULL, ignore_case = FALSE))) {
    return(edit_of_labels())
  }
  metric$alphabet <- if (isTRUE(metric$dna)) "dsom_dna"
  stand_in <- metric_entry(metric)$stand_in
  if (!is.null(stand_in)) {
    rows <- quietly(as_table(fit$objects, "object"))
    rows <- quietly(plain_columns(rows, "object"))
    metric$stand_in <- stand_in(if (isS4(rows)) rows else as.matrix(rows))
  }
  # "gower" learnt the range of an integer64 column from its bits, which count in steps of 2^-1074.
  if (metric$method == "gower") {
    for (k in which(vapply(fit$objects, inherits, NA, "integer64"))) {
      ends <- metric$columns[[k]][c("low", "range")]
      metric$columns[[k]][names(ends)] <- lapply(ends, \(x) if (x < 1) x * 2^537 * 2^537 else x)
    }
  }
  metric
}

migrate_format_3 <- function(fit) {
  # It does not say whether the data carried the labels 1 to N, and its release matched them.
  fit$labelled_by <- label_source(names(fit$clustering), are_names = FALSE)
  fit$group_method <- "ward"
  sample <- fit$outlook
  fit$outlook <- NULL
  fit$silhouette_sample <- if (!is.null(sample)) {
    stats::setNames(sample, sub("^selves$", "own_weight", names(sample)))
  }
  if (has_any_length(fit)) {
    fit$schema$times <- c(fit$dissimilarity$times, attr(fit$objects, "times"))
  }
  fit
}

# Nothing can be said of the totals of its layers. No cell has settlers to learn from.
migrate_format_4 <- function(fit) {
  cells <- map_cells(fit$grid, fit$prototype_distances)
  coefficients <- settle_positions(cells, integer(), integer(), double(), tuning())$coefficients
  units <- unname(fit$clustering)
  fit$position_model <- new_position_model(cells, coefficients, units, fit$distances)
  fit$positions <- as_positions(offsets_of_two_units(fit), units, fit$grid, names(fit$clustering))
  fit
}

# An observation and its two nearest prototypes make a triangle, whose base points from its own cell
# to the second. The side that it lies on is not known. The digits of its distance choose one, so
# that copies agree.
offsets_of_two_units <- function(fit) {
  units <- unname(fit$clustering)
  second <- ifelse(is.na(fit$second_units), units, fit$second_units)
  base <- fit$prototype_distances[cbind(units, second)]
  has_base <- base > 0
  base[!has_base] <- max(2 * fit$distances, fit$quantum)
  own <- fit$distances / base
  along <- has_base * (0.5 + (own^2 - pmin(fit$second_distances / base, 1e100)^2) / 2)
  side <- ifelse((1e4 * own) %% 1 < 0.5, 1, -1)
  aside <- side * sqrt(pmax(own^2 - along^2, 0))
  steps <- t(fit$grid$coords[second, , drop = FALSE] - fit$grid$coords[units, , drop = FALSE])
  period <- torus_period(fit$grid)
  steps <- steps - sign(steps) * period * (2 * abs(steps) > period)
  angles <- atan2(steps[2, ], steps[1, ]) + atan2(aside, along)
  # This is near the true length at first, and never reaches the rim.
  radii <- 0.47 * tanh(1.2 * sqrt(along^2 + aside^2))
  unname(rbind(radii * cos(angles), radii * sin(angles)))
}
