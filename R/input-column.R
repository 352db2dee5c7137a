# What a column is. Whatever holds a value for each observation becomes a *plain* column here: in
# `x` and `newdata`, as `weights` or `values`, in a profile and in the explorer. A plain column has
# one of base R's own types.

# The first entry that `is()` the column counts. `plain(x)` converts it.
column_types <- list(
  bare = list(is = function(x) !is.object(x) && is.atomic(x), plain = identity),
  factor = list(is = is.factor, plain = identity),
  date = list(is = function(x) inherits(x, c("Date", "difftime")), plain = identity),
  time = list(is = function(x) inherits(x, "POSIXt"), plain = as.POSIXct),
  text = list(is = is.character, plain = unclass),
  numbers = list(is = is.numeric, plain = unclass)
)

column_type <- function(x) {
  if (NCOL(x) == 1) Find(function(type) type$is(x), column_types)
}

# `subject` names the column in an error.
as_column <- function(x, subject) {
  type <- column_type(x)
  if (is.null(type)) {
    abort(
      "input", subject, " is ", describe(x), ".",
      remedy = "A column must hold numbers, factors, logicals, strings or dates."
    )
  }
  type$plain(x)
}

# Of a plain column.
column_kind <- function(x) {
  kinds <- c(
    dates = inherits(x, "Date"), times = inherits(x, "POSIXt"), durations = inherits(x, "difftime"),
    text = is_text(x), numbers = TRUE
  )
  names(kinds)[kinds][1]
}

column_subject <- function(column, name) {
  paste0("Column ", quoted(column), " of `", name, "`")
}

# A table with plain columns. A matrix has them already.
plain_columns <- function(x, name) {
  if (is.data.frame(x)) with_columns(x, Map(as_column, x, column_subject(names(x), name))) else x
}

# A plain data frame with the rows of `x`.
with_columns <- function(x, columns) {
  structure(columns, class = "data.frame", row.names = .row_names_info(x, 0L))
}

# A plain column as classes (a factor) or as amounts, to be counted or averaged.
as_variable <- function(column) {
  if (is.character(column)) {
    column <- mend_utf8(as_utf8(column))
    # Sorting a million names by the locale takes longer than all the rest.
    factor(column, sort(unique(column), method = "radix"))
  } else if (is.factor(column) || is.logical(column)) {
    as.factor(column)
  } else {
    as.double(column)
  }
}
