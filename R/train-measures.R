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

# The links from observations to their `neighbours` (a column for each), summed between `units`: a
# data frame of the units that they are `from` and `to`, and their `weight`. NULL without
# neighbours.
neighbour_links <- function(neighbours, units, shares) {
  if (is.null(neighbours)) {
    return(NULL)
  }
  from <- c(col(neighbours))
  m <- max(units)
  cells <- units[from] + m * (units - 1L)[neighbours]
  weights <- sums_by(shares[from] * (neighbours != from), cells, m^2)
  at <- which(weights > 0)
  list2DF(list(from = (at - 1L) %% m + 1L, to = (at - 1L) %/% m + 1L, weight = weights[at]))
}

# The nearest of a row that is often repeated are its own copies, which link it to nothing. Then its
# `neighbours` are sought again, among one of each. The first in a list is a row's earliest copy.
distinct_neighbours <- function(job, neighbours) {
  among <- if (!is.null(neighbours)) neighbour_candidates(job)
  distinct <- among[neighbours[1, among] == among]
  if (length(distinct) >= 0.8 * length(among) || length(distinct) < 2) {
    return(neighbours)
  }
  found <- job$shards$call(shard_neighbours, distinct, min(11, length(distinct)), integer())
  join_columns(found)[-1, , drop = FALSE]
}
