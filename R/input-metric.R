# The input (see input.R) of raw `objects` under a built-in dissimilarity. It has their `schema`,
# the metric (see metric.R) in `dissimilarity`, and the objects as they are `encoded` for the core.

metric_input <- function(x, metric, name, tuning, training = NULL) {
  entry <- metric_entry(metric)
  x <- entry$objects(x, name, training$schema)
  if (has_rows(x)) {
    x <- if (is.null(training$schema)) plain_columns(x, name) else conform(x, training$schema, name)
  }
  input <- new_input(
    "metric", NROW(x), object_labels(x), tuning,
    objects = x, dissimilarity = metric, schema = training$schema
  )
  if (is.null(training)) {
    input$schema <- if (has_rows(x)) learn_schema(x)
    input$dissimilarity <- entry$learn(metric, input)
  }
  input$encoded <- if (input$n > 0) entry$encode(input$dissimilarity, input, name)
  input
}

# For the core: the encoded objects of `parts`, one after another, of which `own` are the own.
computed_source <- function(parts, own) {
  list(
    metric = parts[[1]]$dissimilarity, parts = lapply(parts, `[[`, "encoded"), own = range(own),
    instruction_set = parts[[1]]$tuning$instruction_set
  )
}

whole_source <- function(input) {
  computed_source(list(input), c(1L, input$n))
}

# The core knows a pair without a value by number. `labels` are those of all the source's objects.
naming_pairs <- function(labels, code) {
  withCallingHandlers(code, `dsom::UndefinedPair` = function(error) {
    found <- strsplit(conditionMessage(error), " ", fixed = TRUE)[[1]]
    pair <- paste(quoted(labels[as.integer(found[1:2])]), collapse = " and ")
    if (found[3] == "infinite") {
      abort("infinite", "The dissimilarity of ", pair, " overflows.", remedy = "Rescale the data.")
    }
    abort(
      "missing", pair, " have nothing in common to compare: wherever one has a value that counts, ",
      "the other has none.",
      remedy = "Drop one of them, or fill in missing values."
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
  with_progress(input$tuning, "Computing dissimilarities", {
    naming_pairs(input$labels, computed_dist(whole_source(input), input$tuning))
  })
}

# A fit reads each pair about six times. Up to this many nanoseconds, computing it each time costs
# no more than storing it and reading it back.
most_cheap_cost <- 4

# Whether to compute an input's dissimilarities once and keep them, if that takes `bytes`.
is_worth_keeping <- function(input, bytes) {
  few <- input_subset(input, spread_observations(input$n, 1000))
  computed_cost(whole_source(few)) > most_cheap_cost && bytes < 0.6 * memory_limit()
}

metric_kind <- list(
  is_builtin = TRUE, is_stored = FALSE, may_be_expensive = FALSE,
  make = metric_input, check = identity, between = metric_block, values = metric_dist,
  is_worth_keeping = is_worth_keeping,
  subset = function(input, observations) {
    input$encoded <- take_objects(input$encoded, observations)
    input$objects <- NULL
    input
  },
  block = function(input, rows, columns) objects_block(input, rows, columns),
  rows = function(input, rows) objects_block(input, rows, seq_len(input$n)),
  source = function(input, own) computed_source(list(input), own),
  distinct_count = function(input, enough) {
    count_apart(input, enough, function(input) {
      input_subset(input, unique(computed_first_copies(whole_source(input))))
    })
  },
  kept_objects = function(input, observations) kept_objects(input, observations),
  for_workers = function(input) replace(input, c("objects", "schema"), list(NULL))
)
