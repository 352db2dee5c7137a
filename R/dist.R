# The other files of this family make a checked dist of whatever holds dissimilarities.

pair_count <- function(n) {
  n * (n - 1) / 2
}

dist_attributes <- function(n, labels) {
  list(Size = as.integer(n), Labels = labels, Diag = FALSE, Upper = FALSE, class = "dist")
}

# The observations of the pairs at these positions of a dist, the earlier one first.
pairs_at <- function(positions, n) {
  starts <- c(0, cumsum(as.double(rev(seq_len(n - 1)))))
  low <- findInterval(positions - 1, starts)
  cbind(low, low + positions - starts[low], deparse.level = 0)
}

# How a table's values are to be understood.
check_reading <- function(symmetrize, similarity, absent, columns) {
  if (!is.null(absent) && !identical(absent, "max") && !(is_number(absent) && absent >= 0)) {
    abort_argument("absent", "a number that is not negative, or \"max\"", absent)
  }
  choice <- function(x, name, choices) if (!is.null(x)) check_choice(x, name, choices)
  list(
    symmetrize = choice(symmetrize, "symmetrize", c("mean", "min", "max", "lower", "upper")),
    similarity = choice(similarity, "similarity", c("complement", "kernel")),
    absent = absent, columns = check_three_columns(columns)
  )
}

check_three_columns <- function(columns) {
  are_columns <- is.character(columns) || is_whole(columns) && all(columns >= 1)
  if (!is.null(columns) && !(are_columns && length(columns) == 3 && !anyDuplicated(columns))) {
    abort_argument("columns", "the names or numbers of three columns: from, to and value", columns)
  }
  columns
}

checked_dist <- function(d) {
  if (check_values(d)$least < 0) {
    d[d < 0] <- 0
  }
  d
}

dist_to_dist <- function(x, similarity) {
  if (is.null(similarity)) {
    return(x)
  }
  values <- as.double(x)
  values <- similarity_converter(list(values), NA, dist_observations(x)$labels, similarity)(values)
  attributes(values) <- dist_attributes(attr(x, "Size"), attr(x, "Labels"))
  values
}

check_dist_shape <- function(x) {
  size <- attr(x, "Size")
  remedy <- "Make it again with `dist()` or `as.dist()`: subsetting a dist breaks it."
  if (!typeof(x) %in% c("double", "integer")) {
    abort(
      "input", the_data(), " is a dist of ", typeof(x), " values, not numbers.",
      remedy = remedy
    )
  }
  if (!is_number(size) || !is_whole(size) || size < 1) {
    abort("input", the_data(), " is a dist whose `Size` is ", describe(size), ".", remedy = remedy)
  }
  if (length(x) != pair_count(size)) {
    abort(
      "input", the_data(), " has ", counted(length(x), "value"), ", but its `Size` of ",
      number(size), " calls for ", number(pair_count(size)), ".",
      remedy = remedy
    )
  }
  if (!length(attr(x, "Labels")) %in% c(0, size)) {
    abort(
      "labels", the_data(), " has ", counted(length(attr(x, "Labels")), "label"), " for ",
      counted(size, "observation"), ".",
      remedy = remedy
    )
  }
  x
}

dist_observations <- function(d) {
  labels <- attr(d, "Labels")
  new_observations(as.integer(attr(d, "Size")), if (length(labels) > 0) labels)
}

# For the core: the `values`, their `size`, and the observations that are `kept`, in increasing
# order.
dist_source <- function(d, size = as.integer(attr(d, "Size")), kept = seq_len(size)) {
  list(values = d, size = size, kept = kept)
}

dist_columns <- function(d, columns) {
  source_read(dist_source(d), 1L, attr(d, "Size"), columns, tuning())
}
