# Delimited text that fits no form: where does it go wrong?

refuse_table <- function(table, reading) {
  width <- max(lengths(table$head), 0)
  header <- c(unlist(table$head[1]), character(width))[seq_len(width)]
  names <- if (all(cell_kinds(header) == 2)) header else character(width)
  remedy <- columns_remedy(lapply(sample_columns(table$head[-1], names), setdiff, c(NA, "")))
  withCallingHandlers(refuse_shape(table, reading), dsom_error = function(error) {
    if (is.null(reading$columns) && width > 3 && !is.null(remedy)) {
      stop(with_remedy(error, remedy))
    }
  })
}

# Says where a table that is neither a matrix nor pairs departs from the likeliest of them.
refuse_shape <- function(table, reading) {
  survey <- table$survey
  if (sum(survey$numbers) == 0) {
    refuse_line(c(survey$line, 1)[1], "and in all that follow, no cell is a number")
  }
  end <- length(survey$line) - footer_size(table)
  is_narrow <- vapply(table$head, function(cells) sum(nzchar(cells)) < 3, NA)
  start <- min(
    sum(cumprod(title_rows(table) & (is_narrow | table$dialect$separator == " "))) + 1, end
  )
  texts <- survey$last_text[min(start + 1, end):end]
  labels <- min(max(stats::quantile(texts, 0.5, type = 1), any(texts == 1)), most_label_columns)
  body <- min(start + (survey$last_text[start] > labels), end):end
  wordy <- body[survey$last_text[body] > labels]
  if (length(wordy) > 0) {
    at <- replace(matrix(0L, wordy[1]), wordy[1], survey$last_text[wordy[1]])
    cell <- as_text(text_pass(table$text, text_cells, table$dialect, at))[wordy[1]]
    refuse_line(survey$line[wordy[1]], quoted(cell), " is not a number")
  }
  counts <- pmax(survey$last[body] - labels, 0)
  step <- if (length(body) > 1) max(-1, min(1, round(stats::median(diff(counts))))) else 0
  expected <- round(stats::median(counts - step * seq_along(body))) + step * seq_along(body)
  odd <- which(counts != expected & expected >= 0)[1]
  if (!is.na(odd)) {
    refuse_line(
      survey$line[body[odd]], "the row has ", counted(counts[odd], "value"), ", where ",
      expected[odd], " were expected"
    )
  }
  refuse_even_table(table, body, labels, max(counts))
}

refuse_even_table <- function(table, body, labels, width) {
  lines <- table$survey$line
  if (body[1] > 1 && labels >= 1 && abs(length(body) - width) <= 1) {
    rows <- read_edges(table)$labels[body, 1]
    header <- table$head[[body[1] - 1]]
    unmatched <- which(is.na(match_labels(rows, header, header_spellings)))
    if (length(unmatched) > 0) {
      refuse_line(
        lines[body[unmatched[1]]], "the label ", quoted(rows[unmatched[1]]),
        " matches no single column of the header in line ", lines[body[1] - 1]
      )
    }
  }
  refuse_line(
    lines[body[length(body)]], "the table ends with ", counted(length(body), "row"), " of up to ",
    counted(width, "value"), ", which are not a square, a triangle or pairs, with their labels",
    remedy = c(
      "If rows are missing, the file was cut short.", "If columns are features, use `read.csv()`."
    )
  )
}
