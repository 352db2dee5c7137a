# The dissimilarity of all layers, from the inputs of each.

# `input` has only its observations so far. `inputs` are those of the `layers` that are compared.
joined_layers <- function(input, inputs, layers) {
  input$known <- known_of_layers(inputs, layers$weights[names(inputs)])
  input$layers <- lapply(layers$weights, function(weight) list(weight = weight))
  join <- if (all(vapply(inputs, is_computed_layer, NA))) computed_layers else summed_layers
  join(input, inputs, layers)
}

# A small layer is computed whole for its scale, and so only once unless it is cheap.
is_computed_layer <- function(input) {
  if (input$n > most_for_exact_scale) input_kind(input)$is_builtin else is_cheap_metric(input)
}

# For each observation, how much of it the layers know, or NULL if they know all.
known_of_layers <- function(inputs, weights) {
  known <- lapply(inputs, function(one) one$known %||% 1)
  if (any(lengths(known) > 1)) {
    shares <- lapply(weights, function(weight) list(weight = weight, scale = 1))
    1 - sum_layers(shares, function(name) 1 - known[[name]])
  }
}

# The `input` of all becomes that of a metric, which the core computes from those of the layers.
computed_layers <- function(input, inputs, layers) {
  for (name in names(inputs)) {
    input$layers[[name]] <- measured_layer(layers, name, inputs[[name]], input$weights)
  }
  terms <- lapply(input$layers[names(inputs)], `[`, c("weight", "scale"))
  input$kind <- "metric"
  input$encoded <- lapply(inputs, `[[`, "encoded")
  input$dissimilarity <- list(
    method = "layers", metrics = lapply(inputs, `[[`, "dissimilarity"), terms = terms,
    factors = layer_factors(terms), divisor = layers_divisor(terms)
  )
  input
}

# The `input` of all becomes that of a dist. Each layer is computed once, measured and added. Those
# of a function stay `stored`, since the fit reads them again.
summed_layers <- function(input, inputs, layers) {
  check_memory(24 * pair_count(input$n), input$n)
  total <- 0
  for (name in names(inputs)) {
    stored <- in_layer(name, "x", input_in_memory(inputs[[name]]))
    layer <- measured_layer(layers, name, inputs[[name]], input$weights, stored)
    total <- add_layer(total, layer, dist_values(stored))
    is_kept <- input$n <= most_for_exact_scale && !input_kind(inputs[[name]])$is_builtin
    input$layers[[name]] <- c(layer, list(stored = if (is_kept) stored))
  }
  input$source <- dist_source(total / layers_divisor(input$layers[names(inputs)]), input$n)
  input
}

# The values of an input's dist, without attributes.
dist_values <- function(input) {
  source <- input_in_memory(input)$source
  if (length(source$kept) == source$size) {
    return(as.double(source$values))
  }
  dist_by_blocks(input$n, block_reader(input), input$tuning)
}
