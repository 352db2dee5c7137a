# Tells what a matrix or data frame holds: a square, pairs or features.

table_to_dist <- function(x, reading) {
  hides_absent_pairs <- inherits(x, "table") || is_sparse_table(x)
  given <- as_table(x, data_name())
  x <- dense_table(given, reading)
  if (!is.null(reading$columns)) {
    columns <- as_sheet(x)$columns
    return(pairs_to_dist(as_pairs(columns, pair_columns(columns, reading$columns)), reading))
  }
  if (hides_absent_pairs) {
    return(zero_filled_to_dist(x, reading, stored_zeros(given)))
  }
  if (is_plain_square(x)) {
    return(square_to_dist(x, rownames(x), colnames(x), reading))
  }
  any_sheet_to_dist(as_sheet(x), reading)
}

# A sparse table is made dense only if it could hold dissimilarities.
dense_table <- function(x, reading) {
  if (nrow(x) == 0 || ncol(x) == 0) {
    abort("input", the_data(), " is empty: it has ", nrow(x), " rows and ", ncol(x), " columns.")
  }
  if (!isS4(x)) {
    return(x)
  }
  if (is.null(reading$columns) && has_shape_of_features(x)) {
    zero <- if (length(x@x) < prod(dim(x))) 0
    refuse_features(x, "it is not square", list(c(x@x, zero)), documents_remedy)
  }
  as_dense(x, data_name())
}

# A square may have a column of labels and one of row numbers. So may the three columns of pairs.
most_spare_columns <- 2

has_shape_of_features <- function(x) {
  could_be_square <- abs(ncol(x) - nrow(x)) <= most_spare_columns
  could_be_pairs <- ncol(x) <= 3 + most_spare_columns || are_ends_named(colnames(x))
  !could_be_square && !could_be_pairs
}

# The rows and columns of the zeros that a sparse matrix holds as values.
stored_zeros <- function(x) {
  cells <- if (isS4(x)) matrix_cells(x)
  cbind(as.integer(cells$row), as.integer(cells$column))[cells$value %in% 0, , drop = FALSE]
}

# For a table that shows an absent pair as 0, except at the `zeros` that are real.
zero_filled_to_dist <- function(x, reading, zeros) {
  if (!is.null(reading$absent)) {
    x[which(x == 0)] <- NA
    x[zeros] <- 0
    doubt_neighbour_graph(x, reading)
  }
  d <- if (is.numeric(x) && nrow(x) == ncol(x)) {
    square_to_dist(x, rownames(x), colnames(x), reading)
  } else {
    any_sheet_to_dist(as_sheet(x), reading)
  }
  if (is.null(reading$similarity) && is.null(reading$absent)) check_zeros_are_duplicates(d) else d
}

any_sheet_to_dist <- function(sheet, reading) {
  triangle <- labelled_triangle(sheet, reading)
  if (!is.null(triangle)) {
    return(triangle)
  }
  sheet <- trim_blank_edges(sheet)
  pairs <- find_pairs(sheet, told = !is.null(reading$absent))
  if (is.null(pairs)) sheet_to_dist(sheet, reading) else pairs_to_dist(pairs, reading)
}

# The dist of a triangle that does not stand in a square: it lacks its empty row or column, or is
# pushed to the left. NULL for any other sheet.
labelled_triangle <- function(sheet, reading) {
  sheet <- split_first_labels(sheet)
  if (!could_be_triangle(sheet)) {
    return(NULL)
  }
  n <- length(sheet$rows)
  values <- matrix(vapply(sheet$columns, as_number, numeric(n)), n)
  shape <- matrix_shape(values, sheet$rows, names(sheet$columns))
  layout <- triangle_layout(shape, reading$similarity)
  if (!is.null(layout) && (n != ncol(values) || layout$flush_left)) {
    matrix_to_dist(values, layout, reading)
  }
}

could_be_triangle <- function(sheet) {
  size <- c(length(sheet$rows), length(sheet$columns))
  min(size) > 0 && abs(diff(size)) <= 1 && anyNA(sheet$columns, recursive = TRUE) &&
    all(vapply(sheet$columns, holds_numbers, NA))
}

# A first column has labels if it is text, or if it is complete and a header could bear it out.
split_first_labels <- function(sheet) {
  first <- sheet$columns[[1]]
  has_header <- length(sheet$columns) > 2 && !are_invented(names(sheet$columns)[-1])
  is_borne_out <- has_header && is.null(sheet$rows) && !anyNA(first)
  if (holds_numbers(first) && !is_borne_out) {
    return(sheet)
  }
  list(columns = sheet$columns[-1], rows = clean_labels(first))
}

