# The form "documents": a sparse table whose columns are named rather than drawn. This file also has
# what keeps any wide sparse table from being made dense.

# A sparse table with named columns is documents under "cosine". Any other that is too wide for bars
# is read in the same way.
are_documents <- function(x, fit) {
  if (!inherits(x, "sparseMatrix") || are_counts(x, fit)) {
    return(FALSE)
  }
  is_wide(x) || identical(fit$method, "cosine") && !is.null(colnames(x))
}

#' @export
form_glyphs.documents_form <- function(data) {
  "marks"
}

#' @export
form_objects.documents_form <- function(data) {
  x <- ordered_objects(data)
  table <- if (has_rows(x)) number_columns_of(data$fit, x, data$name)
  if (is.null(table) || ncol(table) == 0 || is.character(table)) {
    abort("input", "Marks need a table of numbers, which ", the_argument(data$name), " is not.")
  }
  if (isS4(table)) table else as_number_matrix(table, data$name, NULL)
}

is_wide_sparse <- function(x) {
  inherits(x, "sparseMatrix") && is_wide(x) && !anyNA(x)
}

is_sparse <- function(data) {
  is_wide_sparse(data$x)
}

# With a row for each observation, in their order, and a name for each column.
aligned_sparse <- function(data) {
  x <- ordered_objects(data)
  check_number_cells(x, data$name, observation_labels(data$fit))
  dimnames(x) <- list(NULL, colnames(x) %||% paste0("V", seq_len(ncol(x))))
  x
}

# A data frame has all columns of a sparse table up to the first number, and beyond it the second.
most_dense_columns <- list(all = 500, chosen = 50)

# Where a data frame is needed, a table of many columns gives those that differ most over the map.
narrowed_sparse <- function(data) {
  if (ncol(data$x) <= most_dense_columns$all) {
    return(aligned_table(data))
  }
  x <- aligned_sparse(data)
  sizes <- unit_sizes(data$fit)
  sums <- group_sums(x, observation_weights(data$fit), data$fit$clustering, length(sizes))
  between <- column_sums(sums^2 / pmax(sizes, .Machine$double.xmin))
  spread <- between - column_sums(sums)^2 / sum(sizes)
  kept <- sort(utils::head(order(-spread), most_dense_columns$chosen))
  inform(
    "left_out", "Of the ", counted(ncol(x), "column"), " of ", the_argument(data$name),
    ", only the ", length(kept), " that differ most over the map are used."
  )
  as.data.frame(as.matrix(x[, kept, drop = FALSE]))
}
