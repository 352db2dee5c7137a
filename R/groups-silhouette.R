# Silhouette widths (Rousseeuw, 1987) of groups of units, without the dissimilarities.
#
# A fit keeps an *outlook*: for up to a thousand observations, the `sums` of their dissimilarities
# to each unit (a row), weighted by shares of the total weight. It also has their `units`, the
# `shares` that they stand for, the share that is each one itself (`selves`), and the units'
# `sizes`.

read_outlook <- function(job, units) {
  m <- unit_count(job$grid)
  size <- max(100, min(1000, 450000 %/% m))
  sample <- choose_sample(job$shards$n, size, job$weights, random = FALSE)
  few <- sample$observations
  list(
    observations = few,
    sums = join_columns(job$shards$call(shard_unit_sums, units, few, job$mass)),
    units = units[few], shares = shares(sample$weights, length(few)), selves = job$shares[few],
    sizes = sums_by(job$shares, units, m)
  )
}

# Each unit takes the cluster of its `origin`.
rearranged_outlook <- function(outlook, origin) {
  outlook$sums <- outlook$sums[origin, , drop = FALSE]
  outlook$sizes <- outlook$sizes[origin]
  outlook$units <- match(outlook$units, origin)
  outlook
}

# Where a fit has none, each unit stands for its observations.
outlook_of_units <- function(fit) {
  weighting <- fit_weighting(fit)
  share <- proportions(weighting$counts)
  sizes <- unit_sums(fit, share)
  selves <- unit_sums(fit, share * (weighting$counts - weighting$copies)) / sum(weighting$counts)
  list(
    sums = unit_distances(fit) * sizes, units = seq_along(sizes), shares = sizes, sizes = sizes,
    selves = ifelse(sizes > 0, selves / sizes, 0)
  )
}

fit_outlook <- function(fit) {
  if (is.null(fit$outlook)) outlook_of_units(fit) else fit$outlook
}

# The mean width in each of the `groups` of units, which is NaN where the outlook has no
# observation, and the `overall` one. An observation is not its own neighbour, and has a width of 0
# if it is alone.
group_silhouettes <- function(outlook, groups) {
  k <- max(groups)
  sizes <- sums_by(outlook$sizes, groups, k)
  sums <- rowsum(outlook$sums, groups)
  own <- cbind(groups[outlook$units], seq_along(outlook$units))
  others <- sizes[own[, 1]] - outlook$selves
  inside <- sums[own] / others
  means <- sums / sizes
  means[sizes == 0, ] <- Inf
  means[own] <- Inf
  outside <- do.call(pmin, asplit(means, 1))
  widths <- (outside - inside) / pmax(inside, outside)
  widths[is.na(widths) | others <= 1e-9 * outlook$selves] <- 0
  list(
    overall = sum(outlook$shares * widths),
    groups = sums_by(outlook$shares * widths, own[, 1], k) / sums_by(outlook$shares, own[, 1], k)
  )
}
