# Silhouette widths (Rousseeuw, 1987) of groups of units, from the fit's silhouette sample
# (train-measures.R).

# Where a fit has none, each unit stands for its observations.
units_as_silhouette_sample <- function(fit) {
  weighting <- fit_weighting(fit)
  share <- proportions(weighting$counts)
  sizes <- unit_sums(fit, share)
  own_weight <- unit_sums(fit, share * (weighting$counts - weighting$copies)) /
    sum(weighting$counts)
  list(
    sums = unit_distances(fit) * sizes, units = seq_along(sizes), shares = sizes, sizes = sizes,
    own_weight = ifelse(sizes > 0, own_weight / sizes, 0)
  )
}

silhouette_sample <- function(fit) {
  if (is.null(fit$silhouette_sample)) units_as_silhouette_sample(fit) else fit$silhouette_sample
}

# The mean width in each of the `groups` of units, which is NaN where the sample has no
# observation, and the `overall` one. An observation is not its own neighbour, and has a width of 0
# if it is alone.
group_silhouettes <- function(sample, groups) {
  k <- max(groups)
  sizes <- sums_by(sample$sizes, groups, k)
  sums <- rowsum(sample$sums, groups)
  own <- cbind(groups[sample$units], seq_along(sample$units))
  others <- sizes[own[, 1]] - sample$own_weight
  inside <- sums[own] / others
  means <- sums / sizes
  means[sizes == 0, ] <- Inf
  means[own] <- Inf
  outside <- do.call(pmin, asplit(means, 1))
  widths <- (outside - inside) / pmax(inside, outside)
  widths[is.na(widths) | others <= 1e-9 * sample$own_weight] <- 0
  list(
    overall = sum(sample$shares * widths),
    groups = sums_by(sample$shares * widths, own[, 1], k) / sums_by(sample$shares, own[, 1], k)
  )
}

# For each of the `groups` of units, the member of the silhouette sample with the least sum of
# dissimilarities to the group. Where the sample has none, it is the one given as `otherwise`.
group_medoids <- function(fit, groups, otherwise) {
  sample <- fit$silhouette_sample
  if (is.null(sample$observations)) {
    return(otherwise)
  }
  own <- groups[sample$units]
  sums <- rowsum(sample$sums, groups)[cbind(own, seq_along(own))]
  ranked <- order(sums)
  ranked <- ranked[groups[fit$clustering[sample$observations[ranked]]] == own[ranked]]
  replace(otherwise, rev(own[ranked]), rev(sample$observations[ranked]))
}
