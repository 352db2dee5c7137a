# The input of several layers (metric-layers.R). It is that of a metric where all are built in and
# large, and otherwise that of their summed dist. Until it is subset, it also has the `layers`. Each
# has its `weight`, its `mean` dissimilarity, its `scale`, and its `input` unless it is only
# carried.

layers_input <- function(x, layers, tuning, weights = NULL) {
  x <- check_layer_data(x, names(layers$methods), names(which(layers$weights > 0)), "x")
  compared <- names(which(layers$weights > 0))
  read <- function(name, weights = NULL) {
    method <- layers$methods[[name]]
    in_layer(name, "x", {
      as_input(
        layer_objects(x[[name]], method), if (!identical(method, "dist")) method, tuning,
        weights = weights, name = argument_name("x", name)
      )
    })
  }
  inputs <- lapply(stats::setNames(nm = compared), read)
  found <- align_layers(x, inputs, "x")
  own <- Find(
    Negate(is.null), Map(\(input, rows) input$weights[rows], inputs, found$rows[compared])
  )
  input <- with_case_weights(new_input("dist", found$observations, tuning), weights, own)
  inputs <- Map(inputs, compared, found$rows[compared], f = function(one, name, rows) {
    if (any(input$weights == 0) && input_kind(one)$is_builtin) {
      one <- quietly(read(name, input$weights[order(rows)]))
    }
    reordered_input(one, rows)
  })
  input$layers <- lapply(stats::setNames(nm = names(layers$methods)), function(name) {
    in_layer(name, "x", {
      layer <- measured_layer(inputs[[name]], layers$weights[[name]], layers$scale, input$weights)
      layer$scale <- layers$earlier_scales[[name]] %||% layer$scale
      layer
    })
  })
  joined_layers(input)
}

# Up to so many observations, a scale is the mean over all pairs.
most_for_exact_scale <- 2000

# The `values` of a small layer are kept, since the sum needs them again.
measured_layer <- function(input, weight, is_scaled, case_weights) {
  if (weight == 0) {
    return(list(weight = 0))
  }
  counted <- positive(case_weights, input$n)
  if (length(counted) > most_for_exact_scale) {
    counted <- counted[spread_observations(length(counted), 500)]
  }
  stored <- if (input$n <= most_for_exact_scale) input_in_memory(input)
  values <- dist_values(input_subset(stored %||% input, counted))
  mean <- sum_in_order(values) / max(length(values), 1)
  list(
    weight = weight, mean = mean, scale = if (is_scaled && mean > 0) mean else 1, input = input,
    stored = stored
  )
}

# The values of an input's dist, without attributes.
dist_values <- function(input) {
  source <- input_in_memory(input)$source
  if (length(source$kept) == source$size) {
    return(as.double(source$values))
  }
  dist_by_blocks(input$n, block_reader(input), input$tuning)
}

# `input` has only its observations and `layers` so far.
joined_layers <- function(input) {
  layers <- compared_layers(input$layers)
  inputs <- lapply(layers, `[[`, "input")
  terms <- lapply(layers, `[`, c("weight", "scale"))
  known <- lapply(inputs, function(one) one$known %||% 1)
  if (any(lengths(known) > 1)) {
    shares <- lapply(terms, replace, "scale", 1)
    input$known <- 1 - sum_layers(shares, function(name) 1 - known[[name]])
  }
  are_builtin <- vapply(inputs, function(one) input_kind(one)$is_builtin, NA)
  if (all(are_builtin) && is.null(layers[[1]]$stored)) {
    input$kind <- "metric"
    input$encoded <- lapply(inputs, `[[`, "encoded")
    input$dissimilarity <- list(
      method = "layers", metrics = lapply(inputs, `[[`, "dissimilarity"), terms = terms,
      factors = layer_factors(terms), divisor = layers_divisor(terms)
    )
    return(input)
  }
  check_memory(24 * pair_count(input$n), input$n)
  input$source <- dist_source(size = input$n, sum_layers(terms, function(name) {
    dist_values(layers[[name]]$stored %||% inputs[[name]])
  }))
  input
}

is_layered <- function(input) {
  is_metric(input$dissimilarity) && input$dissimilarity$method == "layers"
}

is_layer_list <- function(x) {
  is.list(x) && !is.object(x) && is.null(dim(x))
}

