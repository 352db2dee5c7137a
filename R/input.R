# An *input* is the observations of a fit, and the way to their dissimilarities. It has:
# * `n`, the `labels`, and the `given_labels`, which are NULL where there are only row numbers;
# * the `candidates`, the prototypes to start from in `init`, whether weights are `repeats`, and the
#   facts below, or NULL for any;
# * the `tuning` to read it with;
# * its `kind`, and the fields that the kind's own file describes.
new_input <- function(kind, n, given_labels, tuning, ...) {
  labels <- if (is.null(given_labels)) numbered(n) else given_labels
  list(kind = kind, n = n, labels = labels, given_labels = given_labels, tuning = tuning, ...)
}

# Numbers for each observation, which dsom_dist() passes on in its dist: the case weights, how much
# of it is known (metric-missing.R), and its total count where that sways the dissimilarity.
observation_facts <- c("weights", "known", "totals")

# All that differs between the kinds of input. Each has:
# * `is_builtin`, `is_stored` and `may_be_expensive`: what is known of its dissimilarities;
# * `subset(input, observations)` and `block(input, rows, columns)`: see below;
# * `source(input, own)`: for the core, which then reads without keeping anything;
# * `cost(input)`: about how many nanoseconds a pair takes, or 1 where that is not known;
# * `is_worth_keeping(input, bytes)`, and `values(input)`, which computes those of a dist;
# * `distinct_count(input, enough)`: how many observations differ, up to `enough`;
# * `kept_objects(input, observations)`: the `objects` and `dissimilarity` for a fit, or NULL;
# * `for_workers(input)`: what the workers of a cluster compute their rows from, or NULL.
# The kinds of raw objects also have:
# * `make(x, dissimilarity, name, tuning, training)`, and `between(a, b)` for two of its inputs;
# * `check(input)`, a trial before all pairs are computed, and `rows(input, rows)` for a worker.
input_kind <- function(input) {
  switch(input$kind, dist = dist_kind, metric = metric_kind, `function` = function_kind)
}

objects_kind <- function(dissimilarity) {
  if (is_metric(dissimilarity)) metric_kind else function_kind
}

# From the arguments of dsom().
as_input <- function(x, dissimilarity, tuning, column_weights = NULL, ignore_case = FALSE) {
  if (is.null(dissimilarity) || identical(dissimilarity, edit_dist)) {
    dissimilarity <- if (is.null(dissimilarity)) implied_method(x) else "edit"
  }
  options <- shared_options(column_weights, ignore_case)
  if (is_method(dissimilarity)) {
    dissimilarity <- new_metric(dissimilarity, "dissimilarity", options)
  } else {
    check_options(NULL, options)
    check_is_function(dissimilarity)
  }
  if (is.null(dissimilarity)) {
    return(checked_dist_input(x, tuning))
  }
  refuse_computed(x)
  input <- objects_input(x, dissimilarity, "x", tuning)
  if (input$n == 0) {
    abort("input", "`x` has no observations.")
  }
  input
}

# The dissimilarity that goes without saying for these objects, or NULL.
implied_method <- function(x) {
  if (inherits(x, "stslist")) {
    "om"
  } else if (is_text(x) && !is_path(x) || isTRUE(sequence_type(x)$are_strings)) {
    "edit"
  }
}

refuse_computed <- function(x) {
  refuse_fasta_file(x, "x")
  if (is_file(x) || inherits(x, "dist")) {
    abort(
      "argument", "`x` is ", if (is_file(x)) "the path of a file" else "a dist already",
      ", so `dissimilarity` has nothing to compare.",
      remedy = "Pass the raw objects, or drop `dissimilarity`."
    )
  }
}

# The input of raw objects. New ones take the form of the `training` data: a fit or an input, with
# its `objects` and their `schema`.
objects_input <- function(x, dissimilarity, name, tuning, training = NULL) {
  load_class(x)
  objects_kind(dissimilarity)$make(x, dissimilarity, name, tuning, training)
}

# Some of the observations. Those of a dist must be in increasing order, and it is not copied.
input_subset <- function(input, observations) {
  if (length(observations) == input$n && !is.unsorted(observations, strictly = TRUE)) {
    return(input)
  }
  input$n <- length(observations)
  input$given_labels <- NULL
  for (field in c("labels", "candidates", observation_facts)) {
    input[[field]] <- input[[field]][observations]
  }
  if (!is.null(input$init)) {
    input$init <- match(input$init, observations)
  }
  input_kind(input)$subset(input, observations)
}

# The dissimilarities between the consecutive observations `rows` and any `columns`.
input_block <- function(input, rows, columns) {
  input_kind(input)$block(input, rows, columns)
}

objects_block <- function(input, rows, columns) {
  input_kind(input)$between(input_subset(input, rows), input_subset(input, columns))
}

# The dissimilarities among a few observations, in increasing order.
input_square <- function(input, few) {
  input_block(input_subset(input, few), seq_along(few), seq_along(few))
}

# The dissimilarity of each pair `from` and `to`. It suits many pairs with few distinct `to`.
input_pairs <- function(input, from, to) {
  involved <- sort(union(from, to))
  input <- input_subset(input, involved)
  from <- match(from, involved)
  to <- match(to, involved)
  values <- numeric(length(from))
  for (pairs in split(seq_along(to), to)) {
    few <- sort(union(from[pairs], to[pairs[1]]))
    block <- input_block(input_subset(input, few), seq_along(few), match(to[pairs[1]], few))
    values[pairs] <- block[match(from[pairs], few)]
  }
  values
}

# The input with all its dissimilarities in a dist.
input_in_memory <- function(input) {
  if (!input_kind(input)$is_stored) {
    values <- input_kind(input)$values(input)
    input$source <- list(values = values, size = input$n, kept = seq_len(input$n))
    input$kind <- "dist"
  }
  input
}

# How many observations are more than 0 apart, up to `enough`. A few of them show that as a rule.
# Failing that all are read, after `without_copies(input)`.
count_apart <- function(input, enough, without_copies = identity) {
  few <- spread_observations(input$n, ceiling(1.2 * enough))
  among <- input_square(input, few)
  if (sum(max.col(among <= 0, "first") == seq_along(few)) >= enough) {
    return(enough)
  }
  input <- without_copies(input)
  left <- seq_len(input$n)
  found <- 0
  while (length(left) > 0 && found < enough) {
    left <- left[input_block(input, seq_len(input$n), left[1])[left] > 0]
    found <- found + 1
  }
  found
}
