# The form "series": numbers over time, of one variable or of several.

are_series <- function(x, fit) {
  first <- first_of_list(x)
  if (is.data.frame(first) || is.numeric(first) || has_form_of_fit(x, fit, "series")) {
    return(TRUE)
  }
  has_rows(x) && is_wide(x) && has_series_rows(fit_columns(fit, x), fit)
}

# The prototypes decide for the table that made the map, so that both have one form.
has_series_rows <- function(x, fit) {
  if (!all(number_flags(x))) {
    return(FALSE)
  }
  is_training <- has_rows(fit$objects) && identical(columns_of(x), columns_of(fit$objects))
  has_series_columns(if (is_training && nrow(fit$objects) > 1) fit$objects else x)
}

#' @export
form_glyphs.series_form <- function(data) {
  is_planar <- NCOL(first_of_list(data$x)) == 2 && !inherits(data$x, "dsom_series")
  if (is_planar) c("path", "curve") else c("curve", "path")
}

# Matrices with a row for each time, as the fit's dissimilarity sees them. They may have gaps. Each
# has its `own_times`, as numbers of a `time_type`; other names of the times are in `time_names`.
#' @export
form_objects.series_form <- function(data) {
  fit <- data$fit
  series <- given_series(ordered_objects(data), fit, data$name)
  names <- attr(series, "times") %||% fit$schema$times
  shared <- times_as_numbers(names)
  times <- lapply(seq_along(series), series_times, series = series, shared = shared)
  type <- if (is.null(attr(series, "own_times"))) shared[0] else attr(series, "time_type")
  is_shape <- compares_shapes(fit)
  matrices <- lapply(series, if (is_shape) scale else as.matrix)
  if (!any(is.finite(unlist(matrices, use.names = FALSE)))) {
    abort("input", the_argument(data$name), " has no numbers to draw as series.")
  }
  structure(
    matrices,
    own_times = times, time_type = type, time_names = if (is.null(type)) names, is_shape = is_shape,
    time_title = attr(series, "time", exact = TRUE) %||% column_title(data, type),
    variables = attr(series, "variables")
  )
}

# Nothing says that the columns of a spectrum are times. `type` is that of the times in their names.
column_title <- function(data, type) {
  is_compared_as_series <- identical(form_of_fit(data$fit), "series")
  if (has_rows(data$x) && is.null(type) && !is_compared_as_series) "column"
}

given_series <- function(x, fit, name) {
  if (has_rows(x)) {
    rows <- as_dense(number_columns_of(fit, x, name), name) + 0
    series <- lapply(seq_len(nrow(rows)), function(i) unname(rows[i, ]))
    return(structure(series, times = if (!are_invented(colnames(rows))) colnames(rows)))
  }
  names <- if (has_any_length(fit)) fit$schema$names
  has_variables_of_fit <- !is.null(names) && all(names %in% colnames(first_of_list(x)))
  as_series(x, name, if (has_variables_of_fit) fit$schema)
}

compares_shapes <- function(fit) {
  identical(fit$method, "correlation") ||
    is_metric(fit$dissimilarity) && isTRUE(fit$dissimilarity$standardize)
}

series_variables <- function(series) {
  first <- series[[1]]
  names <- if (ncol(first) == 1) utils::head(attr(series, "variables"), 1) else colnames(first)
  labels_or_numbers(names, ncol(first))
}

#' @export
form_features.series_form <- function(data) {
  if (!are_sequences(data)) {
    return(column_features(data))
  }
  ranked_by(series_features(form_objects(data)), "order")
}

# For each variable: its mean; its slope over time, by least squares; and the time of its peak.
series_features <- function(series) {
  n <- length(series)
  of <- rep(seq_len(n), vapply(series, nrow, 0L))
  times <- unlist(attr(series, "own_times"), use.names = FALSE)
  variables <- series_variables(series)
  features <- lapply(seq_along(variables), function(k) {
    values <- variable_values(series, k)
    known <- which(is.finite(values))
    mean_of <- function(x) sums_by(x, of[known], n) / tabulate(of[known], n)
    centred <- times[known] - mean_of(times[known])[of[known]]
    slopes <- mean_of(centred * values[known]) / mean_of(centred^2)
    # The highest value comes last, and so overwrites the others.
    rising <- known[order(values[known], -known, method = "radix")]
    peaks <- replace(rep(NA_real_, n), of[rising], times[rising])
    feature <- function(values, words, kind, ...) {
      name <- if (length(variables) > 1) paste(words, "of", variables[k]) else words
      new_feature(replace(values, !is.finite(values), NA), name, kind, column = k, ...)
    }
    list(
      if (!attr(series, "is_shape")) feature(mean_of(values[known]), "level", "level"),
      feature(slopes, "trend", "trend"),
      feature(
        like_amounts(peaks, attr(series, "time_type")), "time of the peak", "peak",
        comparatives = later_or_earlier
      )
    )
  })
  Filter(length, unlist(features, recursive = FALSE))
}

variable_values <- function(series, k) {
  unlist(lapply(series, function(x) x[, k]), use.names = FALSE)
}

# A level is seen more easily than a trend, and that more easily than a peak.
series_worth <- c(level = 1.15, trend = 1, peak = 0.85)

#' @export
form_traits.series_form <- function(data) {
  series <- form_objects(data)
  variables <- series_variables(series)
  subjects <- if (length(variables) > 1) paste0(variables, " ") else ""
  span <- stats::median(vapply(attr(series, "own_times"), function(x) diff(range(x)), 0))
  lapply(series_features(series), function(feature) {
    subject <- subjects[feature$column]
    words <- switch(feature$kind,
      level = paste0(subject, c("high", "low")),
      peak = paste0(subject, c("late peak", "early peak")),
      trend = trend_words(subject, span, variable_values(series, feature$column))
    )
    new_trait(feature$values, feature$name, words[[1]], words[[2]], series_worth[[feature$kind]])
  })
}

# A trend is called rising or falling only where the picture shows that: where over the usual `span`
# of a series it makes half a standard deviation of all `values`.
trend_words <- function(subject, span, values) {
  least_change <- stats::sd(values, na.rm = TRUE) / 2
  words <- function(up, down) {
    function(slope) {
      if (!isTRUE(abs(slope) * span > least_change)) {
        return(paste0(subject, "no trend"))
      }
      paste0(subject, if (slope > 0) up else down)
    }
  }
  list(high = words("rising", "falling slowly"), low = words("rising slowly", "falling"))
}
