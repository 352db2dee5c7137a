# The form "table": columns of amounts and classes, or a vector as the one column.

are_columns <- function(x, fit) {
  has_rows(x) || !is.character(x) && !is.null(column_type(x))
}

# A column that cannot be drawn is left out, where in a profile it is an error.
#' @export
form_objects.table_form <- function(data) {
  name <- data$name
  table <- as_table(as_data_frame(ordered_objects(data), name), name)
  table <- with_columns(table, Filter(function(x) !is.null(column_type(x)), as.list(table)))
  columns <- telling_columns(plain_columns(table, name), name)
  if (has_rows(data$x)) columns else stats::setNames(columns, "value")
}
