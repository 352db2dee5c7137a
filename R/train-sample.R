# Training on some of the observations: those of positive weight, or a sample of them.

# The `observations` to train on, in increasing order, with their `weights`, and how many
# observations the default grid should suit (`stands_for`). A given start is always among them.
choose_training <- function(input, grid, plan) {
  eligible <- weighted_observations(input)
  given <- unique(input$init)
  is_automatic <- is_large(input, grid, plan)
  size <- if (is_automatic) automatic_size(input, wanted_units(grid, length(eligible)))
  size <- min(size, plan$sample_size, length(eligible))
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
    given <- reserve_prototypes(input, min(wanted_units(grid, stands_for), size))
  }
  c(sample_by_weight(input, size, given), list(stands_for = stands_for))
}

# choose_sample() among the observations of positive weight.
sample_by_weight <- function(input, size, reserved = NULL, random = TRUE) {
  eligible <- weighted_observations(input)
  if (!is.null(reserved) && length(eligible) < input$n) {
    reserved <- match(reserved, eligible)
  }
  sample <- choose_sample(
    length(eligible), size, current_weights(input)[eligible], reserved, random
  )
  list(observations = eligible[sample$observations], weights = sample$weights)
}

sampled_input <- function(input, sample) {
  input <- input_subset(input, sample$observations)
  input$sample_weights <- sample$weights
  input
}

# An earlier map goes on from its own prototypes.
reserve_prototypes <- function(input, units) {
  earlier <- input$earlier
  old <- if (!is.null(earlier)) nearest_members(earlier, candidate_numbers(input), units)
  found <- utils::head(setdiff(c(old, reserve_candidates(input, units)), NA), units)
  if (length(found) > 0) found
}

# However rare the candidates are, a sample needs one for each unit.
reserve_candidates <- function(input, units) {
  if (!is.null(input$candidates)) {
    candidates <- which(input$candidates)
    candidates[choose_sample(length(candidates), units)$observations]
  }
}
