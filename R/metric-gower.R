# The objects of "gower": a data frame of mixed columns. Each becomes numbers, such that a column's
# share is min(|a - b|, 1): scaled by the range, or a code for each level.

check_mixed <- function(x, name, schema) {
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

learn_columns <- function(metric, input) {
  x <- input$objects
  metric$columns <- unname(lapply(x, learn_range))
  metric$asymmetric <- vapply(x, is.logical, NA, USE.NAMES = FALSE)
  metric$column_weights <- check_column_weights(metric$column_weights, names(x))
  metric
}

learn_range <- function(column) {
  has_order <- is.ordered(column) || !(is_text(column) || is.logical(column))
  values <- if (has_order) as.double(column)
  values <- values[is.finite(values)]
  if (length(values) == 0) {
    return(list(low = 0, range = 1))
  }
  list(low = min(values), range = if (max(values) > min(values)) max(values) - min(values) else 1)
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

encode_columns <- function(metric, input, name) {
  x <- input$objects
  values <- matrix(0, nrow(x), ncol(x), dimnames = list(NULL, names(x)))
  for (k in seq_len(ncol(x))) {
    codes <- column_codes(x[[k]], input$schema$columns[[k]], column_subject(names(x)[k], name))
    values[, k] <- (codes - metric$columns[[k]]$low) / metric$columns[[k]]$range
  }
  check_number_cells(values, name, input$labels)
  if (anyNA(values)) {
    known <- rowSums(!is.na(values[, metric$column_weights > 0, drop = FALSE]))
    refuse_rows("missing", name, known == 0, input$labels, "has only missing values")
  }
  values
}

# `learnt` is the column's part of the schema.
column_codes <- function(column, learnt, subject) {
  if (is.ordered(column) && nlevels(column) > length(learnt$levels)) {
    abort(
      "input", subject, " has a level with no place in the order of the training data: ",
      listing(quoted(setdiff(levels(column), learnt$levels))), "."
    )
  }
  if (is.character(column)) {
    return(match(column, union(learnt$levels, column), incomparables = NA))
  }
  if (is.logical(learnt$blank) && !all(column %in% c(0, 1, NA))) {
    refuse_type(subject, "numbers", "TRUE and FALSE")
  }
  as.double(column)
}

gower_entry <- list(
  options = "column_weights", objects = check_mixed, learn = learn_columns, encode = encode_columns
)
