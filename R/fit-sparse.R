# Sparse tables that describe the observations, such as documents. Wide ones are never made dense.

is_wide_sparse <- function(x) {
  load_class(x)
  inherits(x, "sparseMatrix") && ncol(x) > most_traits && !anyNA(x)
}

# With a row for each observation, in their order, and a name for each column.
aligned_sparse <- function(data, name, fit) {
  source <- aligned_objects(data, name, fit)
  x <- if (is.unsorted(source$rows)) source$x[source$rows, , drop = FALSE] else source$x
  check_number_cells(x, name, observation_labels(fit))
  dimnames(x) <- list(
    NULL, if (is.null(colnames(x))) paste0("V", seq_len(ncol(x))) else colnames(x)
  )
  x
}

# Where a data frame is needed, a table of many columns gives those that differ most over the map.
narrowed_sparse <- function(data, name, fit, most = 50) {
  x <- aligned_sparse(data, name, fit)
  sizes <- unit_sizes(fit)
  sums <- group_sums(x, observation_weights(fit), fit$clustering, length(sizes))
  spread <- column_sums(sums^2 / pmax(sizes, .Machine$double.xmin)) - column_sums(sums)^2 /
    sum(sizes)
  inform(
    "left_out", "Of the ", counted(ncol(x), "column"), " of `", name, "`, only the ", most,
    " that differ most over the map are used."
  )
  as.data.frame(as.matrix(x[, sort(utils::head(order(-spread), most)), drop = FALSE]))
}
