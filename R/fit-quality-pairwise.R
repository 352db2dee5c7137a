# The measures of quality that need every dissimilarity (src/core/quality.h).

# With `shuffled`, that attribute has the measures of neighbours for a shuffled map.
pairwise_quality <- function(fit, input, neighbours, shuffled = FALSE) {
  kept <- positive(fit$weights, input$n)
  input <- input_subset(input, kept)
  map <- weighted_map(fit, kept, neighbours)
  sample <- choose_sample(input$n, judged_count(input), map$weights, random = FALSE)
  judged <- sample$observations
  # Kept in a dist, each pair is computed once and not twice.
  if (length(judged) == input$n && is_expensive(input) && is_worth_keeping(input, 4 * input$n^2)) {
    input <- input_in_memory(input)
  }
  bins <- pair_bins(input, map)
  found <- judge(input, map, sample, bins)
  means <- found$means
  measures <- c(
    list(explained_dispersion = 1 - means$within / means$overall), neighbour_measures(map, means),
    list(silhouette = means$silhouette, rank_correlation = binned_correlation(found$bins))
  )
  measures <- list2DF(lapply(measures, function(x) if (is.finite(x)) x else NA_real_))
  if (shuffled) {
    map$steps <- shuffled_steps(fit$grid)[map$occupied, map$occupied, drop = FALSE]
    few <- spread_observations(length(judged), max(30, min(250, 1e6 %/% input$n)))
    means <- judge(input, map, lapply(sample, `[`, few))$means
    attr(measures, "shuffled") <- unlist(neighbour_measures(map, means))
  }
  if (length(judged) < input$n) {
    attr(measures, "estimate") <- paste0(
      "The measures that need all pairs are estimated from a sample of ",
      counted(length(judged), "observation"), "."
    )
    inform("estimate", attr(measures, "estimate"))
  }
  measures
}

# The `means` of the terms of a `sample`, and the sums in the `bins`.
judge <- function(input, map, sample, bins = list()) {
  source <- input_kind(input)$source(input, c(1L, input$n))
  tuning <- source_tuning(source, tuning(input$tuning$threads, interactive()))
  found <- with_progress(tuning, "Measuring", {
    naming_pairs(input$labels, judge_observations(source, map, sample, bins, tuning))
  })
  share <- proportions(sample$weights)
  list(means = lapply(found$terms, function(terms) sum(share * terms)), bins = found$bins)
}

neighbour_measures <- function(map, means) {
  k <- if (map$neighbours > 0) map$neighbours else NA
  at_random <- sum(map$sizes * (map$steps %*% map$sizes)) /
    sum(map$weights * (map$total - map$weights + map$copies))
  list(
    neighbour_spread = means$steps / k / at_random,
    trustworthiness = 1 - 2 * means$penalty / (k * (2 * map$total - 3 * k - 1))
  )
}

# How many observations are compared with all. Tests lower the limit.
judged_count <- function(input) {
  limit <- getOption("dsom.exact_quality_limit", 20000)
  pairs <- min(limit^2, if (is_expensive(input)) affordable_pairs(input))
  if (input$n^2 <= pairs) input$n else max(200, pairs %/% (8 * input$n))
}

# The `occupied` units, numbered anew, and the observations as masses. `copies` is how much of an
# observation's own weight counts among its neighbours.
weighted_map <- function(fit, kept, neighbours) {
  weighting <- fit_weighting(fit)
  weights <- weighting$counts[kept]
  units <- unname(fit$clustering)[kept]
  sizes <- sums_by(weights, units, unit_count(fit$grid))
  occupied <- which(sizes > 0)
  list(
    occupied = occupied, units = cumsum(sizes > 0)[units], sizes = sizes[occupied],
    steps = fit$grid$distances[occupied, occupied, drop = FALSE],
    weights = weights, copies = weighting$copies[kept], total = sum(weights),
    neighbours = min(neighbours, floor((round(sum(weights)) - 1) / 2))
  )
}
