# New raw objects in the form of those that a map was fitted to: the same columns in the same order,
# and the same classes, since the function that compares them may count on all of that.

like_training <- function(objects, training, name = "newdata") {
  if (!has_rows(training)) {
    return(like_vector(objects, training, paste0("`", name, "`")))
  }
  if (!has_rows(objects)) {
    objects <- if (is.list(objects)) list2DF(objects) else t(objects)
  }
  objects <- like_columns(objects, colnames(training), name)
  if (is.data.frame(training)) {
    return(like_data_frame(objects, training, name))
  }
  if (inherits(training, "Matrix")) {
    sparse <- inherits(training, "sparseMatrix")
    values <- if (is.data.frame(objects)) as.matrix(objects) else objects
    return(Matrix::Matrix(values, sparse = sparse, doDiag = FALSE))
  }
  objects <- as.matrix(objects)
  if (is.numeric(training) && is.character(objects)) {
    refuse_type(paste0("`", name, "`"), "text", "numbers")
  }
  oldClass(objects) <- oldClass(training)
  objects
}

like_columns <- function(objects, wanted, name) {
  if (is.null(wanted) || is.null(colnames(objects)) || identical(wanted, colnames(objects))) {
    return(objects)
  }
  index <- match_labels(wanted, colnames(objects))
  if (anyNA(index)) {
    abort(
      "labels", "`", name, "` lacks the training data's column ",
      listing(quoted(wanted[is.na(index)])), "."
    )
  }
  objects[, index, drop = FALSE]
}

like_data_frame <- function(objects, training, name) {
  objects <- as.data.frame(if (isS4(objects)) as.matrix(objects) else objects)
  names(objects) <- names(training)
  subjects <- paste0("Column ", quoted(names(training)), " of `", name, "`")
  objects[] <- Map(like_vector, objects, as.list(training), subjects)
  # A class that keeps facts about its rows in attributes cannot be lent to other rows.
  own <- setdiff(names(attributes(training)), c("names", "row.names", "class", ".internal.selfref"))
  oldClass(objects) <- if (length(own) == 0) oldClass(training) else plain_classes(training)
  objects
}

plain_classes <- function(x) {
  intersect(oldClass(x), c("tbl_df", "tbl", "data.table", "data.frame"))
}

# A factor keeps the training levels, and so their codes. New levels follow them.
like_vector <- function(x, training, subject) {
  kind <- vector_kind(training)
  if (kind == "objects") {
    if (is.null(oldClass(x)) && !isS4(training)) {
      oldClass(x) <- oldClass(training)
    }
    return(x)
  }
  if (is.logical(x) && all(is.na(x))) {
    return(stats::setNames(training[rep(NA_integer_, length(x))], names(x)))
  }
  if (is.factor(training)) {
    levels <- union(levels(training), as.character(x[!is.na(x)]))
    return(
      factor(stats::setNames(as.character(x), names(x)), levels, ordered = is.ordered(training))
    )
  }
  if (vector_kind(x) != kind) {
    refuse_type(subject, vector_kind(x), kind)
  }
  if (inherits(x, "difftime")) {
    units(x) <- units(training)
  }
  if (is.factor(x)) stats::setNames(as.character(x), names(x)) else x
}

vector_kind <- function(x) {
  kinds <- c(
    dates = inherits(x, "Date"), times = inherits(x, "POSIXt"), durations = inherits(x, "difftime"),
    text = is_text(x), numbers = !is.object(x) && (is.numeric(x) || is.logical(x)), objects = TRUE
  )
  names(kinds)[kinds][1]
}

refuse_type <- function(subject, found, wanted) {
  abort("input", subject, " holds ", found, ", where the training data had ", wanted, ".")
}
