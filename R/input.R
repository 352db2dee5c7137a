# The input of a fit: `n` observations and their `labels`, with either a `source` (a dist, and the
# observations of it that count) or raw `objects`, their `dissimilarity` function and its `threads`.

# `tuning` is for the check of a dist's values, whose extremes the input then keeps.
as_input <- function(x, dissimilarity, tuning) {
  if (is.null(dissimilarity) && (!is_text(x) || is_path(x))) {
    input <- dist_input(as_dist(x))
    input$extremes <- check_values(input, tuning)
    return(input)
  }
  if (is.null(dissimilarity)) {
    dissimilarity <- edit_dist
  }
  if (!is.function(dissimilarity)) {
    abort_argument("dissimilarity", "a function of two sets of objects", dissimilarity)
  }
  x <- check_objects(x, "x", dissimilarity)
  if (NROW(x) == 0) {
    abort("input", "`x` has no observations.")
  }
  list(
    n = NROW(x), labels = labels_or_numbers(object_labels(x), NROW(x)),
    objects = x, dissimilarity = dissimilarity, threads = tuning$threads
  )
}

dist_input <- function(d) {
  n <- as.integer(attr(d, "Size"))
  labels <- attr(d, "Labels")
  list(
    n = n, labels = labels_or_numbers(if (length(labels) > 0) labels, n),
    source = list(values = d, size = n, kept = seq_len(n))
  )
}

# Some of the observations, in increasing order. A dist is not copied.
input_subset <- function(input, observations) {
  if (length(observations) == input$n) {
    return(input)
  }
  input$n <- length(observations)
  input$labels <- input$labels[observations]
  input$extremes <- NULL
  if (is.null(input$source)) {
    input$objects <- take_objects(input$objects, observations)
  } else {
    input$source$kept <- input$source$kept[observations]
  }
  input
}

# The dissimilarities between the consecutive observations `rows` and any `columns`.
input_block <- function(input, rows, columns) {
  if (is.null(input$source)) {
    object_block(input, rows, columns)
  } else {
    source_read(input$source, rows[1], rows[length(rows)], columns)
  }
}

# The input with all its dissimilarities in a dist, and their extremes.
input_in_memory <- function(input, tuning, progress) {
  if (is.null(input$source)) {
    check_function(input)
    block <- function(rows, columns) object_block(input, rows, columns)
    values <- dist_by_blocks(input$n, block, progress)
    input$source <- list(values = values, size = input$n, kept = seq_len(input$n))
  }
  if (is.null(input$extremes)) {
    input$extremes <- source_extremes(input$source, tuning)
  }
  input
}

# The values of a dist, from `block(rows, columns)`, a few columns at a time.
dist_by_blocks <- function(n, block, progress = FALSE) {
  values <- allocate(pair_count(n), n)
  parts <- chunks(n, n, most = 64)
  tick <- progress_bar(progress, "Computing dissimilarities", length(parts))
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
  if (is.null(input$source)) {
    objects <- input$objects
    return(min(enough, if (isS4(objects)) input$n else NROW(unique(objects))))
  }
  few <- spread_observations(input$n, ceiling(1.2 * enough))
  among <- input_block(input_subset(input, few), seq_along(few), seq_along(few))
  if (sum(max.col(among <= 0, "first") == seq_along(few)) >= enough) {
    return(enough)
  }
  left <- seq_len(input$n)
  found <- 0
  while (length(left) > 0 && found < enough) {
    left <- left[input_block(input, seq_len(input$n), left[1])[left] > 0]
    found <- found + 1
  }
  found
}
