# Similarities: refusing them, and turning them into dissimilarities on request.

similarity_remedy <- function(kind) {
  paste0("Convert it with `as_dissimilarity(x, similarity = \"", kind, "\")`.")
}

refuse_similarity <- function(..., kind = "complement") {
  abort("similarity", ..., remedy = similarity_remedy(kind))
}

# Dissimilarities from the similarities `values` of a dist's pairs, and those of the observations
# with themselves, which may be missing.
from_similarities <- function(values, diagonal, labels, kind) {
  noise <- noise_level(abs(values))
  # Zeros on a diagonal are filler, unless every similarity lies below them.
  if (all(diagonal == 0, na.rm = TRUE) && any(values > noise, na.rm = TRUE)) {
    diagonal <- NA
  }
  if (kind == "kernel") {
    kernel_distances(values, diagonal, labels)
  } else {
    complement(values, diagonal[!is.na(diagonal)], noise)
  }
}

complement <- function(values, diagonal, noise) {
  top <- if (length(diagonal) > 0) max(diagonal) else usual_top(values, noise)
  if (any(top - diagonal > noise)) {
    refuse_similarity(
      "A complement needs one value on the whole diagonal, but that of `x` runs from ",
      number(min(diagonal)), " to ", number(top), ".",
      kind = "kernel"
    )
  }
  if (any(values > top + noise, na.rm = TRUE)) {
    abort(
      "similarity", "`x` has similarities up to ", number(max(values, na.rm = TRUE)), ", but ",
      if (length(diagonal) > 0) paste("its diagonal is", number(top)) else "no diagonal", ".",
      remedy = "Subtract them from the similarity of an object with itself, and pass the result."
    )
  }
  pmax(top - values, 0)
}

# Without a diagonal, similarities are shares or percentages.
usual_top <- function(values, noise) {
  largest <- max(values, 0, na.rm = TRUE)
  if (largest <= 1 + noise || largest > 100 + noise) {
    return(1)
  }
  inform("choice", "The similarities have no diagonal and pass 1, so they are taken from 100.")
  100
}

kernel_distances <- function(values, diagonal, labels) {
  n <- length(labels)
  if (anyNA(diagonal)) {
    abort(
      "similarity", "A kernel needs its diagonal, and `x` lacks it.",
      remedy = "Give the square matrix, or use `similarity = \"complement\"`."
    )
  }
  own <- diagonal_sums(diagonal)
  distances <- own - 2 * values
  wrong <- which(distances < -1e-6 * abs(own))
  if (length(wrong) > 0) {
    at <- pairs_at(utils::head(wrong, 3), n)
    abort(
      "negative", "`x` is not a kernel: K(i, i) + K(j, j) - 2 K(i, j) is negative for ",
      listing(pair_names(labels[at[, 1]], labels[at[, 2]]), length(wrong)), "."
    )
  }
  pmax(distances, 0)
}

# For each pair of a dist, the sum of its two values on the diagonal.
diagonal_sums <- function(diagonal) {
  later <- length(diagonal) - seq_along(diagonal)
  rep(diagonal, later) + diagonal[sequence(later, from = seq_along(diagonal) + 1)]
}
