# Training on some of the observations: those of positive weight, or a sample of them.

positive <- function(weights, n) {
  if (is.null(weights)) seq_len(n) else which(weights > 0)
}

check_sample_size <- function(sample_size) {
  if (is.null(sample_size) || identical(sample_size, Inf)) {
    return(sample_size)
  }
  check_count(sample_size, "sample_size")
}

# Past this many observations, a fit with a built-in dissimilarity looks after its own size, unless
# it is told what to do. Tests lower the number.
is_large <- function(input, weights, plan) {
  is_metric(input$dissimilarity) && is.null(plan$sample_size) && plan$model == "median" &&
    !is.numeric(plan$init) &&
    length(positive(weights, input$n)) > getOption("dsom.exact_limit", 50000)
}

# The `observations` to train on, in increasing order, with their `weights`, and how many
# observations the default grid should suit (`stands_for`). A given start is always among them.
choose_training <- function(input, weights, grid, plan) {
  eligible <- positive(weights, input$n)
  given <- if (is.numeric(plan$init)) unique(plan$init)
  weightless <- given[weights[given] == 0]
  if (length(weightless) > 0) {
    abort(
      "argument", "`init` has observations of weight zero, which cannot be prototypes: ",
      listing(quoted(input$labels[weightless])), "."
    )
  }
  if (is_large(input, weights, plan)) {
    return(choose_sample(eligible, weights[eligible], grid))
  }
  size <- min(plan$sample_size, length(eligible))
  if (size < length(given)) {
    abort_argument(
      "sample_size", paste("at least the", length(given), "observations of `init`"), size
    )
  }
  if (size < length(eligible)) {
    others <- setdiff(eligible, given)
    eligible <- sort(c(given, others[sample.int(length(others), size - length(given))]))
  }
  list(observations = eligible, weights = weights[eligible], stands_for = max(size, plan$copies))
}

# Priority sampling (Duffield, Lund and Thorup, 2007): a heavy observation is sure to be drawn, and
# a light one stands for those that were not.
choose_sample <- function(eligible, weights, grid) {
  units <- if (is.null(grid)) most_default_units else unit_count(grid)
  size <- min(max(10000, 16 * units), max(units, getOption("dsom.exact_limit", 50000)))
  size <- min(size, length(eligible) - 1)
  priorities <- (if (is.null(weights)) 1 else weights) / stats::runif(length(eligible))
  ranked <- order(priorities, decreasing = TRUE)
  drawn <- sort(ranked[seq_len(size)])
  inform(
    "sample", "Training on a sample of ", number(size), " of the ",
    counted(length(eligible), "distinct observation"), ", so the map is approximate. ",
    "`sample_size = Inf` asks for the exact one."
  )
  list(
    observations = eligible[drawn], stands_for = length(eligible),
    weights = if (!is.null(weights)) pmax(weights[drawn], priorities[ranked[size + 1]])
  )
}

# From the map of the observations `trained` to that of all.
extend_map <- function(map, input, trained, weights, plan) {
  passes <- if (is.null(map$sample_size) || unit_count(map$grid) == 1) 0 else plan$refine
  if (is.null(map$centres)) {
    shards <- streaming_shards(input, plan$cluster)
    on.exit(shards$close())
  }
  if (passes > 0) {
    return(refine_map(map, shards, input, training_weights(weights), passes))
  }
  placement <- if (is.null(map$centres)) {
    shards$open(shard_setup(map$grid, map$quantum, input$tuning))
    with_progress(input$tuning, "Placing observations", place(shards, map$prototypes))
  } else {
    block <- function(rows) input_block(input, rows, trained)
    place_at_centres(input$n, block, map$centres, map$prototypes, map$grid, map$quantum, input$tuning)
  }
  map$placement <- Map(replace, placement, list(trained), map$placement)
  map
}

# Swaps against all observations. Their largest dissimilarity is not known, so the swaps see none
# beyond a few times the sample's, and the quantum makes sums of those exact.
refine_map <- function(map, shards, input, weights, passes) {
  cap <- if (map$largest > 0) 4 * map$largest else 1
  map$quantum <- find_quantum(cap, input$n, weights)
  job <- open_job(shards, map$grid, map$quantum, input$tuning, weights)
  refined <- swap_prototypes(job, map$prototypes, cap, passes = passes, refining = TRUE)
  map$prototypes <- refined$prototypes
  map$stages <- c(map$stages, list(refined$rows))
  map$placement <- with_progress(input$tuning, "Placing observations", {
    place(shards, map$prototypes, map$kernel)
  })
  map$energy <- sum(job$shares * map$placement$energies)
  map$prototype_distances <- read_block(shards, map$prototypes, map$prototypes)
  map
}

# Places `n` observations, a chunk at a time. `block(rows)` gives their dissimilarities to `across`
# others, and `step(handle)` their placement.
place_in_chunks <- function(n, across, block, setup, step) {
  setup$tuning$copy_limit <- 0
  parts <- chunks(n, across)
  tick <- progress_bar(setup$tuning, "Placing observations", length(parts))
  join_answers(lapply(parts, function(rows) {
    handle <- shard_open(list(values = block(rows), first = 1L), setup)
    on.exit(shard_close(handle))
    tick()
    step(handle)
  }))
}
