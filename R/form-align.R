# From what the user gives to plain objects, with a row for each observation.

# A table, a list or a vector.
plain_objects <- function(x, name, fit) {
  refuse_relations(x, name)
  if (inherits(x, "stslist")) {
    return(x)
  }
  if (!is.null(sequence_type(x))) {
    return(sequence_strings(x, name))
  }
  if (inherits(x, c("mts", "zoo")) && has_rows(x) && nrow(x) != length(fit$clustering)) {
    return(as_series(x, name))
  }
  if (are_rows_of_fit(x, fit)) {
    return(rows_of_list(x, name))
  }
  x <- as_table(x, name)
  if (length(dim(x)) > 2) {
    abort_argument(name, "a table, a list or a vector", x)
  }
  x
}

refuse_relations <- function(x, name) {
  if (inherits(x, c("dist", "igraph"))) {
    abort(
      c("input", "argument"), the_argument(name), " holds ",
      if (inherits(x, "dist")) "dissimilarities" else "a graph",
      ", but must describe each observation by itself.",
      remedy = "Give a table with a row for each observation, or the objects themselves."
    )
  }
}

# Whether a list has vectors that the fit would compare as the rows of a table.
are_rows_of_fit <- function(x, fit) {
  is_metric(fit$dissimilarity) && has_rows(fit$objects) && is_vector_list(x) &&
    !inherits(x, "dsom_series") && all(lengths(x) == ncol(fit$objects))
}

# A data frame of plain columns, with a row for each observation, in their order.
aligned_table <- function(data) {
  name <- data$name
  table <- as_table(as_data_frame(data$table %||% data$x, name), name)
  lists <- list_columns(table)
  if (length(lists) > 0 && !has_any_length(data$fit)) {
    as_column(table[[lists[1]]], column_subject(names(table)[lists[1]], name))
  }
  table <- with_columns(table, .subset(table, setdiff(seq_along(table), lists)))
  take_in_order(plain_columns(table, name), data$rows)
}

# Any data may describe the observations. But if they are like those that made the map, and have the
# prototypes in other `rows` than theirs, they were most likely sorted.
doubt_row_order <- function(fit, data, rows, name) {
  keys <- object_keys(fit, data)
  if (is.null(keys)) {
    return(invisible())
  }
  wanted <- keys(fit$objects)
  found <- keys(take_objects(data, rows[fit$prototypes]))
  if (!is.null(found) && !identical(wanted, found) && all(wanted %in% keys(data))) {
    warn(
      "labels", the_argument(name), " seems to be the training data in another order, but has no ",
      "labels to match it by. It is taken by position.",
      remedy = "Put its rows back in their order, or give row names to both."
    )
  }
}

# Beyond these, the check would take longer than what the data were given for.
most_keyed <- list(sequences = 2e5, columns = 200)

# A function that gives equal keys for equal objects, or NULL if `data` are not like the fit's.
object_keys <- function(fit, data) {
  if (has_any_length(fit)) {
    return(if (NROW(data) <= most_keyed$sequences) function(x) sequence_keys(x, fit))
  }
  columns <- setdiff(fit$schema$names, fit$schema$names[fit$schema$ignored])
  if (length(columns) %in% seq_len(most_keyed$columns) && all(columns %in% colnames(data))) {
    function(x) row_keys(x, columns, fit)
  }
}

# Text that is equal for rows that are equal in `columns`. Only rows that could be prototypes get
# it.
row_keys <- function(x, columns, fit) {
  text <- function(x, k) {
    column <- if (is.data.frame(x)) x[[k]] else x[, k]
    if (is.null(column_type(column))) character(nrow(x)) else quietly(column_text(column))
  }
  x <- take_objects(x, which(text(x, columns[1]) %in% text(fit$objects, columns[1])))
  do.call(paste, c(lapply(columns, text, x = x), sep = "\r"))
}

# The same for series and sequences, as a sum. It gives NULL for other objects.
sequence_keys <- function(x, fit) {
  read <- metric_entry(fit$dissimilarity)$objects
  objects <- tryCatch(quietly(read(x, "data", fit$schema)), dsom_error = function(error) NULL)
  codes <- match(attr(objects, "states"), fit$schema$states, nomatch = 0)
  sum_of <- function(x) sum((if (length(codes) > 0) codes[x] else x) * sqrt(seq_along(x)))
  if (!is.null(objects)) vapply(objects, sum_of, 0, USE.NAMES = FALSE)
}
