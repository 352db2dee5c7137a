# Spearman's correlation, over pairs, between dissimilarities and steps on the map, from a few
# columns at a time. A pair counts for the product of its weights, and the copies of an observation
# make pairs too.
#
# The ranks of steps follow from the units' sizes. Dissimilarities are ranked through bins: one for
# each value among 128 observations, and one for each gap between those. Few values share a gap, so
# this changes the result in about its seventh digit.

# `add(block, columns, weights)` takes the dissimilarities of all observations to some, which stand
# for those weights, and `result()` gives the correlation. Of many observations, a few thousand do
# as the pairs' other ends.
new_order_tally <- function(input, map) {
  ends <- choose_sample(input$n, if (input$n <= 5000) 5000 else 2000, map$weights, random = FALSE)
  rows <- ends$observations
  breaks <- sort(unique(c(0, input_square(input, spread_observations(input$n, 128)))))
  by_steps <- sums_by(outer(map$sizes, map$sizes), c(map$graph) + 1L, max(map$graph) + 1)
  by_steps[1] <- by_steps[1] - sum(map$weights * (map$weights - map$copies))
  step_ranks <- (cumsum(by_steps) - by_steps / 2) / sum(by_steps) - 0.5
  sums <- matrix(0, 2 * length(breaks), 3)
  list(
    add = function(block, columns, weights) {
      mass <- outer(ends$weights, weights)
      own <- cbind(match(columns, rows), seq_along(columns))
      mass[own[!is.na(own[, 1]), , drop = FALSE]] <-
        (weights * map$copies[columns])[!is.na(own[, 1])]
      values <- c(block[rows, ])
      below <- findInterval(values, breaks)
      ranks <- step_ranks[map$graph[map$units[rows], map$units[columns]] + 1L]
      found <- rowsum(c(mass) * cbind(1, ranks, ranks^2), 2L * below - (values == breaks[below]))
      at <- as.integer(rownames(found))
      sums[at, ] <<- sums[at, ] + found
    },
    result = function() {
      sums <- sums / sum(sums[, 1])
      ranks <- cumsum(sums[, 1]) - sums[, 1] / 2 - 0.5
      variance <- sum(sums[, 1] * ranks^2) * (sum(sums[, 3]) - sum(sums[, 2])^2)
      if (isTRUE(variance > 1e-20)) sum(ranks * sums[, 2]) / sqrt(variance) else NA
    }
  )
}
