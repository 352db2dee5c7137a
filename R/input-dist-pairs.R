# From a table of pairs (from, to, value) to a dist.

# The sheet's columns as list(from, to, value), or NULL if it is no table of pairs. If we were
# `told` that it is, it need not look like one.
find_pairs <- function(sheet, told = FALSE) {
  columns <- sheet$columns
  at <- pair_columns(columns)
  if (is.null(at) || !could_be_pairs(sheet, at, told)) {
    return(NULL)
  }
  if (are_values(names(columns)[at[3]]) && !are_invented(names(columns))) {
    refuse_lost_row("x", names(columns))
  }
  note_value_column(at)
  stats::setNames(columns[at], c("from", "to", "value"))
}

could_be_pairs <- function(sheet, at, told) {
  columns <- sheet$columns
  if (are_ends_named(names(columns))) {
    return(TRUE)
  }
  ends <- stats::setNames(columns[at[1:2]], c("from", "to"))
  # Beside further columns, two features that share their values could pass for the ends.
  wide <- length(columns) > min(max(at), 4)
  are_features <- wide && any(
    anyDuplicated(list2DF(ends)) > 0, all(vapply(columns, looks_numeric, NA))
  )
  !is_small_square(sheet) && (told || (!are_features && looks_like_pairs(ends)))
}

are_ends_named <- function(names) {
  all(c("from", "to") %in% tolower(names))
}

# Which of a table's columns would be from, to and value; NULL if it has too few. The attribute
# `among` has the names of all that could be the value, where nothing tells them apart.
pair_columns <- function(columns) {
  if (length(columns) < 3) {
    return(NULL)
  }
  names <- tolower(names(columns))
  numeric <- vapply(columns, function(x) holds_numbers(x) || looks_numeric(x), NA)
  numbered <- all(length(columns) > 3, is_row_numbers(columns[1]), any(nzchar(names), !numeric[2]))
  free <- (1 + numbered):length(columns)
  ends <- if (are_ends_named(names)) {
    match(c("from", "to"), names)
  } else if (all(length(free) == 3, sum(!numeric[free]) == 2)) {
    free[!numeric[free]]
  } else {
    free[1:2]
  }
  prefer <- function(values, wanted) if (any(wanted[values])) values[wanted[values]] else values
  values <- prefer(prefer(setdiff(free, ends), numeric), grepl("^d$|^value$|dist|dissim", names))
  unsure <- length(values) > 1 & !are_invented(names(columns))
  structure(c(ends, values[1]), among = if (unsure) names(columns)[values])
}

note_value_column <- function(at) {
  among <- attr(at, "among")
  if (!is.null(among)) {
    inform(
      "choice", "The values of the pairs are taken from column ", quoted(among[1]), ", and not ",
      listing(quoted(among[-1]), last = "or"), "."
    )
  }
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
    n == 2 || (any(from %in% to) && any(from != to))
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
  if (is.null(reading$absent)) {
    check_pairs_present(position, labels)
  }
  check_memory(100 * pair_count(n), n)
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
  if (!is.null(reading$absent)) {
    given <- replace(logical(length(values)), position[i != k], TRUE)
    values <- fill_absent(values, which(!given), reading$absent)
  }
  attributes(values) <- dist_attributes(n, labels)
  values
}

fill_absent <- function(values, positions, absent) {
  replace(values, positions, if (identical(absent, "max")) max(values, 0, na.rm = TRUE) else absent)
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
    remedy = c(
      "Add a row for each, or give them a value with `as_dissimilarity(x, absent = )`.",
      "For the edges of a graph, compute shortest paths first."
    )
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
