# augment(): the user's table, with what the map says of each observation.

#' @rdname dsom-tables
#' @export
augment.dsom <- function(x, data = NULL, newdata = NULL, ...) {
  check_no_misspelling(...)
  fit <- check_fit(x, "x")
  placed <- place_newdata(fit, newdata)
  if (placed$are_new) {
    doubt_placement(fit, placed)
  }
  labels <- labels_or_numbers(placed$labels, length(placed$units))
  found <- if (is.null(newdata)) {
    training_table(data, fit)
  } else {
    new_table(data, newdata, fit, placed)
  }
  table <- found$table %||% data.frame(.label = labels)
  observations <- found$observations %||% seq_along(labels)
  table$.unit <- placed$units[observations]
  table$.prototype <- prototype_labels(fit)[table$.unit]
  table$.distance <- placed$distances[observations]
  table$.x <- unname(placed$positions[observations, "x"])
  table$.y <- unname(placed$positions[observations, "y"])
  table$.second_unit <- placed$second_units[observations]
  novelty <- if (placed$lack_layers) rep(NA_real_, length(labels)) else placed_novelty(fit, placed)
  table$.novelty <- novelty[observations]
  table
}

# The `table` to add to, and unless they are in order, the `observations` of its rows. NULL if there
# is none.
training_table <- function(x, fit) {
  if (is.null(x) || is_too_large_to_add(x)) {
    return(NULL)
  }
  data <- quietly_read(x, fit)
  if (is.null(data$table) || !is.null(sequence_type(x))) {
    columns <- feature_values(form_features(data))
    return(list(table = list2DF(c(list(.label = observation_labels(fit)), columns))))
  }
  list(table = as_data_frame(x, "data"), observations = order(data$rows))
}

# All columns are kept here, so no message may say that one is left out.
quietly_read <- function(x, fit) {
  suppressMessages(read_data(x, "data", fit))
}

# The same for new observations, which were `placed`.
new_table <- function(x, newdata, fit, placed) {
  labels <- labels_or_numbers(placed$labels, length(placed$units))
  if (is_too_large_to_add(newdata)) {
    return(NULL)
  }
  if (is.data.frame(newdata) || is_raw_table(fit, newdata)) {
    table <- as_data_frame(newdata, "newdata")
    table$.label <- labels
    return(list(table = table))
  }
  if (is.null(x) || is_object_list(x) || is_training_table(x, fit, labels)) {
    return(NULL)
  }
  table <- as_data_frame(x, "data")
  rows <- align(table, "data", new_observations(length(labels), placed$labels))
  list(table = table, observations = order(rows))
}

is_object_list <- function(x) {
  is.list(x) && !is_table(x) && is.null(column_type(x))
}

most_added_cells <- 1e7

is_too_large_to_add <- function(x) {
  is_large <- is_sparse_table(x) && is_wide(x) && prod(dim(x)) > most_added_cells
  if (is_large) {
    inform("left_out", "Leaving out the ", number(ncol(x)), " columns of the sparse table.")
  }
  is_large
}

# Whether `data` describes the training observations, and not the new ones with these `labels`.
is_training_table <- function(data, fit, labels) {
  if (NROW(data) != length(fit$clustering)) {
    return(FALSE)
  }
  given <- observations_of(data, own_labels = TRUE)
  has_training_labels <- has_real_labels(given) && !setequal(given$labels, labels) &&
    setequal(given$labels, observation_labels(fit))
  NROW(data) != length(labels) || has_training_labels
}

# A sparse one may be too large for a data frame.
is_raw_table <- function(fit, x) {
  is_table(x) && is.null(sequence_type(x)) && !is_sparse_table(x) && are_objects(fit, x)
}
