# Series, however they are held, as a list of vectors, or of matrices with a row for each time and a
# column for each variable. The attribute `times` names the times, where all series share them.
# Those from dsom_series() keep its class, and each has its `own_times`.

# `schema` has the `names` and the `width` of the training data's variables.
as_series <- function(x, name, schema = NULL) {
  x <- objects_of_list_column(x, name)
  doubt_variable(x, schema, name)
  is_one <- is_table(x) && isTRUE(schema$width > 1) || !is.list(x) && length(dim(x)) < 2
  series <- if (is_one) {
    series_of_list(list(x), name, schema)
  } else if (is_table(x)) {
    series_of_rows(x, name)
  } else if (is.list(x) && length(dim(x)) < 2) {
    series_of_list(x, name, schema)
  } else {
    abort_argument(
      name, "a list of series, or a table with a series in each row", x,
      remedy = if (is.array(x)) {
        paste0("Split an array along its series, as in `asplit(", name, ", 1)`.")
      }
    )
  }
  labels <- function() labels_or_numbers(names(series), length(series))
  refuse_rows("missing", name, lengths(series) == 0, labels(), "has no values")
  refuse_rows("infinite", name, series_with(series, is.infinite), labels(), "has infinite values")
  series
}

# Which series have a value that is not finite, and passes `test`.
series_with <- function(series, test) {
  doubtful <- which(!is.finite(vapply(series, sum, 0)))
  seq_along(series) %in% Filter(function(i) any(test(series[[i]])), doubtful)
}

# The times of series `i` as numbers: its own, those that name the columns of a table, or 1, 2, ...
series_times <- function(series, i, shared = times_as_numbers(attr(series, "times"))) {
  size <- NROW(series[[i]])
  times <- if (is.null(attr(series, "own_times"))) shared else attr(series, "own_times")[[i]]
  if (length(times) >= size) as.double(times)[seq_len(size)] else as.double(seq_len(size))
}

# Names such as "0.5", "X1990", "week_12" or "2020-01-31". They give numbers or dates, or NULL
# unless all rise.
times_as_numbers <- function(names) {
  days <- read_as(gsub("^X?([0-9]{4})[.]([0-9]{2})[.]([0-9]{2})$", "\\1-\\2-\\3", names), .Date(0))
  pattern <- "^([^0-9]*?)(-?[0-9]+([.][0-9]+)?)([^0-9]*)$"
  times <- if (inherits(days, "Date")) {
    days
  } else if (all(grepl(pattern, names)) && length(unique(sub(pattern, "\\1 \\4", names))) == 1) {
    as.double(sub(pattern, "\\2", names, perl = TRUE))
  }
  if (length(times) > 0 && !anyNA(times) && !is.unsorted(times, strictly = TRUE)) times
}

series_schema <- function(series) {
  first <- if (length(series) > 0) series[[1]]
  schema <- list(names = colnames(first), width = NCOL(first), times = attr(series, "times"))
  schema$variable <- if (schema$width == 1) attr(series, "variables")
  schema
}

# One variable needs no name to be matched by. But if both have one, they should agree.
doubt_variable <- function(x, schema, name) {
  variables <- attr(x, "variables")
  if (length(variables) == 1 && length(union(variables, schema$variable)) > 1) {
    warn(
      "labels", the_argument(name), " has series of ", quoted(variables), ", but the training ",
      "data had those of ", quoted(schema$variable), ".",
      remedy = "If they are the same variable, give their columns one name."
    )
  }
}

series_of_rows <- function(x, name) {
  if (inherits(x, c("mts", "zoo"))) {
    inform(
      "choice", "`", name, "` has a row for each time, so its columns are taken as the series."
    )
    return(
      series_of_list(lapply(stats::setNames(seq_len(ncol(x)), colnames(x)), \(k) x[, k]), name)
    )
  }
  x <- plain_columns(check_numbers(x, name, NULL), name)
  labels <- row_labels_of(x)
  if (!is.matrix(x) || !is.double(x)) {
    x <- as_number_matrix(x, name, "Keep only the values, and give the labels as row names.")
  }
  lengths <- if (anyNA(x)) last_true(!is.na(x)) else rep(ncol(x), nrow(x))
  check_lengths(lengths, name, labels_or_numbers(labels, nrow(x)))
  rows <- as.double(nrow(x))
  series <- lapply(seq_len(rows), function(i) x[seq.int(i, by = rows, length.out = lengths[i])])
  structure(series, names = labels, times = if (!are_invented(colnames(x))) colnames(x))
}

series_of_list <- function(x, name, schema = NULL) {
  series <- lapply(seq_along(x), \(i) trimmed_series(.subset2(x, i), paste0(name, "[[", i, "]]")))
  if (is.null(schema)) {
    schema <- series_schema(series)
  }
  for (i in which(schema$width > 1 | vapply(series, is.matrix, NA))) {
    one <- select_columns(cbind(series[[i]]), schema, paste0(name, "[[", i, "]]"))
    series[[i]] <- if (schema$width > 1) one else c(one)
  }
  check_lengths(lengths(series) / schema$width, name, labels_or_numbers(names(x), length(x)))
  times <- attr(x, "own_times")
  if (!inherits(x, "dsom_series") || is.null(times)) {
    return(structure(series, names = names(x), times = shared_times(x)))
  }
  if (length(times) != length(x) || any(lengths(times) < vapply(series, NROW, 0L))) {
    abort(
      "input", "The series in `", name, "` no longer have one value for each of their times.",
      remedy = "Change the long table, and call `dsom_series()` again."
    )
  }
  `attributes<-`(series, attributes(x))
}

# The plain values of one series, without the missing ones at its end.
trimmed_series <- function(x, name) {
  if (!is.double(x) || !is.null(attributes(x))) {
    x <- series_values(x, name)
  }
  if (anyNA(x)) take_objects(x, seq_len(last_true(t(rowSums(!is.na(cbind(x))) > 0)))) else x
}

series_values <- function(x, name) {
  if (inherits(x, c("ts", "zoo"))) {
    x <- keeping(unclass(x), c("dim", "dimnames"))
  }
  table <- plain_columns(check_numbers(x, name, NULL, "a series of numbers"), name)
  values <- as_number_matrix(table, name, "Keep only the variables of the series.")
  if (ncol(values) == 0) {
    abort("input", "`", name, "` has no columns.")
  }
  if (ncol(values) > 1) values else c(values)
}

shared_times <- function(x) {
  spans <- unique(lapply(x, function(one) if (stats::is.ts(one)) stats::tsp(one)[-2]))
  if (length(spans) == 1 && !is.null(spans[[1]])) {
    longest <- x[[which.max(vapply(x, NROW, 0))]]
    as.character(signif(c(stats::time(longest)), 7))
  }
}
