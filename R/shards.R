# The shards of a fit, and how their answers are merged. Shards hold consecutive ranges of
# observations, in order. They are a list of:
# * `n`, `largest` and `sample`: the number of observations, and their dissimilarities in brief;
# * `open(setup)`, which starts the engines once the quantum is known, and `close()`;
# * `call(step, ...)`, which runs `step(handle, ...)` on each shard and lists the answers.

local_shards <- function(input, units) {
  check_sums_fit(input$n, input$n, units)
  if (!input_kind(input)$is_worth_keeping(input, 8 * pair_count(input$n))) {
    source <- whole_source(input)
    return(c(one_shard(source, input$labels), computed_facts(source, input)))
  }
  input <- input_in_memory(input)
  if (is.null(input$extremes)) {
    input$extremes <- source_extremes(input$source, input$tuning)
  }
  facts <- list(largest = input$extremes$largest, sample = spread_sample(input$source$values))
  c(one_shard(input$source, input$labels), facts)
}

computed_facts <- function(source, input) {
  largest <- with_progress(input$tuning, "Finding the largest dissimilarity", {
    naming_pairs(input$labels, computed_largest(source, input$tuning))
  })
  list(largest = largest, sample = c(input_square(input, spread_observations(input$n, 32))))
}

one_shard <- function(source, labels, n = length(labels)) {
  handle <- NULL
  list(
    n = n,
    open = function(setup) handle <<- open_shard(source, setup),
    close = function() if (!is.null(handle)) shard_close(handle),
    call = function(step, ...) list(naming_pairs(labels, step(handle, ...)))
  )
}

# The tuned engine makes no working copy of dissimilarities that are computed as they are needed.
open_shard <- function(source, setup) {
  setup$tuning <- source_tuning(source, setup$tuning)
  if ((is.null(source$values) || isTRUE(source$in_place)) && setup$algorithm == "auto") {
    setup$tuning$copy_limit <- 0
  }
  shard_open(source, setup)
}

# Only R's own thread may call a function of the user's.
source_tuning <- function(source, tuning) {
  if (is.null(source$block)) tuning else replace(tuning, "threads", 1L)
}

shard_setup <- function(grid, quantum, tuning, weights = NULL, candidates = NULL,
                        algorithm = "auto", ratio = 7) {
  list(
    grid_distances = grid$distances, quantum = quantum, tuning = tuning,
    weights = as.double(weights), candidates = as.logical(candidates), algorithm = algorithm,
    ratio = ratio
  )
}

# Joins answers that are lists of vectors, each with a value for each observation of a shard.
join_answers <- function(answers) {
  if (length(answers) == 1) answers[[1]] else do.call(Map, c(list(f = c), answers))
}

join_columns <- function(answers) {
  if (length(answers) == 1) answers[[1]] else do.call(cbind, answers)
}

# An earlier shard has the lower observations, so it keeps a tie.
best_proposal <- function(answers) {
  best <- answers[[1]]
  for (other in answers[-1]) {
    better <- other$scores < best$scores
    best$candidates[better] <- other$candidates[better]
    best$scores[better] <- other$scores[better]
  }
  best
}

affect <- function(shards, prototypes) {
  join_answers(shards$call(shard_affect, prototypes))
}

# The new prototypes and their scores. A unit with nothing in reach keeps its prototype.
represent <- function(shards, clustering, kernel, prototypes) {
  adopt(best_proposal(shards$call(shard_represent, clustering, kernel, prototypes)), prototypes)
}

# The observations nearest to the centres of a relational SOM: those with the least score.
label_centres <- function(shards, clustering, kernel, prototypes) {
  best <- best_proposal(shards$call(shard_label_centres, clustering, kernel, prototypes))
  adopt(best, prototypes)$prototypes
}

adopt <- function(best, prototypes) {
  found <- !is.na(best$candidates)
  prototypes[found] <- best$candidates[found]
  list(prototypes = prototypes, scores = best$scores[found])
}

place <- function(shards, prototypes, kernel = 1) {
  join_answers(shards$call(shard_place, prototypes, kernel))
}

# The rounded dissimilarities between any two sets of observations.
read_block <- function(shards, rows, columns) {
  distinct <- sort(unique(rows))
  blocks <- shards$call(shard_read, distinct, columns)
  block <- if (length(blocks) == 1) blocks[[1]] else do.call(rbind, blocks)
  if (identical(rows, distinct)) block else block[match(rows, distinct), , drop = FALSE]
}

between_clusters <- function(shards, clustering) {
  Reduce(`+`, shards$call(shard_between, clustering))
}

affect_relational <- function(shards, clustering, kernel, least_share = 0) {
  between <- between_clusters(shards, clustering)
  unlist(shards$call(shard_affect_relational, kernel, between, least_share))
}

# The `gains` and `losses` of putting each candidate in its unit (see src/core/start/swaps.h).
weigh_swaps <- function(shards, prototypes, units, candidates) {
  answers <- shards$call(shard_weigh_swaps, prototypes, units, candidates)
  Reduce(function(a, b) Map(`+`, a, b), answers)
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
