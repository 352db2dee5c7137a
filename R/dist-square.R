# From a numeric square, with its labels, to a dist.

square_to_dist <- function(x, row_labels, column_labels, reading) {
  rows <- clean_labels(row_labels)
  columns <- clean_labels(column_labels)
  layout <- square_layout(rows, columns, nrow(x))
  beyond <- if (isTRUE(layout$n > nrow(x))) {
    x[if (layout$rows[1] > 1) upper.tri(x) else lower.tri(x)]
  }
  if (is.null(layout) || any(beyond != 0, na.rm = TRUE)) {
    refuse_unmatched(x, rows, columns, match_labels(rows, columns, header_spellings))
  }
  matrix_to_dist(x, layout, reading)
}

matrix_to_dist <- function(x, layout, reading) {
  x <- lay_out(x, layout)
  triangles <- list(
    lower = matrix_triangle(x, TRUE), upper = matrix_triangle(x, FALSE),
    diagonal = diag(x, names = FALSE)
  )
  triangles_to_dist(triangles, layout$labels, reading)
}

# From the `lower` and `upper` triangles, each in the order of a dist, and the `diagonal`. One that
# is all missing, or all zeros, is absent.
triangles_to_dist <- function(triangles, given_labels, reading) {
  lower <- triangles[[if (identical(reading$symmetrize, "upper")) "upper" else "lower"]]
  upper <- triangles[[if (identical(reading$symmetrize, "lower")) "lower" else "upper"]]
  labels <- labels_or_numbers(given_labels, length(triangles$diagonal))
  if (is.null(reading$similarity)) {
    check_diagonal(triangles, labels, max(noise_level(lower), noise_level(upper)))
  }
  given <- given_triangles(lower, upper)
  convert <- similarity_converter(given, triangles$diagonal, labels, reading$similarity)
  values <- if (length(given) == 1) {
    convert(given[[1]])
  } else if (is.null(reading$absent)) {
    join_directions(convert(upper), convert(lower), labels, reading$symmetrize)
  } else {
    join_known(convert(upper), convert(lower), labels, reading$symmetrize)
  }
  if (!is.null(reading$absent)) {
    values <- fill_absent(values, which(is.na(values)), reading$absent)
  }
  with_attributes(values, dist_attributes(length(labels), given_labels))
}

given_triangles <- function(lower, upper) {
  is_absent <- function(x) max(x, 0, na.rm = TRUE) == 0 && min(x, 0, na.rm = TRUE) == 0
  is_missing <- function(x) max(x, -Inf, na.rm = TRUE) < min(x, Inf, na.rm = TRUE)
  if (identical(lower, upper) || is_missing(upper)) {
    list(lower)
  } else if (is_absent(lower) && (anyNA(lower) || !is_absent(upper))) {
    list(upper)
  } else if (is_absent(upper)) {
    list(lower)
  } else {
    list(lower, upper)
  }
}

refuse_unmatched <- function(x, rows, columns, index) {
  if (all(is.na(index)) && !setequal(rows, columns) && any(diag(x) != 0, na.rm = TRUE)) {
    refuse_features(x, "its rows and columns have different labels")
  }
  unmatched <- unique(rows[is.na(index)])
  abort(
    "labels", "The rows and columns of ", the_data(),
    " must have the same labels, but no single column ", "matches row ", listing(quoted(unmatched)),
    ".",
    remedy = "Fix the labels. If the columns are in the order of the rows, drop the column names.",
    fields = list(labels = unmatched)
  )
}

check_diagonal <- function(triangles, labels, noise) {
  diagonal <- triangles$diagonal
  wrong <- which(abs(diagonal) > noise)
  if (length(wrong) == 0) {
    return(invisible())
  }
  found <- listing(paste(pair_names(labels[wrong], labels[wrong]), "is", number(diagonal[wrong])))
  fields <- list(pairs = listed_pairs(labels[wrong], labels[wrong]))
  top <- max(diagonal, na.rm = TRUE)
  largest <- max(triangles$lower, triangles$upper, top, na.rm = TRUE)
  constant <- isTRUE(all(top - diagonal <= noise)) && largest <= top + noise ||
    isTRUE(largest <= full_identity(diagonal))
  if (constant ||
    (isTRUE(all(diagonal > 0)) && largest <= top + noise && is_kernel(triangles, noise))) {
    refuse_similarity(
      the_data(), " looks like a similarity, with its largest values on the diagonal: ", found, ".",
      kind = if (constant) "complement" else "kernel",
      fields = fields
    )
  }
  abort(
    "diagonal", "The diagonal of ", the_data(), " must be zero, but ", found, ".",
    remedy = c(
      "Check that the rows and columns are the same observations, in the same order.",
      paste("If the columns are features:", features_remedy(triangles))
    ),
    fields = fields
  )
}

