#' Built-in dissimilarities
#'
#' Computes the dissimilarities that [dsom()] can fit raw data with, in vector
#' instructions and on several threads. `dsom(x, dissimilarity = method)` keeps nothing of size
#' N x N where a pair is cheap, and can place raw new data. It gives the same map as
#' `dsom(dsom_dist(x, method = method))`, unless the data are [large][dsom-large].
#'
#' @section Strings and sequences:
#' * `"edit"`, for strings of any length and script: the fewest edits, over the longer length.
#'   See [edit_dist()].
#' * `"hamming"`, for strings of one length or a table of symbols: the share of positions that
#'   differ, as `ape::dist.dna(x, "raw", pairwise.deletion = TRUE)`.
#' * `"om"`, optimal matching, for sequences of states of any lengths: the least cost of
#'   substitutions, insertions and deletions, as `TraMineR::seqdist(method = "OM")`. They may be an
#'   `stslist`, the rows of a table, a list of vectors, or strings with a character for each state.
#'   Voids, and blank or missing values at the end, make a sequence shorter. Other missing values
#'   are a state of their own, which a matrix of costs calls `"*"`.
#'
#' ape's `DNAbin` and `AAbin`, and the sets and alignments of Biostrings, count as strings.
#'
#' @section Series:
#' * `"dtw"`, dynamic time warping: the root of the least sum of squared Euclidean distances along
#'   a warping path, as `dtwclust::dtw_basic(norm = "L2", step.pattern = symmetric1)`. The series
#'   are the rows of a table, or a list of vectors or `ts` objects of any lengths. With several
#'   variables, they are a list of tables with a row for each time. Missing values at the end make
#'   a series shorter; for others see `gaps` in [dsom_method()]. For series of different lengths, a
#'   `window` keeps to the diagonal and widens to reach the end, where that of dtwclust slants.
#' * `"correlation"`, for numeric rows: 1 minus Pearson's correlation.
#'
#' Series and careers may also come from [dsom_series()], or stand in the one list column of a
#' table. A series, or a sequence under `"om"`, may have up to 100,000 times.
#'
#' @section Numbers and counts:
#' These take the rows of a matrix, a data frame, a sparse `Matrix`, or a sparse table of slam or
#' tm. A list of vectors of one length stands for rows too, as do series at the same times.
#'
#' * `"euclidean"` and `"manhattan"`: as [stats::dist()].
#' * `"cosine"`: 1 minus the cosine.
#' * `"jaccard"` or `"tanimoto"`, for logicals or counts: 1 minus the sum of minima over that of
#'   maxima, as `vegan::vegdist(x, "jaccard")`. To compare presence alone, as `dist(x, "binary")`
#'   does, pass `x > 0`.
#' * `"bray"`, for counts: Bray-Curtis, as `vegan::vegdist(x)`. It depends on the rows' totals.
#' * `"hellinger"`, for counts: Euclidean, between the square roots of the proportions.
#' * `"aitchison"`, for counts: Euclidean, between the centred logarithms, as
#'   `vegan::vegdist(x, "aitchison")`.
#' * `"jensen-shannon"`, for counts: the square root of that divergence between the proportions, in
#'   natural logarithms.
#'
#' The last three need every count of a row. Two rows of zeros are 0 apart under `"jaccard"`, and
#' one is an error where proportions or a cosine are needed.
#'
#' @section Mixed columns:
#' `"gower"` takes a data frame, as `cluster::daisy(x, "gower")` does.
#' A number, a date or an ordered factor's code gives its
#' difference over its range in `x`. A factor or a string gives 0 or 1. A logical
#' column does too, but two `FALSE` leave it out, as in `daisy()`; make it a factor
#' if they should count as agreement.
#'
#' @section Missing values:
#' A pair is compared where both have values, and `"euclidean"` and `"manhattan"`
#' scale the sum up to all columns. In biological sequences, gaps and ambiguous letters are
#' missing for `"hamming"`; in strings every character counts. A row with no value at all
#' is an error.
#'
#' Two different rows with no known column in common count as far apart, and a message says
#' so. Their value is 1, or under `"euclidean"` and `"manhattan"` the distance across the
#' ranges of all columns of `x`.
#'
#' @section New objects:
#' The columns of `y`, or of `newdata` in [predict.dsom()], are matched by name, and read
#' through the types of `x`. So `FALSE` is the level `"F"`, 1 is the level `"01"`, and
#' `"2020-01-31"` is a date, if that is what the column held. Further columns are ignored,
#' with a warning if they could be species that `x` lacked. Under `"gower"`, a column that has
#' no weight, or had no value, need not be there. Under `"cosine"` and the methods for counts, a
#' sparse table may have a vocabulary of its own: the words that it lacks are zeros, and a warning
#' names those that `x` lacked. If `x` was weighted, as by tf-idf, give new rows the same weights.
#'
#' Ranges and levels stay those of `x`. A value out of range counts as it is, but no column
#' gives more than 1 under `"gower"`. A new level or symbol differs from all others, and a
#' new level gets a message. For an ordered factor it is an error.
#'
#' @param x Objects of a kind that `method` takes.
#' @param y `NULL`, or more such objects.
#' @param method A string from the lists below, a [dsom_method()] with its options, or
#'   [dsom_layers()].
#' @param ... Must be empty.
#' @param column_weights `NULL`, or numbers: the option of that name in [dsom_method()].
#' @param ignore_case `TRUE` or `FALSE`: the option of `"edit"` and `"hamming"`.
#' @param threads A whole number of threads.
#' @param progress `TRUE` or `FALSE`: whether long work shows a progress bar.
#' @return Without `y`, a `dist`. With it, a matrix with a row for each of `x`
#'   and a column for each of `y`. A `dist` carries what [dsom()] would read from the raw data:
#'   how much of each row is known, the weights of an `stslist`, and totals or lengths.
#' @examples
#' dsom_dist(iris[c(1, 51, 101), ], method = "gower")
#' dsom_dist(c("Oslo", "OSAKA"), "osaka", method = "edit", ignore_case = TRUE)
#' @export
dsom_dist <- function(x, y = NULL, method, ..., column_weights = NULL, ignore_case = FALSE,
                      threads = getOption("dsom.threads", 2), progress = interactive()) {
  check_no_options(if (!missing(method)) method, ...)
  check_no_dots(...)
  check_required(method = missing_method_remedy(y))
  options <- shared_options(column_weights, ignore_case)
  if (inherits(method, "dsom_layers")) {
    check_options(NULL, options)
    a <- with_core_errors(layers_input(x, method, tuning(threads, progress)))
    return(with_core_errors(if (is.null(y)) input_to_dist(a, "layers") else layers_block(a, y)))
  }
  metric <- new_metric(method, "method", options)
  a <- objects_input(x, metric, "x", tuning(threads, progress))
  if (is.null(y)) {
    # A fit takes the labels of an "edit_dist" for its strings.
    name <- if (metric$method == "edit" && !metric$ignore_case) "edit_dist" else metric$method
    return(with_core_errors(input_to_dist(a, name)))
  }
  b <- objects_input(y, a$dissimilarity, "y", a$tuning, a)
  note_stand_in(a, b)
  check_memory(8 * a$n * b$n, a$n + b$n)
  block <- if (min(a$n, b$n) == 0) {
    matrix(0, a$n, b$n)
  } else {
    with_progress(a$tuning, "Computing dissimilarities", with_core_errors(metric_block(a, b)))
  }
  dimnames(block) <- list(given_labels(a), given_labels(b))
  block
}

