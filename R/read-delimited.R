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

# The `text` in its `dialect`, with its `survey` and the cells of its `head`. Columns that are
# empty, or hold text to the right of a matrix, are dropped.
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
