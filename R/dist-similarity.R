# Similarities: refusing them, and turning them into dissimilarities on request.

# A diagonal that varies suggests a kernel, but estimated identities can have one too.
similarity_remedy <- function(kind) {
  call <- reading_call(similarity = quoted(kind))
  if (kind == "complement") {
    return(phrase("Convert it with ", call, "."))
  }
  list(
    phrase("If these are inner products, convert them with ", call, "."),
    "If they are identities, give the whole diagonal one value, and use \"complement\"."
  )
}

refuse_similarity <- function(..., kind = "complement", fields = list()) {
  abort("similarity", ..., remedy = similarity_remedy(kind), fields = fields)
}

# The function that makes dissimilarities of a dist's values. It has one scale for all the `sets` of
# values, such as two triangles. The `diagonal` may be missing.
similarity_converter <- function(sets, diagonal, labels, kind) {
  if (is.null(kind)) {
    return(identity)
  }
  noise <- max(vapply(sets, function(values) noise_level(abs(spread_sample(values))), 0))
  largest <- max(vapply(sets, function(values) max(values, -Inf, na.rm = TRUE), 0))
  # Zeros on a diagonal are filler, unless every similarity lies below them.
  if (all(diagonal == 0, na.rm = TRUE) && largest > noise) {
    diagonal <- NA
  }
  if (kind == "kernel") {
    return(function(values) kernel_distances(values, diagonal, labels))
  }
  top <- complement_top(largest, diagonal[!is.na(diagonal)], noise)
  function(values) pmax(top - values, 0)
}

complement_top <- function(largest, diagonal, noise) {
  top <- if (length(diagonal) > 0) max(diagonal) else usual_top(largest, noise)
  if (any(top - diagonal > noise)) {
    top <- full_identity(diagonal)
  }
  if (is.na(top)) {
    refuse_similarity(
      "A complement needs one value on the whole diagonal, but that of ", the_data(), " runs from ",
      number(min(diagonal)), " to ", number(max(diagonal)), ".",
      kind = "kernel"
    )
  }
  if (largest > top + noise) {
    abort(
      "similarity", the_data(), " has similarities up to ", number(largest), ", but ",
      if (length(diagonal) > 0) paste("its diagonal is", number(top)) else "no diagonal", ".",
      remedy = "Subtract them from the similarity of an object with itself, and pass the result."
    )
  }
  top
}

# Programs that estimate identity give a genome 99.9999 with itself. So this is 1 or 100 for a
# diagonal within a thousandth of that, and otherwise NA.
full_identity <- function(diagonal) {
  is_near <- function(top) isTRUE(all(abs(diagonal - top) <= top / 1000))
  Find(is_near, c(1, 100), nomatch = NA)
}

# Without a diagonal, similarities are shares or percentages.
usual_top <- function(largest, noise) {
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
      "similarity", "A kernel needs its diagonal, and ", the_data(), " lacks it.",
      remedy = "Give the square matrix, or use `similarity = \"complement\"`."
    )
  }
  own <- diagonal_sums(diagonal)
  distances <- own - 2 * values
  wrong <- which(distances < -1e-6 * abs(own))
  if (length(wrong) > 0) {
    at <- pairs_at(utils::head(wrong, 3), n)
    abort(
      "negative", the_data(), " is not a kernel: K(i, i) + K(j, j) - 2 K(i, j) is negative for ",
      listing(pair_names(labels[at[, 1]], labels[at[, 2]]), length(wrong)), ".",
      fields = list(pairs = listed_pairs(labels[at[, 1]], labels[at[, 2]]))
    )
  }
  pmax(distances, 0)
}

# For each pair of a dist, the sum of its two values on the diagonal.
diagonal_sums <- function(diagonal) {
  later <- length(diagonal) - seq_along(diagonal)
  rep(diagonal, later) + diagonal[sequence(later, from = seq_along(diagonal) + 1)]
}
