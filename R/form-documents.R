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
  if (!isS4(table)) {
    table <- as_number_matrix(table, data$name, NULL)
  }
  if (!is.null(data$taxa)) {
    colnames(table) <- named_taxa(colnames(table), data$taxa)
  }
  # A missing count is zero.
  if (isS4(table) && anyNA(table@x)) {
    table@x[is.na(table@x)] <- 0
  }
  table
}

# The words of a group are sought among so many of those that it has most above the overall mean.
most_candidate_words <- 200

# As marking_columns(), but each word counts by the share of its group that uses it. One that a
# single document has speaks for no group, and comes only where there is no other.
common_words <- function(x, weights, groups, most) {
  words <- marking_columns(x, weights, groups, most_candidate_words)
  if (nrow(words) == 0) {
    return(words)
  }
  columns <- unique(words$column)
  is_used <- (x[, columns, drop = FALSE] != 0) * 1
  users <- function(weights) {
    sums <- as.matrix(group_sums(is_used, weights, groups, max(groups)))
    sums[cbind(words$unit, match(words$column, columns))]
  }
  is_shared <- users((weights > 0) + 0) > 1
  is_kept <- is_shared | !words$unit %in% words$unit[is_shared]
  ranked <- order(words$unit, -words$excess * users(weights))
  words <- words[ranked[is_kept[ranked]], ]
  words[sequence(rle(words$unit)$lengths) <= most, ]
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
