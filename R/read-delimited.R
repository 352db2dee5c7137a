# Delimited text: what parts its cells, and whether they are a matrix (read-matrix.R) or pairs.

read_delimited <- function(text, lines, reading) {
  table <- survey_table(text, find_dialect(text, lines))
  as_pairs <- function() if (!identical(reading$format, "matrix")) read_pairs(table, reading)
  as_matrix <- function() if (!identical(reading$format, "pairs")) read_matrix(table, reading)
  # Three pairs of numbers also have the shape of a square.
  narrow <- max(table$survey$last, 0) == 3 && sum(table$survey$filled == 3) >= 3
  d <- if (narrow) as_pairs()
  if (is.null(d)) d <- as_matrix()
  if (is.null(d) && !narrow) d <- as_pairs()
  if (is.null(d)) refuse_shape(table, reading) else d
}

find_dialect <- function(text, lines) {
  stated <- regmatches(lines[1], regexec('^"?sep=(.)"?[,;\t]*$', lines[1], ignore.case = TRUE))[[1]]
  if (length(stated) > 0) {
    return(new_dialect(stated[2], as.integer(names(lines)[1])))
  }
  for (separator in if (is.null(text$separator)) c("\t", ";", "|", ",")) {
    dialect <- new_dialect(separator)
    is_used <- any(grepl(separator, lines, fixed = TRUE))
    if (is_used && parts_numbers(text, dialect)) {
      return(dialect)
    }
  }
  new_dialect(c(text$separator, " ")[1])
}

# Whether a separator frees numbers in a good part of the first rows, and leaves none side by side.
parts_numbers <- function(text, dialect) {
  rows <- tryCatch(text_pass(text, text_head, dialect, 30), dsom_error_file = function(error) {
    if (grepl("never closes", conditionMessage(error))) stop(error)
  })
  rows <- lapply(rows, function(cells) as_text(utils::head(cells, 100)))
  has_numbers <- vapply(rows, function(cells) length(cells) > 1 && any(cell_kinds(cells) == 1), NA)
  joined <- vapply(rows, function(cells) any(grepl("^[0-9.,]+( +[0-9.,]+)+$", cells[-1])), NA)
  several <- lengths(rows) > 1
  sum(has_numbers) >= max(1, 0.3 * sum(several)) && mean(several) >= 0.3 &&
    (dialect$separator == ";" || sum(joined) < 0.3 * sum(several))
}

# The `text` in its `dialect`, with its `survey` and the cells of its `head`. Columns that are empty,
# or hold text to the right of a matrix, are dropped.
survey_table <- function(text, dialect) {
  survey <- text_pass(text, text_survey, dialect)
  rows <- length(survey$line)
  used <- survey$cells > 0
  remarks <- survey$numbers == 0 & survey$texts > max(rows / 2, 2) & cumsum(survey$numbers > 0) > 2
  if (any(used) && any(!used | remarks)) {
    dialect$dropped <- which(!used | remarks)
    survey <- text_pass(text, text_survey, dialect)
  }
  head <- lapply(text_pass(text, text_head, dialect, most_titles + 4), function(x) as_text(c(x)))
  list(text = text, dialect = dialect, survey = survey, head = head)
}

most_titles <- 20

# Whether each of the first rows could be a title: a comment, or a few cells that start with text.
title_rows <- function(table) {
  vapply(table$head, FUN.VALUE = NA, function(cells) {
    cells <- cells[nzchar(cells)]
    kinds <- cell_kinds(cells)
    # Spaces and commas cut a sentence into cells, which may be numbers.
    is_sentence <- table$dialect$separator %in% c(" ", ",") && mean(kinds == 2) > 0.5
    is_short <- length(cells) <= 2 && (all(kinds != 1) || table$dialect$separator == " ")
    startsWith(cells[1], "#") || (kinds[1] == 2 && (is_short || is_sentence))
  })
}

# How many rows at the end are notes: text after a blank line, or comments.
footer_size <- function(table) {
  survey <- table$survey
  rows <- length(survey$line)
  wordy <- survey$filled < max(survey$filled) / 2 | survey$last_text == survey$last
  wordy <- wordy & survey$last_text > 0
  gaps <- diff(survey$line)
  after_gap <- which(gaps > stats::median(gaps)) + 1
  start <- after_gap[after_gap > max(0, which(!wordy))][1]
  if (is.na(start)) 0 else rows - start + 1
}

