# The scale of a layer: its mean dissimilarity.

# Up to so many observations, a scale is the mean over all pairs.
most_for_exact_scale <- 2000

# The layer `name` of the `layers`, with its `input`. Its mean is read from `values`.
measured_layer <- function(layers, name, input, case_weights, values = input) {
  mean <- in_layer(name, "x", mean_dissimilarity(values, case_weights))
  scale <- if (layers$scale && mean > 0) mean else 1
  list(
    weight = layers$weights[[name]], mean = mean, scale = layers$earlier_scales[[name]] %||% scale,
    input = input
  )
}

# Between two observations of positive weight. Whole weights count as repeated observations.
mean_dissimilarity <- function(input, weights) {
  counted <- positive(weights, input$n)
  counts <- if (is_whole(weights) && any(weights > 1)) weights[counted]
  input <- input_subset(input, counted)
  if (input$n <= most_for_exact_scale) {
    return(mean_of_pairs(input, counts))
  }
  few <- spread_observations(input$n, 500)
  sampled <- mean_of_pairs(input_subset(input, few), counts[few])
  # A sample can miss a rare class, or have too much of it. Only then does this take its place.
  whole <- mean_by_landmarks(input, counts)
  if (whole > 0 && abs(sampled - whole) > 0.2 * whole) whole else sampled
}

mean_of_pairs <- function(input, counts) {
  if (!is_cheap_metric(input)) {
    input <- input_in_memory(input)
  }
  source <- input_kind(input)$source(input, c(1L, input$n))
  total <- function(shares) naming_pairs(input$labels, source_sum(source, shares, input$tuning))
  if (is.null(counts)) {
    return(total(double()) / max(pair_count(input$n), 1))
  }
  2 * total(counts / sum_in_order(counts)) / (1 - 1 / sum_in_order(counts))
}

is_cheap_metric <- function(input) {
  input_kind(input)$is_builtin && is_cheap(input)
}

# An estimate that looks at every observation: twice their mean dissimilarity to a few landmarks,
# less the mean among those. What the landmarks have too much or too little of then cancels out.
mean_by_landmarks <- function(input, counts) {
  landmarks <- spread_observations(input$n, 64)
  shares <- shares(counts, input$n)
  sums <- vapply(chunks(input$n, length(landmarks)), FUN.VALUE = 0, function(rows) {
    sum_in_order(shares[rows] * input_block(input, rows, landmarks))
  })
  2 * sum_in_order(sums) / length(landmarks) - mean_of_pairs(input_subset(input, landmarks), NULL)
}
