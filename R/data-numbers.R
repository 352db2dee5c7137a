# Tables of numbers, dense or sparse.

# A table. A vector is a column, or one new row of a wider table.
check_numbers <- function(x, name, schema, wanted = "a numeric matrix or data frame") {
  table <- as_table(x, name)
  if (!is_table(x) && !inherits(x, "dist") && !is.null(column_type(x)) && length(dim(x)) < 2) {
    table <- vector_as_table(x, name, schema)
  }
  holds_numbers <- is.matrix(table) && any(is.numeric(table), is.logical(table))
  if (!holds_numbers && !inherits(table, c("data.frame", "dgCMatrix"))) {
    abort_argument(name, wanted, x)
  }
  table
}

vector_as_table <- function(x, name, schema) {
  column <- stats::setNames(as_column(x, paste0("`", name, "`")), names(x))
  if (!is.object(column)) (if (isTRUE(schema$width > 1)) t else as.matrix)(column)
}

as_number_matrix <- function(x, name, remedy) {
  text <- if (is.data.frame(x)) vapply(x, column_kind, "") != "numbers"
  if (any(text)) {
    abort(
      "input", "`", name, "` must hold numbers, but column ", listing(quoted(names(x)[text])),
      " does not.",
      remedy = remedy
    )
  }
  x <- as_dense(x, name)
  # Each of these would copy the matrix, even where it changes nothing.
  if (is.object(x) || !is.double(x) || !is.null(rownames(x))) {
    x <- unclass(x)
    storage.mode(x) <- "double"
    dimnames(x) <- list(NULL, colnames(x))
  }
  x
}

row_sums <- function(x) {
  if (isS4(x)) Matrix::rowSums(x, na.rm = TRUE) else rowSums(x, na.rm = TRUE)
}

# The same, to the bit on every machine.
row_totals <- function(x) {
  if (isS4(x)) sums_by(x@x, x@i + 1L, nrow(x)) else sums_by(x, seq_len(nrow(x)), nrow(x))
}
