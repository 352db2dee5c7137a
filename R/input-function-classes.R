# New objects in the classes of the training data, since the user's function may count on them.

like_training <- function(x, training, name) {
  model <- training$objects
  if (!has_rows(model)) {
    return(like_column(x, model, training$schema$columns[[1]], paste0("`", name, "`")))
  }
  if (!has_rows(x)) {
    x <- if (is.list(x)) list2DF(x) else t(x)
  }
  x <- select_columns(x, training$schema, name)
  if (is.data.frame(model)) like_data_frame(x, training, name) else like_matrix(x, model, name)
}

like_column <- function(x, model, learnt, subject) {
  if (is.null(learnt) || is.object(model) && !is.object(learnt$blank)) {
    if (is.null(oldClass(x)) && !isS4(model)) {
      oldClass(x) <- oldClass(model)
    }
    return(x)
  }
  cast_column(x, learnt, subject)
}

like_matrix <- function(x, model, name) {
  if (inherits(model, "Matrix")) {
    values <- if (is.data.frame(x)) as.matrix(x) else x
    return(Matrix::Matrix(values, sparse = inherits(model, "sparseMatrix"), doDiag = FALSE))
  }
  x <- as.matrix(x)
  if (is.numeric(model) && is.character(x)) {
    refuse_type(paste0("`", name, "`"), "text", "numbers")
  }
  oldClass(x) <- oldClass(model)
  x
}

like_data_frame <- function(x, training, name) {
  model <- training$objects
  x <- as.data.frame(if (isS4(x)) as.matrix(x) else x)
  names(x) <- names(model)
  x[] <- Map(like_column, x, model, training$schema$columns, column_subject(names(x), name))
  # A class that keeps facts about its rows in attributes cannot be lent to other rows.
  own <- setdiff(names(attributes(model)), c("names", "row.names", "class", ".internal.selfref"))
  oldClass(x) <- if (length(own) == 0) oldClass(model) else plain_classes(model)
  x
}

plain_classes <- function(x) {
  intersect(oldClass(x), c("tbl_df", "tbl", "data.table", "data.frame"))
}
