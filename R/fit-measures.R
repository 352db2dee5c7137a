# What a fit measures while the dissimilarities are at hand, so that summary() needs no data.

# The rounded dissimilarities among a few observations, spread evenly over the total weight.
read_probe <- function(job) {
  few <- spread_observations(job$shards$n, 120)
  if (!is.null(job$weights) && length(few) < job$shards$n) {
    at <- (seq_len(120) * 0.6180339887) %% 1
    few <- sort(unique(findInterval(at, c(0, cumsum(job$shares)), all.inside = TRUE)))
  }
  list(observations = few, values = read_block(job$shards, few, few))
}

fit_measures <- function(placement, probe, grid, weights) {
  share <- shares(weights, length(placement$units))
  units <- placement$units[probe$observations]
  pairs <- lower.tri(probe$values)
  mean_of <- function(x) if (unit_count(grid) > 1) sum(share * x) else NA_real_
  list(
    topographic_error = mean_of(placement$second_apart),
    second_steps = mean_of(placement$second_steps),
    chance_distance = sum(probe$values[pairs] / sum(pairs)),
    rank_correlation = rank_correlation(probe$values[pairs], grid$distances[units, units][pairs])
  )
}

# The mean dissimilarity to the prototype. A prototype's own 0 says nothing, and is left out once.
member_distance <- function(fit) {
  weighting <- fit_weighting(fit)
  own <- unique(fit$prototypes[fit$distances[fit$prototypes] == 0])
  counts <- replace(weighting$counts, own, weighting$copies[own])
  if (any(counts > 0)) sum(shares(counts) * fit$distances) else NA_real_
}

# 0 if observations equal their prototypes, and about 1 if they are as far as from anything.
looseness <- function(fit) {
  member_distance(fit) / fit$measures$chance_distance
}

# 0 if every observation's two nearest units are neighbours, and about 1 if they lie anywhere.
disorder <- function(fit) {
  graph <- fit$grid$distances
  if (max(graph) < 2) 0 else max(0, fit$measures$second_steps - 1) / mean(graph[graph > 0] - 1)
}
