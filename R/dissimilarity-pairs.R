# From a table of pairs (from, to, value) to a dist.

# The sheet's columns as list(from, to, value), or NULL if it is no table of pairs.
find_pairs <- function(sheet) {
  columns <- sheet$columns
  if (length(columns) == 4 && is_row_numbers(columns[1])) {
    columns <- columns[-1]
  }
  if (length(columns) != 3) {
    return(NULL)
  }
  named <- match(c("from", "to"), tolower(names(columns)))
  text <- which(!vapply(columns, function(x) holds_numbers(x) || looks_numeric(x), NA))
  ends <- if (!anyNA(named)) named else if (length(text) == 2) text else 1:2
  pairs <- stats::setNames(c(columns[ends], columns[-ends]), c("from", "to", "value"))
  if (anyNA(named) && (is_small_square(sheet) || !looks_like_pairs(pairs))) {
    return(NULL)
  }
  if (are_values(names(columns)[-ends]) && !are_invented(names(columns))) {
    refuse_lost_row("x", names(columns))
  }
  pairs
}

# Three value columns and three rows, or a label column and two rows, can also be a square.
is_small_square <- function(sheet) {
  sheet <- split_labels(sheet)
  n <- length(sheet$columns)
  if (n != length(sheet$columns[[1]]) || !all(vapply(sheet$columns, holds_numbers, NA))) {
    return(FALSE)
  }
  values <- vapply(sheet$columns, as_number, numeric(n))
  labelled <- !is.null(sheet$rows) && !anyNA(match_labels(sheet$rows, names(sheet$columns)))
  labelled || anyNA(values) || isSymmetric(unname(values)) || all(abs(diag(values)) < 1e-6)
}

# Unlike two features, the two ends of pairs draw on one set of labels and seldom repeat together.
looks_like_pairs <- function(pairs) {
  ends <- pairs[c("from", "to")]
  if (!all(vapply(ends, function(x) is_text(x) || is_whole(x[!is.na(x)]), NA))) {
    return(FALSE)
  }
  from <- clean_labels(pairs$from)
  to <- clean_labels(pairs$to)
  n <- length(union(from, to))
  plausible <- if (any(vapply(ends, is_text, NA))) {
    n == 2 || any(from %in% to)
  } else {
    length(from) >= pair_count(n) / 2 && length(intersect(from, to)) >= (n - 2) / 2
  }
  plausible && 3 * sum(!duplicated(paste(from, to, sep = "\r"))) > length(from)
}

pairs_to_dist <- function(pairs, reading) {
  check_pair_columns(pairs)
  from <- clean_labels(pairs$from)
  to <- clean_labels(pairs$to)
  labels <- pair_order(from, to)
  value <- as_number(pairs$value)
  i <- match(from, labels)
  k <- match(to, labels)
  if (is.null(reading$similarity)) {
    check_self_pairs(value, i == k, from)
  }

  n <- length(labels)
  position <- rep(NA_real_, length(value))
  position[i != k] <- dist_position(n, pmin(i, k)[i != k], pmax(i, k)[i != k])
  check_pairs_present(position, labels)
  direction <- function(rows) {
    values <- rep(NA_real_, pair_count(n))
    values[position[rows]] <- value[rows]
    check_pairs_agree(value[rows], values[position[rows]], from[rows], to[rows])
    if (is.null(reading$similarity)) {
      return(values)
    }
    diagonal <- replace(rep(NA_real_, n), i[i == k], value[i == k])
    from_similarities(values, diagonal, labels, reading$similarity)
  }
  forward <- direction(i < k)
  backward <- direction(i > k)
  values <- join_directions(
    ifelse(is.na(forward), backward, forward), ifelse(is.na(backward), forward, backward),
    labels, reading$symmetrize
  )
  attributes(values) <- dist_attributes(n, labels)
  values
}

check_pair_columns <- function(pairs) {
  if (!holds_numbers(pairs$value)) {
    refuse_numbers_as_text(pairs["value"])
    abort(
      "text", "The values of the pairs in `x` are not numbers: one is ", quoted(pairs$value[1]), "."
    )
  }
  unlabelled <- which(is_blank(pairs$from) | is_blank(pairs$to))
  if (length(unlabelled) > 0) {
    abort(
      "labels", "The pairs in `x` lack a label in row ", listing(unlabelled), ".",
      remedy = "Mend or drop them. If a label reads NA, read the file with `na.strings = \"\"`."
    )
  }
}

# The order of the dist that the pairs were most likely listed from. However a triangle is walked,
# its first observation is the one in both of the first two pairs.
pair_order <- function(from, to) {
  labels <- unique(as.vector(rbind(from, to)))
  numbers <- as_number(labels)
  if (setequal(numbers, seq_along(labels)) || setequal(numbers, seq_along(labels) - 1)) {
    return(labels[order(numbers)])
  }
  second <- c(from[2], to[2])
  if (to[1] %in% second && !from[1] %in% second) unique(c(to[1], labels)) else labels
}

check_self_pairs <- function(value, self, labels) {
  wrong <- which(self & abs(value) > noise_level(value))
  if (length(wrong) == 0) {
    return(invisible())
  }
  found <- listing(paste(pair_names(labels[wrong], labels[wrong]), "is", number(value[wrong])))
  top <- max(value, na.rm = TRUE)
  if (all(value[self] >= top - noise_level(value), na.rm = TRUE)) {
    refuse_similarity(
      "`x` looks like a similarity, with its largest values for self pairs: ", found, "."
    )
  }
  abort(
    "diagonal", "Self pairs in `x` must be zero, but ", found, ".",
    remedy = "Mend or drop them."
  )
}

# Finds the gaps without a vector of all pairs, which a short edge list would make huge.
check_pairs_present <- function(position, labels) {
  n <- length(labels)
  present <- unique(position[!is.na(position)])
  absent <- pair_count(n) - length(present)
  if (absent == 0) {
    return(invisible())
  }
  first <- utils::head(setdiff(seq_len(min(length(present) + 3, pair_count(n))), present), 3)
  at <- pairs_at(first, n)
  abort(
    "pairs", "`x` lacks ", number(absent), " of the ", counted(pair_count(n), "pair"), " of its ",
    n, " observations: ", listing(pair_names(labels[at[, 1]], labels[at[, 2]]), absent), ".",
    remedy = "Add a row for each. For the edges of a graph, compute shortest paths first."
  )
}

check_pairs_agree <- function(given, kept, from, to) {
  wrong <- which(abs(given - kept) > noise_level(given) | is.na(given) != is.na(kept))
  if (length(wrong) > 0) {
    shown <- utils::head(wrong, 3)
    found <- paste(
      pair_names(from[shown], to[shown]), "is both", number(given[shown]),
      "and", number(kept[shown])
    )
    abort(
      "pairs", "`x` repeats pairs with different values: ", listing(found, length(wrong)), ".",
      remedy = "Keep one row for each pair, and give each observation a label of its own."
    )
  }
}
