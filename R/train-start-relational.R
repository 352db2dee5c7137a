# The default start. The median SOM orders a map badly, because its prototypes collide and cannot
# pass one another. So a relational SOM orders it, its centres are turned into observations, swaps
# tighten the clusters (train-swaps.R), and the clusters are arranged on the grid
# (train-start-arrangement.R).

# The order need only be rough, since the arrangement follows. So a few epochs do, and on large data
# a sample. Tests lower its size.
rough_epochs <- 6

relational_start <- function(job, attempt, is_oriented) {
  size <- max(getOption("dsom.start_sample", 700), 3 * unit_count(job$grid))
  ordered <- if (job$shards$n > 2.5 * size) {
    order_sample(job, attempt, size)
  } else {
    order_map(job, attempt)
  }
  if (unit_count(job$grid) == 1) {
    return(list(prototypes = ordered$prototypes, stages = list(ordered$rows)))
  }
  tightened_start(job, ordered, is_oriented)
}

# The swaps and the arrangement. `ordered` has the `prototypes`, and may have the `clustering` and
# the log's `rows` that led to them.
tightened_start <- function(job, ordered, is_oriented = FALSE, earlier = NULL) {
  swapped <- swap_prototypes(
    job, ordered$prototypes, job$shards$largest, ordered$clustering,
    is_reluctant = !is.null(earlier)
  )
  job$shards$call(shard_end_swaps)
  neighbours <- near_neighbours(job, nearest_of_all(job, swapped$units))
  clusters <- list(
    units = swapped$units, shares = job$shares, neighbours = neighbours, earlier = earlier,
    between = cluster_distances(job, swapped$units, swapped$prototypes)
  )
  origin <- arrange_clusters(clusters, job$grid, job$setup$tuning, is_oriented)
  list(
    prototypes = swapped$prototypes[origin], clustering = match(swapped$clustering, origin),
    stages = Filter(length, list(ordered$rows, swapped$rows)), neighbours = neighbours,
    error = swapped$error, units = swapped$units, distances = swapped$distances,
    is_oriented = is_oriented
  )
}

order_sample <- function(job, attempt, size) {
  reserved <- if (!all(job$candidates)) reserve_candidates(job, unit_count(job$grid))
  drawn <- choose_sample(job$shards$n, size, job$weights, reserved)
  sample <- drawn$observations
  shards <- one_shard(list(values = read_block(job$shards, sample, sample), first = 1L), sample)
  on.exit(shards$close())
  quantum <- max(job$setup$quantum, find_quantum(job$shards$largest, size, drawn$weights))
  tuning <- replace(job$setup$tuning, "copy_limit", 0)
  sampled <- open_job(shards, job$grid, quantum, tuning, drawn$weights, job$candidates[sample])
  ordered <- order_map(sampled, attempt)
  list(prototypes = sample[ordered$prototypes], rows = ordered$rows)
}

# Classical scaling is flat, which does not suit a torus, and would give every restart one map.
order_map <- function(job, attempt) {
  diameter <- max(job$grid$distances)
  scaled <- attempt == 1 && !job$grid$toroidal
  prototypes <- (if (scaled) mds_start(job, attempt) else random_start(job))$prototypes
  radii <- relational_radius(diameter, scaled)
  epochs <- rough_epochs * if (scaled) 1 else 2
  schedule <- new_schedule("gaussian", geometric(radii[1], radii[2], epochs), diameter)
  relational_epochs(job, prototypes, schedule, least_share = 0.003)
}
