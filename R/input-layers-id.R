# The column that says which observation a row of a layer is. It labels the rows, and is never
# compared.

# Its name, or NULL. It is that of series; or an id that several tables share; or the column of a
# table that holds another layer's labels.
layers_id <- function(x) {
  if (is_layer_list(x)) series_id(x) %||% shared_id(x) %||% labelling_column(x)
}

series_id <- function(x) {
  unlist(lapply(unname(x), function(one) if (inherits(one, "dsom_series")) attr(one, "id")))[1]
}

# Tables that have no labels of their own, and more than an id.
unlabelled_tables <- function(x) {
  Filter(function(one) has_row_numbers(one) && !inherits(one, "stslist") && ncol(one) > 1, x)
}

shared_id <- function(x) {
  ids <- unlist(lapply(unname(unlabelled_tables(x)), function(table) {
    names <- names(table)[is_id_name(names(table))]
    Filter(function(name) !anyDuplicated(table[[name]]) && !anyNA(table[[name]]), names)
  }))
  if (anyDuplicated(ids) > 0) ids[anyDuplicated(ids)]
}

labelling_column <- function(x) {
  labelled <- Find(has_real_labels, lapply(Filter(Negate(is.null), x), data_observations))
  for (table in if (!is.null(labelled)) unlabelled_tables(x)) {
    column <- label_column(table, labelled)
    if (!is.null(column) && !anyDuplicated(table[[column]])) {
      return(names(table)[column])
    }
  }
}

has_id_column <- function(x, id) {
  is.data.frame(x) && isTRUE(id %in% names(x)) && !anyDuplicated(x[[id]])
}

with_ids_as_labels <- function(x, id) {
  lapply(x, function(one) {
    if (!has_id_column(one, id)) {
      return(one)
    }
    columns <- .subset(one, names(one) != id)
    structure(columns, class = "data.frame", row.names = clean_labels(one[[id]]))
  })
}

# A `method` may have a weight for the id of its `table`, which no longer is a column.
without_id_weight <- function(method, table, id) {
  weights <- if (inherits(method, "dsom_method")) method$options$column_weights
  columns <- names(weights) %||% if (length(weights) == length(table)) names(table)
  if (has_id_column(table, id) && id %in% columns) {
    kept <- weights[columns != id]
    method$options$column_weights <- if (length(kept) > 0) kept
  }
  method
}
