# The built-in dissimilarities. A *metric* is plain data, which a fit keeps: the `method`, its
# options, and what it learnt from the training objects, such as ranges and levels. It encodes
# objects for the core (src/metrics.cpp) as strings, rows of symbols or rows of numbers.

metric_methods <- c(
  "edit", "hamming", "euclidean", "manhattan", "cosine", "jaccard", "bray", "gower"
)

is_metric <- function(dissimilarity) {
  is.list(dissimilarity)
}

# How a method checks objects, learns from them and encodes them.
metric_family <- function(method) {
  switch(method,
    edit = list(check = check_sequences, learn = learn_letters, encode = encode_strings),
    hamming = list(check = check_aligned, learn = learn_symbols, encode = encode_symbols),
    gower = list(check = check_mixed, learn = learn_columns, encode = encode_columns),
    list(check = check_numbers, learn = learn_storage, encode = encode_numbers)
  )
}

new_metric <- function(method, name, column_weights = NULL, ignore_case = FALSE) {
  method <- check_choice(method, name, metric_methods)
  check_metric_options(method, column_weights, ignore_case)
  list(method = method, column_weights = column_weights, ignore_case = ignore_case)
}

# `method` is NULL where the dissimilarity is not built in.
check_metric_options <- function(method, column_weights, ignore_case) {
  if (!is.null(column_weights) && !identical(method, "gower")) {
    abort("argument", "`column_weights` are for \"gower\" only.")
  }
  if (check_flag(ignore_case, "ignore_case") && !isTRUE(method %in% c("edit", "hamming"))) {
    abort("argument", "`ignore_case` is for \"edit\" and \"hamming\" only.")
  }
}

# The input (see input.R) of raw objects. Where the metric has learnt already, `training` has some
# of the objects that it learnt from.
metric_input <- function(x, metric, name, tuning, training = NULL) {
  family <- metric_family(metric$method)
  x <- family$check(x, name)
  if (is.null(training)) {
    metric <- family$learn(metric, x)
  } else if (has_rows(training) && !metric$method %in% c("edit", "hamming")) {
    x <- with_columns_of(x, training, name)
  }
  labels <- object_labels(x)
  numbers <- if (is.null(labels)) numbered(NROW(x)) else labels
  list(
    n = NROW(x), labels = numbers, given_labels = labels, objects = x, dissimilarity = metric,
    encoded = if (NROW(x) > 0) family$encode(metric, x, name, numbers), tuning = tuning
  )
}

with_columns_of <- function(x, training, name) {
  if (inherits(x, "dsom_column") && ncol(training) > 1) {
    x <- t(unclass(x))
  }
  x <- like_columns(x, colnames(training), name)
  if (ncol(x) != ncol(training)) {
    abort(
      "input", "`", name, "` has ", counted(ncol(x), "column"), ", where the training data had ",
      ncol(training), "."
    )
  }
  x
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
dearest_cheap_pair <- 4

# Whether to compute an input's dissimilarities once and keep them, if that takes `bytes`.
is_worth_keeping <- function(input, bytes) {
  few <- input_subset(input, spread_observations(input$n, 1000))
  computed_cost(whole_source(few)) > dearest_cheap_pair && bytes < 0.6 * memory_limit()
}

# `at` has the row and the column in `x` of each of `values`.
refuse_cells <- function(class, problem, values, at, labels, x, remedy = NULL) {
  shown <- seq_len(min(length(values), 3))
  found <- paste0(
    "row ", quoted(labels[at[shown, 1]]), " has ", number(values[shown]), " in column ",
    quoted(labels_or_numbers(colnames(x), ncol(x))[at[shown, 2]])
  )
  abort(class, problem, ", but ", listing(found, length(values)), ".", remedy = remedy)
}

refuse_rows <- function(class, name, wrong, labels, problem, remedy = "Drop such rows.") {
  if (any(wrong)) {
    abort(
      class, "`", name, "` ", problem, " in ", if (sum(wrong) > 1) "rows " else "row ",
      listing(quoted(labels[wrong])), ".",
      remedy = remedy
    )
  }
}

# The name of the dissimilarity that suits a table of features, as advice.
features_remedy <- function(columns) {
  numbers <- all(vapply(columns, function(x) is.numeric(x) || is.logical(x), NA))
  all_are <- function(test) all(vapply(columns, function(x) all(test(x[!is.na(x)])), NA))
  is_symbol <- function(x) is_text(x) && all(nchar(as.character(x), "bytes") == 1)
  advice <- if (!numbers && all_are(is_symbol)) {
    "\"hamming\"` for aligned symbols, or `\"gower\"`"
  } else if (!numbers) {
    "\"gower\"`, which takes mixed columns"
  } else if (all_are(function(x) x %in% 0:1)) {
    "\"jaccard\"`, for presence and absence"
  } else if (all_are(function(x) x >= 0 & x == round(x)) && !all_are(function(x) x > 0)) {
    "\"bray\"` for counts, or `\"euclidean\"` for measurements"
  } else {
    "\"euclidean\"`, or `\"gower\"` if the columns have different units"
  }
  paste0("Map its rows with `dissimilarity = ", advice, ".")
}
