# From an input and a plan to a map.

# A *map* is what training has found, over the observations of one input:
# * from the best start: the `prototypes`, the observations' `placement` (see
#   src/core/tuned/placement.h), the `energy`, the `stages` of the history, the `schedule`, the
#   `centres` of a relational model, the radius that a collapse `narrowed` it to, and whether it
#   `is_oriented` by the data;
# * the `grid`, the `quantum`, the `largest` dissimilarity, the last `kernel`, and the
#   `restart_energies`;
# * what needs the dissimilarities: `sampled_pairs`, `silhouette_sample`, `links`,
#   `prototype_distances` and `cluster_distances`;
# * at the end, the `offsets` and the `position_model` (train-positions.R);
# * `sample_size`, if it was trained on a sample, and `refined_size`, if it was refined on another.
new_map <- function(job, best, restart_energies, sample_size) {
  list(
    prototypes = best$prototypes, placement = best$placement, energy = best$energy,
    stages = best$stages, centres = best$centres, narrowed = best$narrowed, grid = job$grid,
    quantum = job$setup$quantum, largest = job$shards$largest, schedule = best$schedule,
    kernel = best$schedule$kernels[[length(best$schedule$kernels)]],
    restart_energies = restart_energies, sampled_pairs = read_sampled_pairs(job),
    prototype_distances = read_block(job$shards, best$prototypes, best$prototypes),
    cluster_distances = cluster_distances(job, best$placement$units, best$prototypes),
    silhouette_sample = read_silhouette_sample(job, best$placement$units, best$prototypes),
    sample_size = sample_size, is_oriented = isTRUE(best$is_oriented),
    links = neighbour_links(
      distinct_neighbours(job, best$neighbours), best$placement$units, job$shares
    )
  )
}

# The map of some `observations`, with their numbers among all.
renumber_map <- function(map, observations) {
  map$prototypes <- observations[map$prototypes]
  map$sampled_pairs$observations <- observations[map$sampled_pairs$observations]
  map$silhouette_sample$observations <- observations[map$silhouette_sample$observations]
  if (!is.null(map$centres)) {
    map$centres$observations <- observations
  }
  map
}

# The map in which each unit has the cluster of its `origin`. Its observations must then be placed,
# and their links counted, again.
rearrange_map <- function(map, origin) {
  map$prototypes <- map$prototypes[origin]
  for (field in c("prototype_distances", "cluster_distances")) {
    map[[field]] <- map[[field]][origin, origin, drop = FALSE]
  }
  judged <- map$silhouette_sample
  map$silhouette_sample[c("sums", "sizes", "units")] <- list(
    judged$sums[origin, , drop = FALSE], judged$sizes[origin], match(judged$units, origin)
  )
  replace(map, c("placement", "links"), list(NULL))
}

# Trains on all observations or a sample, and places the others. The default grid suits at least
# the number of observations that the input `stands_for`.
map_input <- function(input, grid, plan, stands_for = 0) {
  training <- choose_training(input, grid, plan)
  kept <- training$observations
  trained <- sampled_input(input, training)
  if (is.null(grid)) {
    grid <- default_grid(max(training$stands_for, stands_for), function(enough) {
      candidates <- input_subset(trained, candidate_numbers(trained))
      input_kind(candidates)$distinct_count(candidates, enough)
    })
  }
  check_grid_fits(grid, length(kept), input, plan)
  is_sample <- length(kept) < length(weighted_observations(input))
  is_whole <- length(kept) == input$n
  is_rounded <- is_sample && will_refine(input, grid, plan) && may_round(input, plan)
  map <- train_map(trained, grid, plan, if (is_sample) length(kept), is_whole, is_rounded)
  map <- renumber_map(map, kept)
  if (!is_whole) {
    map <- extend_map(map, input, kept, plan)
  }
  weighting <- weighting(current_weights(input), input$n, input$repeats)
  copies <- function(sample) weighting$copies[sample$observations] / sum(weighting$counts)
  map$sampled_pairs$copies <- copies(map$sampled_pairs)
  judged <- map$silhouette_sample
  map$silhouette_sample$own_weight <- pmax(judged$own_weight - copies(judged), 0)
  map
}

