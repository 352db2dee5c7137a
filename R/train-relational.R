# The batch relational SOM (src/core/start/relational.h): the first step of the default start, and
# a model of its own. Its fit keeps the `centres`: the `observations` that they are mixtures of,
# with their `units` and training `weights`, the last `kernel`, each centre's `spreads`, and the
# raw `objects` of those observations, if there were any.

# From a `clustering`, or else that of the `prototypes`. A cluster is left out of a centre if it
# weighs less than `least_share` of the heaviest. Gives the last `clustering`, the `prototypes` that
# are nearest to its centres, and the log's `rows`.
relational_epochs <- function(job, prototypes, schedule, least_share, clustering = NULL) {
  clustering <- clustering %||% place(job$shards, prototypes)$units
  log <- new_log(job, "relational", schedule$radii)
  for (kernel in schedule$kernels) {
    before <- clustering
    clustering <- affect_relational(job$shards, before, kernel, least_share)
    log$add(clustering, before)
  }
  list(
    prototypes = label_centres(job$shards, clustering, kernel, prototypes),
    clustering = clustering, rows = log$rows()
  )
}

# As train() does for the median SOM. Single precision cannot see what is left out here.
train_relational <- function(job, start, schedule) {
  trained <- relational_epochs(job, start$prototypes, schedule, 1e-12, start$settled_units)
  kernel <- schedule$kernels[[length(schedule$kernels)]]
  between <- between_clusters(job$shards, trained$clustering)
  centres <- list(
    units = trained$clustering, weights = job$weights, kernel = kernel,
    spreads = job$shards$call(shard_centre_spreads, kernel, between)[[1]]
  )
  placement <- join_answers(job$shards$call(shard_place_at_centres, centres, trained$prototypes))
  energy <- sum(job$shares * placement$energies)
  trained$rows$values[length(schedule$radii), c("quantization_error", "energy")] <- c(
    sum(job$shares * placement$distances), energy
  )
  list(
    prototypes = trained$prototypes, placement = placement, energy = energy, centres = centres,
    stages = list(trained$rows), schedule = schedule[c("radii", "kernels")]
  )
}

# Places `n` observations, given `block(rows)`: their dissimilarities to the centres' observations.
place_at_centres <- function(n, block, centres, prototypes, grid, quantum, tuning) {
  setup <- shard_setup(grid, quantum, tuning, centres$weights)
  columns <- match(prototypes, centres$observations)
  place_in_chunks(n, length(centres$units), block, setup, function(handle) {
    shard_place_at_centres(handle, centres[c("units", "kernel", "spreads")], columns)
  })
}
