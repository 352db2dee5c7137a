# Data that describe the observations of a fit, whether or not they made its map.

# Any objects, one for each observation: `x`, and the `rows` of it that are the observations.
# Nothing is converted that need not be, as few of them may be used.
aligned_objects <- function(data, name, fit) {
  if (inherits(data, c("mts", "zoo")) && has_rows(data) && nrow(data) != length(fit$clustering)) {
    data <- as_series(data, name)
  }
  x <- if (inherits(data, "stslist")) data else as_table(data, name)
  if (length(dim(x)) > 2) {
    abort_argument(name, "a table, a list or a vector", x)
  }
  rows <- align(x, name, fit_observations(fit))
  x <- suppressMessages(objects_of_list_column(x, name))
  doubt_row_order(fit, x, rows, name)
  list(x = x, rows = rows)
}

# A data frame of plain columns, with a row for each observation, in their order.
aligned_table <- function(data, name, fit) {
  data <- as_table(as_data_frame(data, name), name)
  lists <- list_columns(data)
  if (length(lists) > 0 && !has_any_length(fit)) {
    as_column(data[[lists[1]]], column_subject(names(data)[lists[1]], name))
  }
  found <- aligned_objects(
    with_columns(data, .subset(data, setdiff(seq_along(data), lists))), name, fit
  )
  data <- plain_columns(found$x, name)
  if (is.unsorted(found$rows)) data[found$rows, , drop = FALSE] else data
}

# Any data may describe the observations. But if they are like those that made the map, and have the
# prototypes in other `rows` than theirs, they were most likely sorted.
doubt_row_order <- function(fit, data, rows, name) {
  columns <- setdiff(fit$schema$names, fit$schema$names[fit$schema$ignored])
  is_like <- length(columns) %in% 1:200 && all(columns %in% colnames(data))
  if (if (has_any_length(fit)) length(rows) > 2e5 else !is_like) {
    return(invisible())
  }
  keys <- function(x) if (has_any_length(fit)) sequence_keys(x, fit) else row_keys(x, columns, fit)
  wanted <- keys(fit$objects)
  found <- keys(take_objects(data, rows[fit$prototypes]))
  if (!is.null(found) && !identical(wanted, found) && all(wanted %in% keys(data))) {
    warn(
      "labels", "`", name, "` seems to be the training data in another order, but has no labels ",
      "to match it by. It is taken by position.",
      remedy = "Put its rows back in their order, or give row names to both."
    )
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

# The columns of an aligned table as amounts and factors, without those that only name.
describing_columns <- function(table, name, fit) {
  columns <- lapply(table, as_variable)
  infinite <- Reduce(`|`, lapply(columns, is.infinite))
  labels <- observation_labels(fit)
  refuse_rows("infinite", name, infinite, labels, "is infinite", "Make it finite or NA.")
  useless <- vapply(columns, is_name, NA)
  if (all(useless)) {
    abort("input", "`", name, "` has no column that could describe the observations.")
  }
  if (any(useless)) {
    found <- listing(quoted(names(columns)[useless]))
    inform("choice", "Leaving out ", found, ", whose values seldom repeat.")
  }
  columns[!useless]
}
