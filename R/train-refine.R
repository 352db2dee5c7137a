# From the map of the observations that were trained on to that of all.

extend_map <- function(map, input, trained, plan) {
  input$weights <- training_weights(input$weights)
  if (!is.null(map$sample_size) && unit_count(map$grid) > 1 && refining_passes(plan, input) > 0) {
    return(refine_map(map, input, plan))
  }
  if (is.null(map$centres)) {
    shards <- streaming_shards(input, plan$cluster)
    on.exit(shards$close())
    shards$open(shard_setup(map$grid, map$quantum, input$tuning))
    placement <- with_progress(input$tuning, "Placing observations", {
      place(shards, map$prototypes, map$kernel)
    })
  } else {
    placement <- place_at_centres(
      input$n, function(rows) input_block(input, rows, trained), map$centres, map$prototypes,
      map$grid, map$quantum, input$tuning
    )
  }
  map$placement <- Map(replace, placement, list(trained), map$placement)
  if (!is.null(map$sample_size)) {
    map$energy <- sum(shares(input$weights, input$n) * map$placement$energies)
  }
  map
}

# Swaps against all observations. Their largest dissimilarity is not known, so the swaps see none
# beyond a few times the sample's, and the quantum makes sums of those exact.
refine_map <- function(map, input, plan) {
  weights <- input$weights
  cap <- if (map$largest > 0) 4 * map$largest else 1
  map$quantum <- find_quantum(cap, input$n, weights)
  effort <- refining_effort(input, unit_count(map$grid))
  witnesses <- find_witnesses(map, input, plan, effort$witnesses)
  shards <- streaming_shards(input, plan$cluster)
  on.exit(shards$close())
  job <- open_job(shards, map$grid, map$quantum, input$tuning, weights, input$candidates)
  passes <- refining_passes(plan, input)
  refined <- swap_prototypes(job, map$prototypes, cap, passes = passes, effort = effort)
  origin <- seq_along(map$prototypes)
  if (!is.null(witnesses)) {
    origin <- arrange_units(
      map$grid$distances, refined$units[witnesses$observations], witnesses$shares,
      witnesses$neighbours, map$cluster_distances, input$tuning
    )
  }
  map$prototypes <- refined$prototypes[origin]
  map$cluster_distances <- map$cluster_distances[origin, origin]
  map$outlook <- rearranged_outlook(map$outlook, origin)
  if (!is.null(witnesses)) {
    units <- match(refined$units[witnesses$observations], origin)
    map$links <- neighbour_links(witnesses$neighbours, units, witnesses$shares)
  }
  map$stages <- c(map$stages, list(refined$rows))
  map$placement <- with_progress(input$tuning, "Placing observations", {
    place(shards, map$prototypes, map$kernel)
  })
  map$energy <- sum(job$shares * map$placement$energies)
  map$prototype_distances <- read_block(shards, map$prototypes, map$prototypes)
  map
}

# A small sample shows too little of which clusters touch. So they are arranged again, by the
# neighbours among many more observations, unless nothing is known of the cost of a pair.
find_witnesses <- function(map, input, plan, size) {
  weights <- input$weights
  if (input_kind(input)$may_be_expensive || size == 0 || max(map$grid$distances) < 2) {
    return(NULL)
  }
  eligible <- positive(weights, input$n)
  sample <- choose_sample(length(eligible), size, weights[eligible], random = FALSE)
  observations <- eligible[sample$observations]
  shards <- streaming_shards(input_subset(input, observations), plan$cluster)
  on.exit(shards$close())
  job <- open_job(shards, map$grid, map$quantum, input$tuning, sample$weights)
  list(observations = observations, shares = job$shares, neighbours = near_neighbours(job))
}
