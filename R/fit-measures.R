# The measures that a fit keeps, so that summary() needs no data, and what follows from them.

# A pair counts for the product of its shares. The sample's `copies` are the shares of the repeats
# of each observation, which make pairs with it too.
fit_measures <- function(placement, sample, grid, weights) {
  share <- shares(weights, length(placement$units))
  units <- placement$units[sample$observations]
  mass <- 2 * outer(sample$shares, sample$shares)
  diag(mass) <- sample$shares * sample$copies
  pairs <- lower.tri(mass, diag = TRUE) & mass > 0
  values <- sample$values[pairs]
  correlations <- rank_correlations(values, grid$distances[units, units][pairs], mass[pairs])
  chance <- sum(values * proportions(mass[pairs]))
  mean_of <- function(x) if (unit_count(grid) > 1) sum(share * x) else NA_real_
  list(
    topographic_error = mean_of(placement$second_apart),
    second_steps = mean_of(placement$second_steps),
    chance_distance = chance,
    chance_spread = sqrt(max(0, sum((values - chance)^2 * proportions(mass[pairs])))),
    largest_share = sum(proportions(mass[pairs])[values == max(values, 0)]),
    rank_correlation = correlations[1], shuffled_correlation = correlations[2]
  )
}

# The share of the values that are missing, in the `observations` and in the `prototypes`.
missing_shares <- function(input, prototypes) {
  if (!is.null(input$known)) {
    lacking <- 1 - input$known
    c(
      observations = sum(shares(current_weights(input), input$n) * lacking),
      prototypes = mean(lacking[prototypes])
    )
  }
}

# The share of the variance of the logarithm of the observations' totals that lies between units,
# beyond what chance gives. For series and careers the totals are their lengths. NULL unless the
# totals sway the dissimilarity, and vary.
totals_explained <- function(input, weights, units, m) {
  if (is.null(input$totals)) {
    return(NULL)
  }
  share <- shares(weights, input$n)
  logs <- log(pmax(input$totals, min(input$totals[input$totals > 0], 1) / 2))
  # A few short series do not make a map of lengths.
  if (are_lengths(method_name(input)) && stats::IQR(logs) < 0.4) {
    return(NULL)
  }
  logs <- logs - sum(share * logs)
  sizes <- sums_by(share, units, m)
  variance <- sum(share * logs^2)
  chance <- (sum(sizes > 0) - 1) / (sum(share > 0) - 1)
  if (variance > 0.2^2 && isTRUE(chance < 1)) {
    between <- sum(sums_by(share * logs, units, m)^2 / sizes, na.rm = TRUE)
    (between / variance - chance) / (1 - chance)
  }
}

are_lengths <- function(method) {
  isTRUE(method %in% c("dtw", "om"))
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

# How much nearer the observations of a unit are to each other, or to those of the most similar
# unit, than their distances to all units would suggest. It counts in standard deviations of a pair,
# and stays below about 1.2 for noise. NA where it is not known.
likeness_of_units <- function(fit) {
  sizes <- unit_sums(fit, fit_weighting(fit)$counts)
  between <- fit$cluster_distances[sizes > 1, sizes > 1, drop = FALSE]
  sizes <- sizes[sizes > 1]
  if (is.null(fit$measures$chance_spread) || length(sizes) < 2) {
    return(NA)
  }
  diag(between) <- diag(between) * sizes / (sizes - 1)
  share <- proportions(sizes)
  means <- colSums(between * share)
  gaps <- outer(means, means, `+`) - sum(share * means) - between
  within <- if (stats::weighted.mean(sizes, share) >= 10) sum(share * diag(gaps))
  diag(gaps) <- -Inf
  max(within, sum(share * apply(gaps, 2, max))) / fit$measures$chance_spread
}

# 0 if every observation's two nearest units are neighbours, and about 1 if they lie anywhere.
disorder <- function(fit) {
  graph <- fit$grid$distances
  if (max(graph) < 2) 0 else max(0, fit$measures$second_steps - 1) / mean(graph[graph > 0] - 1)
}

# The steps between units after their clusters have changed places at random. The order is fixed,
# and draws no random numbers.
shuffled_steps <- function(grid) {
  units <- order(round(1e4 * sqrt(seq_len(unit_count(grid)) + 0.5)) %% 997, method = "radix")
  grid$distances[units, units, drop = FALSE]
}

# Whether the map can be trusted in the `near`, that similar units are close together, and in the
# `far`, that more steps mean a greater dissimilarity. NA where that is not known.
trusted_order <- function(fit) {
  correlation <- fit$measures$rank_correlation
  chance <- c(fit$measures$shuffled_correlation, 0)[1]
  found <- c(near = disorder(fit) <= 0.6, far = (correlation - chance) / (1 - chance) >= 0.4)
  if (max(fit$grid$distances) < 2) c(near = NA, far = NA) else found
}
