# Rounding dissimilarities so that their sums are exact, and case weights.

# The least power of two for which no sum over observations, weighted or not, passes 2^53 quanta.
find_quantum <- function(largest, n, weights = NULL) {
  total <- max(n, sum(weights))
  if (largest * total > 2^1022) {
    abort(
      "limit", "The dissimilarities reach ", number(largest), ", and their sums would overflow.",
      remedy = "Divide them by a constant."
    )
  }
  if (largest == 0) {
    return(2^-1074)
  }
  # Sums past 2^53 are rounded, so count the excess over an even share instead.
  fits <- function(quantum) {
    most <- round(largest / quantum)
    share <- floor(2^53 / n)
    room <- (2^52 - (share %/% 2) * n) * 2 - (share %% 2) * n
    (most - share) * n <= room && (is.null(weights) || sum(round(weights * most) - share) <= room)
  }
  quantum <- 2^max(-1074, floor(log2(largest) + log2(total)) - 54)
  while (!fits(quantum)) {
    quantum <- 2 * quantum
  }
  quantum
}

round_to_quantum <- function(x, quantum) {
  x[] <- round(pmax(x, 0) / quantum) * quantum
  x
}

# `sample` is a spread of the dissimilarities. What is typical is judged without the huge ones,
# which may well be the majority in a graph of many components. The least quantum rounds nothing.
warn_if_coarse <- function(quantum, largest, sample) {
  typical <- stats::median(sample[sample > 0 & sample < largest / 2])
  if (isTRUE(quantum > max(1e-6 * typical, 2^-1074))) {
    warn(
      "quantum", "The largest dissimilarity, ", number(largest),
      ", makes all of them round to multiples of ", number(quantum), ", while a typical one is ",
      number(typical), ".",
      remedy = paste(
        "If huge values stand for \"unreachable\",",
        "use a few times the largest real one instead."
      )
    )
  }
}
