# A square or a triangle in delimited text. Its *frame* says where the values are: the `body` of
# rows, the columns of `labels` before them, and their `layout` (dist-layout.R). Frames are
# tried from the top down, and the first that the rows' lengths and the labels bear out is taken.

# As many as a survey keeps the text of.
most_label_columns <- 3

# NULL if no frame fits.
read_matrix <- function(table, reading) {
  survey <- table$survey
  rows <- length(survey$line)
  if (rows == 0 || rows > min(max(survey$last) + 2 * most_titles, ncol(survey$edges))) {
    return(NULL)
  }
  table$edges <- read_edges(table)
  table$ids <- plink_ids(table$text$origin)
  frame <- find_frame(table, reading)
  if (is.null(frame)) {
    return(NULL)
  }
  dialect <- from_row(table, frame$body[1])
  columns <- setdiff(seq_along(survey$cells), seq_len(frame$labels))
  dialect$decimal <- find_decimal(table$text, survey, columns, dialect$separator, reading)
  layout <- frame$layout
  if (is.null(layout$labels) && !is.null(table$ids)) {
    if (length(table$ids) != layout$n) {
      abort(
        "file", "It has ", layout$n, " observations, but its .id file has ", length(table$ids), "."
      )
    }
    layout$labels <- table$ids
  }
  layout <- with_row_names(layout, table, frame)
  read_square(table$text, dialect, layout, frame$labels, survey$line[frame$body], reading)
}

# For each row, the text of the cells that could be labels, of its first few filled ones, and its
# last.
read_edges <- function(table) {
  cells <- as_text(t(table$survey$edges))
  numbers <- matrix(as_number(sub(",", ".", cells[, -seq_len(most_label_columns)])), nrow(cells))
  list(labels = cells, leading = numbers, last = numbers[, ncol(numbers)])
}

find_frame <- function(table, reading) {
  end <- length(table$survey$line)
  ends <- unique(end - c(footer_size(table), 0))
  for (last in union(ends, end - caption_size(table))) {
    frame <- frame_ending_at(table, last, reading, needs_header = !last %in% ends)
    if (!is.null(frame)) {
      return(frame)
    }
  }
}

frame_ending_at <- function(table, last, reading, needs_header) {
  titles <- min(sum(cumprod(title_rows(table))), most_titles)
  for (top in seq_len(min(titles + 1, last))) {
    for (header in c(TRUE, FALSE)[c(top < last, !needs_header)]) {
      frames <- Filter(length, lapply(0:most_label_columns, function(labels) {
        try_frame(table, (top + header):last, if (header) table$head[[top]], labels, reading)
      }))
      frames <- Filter(function(frame) !skips_a_row(table, top, frame), frames)
      if (length(frames) > 0) {
        return(choose_frame(frames, table))
      }
    }
  }
}

# Rows that are labelled by their numbers may have names too, before their values or after them.
with_row_names <- function(layout, table, frame) {
  if (!is.null(layout$labels) && !are_numbered(layout$labels) || layout$n != length(frame$body)) {
    return(layout)
  }
  found <- asplit(table$edges$labels[frame$body, seq_len(frame$labels), drop = FALSE], 2)
  if (length(table$remarks) > 0) {
    whole <- replace(from_row(table, frame$body[1]), "dropped", list(integer()))
    at <- matrix(table$remarks, layout$n, length(table$remarks), byrow = TRUE)
    found <- c(found, asplit(as_text(text_pass(table$text, text_cells, whole, at)), 2))
  }
  names <- Find(function(x) !anyDuplicated(c(x)) && all(cell_kinds(x) == 2), found)
  if (!is.null(names)) {
    layout$labels <- c(names)[order(layout$rows)]
  }
  layout
}

# Whether what was passed over as a title belongs to the table: it names observations, or is as
# wide as a row.
skips_a_row <- function(table, top, frame) {
  skipped <- Filter(function(cells) !startsWith(cells[1], "#"), table$head[seq_len(top - 1)])
  labels <- frame$layout$labels
  is_cut_by_spaces <- table$dialect$separator == " "
  any(vapply(skipped, FUN.VALUE = NA, function(cells) {
    cells <- cells[nzchar(cells)]
    mean(cells %in% labels) >= 0.5 || (!is_cut_by_spaces && length(cells) >= max(frame$layout$n, 3))
  }))
}

