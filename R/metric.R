# The built-in dissimilarities. A *metric* is plain data, which a fit keeps: the `method`, its
# options, and what it learnt from the training objects, such as ranges.

# An entry for each method, from the file of its objects. It has:
# * `options`: the names of those that it takes;
# * `objects(x, name, schema)`: checks their container. `schema` is that of the training data, if
#   these are new objects;
# * `learn(metric, input)`: adds to the metric what it must know of the training data;
# * `encode(metric, input, name)`: the objects in a form that src/metrics.cpp takes.
# It may have:
# * `ignored(metric, x)`: which columns of the training data do not count;
# * `stand_in(encoded)`: the value of a pair with nothing in common, if that is not 1;
# * `counts`: TRUE if the columns count the parts of a whole, such as species;
# * `notes_levels`: TRUE if a level that the training data lacked gets a message.
metric_entries <- function() {
  list(
    edit = edit_entry, hamming = hamming_entry,
    euclidean = c(numbers_entry(), stand_in = \(x) sqrt(sum_in_order(column_ranges(x)^2))),
    manhattan = c(numbers_entry(), stand_in = \(x) sum_in_order(column_ranges(x))),
    cosine = numbers_entry(rescale_rows), jaccard = numbers_entry(counts = TRUE),
    bray = numbers_entry(refuse_empty_rows, counts = TRUE), gower = gower_entry
  )
}

metric_entry <- function(metric) {
  metric_entries()[[metric$method]]
}

is_metric <- function(dissimilarity) {
  is.list(dissimilarity)
}

new_metric <- function(method, name, options = list()) {
  method <- check_choice(method, name, names(metric_entries()))
  check_option_names(method, options)
  list(
    method = method, column_weights = options$column_weights,
    ignore_case = isTRUE(options$ignore_case)
  )
}

# For a fit that takes its labels for its strings.
edit_of_labels <- function() {
  c(new_metric("edit", "method"), from_labels = TRUE)
}

# The options that dsom() and dsom_dist() take themselves, if they were given.
shared_options <- function(column_weights, ignore_case) {
  ignore_case <- if (check_flag(ignore_case, "ignore_case")) TRUE
  Filter(Negate(is.null), list(column_weights = column_weights, ignore_case = ignore_case))
}

# `method` is NULL where the dissimilarity is not built in.
check_option_names <- function(method, options) {
  for (option in names(options)) {
    takers <- names(Filter(function(entry) option %in% entry$options, metric_entries()))
    if (!isTRUE(method %in% takers)) {
      abort("argument", "`", option, "` is for ", listing(quoted(takers), most = Inf), " only.")
    }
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
