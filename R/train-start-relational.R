# The default start. The median SOM orders a map badly, because its prototypes collide and cannot
# pass one another. So a relational SOM orders it, its centres are turned into observations, swaps
# tighten the clusters (train-swaps.R), and the clusters are arranged on the grid (train-start-arrangement.R).

# The order need only be rough, since the arrangement follows. So a few epochs do, and on large data
# a sample. Tests lower its size.
rough_epochs <- 6

relational_start <- function(job, attempt) {
  size <- max(getOption("dsom.start_sample", 700), 3 * unit_count(job$grid))
  ordered <- if (job$shards$n > 2.5 * size) {
    order_sample(job, attempt, size)
  } else {
    order_map(job, attempt)
  }
  if (unit_count(job$grid) == 1) {
    return(list(prototypes = ordered$prototypes, stages = list(ordered$rows)))
  }
  swapped <- swap_prototypes(job, ordered$prototypes, job$shards$largest, ordered$clustering)
  origin <- arrange_clusters(job, swapped$units, swapped$prototypes)
  list(
    prototypes = swapped$prototypes[origin], clustering = match(swapped$clustering, origin),
    stages = list(ordered$rows, swapped$rows)
  )
}

# Draws by weight, so the sample needs no weights of its own. An observation may come twice.
order_sample <- function(job, attempt, size) {
  weighted <- !is.null(job$weights)
  sample <- sort(sample.int(job$shards$n, size, replace = weighted, if (weighted) job$shares))
  shards <- one_shard(list(values = read_block(job$shards, sample, sample), first = 1L), sample)
  on.exit(shards$close())
  tuning <- replace(job$setup$tuning, "copy_limit", 0)
  ordered <- order_map(open_job(shards, job$grid, job$setup$quantum, tuning), attempt)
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
