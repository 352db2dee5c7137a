# A table of pairs in delimited text. dist-pair-columns.R says which columns count.

# About what a row takes while it is read.
pair_bytes <- 200

# Wider rows are taken for those of a matrix.
most_pair_columns <- 100

# NULL if the rows are not pairs.
read_pairs <- function(table, reading) {
  end <- length(table$survey$line) - footer_size(table)
  head <- table$head[seq_len(min(end, length(table$head)))]
  start <- first_pair_row(head)
  if (is.na(start)) {
    return(NULL)
  }
  columns <- first_pair_rows(head, start)
  if (all(title_rows(table)[seq_len(start - 1 - any(nzchar(names(columns))))])) {
    if (is.null(reading$columns) && !is.null(c(reading$format, reading$absent))) {
      # Columns of text to the right were dropped as remarks.
      whole <- table_head(table$text, replace(table$dialect, "dropped", list(integer())))
      whole <- first_pair_rows(whole[seq_along(head)], start)
      check_ends_are_labels(whole, pair_columns(whole))
    }
    at <- pair_columns(columns, reading$columns)
    read_pair_columns(table, start:end, at, names(columns), reading)
  }
}

# The rows of `head` from `start` on, as columns, named by the row above if that is a header.
first_pair_rows <- function(head, start) {
  body <- head[start:length(head)]
  width <- max(lengths(body))
  above <- as.character(unlist(head[start - 1]))
  has_header <- length(above) >= width - 1 && sum(cell_kinds(above) == 2) >= 3
  header <- if (has_header) above else character()
  sample_columns(body, c(character(max(width - length(header), 0)), header)[seq_len(width)])
}

# The first row that is as wide as the last, and has a number beside two labels. A lone row must
# have it third, or any header with a numeric label would pass.
first_pair_row <- function(head) {
  width <- length(unlist(head[length(head)]))
  widths <- intersect(3:most_pair_columns, width + -1:1)
  Position(x = seq_along(head), function(row) {
    cells <- head[[row]]
    length(cells) %in% widths && !startsWith(cells[1], "#") &&
      has_pair_value(cell_kinds(cells), is_first = row == 1, is_last = row == length(head))
  })
}

# `kinds` are the cell_kinds() of a row of at least three cells. Below the first row, the value may
# be missing.
has_pair_value <- function(kinds, is_first, is_last) {
  is_missing <- !is_first && kinds[3] == 0 && all(kinds[1:2] > 0)
  is_elsewhere <- !is_last && any(kinds == 1) && sum(kinds == 2) >= 2
  kinds[3] == 1 || is_missing || is_elsewhere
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
  check_memory(pair_bytes * length(rows), NULL, "Its pairs")
  ends <- as_text(text_pass(text, text_cells, dialect, matrix(at[1:2], length(rows), 2, TRUE)))
  is_certain <- identical(reading$format, "pairs") || are_ends_named(header)
  if (!is_certain && is.null(reading$absent) && !are_alike_ends(ends)) {
    return(NULL)
  }
  dialect$decimal <- find_decimal(text, table$survey, at[3], dialect$separator, reading)
  pairs <- list(
    from = ends[, 1], to = ends[, 2], name = header[at[3]],
    value = text_pass(text, text_numbers, dialect, at[3], length(rows))
  )
  if (!is_certain && are_rows_of_square(ends, pairs)) {
    return(NULL)
  }
  check_pair_rows(table, rows, at, pairs, length(header))
  found <- list(labels = pairs$from, others = pairs$to, lines = table$survey$line[rows])
  list2env(found, text$found)
  note_value_column(at)
  pairs_to_dist(pairs, reading)
}

# Three pairs of numbers may be a square of three observations.
are_rows_of_square <- function(ends, pairs) {
  nrow(ends) == 3 && all(cell_kinds(ends) == 1) &&
    is_small_square(list(columns = lapply(pairs[c("from", "to", "value")], as_number)))
}

check_pair_rows <- function(table, rows, at, pairs, width) {
  survey <- table$survey
  unlabelled <- pairs$from == "" | pairs$to == ""
  faulty <- rows[unlabelled | survey$last[rows] > max(stats::median(survey$last[rows]), width)]
  if (length(faulty) > 0) {
    refuse_line(survey$line[faulty[1]], "the row is not two labels and a value, as the others are")
  }
  lacking <- which(is.na(pairs$value) & pairs$from != pairs$to)[1]
  if (!is.na(lacking)) {
    refuse_line(
      survey$line[rows[lacking]], "the value of ",
      pair_names(pairs$from[lacking], pairs$to[lacking]), " is missing",
      remedy = "Fill it in. Or drop the row, and give such pairs a value with `absent`."
    )
  }
  for (row in seq_len(rows[1] - 1)) {
    if (all(table$head[[row]][at[1:2]] %in% c(pairs$from, pairs$to))) {
      refuse_line(survey$line[row], "the value of the pair is missing, or is no number")
    }
  }
}
