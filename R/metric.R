# The built-in dissimilarities. A *metric* is plain data, which a fit keeps: the `method`, its
# options, and what it learnt from the training objects, such as ranges.

# An entry for each method, from the file of its objects. It has:
# * `objects(x, name, schema)`: checks their container. `schema` is that of the training data, if
#   these are new objects;
# * `learn(metric, input)`: adds to the metric what it must know of the training data;
# * `encode(metric, input, name)`: the objects in a form that src/metrics.cpp takes.
# It may have:
# * `options`, from new_option(), and `measure`: the name that the core knows it by;
# * `form`: how its objects are drawn and described (form.R);
# * `keep(metric, earlier, input)`: puts back what an earlier fit's metric had learnt, where the
#   input allows it;
# * `schema(x)`, in place of the usual one, for objects of `any_length`;
# * `numbers_rows`: FALSE if the row numbers of a data frame do not name a result;
# * `ignored(metric, x)`: which columns of the training data do not count;
# * `stand_in(encoded)`: the value of a pair with nothing in common, if that is not 1;
# * `facts(input)`: what a fit should know of each observation (see observation_facts);
# * `counts`: TRUE if the columns count the parts of a whole, such as species;
# * `notes_levels`: TRUE if a level that the training data lacked gets a message.
metric_entries <- function() {
  list(
    edit = edit_entry(), hamming = hamming_entry(),
    euclidean = differences_entry(2), manhattan = differences_entry(1),
    cosine = numbers_entry(rescale_rows), jaccard = jaccard_entry(),
    bray = counts_entry(refuse_empty_rows, facts = count_totals),
    gower = gower_entry(), correlation = correlation_entry(),
    hellinger = counts_entry(\(...) sqrt(as_proportions(...)), measure = "euclidean"),
    aitchison = counts_entry(
      centred_logarithms,
      may_be_sparse = FALSE, measure = "euclidean",
      facts = \(input) list(totals = row_totals(as_number_matrix(input$objects, "x", NULL))),
      options = list(pseudocount = new_option(0, check_not_negative))
    ),
    `jensen-shannon` = counts_entry(as_proportions, may_be_sparse = FALSE),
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
