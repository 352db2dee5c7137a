# From a numeric square, with its labels, to a dist.

square_to_dist <- function(x, row_labels, column_labels, reading) {
  aligned <- align_columns(x, clean_labels(row_labels), clean_labels(column_labels))
  x <- aligned$values
  n <- nrow(x)
  labels <- labels_or_numbers(aligned$labels, n)
  lower <- matrix_triangle(x, TRUE)
  upper <- matrix_triangle(x, FALSE)
  convert <- identity
  if (is.null(reading$similarity)) {
    check_diagonal(x, labels, max(noise_level(lower), noise_level(upper)))
  } else {
    convert <- function(s) from_similarities(s, diag(x, names = FALSE), labels, reading$similarity)
  }

  is_absent <- function(triangle) all(triangle == 0, na.rm = TRUE)
  values <- if (identical(lower, upper) || all(is.na(upper))) {
    convert(lower)
  } else if (is_absent(lower) && (anyNA(lower) || !is_absent(upper))) {
    convert(upper)
  } else if (is_absent(upper)) {
    convert(lower)
  } else {
    join_directions(convert(upper), convert(lower), labels, reading$symmetrize)
  }
  attributes(values) <- dist_attributes(n, aligned$labels)
  values
}

# Puts the columns in the order of the rows, and settles the labels.
align_columns <- function(x, rows, columns) {
  if (is.null(rows)) {
    return(list(values = x, labels = if (!are_invented(columns)) columns))
  }
  index <- if (are_same_labels(rows, columns)) seq_along(rows) else match_labels(rows, columns)
  if (!anyNA(index)) {
    values <- if (is.unsorted(index)) x[, index] else x
    return(list(values = values, labels = restore_numerals(rows, columns[index])))
  }
  if (are_invented(columns)) {
    return(list(values = x, labels = rows))
  }
  complete_staggered(x, rows, columns)
}

# A reader turns the label 007 into 7, but the header keeps it, as 007 or X007.
restore_numerals <- function(rows, columns) {
  numerals <- sub("^X", "", columns)
  if (isTRUE(all(as_number(rows) == as_number(numerals)))) numerals else rows
}

# As print() shows a dist, and xtabs() a table of pairs: rows b, c, d under columns a, b, c.
are_staggered <- function(later, earlier) {
  n <- length(later)
  n > 1 && are_same_labels(later[-n], earlier[-1]) && !anyDuplicated(c(earlier[1], later))
}

complete_staggered <- function(x, rows, columns) {
  n <- length(rows)
  lower <- are_staggered(rows, columns)
  beyond <- x[if (lower) upper.tri(x) else lower.tri(x)]
  if (!(lower || are_staggered(columns, rows)) || any(beyond != 0, na.rm = TRUE)) {
    refuse_unmatched(x, rows, columns, match_labels(rows, columns))
  }
  values <- matrix(NA_real_, n + 1, n + 1)
  values[seq_len(n) + lower, seq_len(n) + !lower] <- x
  list(values = values, labels = if (lower) c(columns[1], rows) else c(rows[1], columns))
}

refuse_unmatched <- function(x, rows, columns, index) {
  if (all(is.na(index)) && !setequal(rows, columns) && any(diag(x) != 0, na.rm = TRUE)) {
    refuse_features(x, "its rows and columns have different labels")
  }
  abort(
    "labels", "The rows and columns of `x` must have the same labels, but no single column ",
    "matches row ", listing(quoted(unique(rows[is.na(index)]))), ".",
    remedy = "Mend the labels. If the columns are in the order of the rows, drop the column names."
  )
}

check_diagonal <- function(x, labels, noise) {
  diagonal <- diag(x, names = FALSE)
  wrong <- which(abs(diagonal) > noise)
  if (length(wrong) == 0) {
    return(invisible())
  }
  found <- listing(paste(pair_names(labels[wrong], labels[wrong]), "is", number(diagonal[wrong])))
  top <- max(diagonal, na.rm = TRUE)
  constant <- isTRUE(all(top - diagonal <= noise)) && max(x, na.rm = TRUE) <= top + noise
  if (constant || isTRUE(all(x <= diagonal + noise, na.rm = TRUE) && all(diagonal > 0))) {
    refuse_similarity(
      "`x` looks like a similarity, with its largest values on the diagonal: ", found, ".",
      kind = if (constant) "complement" else "kernel"
    )
  }
  abort(
    "diagonal", "The diagonal of `x` must be zero, but ", found, ".",
    remedy = c(
      "Check that the rows and columns are the same observations, in the same order.",
      paste("If the columns are features:", features_remedy(list(x)))
    )
  )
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
    max = most
  )
  faulty <- is.na(least) | least < -noise
  values[faulty] <- least[faulty]
  if (is.null(symmetrize) && !any(faulty)) {
    values[most == Inf] <- Inf
    differing <- which(most - least > noise + 1e-6 * most)
    if (length(differing) > 0) {
      refuse_asymmetry(differing, forward, backward, labels)
    }
  }
  values
}

refuse_asymmetry <- function(positions, forward, backward, labels) {
  shown <- utils::head(positions, 3)
  at <- pairs_at(shown, length(labels))
  examples <- paste0(
    pair_names(labels[at[, 1]], labels[at[, 2]]), " is ", number(forward[shown]),
    " but the reverse is ", number(backward[shown])
  )
  abort(
    "asymmetry", "`x` is not symmetric in ", counted(length(positions), "pair"), ": ",
    listing(examples, length(positions)), ".",
    remedy = "Use `as_dissimilarity(x, symmetrize = \"mean\")`, or \"min\" or \"max\"."
  )
}

# A sparse matrix or a table shows an absent pair as 0. A true 0 is between duplicates, which are
# equally far from everything else.
check_zeros_are_duplicates <- function(d) {
  input <- dist_input(d)
  zeros <- pairs_at(which(d == 0), input$n)
  zeros <- zeros[!duplicated(zeros[, 1]) | !duplicated(zeros[, 2]), , drop = FALSE]
  noise <- noise_level(d)
  for (p in seq_len(nrow(zeros))) {
    rows <- input_block(input, seq_len(input$n), zeros[p, ])
    if (any(abs(rows[, 1] - rows[, 2]) > noise, na.rm = TRUE)) {
      abort(
        "pairs", "`x` has no value for the pair ",
        pair_names(input$labels[zeros[p, 1]], input$labels[zeros[p, 2]]),
        ": it shows 0, but the two are not duplicates.",
        remedy = c(
          "Give every pair a value. For a graph's adjacency matrix, compute shortest paths first.",
          "If the zeros are real, pass `unclass(as.matrix(x))`."
        )
      )
    }
  }
  d
}
