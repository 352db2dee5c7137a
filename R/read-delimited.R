# Delimited text: what parts its cells, and whether they are a matrix (read-matrix.R) or pairs.

read_delimited <- function(text, lines, reading) {
  dialect <- find_dialect(text, lines)
  check_width_fits(text, dialect, lines)
  table <- survey_table(text, dialect, keep_all = !is.null(reading$columns))
  if (sum(table$survey$numbers) == 0 && any(grepl("[0-9] ?%", lines))) {
    text <- without_percent_signs(text)
    table <- survey_table(text, find_dialect(text, lines), keep_all = !is.null(reading$columns))
  }
  try_pairs <- function() if (!identical(reading$format, "matrix")) read_pairs(table, reading)
  try_matrix <- function() if (!identical(reading$format, "pairs")) read_matrix(table, reading)
  # Three pairs of numbers also have the shape of a square.
  narrow <- max(table$survey$last, 0) == 3 && sum(table$survey$filled == 3) >= 3
  d <- if (narrow) try_pairs()
  if (is.null(d)) d <- try_matrix()
  if (is.null(d) && !narrow) d <- try_pairs()
  if (is.null(d)) refuse_table(table, reading) else d
}

# A long first row shows that a square is too large, before the whole file is read.
check_width_fits <- function(text, dialect, lines) {
  if (max(nchar(lines, "bytes")) > 5000) {
    n <- min(utils::tail(lengths(text_pass(text, text_head, dialect, 3)), 2)) - most_label_columns
    check_memory(8 * pair_count(max(n, 1)), NULL)
  }
}

# Only for a table with no plain number, in which 12% and 0.12 cannot be confused.
without_percent_signs <- function(text) {
  inform("choice", "The values have percent signs, so 12% is read as 12.")
  lines <- text_lines(text)
  follows_sign <- function(mark) any(grepl(paste0("%[ \"]*[", mark, "]"), lines))
  edge <- paste0("[", Find(follows_sign, separators) %||% " ", "]")
  pattern <- paste0("((?:^|", edge, ")[ \"]*[-+0-9.,]+) ?%(?=[ \"]*(?:$|", edge, "))")
  all <- character(max(as.integer(names(lines))))
  all[as.integer(names(lines))] <- gsub(pattern, "\\1", lines, perl = TRUE)
  text$path <- file.path(text$scratch, "plain")
  writeLines(all, text$path, useBytes = TRUE)
  text
}

separators <- c("\t", ";", "|", ",")

find_dialect <- function(text, lines) {
  stated <- regmatches(lines[1], regexec('^"?sep=(.)"?[,;\t]*$', lines[1], ignore.case = TRUE))[[1]]
  if (length(stated) > 0) {
    return(new_dialect(stated[2], as.integer(names(lines)[1])))
  }
  for (separator in if (is.null(text$separator)) separators) {
    dialect <- new_dialect(separator)
    is_used <- any(grepl(separator, lines, fixed = TRUE))
    if (is_used && parts_numbers(text, dialect)) {
      return(dialect)
    }
  }
  new_dialect(text$separator %||% " ")
}

# Whether a separator frees numbers in a good part of the first rows, and leaves none side by side.
parts_numbers <- function(text, dialect) {
  # A fault may show that the separator is wrong, but an open quote is one under any.
  rows <- tryCatch(text_pass(text, text_head, dialect, 30), dsom_error_file = function(error) {
    if (inherits(error, "dsom_error_quote")) stop(error)
  })
  rows <- lapply(rows, function(cells) as_text(utils::head(cells, 100)))
  has_numbers <- vapply(rows, function(cells) length(cells) > 1 && any(cell_kinds(cells) == 1), NA)
  joined <- vapply(
    rows,
    function(cells) {
      any(grepl("^[0-9.,]+( +[0-9.,]+)+$", cells[-1]) &
        !grepl("^[0-9 ]+[.,][0-9]+$", cells[-1]))
    }, NA
  )
  several <- lengths(rows) > 1
  # Two labels with a space between them, and then a tab.
  if (dialect$separator == "\t" && length(rows) > 2 && all(lengths(rows) == 2)) {
    return(FALSE)
  }
  sum(has_numbers) >= max(1, 0.3 * sum(several)) && mean(several) >= 0.3 &&
    (dialect$separator == ";" || sum(joined) < 0.3 * sum(several))
}

# The `text` in its `dialect`, with its `survey` and the cells of its `head`. Columns that are
# empty, or hold text to the right of a matrix, are dropped. The latter are its `remarks`.
survey_table <- function(text, dialect, keep_all) {
  survey <- text_pass(c(text, row_bytes = pair_bytes), text_survey, dialect)
  rows <- length(survey$line)
  used <- survey$cells > 0
  remarks <- survey$numbers == 0 & survey$texts > max(rows / 2, 2) & cumsum(survey$numbers > 0) > 2
  if (!keep_all && any(used) && any(!used | remarks)) {
    dialect$dropped <- which(!used | remarks)
    survey <- text_pass(text, text_survey, dialect)
  }
  head <- table_head(text, dialect)
  list(text = text, dialect = dialect, survey = survey, head = head, remarks = which(remarks))
}

most_titles <- 20

table_head <- function(text, dialect) {
  lapply(text_pass(text, text_head, dialect, most_titles + 4), function(x) as_text(c(x)))
}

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

# How many rows at the end are one cell of text. Only a header can show that they are no labels.
caption_size <- function(table) {
  sum(cumprod(rev(table$survey$last == 1 & table$survey$last_text == 1)))
}

# The dialect that starts at a row.
from_row <- function(table, row) {
  replace(table$dialect, "skip", table$survey$line[row] - 1L)
}
