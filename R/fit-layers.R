# A fit of several layers. Its `layers` each have a `weight`. Those that were compared also have
# their `scale`, the share of them that the map has `explained`, and what a fit of that layer alone
# would keep: `objects`, `dissimilarity`, `schema`, `method`, `totals_explained`, and for a
# relational map the `centre_objects` and the centres' `spreads`.

kept_layers <- function(input, map) {
  if (!is.null(input$layers)) lapply(input$layers, kept_layer, input, map)
}

kept_layer <- function(layer, input, map) {
  one <- layer$input
  if (is.null(one)) {
    return(layer)
  }
  keep <- function(observations) if (!input_kind(one)$is_stored) kept_objects(one, observations)
  measured <- layer$stored %||% one
  is_relational <- !is.null(map$centres)
  c(layer[c("weight", "scale")], keep(map$prototypes), list(
    method = method_name(one), explained = 1 - mean_within_units(measured, input, map) / layer$mean,
    spreads = if (is_relational) layer_spreads(measured, map),
    centre_objects = if (is_relational) keep(map$centres$observations)$objects,
    totals_explained = totals_explained(
      one, current_weights(input), map$placement$units, unit_count(map$grid)
    )
  ))
}

# The mean dissimilarity in one `layer` between an observation and the others of its unit. The
# observations are lined up by unit and cut into runs, of which a few are compared.
mean_within_units <- function(layer, input, map, run = 48) {
  counted <- weighted_observations(input)
  units <- map$placement$units
  ranked <- counted[order(units[counted], (counted * golden_step) %% 1)]
  means <- lapply(spread_observations(ceiling(length(ranked) / run), 24), function(k) {
    few <- sort(ranked[((k - 1) * run + 1):min(k * run, length(ranked))])
    together <- outer(units[few], units[few], `==`) - diag(length(few))
    rowSums(input_square(layer, few) * together) / rowSums(together)
  })
  mean(unlist(means), na.rm = TRUE)
}

# A centre's spread is linear in the dissimilarities, so that of any layers is the sum of theirs.
layer_spreads <- function(layer, map) {
  centres <- map$centres
  shards <- local_shards(input_subset(layer, centres$observations), unit_count(map$grid))
  on.exit(shards$close())
  quantum <- find_quantum(shards$largest, shards$n, centres$weights)
  open_job(shards, map$grid, quantum, layer$tuning, centres$weights)
  shards$call(shard_centre_spreads, centres$kernel, between_clusters(shards, centres$units))[[1]]
}

# The fit as if it were of one of its layers.
layer_fit <- function(fit, name) {
  layer <- fit$layers[[name]]
  fields <- c("objects", "dissimilarity", "schema", "method", "totals_explained")
  fit[c(fields, "layers")] <- c(lapply(fields, function(field) layer[[field]]), list(NULL))
  if (!is.null(fit$centres)) {
    fit$centres$objects <- layer$centre_objects
  }
  replace(fit, "layer", name)
}

# As as_newdata(), for a list of layers.
new_layers <- function(fit, newdata) {
  layers <- compared_layers(fit$layers)
  newdata <- check_layer_data(newdata, names(fit$layers), NULL, "newdata", fit$id)
  given <- layers[intersect(names(layers), names(newdata))]
  if (length(given) == 0) {
    abort(
      "labels", "`newdata` has no layer with a weight: ",
      listing(quoted(names(layers)), last = "or"), "."
    )
  }
  parts <- Map(given, names(given), f = function(layer, name) {
    objects <- layer_objects(newdata[[name]], layer[["dissimilarity"]])
    in_layer(name, "newdata", {
      as_newdata(layer_fit(fit, name), objects, argument_name("newdata", name))
    })
  })
  read <- Map(parts, newdata[names(given)], f = function(part, x) {
    new_observations(part$n, part$labels, are_names = is.list(x) && !has_rows(x))
  })
  found <- align_layers(newdata[names(given)], read, "newdata", fit$id)
  blocks <- Map(parts, found$rows, f = function(part, rows) {
    whole <- if (is.unsorted(rows)) part$block(seq_along(rows))[rows, , drop = FALSE]
    if (is.null(whole)) part$block else function(rows) whole[rows, , drop = FALSE]
  })
  list(
    n = found$observations$n, labels = given_labels(found$observations),
    block = function(rows) sum_layers(given, function(name) blocks[[name]](rows)),
    lacks_layers = length(given) < length(layers),
    spreads = if (length(given) < length(layers)) sum_layers(given, \(name) given[[name]]$spreads)
  )
}

