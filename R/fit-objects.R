# The *forms* that objects can have, for drawing them and for describing their groups.

# The first entry that `suits(x, fit)` counts. `read(x, fit, name)` gives the objects in that form.
object_forms <- function() {
  list(
    images = list(suits = are_images, read = read_images),
    states = list(suits = are_states, read = read_states),
    words = list(suits = are_documents, read = read_words_table),
    counts = list(suits = \(x, fit) has_form_of_fit(x, fit, "counts"), read = read_shares),
    series = list(suits = are_series, read = read_series),
    table = list(read = read_traits, suits = function(x, fit) {
      has_rows(x) || !is.character(x) && !is.null(column_type(x))
    })
  )
}

# NULL if the objects have none of them.
object_form <- function(x, fit) {
  Find(function(form) object_forms()[[form]]$suits(x, fit), names(object_forms()))
}

read_objects <- function(x, form, fit, name) {
  object_forms()[[form]]$read(x, fit, name)
}

form_of_fit <- function(fit) {
  if (is_string(fit$method)) metric_entries()[[fit$method]]$form
}

# Rows can be many things. They have the `form` of the fit's own objects if they are like those.
has_form_of_fit <- function(x, fit, form) {
  if (!has_rows(x) || !identical(form_of_fit(fit), form)) {
    return(FALSE)
  }
  if (has_rows(fit$objects)) {
    return(identical(columns_of(fit_columns(fit, x)), columns_of(fit$objects)))
  }
  numbers <- number_flags(x)
  if (form != "states") {
    return(mean(numbers) > 0.8 && ncol(x) >= max(lengths(fit$objects), 3))
  }
  states <- if (is_metric(fit$dissimilarity)) fit$dissimilarity$states
  first <- unlist(lapply(table_as_data_frame(take_objects(x, 1), "data"), column_text))
  if (is.null(states)) !any(numbers) else mean(first %in% c(states, NA, "")) > 0.5
}

number_flags <- function(x) {
  if (is.data.frame(x)) vapply(x, is.numeric, NA) else !is.character(x)
}

first_of_list <- function(x) {
  if (is.list(x) && !has_rows(x)) x[[1]]
}

are_images <- function(x, fit) {
  first <- first_of_list(x)
  inherits(first, c("raster", "nativeRaster")) || length(dim(first)) == 3 ||
    is.matrix(first) && ncol(first) > 6 && !identical(ncol(first), fit$schema$width)
}

are_states <- function(x, fit) {
  inherits(x, c("stslist", "dsom_states")) || is_text(first_of_list(x)) ||
    has_form_of_fit(x, fit, "states") ||
    identical(form_of_fit(fit), "states") && !has_rows(x) && (is.list(x) || is.character(x))
}

# A sparse table with named columns is documents under "cosine". Any other that is too wide for bars
# is read in the same way, as it must not be made dense.
are_documents <- function(x, fit) {
  inherits(x, "sparseMatrix") && !has_form_of_fit(x, fit, "counts") &&
    (ncol(x) > most_traits || identical(fit$method, "cosine") && !is.null(colnames(x)))
}

# More columns of numbers than this are read as a series.
most_traits <- 40

are_series <- function(x, fit) {
  first <- first_of_list(x)
  is.data.frame(first) || is.numeric(first) || has_form_of_fit(x, fit, "series") ||
    has_rows(x) && ncol(x) > most_traits && all(number_flags(fit_columns(fit, x)))
}

# The columns that made the map, if the table has them all.
fit_columns <- function(fit, x) {
  names <- if (has_rows(fit$objects)) fit$schema$names
  if (length(names) > 0 && !identical(names, colnames(x)) && all(names %in% colnames(x))) {
    x[, names, drop = FALSE]
  } else {
    x
  }
}

# The columns that made the map, or else those that hold numbers.
number_columns_of <- function(fit, x, name) {
  x <- plain_columns(as_table(fit_columns(fit, x), name), name)
  if (is.data.frame(x)) x[vapply(x, function(v) is.numeric(v) || is.logical(v), NA)] else x
}

