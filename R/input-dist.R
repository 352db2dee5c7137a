# The input (see input.R) of a dist. Its `source` has the `values`, their `size`, and the
# observations that are `kept`. `extremes` has the least and largest values, if they are known.
# The other files of this family make a checked dist of whatever holds dissimilarities.

dist_input <- function(d, settings = tuning()) {
  n <- as.integer(attr(d, "Size"))
  labels <- attr(d, "Labels")
  input <- new_input(
    "dist", n, if (length(labels) > 0) clean_labels(labels), settings,
    source = list(values = d, size = n, kept = seq_len(n))
  )
  facts <- attr(d, "dsom_facts")
  is_sound <- function(x) is.double(x) && length(x) == n && all(is.finite(x) & x >= 0)
  c(input, Filter(is_sound, facts[intersect(observation_facts, names(facts))]))
}

checked_dist_input <- function(x, tuning) {
  checked <- function(d) {
    input <- dist_input(d, tuning)
    c(input, list(extremes = check_values(input)))
  }
  if (is_path(x)) read_file(x, list(), finish = checked) else checked(as_dist(x))
}

dist_kind <- list(
  is_builtin = FALSE, is_stored = TRUE, may_be_expensive = FALSE,
  subset = function(input, observations) {
    input$extremes <- NULL
    input$source$kept <- input$source$kept[observations]
    input
  },
  block = function(input, rows, columns) {
    source_read(input$source, rows[1], rows[length(rows)], columns, input$tuning)
  },
  source = function(input, own) c(input$source, in_place = TRUE),
  is_worth_keeping = function(input, bytes) TRUE, cost = function(input) 1,
  distinct_count = function(input, enough) count_apart(input, enough),
  # A dist from edit_dist() is labelled by its strings, unless they had names. It may also have been
  # transformed since, so predict() checks them against the fit before it trusts them.
  kept_objects = function(input, observations) {
    if (identical(attr(input$source$values, "method"), "edit_dist")) {
      list(objects = input$labels[observations], dissimilarity = edit_of_labels())
    }
  },
  for_workers = function(input) NULL
)

pair_count <- function(n) {
  n * (n - 1) / 2
}

dist_attributes <- function(n, labels) {
  list(Size = as.integer(n), Labels = labels, Diag = FALSE, Upper = FALSE, class = "dist")
}

# The observations of the pairs at these positions of a dist, the earlier one first.
pairs_at <- function(positions, n) {
  starts <- c(0, cumsum(as.double(rev(seq_len(n - 1)))))
  low <- findInterval(positions - 1, starts)
  cbind(low, low + positions - starts[low], deparse.level = 0)
}
