# The one way for data to meet a fit: whether they are raw objects or dissimilarities. From here,
# new data go to fit-data-new.R, and those that made the map to fit-data-training.R.

# The input of `x` if it is raw objects like those of the fit, and NULL if it is dissimilarities.
fit_objects <- function(fit, x, name, tuning) {
  if (is_raw(fit, x)) objects_input(x, fit$dissimilarity, name, tuning, fit)
}

# Under a built-in dissimilarity, whatever does not fit the prototypes is taken as raw, so that its
# error speaks of the columns that it lacks.
is_raw <- function(fit, x) {
  objects <- fit$objects
  is_builtin <- is_metric(fit$dissimilarity)
  load_class(x)
  if (is.null(objects) || inherits(x, c("dist", "crossdist"))) {
    FALSE
  } else if (!has_rows(objects) && !is_builtin) {
    if (is_text(objects)) is_text(x) else !has_rows(x) && is.list(x) == is.list(objects)
  } else if (is_builtin && !could_hold_numbers(x)) {
    TRUE
  } else {
    has_columns(fit) && is_raw_by_columns(column_evidence(fit, x), is_builtin)
  }
}

could_hold_numbers <- function(x) {
  is.null(sequence_type(x)) && !is_text(x) && !is.character(x) &&
    !inherits(x, c("stslist", "ts")) && !(is.list(x) && !is.data.frame(x))
}

# Whether the rows of a table of numbers could be objects like the fit's.
has_columns <- function(fit) {
  has_rows(fit$objects) || has_any_length(fit)
}

has_any_length <- function(fit) {
  is_metric(fit$dissimilarity) && isTRUE(metric_entry(fit$dissimilarity)$any_length)
}

is_raw_by_columns <- function(columns, is_builtin) {
  columns$name_features || !columns$name_prototypes &&
    (columns$count_features || is_builtin && !columns$count_prototypes)
}

# Whether the columns of `x` have the names, or the number, of the features or of the prototypes.
column_evidence <- function(fit, x) {
  if (inherits(x, c("phyloseq", "otu_table"))) {
    x <- samples_in_rows(x)
  }
  is_row <- !has_rows(x) && (!identical(ncol(fit$objects), 1L) || is.list(x))
  names <- clean_labels(if (is_row) names(x) else colnames(x))
  width <- if (is_row) length(x) else NCOL(x)
  unnamed <- are_invented(names)
  list(
    name_features = any(clean_labels(colnames(fit$objects)) %in% names),
    name_prototypes = !unnamed && !anyNA(match_labels(unique(prototype_labels(fit)), names)),
    count_features = if (has_any_length(fit)) !is_hollow(x) else width == ncol(fit$objects),
    count_prototypes = unnamed && width %in% lengths(fit[c("prototypes", "clustering")])
  )
}

is_hollow <- function(x) {
  is.matrix(x) && nrow(x) == ncol(x) && nrow(x) > 2 && isTRUE(all(diag(x) == 0))
}

# New rows whose columns suit the features and the prototypes alike. As a rule their values cannot
# be dissimilarities, and that settles it. `new` has them as features.
doubt_features <- function(fit, x, new) {
  columns <- if (has_columns(fit) && could_hold_numbers(x)) column_evidence(fit, x)
  if (new$n == 0 || !any(columns$name_prototypes, columns$count_prototypes)) {
    return(invisible())
  }
  few <- spread_observations(new$n, 50)
  block <- rows_as_dissimilarities(fit, x, few)
  if (is.null(block) || max(block) > 4 * (max(fit$prototype_distances) + max(fit$distances))) {
    return(invisible())
  }
  are_far <- function(block) mean(apply(block, 1, min) > max(fit$distances)) > 0.5
  is_wrong <- are_far(new$block(few)) && !are_far(block)
  (if (is_wrong) abort else warn)(
    "features", "`newdata` could be features or dissimilarities to the prototypes: its columns ",
    "and its values suit both.", if (!is_wrong) " It is read as features, like the training data.",
    remedy = paste(
      "Name its columns: by the prototypes' labels for dissimilarities, and otherwise",
      "for features."
    )
  )
}

# NULL if they cannot be such.
rows_as_dissimilarities <- function(fit, x, rows) {
  distances <- tryCatch(
    new_matrix(fit, as_numeric_rows(if (has_rows(x)) take_objects(x, rows) else x)),
    dsom_error = function(error) NULL, dsom_warning = function(warning) NULL
  )
  if (!is.null(distances)) {
    tryCatch(distances$block(seq_along(rows)), dsom_error = function(error) NULL)
  }
}
