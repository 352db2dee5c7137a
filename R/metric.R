# The built-in dissimilarities. A *metric* is plain data, which a fit keeps: the `method`, its
# options, and what it learnt from the training objects, such as ranges.

# An entry for each method, from the file of its objects. It has:
# * `objects(x, name, schema)`: checks their container. `schema` is that of the training data, if
#   these are new objects;
# * `learn(metric, input)`: adds to the metric what it must know of the training data;
# * `encode(metric, input, name)`: the objects in a form that src/metrics.cpp takes.
# It may have:
# * `options`, from new_option(), and `measure`: the name that the core knows it by;
# * `glyph`: how its objects are drawn (plot-glyph.R);
# * `schema(x)`, for objects of `any_length`, and `labels(x)`: in place of the usual ones;
# * `ignored(metric, x)`: which columns of the training data do not count;
# * `stand_in(encoded)`: the value of a pair with nothing in common, if that is not 1;
# * `facts(input)`: what a fit should know of each observation (see observation_facts);
# * `counts`: TRUE if the columns count the parts of a whole, such as species;
# * `notes_levels`: TRUE if a level that the training data lacked gets a message.
metric_entries <- function() {
  list(
    edit = edit_entry(), hamming = hamming_entry(), euclidean = euclidean_entry(),
    manhattan = manhattan_entry(), cosine = numbers_entry(rescale_rows),
    jaccard = counts_entry(), bray = bray_entry(), gower = gower_entry(),
    correlation = correlation_entry(), hellinger = hellinger_entry(),
    aitchison = aitchison_entry(), `jensen-shannon` = jensen_shannon_entry(),
    dtw = warping_entry(), om = matching_entry()
  )
}

metric_entry <- function(metric) {
  metric_entries()[[metric$method]]
}

is_metric <- function(dissimilarity) {
  is.list(dissimilarity)
}

# For a fit that takes its labels for its strings.
edit_of_labels <- function() {
  c(new_metric("edit", "method"), from_labels = TRUE)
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
