# Training on some of the observations: those of positive weight, or a sample of them.

positive <- function(weights, n) {
  if (is.null(weights)) seq_len(n) else which(weights > 0)
}

# The observations to train on, in increasing order. A given start is always among them.
choose_training <- function(input, weights, sample_size, init) {
  eligible <- positive(weights, input$n)
  given <- if (is.numeric(init)) unique(init)
  weightless <- given[weights[given] == 0]
  if (length(weightless) > 0) {
    abort(
      "argument", "`init` has observations of weight zero, which cannot be prototypes: ",
      listing(quoted(input$labels[weightless])), "."
    )
  }
  if (is.null(sample_size) || check_count(sample_size, "sample_size") >= length(eligible)) {
    return(eligible)
  }
  if (sample_size < length(given)) {
    abort_argument(
      "sample_size", paste("at least the", length(given), "observations of `init`"), sample_size
    )
  }
  others <- setdiff(eligible, given)
  sort(c(given, others[sample.int(length(others), sample_size - length(given))]))
}

# The placement of all observations. Those that were trained on keep theirs.
place_the_rest <- function(input, map, training, grid, run) {
  distinct <- unique(map$prototypes)
  placement <- place_in_chunks(
    input$n, function(rows) input_block(input, rows, distinct), match(map$prototypes, distinct),
    shard_setup(grid, map$quantum, run$tuning), run$progress
  )
  Map(replace, placement, list(training), map$placement)
}

# Places `n` observations, a chunk at a time. `block(rows)` gives their dissimilarities to the
# prototypes, and `columns` says which column is each unit's.
place_in_chunks <- function(n, block, columns, setup, progress = FALSE) {
  setup$tuning$copy_limit <- 0
  parts <- chunks(n, max(columns))
  tick <- progress_bar(progress, "Placing observations", length(parts))
  join_answers(lapply(parts, function(rows) {
    handle <- shard_open(list(values = block(rows), first = 1L), setup)
    on.exit(shard_close(handle))
    placement <- shard_place(handle, columns, 1)
    tick()
    placement
  }))
}