# Matrices with a row for each time, as the fit's dissimilarity sees them. They may have gaps. Each
# has its `own_times`, as numbers of a `time_type`; other names of the times are in `time_names`.
read_series <- function(x, fit, name) {
  if (has_rows(x)) {
    rows <- as_dense(number_columns_of(fit, x, name), name) + 0
    series <- lapply(seq_len(nrow(rows)), function(i) unname(rows[i, ]))
    attr(series, "times") <- if (!are_invented(colnames(rows))) colnames(rows)
  } else {
    is_like <- has_any_length(fit) && !is.null(fit$schema$names) &&
      all(fit$schema$names %in% colnames(first_of_list(x)))
    series <- as_series(x, name, if (is_like) fit$schema)
  }
  names <- if (is.null(attr(series, "times"))) fit$schema$times else attr(series, "times")
  shared <- times_as_numbers(names)
  times <- lapply(seq_along(series), series_times, series = series, shared = shared)
  type <- if (is.null(attr(series, "own_times"))) shared[0] else attr(series, "time_type")
  is_shape <- identical(fit$method, "correlation") ||
    is_metric(fit$dissimilarity) && isTRUE(fit$dissimilarity$standardize)
  matrices <- lapply(series, function(x) if (is_shape) scale(x) else as.matrix(x))
  if (!any(is.finite(unlist(matrices, use.names = FALSE)))) {
    abort("input", "`", name, "` has no numbers to draw as series.")
  }
  structure(
    matrices,
    own_times = times, time_type = type, time_names = if (is.null(type)) names, is_shape = is_shape,
    time_title = attr(series, "time", exact = TRUE), variables = attr(series, "variables")
  )
}

series_variables <- function(series) {
  first <- series[[1]]
  names <- if (ncol(first) == 1) utils::head(attr(series, "variables"), 1) else colnames(first)
  labels_or_numbers(names, ncol(first))
}

read_states <- function(x, fit, name) {
  sequences <- as_states(x, name, if (identical(fit$method, "om")) fit$schema)
  if (max(lengths(sequences)) == 0) {
    abort("input", "`", name, "` has no states to draw.")
  }
  sequences
}

state_names <- function(sequences) {
  states <- attr(sequences, "states")
  names <- attr(sequences, "long_names")
  names <- if (length(names) == sum(!is.na(states))) names[seq_along(states)] else states
  clean_labels(replace(names, is.na(states), "missing"))
}

# The proportions of the hundred parts that are largest somewhere, with the number of `parts` in
# all.
read_shares <- function(x, fit, name) {
  counts <- if (has_rows(x)) number_columns_of(fit, x, name)
  if (is.data.frame(counts)) {
    counts <- as.matrix(counts)
  }
  if (is.null(counts) || is.character(counts) || ncol(counts) == 0 ||
    min(counts, 0, na.rm = TRUE) < 0) {
    abort(
      "input", "Shares need a table of counts that are not negative, which `", name, "` is not."
    )
  }
  if (anyNA(counts)) {
    counts[is.na(counts)] <- 0
  }
  shares <- counts / pmax(row_sums(counts), .Machine$double.xmin)
  sizes <- column_sums(shares^2)
  kept <- utils::head(order(-sizes), 100)
  names <- labels_or_numbers(colnames(counts), ncol(counts))[kept]
  structure(
    matrix(as.matrix(shares[, kept]), nrow(counts), dimnames = list(NULL, names)),
    parts = ncol(counts), filled = row_sums(counts) > 0
  )
}

read_words_table <- function(x, fit, name) {
  table <- if (has_rows(x)) number_columns_of(fit, x, name)
  if (is.null(table) || ncol(table) == 0 || is.character(table)) {
    abort("input", "Marks need a table of numbers, which `", name, "` is not.")
  }
  if (isS4(table)) table else as_number_matrix(table, name, NULL)
}

# The columns that vary and are no names, as factors and amounts.
read_traits <- function(x, fit, name) {
  table <- as_table(as_data_frame(x, name), name)
  table <- with_columns(table, Filter(function(x) !is.null(column_type(x)), as.list(table)))
  columns <- lapply(plain_columns(table, name), as_variable)
  is_trait <- function(column) {
    distinct <- length(unique(column[!is.na(column)]))
    distinct > 1 && (!is.factor(column) || distinct <= max(30, 0.3 * length(column)))
  }
  columns <- if (any(vapply(columns, is_trait, NA))) Filter(is_trait, columns) else columns
  columns <- Filter(function(column) any(is.finite(column)), columns)
  if (length(columns) == 0) {
    abort("input", "`", name, "` has no column that could be drawn.")
  }
  stats::setNames(columns, if (has_rows(x)) clean_labels(names(columns)) else "value")
}

read_images <- function(x, fit, name) {
  is_image <- function(one) length(dim(one)) %in% 2:3 && all(dim(one) > 0) && is.atomic(one)
  if (!is.list(x) || is.data.frame(x) || !all(vapply(x, is_image, NA))) {
    abort_argument(name, "a list of matrices or rasters, to be drawn as images", x)
  }
  x
}
