# New documents or samples, whose columns are not quite those of the training data.

# A sparse table leaves out the words that none of its rows has. This gives it those as zeros.
with_lacking_words <- function(x, schema, name) {
  if (!isS4(x) || is.null(colnames(x)) || is.null(schema$names)) {
    return(x)
  }
  lacking <- schema$names[is.na(match_labels(schema$names, colnames(x)))]
  if (length(lacking) %in% c(0, schema$width)) {
    return(x)
  }
  zeros <- Matrix::sparseMatrix(
    integer(), integer(),
    x = double(), dims = c(nrow(x), length(lacking)), dimnames = list(NULL, lacking)
  )
  cbind(x, zeros)
}

# A column that only new data have may be a word, a species, or anything else. It does not count.
warn_of_new_parts <- function(x, schema, name) {
  others <- setdiff(seq_len(ncol(x)), column_index(colnames(x), ncol(x), schema, name))
  counted <- if (isS4(x)) {
    others[column_sums(abs(x[, others, drop = FALSE])) > 0]
  } else {
    Filter(function(k) has_counts(x[, k], name), others)
  }
  if (length(counted) > 0) {
    warn(
      "columns", the_argument(name), " has counts in columns that the training data lacked, and ",
      "they are left out: ", listing(quoted(colnames(x)[counted])), ".",
      if (isS4(x)) left_out_shares(x, counted),
      remedy = paste(
        "If they are words, species or other parts, add them to the training data as zeros.",
        "If not, drop them."
      ),
      fields = list(labels = colnames(x)[counted])
    )
  }
}

has_counts <- function(column, name) {
  column <- if (!is.null(column_type(column))) quietly(as_column(column, name))
  (is.numeric(column) || is.logical(column)) && any(column > 0, na.rm = TRUE)
}

left_out_shares <- function(x, columns) {
  shares <- row_sums(abs(x[, columns, drop = FALSE])) / row_sums(abs(x))
  paste0(
    " They hold up to ", percent(max(shares, na.rm = TRUE)), " of a row, which then seems nearer ",
    "to the map than it is."
  )
}