# The list `x`, in the order of the `layers`. It must have those that are `needed`.
check_layer_data <- function(x, layers, needed, name) {
  if (!is_layer_list(x) || length(x) == 0 || is.null(names(x)) || anyDuplicated(names(x))) {
    wanted <- paste(
      "a list with an element for each layer, named", listing(quoted(layers), most = 8)
    )
    abort_argument(name, wanted, x)
  }
  x <- Filter(Negate(is.null), x)
  unknown <- setdiff(names(x), layers)
  lacking <- setdiff(needed, names(x))
  if (length(c(unknown, lacking)) > 0) {
    abort(
      "labels", the_argument(name), " ",
      if (length(lacking) > 0) "lacks the layer " else "has an element that is no layer: ",
      listing(quoted(if (length(lacking) > 0) lacking else unknown)), ".",
      remedy = paste0("The layers are ", listing(quoted(layers), most = 8), ".")
    )
  }
  with_ids_as_labels(x[intersect(layers, names(x))])
}

# Beside dsom_series(), a table's column of the same ids labels its rows, and is no data.
with_ids_as_labels <- function(x) {
  id <- unlist(lapply(x, function(one) if (inherits(one, "dsom_series")) attr(one, "id")))[1]
  lapply(x, function(one) {
    if (!is.data.frame(one) || !isTRUE(id %in% names(one)) || anyDuplicated(one[[id]])) {
      return(one)
    }
    structure(
      .subset(one, names(one) != id),
      class = "data.frame", row.names = clean_labels(one[[id]])
    )
  })
}

# Under "gower", one vector is a table.
layer_objects <- function(x, method) {
  name <- if (is.list(method)) c(method[["name"]], method[["method"]]) else method
  if (identical(name, "gower") && !is_table(x) && !is.null(column_type(x))) {
    stats::setNames(as_data_frame(x, "x"), "value")
  } else {
    x
  }
}

# The conditions of `code` are about one `layer` of the argument `name`. Functions that take a name
# should be given `argument_name(name, layer)`.
in_layer <- function(layer, name, code) {
  revising(naming_data(argument_name(name, layer), code), function(condition) {
    with_place(condition, layer = layer)
  })
}

# The `observations` of the first layer that has labels, and the `rows` of each layer for them.
# `read` has those of the layers that have been read. Strings are not their own labels here.
align_layers <- function(x, read, name) {
  given <- Map(x, names(x), f = function(one, layer) {
    found <- if (is.null(read[[layer]]) || is_text(one)) data_observations(one) else read[[layer]]
    found[intersect(c("n", "labels", "labelled_by", "id"), names(found))]
  })
  observations <- Find(has_real_labels, given) %||% Find(carries_labels, given) %||% given[[1]]
  rows <- Map(x, given, names(x), f = function(one, own, layer) {
    has_columns <- is.data.frame(one) && nrow(one) == own$n
    own <- if (has_columns) labelled_rows(one, observations) else own
    in_layer(layer, name, align(one, argument_name(name, layer), observations, own, "observation"))
  })
  list(observations = observations, rows = rows)
}

data_observations <- function(x) {
  if (inherits(x, "dist")) dist_observations(x) else observations_of(x)
}

# The input with its observations in the order of `rows`.
reordered_input <- function(input, rows) {
  if (!is.unsorted(rows)) {
    return(input)
  }
  reordered <- input_subset(input, rows)
  if (input_kind(input)$is_stored) {
    block <- function(a, b) dist_columns(input$source$values, rows[b])[rows[a], , drop = FALSE]
    reordered$source <- dist_source(dist_by_blocks(input$n, block, input$tuning), input$n)
  } else {
    reordered$objects <- take_objects(input$objects, rows)
  }
  reordered
}

# dsom_dist() between two lists of layers. `a` is the input of `x`.
layers_block <- function(a, y) {
  layers <- compared_layers(a$layers)
  y <- check_layer_data(y, names(a$layers), names(layers), "y")
  inputs <- Map(layers, names(layers), f = function(layer, name) {
    one <- layer$input
    if (input_kind(one)$is_stored) {
      abort("argument", "The layer ", quoted(name), " is a dist, which has no values for `y`.")
    }
    objects <- layer_objects(y[[name]], one$dissimilarity)
    in_layer(name, "y", {
      objects_input(objects, one$dissimilarity, argument_name("y", name), a$tuning, one)
    })
  })
  found <- align_layers(y, inputs, "y")
  block <- sum_layers(layers, function(name) {
    one <- layers[[name]]$input
    input_kind(one)$between(one, input_subset(inputs[[name]], found$rows[[name]]))
  })
  `dimnames<-`(block, list(given_labels(a), given_labels(found$observations)))
}
