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
  tables <- unlabelled_tables(x)
  names <- unlist(lapply(unname(tables), names))
  is_id <- function(name) {
    columns <- Filter(Negate(is.null), lapply(tables, .subset2, name))
    all(vapply(columns, tells_rows_apart, NA)) && (is_id_name(name) || are_same_keys(columns))
  }
  id <- Find(is_id, unique(names[duplicated(names)]))
  if (!is.null(id) && !is_id_name(id)) {
    inform(
      "choice", "Pairing the rows of the layers by their column ", quoted(id), ", which is not ",
      "compared.",
      remedy = "If it is data, give it another name in each layer."
    )
  }
  id
}

could_be_keys <- function(column) {
  is.null(dim(column)) && (could_be_labels(column) || is.numeric(column) && !is.object(column))
}

tells_rows_apart <- function(column) {
  could_be_keys(column) && !anyDuplicated(column) && !anyNA(column)
}

# Whether `columns` of any name hold the same ids. Numbers in the same order may well be data.
are_same_keys <- function(columns) {
  keys <- lapply(columns, clean_labels)
  if (is.numeric(columns[[1]])) {
    return(is_whole(columns[[1]]) && setequal(keys[[1]], keys[[2]]) && any(keys[[1]] != keys[[2]]))
  }
  mean(keys[[1]] %in% keys[[2]]) > 0.5
}

# Without an id, tables are paired by position. That is wrong if two of their columns that are
# called ids have the same values in another order.
refuse_unpaired <- function(x, name) {
  ids <- lapply(unlabelled_tables(x), function(table) {
    Filter(could_be_keys, as.list(table)[is_id_name(names(table))])
  })
  ids <- Filter(length, ids)
  for (layer in names(ids)[-1]) {
    keys <- lapply(ids[c(names(ids)[1], layer)], function(columns) clean_labels(columns[[1]]))
    if (!identical(keys[[1]], keys[[2]]) && mean(keys[[1]] %in% keys[[2]]) > 0.9) {
      abort(
        "labels", "The layers ", listing(quoted(names(keys))), " of ", the_argument(name),
        " have their ids in different orders, but cannot be paired by them.",
        remedy = "Give the columns of ids one name, and each row an id of its own."
      )
    }
  }
}

# `given` has the observations of the layers that ids label.
doubt_other_ids <- function(given, id, name) {
  for (layer in names(given)[-1]) {
    if (!any(given[[layer]]$labels %in% given[[1]]$labels)) {
      warn(
        "labels", "The layers ", listing(quoted(c(names(given)[1], layer))), " of ",
        the_argument(name), " have no ", quoted(id), " in common, and are paired by position. ",
        "One has ", listing(quoted(given[[1]]$labels)), ", and the other ",
        listing(quoted(given[[layer]]$labels)), ".",
        remedy = "Give each layer the same observations, and spell their ids alike."
      )
    }
  }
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
