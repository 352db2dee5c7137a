# Spearman's correlation, over pairs, between dissimilarities and steps on the map. A pair counts
# for the product of its weights, and the copies of an observation make pairs too.
#
# The ranks of steps follow from the units' sizes. Dissimilarities are ranked through bins: one for
# each value among 128 observations, and one for each gap between those. Few values share a gap, so
# this changes the result in about its seventh digit.

# PairBins of src/core/quality.h. Of many observations, a few thousand do as the pairs' other ends.
pair_bins <- function(input, map) {
  by_steps <- sums_by(outer(map$sizes, map$sizes), c(map$steps) + 1L, max(map$steps) + 1)
  by_steps[1] <- by_steps[1] - sum(map$weights * (map$weights - map$copies))
  values <- input_square(input, spread_observations(input$n, 128))
  list(
    ends = choose_sample(input$n, if (input$n <= 5000) 5000 else 2000, map$weights, random = FALSE),
    breaks = sort(unique(c(0, values[values > 0]))),
    step_ranks = (cumsum(by_steps) - by_steps / 2) / sum(by_steps) - 0.5
  )
}

binned_correlation <- function(bins) {
  bins <- lapply(bins, `/`, sum(bins$mass))
  ranks <- cumsum(bins$mass) - bins$mass / 2 - 0.5
  variance <- sum(bins$mass * ranks^2) * (sum(bins$squares) - sum(bins$ranks)^2)
  if (isTRUE(variance > 1e-20)) sum(ranks * bins$ranks) / sqrt(variance) else NA
}
