# "dtw", on the series of data-series.R. The core borrows a vector for each, with all variables at
# the first time, then at the second, and so on.

warping_entry <- function() {
  list(
    options = list(
      window = new_option(Inf, check_window), standardize = flag_option(),
      gaps = new_option("refuse", \(x, name) check_choice(x, name, gap_rules)),
      column_weights = weights_option()
    ),
    objects = as_series, schema = series_schema, any_length = TRUE, form = "series",
    learn = function(metric, input) {
      metric <- learn_column_weights(metric, input$schema$names, input$schema$width)
      weights <- metric$column_weights
      c(metric, list(variables = if (is.null(weights)) input$schema$width else sum(weights > 0)))
    },
    encode = encode_series,
    facts = function(input) list(totals = lengths(input$encoded) / input$dissimilarity$variables)
  )
}

gap_rules <- c("refuse", "skip", "interpolate")

encode_series <- function(metric, input, name) {
  weights <- metric$column_weights
  series <- keeping(unclass(input$objects), NULL)
  if (any(weights == 0)) {
    series <- lapply(series, function(x) x[, weights > 0, drop = metric$variables == 1])
  }
  series <- without_gaps(series, metric, input, name)
  if (metric$standardize) {
    series <- lapply(series, standardized)
  }
  if (metric$variables > 1) {
    series <- lapply(series, function(x) c(t(x)))
  }
  if (is.null(weights)) series else lapply(series, `*`, sqrt(weights[weights > 0]))
}

without_gaps <- function(series, metric, input, name) {
  has_gaps <- series_with(series, is.na)
  if (!isTRUE(metric$gaps %in% gap_rules[-1])) {
    refuse_rows(
      "missing", name, has_gaps, input$labels, "has missing values before the end of its series",
      paste0(
        "Leave those times out with ", method_call(metric, gaps = "skip"),
        ", or fill them in with ",
        method_call(metric, gaps = "interpolate"), "."
      )
    )
  }
  shared <- times_as_numbers(attr(input$objects, "times"))
  series[has_gaps] <- lapply(which(has_gaps), function(i) {
    x <- as.matrix(series[[i]])
    x <- if (metric$gaps == "skip") {
      x[rowSums(is.na(x)) == 0, , drop = FALSE]
    } else {
      matrix(apply(x, 2, interpolated, series_times(input$objects, i, shared)), nrow(x))
    }
    if (ncol(x) > 1) x else c(x)
  })
  is_lost <- lengths(series) == 0 | series_with(series, is.na)
  refuse_rows("missing", name, is_lost, input$labels, "has no time with all its variables")
  series
}

# Not approx(), whose last bit depends on whether the processor fuses a product and a sum.
interpolated <- function(values, times) {
  known <- which(!is.na(values))
  gaps <- which(is.na(values) & length(known) > 0)
  at <- findInterval(gaps, known)
  before <- known[pmax(at, 1)]
  after <- known[pmin(at + 1, length(known))]
  share <- ifelse(after > before, (times[gaps] - times[before]) / (times[after] - times[before]), 0)
  replace(values, gaps, values[before] + share * (values[after] - values[before]))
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
