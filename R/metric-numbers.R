# The objects of "euclidean", "manhattan", "cosine", "jaccard" and "bray": rows of numbers.

# A table. A vector is a column, or one new row of a wider table.
check_numbers <- function(x, name, schema) {
  table <- as_table(x, name)
  if (!is_table(x) && !inherits(x, "dist") && !is.null(column_type(x)) && length(dim(x)) < 2) {
    column <- stats::setNames(as_column(x, paste0("`", name, "`")), names(x))
    table <- if (!is.object(column)) (if (isTRUE(schema$width > 1)) t else as.matrix)(column)
  }
  holds_numbers <- is.matrix(table) && (is.numeric(table) || is.logical(table))
  if (!holds_numbers && !is.data.frame(table) && !inherits(table, "dgCMatrix")) {
    abort_argument(name, "a numeric matrix or data frame", x)
  }
  table
}

# A column that only new data have may be a species, or anything else. It does not count.
warn_of_new_parts <- function(x, schema, name) {
  others <- setdiff(seq_len(ncol(x)), column_index(colnames(x), ncol(x), schema, name))
  counted <- Filter(x = others, function(k) {
    column <- if (!is.null(column_type(x[, k]))) quietly(as_column(x[, k], name))
    (is.numeric(column) || is.logical(column)) && any(column > 0, na.rm = TRUE)
  })
  if (length(counted) > 0) {
    warn(
      "columns", "`", name, "` has counts in columns that the training data lacked, and they are ",
      "left out: ", listing(quoted(colnames(x)[counted])), ".",
      remedy = paste(
        "If they are species or other parts, add them to the training data as zeros.",
        "If not, drop them."
      )
    )
  }
}

# Sparse and dense rows give the same values, so this only chooses the faster. Missing values need
# dense rows.
learn_storage <- function(metric, input) {
  x <- input$objects
  metric$sparse <- isS4(x) && !anyNA(x@x) && length(x@x) < 0.05 * prod(dim(x))
  metric
}

as_number_matrix <- function(x, name) {
  text <- if (is.data.frame(x)) vapply(x, column_kind, "") != "numbers"
  if (any(text)) {
    abort(
      "input", "`", name, "` must hold numbers, but column ", listing(quoted(names(x)[text])),
      " does not.",
      remedy = "Drop such columns, or use \"gower\", which takes mixed ones."
    )
  }
  if (isS4(x)) {
    check_memory(8 * prod(dim(x)), nrow(x), "The values")
  }
  x <- unclass(as.matrix(x))
  storage.mode(x) <- "double"
  dimnames(x) <- list(NULL, colnames(x))
  x
}

encode_numbers <- function(metric, x, name, labels, counts) {
  if (ncol(x) == 0) {
    abort("input", "`", name, "` has no columns.")
  }
  if (!metric$sparse || !isS4(x)) {
    x <- as_number_matrix(x, name)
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

row_sums <- function(x) {
  if (isS4(x)) Matrix::rowSums(x, na.rm = TRUE) else rowSums(x, na.rm = TRUE)
}

refuse_empty_rows <- function(metric, x, name, labels, sizes = row_sums(x)) {
  refuse_rows(
    "missing", name, sizes == 0, labels, "has only zeros",
    paste0("\"", metric$method, "\" is not defined for them. Drop such rows.")
  )
  x
}

# A power of two changes no cosine, and keeps the squares of huge or tiny rows in range.
rescale_rows <- function(metric, x, name, labels) {
  sizes <- row_sums(abs(x))
  refuse_empty_rows(metric, x, name, labels, sizes) * 2^-pmin(pmax(floor(log2(sizes)), -1000), 1000)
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
      refuse_cells(class, paste0("`", name, "` ", problem), values[wrong], at, labels, x, remedy)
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
numbers_entry <- function(transform = function(metric, x, ...) x, counts = FALSE) {
  list(
    objects = check_numbers, learn = learn_storage, counts = counts,
    encode = function(metric, input, name) {
      rows <- encode_numbers(metric, input$objects, name, input$labels, counts)
      transform(metric, rows, name, input$labels)
    }
  )
}
