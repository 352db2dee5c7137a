# The form "counts": columns that are the parts of a whole, such as species.

are_counts <- function(x, fit) {
  has_form_of_fit(x, fit, "counts")
}

#' @export
form_glyphs.counts_form <- function(data) {
  "shares"
}

most_parts <- 100

# The proportions of the parts that are largest somewhere, with the number of `parts` in all.
#' @export
form_objects.counts_form <- function(data) {
  counts <- checked_counts(ordered_objects(data), data$fit, data$name)
  shares <- counts / pmax(row_sums(counts), .Machine$double.xmin)
  kept <- utils::head(order(-column_sums(shares^2)), most_parts)
  names <- named_taxa(labels_or_numbers(colnames(counts), ncol(counts))[kept], data$taxa)
  structure(
    matrix(as.matrix(shares[, kept]), nrow(counts), dimnames = list(NULL, names)),
    parts = ncol(counts), filled = row_sums(counts) > 0
  )
}

# A matrix, in which a missing count is zero.
checked_counts <- function(x, fit, name) {
  counts <- if (has_rows(x)) number_columns_of(fit, x, name)
  if (is.data.frame(counts)) {
    counts <- as.matrix(counts)
  }
  has_numbers <- !is.null(counts) && !is.character(counts) && ncol(counts) > 0
  if (!has_numbers || min(counts, 0, na.rm = TRUE) < 0) {
    abort(
      "input", "Shares need a table of counts that are not negative, which ", the_argument(name),
      " is not."
    )
  }
  if (anyNA(counts)) {
    counts[is.na(counts)] <- 0
  }
  counts
}

#' @export
form_traits.counts_form <- function(data) {
  shares <- form_objects(data)
  lapply(seq_len(ncol(shares)), function(k) {
    name <- colnames(shares)[k]
    new_trait(shares[, k], name, paste(name, "high"), is_share = TRUE)
  })
}

#' @export
form_features.counts_form <- function(data) {
  features <- column_features(data)
  columns <- Filter(Negate(is_row_label), feature_values(features))
  if (have_one_measure(columns, data$fit)) ranked_by(features, "difference") else features
}

is_row_label <- function(column) {
  is_text(column) && is_name(as_variable(column))
}

# Whether differences in the `columns` can be set beside each other. A fit of a dist does not know
# its columns, so they must then look like counts or like shares.
have_one_measure <- function(columns, fit) {
  if (length(columns) == 0 || !all(vapply(columns, is.numeric, NA))) {
    return(FALSE)
  }
  if (!is.null(fit$schema)) {
    return(TRUE)
  }
  totals <- Reduce(`+`, columns)
  is_whole(unlist(columns, use.names = FALSE)) || isTRUE(diff(range(totals)) < 0.01 * max(totals))
}