# Two frames fit only where a first column of whole numbers could be labels or values.
choose_frame <- function(frames, table) {
  body <- frames[[1]]$body
  if (length(frames) == 1 || any(table$survey$last_text[body] > 0)) {
    return(frames[[1]])
  }
  if (column_has_labels(table, body, frames[[2]]$labels)) {
    return(frames[[2]])
  }
  is_all_values <- frames[[1]]$labels == 0 && !isTRUE(frames[[1]]$layout$strict)
  if (!is.null(table$ids) || is_all_values) {
    return(frames[[1]])
  }
  refuse_line(
    table$survey$line[body[1]], "column ", frames[[2]]$labels, " could hold labels or values",
    remedy = "Add a header with the labels, or a first line with their number."
  )
}

# Whole numbers in a `column` are labels if they have leading zeros, count the rows, or stand beside
# fractions.
column_has_labels <- function(table, body, column) {
  doubtful <- table$edges$labels[body, column]
  others <- stats::na.omit(table$edges$last[body][-1])
  any(grepl("^0[0-9]", doubtful)) || are_numbered(doubtful) || !is_whole(others)
}

try_frame <- function(table, body, header, labels, reading) {
  if (!has_values_after(table$survey, body, labels)) {
    return(NULL)
  }
  shape <- body_shape(table, body, labels)
  filled <- table$survey$filled[body] - labels
  for (columns in column_labels(header, labels, length(body))) {
    for (rows in row_labels(table, body, labels, columns)) {
      shape[c("rows", "columns")] <- list(rows, columns)
      layout <- fit_layout(shape, reading, table$ids)
      if (isTRUE(layout$n > 1) && !is_header_of_values(header, shape, filled)) {
        refuse_unclear_header(header, shape, filled, table$survey$line[body[1] - 1])
        return(list(body = body, labels = labels, layout = layout))
      }
    }
  }
}

# Whether the rows of `body` have values, and no text, after their columns of `labels`.
has_values_after <- function(survey, body, labels) {
  all(survey$last_text[body] <= labels) && max(survey$last[body]) > labels
}

body_shape <- function(table, body, labels) {
  leading <- table$survey$leading[, body, drop = FALSE]
  at <- pmin(colSums(leading <= labels, na.rm = TRUE) + 1, nrow(leading))
  list(
    first = leading[cbind(at, seq_along(body))] - labels,
    last = pmax(table$survey$last[body] - labels, 0L),
    first_value = table$edges$leading[cbind(body, at)], last_value = table$edges$last[body]
  )
}

# A header may have a cell over each column of labels, or none, or more words than that.
column_labels <- function(header, labels, rows) {
  if (is.null(header)) {
    return(list(NULL))
  }
  found <- lapply(unique(c(labels, 0:(labels + if (labels > 0) 2 else 0))), function(corner) {
    header[seq_along(header) > corner]
  })
  Filter(function(x) abs(length(x) - rows) <= 1 && length(x) > 0 && all(nzchar(x)), found)
}

# The columns that could label the rows, the likeliest first. Without a header to bear them out,
# numbers are labels only if they are whole and distinct.
row_labels <- function(table, body, labels, columns) {
  if (labels == 0) {
    return(list(NULL))
  }
  found <- lapply(seq_len(labels), function(k) table$edges$labels[body, k])
  numeric <- vapply(found, function(x) any(cell_kinds(x) == 1) && all(cell_kinds(x) != 2), NA)
  repeats <- vapply(found, anyDuplicated, 0) > 0
  is_id <- !numeric | (vapply(found, function(x) all(grepl("^[0-9]+$", x)), NA) & !repeats)
  complete <- vapply(found, function(x) all(nzchar(x)), NA)
  vouched <- vapply(found, function(x) !is.null(columns) && mean(x %in% columns) > 0.5, NA)
  # One bad cell does not turn a column of values into labels.
  is_spoilt <- vapply(
    found,
    function(x) any(cell_kinds(x) == 2) && sum(cell_kinds(x) == 1) >= sum(cell_kinds(x) == 2), NA
  )
  is_further <- seq_len(labels) > 1 & (is_spoilt | (numeric & !(complete & is_id)))
  if ((!is_id[labels] && !vouched[labels]) || any(is_further)) {
    return(list())
  }
  # The first column may mix words and numbers, unless those are fractions.
  is_id[1] <- is_id[1] && !(is_spoilt[1] && mean(grepl("^[0-9]*[.,][0-9]+$", found[[1]])) >= 0.5)
  # Clustal numbers its rows as 1:, 2: and so on.
  counts <- vapply(found, function(x) all(grepl("^[0-9]+[:.]$", x)), NA)
  found[intersect(order(!vouched, repeats, numeric | counts), which(complete & (is_id | vouched)))]
}