# The input of the training data, with the fit's own metrics and scales.
training_layers <- function(fit, x, tuning) {
  layers <- compared_layers(fit$layers)
  x <- check_layer_data(x, names(fit$layers), names(layers), "x", fit$id)[names(layers)]
  inputs <- Map(layers, x, names(x), f = function(layer, one, name) {
    in_layer(name, "x", {
      own_name <- argument_name("x", name)
      objects <- layer_objects(one, layer[["dissimilarity"]])
      fit_objects(layer_fit(fit, name), objects, own_name, tuning) %||%
        as_input(one, NULL, tuning, name = own_name)
    })
  })
  found <- align_layers(x, inputs, "x", fit$id)
  layers <- Map(layers, inputs, found$rows, f = function(layer, one, rows) {
    c(layer[c("weight", "scale")], list(input = reordered_input(one, rows)))
  })
  input <- joined_layers(new_input("dist", found$observations, tuning, layers = layers))
  replace(input, "layers", list(NULL))
}

# For summary().
layers_table <- function(fit) {
  if (!is.null(fit$layers)) {
    field <- function(name) unname(vapply(fit$layers, function(layer) c(layer[[name]], NA)[1], 0))
    data.frame(
      layer = names(fit$layers), weight = field("weight"), scale = field("scale"),
      explained = replace(field("explained"), is.nan(field("explained")), NA)
    )
  }
}

advise_on_layers <- function(fit) {
  layers <- layers_table(fit)
  layers <- layers[!is.na(layers$explained), ]
  if (NROW(layers) < 2) {
    return(NULL)
  }
  most <- layers[which.max(layers$explained), ]
  least <- layers[which.min(layers$explained), ]
  if (most$explained > 0.4 && least$explained < most$explained / 3) {
    weights <- stats::setNames(layers_table(fit)$weight, names(fit$layers))
    weights[most$layer] <- most$weight / 3
    paste0(
      "The layer ", quoted(most$layer), " has taken over the map, which shows little of ",
      quoted(least$layer), ". Give it less weight, as with `.weights = ",
      deparse1(signif(weights, 2)), "`."
    )
  }
}

# The name of the layer that holds the `values`, or NULL.
layer_of_values <- function(fit, values) {
  wanted <- column_text(check_observed(values, fit))[fit$prototypes]
  holds <- function(layer) {
    columns <- if (is.data.frame(layer$objects)) as.list(layer$objects) else list(layer$objects)
    is_same <- function(x) !is.null(column_type(x)) && identical(unname(column_text(x)), wanted)
    any(vapply(columns, is_same, NA))
  }
  if (length(unique(wanted)) > 1) names(Filter(holds, compared_layers(fit$layers)))[1]
}

# A map that was made of the classes keeps them apart, whether or not anything else does.
doubt_supervision <- function(fit, newdata, values, type) {
  layer <- if (!is.null(fit$layers) && !is.null(values)) layer_of_values(fit, values)
  if (is.null(layer) || is.na(layer)) {
    return(invisible())
  }
  if (is.null(newdata) || layer %in% names(newdata)) {
    warn(
      "supervised", the_argument("values"), " are in the layer ", quoted(layer), ", which also ",
      "places these observations. So this only reads them back.",
      remedy = "To predict them, give `newdata` without that layer."
    )
  } else if (type == "prob") {
    warn(
      "supervised", the_argument("values"), " are in the layer ", quoted(layer), ", which made ",
      "the units pure. So these shares are near 0 or 1, however little the other layers tell.",
      remedy = "For probabilities, fit the map with a weight of 0 for that layer."
    )
  }
}
