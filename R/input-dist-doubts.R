# Input that passes every check of its values, and yet may hold something else than dissimilarities.
# What is certain is refused. What is only likely gets a warning, since it could be true.

doubt_dist <- function(input) {
  few <- spread_observations(input$n, 64)
  among <- input_square(input, few)
  agreement <- row_agreement(among)
  # vegan's mark outlives `1 - x`, so values that are plainly dissimilarities overrule it.
  if (isTRUE(attr(input$source$values, "maxdist") == 0) && !isTRUE(agreement > 0)) {
    refuse_similarity("`x` says that it holds similarities: its `maxdist` is 0.")
  }
  if (has_hollow_zeros(input, few, among)) {
    warn(
      "adjacency", "`x` looks like an adjacency matrix: it is 0 for many pairs that are not ",
      "duplicates, and dsom takes 0 to mean \"the same\".",
      remedy = "For a graph, compute shortest paths first, as `igraph::distances()` does."
    )
  } else if (isTRUE(agreement < -max(0.4, 3.7 / sqrt(pair_count(length(few)))))) {
    warn(
      "similarity", "`x` looks like a similarity: the pairs with the largest values are those ",
      "that are most alike in their values to all others.",
      remedy = similarity_remedy("complement")
    )
  }
}

# The rank correlation between a pair's value and the distance between its two rows of ranks,
# without the pair itself. It is near -1 for similarities. For unrelated values it is near 0, with a
# standard deviation of 1 / sqrt(pairs).
row_agreement <- function(square) {
  if (nrow(square) < 4) {
    return(NA)
  }
  ranks <- mean_ranks(square[lower.tri(square)])
  square[] <- 0
  square[lower.tri(square)] <- ranks
  rank_correlation(ranks, round(c(stats::dist(square + t(square)))^2 - 2 * ranks^2, 2))
}

# Whether zeros abound between observations that differ in their values to others.
has_hollow_zeros <- function(input, few, among) {
  values <- among[lower.tri(among)]
  if (length(few) < 4 || mean(values == 0) < if (all(values %in% 0:1)) 0.05 else 0.45) {
    return(FALSE)
  }
  rows <- t(input_block(input, seq_len(input$n), few))
  twin <- max.col(among == 0, "first")
  sum(rowSums(abs(rows - rows[twin, ]) > noise_level(values)) > 0) >= min(length(few) / 4, 8)
}

# One string that names a file, whether or not that exists.
is_path <- function(x) {
  is_file(x) || is_string(x) && grepl("[/\\\\]|.[.][A-Za-z][A-Za-z0-9]{0,6}$", x)
}

# Column names that a reader made of a row of numbers: 0.25 becomes X0.25, or 0.25...3.
are_values <- function(names) {
  numerals <- sub("^X|\\.\\.\\.[0-9]+$", "", names)
  !are_invented(names) && all(grepl("^[0-9][0-9.]*([eE][-+.]?[0-9]+)?$", numerals))
}

refuse_lost_row <- function(name, names) {
  abort(
    "input", "The first row of `", name, "` seems to have been taken for a header: its columns ",
    "are called ", listing(quoted(names)), ".",
    remedy = "Read the file with `header = FALSE`."
  )
}

# Whether many rows of `block`, with a column for each distinct prototype, break a triangle
# inequality that the training data keep: as they are, or else as square roots.
breaks_triangles <- function(fit, block) {
  first <- which(!duplicated(fit$prototypes))
  few <- spread_observations(length(first), 12)
  between <- fit$prototype_distances[first[few], first[few], drop = FALSE]
  breaks <- function(a, b, apart, root) {
    abs(root(a) - root(b)) > 1.1 * root(apart) | 1.1 * (root(a) + root(b)) < root(apart)
  }
  broken_rows <- function(rows, root) {
    a <- rows[, row(between), drop = FALSE]
    b <- rows[, col(between), drop = FALSE]
    rowSums(breaks(a, b, rep(between, each = nrow(rows)), root)) > 0
  }
  seen <- spread_observations(length(fit$clustering), 500)
  apart <- fit$prototype_distances[cbind(fit$clustering[seen], fit$second_units[seen])]
  for (root in if (length(first) > 1) c(identity, sqrt)) {
    trained <- breaks(fit$distances[seen], fit$second_distances[seen], apart, root)
    if (!any(broken_rows(between, root), trained)) {
      return(mean(broken_rows(pmax(block[, few, drop = FALSE], 0), root)) > 0.5)
    }
  }
  FALSE
}
