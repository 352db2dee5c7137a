# From an earlier fit as `init` to an input and a plan that carry its map on. The start itself is in
# train-start-earlier.R.

# The fit of the `input`, which was made of `x`.
carry_on <- function(earlier, x, input, plan) {
  if (plan$restarts > 1) {
    abort(
      "argument", the_argument("restarts"), " is ", plan$restarts,
      ", but an earlier fit as `init` is one start.",
      remedy = "Drop one of the two."
    )
  }
  if (length(weighted_observations(input)) < unit_count(earlier$grid)) {
    abort(
      "grid", "The map in ", the_argument("init"), " has ", unit_count(earlier$grid), " units, ",
      "but there are fewer observations to carry it on with.",
      remedy = "To place a few observations on it, use `predict()`."
    )
  }
  places <- earlier_places(earlier, x, input)
  input$earlier <- places$earlier
  plan$is_same <- places$is_same && is_same_recipe(earlier, input, plan)
  plan$earlier_radius <- last_epoch(earlier)$radius
  fit <- fit_input(input, earlier$grid, plan)
  report_moves(fit, earlier, places)
  fit
}

# Whether nothing is asked for that would change the map of the same data.
is_same_recipe <- function(earlier, input, plan) {
  is_same_method <- is.null(input$objects) || identical(input$dissimilarity, earlier$dissimilarity)
  is_same_method && is.null(plan$radius) && plan$model == earlier$model &&
    sum(input$candidates) == length(earlier$candidates)
}

earlier_grid <- function(grid, earlier) {
  if (!is.null(grid) && !are_same_grids(grid, earlier$grid)) {
    abort(
      "grid", the_argument("grid"), " is ", with_article(describe_grid(grid)), ", but the fit in ",
      "`init` has ", with_article(describe_grid(earlier$grid)), ".",
      remedy = "Leave out `grid` to carry that map on, or `init` to start a new one."
    )
  }
  earlier$grid
}

# Whether `x` are raw data that the `earlier` fit can place.
can_place <- function(earlier, x) {
  if (!is.null(earlier$layers)) {
    has_objects <- function(layer) !is.null(layer$objects)
    return(is_layer_list(x) && all(vapply(compared_layers(earlier$layers), has_objects, NA)))
  }
  !is_path(x) && are_objects(earlier, x)
}

# The `dissimilarity` for `x`: the one that is `given`, or else the earlier one. A bare name of the
# earlier method means that too, with its options and what it has learnt.
earlier_dissimilarity <- function(given, earlier, x) {
  if (!is.null(earlier$layers) && is_layer_list(x)) {
    return(given %||% earlier_layers(earlier$layers))
  }
  is_same <- is.null(given) || identical(given, earlier$method)
  if (is_same && can_place(earlier, x)) method_of_fit(earlier) else given
}

# Of a fit or of one of its layers.
method_of_fit <- function(fit) {
  dissimilarity <- fit[["dissimilarity"]]
  if (is_metric(dissimilarity)) method_like(dissimilarity) else dissimilarity
}

earlier_layers <- function(layers) {
  methods <- lapply(layers, function(layer) method_of_fit(layer) %||% "dist")
  weights <- vapply(layers, function(layer) layer$weight, 0)
  found <- do.call(dsom_layers, c(methods, list(.weights = weights)))
  found$earlier_scales <- lapply(layers, function(layer) layer$scale)
  found
}

# `x` with the columns of the earlier data, in their order and of their types.
with_earlier_columns <- function(x, earlier, name = "x") {
  if (!is.null(earlier$layers)) {
    for (layer in intersect(names(compared_layers(earlier$layers)), names(x))) {
      x[[layer]] <- in_layer(layer, name, {
        with_earlier_columns(x[[layer]], layer_fit(earlier, layer), argument_name(name, layer))
      })
    }
    return(x)
  }
  if (!is_metric(earlier$dissimilarity) || !has_rows(earlier$objects) || !is_table(x)) {
    return(x)
  }
  table <- quietly(as_table(x, name))
  refuse_other_columns(setdiff(colnames(table), earlier$id), earlier$schema$names, name)
  if (identical(colnames(table), earlier$schema$names)) x else conform(table, earlier$schema, name)
}

refuse_other_columns <- function(names, earlier, name) {
  others <- if (!is.null(earlier)) names[is.na(match_labels(names, earlier))]
  if (length(others) > 0) {
    abort(
      "labels", the_argument(name), " has columns that the data of the fit in `init` lacked: ",
      listing(quoted(others)), ".",
      remedy = c(
        "Drop them, or leave out `init` to start a new map.",
        "If one has the weights, name it as `weights` again."
      ),
      fields = list(labels = others)
    )
  }
}

