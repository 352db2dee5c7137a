# What several forms look at, to tell whether objects are theirs.

# The form of the objects that the fit's dissimilarity compares, or NULL if that is not known.
form_of_fit <- function(fit) {
  if (is_string(fit$method)) metric_entries()[[fit$method]]$form
}

# Rows can be many things. They have the `form` of the fit's own objects if they are like those.
has_form_of_fit <- function(x, fit, form) {
  if (!has_rows(x) || !identical(form_of_fit(fit), form)) {
    return(FALSE)
  }
  if (has_rows(fit$objects)) {
    return(identical(columns_of(fit_columns(fit, x)), columns_of(fit$objects)))
  }
  if (form == "states") {
    return(has_states_of_fit(x, fit))
  }
  mean(number_flags(x)) > 0.8 && ncol(x) >= max(lengths(fit$objects), 3)
}

# Whether `data` are series or careers in a profile too. The columns of a table describe the
# observations better, unless its rows are what the fit compared as sequences.
are_sequences <- function(data) {
  table <- data$table
  fit <- data$fit
  if (is.null(table) || inherits(table, "stslist")) {
    return(TRUE)
  }
  if (!has_any_length(fit) || !has_rows(table)) {
    return(FALSE)
  }
  has_same_times <- is.null(fit$schema$times) || fits_schema(fit, columns_of(table))
  length(list_columns(table)) == 1 || has_same_times && has_form_of_fit(table, fit, data$form)
}

number_flags <- function(x) {
  if (is.data.frame(x)) vapply(x, is.numeric, NA) else !is.character(x)
}

first_of_list <- function(x) {
  if (is.list(x) && !has_rows(x)) x[[1]]
}

# The columns that made the map, if the table has them all.
fit_columns <- function(fit, x) {
  names <- if (has_rows(fit$objects)) fit$schema$names
  if (length(names) > 0 && !identical(names, colnames(x)) && all(names %in% colnames(x))) {
    x[, names, drop = FALSE]
  } else {
    x
  }
}

# The columns that made the map, or else those that hold numbers.
number_columns_of <- function(fit, x, name) {
  x <- plain_columns(as_table(fit_columns(fit, x), name), name)
  if (is.data.frame(x)) x[vapply(x, function(v) is.numeric(v) || is.logical(v), NA)] else x
}
