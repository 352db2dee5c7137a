# The nearest neighbours of observations, by which clusters are arranged and linked. A *search* is a
# function of the observations to look `among` and the number `wanted`. It gives a column for each
# observation, nearest first.

# With the `units`, the same pass prepares cluster_distances().
nearest_of_all <- function(job, units = integer()) {
  function(among, wanted) join_columns(job$shards$call(shard_neighbours, among, wanted, units))
}

# The map is an index: the neighbours of an observation lie in its few nearest units. `refined` is
# from swap_prototypes(), and the search is for and within a `sample` of its observations.
nearest_in_units <- function(job, refined, sample) {
  function(among, wanted) {
    found <- job$shards$call(
      shard_neighbours_in_units, refined$prototypes, sample, sample[among],
      refined$units[sample[among]], wanted
    )
    matrix(match(unlist(found), sample), wanted)
  }
}

# Each observation's ten nearest. On large data fewer are sought, among a sample, which lie about as
# far away. Of the `job`, this needs only the `shares`, `weights` and `setup`.
near_neighbours <- function(job, search = nearest_of_all(job)) {
  among <- neighbour_candidates(job)
  wanted <- min(round(10 * length(among) / length(job$shares)) + 1, length(among))
  with_progress(job$setup$tuning, "Finding neighbours", search(among, wanted))
}

neighbour_candidates <- function(job) {
  n <- length(job$shares)
  choose_sample(n, max(5000, n %/% 5), job$weights, random = FALSE)$observations
}

# The nearest of a row that is often repeated are its own copies, which link it to nothing. Then its
# `neighbours` are sought again, among one of each. The first in a list is a row's earliest copy.
distinct_neighbours <- function(job, neighbours, search = nearest_of_all(job)) {
  among <- if (!is.null(neighbours)) neighbour_candidates(job)
  distinct <- among[neighbours[1, among] == among]
  if (length(distinct) >= 0.8 * length(among) || length(distinct) < 2) {
    return(neighbours)
  }
  search(distinct, min(11, length(distinct)))[-1, , drop = FALSE]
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
