# The default start. The median SOM orders a map badly, because its prototypes collide and cannot
# pass one another. So a batch relational SOM orders it (see src/core/tuned/relational.h), its
# centres are turned into observations, and swaps tighten the clusters.


relational_epochs <- 24

# The relational SOM only has to order the map, which a sample does as well. Its epochs move most
# observations, so on large data they would cost more than all the rest. Tests lower the size.
relational_start <- function(job, attempt) {
  size <- max(getOption("dsom.start_sample", 4000), 5 * unit_count(job$grid))
  ordered <- if (job$shards$n > 2.5 * size) {
    order_sample(job, attempt, size)
  } else {
    order_map(job, attempt)
  }
  start <- swap_prototypes(job, ordered$prototypes, ordered$clustering)
  start$stages <- c(ordered$stages, start$stages)
  start
}

# Draws by weight, so the sample needs no weights of its own. An observation may come twice.
order_sample <- function(job, attempt, size) {
  weighted <- length(job$setup$weights) > 0
  sample <- sort(sample.int(job$shards$n, size, replace = weighted, if (weighted) job$shares))
  shards <- one_shard(list(values = read_block(job$shards, sample, sample), first = 1L), sample)
  on.exit({
    shards$close()
    # Beside a large dist R collects seldom, and would keep the block through the whole fit.
    rm(shards, job)
    gc()
  })
  shards$open(utils::modifyList(job$setup, list(
    weights = numeric(), algorithm = "auto", tuning = list(copy_limit = 0)
  )))
  job$shards <- shards
  job$shares <- shares(NULL, size)
  ordered <- order_map(job, attempt)
  list(prototypes = sample[ordered$prototypes], stages = ordered$stages)
}

# Classical scaling is flat, which does not suit a torus, and would give every restart one map.
order_map <- function(job, attempt) {
  diameter <- max(job$grid$distances)
  scaled <- attempt == 1 && !job$grid$toroidal
  prototypes <- (if (scaled) mds_start(job, attempt) else random_start(job))$prototypes
  widest <- max(diameter / if (scaled) 4 else 2, 0.3)
  schedule <- new_schedule("gaussian", geometric(widest, 0.3, relational_epochs), diameter)

  clustering <- place(job$shards, prototypes)$units
  log <- new_log(job, "relational", schedule$radii)
  for (kernel in schedule$kernels) {
    before <- clustering
    clustering <- affect_relational(job$shards, before, kernel)
    log$add(clustering, before)
  }

  prototypes <- label_centres(job$shards, clustering, kernel, prototypes)
  list(prototypes = prototypes, clustering = clustering, stages = list(log$rows()))
}
