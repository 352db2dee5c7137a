# Choosing some of the observations.

# Multiples of this, less their whole parts, fill the unit interval evenly.
golden_step <- 0.6180339887

# Up to `size` observations from all over 1:n, without drawing random numbers.
spread_observations <- function(n, size) {
  if (n <= size) seq_len(n) else sort(unique(ceiling((seq_len(size) * golden_step) %% 1 * n)))
}

# The one sampler: `size` of `n` `observations`, in increasing order, with the `weights` that they
# stand for. Those that are `reserved` are always among them. Unless it is `random`, the choice is
# fixed. It is priority sampling (Duffield, Lund and Thorup, 2007): a heavy observation is sure to
# be drawn, and a light one stands for those that were not.
choose_sample <- function(n, size, weights = NULL, reserved = NULL, random = TRUE) {
  if (size >= n) {
    return(list(observations = seq_len(n), weights = weights))
  }
  if (is.null(weights) || all(weights == weights[1])) {
    others <- if (is.null(reserved)) seq_len(n) else seq_len(n)[-reserved]
    draw <- if (random) sample.int else spread_observations
    drawn <- sort(c(reserved, others[draw(length(others), size - length(reserved))]))
    return(list(observations = drawn, weights = weights[drawn]))
  }
  priorities <- weights / if (random) stats::runif(n) else (seq_len(n) * golden_step) %% 1 + 1e-12
  ranked <- order(replace(priorities, reserved, Inf), decreasing = TRUE)
  drawn <- sort(ranked[seq_len(size)])
  least <- ifelse(drawn %in% reserved, 0, priorities[ranked[size + 1]])
  list(observations = drawn, weights = pmax(weights[drawn], least))
}

# Up to `most` members of each of the `units`, and those that are `reserved`, without a random draw.
# Their `weights` add up to those of their units.
sample_by_unit <- function(units, weights, most, reserved = NULL) {
  eligible <- positive(weights, length(units))
  chosen <- do.call(rbind, lapply(split(eligible, units[eligible]), function(members) {
    own <- if (is.null(weights)) rep(1, length(members)) else weights[members]
    kept <- if (any(members %in% reserved)) utils::head(which(members %in% reserved), most - 1)
    sample <- choose_sample(length(members), most, own, kept, random = FALSE)
    cbind(
      members[sample$observations],
      sum_in_order(own) * sample$weights / sum_in_order(sample$weights)
    )
  }))
  chosen <- chosen[order(chosen[, 1]), , drop = FALSE]
  list(observations = as.integer(chosen[, 1]), weights = unname(chosen[, 2]))
}
