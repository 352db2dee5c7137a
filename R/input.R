# An *input* is the observations of a fit, and the way to their dissimilarities.

# This makes every field that an input can have. One that does not apply, or that a later step
# fills in, is NULL. No name may start with another, since `$` would then take the longer for it.
new_input <- function(kind, observations, tuning, source = NULL, objects = NULL, schema = NULL,
                      dissimilarity = NULL, layers = NULL) {
  list(
    # The observations (data-observations.R).
    n = observations$n,
    labels = observations$labels,
    labelled_by = observations$labelled_by,
    id = observations[["id"]],
    # "dist", "metric" or "function": see input_kind().
    kind = kind,
    # How the core runs when it reads the dissimilarities.
    tuning = tuning,
    # A dist has the dist_source() of its values, and once they are known, the least and the largest
    # of them.
    source = source,
    extremes = NULL,
    # The other kinds have raw objects, their schema (data-schema.R), and a metric (metric.R) or the
    # user's function.
    objects = objects,
    schema = schema,
    dissimilarity = dissimilarity,
    # Under a metric, the objects as the core takes them.
    encoded = NULL,
    # About how many nanoseconds a pair takes, once a fit has counted that.
    cost = NULL,
    # The layers that it was joined from (input-layers.R), until it is subset.
    layers = layers,
    # For a graph, the two nodes of each edge in a row.
    edges = NULL,
    # For each observation, how much of it is known (metric-missing.R), and its total count or its
    # length where that sways the dissimilarity.
    known = NULL,
    totals = NULL,
    # The case weights, and those that training makes of them: see `weight_kinds`.
    weights = NULL,
    bootstrap_weights = NULL,
    copy_weights = NULL,
    sample_weights = NULL,
    # The weights that a metric learns by: see with_case_weights().
    learning_weights = NULL,
    # Whether the case weights count repeated observations, if the user has said so.
    repeats = NULL,
    # For each observation, whether it may be a prototype (train-candidates.R).
    candidates = NULL,
    # The numbers of the prototypes to start from, if they were given.
    init = NULL,
    # Or a row for each observation, with where an earlier fit had it (train-start-earlier.R).
    earlier = NULL
  )
}

# The numbers for each observation that dsom_dist() passes on in its dist.
observation_facts <- c("weights", "known", "totals")

# All that differs between the kinds of input. Each has:
# * `is_builtin`, `is_stored` and `may_be_expensive`: what is known of its dissimilarities;
# * `subset(input, observations)`: see input_subset();
# * `source(input, own)`: for the core, which then reads without keeping anything;
# * `cost(input)`: about how many nanoseconds a pair takes, or 1 where that is not known;
# * `is_worth_keeping(input, bytes)`, and `values(input)`, which computes those of a dist;
# * `distinct_count(input, enough)`: how many observations differ, up to `enough`;
# * `for_workers(input)`: what the workers of a cluster compute their rows from, or NULL.
# The kinds of raw objects also have:
# * `between(a, b)`: the dissimilarities between two of its inputs;
# * `check(input)`, a trial before all pairs are computed, and `rows(input, rows)` for a worker.
input_kind <- function(input) {
  switch(input$kind,
    dist = dist_kind(),
    metric = metric_kind(),
    `function` = function_kind()
  )
}

# From the arguments of dsom(). `name` is what conditions call raw objects.
as_input <- function(x, dissimilarity, tuning, column_weights = NULL, ignore_case = FALSE,
                     weights = NULL, name = "x") {
  dissimilarity <- dissimilarity %||% implied_method(x)
  if (identical(dissimilarity, edit_dist)) {
    dissimilarity <- "edit"
  }
  options <- shared_options(column_weights, ignore_case)
  if (inherits(dissimilarity, "dsom_layers")) {
    check_options(NULL, options)
    return(layers_input(x, dissimilarity, tuning, weights))
  }
  if (is_method(dissimilarity)) {
    dissimilarity <- new_metric(dissimilarity, "dissimilarity", options)
  } else {
    check_options(NULL, options)
    check_is_function(dissimilarity)
  }
  if (is.null(dissimilarity)) {
    input <- checked_dist_input(x, tuning)
    input["edges"] <- list(if (inherits(x, "igraph")) igraph::as_edgelist(x, names = FALSE))
    return(with_case_weights(input, weights, input$weights))
  }
  refuse_computed(x)
  if (is_metric(dissimilarity)) {
    refuse_channels(x)
  }
  input <- objects_input(x, dissimilarity, name, tuning, weights = weights)
  if (input$n == 0) {
    abort("input", the_data(), " has no observations.")
  }
  input
}

# The dissimilarity that goes without saying for these objects, or NULL.
implied_method <- function(x) {
  if (inherits(x, "stslist")) {
    "om"
  } else if (inherits(x, "dsom_series")) {
    if (is.null(attr(x, "states"))) "dtw" else "om"
  } else if (is_text(x) && !is_path(x) || isTRUE(sequence_type(x)$are_strings)) {
    "edit"
  }
}

refuse_computed <- function(x) {
  refuse_fasta_file(x, data_name())
  if (inherits(x, "igraph")) {
    abort(
      "argument", "A graph is compared by its shortest paths.",
      remedy = "Drop `dissimilarity`."
    )
  }
  if (is_file(x) || inherits(x, "dist")) {
    abort(
      "argument", the_data(), " is ", if (is_file(x)) "the path of a file" else "a dist already",
      ", so `dissimilarity` has nothing to compare.",
      remedy = "Pass the raw objects, or drop `dissimilarity`."
    )
  }
}

