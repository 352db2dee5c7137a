# The option `column_weights`.

weights_option <- function() {
  new_option(NULL, function(x, name) x)
}

# Named weights may leave columns out, which then weigh 1. They are the argument `name`.
check_column_weights <- function(weights, columns, name = "column_weights", noun = "column") {
  if (is.null(weights)) {
    return(rep(1, length(columns)))
  }
  if (!is.numeric(weights) || !all(is.finite(weights) & weights >= 0)) {
    abort_argument(name, "numbers that are finite and not negative", weights)
  }
  if (!is.null(names(weights))) {
    unmatched <- !names(weights) %in% columns | duplicated(names(weights))
    if (any(unmatched)) {
      abort(
        "labels", "`", name, "` must name each ", noun, " once at most, and no other, but has ",
        listing(quoted(names(weights)[unmatched])), "."
      )
    }
    weights <- replace(rep(1, length(columns)), match(names(weights), columns), weights)
  }
  if (length(weights) != length(columns) || all(weights == 0)) {
    wanted <- paste0("a weight for each of ", counted(length(columns), noun), ", not all zero")
    abort_argument(name, wanted, weights)
  }
  as.double(weights)
}

# A metric with a weight for each of `width` columns, unless it was given none.
learn_column_weights <- function(metric, names, width) {
  if (!is.null(metric$column_weights)) {
    columns <- if (is.null(names)) character(width) else names
    metric$column_weights <- check_column_weights(metric$column_weights, columns)
  }
  metric
}

# The weights of the columns of `encoded` rows, which may lack those of no weight.
encoded_weights <- function(metric, encoded) {
  weights <- metric$column_weights
  if (length(weights) == NCOL(encoded)) weights else weights[weights > 0]
}
