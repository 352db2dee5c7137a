# Rows of numbers: the objects of "euclidean", "manhattan", "cosine" and "correlation", and of the
# methods in metric-counts.R.

# Sparse and dense rows give the same values, so this only chooses the faster. Missing values need
# dense rows.
is_worth_sparse <- function(x) {
  isS4(x) && !anyNA(x@x) && length(x@x) < 0.05 * prod(dim(x))
}

encode_numbers <- function(metric, x, name, labels, counts) {
  if (ncol(x) == 0) {
    abort("input", "`", name, "` has no columns.")
  }
  if (!metric$sparse || !isS4(x)) {
    x <- as_number_matrix(x, name, "Drop such columns, or use \"gower\", which takes mixed ones.")
  }
  if (metric$sparse) {
    x <- as_sparse(x)
  }
  check_number_cells(x, name, labels, counts)
  if (counts) {
    refuse_rows("infinite", name, row_sums(x) > 1e300, labels, "overflows", "Rescale the data.")
  }
  if (anyNA(x)) {
    refuse_rows("missing", name, row_sums(!is.na(x)) == 0, labels, "has only missing values")
  }
  x
}

refuse_empty_rows <- function(metric, x, name, labels, sizes = row_sums(x)) {
  refuse_rows(
    "missing", name, sizes == 0, labels, "has only zeros",
    paste0("\"", metric$method, "\" is not defined for them. Drop such rows.")
  )
  x
}

# A power of two changes no cosine, and keeps the squares of huge or tiny rows in range. Without
# such rows, the copy is saved.
rescale_rows <- function(metric, x, name, labels) {
  sizes <- if (isS4(x)) sums_by(abs(x@x), x@i + 1L, nrow(x)) else row_magnitudes(x)
  refuse_empty_rows(metric, x, name, labels, sizes)
  if (all(sizes > 2^-40 & sizes < 2^40)) {
    return(x)
  }
  factors <- 2^-pmin(pmax(floor(log2(sizes)), -1000), 1000)
  if (isS4(x)) x@x <- x@x * factors[x@i + 1L] else x <- x * factors
  x
}

check_number_cells <- function(x, name, labels, counts = FALSE) {
  values <- if (isS4(x)) x@x else x
  refuse <- function(class, problem, is_wrong, remedy = NULL) {
    wrong <- which(is_wrong(values))
    if (length(wrong) > 0) {
      at <- if (isS4(x)) {
        cbind(x@i[wrong] + 1L, findInterval(wrong - 1, x@p))
      } else {
        arrayInd(wrong, dim(x))
      }
      problem <- phrase(the_argument(name), " ", problem)
      refuse_cells(class, problem, values[wrong], at, labels, x, remedy)
    }
  }
  ends <- c(min(values, 0, na.rm = TRUE), max(values, 0, na.rm = TRUE))
  if (any(is.infinite(ends))) {
    refuse("infinite", "must be finite", is.infinite)
  }
  if (counts && ends[1] < 0) {
    refuse("negative", "must hold counts, which are not negative", function(values) values < 0)
  }
  if (isS4(x)) {
    refuse(
      "missing", "can have no missing values beside sparse rows", is.na,
      "Fill them in, or use a dense matrix throughout."
    )
  }
}

# `transform(metric, x, name, labels)` prepares the checked rows, and `counts` are never negative.
# The rows stay sparse only if they `may_be_sparse`. `...` are further fields of the entry.
numbers_entry <- function(transform = function(metric, x, ...) x, counts = FALSE,
                          may_be_sparse = TRUE, form = "table", ...) {
  list(
    objects = check_number_rows, counts = counts, form = form, ...,
    learn = function(metric, input) {
      metric <- learn_column_weights(metric, input$schema$names, input$schema$width)
      c(metric, sparse = may_be_sparse && is_worth_sparse(input$objects))
    },
    encode = function(metric, input, name) {
      x <- input$objects
      if (any(metric$column_weights == 0)) {
        x <- x[, metric$column_weights > 0, drop = FALSE]
      }
      rows <- encode_numbers(metric, x, name, input$labels, counts)
      transform(metric, rows, name, input$labels)
    }
  )
}

# Euclidean and Manhattan distances, which sum a `power` of each difference. Weights stretch the
# columns.
differences_entry <- function(power) {
  root <- if (power == 2) sqrt else identity
  numbers_entry(
    options = list(column_weights = weights_option()),
    ignored = function(metric, x) {
      if (is.data.frame(x)) check_column_weights(metric$column_weights, names(x)) == 0 else FALSE
    },
    stand_in = function(x) root(sum_in_order(column_ranges(x)^power)),
    function(metric, x, name, labels) {
      if (is.null(metric$column_weights)) {
        return(x)
      }
      factors <- root(encoded_weights(metric, x))
      if (isS4(x)) x@x <- x@x * rep(factors, diff(x@p)) else x <- x * rep(factors, each = nrow(x))
      x
    }
  )
}

# The core takes the cosine of the centred rows.
correlation_entry <- function() {
  numbers_entry(may_be_sparse = FALSE, form = "series", function(metric, x, name, labels) {
    first <- x[cbind(seq_len(nrow(x)), max.col(!is.na(x), "first"))]
    refuse_rows(
      "missing", name, row_sums(x != first) == 0, labels, "has only one value",
      "A row that does not vary has no correlation. Drop such rows."
    )
    x <- rescale_rows(metric, x, name, labels)
    rescale_rows(metric, x - row_totals(x) / rowSums(!is.na(x)), name, labels)
  })
}
