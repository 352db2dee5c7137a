# Missing values under a built-in dissimilarity, which compares a pair where both have values.

# For each encoded row, the share of the columns that it has a value in, by their `weights`. NULL
# if none is missing.
known_shares <- function(encoded, weights = NULL) {
  if (!is.matrix(encoded) || !anyNA(encoded)) {
    return(NULL)
  }
  if (is.null(weights)) {
    weights <- rep(1, ncol(encoded))
  }
  1 - missing_weights(encoded, weights) / sum_in_order(weights)
}

# Sparse rows have no missing values, and so need no stand-in. Nor may that ever be 0.
column_ranges <- function(x) {
  ranges <- if (!isS4(x)) {
    vapply(seq_len(ncol(x)), FUN.VALUE = 0, function(k) {
      column <- x[, k]
      max(0, max(column, -Inf, na.rm = TRUE) - min(column, Inf, na.rm = TRUE))
    })
  }
  if (any(ranges > 0)) ranges else 1
}

# Says if rows of two inputs have no column in common. They must then lack a whole row between them,
# so the few that are known least are enough to look at.
note_stand_in <- function(a, b = a) {
  if (is.null(a$known) || is.null(b$known) || min(a$known) + min(b$known) > 1 + 1e-9) {
    return(invisible())
  }
  weights <- encoded_weights(a$dissimilarity, a$encoded)
  sparsest <- function(input) {
    rows <- utils::head(order(input$known), 1000)
    has <- !is.na(input$encoded[rows, if (is.null(weights)) TRUE else weights > 0, drop = FALSE])
    `rownames<-`(has, input$labels[rows])
  }
  shared <- tcrossprod(sparsest(a), sparsest(b))
  apart <- which(shared == 0, arr.ind = TRUE)
  if (nrow(apart) > 0) {
    pair <- c(colnames(shared)[apart[1, 2]], rownames(shared)[apart[1, 1]])
    inform(
      "missing", "Rows such as ", listing(quoted(pair)), " have no known column in common. ",
      "Such pairs count as ", number(c(a$dissimilarity$stand_in, 1)[1]),
      ", as far apart as rows can be."
    )
  }
}
