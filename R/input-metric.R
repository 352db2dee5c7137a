# The input (see input.R) of raw objects under a built-in dissimilarity.

metric_input <- function(x, metric, name, tuning, training = NULL, weights = NULL) {
  if (inherits(x, "TermDocumentMatrix")) {
    inform(
      "choice", "The observations of a TermDocumentMatrix are its terms.",
      remedy = paste0("For its documents, give `t(", name, ")`.")
    )
  }
  if (!is.null(training)) {
    read <- further_objects(x, metric, name, training$schema)
    return(encoded_input(unencoded_input(x, read, metric, tuning), name))
  }
  doubt_data(x, metric)
  input <- unencoded_input(x, first_objects(x, metric, name), metric, tuning)
  own_weights <- if (inherits(x, "stslist")) attr(x, "weights")
  input <- with_case_weights(input, weights, own_weights)
  input$dissimilarity <- learnt_metric(metric, input)
  with_training_facts(encoded_input(input, name))
}

# `read` has the plain `objects` of `x`, and their `schema`.
unencoded_input <- function(x, read, metric, tuning) {
  observations <- metric_observations(x, read$objects, metric_entry(metric))
  new_input(
    "metric", observations, tuning,
    objects = read$objects, schema = read$schema, dissimilarity = metric
  )
}

encoded_input <- function(input, name) {
  if (input$n == 0) {
    return(input)
  }
  metric <- input$dissimilarity
  input$encoded <- metric_entry(metric)$encode(metric, input, name)
  input$known <- known_shares(input$encoded, encoded_weights(metric, input$encoded))
  input
}

# What can be learnt only from encoded objects: the value that stands in for a pair with no column
# in common, and the totals.
with_training_facts <- function(input) {
  if (input$n == 0) {
    return(input)
  }
  entry <- metric_entry(input$dissimilarity)
  if (!is.null(entry$stand_in)) {
    weighted <- input_subset(input, positive(input$weights, input$n))
    input$dissimilarity$stand_in <- entry$stand_in(weighted$encoded)
  }
  note_stand_in(input)
  if (!is.null(entry$facts)) {
    input$totals <- entry$facts(input)$totals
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
  input$weights <- given %||% own
  input$learning_weights <- if (any(given == 0)) (given > 0) * (own %||% 1) else own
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
    if (isTRUE(entry$counts) || isS4(x) && metric$method == "cosine") {
      x <- with_lacking_words(x, schema, name)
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
# `own` observations. Laying them out is too short a step to report its progress.
computed_source <- function(parts, own) {
  list(
    metric = core_metric(parts[[1]]$dissimilarity), parts = lapply(parts, `[[`, "encoded"),
    own = range(own), tuning = replace(parts[[1]]$tuning, "report", list(NULL))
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
  compute <- if (is_layered(input) && metric_cost(input) > 20) dist_by_layers else dist_at_once
  with_progress(input$tuning, "Computing dissimilarities", {
    naming_pairs(input$labels, compute(input))
  })
}

dist_at_once <- function(input) {
  computed_dist(whole_source(input), input$tuning)
}

# Apart, each layer compares only its own distinct objects.
dist_by_layers <- function(input) {
  metric <- input$dissimilarity
  sources <- Map(metric$metrics, input$encoded, f = function(own, encoded) {
    layer <- new_input("metric", input, input$tuning, dissimilarity = own)
    layer$encoded <- encoded
    whole_source(layer)
  })
  computed_layers_dist(sources, metric$factors, metric$divisor, input$n, input$tuning)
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
  if (!is.null(input$cost)) {
    return(input$cost)
  }
  computed_cost(whole_source(input_subset(input, spread_observations(input$n, 1000))))
}

# Whether to compute an input's dissimilarities once and keep them, if that takes `bytes`.
is_worth_keeping <- function(input, bytes) {
  !is_cheap(input) && has_spare_room(bytes)
}

metric_kind <- function() {
  list(
    is_builtin = TRUE,
    is_stored = FALSE,
    may_be_expensive = FALSE,
    subset = metric_subset,
    source = function(input, own) computed_source(list(input), own),
    cost = metric_cost,
    is_worth_keeping = is_worth_keeping,
    values = metric_dist,
    distinct_count = function(input, enough) count_apart(input, enough, without_copies),
    for_workers = function(input) {
      replace(input, c("objects", "schema", "learning_weights", "layers"), list(NULL))
    },
    between = metric_block,
    check = identity,
    rows = function(input, rows) {
      own <- range(rows)
      source <- computed_source(list(input), own)
      naming_pairs(
        input$labels, source_read(source, own[1], own[2], seq_len(input$n), input$tuning)
      )
    }
  )
}

metric_subset <- function(input, observations) {
  take <- function(encoded) take_objects(encoded, observations)
  input$encoded <- if (is_layered(input)) lapply(input$encoded, take) else take(input$encoded)
  replace(input, c("objects", "learning_weights"), list(NULL))
}

without_copies <- function(input) {
  input_subset(input, unique(computed_first_copies(whole_source(input))))
}
