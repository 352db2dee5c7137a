# PHYLIP distance files: a count, then each row's name and values. Nothing says which triangle they
# are or where a name ends, so each way is tried. A wrong one fails within a row or two.

phylip_count <- "^\\s*([0-9]+)(\\s+(\\1|(?i:labell?ed)))?[\t ,;]*$"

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
    list(counts = rep(n, n), shifts = 0), list(
      counts = rep(n - 1, n), shifts = 0, has_no_names = TRUE
    )
  )
  faults <- list()
  for (name_width in c(0L, -1L, 10L)) {
    for (shape in shapes[c(5, 1:4, if (name_width == 0) 6)]) {
      dialect <- new_dialect(" ", line, as.integer(shape$counts), name_width)
      survey <- tryCatch(survey_phylip(text, dialect, line, shape), dsom_error_file = identity)
      if (!inherits(survey, "error")) {
        dialect$decimal <- find_decimal(text, survey, -1, " ", reading)
        return(read_phylip_rows(text, dialect, survey, shape, reading))
      }
      faults <- c(faults, list(survey))
    }
  }
  # The way that got furthest is the likeliest.
  reached <- vapply(faults, function(fault) fault$line %||% 0L, 0L)
  stop(faults[[which.max(reached)]])
}

read_phylip_rows <- function(text, dialect, survey, shape, reading) {
  rows <- seq_along(shape$counts)
  edges <- read_edges(list(survey = survey))
  layout <- list(
    n = length(rows),
    labels = as_text(c(text_pass(text, text_cells, dialect, matrix(1L, length(rows))))),
    rows = rows, columns = rows, shifts = rep_len(shape$shifts, length(rows))
  )
  # A triangle with its diagonal and no names has as many cells as one with names and no diagonal.
  is_lower <- shape$counts[1] == 0
  diagonal <- if (is_lower) edges$last else as_number(layout$labels)
  has_no_names <- min(shape$counts) == 0 && all(cell_kinds(layout$labels) == 1) &&
    length(rows) > 2 && isTRUE(all(diagonal == diagonal[1] & diagonal %in% c(0, 1, 100)))
  has_no_names <- has_no_names || isTRUE(shape$has_no_names)
  if (has_no_names) {
    layout[c("labels", "shifts")] <- list(NULL, if (shape$shifts[1] == 0) 0L * rows else rows - 1L)
    dialect$counts <- integer()
  }
  read_square(text, dialect, layout, as.integer(!has_no_names), survey$line, reading)
}

survey_phylip <- function(text, dialect, line, shape) {
  survey <- text_pass(text, text_survey, dialect)
  wordy <- which(survey$last_text > !isTRUE(shape$has_no_names))
  if (length(wordy) > 0) {
    refuse_line(survey$line[wordy[1]], "the row has text among its values")
  }
  if (length(survey$line) < length(dialect$counts)) {
    refuse_line(
      max(line, survey$line), "the file ends after ", length(survey$line), " of the ",
      length(dialect$counts), " rows that it announces"
    )
  }
  cells <- read_edges(list(survey = survey))$labels
  if (isTRUE(shape$has_no_names)) {
    if (!as_number(cells[1, 1]) %in% c(0, 1, 100) || cells[1, 2] != cells[2, 1]) {
      refuse_line(survey$line[1], "the row has a value too few")
    }
  } else if (dialect$name_width == 0 && cuts_names(cells)) {
    refuse_line(survey$line[1], "the names repeat, and the numbers after them may be part of them")
  }
  survey
}

# Names such as "Strain 1" and "Strain 2", cut at their space. A diagonal would start with 0.
cuts_names <- function(cells) {
  anyDuplicated(cells[, 1]) > 0 && all(grepl("^[1-9][0-9]*$", cells[, 2])) &&
    !anyDuplicated(cells[, 1:2])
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
