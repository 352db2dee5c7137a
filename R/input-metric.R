# The input (see input.R) of raw `objects` under a built-in dissimilarity. It has their `schema`,
# the metric (see metric.R) in `dissimilarity`, and the objects as they are `encoded` for the core.
# Where values are missing, it has how much of each object is `known` (metric-missing.R).

metric_input <- function(x, metric, name, tuning, training = NULL, weights = NULL) {
  entry <- metric_entry(metric)
  read <- if (is.null(training)) {
    doubt_data(x, metric)
    first_objects(x, metric, name)
  } else {
    further_objects(x, metric, name, training$schema)
  }
  observations <- metric_observations(x, read$objects, entry)
  input <- new_input("metric", observations, tuning, objects = read$objects, schema = read$schema)
  if (is.null(training)) {
    input <- with_case_weights(input, weights, if (inherits(x, "stslist")) attr(x, "weights"))
    metric <- entry$learn(metric, input)
  }
  input$dissimilarity <- metric
  if (input$n > 0) {
    input$encoded <- entry$encode(metric, input, name)
    input$known <- known_shares(input$encoded, encoded_weights(metric, input$encoded))
  }
  if (is.null(training) && input$n > 0) {
    input$dissimilarity$stand_in <- if (!is.null(entry$stand_in)) {
      entry$stand_in(input_subset(input, positive(input$weights, input$n))$encoded)
    }
    note_stand_in(input)
    input <- c(input, if (!is.null(entry$facts)) entry$facts(input))
  }
  input
}

# Series and sequences that were made of `x` may have been named by their rows or their numbers.
metric_observations <- function(x, objects, entry) {
  observations <- observations_of(objects, own_labels = TRUE)
  # Row numbers are not looked at, since R would then make the text of millions.
  is_numbered <- observations$labelled_by == "rows" || are_numbered(given_labels(observations))
  if (is_numbered && !has_names(x)) {
    observations$labelled_by <- source_of_numbers(x, entry)
  }
  observations$id <- if (inherits(x, "dsom_series")) attr(x, "id")
  observations
}

has_names <- function(x) {
  is_text(x) || !is_table(x) && !is.null(names(x)) || length(list_columns(x)) == 1
}

# Where the labels 1 to N of the objects `x` come from, as `labelled_by` says it.
source_of_numbers <- function(x, entry) {
  if (is_table(x) && !has_row_numbers(x) && !is.null(rownames(x))) {
    return("numbers")
  }
  if (isFALSE(entry$numbers_rows) && is.data.frame(x) && is.null(row_labels_of(x))) {
    return("none")
  }
  "rows"
}

# The case weights are those that are `given`, or else the data's `own`. A metric learns from the
# observations by their `learning_weights`: the data's own, and zero where the given ones are.
with_case_weights <- function(input, given, own = NULL) {
  given <- check_weights(given, input)
  own <- check_weights(unname(own), input)
  input$weights <- if (is.null(given)) own else given
  input$learning_weights <- if (any(given == 0)) (given > 0) * if (is.null(own)) 1 else own else own
  input
}

# The plain `objects` of the training data, and their `schema`.
first_objects <- function(x, metric, name) {
  entry <- metric_entry(metric)
  x <- entry$objects(x, name, NULL)
  if (!has_rows(x)) {
    return(list(objects = x, schema = if (!is.null(entry$schema)) entry$schema(x)))
  }
  schema <- learn_schema(x, if (is.null(entry$ignored)) FALSE else entry$ignored(metric, x))
  list(objects = plain_columns(select_columns(x, schema, name), name), schema = schema)
}

further_objects <- function(x, metric, name, schema) {
  entry <- metric_entry(metric)
  # Any column that the training data lacked is left out without a word.
  x <- suppressMessages(entry$objects(x, name, schema), classes = "dsom_message_geometry")
  if (has_rows(x) && !is.null(schema)) {
    if (isTRUE(entry$counts)) {
      warn_of_new_parts(x, schema, name)
    }
    x <- conform(x, schema, name)
    if (isTRUE(entry$notes_levels)) {
      note_new_levels(x, schema, name)
    }
  }
  list(objects = x, schema = schema)
}

