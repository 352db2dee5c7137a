# A table of pairs in delimited text. dist-pair-columns.R says which columns count.

# About what a row takes while it is read.
pair_bytes <- 200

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
  has_header <- length(above) >= width - 1 & sum(cell_kinds(above) == 2) >= 3
  header <- if (has_header) above else character()
  sample_columns(body, c(character(max(width - length(header), 0)), header)[seq_len(width)])
}

# The first row that is as wide as the last, and has a number beside two labels. A lone row must
# have it third, or any header with a numeric label would pass.
first_pair_row <- function(head) {
  width <- length(unlist(head[length(head)]))
  which(vapply(seq_along(head), FUN.VALUE = NA, function(row) {
    kinds <- cell_kinds(head[[row]])
    is_missing <- row > 1 & isTRUE(kinds[3] == 0) & all(kinds[1:2] > 0)
    has_value <- isTRUE(kinds[3] == 1) | is_missing | all(
      row < length(head), any(kinds == 1), sum(kinds == 2) >= 2
    )
    all(
      has_value, length(kinds) %in% intersect(3:100, width + -1:1), !startsWith(head[[row]][1], "#")
    )
  }))[1]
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
  certain <- identical(reading$format, "pairs") | are_ends_named(header)
  if (!any(certain, !is.null(reading$absent)) && !are_alike_ends(ends)) {
    return(NULL)
  }
  dialect$decimal <- find_decimal(text, table$survey, at[3], dialect$separator, reading)
  pairs <- list(
    from = ends[, 1], to = ends[, 2], name = header[at[3]],
    value = text_pass(text, text_numbers, dialect, at[3], length(rows))
  )
  could_be_square <- all(!certain, length(rows) == 3, cell_kinds(utils::head(ends, 3)) == 1)
  if (could_be_square && is_small_square(list(columns = lapply(pairs[-3], as_number)))) {
    return(NULL)
  }
  check_pair_rows(table, rows, at, pairs, length(header))
  found <- list(labels = pairs$from, others = pairs$to, lines = table$survey$line[rows])
  list2env(found, text$found)
  note_value_column(at)
  pairs_to_dist(pairs, reading)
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