# A numeric matrix that needs no trimming, and cannot be three pairs.
is_plain_square <- function(x) {
  n <- nrow(x)
  is.numeric(x) && ncol(x) == n && n != 3 && !(all(is.na(x[1, ])) || all(is.na(x[n, ])))
}

# A list of `columns`, and the row names in `rows` unless R made them up.
as_sheet <- function(x) {
  if (is.data.frame(x)) {
    columns <- lapply(x, sheet_column)
    rows <- if (.row_names_info(x) > 0) rownames(x)
  } else {
    columns <- lapply(seq_len(ncol(x)), function(k) x[, k])
    names(columns) <- if (is.null(colnames(x))) rep("", ncol(x)) else colnames(x)
    rows <- rownames(x)
  }
  if (!all(vapply(columns, function(column) is.atomic(column) && is.null(dim(column)), NA))) {
    refuse_features(x, "some of its columns are lists or matrices")
  }
  names(columns) <- clean_labels(names(columns))
  list(columns = columns, rows = clean_labels(rows))
}

# A column may hold labels, so whole numbers that a double cannot hold stay text.
sheet_column <- function(x) {
  if (!is.object(x) || is.null(column_type(x))) {
    return(x)
  }
  column <- quietly(as_column(x, "A column"))
  if (is.numeric(column) && any(abs(column) >= 2^53, na.rm = TRUE) && could_be_labels(x)) {
    column_text(x)
  } else {
    column
  }
}

# A column that is all blank is read as logical, and counts as numbers.
holds_numbers <- function(column) {
  is.numeric(column) || all(is_blank(column))
}

# A triangle without its diagonal has a blank row and column too, which must stay. They are told by
# their labels, or failing that by the triangle's shape.
trim_blank_edges <- function(sheet) {
  blank <- do.call(cbind, unname(lapply(sheet$columns, is_blank)))
  if (all(blank) || is_strict_triangle(blank)) {
    return(sheet)
  }
  inside <- function(used) cumsum(used) > 0 & rev(cumsum(rev(used))) > 0
  filler <- "^\\s*(X|X\\.[0-9]+|NA\\.?[0-9.]*|\\.\\.\\.[0-9]+)?\\s*$"
  names <- names(sheet$columns)
  first_filled <- sheet$columns[[which(colSums(!blank) > 0)[1]]]
  row_labels <- c(sheet$rows, clean_labels(first_filled))
  named_column <- !grepl(filler, names) & !are_invented(names) &
    (!grepl("^[VX][0-9]+$", names) | names %in% make.names(row_labels))
  named_rows <- which(!is.na(match_labels(sheet$rows, names)) & !grepl(filler, sheet$rows))
  rows <- inside(replace(rowSums(!blank) > 0, named_rows, TRUE))
  columns <- inside(colSums(!blank) > 0 | named_column)
  list(columns = lapply(sheet$columns[columns], `[`, rows), rows = sheet$rows[rows])
}

is_strict_triangle <- function(blank) {
  nrow(blank) == ncol(blank) && (all(blank != lower.tri(blank)) || all(blank != upper.tri(blank)))
}

# Splits off the column of labels: the only one with text, or else the first of one too many.
split_labels <- function(sheet) {
  n <- length(sheet$columns[[1]])
  text <- which(!vapply(sheet$columns, holds_numbers, NA))
  if (length(sheet$columns) == n + 2 && is_row_numbers(sheet$columns[1])) {
    return(split_labels(list(columns = sheet$columns[-1])))
  }
  if (length(sheet$columns) != n + 1) {
    return(sheet)
  }
  at <- if (length(text) == 1 && !looks_numeric(sheet$columns[[text]])) text else 1
  list(columns = sheet$columns[-at], rows = clean_labels(sheet$columns[[at]]))
}

# What write.csv() puts before a table that has no row names.
is_row_numbers <- function(column) {
  names(column) %in% c("", "X", "...1") && is_whole(column[[1]]) && !anyDuplicated(column[[1]])
}