# Whether no value is greater than the mean of the two on the diagonal that it stands between.
is_kernel <- function(triangles, noise) {
  own <- diagonal_sums(triangles$diagonal) / 2 + noise
  all(triangles$lower <= own, na.rm = TRUE) && all(triangles$upper <= own, na.rm = TRUE)
}

# One value for each pair, from d(earlier, later) and d(later, earlier) in the order of a dist. A
# faulty value in either direction is passed on, for check_values() to report.
join_directions <- function(forward, backward, labels, symmetrize) {
  noise <- noise_level(backward)
  least <- pmin(forward, backward)
  most <- pmax(forward, backward)
  values <- switch(if (is.null(symmetrize)) "none" else symmetrize,
    none = backward,
    mean = forward / 2 + backward / 2,
    min = least,
    max = most,
    lower = backward,
    upper = forward
  )
  faulty <- is.na(least) | least < -noise
  values[faulty] <- least[faulty]
  if (is.null(symmetrize)) {
    values[which(most == Inf & !faulty)] <- Inf
    differing <- which(most - least > noise + 1e-6 * most & !faulty)
    if (length(differing) > 0) {
      refuse_asymmetry(differing, forward, backward, labels)
    }
  }
  values
}

# The same, where one direction stands in for another that is missing.
join_known <- function(forward, backward, labels, symmetrize) {
  or <- function(values, others) replace(values, is.na(values), others[is.na(values)])
  join_directions(or(forward, backward), or(backward, forward), labels, symmetrize)
}

refuse_asymmetry <- function(positions, forward, backward, labels) {
  shown <- utils::head(positions, 3)
  at <- pairs_at(shown, length(labels))
  examples <- paste0(
    pair_names(labels[at[, 1]], labels[at[, 2]]), " is ", number(forward[shown]),
    " but the reverse is ", number(backward[shown])
  )
  abort(
    "asymmetry", the_data(), " is not symmetric in ", counted(length(positions), "pair"), ": ",
    listing(examples, length(positions)), ".",
    remedy = list(
      phrase("Use ", reading_call(symmetrize = quoted("mean")), ", or \"min\" or \"max\"."),
      "If one triangle holds something else, such as standard errors, use \"lower\" or \"upper\"."
    ),
    fields = list(pairs = listed_pairs(labels[at[, 1]], labels[at[, 2]]))
  )
}

# A sparse matrix or a table shows an absent pair as 0. A true 0 is between duplicates, which are
# equally far from everything else.
check_zeros_are_duplicates <- function(d) {
  zeros <- pairs_at(which(d == 0), attr(d, "Size"))
  zeros <- zeros[!duplicated(zeros[, 1]) | !duplicated(zeros[, 2]), , drop = FALSE]
  noise <- noise_level(d)
  for (p in seq_len(nrow(zeros))) {
    rows <- dist_columns(d, zeros[p, ])
    if (any(abs(rows[, 1] - rows[, 2]) > noise, na.rm = TRUE)) {
      pair <- dist_observations(d)$labels[zeros[p, ]]
      abort(
        "pairs", the_data(), " has no value for the pair ", pair_names(pair[1], pair[2]),
        ": it shows 0, but the two are not duplicates.",
        remedy = list(
          adjacency_remedy(),
          "Or give every pair a value, or use `absent`.",
          phrase("If the zeros are real, pass `unclass(as.matrix(", data_name(), "))`.")
        ),
        fields = list(pairs = listed_pairs(pair[1], pair[2]))
      )
    }
  }
  d
}

has_zero_diagonal <- function(x) {
  is.matrix(x) && nrow(x) == ncol(x) && isTRUE(all(diag(x) == 0))
}