fit_layout <- function(shape, reading, ids) {
  size <- if (!is.null(ids)) length(ids)
  layout <- triangle_layout(shape, reading$similarity, size)
  if (is.null(layout) && is_square_shape(shape, reading)) {
    return(square_layout(shape$rows, shape$columns, length(shape$last)))
  }
  layout
}

# The last row ends early where the diagonal is blank. Others may end in missing values, if those
# were announced and there are labels to go by.
is_square_shape <- function(shape, reading) {
  r <- length(shape$last)
  may_end_early <- !is.null(reading$absent) && length(shape$columns) == r && !is.null(shape$rows)
  rows_fit <- if (may_end_early) shape$last[-r] <= r else shape$last[-r] == r
  all(rows_fit) && shape$last[r] %in% (r - 0:1) && length(shape$columns) %in% c(0, r)
}

# The first row of a symmetric square equals its first column, as a header of labels does. It is no
# header if its corner has a number, or if the corner is blank as the whole diagonal is.
is_header_of_values <- function(header, shape, filled) {
  kinds <- cell_kinds(as.character(header))
  starts_triangle <- identical(header[nzchar(header)], "0")
  if (starts_triangle || has_data_in_corner(header, kinds, shape)) {
    return(TRUE)
  }
  if (is.null(header) || any(kinds == 2)) {
    return(FALSE)
  }
  are_ids <- all(grepl("^[0-9]*$", header)) && !anyDuplicated(shape$columns)
  if (is.null(shape$rows)) {
    !are_ids || (header[1] == "0" && any(shape$last < max(shape$last) | filled < length(header)))
  } else {
    !are_ids && all(filled < length(filled))
  }
}

# In a square with a blank diagonal, a label, a blank and whole numbers are a first row, or a header
# over two columns of labels.
refuse_unclear_header <- function(header, shape, filled, line) {
  kinds <- c(2, 0, rep(1, length(filled)))
  is_like_a_row <- identical(as.double(cell_kinds(as.character(header))), kinds)
  if (is_like_a_row && length(shape$columns) == length(filled) && all(filled < length(filled))) {
    refuse_line(
      line, "this could be a header or the first row of values",
      remedy = "Write zeros on the diagonal, or add a header with the labels."
    )
  }
}

# The corner is the part of a header that stands over the labels of the rows.
has_data_in_corner <- function(header, kinds, shape) {
  is_corner <- seq_along(header) <= length(header) - length(shape$columns)
  has_label <- any(header[is_corner][-1] %in% shape$rows)
  has_label || any(kinds[is_corner] == 1) && !all(kinds[!is_corner] == 2)
}

# PLINK writes a family's ID and an individual's in each line, and version 2 a header too.
plink_ids <- function(path) {
  paths <- paste0(c(path, sub("[.](gz|bz2|xz)$", "", path)), ".id")
  found <- paths[utils::file_test("-f", paths)]
  if (is.null(path) || length(found) == 0) {
    return(NULL)
  }
  lines <- text_lines(list(path = found[1]))
  lone <- isTRUE(startsWith(lines[1], "#IID"))
  words <- strsplit(trimws(lines[!startsWith(lines, "#")]), "[\t ]+")
  ids <- vapply(words, function(x) x[min(length(x), 2 - lone)], "", USE.NAMES = FALSE)
  if (anyDuplicated(ids)) vapply(words, paste, "", collapse = "_", USE.NAMES = FALSE) else ids
}
