# From an input to a fit. `plan` has the arguments of dsom() that say how: `model`, `init`,
# `radius`, `epochs`, `kernel`, `restarts`, `algorithm`, `ratio`, `cluster`, `sample_size` and
# `refine`.

fit_input <- function(input, grid, weights, plan) {
  make_map <- if (is_large(input, weights, plan)) map_distinct else map_input
  map <- with_core_errors(make_map(input, grid, weights, plan))
  new_fit(map, input, weights, settings = list(
    init = if (is.numeric(plan$init)) "given" else plan$init,
    kernel = if (is.function(plan$kernel)) "custom" else plan$kernel,
    sample_size = map$sample_size, narrowed = map$narrowed
  ))
}

# Trains on all observations or a sample, and places the others.
map_input <- function(input, grid, weights, plan) {
  training <- choose_training(input, weights, grid, plan)
  kept <- training$observations
  trained <- input_subset(input, kept)
  if (is.null(grid)) {
    grid <- default_grid(training$stands_for, function(enough) distinct_count(trained, enough))
  }
  check_grid_fits(grid, length(kept), input$n, plan)
  if (is.numeric(plan$init)) {
    plan$init <- match(plan$init, kept)
  }
  map <- fit_map(trained, grid, training_weights(training$weights), plan)
  map$grid <- grid
  map$prototypes <- kept[map$prototypes]
  map$probe$observations <- kept[map$probe$observations]
  if (!is.null(map$centres)) {
    map$centres$observations <- kept
  }
  if (length(kept) < length(positive(weights, input$n))) {
    map$sample_size <- length(kept)
  }
  if (length(kept) < input$n) extend_map(map, input, kept, weights, plan) else map
}

# Prepares the dissimilarities once, and trains from each start.
fit_map <- function(input, grid, weights, plan) {
  diameter <- max(grid$distances)
  radii <- radius_schedule(
    plan$radius, plan$epochs, default_schedule(plan$model, plan$init, diameter)
  )
  schedule <- new_schedule(plan$kernel, radii, diameter, may_narrow = is.null(plan$radius))
  shards <- if (is.null(plan$cluster)) {
    local_shards(input, unit_count(grid))
  } else {
    cluster_shards(input, plan$cluster, unit_count(grid))
  }
  on.exit(shards$close())
  quantum <- find_quantum(shards$largest, input$n, weights)
  warn_if_coarse(quantum, shards$largest, shards$sample)
  # Under a narrow kernel few observations move, so a working copy costs more than it saves.
  is_brief <- all(plan$algorithm == "auto", plan$restarts == 1, radii <= 0.3)
  tuning <- if (is_brief) replace(input$tuning, "copy_limit", 0) else input$tuning
  job <- open_job(shards, grid, quantum, tuning, weights, plan$algorithm, plan$ratio)

  energies <- numeric(plan$restarts)
  for (attempt in seq_along(energies)) {
    start <- find_start(job, plan$init, attempt)
    map <- if (plan$model == "median") {
      train_without_collapse(job, start, schedule)
    } else {
      train_relational(job, start, schedule)
    }
    energies[attempt] <- map$energy
    if (attempt == 1 || map$energy < best$energy) {
      best <- map
    }
  }
  warn_if_collapsed(best, unit_count(grid), utils::tail(schedule$radii, 1))
  c(best, list(
    probe = read_probe(job), quantum = quantum, largest = shards$largest,
    kernel = schedule$kernels[[length(schedule$kernels)]], restart_energies = energies,
    prototype_distances = read_block(shards, best$prototypes, best$prototypes),
    cluster_distances = cluster_distances(job, best$placement$units, best$prototypes)
  ))
}

# A *job* holds what every stage of a fit needs: the open `shards` and their `setup`, the `grid`,
# and the observations' `weights`, their total (`mass`) and their `shares` of it.
open_job <- function(shards, grid, quantum, tuning, weights = NULL, ...) {
  setup <- shard_setup(grid, quantum, tuning, weights, ...)
  shards$open(setup)
  list(
    shards = shards, setup = setup, grid = grid, weights = weights,
    shares = shares(weights, shards$n), mass = if (is.null(weights)) shards$n else sum(weights)
  )
}

check_grid_fits <- function(grid, trained, n, plan) {
  units <- unit_count(grid)
  if (units > trained) {
    abort(
      "grid", "`grid` has ", number(units), " units, but there ", if (trained == 1) "is" else "are",
      " only ", counted(trained, "observation"), if (trained < n) " to train on", ".",
      remedy = "Use a smaller grid, or leave `grid` out."
    )
  }
  if (is.numeric(plan$init) && length(plan$init) != units) {
    abort(
      "argument", "`init` has ", counted(length(plan$init), "observation"), ", but the grid has ",
      counted(units, "unit"), ".",
      remedy = "Give one for each unit."
    )
  }
  if (is.numeric(plan$init) && plan$restarts > 1) {
    abort(
      "argument", "`restarts` is ", plan$restarts,
      ", but a given `init` always leads to the same map.",
      remedy = "Drop one of the two."
    )
  }
}
