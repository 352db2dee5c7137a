# Where the values of a table stand in the square of all pairs, for data frames and files alike.
#
# A table's *shape* has, for each row, the `first` and `last` columns with a value (`last` is 0 in a
# row with none) and the numbers there, `first_value` and `last_value`; and the labels of its `rows`
# and `columns`, or NULL. Its *layout* has the square's size `n` and `labels`. Value j of row r goes
# to row `rows[r]` and column `columns[j + shifts[r]]`.

# NULL if the table is no triangle, or its labels do not suit one. `size` is n, if that is known.
triangle_layout <- function(shape, similarity = NULL, size = NULL) {
  form <- triangle_form(shape)
  if (is.null(form)) {
    return(NULL)
  }
  found <- triangle_size(shape, form, similarity, size)
  if (is.null(found)) {
    return(NULL)
  }
  r <- length(shape$last)
  filled <- shape$last > 0
  lacks_row <- found$n > r
  strict <- form$blank_row || lacks_row
  rows <- seq_len(r) + (form$lower && lacks_row)
  list(
    n = found$n, labels = found$labels, rows = rows, columns = seq_len(found$n),
    shifts = ifelse(filled & !form$lower, rows + strict - shape$first, 0L), strict = strict,
    flush_left = !form$lower && r > 1 && is_flush_left(shape)
  )
}

# A triangle's `n` and `labels`. One without its diagonal can do without its empty row, its empty
# column, or both. So either set of labels may lack one.
triangle_size <- function(shape, form, similarity, size) {
  r <- length(shape$last)
  edge <- if (form$lower) shape$last_value else shape$first_value
  diagonal <- looks_like_diagonal(edge[shape$last > 0], similarity)
  if (diagonal && starts_with_title(shape, form, size)) {
    return(NULL)
  }
  if (!is.null(shape$rows)) {
    return(triangle_labels(shape$rows, shape$columns, form))
  }
  if (is.null(shape$columns)) {
    is_short <- if (is.null(size)) !diagonal else size > r
    return(list(n = r + (is_short && !form$blank_row)))
  }
  n <- length(shape$columns)
  if (n %in% c(r, r + !form$blank_row)) {
    list(n = n, labels = unless_invented(shape$columns))
  }
}

# A triangle that has its diagonal needs no row without values. Unless a header or a known `size`
# says otherwise, that row is a title.
starts_with_title <- function(shape, form, size) {
  form$blank_row && length(shape$last) > 2 && is.null(shape$columns) && is.null(size)
}

unless_invented <- function(labels) {
  if (!are_invented(labels)) labels
}

# An upper triangle may stand in its place, or be pushed to the left.
triangle_form <- function(shape) {
  filled <- shape$last > 0
  if (!any(filled)) {
    return(NULL)
  }
  counts <- ifelse(filled, shape$last - shape$first + 1, 0)
  is_left <- is_flush_left(shape)
  is_flush <- is_left || all(shape$last[filled] == max(shape$last))
  for (blank_row in c(FALSE, TRUE)) {
    rising <- seq_along(counts) - blank_row
    if (is_left && all(counts == rising)) {
      return(list(lower = TRUE, blank_row = blank_row))
    }
    if (is_flush && all(counts == rev(rising))) {
      return(list(lower = FALSE, blank_row = blank_row))
    }
  }
}

is_flush_left <- function(shape) {
  all(shape$first[shape$last > 0] == 1)
}

looks_like_diagonal <- function(edge, similarity) {
  if (identical(similarity, "kernel")) {
    return(TRUE)
  }
  constant <- length(edge) > 1 && (isTRUE(all(edge == 1)) || isTRUE(all(edge == 100)))
  constant || isTRUE(mean(edge == 0) > 0.5)
}

triangle_labels <- function(rows, columns, form) {
  r <- length(rows)
  if (are_invented(columns)) {
    return(list(n = r, labels = rows))
  }
  turn <- if (form$lower) identity else rev
  rows <- turn(rows)
  columns <- turn(columns)
  if (label_all_rows(rows, columns, form)) {
    return(list(n = r, labels = turn(rows)))
  }
  if (!form$blank_row && lack_first_row(rows, columns)) {
    return(list(n = r + 1, labels = turn(c(columns[1], rows))))
  }
  NULL
}

# These two take the labels as a lower triangle has them. Its empty last column may have none.
label_all_rows <- function(rows, columns, form) {
  are_same_labels(rows, columns, header_spellings) ||
    form$blank_row && are_same_labels(rows[-length(rows)], columns, header_spellings)
}

lack_first_row <- function(rows, columns) {
  are_same_labels(rows, columns[-1], header_spellings) || are_staggered(rows, columns)
}

# NULL if the labels of the rows and the columns are not the same. Staggered ones are those of a
# triangle without its diagonal, which is filled up with zeros.
square_layout <- function(rows, columns, n) {
  layout <- function(labels, size = n, to_rows = seq_len(n), to_columns = seq_len(n)) {
    list(n = size, labels = labels, rows = to_rows, columns = to_columns, shifts = integer(n))
  }
  if (is.null(rows)) {
    return(layout(unless_invented(columns)))
  }
  same <- are_same_labels(rows, columns, header_spellings)
  index <- if (same) seq_len(n) else match_labels(rows, columns, header_spellings)
  if (!anyNA(index)) {
    layout(restore_numerals(rows, columns[index]), to_columns = order(index))
  } else if (are_invented(columns)) {
    layout(rows)
  } else if (are_staggered(rows, columns)) {
    layout(c(columns[1], rows), n + 1, to_rows = seq_len(n) + 1L)
  } else if (are_staggered(columns, rows)) {
    layout(c(rows[1], columns), n + 1, to_columns = seq_len(n) + 1L)
  }
}

# A reader turns the label 007 into 7, but the header keeps it, as 007 or X007.
restore_numerals <- function(rows, columns) {
  numerals <- sub("^X", "", columns)
  kept <- isTRUE(all(as_number(rows) == as_number(numerals) & nchar(numerals) >= nchar(rows)))
  if (kept) numerals else rows
}

# As print() shows a dist, and xtabs() a table of pairs: rows b, c, d under columns a, b, c.
are_staggered <- function(later, earlier) {
  n <- length(later)
  n > 1 && are_same_labels(later[-n], earlier[-1], header_spellings) &&
    !anyDuplicated(c(earlier[1], later))
}

matrix_shape <- function(x, rows, columns) {
  known <- !is.na(x)
  first <- max.col(known, "first")
  last <- max.col(known, "last")
  at <- seq_len(nrow(x))
  list(
    first = first, last = ifelse(rowSums(known) > 0, last, 0L), rows = rows, columns = columns,
    first_value = x[cbind(at, first)], last_value = x[cbind(at, last)]
  )
}

# The square of a matrix's values. One that is in place already is not copied.
lay_out <- function(x, layout) {
  if (all(dim(x) == layout$n) && !is.unsorted(layout$columns) && all(layout$shifts == 0)) {
    return(x)
  }
  square <- matrix(NA_real_, layout$n, layout$n)
  for (r in seq_len(nrow(x))) {
    known <- which(!is.na(x[r, ]))
    square[layout$rows[r], layout$columns[known + layout$shifts[r]]] <- x[r, known]
  }
  square
}
