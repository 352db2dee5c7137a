# New objects in the classes of the training data, since the user's function may count on them.

like_training <- function(x, training, name) {
  model <- training$objects
  schema <- training$schema
  if (!has_rows(model)) {
    x <- like_column(x, model, schema$columns[[1]], paste0("`", name, "`"))
    if (is.factor(model)) {
      note_new_levels(list(x), schema, name)
    }
    return(x)
  }
  if (!has_rows(x)) {
    x <- if (is.list(x)) list2DF(x) else t(x)
  }
  x <- select_columns(x, schema, name)
  if (is.data.frame(model)) {
    like_data_frame(x, model, schema, name)
  } else if (identical(class(x), class(model)) && is.object(model)) {
    x
  } else {
    like_matrix(as_table(x, name), model, name)
  }
}

# `learnt` is the column's part of the schema.
like_column <- function(x, model, learnt, subject) {
  if (is.null(learnt)) {
    return(lend_class(x, model))
  }
  if (is.object(model) && !is.object(learnt$blank) && identical(class(x), class(model))) {
    check_unit(x, learnt$unit, subject)
    return(x)
  }
  column <- cast_column(x, learnt, subject)
  restore <- column_type(model)$restore
  if (!is.null(restore)) {
    return(restore(column, model))
  }
  if (is.object(model) && !isS4(model)) {
    attributes(column) <- c(attributes(unname(take_objects(model, 0))), list(names = names(column)))
  }
  column
}

lend_class <- function(x, model) {
  if (is.null(oldClass(x)) && !isS4(model)) {
    oldClass(x) <- oldClass(model)
  }
  x
}

like_matrix <- function(x, model, name) {
  if (is_triplet_matrix(model)) {
    return(like_triplets(x, model, name))
  }
  stays_sparse <- isS4(x) && inherits(model, "Matrix")
  values <- if (stays_sparse) x else as_dense(plain_columns(x, name), name)
  if (inherits(model, "Matrix")) {
    return(Matrix::Matrix(values, sparse = inherits(model, "sparseMatrix"), doDiag = FALSE))
  }
  if (is.numeric(model) && is.character(values)) {
    refuse_type(paste0("`", name, "`"), "text", "numbers")
  }
  if (inherits(model, "otu_table")) {
    return(phyloseq::otu_table(values, taxa_are_rows = FALSE))
  }
  if (isS4(model) || inherits(model, "integer64")) {
    warn_of_class(values, model, name)
  } else {
    lend_class(values, model)
  }
}

# tm keeps the weighting of its tables in an attribute, and names their dimensions.
like_triplets <- function(x, model, name) {
  values <- if (isS4(x)) x else as_dense(plain_columns(x, name), name)
  if (is.character(values)) {
    refuse_type(paste0("`", name, "`"), "text", "numbers")
  }
  triplets <- slam::as.simple_triplet_matrix(values)
  if (!is.null(triplets$dimnames)) {
    names(triplets$dimnames) <- names(model$dimnames)
  }
  lent <- attributes(model)
  lent$names <- names(triplets)
  attributes(triplets) <- lent
  triplets
}

# What the model's attributes say of all rows holds for new ones too. What they say of each row,
# such as its weight or its group, new objects must bring along.
like_data_frame <- function(x, model, schema, name) {
  if (!is.data.frame(x)) {
    x <- table_as_data_frame(as_table(x, name), name)
  }
  subjects <- column_subject(names(model), name)
  columns <- Map(like_column, as.list(x), as.list(model), schema$columns, subjects)
  note_new_levels(columns, schema, name)
  rows <- with_columns(x, stats::setNames(columns, names(model)))
  facts <- function(x) {
    attributes(x)[!names(attributes(x)) %in% c("names", "row.names", ".internal.selfref")]
  }
  lent <- facts(take_objects(model, 1))
  of_rows <- names(lent)[!mapply(identical, lent, facts(take_objects(model, c(1, 1)))[names(lent)])]
  if (length(of_rows) > 0 && !identical(class(x), class(model))) {
    return(warn_of_class(structure(rows, class = plain_classes(model)), model, name))
  }
  lent[of_rows] <- attributes(x)[of_rows]
  attributes(rows) <- c(list(names = names(rows), row.names = .row_names_info(rows, 0L)), lent)
  if (isS4(model)) asS4(rows) else rows
}

plain_classes <- function(x) {
  intersect(oldClass(x), c("tbl_df", "tbl", "data.table", "data.frame"))
}

warn_of_class <- function(x, model, name) {
  warn(
    "class", the_argument("dissimilarity"), " was fitted on objects of class ", class(model)[1],
    ", but gets ", the_argument(name), " as ", class(x)[1], ".",
    remedy = "Give new objects in the class of the training data."
  )
  x
}
