# Rows that count the parts of a whole, such as species: the objects of "jaccard", "bray",
# "hellinger", "aitchison" and "jensen-shannon".

counts_entry <- function(...) {
  numbers_entry(..., counts = TRUE, form = "counts")
}

count_totals <- function(input) {
  x <- input$encoded
  list(totals = if (is.raw(x)) attr(x, "totals") else row_totals(x))
}

# Rows of zeros and ones are packed into bits, which give the same values faster.
jaccard_entry <- function() {
  entry <- counts_entry(facts = count_totals)
  encode_counts <- entry$encode
  entry$encode <- function(metric, input, name) {
    x <- input$objects
    if (is.data.frame(x) && all(vapply(x, column_kind, "") == "numbers")) {
      x <- as.matrix(x)
    }
    bits <- if (!metric$sparse && is.matrix(x) && ncol(x) > 0) packed_bits(x)
    if (is.null(bits)) encode_counts(metric, input, name) else bits
  }
  entry
}

refuse_unknown_parts <- function(metric, x, name, labels) {
  if (anyNA(x)) {
    refuse_rows(
      "missing", name, row_sums(is.na(x)) > 0, labels, "has missing values",
      paste0("\"", metric$method, "\" needs every part of a row. Fill them in, or use \"bray\".")
    )
  }
}

as_proportions <- function(metric, x, name, labels) {
  refuse_unknown_parts(metric, x, name, labels)
  totals <- row_totals(x)
  refuse_empty_rows(metric, x, name, labels, totals)
  if (isS4(x)) {
    x@x <- x@x / totals[x@i + 1L]
    return(x)
  }
  x / totals
}

centred_logarithms <- function(metric, x, name, labels) {
  refuse_unknown_parts(metric, x, name, labels)
  positive <- spread_sample(x)
  positive <- positive[positive > 0]
  # Half the least value is the usual choice where there is no count of 1.
  advice <- function() {
    method_call(metric, pseudocount = if (is_whole(x)) 1 else signif(min(x[x > 0]) / 2, 2))
  }
  is_training <- argument_of(name) == "x"
  if (is_training && isTRUE(metric$pseudocount > stats::median(positive)) && !is_whole(x)) {
    warn(
      "options", "The `pseudocount` of ", number(metric$pseudocount),
      " is above most values of ", the_argument(name), ", ",
      "which are not counts. It hides their ratios.",
      remedy = paste0("Use ", advice(), ".")
    )
  }
  if (metric$pseudocount > 0) {
    x <- x + metric$pseudocount
  }
  zeros <- which(x < .Machine$double.xmin)
  if (length(zeros) > 0) {
    refuse_cells(
      "input", paste0("\"aitchison\" takes logarithms, so `", name, "` can have no zeros"),
      x[zeros], arrayInd(zeros, dim(x)), labels, x,
      paste0("Add to every value, as in ", advice(), ".")
    )
  }
  logs <- portable_log(x)
  logs - row_totals(logs) / ncol(x)
}
