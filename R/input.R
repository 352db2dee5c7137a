# The input of a fit: `n` observations and their `labels`, with either a `source` (a dist, and the
# observations of it that count) or raw `objects` and their `dissimilarity`. That is the user's
# function, or a metric, for which the objects are also `encoded`. `tuning` is for reading them.

as_input <- function(x, dissimilarity, tuning, column_weights = NULL, ignore_case = FALSE) {
  is_strings <- all(is.null(dissimilarity), is_text(x), !is_path(x))
  if (is_strings || identical(dissimilarity, edit_dist)) {
    dissimilarity <- "edit"
  }
  if (is.character(dissimilarity)) {
    metric <- new_metric(dissimilarity, "dissimilarity", column_weights, ignore_case)
    return(objects_input(x, metric, metric_input, tuning))
  }
  check_metric_options(NULL, column_weights, ignore_case)
  if (!is.null(dissimilarity)) {
    return(objects_input(x, dissimilarity, function_input, tuning))
  }
  checked <- function(d) {
    input <- dist_input(d, tuning)
    c(input, list(extremes = check_values(input)))
  }
  if (is_path(x)) read_file(x, list(), finish = checked) else checked(as_dist(x))
}

objects_input <- function(x, dissimilarity, make, tuning) {
  load_class(x)
  is_file <- is_string(x) && utils::file_test("-f", x)
  if (is_file || inherits(x, "dist")) {
    abort(
      "argument", "`x` is ", if (is_file) "the path of a file" else "a dist already",
      ", so `dissimilarity` has nothing to compare.",
      remedy = "Pass the raw objects, or drop `dissimilarity`."
    )
  }
  input <- make(x, dissimilarity, "x", tuning)
  if (input$n == 0) {
    abort("input", "`x` has no observations.")
  }
  input
}

# More raw objects for the `dissimilarity` of a fit, whose prototypes are `training`.
further_input <- function(x, dissimilarity, name, tuning, training) {
  load_class(x)
  make <- if (is_metric(dissimilarity)) metric_input else function_input
  make(x, dissimilarity, name, tuning, training)
}

dist_input <- function(d, settings = tuning()) {
  n <- as.integer(attr(d, "Size"))
  labels <- attr(d, "Labels")
  list(
    n = n, labels = labels_or_numbers(if (length(labels) > 0) labels, n),
    source = list(values = d, size = n, kept = seq_len(n)), tuning = settings
  )
}

# Some of the observations. Those of a dist must be in increasing order, and it is not copied.
input_subset <- function(input, observations) {
  if (length(observations) == input$n && !is.unsorted(observations, strictly = TRUE)) {
    return(input)
  }
  input$n <- length(observations)
  input$labels <- input$labels[observations]
  input$extremes <- NULL
  if (!is.null(input$source)) {
    input$source$kept <- input$source$kept[observations]
  } else if (is_metric(input$dissimilarity)) {
    input$encoded <- take_objects(input$encoded, observations)
    input$objects <- NULL
  } else {
    input$objects <- take_objects(input$objects, observations)
  }
  input
}

# The dissimilarities between the consecutive observations `rows` and any `columns`.
input_block <- function(input, rows, columns) {
  if (is.null(input$source)) {
    raw_block(input_subset(input, rows), input_subset(input, columns))
  } else {
    source_read(input$source, rows[1], rows[length(rows)], columns, input$tuning)
  }
}

# The same between two inputs of raw objects.
raw_block <- function(a, b) {
  if (is_metric(a$dissimilarity)) {
    metric_block(a, b)
  } else {
    compare_objects(a$dissimilarity, a$objects, b$objects, a$labels, b$labels)
  }
}

# The dissimilarities among a few observations, in increasing order.
input_square <- function(input, few) {
  input_block(input_subset(input, few), seq_along(few), seq_along(few))
}

# The input with all its dissimilarities in a dist.
input_in_memory <- function(input) {
  if (is_metric(input$dissimilarity)) {
    values <- metric_dist(input)
  } else {
    check_function(input)
    block <- function(rows, columns) input_block(input, rows, columns)
    values <- dist_by_blocks(input$n, block, input$tuning)
  }
  input$source <- list(values = values, size = input$n, kept = seq_len(input$n))
  input
}

# The values of a dist, from `block(rows, columns)`, a few columns at a time.
dist_by_blocks <- function(n, block, tuning) {
  values <- allocate(pair_count(n), n)
  parts <- chunks(n, n, most = 64)
  tick <- progress_bar(tuning, "Computing dissimilarities", length(parts))
  filled <- 0
  for (columns in parts) {
    strip <- block(columns[1]:n, columns)
    below <- strip[sequence(n - columns, from = (seq_along(columns) - 1) * (nrow(strip) + 1) + 2)]
    if (length(below) > 0) {
      values[(filled + 1):(filled + length(below))] <- below
    }
    filled <- filled + length(below)
    drop_used_blocks(n)
    tick()
  }
  values
}

# How many observations differ from one another, counting no further than `enough`. The user's
# function is not asked: its objects differ unless they are identical.
distinct_count <- function(input, enough) {
  if (is.function(input$dissimilarity)) {
    objects <- input$objects
    return(min(enough, if (isS4(objects)) input$n else NROW(unique(objects))))
  }
  few <- spread_observations(input$n, ceiling(1.2 * enough))
  among <- input_square(input, few)
  if (sum(max.col(among <= 0, "first") == seq_along(few)) >= enough) {
    return(enough)
  }
  if (is_metric(input$dissimilarity)) {
    input <- input_subset(input, unique(computed_first_copies(whole_source(input))))
  }
  left <- seq_len(input$n)
  found <- 0
  while (length(left) > 0 && found < enough) {
    left <- left[input_block(input, seq_len(input$n), left[1])[left] > 0]
    found <- found + 1
  }
  found
}
