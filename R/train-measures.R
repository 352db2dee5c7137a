# What training measures while the dissimilarities are at hand, so that a fit needs no data later.

# The rounded dissimilarities among a few observations, and the `shares` that they stand for.
read_sampled_pairs <- function(job) {
  sample <- choose_sample(job$shards$n, 120, job$weights, random = FALSE)
  few <- sample$observations
  list(
    observations = few, shares = shares(sample$weights, length(few)),
    values = read_block(job$shards, few, few)
  )
}

# For silhouettes and medoids. It has, for up to a thousand `observations` and the prototypes, the
# `sums` of their dissimilarities to each unit (a row), weighted by shares of the total weight. It
# also has their `units`, the `shares` that they stand for, the share that is each one itself
# (`own_weight`), and the units' `sizes`.
read_silhouette_sample <- function(job, units, prototypes) {
  m <- unit_count(job$grid)
  size <- max(100, min(1000, 450000 %/% m))
  sample <- choose_sample(job$shards$n, size, job$weights, random = FALSE)
  few <- sort(union(sample$observations, if (m <= most_default_units) prototypes))
  drawn <- shares(sample$weights, length(sample$observations))
  list(
    observations = few,
    sums = join_columns(job$shards$call(shard_unit_sums, units, few, job$mass)),
    units = units[few], shares = replace(
      numeric(length(few)), match(sample$observations, few), drawn
    ),
    own_weight = job$shares[few], sizes = sums_by(job$shares, units, m)
  )
}

# The mean dissimilarity between the observations of every two units, and within each. An empty
# unit has its prototype's dissimilarities to the other prototypes.
cluster_distances <- function(job, units, prototypes) {
  m <- length(prototypes)
  sums <- with_progress(job$setup$tuning, "Comparing clusters", between_clusters(job$shards, units))
  sizes <- sums_by(if (is.null(job$weights)) rep(1, length(units)) else job$weights, units, m)
  means <- matrix(sums, m) / outer(sizes, sizes)
  means <- (means + t(means)) / 2 * job$shards$call(shard_between_unit)[[1]] * job$setup$quantum
  empty <- which(sizes == 0)
  if (length(empty) > 0) {
    means[, empty] <- read_block(job$shards, prototypes, prototypes[empty])
    means[empty, ] <- t(means[, empty])
  }
  means
}
