# Whether data that meet a fit are raw objects or dissimilarities. From here, new data go to
# fit-data-new.R, and those that made the map to fit-data-training.R.

# The input of `x` if it is raw objects like those of the fit, and NULL if it is dissimilarities.
fit_objects <- function(fit, x, name, tuning) {
  if (are_objects(fit, x)) objects_input(x, fit$dissimilarity, name, tuning, fit)
}

are_objects <- function(fit, x) {
  model <- fit$objects
  load_class(x)
  if (is.null(model) || inherits(x, c("dist", "crossdist", "igraph"))) {
    FALSE
  } else if (is_metric(fit$dissimilarity) && !could_hold_numbers(x)) {
    TRUE
  } else if (has_rows(model) || has_any_length(fit)) {
    columns <- columns_of(x, is_column = identical(ncol(model), 1L))
    fits_schema(fit, columns) || !are_prototype_columns(fit, x, columns)
  } else if (is_text(model) || is_metric(fit$dissimilarity)) {
    is_text(x)
  } else {
    !has_rows(x) && is.list(x) == is.list(model)
  }
}

could_hold_numbers <- function(x) {
  has_text <- is_text(x) || is.character(x)
  is_list <- is.list(x) && !is.data.frame(x)
  !has_text && !is_list && !holds_sequences(x)
}

holds_sequences <- function(x) {
  inherits(x, c("stslist", "ts")) || !is.null(sequence_type(x)) || length(list_columns(x)) == 1
}

has_any_length <- function(fit) {
  is_metric(fit$dissimilarity) && isTRUE(metric_entry(fit$dissimilarity)$any_length)
}

# The `names` and the `width` of a table. A vector is one row, unless it `is_column`.
columns_of <- function(x, is_column = FALSE) {
  if (inherits(x, c("phyloseq", "otu_table"))) {
    x <- samples_in_rows(x)
  }
  is_row <- !has_rows(x) && (!is_column || is.list(x))
  list(
    names = clean_labels(if (is_row) names(x) else colnames(x)),
    width = if (is_row) length(x) else NCOL(x)
  )
}

# Whether `columns` are those of the training data: by their names, or without any by their number.
fits_schema <- function(fit, columns) {
  if (has_any_length(fit)) {
    return(!is.null(columns$names) && identical(columns$names, fit$schema$times))
  }
  any(clean_labels(fit$schema$names) %in% columns$names) ||
    are_invented(columns$names) && columns$width == fit$schema$width
}

# For data that do not fit the schema. Under a built-in dissimilarity, those that do not fit the
# prototypes either are taken as objects, so that their error speaks of the columns that they lack.
are_prototype_columns <- function(fit, x, columns) {
  names <- columns$names
  is_builtin <- is_metric(fit$dissimilarity)
  if (are_invented(names)) {
    # A series may have any width, so there only a square with a diagonal of zeros counts.
    has_width <- columns$width %in% lengths(fit[c("prototypes", "clustering")])
    is_square <- has_zero_diagonal(x) && nrow(x) > 2
    return(!is_builtin || has_width && (!has_any_length(fit) || is_square))
  }
  are_named <- if (has_real_labels(fit_observations(fit))) {
    !anyNA(match_labels(unique(prototype_labels(fit)), names))
  } else {
    numbers <- as_label_number(names)
    setequal(numbers, fit$prototypes) || setequal(numbers, seq_along(fit$clustering))
  }
  are_named || !is_builtin && columns$width != fit$schema$width
}
