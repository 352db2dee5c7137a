# "dtw", on the series of data-series.R. The core borrows a vector for each, with all variables at
# the first time, then at the second, and so on.

warping_entry <- function() {
  list(
    options = list(window = new_option(Inf, check_window), standardize = flag_option()),
    objects = as_series, schema = series_schema, any_length = TRUE, form = "series",
    learn = function(metric, input) c(metric, list(variables = input$schema$width)),
    encode = function(metric, input, name) {
      series <- if (metric$standardize) lapply(input$objects, standardized) else input$objects
      unname(if (metric$variables > 1) lapply(series, function(x) c(t(x))) else series[TRUE])
    }
  )
}

check_window <- function(x, name) {
  if (!identical(x, Inf) && !(is_number(x) && is_whole(x) && x >= 0)) {
    abort_argument(name, "a whole number of times that is not negative, or Inf", x)
  }
  as.double(x)
}

standardized <- function(series) {
  if (is.matrix(series)) {
    series[] <- apply(series, 2, standardized)
    return(series)
  }
  # From the first value, so that a constant series is exactly 0; and at a scale that is safe.
  gaps <- series - series[1]
  if (all(gaps == 0)) {
    return(gaps)
  }
  gaps <- gaps / max(abs(gaps))
  gaps <- gaps - sum_in_order(gaps) / length(gaps)
  gaps / sqrt(sum_in_order(gaps * gaps) / (length(gaps) - 1))
}
