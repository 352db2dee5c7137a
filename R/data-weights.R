# Case weights: their check, and what they count for.

check_weights <- function(weights, observations) {
  if (is.null(weights)) {
    return(NULL)
  }
  weights <- aligned_values(weights, "weights", observations)
  if (!is.numeric(weights) || is.object(weights)) {
    abort_argument("weights", "numbers", weights)
  }
  wrong <- !is.finite(weights) | weights < 0
  if (any(wrong)) {
    abort(
      "argument", "`weights` must be finite and not negative, but ",
      listing(paste(quoted(observations$labels[wrong]), "has", weights[wrong])), "."
    )
  }
  if (all(weights == 0)) {
    abort("argument", "`weights` are all zero.", remedy = "Give some observations a weight.")
  }
  as.double(weights)
}

# The weights that an input can have. Each is made from the last before it that is there, and then
# counts in its place: the user's case weights; their draw for a bootstrap sample; their sums over
# the copies of an object; and what the observations of a sample stand for.
weight_kinds <- c("weights", "bootstrap_weights", "copy_weights", "sample_weights")

current_weights <- function(input) {
  Find(Negate(is.null), input[weight_kinds], right = TRUE)
}

# The observations that count.
weighted_observations <- function(input) {
  positive(current_weights(input), input$n)
}

positive <- function(weights, n) {
  if (is.null(weights)) seq_len(n) else which(weights > 0)
}

# Shares of the total weight, so that a weighted mean cannot overflow.
shares <- function(weights, n) {
  if (is.null(weights)) rep(1 / n, n) else proportions(weights / max(weights))
}

# Tiny weights would round every product to zero, and huge ones would coarsen the quantum. Only
# their ratios matter to a map, and a power of two keeps those exact.
training_weights <- function(input) {
  weights <- current_weights(input)
  if (is.null(weights) || all(weights == 1)) {
    return(NULL)
  }
  exponent <- floor(log2(max(weights)))
  if (exponent < -10 || exponent > 20) weights / 2^exponent else weights
}

check_repeats <- function(repeats, weights) {
  if (!is.null(repeats) && check_flag(repeats, "repeats") && !is_whole(c(weights, 1))) {
    abort("argument", "`repeats` is TRUE, but not all `weights` are whole numbers.")
  }
  repeats
}

# The one rule for what weights count. Whole ones are repeated observations, unless `repeats` is
# FALSE. Others say how much an observation stands for, and are scaled to a mean of 1. Gives:
# * `repeats`: which of the two they are;
# * `counts`: the number of observations that each counts for;
# * `copies`: how many of those are other observations than itself, at no distance from it.
weighting <- function(weights, n, repeats = NULL) {
  if (is.null(weights)) {
    weights <- rep(1, n)
  }
  repeats <- !isFALSE(repeats) && is_whole(weights)
  list(
    repeats = repeats, counts = if (repeats) weights else weights / mean(weights[weights > 0]),
    copies = pmax(weights - 1, 0) * repeats
  )
}

# The number of the column of `x` that `weights` names.
weights_column <- function(x, weights) {
  is_plain <- (is.data.frame(x) || is.matrix(x)) && !inherits(x, "stslist")
  column <- if (is_plain) which(colnames(x) == weights)
  if (length(column) != 1) {
    abort(
      c("labels", "argument"), the_argument("weights"), " is ", quoted(weights), ", but `x` is no ",
      "table of raw data with one column of that name.",
      remedy = "Give the weights themselves, as numbers."
    )
  }
  column
}
