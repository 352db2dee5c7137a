# Tables of numbers, dense or sparse.

# A table. A vector is a column, or one new row of a wider table.
check_numbers <- function(x, name, schema, wanted = "a numeric matrix or data frame") {
  table <- as_table(x, name)
  if (is_lone_column(x)) {
    table <- vector_as_table(x, name, schema)
  }
  holds_numbers <- is.matrix(table) && (is.numeric(table) || is.logical(table))
  if (!holds_numbers && !inherits(table, c("data.frame", "dgCMatrix"))) {
    abort_argument(name, wanted, x)
  }
  table
}

is_lone_column <- function(x) {
  !is_table(x) && !inherits(x, "dist") && !is.null(column_type(x)) && length(dim(x)) < 2
}

# The same as check_numbers(), where a list of vectors of one length stands for rows too.
check_number_rows <- function(x, name, schema) {
  check_numbers(if (is_vector_list(x)) rows_of_list(x, name) else x, name, schema)
}

is_vector_list <- function(x) {
  is_vector <- function(one) is.numeric(one) && (length(dim(one)) < 2 || inherits(x, "dsom_series"))
  is.list(x) && !is_table(x) && length(x) > 0 && all(vapply(x, is_vector, NA))
}

# A matrix with a row for each vector or series. Their elements must mean the same in all: they have
# the same times, the same names, or neither.
rows_of_list <- function(x, name) {
  places <- attr(x, "own_times") %||% lapply(x, element_places)
  is_other <- lengths(x) != length(x[[1]]) | !vapply(places, identical, NA, places[[1]])
  if (any(is_other)) {
    labels <- quoted(labels_or_numbers(names(x), length(x))[c(1, which(is_other)[1])])
    abort(
      c("input", "argument"), "The elements of ", the_argument(name), " must have one length, and ",
      "the same times or names, but ", labels[1], " and ", labels[2], " differ.",
      remedy = "Give a table with a row for each observation, or for series use \"dtw\"."
    )
  }
  values <- lapply(x, function(one) as_column(c(one), paste0("An element of `", name, "`")))
  matrix(
    unlist(values, use.names = FALSE), length(x),
    byrow = TRUE, dimnames = list(names(x), element_names(x))
  )
}

element_places <- function(x) {
  if (inherits(x, c("ts", "zoo"))) as.double(stats::time(x)) else names(x)
}

element_names <- function(x) {
  times <- attr(x, "own_times")
  if (is.null(times)) {
    return(names(x[[1]]))
  }
  times <- column_text(like_amounts(times[[1]], attr(x, "time_type")))
  variables <- colnames(x[[1]])
  if (is.null(variables)) times else paste(rep(variables, each = length(times)), times)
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