input_to_dist <- function(input, method) {
  values <- if (input_kind(input)$is_stored) {
    input$source$values
  } else if (input$n > 1) {
    metric_dist(input)
  } else {
    numeric()
  }
  facts <- Filter(Negate(is.null), input[c(observation_facts, "id")])
  extras <- list(method = method, dsom_facts = if (length(facts) > 0) facts)
  labels <- if (carries_labels(input)) input$labels
  with_attributes(values, c(dist_attributes(input$n, labels), extras))
}

missing_method_remedy <- function(y) {
  methods <- names(metric_entries())
  if (inherits(y, "dsom_method")) {
    "The second argument is `y`. Write `method = dsom_method(...)`."
  } else if (is_string(y) && y %in% methods) {
    paste0("The second argument is `y`. Write `method = \"", y, "\"`.")
  } else {
    paste0("Give it by name: ", listing(quoted(methods), most = Inf, last = "or"), ".")
  }
}

#' Normalised edit distance between strings
#'
#' The Levenshtein distance (the fewest insertions, deletions and replacements
#' that turn one string into the other) divided by the length of the longer
#' string, as in Conan-Guez, Rossi and El Golli (2006). It lies between 0 and 1,
#' counts characters rather than bytes, and is 0 between two empty strings. A
#' letter and a combining accent are two characters. It is short for [dsom_dist()]
#' with `method = "edit"`.
#'
#' @param x A character vector or a factor, with no `NA`; or a `DNAbin`.
#' @param y `NULL`, or a second such vector.
#' @return Without `y`, a `dist`. With it, a matrix with a row for each of `x`
#'   and a column for each of `y`. The labels are the vectors' names if they have
#'   any, and otherwise the strings.
#' @examples
#' edit_dist(c("love", "lover", "glove"))
#' edit_dist("kitten", c("sitting", "mitten"))
#' @export
edit_dist <- function(x, y = NULL) {
  check_required()
  dsom_dist(x, y, method = "edit")
}