# Prepares the dissimilarities once, and trains from each start. Positions follow at once if the
# input `is_whole`, and otherwise when the other observations have been placed.
train_map <- function(input, grid, plan, sample_size, is_whole, is_rounded) {
  diameter <- max(grid$distances)
  start <- start_name(plan, input, grid)
  radii <- radius_schedule(plan$radius, plan$epochs, default_schedule(plan, start, diameter))
  schedule <- new_schedule(plan$kernel, radii, diameter, may_narrow = is.null(plan$radius))
  shards <- training_shards(input, unit_count(grid), plan$cluster, is_rounded)
  on.exit(shards$close())
  weights <- training_weights(input)
  quantum <- find_quantum(shards$largest, input$n, weights)
  warn_if_coarse(quantum, shards$largest, shards$sample)
  tuning <- training_tuning(input$tuning, plan, radii)
  candidates <- training_candidates(input, grid, plan, !is.null(sample_size))
  job <- open_job(shards, grid, quantum, tuning, weights, candidates, plan$algorithm, plan$ratio)

  train_model <- if (plan$model == "median") train_without_collapse else train_relational
  energies <- numeric(plan$restarts)
  for (attempt in seq_along(energies)) {
    found <- train_model(job, find_start(job, input, plan, attempt), schedule)
    energies[attempt] <- found$energy
    if (attempt == 1 || found$energy < best$energy) {
      best <- found
    }
  }
  warn_if_collapsed(best, unit_count(grid), utils::tail(schedule$radii, 1))
  map <- new_map(job, best, energies, sample_size)
  if (is_whole) with_positions(map, shards, input, plan) else map
}

training_shards <- function(input, units, cluster, is_rounded) {
  if (is_rounded) {
    input <- roundable(input, typical_distance(input, units))
  }
  if (is.null(cluster)) local_shards(input, units) else cluster_shards(input, cluster, units)
}

# About how far an observation will be from its prototype, before there are any.
typical_distance <- function(input, units) {
  landmarks <- spread_observations(input$n, units)
  others <- setdiff(spread_observations(input$n, units + 100), landmarks)
  if (length(others) == 0) {
    return(0)
  }
  few <- input_subset(input, utils::head(others, 100))
  stats::median(apply(metric_block(few, input_subset(input, landmarks)), 1, min))
}

# Under a kernel this narrow few observations move, so a working copy costs more than it saves.
narrow_radius <- 0.3

training_tuning <- function(tuning, plan, radii) {
  is_brief <- plan$algorithm == "auto" && plan$restarts == 1 && all(radii <= narrow_radius)
  if (is_brief) replace(tuning, "copy_limit", 0) else tuning
}

# A *job* holds what every stage of a fit needs: the open `shards` and their `setup`, the `grid`,
# the observations' `weights`, their total (`mass`) and their `shares` of it, and whether each is
# among the `candidates`.
open_job <- function(shards, grid, quantum, tuning, weights = NULL, candidates = NULL, ...) {
  setup <- shard_setup(grid, quantum, tuning, weights, candidates, ...)
  shards$open(setup)
  shares <- shares(weights, shards$n)
  list(
    shards = shards, setup = setup, grid = grid, weights = weights, shares = shares,
    mass = if (is.null(weights)) shards$n else sum(weights),
    candidates = if (is.null(candidates)) rep(TRUE, shards$n) else candidates
  )
}

check_grid_fits <- function(grid, trained, input, plan) {
  units <- unit_count(grid)
  if (units > trained) {
    abort(
      "grid", the_argument("grid"), " has ", number(units), " units, but there ",
      if (trained == 1) "is" else "are", " only ", counted(trained, "observation"),
      if (trained < input$n) " to train on", ".",
      remedy = "Use a smaller grid, or leave `grid` out."
    )
  }
  if (!is.null(input$init) && length(input$init) != units) {
    abort(
      "argument", the_argument("init"), " has ", counted(length(input$init), "observation"),
      ", but the grid has ", counted(units, "unit"), ".",
      remedy = "Give one for each unit."
    )
  }
  if (!is.null(input$init) && plan$restarts > 1) {
    abort(
      "argument", the_argument("restarts"), " is ", plan$restarts,
      ", but a given `init` always leads to the same map.",
      remedy = "Drop one of the two."
    )
  }
}
