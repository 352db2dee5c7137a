# Columns of a long table that pass every check, and yet seem not to be what they are taken for.

# Of the columns that no argument names, those that can be values.
usable_values <- function(data, values) {
  is_empty <- vapply(data[values], function(x) is.logical(x) && all(is.na(x)), NA)
  if (any(is_empty) && !all(is_empty)) {
    inform("choice", "Leaving out the empty column ", listing(quoted(values[is_empty])), ".")
    values <- values[!is_empty]
  }
  # write.csv() and pandas write row numbers without a name, and readers then make one up.
  first <- data[[1]]
  is_numbering <- names(data)[1] %in% intersect(values, c("X", "...1", "", "Unnamed: 0")) &&
    is_whole(first) && !anyDuplicated(first)
  if (is_numbering && length(values) > 1) {
    warn(
      "not_data", column_subject(values[1], "data"), " seems to hold row numbers, but counts as a ",
      "value and may decide the map.",
      remedy = paste0("Give `values = ", deparse1(values[-1]), "`.")
    )
  }
  values
}

doubt_ids <- function(labels, id) {
  padded <- labels[grepl("^\\s|\\s$", labels, useBytes = TRUE)]
  twins <- padded[trimws(padded) %in% labels | duplicated(trimws(padded))]
  if (length(twins) > 0) {
    warn(
      "labels", column_subject(id, "data"), " has ids that differ from others only by spaces, and ",
      "count as observations of their own: ", listing(quoted(twins)), ".",
      remedy = "If they are the same, use `trimws()` on that column.", fields = list(labels = twins)
    )
  }
}

# More numbers than this are hardly codes of states.
most_coded_states <- 20

# One word among numbers makes a reader take them all for text.
doubt_states <- function(column, name) {
  values <- if (is_text(column)) as.character(unique(column[!is_blank(column)]))
  numbers <- as_number(values)
  words <- values[is.na(numbers)]
  numbers <- numbers[!is.na(numbers)]
  are_amounts <- length(numbers) > most_coded_states || !is_whole(c(numbers, 1))
  if (are_amounts && length(words) %in% seq_len(length(numbers) %/% 4)) {
    warn(
      "states", column_subject(name, "data"), " holds numbers, but because of ",
      listing(quoted(words)), " each counts as a state of a career.",
      remedy = paste0("For series, read the file with `na.strings = ", deparse1(words), "`.")
    )
  }
}
