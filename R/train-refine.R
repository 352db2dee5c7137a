# From the map of the observations that were trained on to that of all.

extend_map <- function(map, input, trained, plan) {
  is_sample <- !is.null(map$sample_size)
  is_refined <- is_sample && will_refine(input, map$grid, plan)
  if (is_refined) {
    map <- refine_map(map, input, plan)
  }
  drop_garbage(input$n)
  shards <- streaming_shards(input, plan$cluster)
  on.exit(shards$close())
  shards$open(shard_setup(map$grid, map$quantum, input$tuning))
  placement <- place_all(map, input, trained, shards)
  map$placement <- if (is_refined) {
    placement
  } else {
    Map(replace, placement, list(trained), map$placement)
  }
  if (is_sample) {
    map$energy <- sum(shares(training_weights(input), input$n) * map$placement$energies)
  }
  with_positions(map, shards, input, plan)
}

# Whether the map of a sample is refined.
will_refine <- function(input, grid, plan) {
  !plan$is_same && unit_count(grid) > 1 && refining_passes(plan, input) > 0
}

place_all <- function(map, input, trained, shards) {
  if (!is.null(map$centres)) {
    return(place_at_centres(
      input$n, function(rows) input_block(input, rows, trained), map$centres, map$prototypes,
      map$grid, map$quantum, input$tuning
    ))
  }
  with_progress(input$tuning, "Placing observations", place(shards, map$prototypes, map$kernel))
}

# Swaps against many more observations. Their largest dissimilarity is not known, so the swaps see
# none beyond a few times the sample's, and the quantum makes sums of those exact.
refine_map <- function(map, input, plan) {
  cap <- if (map$largest > 0) 4 * map$largest else 1
  map$quantum <- find_quantum(cap, input$n, training_weights(input))
  passes <- refining_passes(plan, input)
  kept <- seq_len(input$n)
  size <- if (passes == Inf) refining_size(input, unit_count(map$grid), map$sample_size) else Inf
  if (size < length(weighted_observations(input))) {
    sample <- sample_by_weight(input, size, unique(map$prototypes))
    kept <- sample$observations
    input <- sampled_input(input, sample)
    map$quantum <- max(map$quantum, find_quantum(cap, input$n, training_weights(input)))
    map$refined_size <- size
  }
  map$prototypes <- match(map$prototypes, kept)
  effort <- refining_effort(input, unit_count(map$grid), plan)
  map <- swap_and_arrange(map, input, plan$cluster, cap, passes, effort)
  map$prototypes <- kept[map$prototypes]
  if (isTRUE(map$is_measured_again)) {
    map$silhouette_sample$observations <- kept[map$silhouette_sample$observations]
  }
  map
}

swap_and_arrange <- function(map, input, cluster, cap, passes, effort) {
  near <- if (!effort$searches_units) sample_neighbours(map, input, cluster, effort$arranging)
  typical <- stats::median(map$placement$distances)
  searched <- if (effort$may_round) roundable(input, typical) else input
  shards <- streaming_shards(searched, cluster)
  on.exit(shards$close())
  weights <- training_weights(input)
  job <- open_job(shards, map$grid, map$quantum, input$tuning, weights, input$candidates)
  refined <- swap_prototypes(
    job, map$prototypes, cap,
    passes = passes, effort = effort, is_reluctant = !is.null(input$earlier)
  )
  if (effort$searches_units) {
    near <- sample_neighbours(map, input, cluster, effort$arranging, job, refined)
  }
  shards$call(shard_end_swaps)
  map$prototypes <- refined$prototypes
  map$prototype_distances <- if (effort$may_round) {
    round_to_quantum(input_block(input, map$prototypes, map$prototypes), map$quantum)
  } else {
    read_block(shards, map$prototypes, map$prototypes)
  }
  map$stages <- c(map$stages, list(refined$rows))
  map <- measure_again(map, searched, cluster, refined)
  if (is.null(near)) {
    return(map)
  }
  units <- refined$units[near$observations]
  clusters <- list(
    units = units, shares = near$shares, neighbours = near$neighbours,
    earlier = take_rows(input$earlier, near$observations), between = map$cluster_distances
  )
  origin <- arrange_clusters(clusters, map$grid, input$tuning, map$is_oriented)
  links <- neighbour_links(near$linked, match(units, origin), near$shares)
  replace(rearrange_map(map, origin), "links", list(links))
}

# The sample that was trained on says little of a unit where it had few members, and nothing of one
# that has moved since. The units are then compared again, by as many members from each.
measure_again <- function(map, input, cluster, refined, least = 3) {
  m <- length(refined$prototypes)
  counted <- weighted_observations(input)
  sizes <- tabulate(refined$units[counted], m)
  if (!refined$has_relocated && all(tabulate(map$placement$units, m) >= pmin(sizes, least))) {
    return(map)
  }
  each <- max(2 * least, min(map$sample_size, 4000) %/% m)
  sample <- sample_by_unit(refined$units, current_weights(input), each, refined$prototypes)
  few <- sample$observations
  input <- sampled_input(input, sample)
  shards <- streaming_shards(input, cluster)
  on.exit(shards$close())
  weights <- training_weights(input)
  largest <- 4 * (map$largest + max(map$prototype_distances))
  quantum <- max(map$quantum, find_quantum(largest, input$n, weights))
  job <- open_job(shards, map$grid, quantum, input$tuning, weights)
  prototypes <- match(refined$prototypes, few)
  map$cluster_distances <- cluster_distances(job, refined$units[few], prototypes)
  map$silhouette_sample <- read_silhouette_sample(job, refined$units[few], prototypes)
  map$silhouette_sample$observations <- few[map$silhouette_sample$observations]
  replace(map, "is_measured_again", TRUE)
}

# A small sample shows too little of which clusters touch. So they are arranged again, by the
# neighbours among many more observations, unless nothing is known of the cost of a pair. Given the
# `job` of all observations and what it has `refined`, they are sought in near units only.
sample_neighbours <- function(map, input, cluster, size, job = NULL, refined = NULL) {
  if (input_kind(input)$may_be_expensive || size == 0 || max(map$grid$distances) < 2) {
    return(NULL)
  }
  sample <- sample_by_weight(input, size, random = FALSE)
  if (is.null(job)) {
    input <- sampled_input(input, sample)
    shards <- streaming_shards(input, cluster)
    on.exit(shards$close())
    job <- open_job(shards, map$grid, map$quantum, input$tuning, training_weights(input))
    search <- nearest_of_all(job)
  } else {
    search <- nearest_in_units(job, refined, sample$observations)
    job[c("weights", "shares")] <- list(
      sample$weights, shares(sample$weights, length(sample$observations))
    )
  }
  neighbours <- near_neighbours(job, search)
  list(
    observations = sample$observations, shares = job$shares, neighbours = neighbours,
    linked = distinct_neighbours(job, neighbours, search)
  )
}

# Shards that only read, and keep no dissimilarity: for placing and refining. A dist is at hand
# here.
streaming_shards <- function(input, cluster) {
  if (is.null(cluster) || input_kind(input)$is_stored) {
    one_shard(input_kind(input)$source(input, c(1L, input$n)), input$labels)
  } else {
    cluster_shards(input, cluster, units = NULL)
  }
}
