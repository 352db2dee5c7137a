# The last step of the default start: whole clusters change units (src/core/start/arrangement.h).

# For each unit, the unit whose cluster it should take.
arrange_clusters <- function(job, units, prototypes, neighbours = near_neighbours(job)) {
  if (max(job$grid$distances) < 2) {
    return(seq_along(prototypes))
  }
  arrange_units(
    job$grid$distances, units, job$shares, neighbours,
    cluster_distances(job, units, prototypes), job$setup$tuning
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
