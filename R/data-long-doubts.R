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

# Numbers such as 20201231 jump at the end of each month, and 202012 at that of each year. Careers
# see to such months themselves.
doubt_coded_times <- function(rows, name, are_careers) {
  times <- unique(c(unique(rows$times), rows$ends))
  if (is.object(rows$time_type) || length(unique(times %/% 100)) < 2) {
    return(invisible())
  }
  are_days <- all(times %% 100 %in% 1:31) && are_coded_months(times %/% 100)
  if (are_days || !are_careers && are_coded_months(times)) {
    text <- if (are_days) "as.character(x)" else "paste0(x, \"01\")"
    warn(
      "steps", column_subject(name, "data"), " seems to hold ", if (are_days) "dates" else "months",
      ", such as ", column_text(times[1]), ". As numbers they are unevenly spaced.",
      remedy = paste0("Make dates of them with `as.Date(", text, ", \"%Y%m%d\")`.")
    )
  }
}
