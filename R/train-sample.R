# Training on some of the observations: those of positive weight, or a sample of them.

# Past this many observations, a fit with a built-in dissimilarity looks after its own size, unless
# it is told what to do. Tests lower the number.
is_large <- function(input, plan) {
  input_kind(input)$is_builtin && is.null(plan$sample_size) && plan$model == "median" &&
    is.null(input$init) &&
    length(positive(input$weights, input$n)) > getOption("dsom.exact_limit", 50000)
}

# The `observations` to train on, in increasing order, with their `weights`, and how many
# observations the default grid should suit (`stands_for`). A given start is always among them.
choose_training <- function(input, grid, plan) {
  weights <- input$weights
  eligible <- positive(weights, input$n)
  given <- unique(input$init)
  weightless <- given[weights[given] == 0]
  if (length(weightless) > 0) {
    abort(
      "argument", "`init` has observations of weight zero, which cannot be prototypes: ",
      listing(quoted(input$labels[weightless])), "."
    )
  }
  if (is_large(input, plan)) {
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
  list(observations = eligible, weights = weights[eligible], stands_for = size)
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
