# What a column is. Whatever holds a value for each observation becomes a *plain* column here: in
# `x` and `newdata`, as `weights`, `values` or labels, in a profile and in the explorer. A plain
# column has one of base R's own types, and NA wherever a value is missing.

# The first entry that `is(x)` counts. `plain(x, subject)` converts the column. An entry may have:
# * `text(x)`: its values as text, where the plain column would lose digits;
# * `codes(x)`: the values that stand for answers, named by those;
# * `unit(x)`: what its numbers are measured in;
# * `restore(column, model)`: a plain column in the class of `model`, where attributes won't do.
column_types <- function() {
  as_it_is <- function(x, subject) x
  bare <- function(x, subject) keeping(x, "names")
  list(
    bare = list(is = function(x) !is.object(x) && is_simple(x), plain = bare),
    factor = list(is = is.factor, plain = name_missing_level, restore = restore_missing_level),
    integer64 = integer64_type, labelled = labelled_type, units = units_type, runs = runs_type,
    date = list(is = of_class("Date"), plain = \(x, subject) .Date(keeping(x, "names") + 0)),
    time = list(is = of_class("POSIXct"), plain = as_it_is),
    parts = list(
      is = of_class("POSIXlt"), plain = \(x, subject) as.POSIXct(x),
      restore = \(column, model) as.POSIXlt(column)
    ),
    duration = list(
      is = of_class("difftime"), plain = \(x, subject) .difftime(keeping(x, "names"), units(x))
    ),
    marked = list(is = is_merely_marked, plain = bare)
  )
}

of_class <- function(class) {
  function(x) inherits(x, class)
}

is_simple <- function(x) {
  typeof(x) %in% c("logical", "integer", "double", "character")
}

keeping <- function(x, attributes) {
  if (is.null(attributes(x))) {
    return(x)
  }
  # A class may count its length in rows, as Surv does.
  values <- .subset(x, seq_along(unclass(x)))
  attributes(values) <- attributes(x)[intersect(attributes, names(attributes(x)))]
  values
}

# A class that we do not know is safe if it says that it holds numbers or text, and gives the values
# that it stores. Angles do, but their differences wrap around.
is_merely_marked <- function(x) {
  stored <- if (is_simple(x)) keeping(x, NULL)
  if (is.null(stored) || inherits(x, "circular")) {
    return(FALSE)
  }
  !is.numeric(stored) ||
    (is.numeric(x) && identical(try(as.double(x), silent = TRUE), as.double(stored)))
}

# addNA() makes "no answer" a level like any other.
missing_level <- "<NA>"

name_missing_level <- function(x, subject) {
  levels <- levels(x)
  structure(
    keeping(x, "names"),
    levels = replace(levels, is.na(levels), missing_level),
    class = c(if (is.ordered(x)) "ordered", "factor")
  )
}

restore_missing_level <- function(column, model) {
  levels <- levels(column)
  levels[levels == missing_level & anyNA(levels(model))] <- NA
  structure(column, levels = levels, class = class(model))
}

# NULL for objects that make no column.
column_type <- function(x) {
  load_class(x)
  if (NCOL(x) == 1 && !is.data.frame(x)) Find(function(type) type$is(x), column_types())
}

# `subject` names the column in an error.
as_column <- function(x, subject) {
  if (is.null(attributes(x)) && is_simple(x)) {
    return(x)
  }
  type <- column_type(x)
  if (is.null(type)) {
    abort(
      "input", subject, " is ", describe(x), ", which dsom cannot take safely.",
      remedy = "Convert it to numbers, a factor, logicals, strings or dates, or drop it."
    )
  }
  type$plain(x, subject)
}

column_subject <- function(column, name) {
  paste0("Column ", quoted(column), " of `", name, "`")
}

# Of a plain column.
column_kind <- function(x) {
  kinds <- c(
    dates = inherits(x, "Date"), times = inherits(x, "POSIXt"), durations = inherits(x, "difftime"),
    text = is_text(x), numbers = TRUE
  )
  names(kinds)[kinds][1]
}

# Any column as text, with NA where it is missing and every digit of a whole number.
column_text <- function(x) {
  type <- if (is.object(x)) column_type(x)
  if (!is.null(type$text)) {
    return(type$text(x))
  }
  if (!is.null(type)) {
    x <- type$plain(x, "A column")
  }
  if (!is.double(x) || is.object(x)) {
    return(as.character(x))
  }
  distinct <- unique(c(x))
  whole <- is.finite(distinct) & distinct == trunc(distinct)
  text <- character(length(distinct))
  text[whole] <- sprintf("%.0f", distinct[whole] + 0)
  text[!whole] <- as.character(distinct[!whole])
  text[match(x, distinct)]
}

column_answers <- function(x) {
  codes <- if (is.object(x)) column_type(x)$codes
  if (!is.null(codes)) codes(x)
}

# Codes such as 1 for "single" and 2 for "married" may be classes, which only the user knows.
note_codes <- function(columns, names, name) {
  coded <- vapply(columns, function(x) is.numeric(column_answers(x)), NA)
  if (any(coded)) {
    inform(
      "choice", "The labelled codes of ",
      if (is.null(names)) paste0("`", name, "`") else listing(quoted(names[coded])),
      " are taken as numbers. If they are classes, use `haven::as_factor()` first."
    )
  }
}

# A plain column as classes, in a factor, or as amounts: numbers, dates, times or durations.
as_variable <- function(column) {
  if (is.character(column)) {
    column <- mend_utf8(as_utf8(column))
    levels <- unique(column)
    # Sorting a million names by the locale takes longer than all the rest.
    factor(column, sort(levels, method = if (length(levels) > 5000) "radix" else "shell"))
  } else if (is.logical(column)) {
    as.factor(column)
  } else {
    column
  }
}

# Bare numbers, such as means, as amounts of the kind of `model`.
like_amounts <- function(numbers, model) {
  if (is.object(model)) `attributes<-`(numbers, attributes(unname(model[0]))) else numbers
}

is_blank <- function(x) {
  if (is_text(x)) is.na(x) | grepl("^\\s*$", x, useBytes = TRUE) else is.na(x)
}

is_name <- function(column) {
  nlevels(column) > max(100, length(column) / 4) || nlevels(column) > 5000
}
