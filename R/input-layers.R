# The input of several layers (metric-layers.R). It is that of a metric where all are built in and
# large or cheap, and otherwise that of their summed dist. Until it is subset, it also has the
# `layers`. Each has its `weight`. Unless it is only carried, it has its `mean` dissimilarity, its
# `scale` and its `input`.

layers_input <- function(x, layers, tuning, weights = NULL) {
  compared <- names(which(layers$weights > 0))
  id <- layers_id(x)
  for (name in if (!is.null(id)) intersect(compared, names(x))) {
    layers$methods[[name]] <- without_id_weight(layers$methods[[name]], x[[name]], id)
  }
  x <- check_layer_data(x, names(layers$methods), compared, "x", id)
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
  found <- align_layers(x, inputs, "x", id)
  found$observations$id <- id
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
  joined_layers(input, inputs, layers)
}

is_layered <- function(input) {
  is_metric(input$dissimilarity) && input$dissimilarity$method == "layers"
}

is_layer_list <- function(x) {
  is.list(x) && !is.object(x) && is.null(dim(x))
}

# The list `x`, in the order of the `layers`. It must have those that are `needed`. `id` is the
# name of the column that labels the rows of its tables, or NULL.
check_layer_data <- function(x, layers, needed, name, id) {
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
  with_ids_as_labels(x[intersect(layers, names(x))], id %||% series_id(x))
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
align_layers <- function(x, read, name, id) {
  is_labelled <- function(one) {
    inherits(one, "dsom_series") || is.data.frame(one) && !has_row_numbers(one)
  }
  has_ids <- !is.null(id) & vapply(x, is_labelled, NA)
  given <- Map(x, names(x), f = function(one, layer) {
    # Ids are real labels, even if they count from 1.
    goes_by_data <- has_ids[[layer]] || is.null(read[[layer]]) || is_text(one)
    found <- if (goes_by_data) data_observations(one) else read[[layer]]
    found[intersect(c("n", "labels", "labelled_by", "id"), names(found))]
  })
  refuse_unpaired(x, name)
  doubt_other_ids(given[has_ids], id, name)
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
  y <- check_layer_data(y, names(a$layers), names(layers), "y", a$id)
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
  found <- align_layers(y, inputs, "y", a$id)
  block <- sum_layers(layers, function(name) {
    one <- layers[[name]]$input
    input_kind(one)$between(one, input_subset(inputs[[name]], found$rows[[name]]))
  })
  `dimnames<-`(block, list(given_labels(a), given_labels(found$observations)))
}
