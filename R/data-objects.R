# What all raw objects have in common: each is a row of a table, or an element of a vector or list.

has_rows <- function(x) {
  length(dim(x)) == 2
}

# Not dim(x), which gives a dist two dimensions or none, depending on whether proxy is loaded.
is_text <- function(x) {
  (is.character(x) || is.factor(x)) && length(attr(x, "dim")) < 2 && !inherits(x, "dist")
}

# An object that comes from a file or another process has no `dim()` or `[` until the package of its
# class is loaded.
load_class <- function(x) {
  package <- if (isS4(x)) {
    setdiff(attr(class(x), "package"), ".GlobalEnv")
  } else if (is_triplet_matrix(x)) {
    "slam"
  }
  if (length(package) == 1) {
    need_package(package, paste("An object of class", quoted(class(x)[1])))
  }
}

# `[` drops a class that has no method for it, which the user's function may need.
take_objects <- function(x, index) {
  taken <- if (has_rows(x)) x[index, , drop = FALSE] else x[index]
  if (is.null(oldClass(taken)) && !isS4(x) && !stats::is.ts(x)) {
    oldClass(taken) <- oldClass(x)
  }
  taken
}

# Of a data frame or NULL. This makes no row names, which takes long for millions.
take_rows <- function(x, rows) {
  if (!is.null(x)) list2DF(lapply(x, `[`, rows))
}

refuse_rows <- function(class, name, wrong, labels, problem, remedy = "Drop such rows.") {
  if (any(wrong)) {
    abort(
      class, the_argument(name), " ", problem, " in ", if (sum(wrong) > 1) "rows " else "row ",
      listing(quoted(labels[wrong])), ".",
      remedy = remedy, fields = list(labels = labels[wrong])
    )
  }
}

# `at` has the row and the column in `x` of each of `values`.
refuse_cells <- function(class, problem, values, at, labels, x, remedy = NULL) {
  shown <- seq_len(min(length(values), 3))
  found <- paste0(
    "row ", quoted(labels[at[shown, 1]]), " has ", number(values[shown]), " in column ",
    quoted(labels_or_numbers(colnames(x), ncol(x))[at[shown, 2]])
  )
  abort(
    class, problem, ", but ", listing(found, length(values)), ".",
    remedy = remedy, fields = list(labels = unique(labels[at[, 1]]))
  )
}

check_lengths <- function(lengths, name, labels) {
  refuse_rows(
    "limit", name, lengths > limits$length, labels,
    paste("is longer than the limit of", number(limits$length), "times"),
    "Shorten such rows, or use coarser times. A pair's work grows with the square of its length."
  )
}

# For each row of a logical matrix, the last column that is TRUE, or 0.
last_true <- function(x) {
  last <- integer(nrow(x))
  open <- seq_len(nrow(x))
  for (k in rev(seq_len(ncol(x)))) {
    ends <- x[open, k]
    last[open[ends]] <- k
    open <- open[!ends]
    if (length(open) == 0) {
      break
    }
  }
  last
}

# `x` in `count` parts, by the numbers in `of`, which are recycled.
split_by <- function(x, of, count) {
  unname(split(x, structure(of, levels = numbered(count), class = "factor")))
}

list_columns <- function(x) {
  if (is.data.frame(x)) {
    which(
      vapply(x, function(v) is.list(v) && !has_rows(v) && !inherits(v, c("POSIXlt", "sfc")), NA)
    )
  }
}

# A table with one list column has its series or careers there. Without names of their own they take
# the row names, or the table's only other column.
objects_of_list_column <- function(x, name) {
  at <- list_columns(x)
  if (length(at) != 1) {
    return(x)
  }
  objects <- x[[at]]
  if (!inherits(objects, "dsom_series")) {
    objects <- keeping(unclass(objects), "names")
  }
  if (is.null(names(objects))) {
    other <- if (ncol(x) == 2) x[[3 - at]]
    is_label <- could_be_labels(other) && !anyDuplicated(other) || identical(names(x)[-at], "id")
    names(objects) <- c(row_labels_of(x), if (is_label) clean_labels(other))[seq_along(objects)]
  }
  if (ncol(x) > 1) {
    inform(
      "choice", "The objects are taken from column ", quoted(names(x)[at]), " of `", name, "`."
    )
  }
  objects
}
