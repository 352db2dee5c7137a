# Input that passes every check of its values, and yet may hold something else than dissimilarities.
# What is certain is refused. What is only likely gets a warning, since it could be true.

doubt_dist <- function(d) {
  few <- spread_observations(attr(d, "Size"), 64)
  among <- source_read(dist_source(d, kept = few), 1L, length(few), seq_along(few), tuning())
  agreement <- row_agreement(among)
  # vegan's mark outlives `1 - x`, so values that are plainly dissimilarities overrule it.
  if (isTRUE(attr(d, "maxdist") == 0) && !isTRUE(agreement > 0)) {
    refuse_similarity(the_data(), " says that it holds similarities: its `maxdist` is 0.")
  }
  if (has_zeros_for_absent_pairs(d, few, among)) {
    warn(
      "adjacency", the_data(),
      " looks like an adjacency matrix: it is 0 for many pairs that are not ",
      "duplicates, and dsom takes 0 to mean \"the same\".",
      remedy = adjacency_remedy()
    )
  } else if (isTRUE(agreement < -max(0.4, 3.7 / sqrt(pair_count(length(few)))))) {
    warn(
      "similarity", the_data(),
      " looks like a similarity: the pairs with the largest values are those ",
      "that are most alike in their values to all others.",
      remedy = similarity_remedy("complement")
    )
  }
}

adjacency_remedy <- function() {
  list(
    phrase(
      "If it is a graph, such as that of nearest neighbours, map its shortest paths. Pass ",
      "`igraph::graph_from_adjacency_matrix(as.matrix(", data_name(),
      "), \"undirected\", weighted = TRUE)`."
    ),
    "Its `edge_weights` are \"strength\" if closer ties have greater values, and else \"length\"."
  )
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
has_zeros_for_absent_pairs <- function(d, few, among) {
  values <- among[lower.tri(among)]
  if (length(few) < 4 || mean(values == 0) < if (all(values %in% 0:1)) 0.05 else 0.45) {
    return(FALSE)
  }
  rows <- t(dist_columns(d, few))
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

# `subject` is the_data() or the_argument().
refuse_lost_row <- function(subject, names) {
  abort(
    "input", "The first row of ", subject, " seems to have been taken for a header: its columns ",
    "are called ", listing(quoted(names)), ".",
    remedy = "Read the file with `header = FALSE`."
  )
}

# A graph of nearest neighbours has values for fewer than this share of the pairs.
most_neighbour_share <- 0.2

# `x` has NA for each absent pair. In UMAP's graph, a row's nearest neighbour has a strength of 1.
doubt_neighbour_graph <- function(x, reading) {
  is_graph <- is.numeric(x) && nrow(x) == ncol(x) && mean(!is.na(x)) < most_neighbour_share
  if (!is_graph || !is.null(reading$similarity)) {
    return(invisible())
  }
  if (mean(abs(apply(x, 1, max, 0, na.rm = TRUE) - 1) < 1e-4) > 0.9) {
    warn(
      "similarity", the_data(), " looks like the strengths of ties between neighbours, since the ",
      "greatest in each row is 1. But they are taken as dissimilarities.",
      remedy = adjacency_remedy()
    )
  }
}