# Where each observation of the `input` starts, as its field `earlier`; the number that it had in
# the earlier fit, or NA, as `found`; and whether the data are the same (`is_same`). `x` are the
# data of the input.
earlier_places <- function(earlier, x, input) {
  found <- found_again(earlier, input)
  if (can_place(earlier, x)) {
    placed <- suppressMessages(place_newdata(earlier, x, with_positions = FALSE))
    doubt_scale(earlier, placed, "x")
    units <- placed$units
    distances <- placed$distances
    is_familiar <- distances <= earlier$position_model$reaches[units]
    are_equal <- function() isTRUE(all.equal(sort(distances), sort(earlier$distances)))
  } else {
    found <- checked_matches(found, earlier, input)
    units <- unname(earlier$clustering)[found]
    distances <- earlier$distances[found]
    is_familiar <- !is.na(found)
    are_equal <- function() has_same_distances(earlier, input, found)
  }
  list(
    earlier = list2DF(list(unit = units, distance = distances, is_familiar = is_familiar)),
    found = found, is_same = has_same_size(earlier, input) && are_equal()
  )
}

has_same_size <- function(earlier, input) {
  weights <- input$weights %||% rep(1, input$n)
  identical(sort(weights), sort(observation_weights(earlier)))
}

# For each observation, the earlier one with its label, or NA. A label that was in several units
# says nothing. NULL unless both have real labels.
found_again <- function(earlier, input) {
  old <- fit_observations(earlier)
  if (!has_real_labels(old) && !has_real_labels(input) || !carries_labels(old)) {
    return(NULL)
  }
  units <- unname(earlier$clustering)
  unclear <- old$labels[units != units[match(old$labels, old$labels)]]
  if (carries_labels(input)) match(input$labels, old$labels, incomparables = unclear)
}

# Whether the `input` has all earlier observations, with the dissimilarities that they had.
has_same_distances <- function(earlier, input, found) {
  positions <- match(seq_along(earlier$clustering), found)
  !anyNA(positions) && is.null(find_mismatch(earlier, input, positions))
}

# Without real labels, the observations that have the same numbers are the same if their
# dissimilarities are.
checked_matches <- function(found, earlier, input) {
  if (is.null(found)) {
    found <- match(input$labels, numbered(length(earlier$clustering)))
    if (!has_same_distances(earlier, input, found)) {
      refuse_to_carry_on("it and the fit do not both have labels to find the observations by")
    }
  }
  units <- unique(earlier$clustering[found[!is.na(found)]])
  occupied <- length(unique(earlier$clustering))
  if (length(units) < occupied / 2) {
    refuse_to_carry_on(paste0(
      "it has too few labels in common with the fit: ", number(sum(!is.na(found))), ", in ",
      length(units), " of its ", counted(occupied, "unit")
    ))
  }
  found
}

refuse_to_carry_on <- function(problem) {
  abort(
    "labels", the_data(), " cannot carry on the map in `init`, since ", problem, ".",
    remedy = c(
      "Give both the same labels for the same observations, in at least half of the units.",
      "A fit of raw data can be carried on to raw data without any labels."
    )
  )
}

# `places` are from earlier_places().
report_moves <- function(fit, earlier, places) {
  is_found <- !is.na(places$found)
  if (any(is_found)) {
    old <- earlier$clustering[places$found[is_found]]
    new <- fit$clustering[is_found]
    whose <- paste0(
      number(sum(is_found)), " of the ", counted(length(is_found), "observation"),
      " were found again. Of those, "
    )
  } else {
    old <- places$earlier$unit
    new <- fit$clustering
    whose <- "No observation was found again by a label. From the units that it gives them, "
  }
  steps <- fit$grid$distances[cbind(old, new)]
  inform(
    "earlier", "Carrying on the earlier map. ", whose, number(sum(steps > 0)), " moved (",
    percent(mean(steps > 0)), "), and ", number(sum(steps > 1)), " by more than one step."
  )
}

note_wide_radius <- function(grid, model) {
  first <- default_schedule(list(model = model), "given", max(grid$distances))$radius[1]
  if (first > 0.5) {
    inform(
      "radius", "The default `radius` starts at ", digits(first), ", which moves the ",
      "prototypes of `init` far and makes another map. To stay near them, give ",
      "`radius = c(0.3, 0.2)`, or the earlier fit itself as `init`."
    )
  }
}