# For the core: the encoded objects of `parts`, one after another, and the range of the shard's
# `own` observations.
computed_source <- function(parts, own) {
  list(
    metric = core_metric(parts[[1]]$dissimilarity), parts = lapply(parts, `[[`, "encoded"),
    own = range(own),
    instruction_set = parts[[1]]$tuning$instruction_set
  )
}

whole_source <- function(input) {
  computed_source(list(input), c(1L, input$n))
}

has_dense_rows <- function(input) {
  is.matrix(input$encoded) && is.double(input$encoded)
}

# Lets the core round dense rows, if that hardly changes a `typical` dissimilarity. The values are
# then only good for a search (src/core/metrics/rounded.cpp).
roundable <- function(input, typical) {
  input$dissimilarity$typical <- typical
  input
}

# The core knows a pair that overflows by number. `labels` are those of all the source's objects.
naming_pairs <- function(labels, code) {
  withCallingHandlers(code, dsom_core_undefined_pair = function(fault) {
    pair <- labels[fault$pair]
    abort(
      "infinite", "The dissimilarity of ", listing(quoted(pair)), " overflows.",
      remedy = "Rescale the data.", fields = list(pairs = listed_pairs(pair[1], pair[2]))
    )
  })
}

# The matrix between two inputs of one metric.
metric_block <- function(a, b) {
  source <- computed_source(list(b, a), b$n + c(1L, a$n))
  naming_pairs(
    c(b$labels, a$labels), source_read(source, b$n + 1L, b$n + a$n, seq_len(b$n), a$tuning)
  )
}

# The values of an input's dist.
metric_dist <- function(input) {
  check_memory(8 * pair_count(input$n), input$n)
  # Apart, each layer compares only its own distinct objects.
  if (is_layered(input) && metric_cost(input) > 20 && has_spare_room(24 * pair_count(input$n))) {
    metric <- input$dissimilarity
    return(sum_layers(metric$terms, function(name) {
      own <- list(
        dissimilarity = metric$metrics[[name]], encoded = input$encoded[[name]], cost = NULL
      )
      metric_dist(replace(input, names(own), own))
    }))
  }
  with_progress(input$tuning, "Computing dissimilarities", {
    naming_pairs(input$labels, computed_dist(whole_source(input), input$tuning))
  })
}

# A fit reads each pair about six times. Up to this many nanoseconds, computing it each time costs
# no more than storing it and reading it back.
most_cheap_cost <- 4

is_cheap <- function(input) {
  input_kind(input)$cost(input) <= most_cheap_cost
}

# About how many nanoseconds a pair takes. That is counted from the objects and never timed, so what
# follows from it is the same on every machine. A fit asks often, and keeps its input's `cost`.
metric_cost <- function(input) {
  if (!is.null(input[["cost"]])) {
    return(input[["cost"]])
  }
  computed_cost(whole_source(input_subset(input, spread_observations(input$n, 1000))))
}

# Whether to compute an input's dissimilarities once and keep them, if that takes `bytes`.
is_worth_keeping <- function(input, bytes) {
  !is_cheap(input) && has_spare_room(bytes)
}

metric_kind <- list(
  is_builtin = TRUE, is_stored = FALSE, may_be_expensive = FALSE,
  check = identity, between = metric_block, values = metric_dist,
  is_worth_keeping = is_worth_keeping, cost = metric_cost,
  subset = function(input, observations) {
    take <- function(encoded) take_objects(encoded, observations)
    input$encoded <- if (is_layered(input)) lapply(input$encoded, take) else take(input$encoded)
    input[c("objects", "learning_weights")] <- NULL
    input
  },
  rows = function(input, rows) input_block(input, rows, seq_len(input$n)),
  source = function(input, own) computed_source(list(input), own),
  distinct_count = function(input, enough) {
    count_apart(input, enough, function(input) {
      input_subset(input, unique(computed_first_copies(whole_source(input))))
    })
  },
  for_workers = function(input) {
    replace(
      input, c("objects", "schema", "learning_weights", "layers"), list(NULL)
    )
  }
)