sheet_to_dist <- function(sheet, reading) {
  check_header(sheet)
  sheet <- split_labels(sheet)
  columns <- sheet$columns
  n <- length(columns[[1]])
  text <- !vapply(columns, holds_numbers, NA)
  # Beside a column of words, numbers as text are more likely ids than a fault of reading.
  has_words <- any(text & !vapply(columns, looks_numeric, NA))
  if (length(columns) == n || !has_words || length(columns) <= 2) {
    refuse_numbers_as_text(columns[text])
  }
  shape <- list2DF(columns)
  if (length(columns) != n) {
    refuse_features(shape, "it is not square")
  }
  if (any(text)) {
    refuse_features(shape, paste("column", listing(quoted(names(columns)[text])), "has no numbers"))
  }
  values <- matrix(vapply(columns, as_number, numeric(n), USE.NAMES = FALSE), n)
  rows <- sheet$rows
  # read.csv(row.names = 1) cannot tell the labels 1 to N from none, but their columns can move.
  if (is.null(rows) && !anyNA(match_labels(numbered(n), names(columns))) &&
    any(diag(values) != 0, na.rm = TRUE)) {
    rows <- numbered(n)
  }
  square_to_dist(values, rows, names(columns), reading)
}

# A square or triangle that lost its first row to the header has one column too many, or two with
# its labels, and those are named by numbers.
check_header <- function(sheet) {
  names <- names(sheet$columns)
  extra <- length(names) - length(sheet$columns[[1]])
  values <- if (extra == 2) names[-1] else names
  filled <- values[!grepl("^(X|NA\\.?)(\\.?[0-9]*)$", values) | grepl("^X[0-9]", values)]
  is_diagonal <- grepl("^X?(0|1|100)([.]0*)?(\\.\\.\\.[0-9]+)?$", values[1])
  if (extra %in% 1:2 && is_diagonal && are_values(filled)) {
    refuse_lost_row(the_data(), names)
  }
}

numeral <- "^\\s*[-+]?[0-9][0-9.,' ]*([eE][-+]?[0-9]+)?\\s*%?\\s*$"

looks_numeric <- function(column) {
  is_text(column) && isTRUE(mean(grepl(numeral, column[!is_blank(column)], useBytes = TRUE)) >= 0.5)
}

# `subject` is the_data() or the_argument().
refuse_numbers_as_text <- function(columns, subject = the_data()) {
  unsplit <- length(columns) %in% 1:2 && any(grepl("[;\t][0-9]", columns[[1]], useBytes = TRUE))
  if (unsplit) {
    abort(
      "text", "The rows of ", subject, " were not split into columns: one reads ",
      quoted(columns[[1]][1]), ".",
      remedy = "Read the file with its own separator, as `read.csv2()` or `read.delim()` do."
    )
  }
  columns <- columns[vapply(columns, looks_numeric, NA)]
  if (length(columns) == 0) {
    return(invisible())
  }
  cells <- clean_labels(unlist(lapply(columns, function(x) as.character(x[!is_blank(x)]))))
  unreadable <- unique(cells[is.na(as_number(cells))])
  abort(
    "text", subject, " has numbers stored as text, such as ",
    listing(quoted(utils::head(if (length(unreadable) > 0) unreadable else unique(cells), 3))), ".",
    remedy = if (any(grepl("[0-9],[0-9]", unreadable))) {
      "If those are decimal commas, read the file with `read.csv2()` or `dec = \",\"`."
    } else {
      "Read the file with the right `header`, `skip` and `na.strings`, or use `as.numeric()`."
    }
  )
}

# The advice follows from the values in `columns`, after any `first_remedy`.
refuse_features <- function(x, reason, columns = if (is.data.frame(x)) as.list(x) else list(x),
                            first_remedy = word_counts_remedy(columns)) {
  abort(
    "features", the_data(), " looks like a table of features (", counted(nrow(x), "row"), ", ",
    counted(ncol(x), "column"), "), not of dissimilarities: ", reason, ".",
    remedy = list(first_remedy, features_remedy(columns), columns_remedy(columns))
  )
}

documents_remedy <- "If the rows are documents, map them with `dissimilarity = \"cosine\"`."

# For a table with a row for each document and word.
word_counts_remedy <- function(columns) {
  if (length(columns) == 3 && all(vapply(columns[1:2], is_text, NA)) && is.numeric(columns[[3]])) {
    part <- function(k) phrase(data_name(), "[[", k, "]]")
    phrase(
      "If a row counts a word in a document, pass `xtabs(", part(3), " ~ ", part(1), " + ",
      part(2), ", sparse = TRUE)` with `dissimilarity = \"cosine\"`."
    )
  }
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
