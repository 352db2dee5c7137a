# PHYLIP distance files: a count, then each row's name and values. Nothing says which triangle they
# are or where a name ends, so each way is tried. A wrong one fails within a row or two.

phylip_count <- "^\\s*([0-9]+)(\\s+\\1)?[\t ,;]*$"

read_phylip <- function(text, lines, reading) {
  line <- as.integer(names(lines)[1])
  n <- as_number(sub("^\\s*([0-9]+)\\b.*", "\\1", lines[1]))
  if (!isTRUE(n >= 2)) {
    refuse_line(line, "a PHYLIP file must start with its number of rows, at least 2")
  }
  check_count_fits(text, n, line)
  rows <- seq_len(n)
  shapes <- list(
    list(counts = rows - 1, shifts = 0), list(counts = rows, shifts = 0),
    list(counts = n - rows, shifts = rows), list(counts = n - rows + 1, shifts = rows - 1),
    list(counts = rep(n, n), shifts = 0)
  )
  faults <- list()
  for (name_width in c(0L, -1L, 10L)) {
    for (shape in shapes[c(5, 1:4)]) {
      dialect <- new_dialect(" ", line, as.integer(shape$counts), name_width)
      survey <- tryCatch(survey_phylip(text, dialect, line), dsom_error_file = identity)
      if (!inherits(survey, "error")) {
        dialect$decimal <- find_decimal(text, survey, -1, " ", reading)
        labels <- as_text(c(text_pass(text, text_cells, dialect, matrix(1L, n))))
        layout <- list(
          n = n, labels = labels, rows = rows, columns = rows, shifts = rep_len(shape$shifts, n)
        )
        return(read_square(text, dialect, layout, 1L, survey$line, reading))
      }
      faults <- c(faults, list(survey))
    }
  }
  reached <- as_number(sub("^In line ([0-9]+).*", "\\1", vapply(faults, conditionMessage, "")))
  stop(faults[[c(which.max(reached), 1)[1]]])
}

survey_phylip <- function(text, dialect, line) {
  survey <- text_pass(text, text_survey, dialect)
  wordy <- which(survey$last_text > 1)
  if (length(wordy) > 0) {
    refuse_line(survey$line[wordy[1]], "the row has text among its values")
  }
  if (length(survey$line) < length(dialect$counts)) {
    refuse_line(
      max(line, survey$line), "the file ends after ", length(survey$line), " of the ",
      length(dialect$counts), " rows that it announces"
    )
  }
  survey
}

# Before anything of that size is made. A value and its separator take two bytes, or through the
# best of compressors a millionth of that.
check_count_fits <- function(text, n, line) {
  size <- file.size(text$path)
  start <- readBin(text$path, raw(), 6)
  packed <- !identical(start, with_pieces(text, function(more) utils::head(more(), 6), TRUE))
  if (2 * pair_count(n) > size * if (packed) 1e6 else 1) {
    refuse_line(
      line, "the file announces ", grouped(n, scientific = FALSE), " rows, but its ",
      format_bytes(size),
      " cannot hold them"
    )
  }
  check_memory(8 * pair_count(n), n)
}
