# The *schema* of the training data is learnt once, and all new data are read through it. It has the
# `names` of a table's columns and its `width`. For a data frame, or a vector as the one column, it
# has their `columns`: each with a plain column of no rows (`blank`), and for text its `levels`.

learn_schema <- function(x) {
  columns <- if (is.data.frame(x)) as.list(x) else if (!has_rows(x)) list(x)
  list(names = colnames(x), width = ncol(x), columns = unname(lapply(columns, learn_column)))
}

# NULL for objects that only the user's function understands.
learn_column <- function(x) {
  if (!is.null(column_type(x))) {
    column <- as_column(x, "")
    levels <- if (is.character(column)) unique(column[!is.na(column)]) else levels(column)
    list(blank = unname(column[0]), levels = levels)
  }
}

# A table with the columns of the schema, in their order and with their types.
conform <- function(x, schema, name) {
  x <- select_columns(x, schema, name)
  if (length(schema$columns) == 0 || !is.data.frame(x)) {
    return(plain_columns(x, name))
  }
  with_columns(x, Map(cast_column, x, schema$columns, column_subject(names(x), name)))
}

select_columns <- function(x, schema, name) {
  given <- colnames(x)
  if (is.null(schema$names) || is.null(given) || identical(schema$names, given)) {
    if (ncol(x) != schema$width) {
      abort(
        "input", "`", name, "` has ", counted(ncol(x), "column"), ", where the training data had ",
        schema$width, "."
      )
    }
    return(x)
  }
  index <- match_labels(schema$names, given)
  if (anyNA(index)) {
    abort(
      "labels", "`", name, "` lacks the training data's column ",
      listing(quoted(schema$names[is.na(index)])), "."
    )
  }
  x[, index, drop = FALSE]
}

# A plain column of the type that was `learnt`. A factor keeps the training levels, and so their
# codes. New levels follow them.
cast_column <- function(x, learnt, subject) {
  blank <- learnt$blank
  x <- as_column(x, subject)
  if (is.logical(x) && all(is.na(x))) {
    return(stats::setNames(blank[rep(NA_integer_, length(x))], names(x)))
  }
  if (is_text(blank)) {
    text <- stats::setNames(as.character(x), names(x))
    levels <- union(learnt$levels, text[!is.na(text)])
    return(if (is.factor(blank)) factor(text, levels, ordered = is.ordered(blank)) else text)
  }
  if (column_kind(x) != column_kind(blank)) {
    refuse_type(subject, column_kind(x), column_kind(blank))
  }
  if (inherits(x, "difftime")) {
    units(x) <- units(blank)
  }
  x
}

refuse_type <- function(subject, found, wanted) {
  abort("input", subject, " holds ", found, ", where the training data had ", wanted, ".")
}