# The dialect that starts at a row.
from_row <- function(table, row) {
  replace(table$dialect, "skip", table$survey$line[row] - 1L)
}

# NULL if the rows are not pairs.
read_pairs <- function(table, reading) {
  survey <- table$survey
  end <- length(survey$line) - footer_size(table)
  head <- table$head[seq_len(min(end, length(table$head)))]
  width <- length(unlist(head[length(head)]))
  kinds <- lapply(head, cell_kinds)
  is_data <- lengths(head) >= 3 & abs(lengths(head) - width) <= 1 &
    vapply(kinds, function(x) isTRUE(x[3] == 1) || (any(x == 1) && sum(x == 2) >= 2), NA) &
    !startsWith(vapply(head, `[`, "", 1), "#")
  start <- which(is_data)[1]
  if (is.na(start) || width > 100 || (start == end && !identical(kinds[[start]][3], 1L))) {
    return(NULL)
  }
  width <- max(lengths(head)[start:length(head)])
  has_header <- start > 1 && length(head[[start - 1]]) >= width - 1 &&
    sum(kinds[[start - 1]] == 2) >= 3
  header <- if (has_header) c(character(max(width - length(head[[start - 1]]), 0)), head[[start - 1]])[seq_len(width)] else character(width)
  if (!all(title_rows(table)[seq_len(start - 1 - has_header)])) {
    return(NULL)
  }
  at <- pair_columns(sample_columns(head[start:length(head)], header))
  if (!is.null(at)) read_pair_columns(table, start:end, at, header, reading)
}

# The first rows as a reader would type them.
sample_columns <- function(rows, header) {
  stats::setNames(nm = header, lapply(seq_along(header), function(k) {
    cells <- vapply(rows, `[`, "", k)
    kinds <- cell_kinds(replace(cells, is.na(cells), ""))
    if (any(kinds == 1) && mean(kinds == 2) < 0.5) {
      as_number(ifelse(kinds == 1, gsub(",", ".", cells), NA))
    } else {
      cells
    }
  }))
}

# In a damaged matrix the first two columns are labels and values.
are_alike_ends <- function(ends) {
  few <- ends[spread_observations(nrow(ends), 1000), , drop = FALSE]
  numeric <- colMeans(matrix(cell_kinds(few) == 1, ncol = 2))
  typed <- function(k) utils::type.convert(ends[, k], as.is = TRUE, na.strings = "")
  shared <- mean(c(few[, 1] %in% ends[, 2], few[, 2] %in% ends[, 1]))
  abs(diff(numeric)) <= 0.5 && (nrow(ends) < 3 || shared >= 0.3) &&
    looks_like_pairs(list(from = typed(1), to = typed(2)))
}

read_pair_columns <- function(table, rows, at, header, reading) {
  text <- table$text
  dialect <- from_row(table, rows[1])
  lines <- table$survey$line[rows]
  check_memory(200 * length(rows), NULL, "Its pairs")
  ends <- as_text(text_pass(text, text_cells, dialect, matrix(at[1:2], length(rows), 2, TRUE)))
  pairs <- list(from = ends[, 1], to = ends[, 2])
  told <- identical(reading$format, "pairs") || !is.null(reading$absent) || are_ends_named(header)
  if (!told && !are_alike_ends(ends)) {
    return(NULL)
  }
  dialect$decimal <- find_decimal(text, table$survey, at[3], dialect$separator, reading)
  pairs$value <- text_pass(text, text_numbers, dialect, at[3], length(rows))
  if (length(rows) == 3 && !nzchar(header[1]) && is_small_square(list(columns = lapply(pairs, as_number)))) {
    if (!identical(reading$format, "pairs") && !anyNA(as_number(ends))) return(NULL)
  }
  usual <- stats::median(table$survey$last[rows])
  faulty <- which(ends[, 1] == "" | ends[, 2] == "" | is.na(pairs$value) & ends[, 1] != ends[, 2] |
    table$survey$last[rows] > max(usual, length(header)))
  if (length(faulty) > 0) {
    refuse_line(lines[faulty[1]], "the row is not two labels and a value, as the others are")
  }
  for (row in seq_len(rows[1] - 1)) {
    if (all(table$head[[row]][at[1:2]] %in% ends)) {
      refuse_line(table$survey$line[row], "the pair has no number as its value")
    }
  }
  list2env(list(labels = pairs$from, others = pairs$to, lines = lines), text$found)
  note_value_column(at)
  pairs_to_dist(pairs, reading)
}
