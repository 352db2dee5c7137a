# Training on some of the observations: those of positive weight, or a sample of them.

# Tests lower it.
exact_limit <- function() {
  getOption("dsom.exact_limit", 50000)
}

# Past that many observations, a fit with a built-in dissimilarity looks after its own size, unless
# it is told what to do.
is_large <- function(input, plan) {
  input_kind(input)$is_builtin && is.null(plan$sample_size) && plan$model == "median" &&
    is.null(input$init) &&
    length(positive(input$weights, input$n)) > exact_limit()
}

# The `observations` to train on, in increasing order, with their `weights`, and how many
# observations the default grid should suit (`stands_for`). A given start is always among them.
choose_training <- function(input, grid, plan) {
  eligible <- positive(input$weights, input$n)
  given <- unique(input$init)
  is_automatic <- is_large(input, plan)
  size <- min(if (is_automatic) automatic_size(grid) else plan$sample_size, length(eligible))
  if (size < length(given)) {
    abort_argument(
      "sample_size", paste("at least the", length(given), "observations of `init`"), size
    )
  }
  if (is_automatic) {
    inform(
      "sample", "Training on a sample of ", number(size), " of the ",
      counted(length(eligible), "distinct observation"), ", so the map is approximate. ",
      "`sample_size = Inf` asks for the exact one."
    )
  }
  stands_for <- if (is_automatic) length(eligible) else size
  if (is.null(given) && size < length(eligible)) {
    given <- reserve_candidates(input, min(wanted_units(grid, stands_for), size))
  }
  sample <- choose_sample(
    length(eligible), size, input$weights[eligible], if (!is.null(given)) match(given, eligible)
  )
  list(
    observations = eligible[sample$observations], weights = sample$weights, stands_for = stands_for
  )
}

automatic_size <- function(grid) {
  units <- if (is.null(grid)) most_default_units else unit_count(grid)
  min(max(10000, 16 * units), max(units, exact_limit()))
}

# However rare the candidates are, a sample needs one for each unit.
reserve_candidates <- function(input, units) {
  if (!is.null(input$candidates)) {
    candidates <- which(input$candidates)
    candidates[choose_sample(length(candidates), units)$observations]
  }
}
