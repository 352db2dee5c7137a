# The objects of "gower": a data frame of mixed columns. Each becomes numbers, such that a column's
# share is min(|a - b|, 1): scaled by the range, or a code for each level.

check_mixed <- function(x, name) {
  if (has_rows(x) && !inherits(x, "dist")) {
    x <- if (is.data.frame(x)) x else as.data.frame(unclass(as.matrix(x)))
  } else if (is.list(x) && !is.object(x) && length(unique(lengths(x))) == 1) {
    x <- list2DF(x)
  } else {
    abort_argument(name, "a data frame", x)
  }
  if (ncol(x) == 0) {
    abort("input", "`", name, "` has no columns.")
  }
  x
}

# `blank` is a column with no rows, for its class and levels.
learn_columns <- function(metric, x) {
  metric$columns <- Map(describe_column, as.list(x), names(x))
  metric$asymmetric <- vapply(x, is.logical, NA, USE.NAMES = FALSE)
  metric$column_weights <- check_column_weights(metric$column_weights, names(x))
  metric
}

# Numbers with a class that we do not know, such as labelled ones, count as numbers.
bare_numbers <- function(column) {
  if (vector_kind(column) == "objects" && is.numeric(column)) unclass(column) else column
}

describe_column <- function(column, name) {
  column <- bare_numbers(column)
  if (vector_kind(column) == "objects" || NCOL(column) != 1) {
    abort(
      "input", "Column ", quoted(name), " of `x` is ", describe(column), ".",
      remedy = "\"gower\" takes numbers, factors, logicals, strings and dates."
    )
  }
  if (is.character(column)) {
    column <- factor(column, unique(column[!is.na(column)]))
  }
  found <- list(blank = column[0], low = 0, range = 1)
  values <- as.double(column)
  values <- values[is.finite(values)]
  if (length(values) > 0 && !is.logical(column) && (is.ordered(column) || !is.factor(column))) {
    found$low <- min(values)
    found$range <- if (max(values) > min(values)) max(values) - min(values) else 1
  }
  found
}

# Named weights may leave columns out, which then weigh 1.
check_column_weights <- function(weights, columns) {
  if (is.null(weights)) {
    return(rep(1, length(columns)))
  }
  if (!is.numeric(weights) || !all(is.finite(weights) & weights >= 0)) {
    abort_argument("column_weights", "numbers that are finite and not negative", weights)
  }
  if (!is.null(names(weights))) {
    strays <- !names(weights) %in% columns | duplicated(names(weights))
    if (any(strays)) {
      abort(
        "labels", "`column_weights` must name each column once at most, and no other, but has ",
        listing(quoted(names(weights)[strays])), "."
      )
    }
    weights <- replace(rep(1, length(columns)), match(names(weights), columns), weights)
  }
  if (length(weights) != length(columns) || all(weights == 0)) {
    wanted <- paste0("a weight for each of ", counted(length(columns), "column"), ", not all zero")
    abort_argument("column_weights", wanted, weights)
  }
  as.double(weights)
}

encode_columns <- function(metric, x, name, labels) {
  values <- matrix(0, nrow(x), ncol(x), dimnames = list(NULL, names(metric$columns)))
  for (k in seq_len(ncol(x))) {
    subject <- paste0("Column ", quoted(names(x)[k]), " of `", name, "`")
    values[, k] <- encode_column(metric$columns[[k]], x[[k]], subject)
  }
  check_number_cells(list(method = "gower", sparse = FALSE), values, name, labels)
  if (anyNA(values)) {
    known <- rowSums(!is.na(values[, metric$column_weights > 0, drop = FALSE]))
    refuse_rows("missing", name, known == 0, labels, "has only missing values")
  }
  values
}

encode_column <- function(learnt, column, subject) {
  column <- like_vector(bare_numbers(column), learnt$blank, subject)
  if (is.ordered(column) && nlevels(column) > nlevels(learnt$blank)) {
    abort(
      "input", subject, " has a level with no place in the order of the training data: ",
      listing(quoted(setdiff(levels(column), levels(learnt$blank)))), "."
    )
  }
  values <- as.double(column)
  if (is.logical(learnt$blank) && !all(values %in% c(0, 1, NA))) {
    refuse_type(subject, "numbers", "TRUE and FALSE")
  }
  (values - learnt$low) / learnt$range
}