dist_input <- function(d, settings = tuning()) {
  input <- new_input("dist", dist_observations(d), settings, source = dist_source(d))
  facts <- attr(d, "dsom_facts")
  if (is.list(facts) && is_string(facts[["id"]]) && carries_labels(input)) {
    input$id <- facts[["id"]]
  }
  is_sound <- function(x) is.double(x) && length(x) == input$n && all(is.finite(x) & x >= 0)
  facts <- Filter(is_sound, facts[intersect(observation_facts, names(facts))])
  input[names(facts)] <- facts
  input$extremes <- check_values(d, settings)
  input
}

checked_dist_input <- function(x, tuning) {
  checked <- function(d) dist_input(d, tuning)
  if (is_path(x)) read_file(x, list(), finish = checked) else checked(as_dist(x))
}

dist_kind <- function() {
  list(
    is_builtin = FALSE,
    is_stored = TRUE,
    may_be_expensive = FALSE,
    subset = function(input, observations) {
      input$extremes <- NULL
      input$source$kept <- input$source$kept[observations]
      input
    },
    source = function(input, own) c(input$source, in_place = TRUE),
    cost = function(input) 1,
    is_worth_keeping = function(input, bytes) TRUE,
    distinct_count = count_apart,
    for_workers = function(input) NULL
  )
}

# The input of raw objects. New ones take the form of the `training` data: a fit or an input, with
# its `objects` and their `schema`.
objects_input <- function(x, dissimilarity, name, tuning, training = NULL, weights = NULL) {
  load_class(x)
  make <- if (is_metric(dissimilarity)) metric_input else function_input
  make(x, dissimilarity, argument_name(name), tuning, training, weights)
}

# Some of the observations. Those of a dist must be in increasing order, and it is not copied.
input_subset <- function(input, observations) {
  if (length(observations) == input$n && !is.unsorted(observations, strictly = TRUE)) {
    return(input)
  }
  input$n <- length(observations)
  input[c("layers", "cost")] <- list(NULL)
  for (field in union(c("labels", "candidates", observation_facts), weight_kinds)) {
    input[[field]] <- input[[field]][observations]
  }
  input["earlier"] <- list(take_rows(input$earlier, observations))
  if (!is.null(input$init)) {
    input$init <- match(input$init, observations)
  }
  input_kind(input)$subset(input, observations)
}

# What a fit keeps of some observations, or NULL. A dist from edit_dist() is labelled by its
# strings, unless they had names or it was transformed. So predict() checks them before it trusts
# them.
kept_objects <- function(input, observations) {
  if (identical(attr(input$source$values, "method"), "edit_dist")) {
    list(objects = input$labels[observations], dissimilarity = edit_of_labels())
  } else if (!is.null(input$objects) && !input_kind(input)$is_stored) {
    list(
      objects = take_objects(input$objects, observations), dissimilarity = input$dissimilarity,
      schema = input$schema
    )
  }
}

# The dissimilarities between the consecutive observations `rows` and any `columns`.
input_block <- function(input, rows, columns) {
  if (input_kind(input)$is_stored) {
    return(source_read(input$source, rows[1], rows[length(rows)], columns, input$tuning))
  }
  input_kind(input)$between(input_subset(input, rows), input_subset(input, columns))
}

block_reader <- function(input) {
  function(rows, columns) input_block(input, rows, columns)
}

# The dissimilarities among a few observations, in increasing order.
input_square <- function(input, few) {
  input_block(input_subset(input, few), seq_along(few), seq_along(few))
}

# The dissimilarity of each pair `from` and `to`. It suits many pairs with few distinct `to`. They
# are split in several steps, because taking some rows of a sparse table reads all of it.
input_pairs <- function(input, from, to) {
  involved <- sort(union(from, to))
  input <- input_subset(input, involved)
  from <- match(from, involved)
  to <- match(to, involved)
  targets <- unique(to)
  if (length(targets) == 1) {
    return(input_block(input, seq_along(involved), targets)[from])
  }
  values <- numeric(length(from))
  for (pairs in split(seq_along(to), match(to, targets) %% 20)) {
    values[pairs] <- input_pairs(input, from[pairs], to[pairs])
  }
  values
}

# The input with all its dissimilarities in a dist.
input_in_memory <- function(input) {
  if (!input_kind(input)$is_stored) {
    input$source <- dist_source(input_kind(input)$values(input), input$n)
    input$kind <- "dist"
  }
  input
}

# How many observations are more than 0 apart, up to `enough`. A few of them show that as a rule.
# Failing that all are read, after `thin(input)`.
count_apart <- function(input, enough, thin = identity) {
  few <- spread_observations(input$n, ceiling(1.2 * enough))
  among <- input_square(input, few)
  if (sum(max.col(among <= 0, "first") == seq_along(few)) >= enough) {
    return(enough)
  }
  input <- thin(input)
  left <- seq_len(input$n)
  found <- 0
  while (length(left) > 0 && found < enough) {
    left <- left[input_block(input, seq_len(input$n), left[1])[left] > 0]
    found <- found + 1
  }
  found
}
