# Whether a table holds pairs, and which of its columns are their from, to and value.

# The sheet's columns as list(from, to, value), or NULL if it is no table of pairs. If we were
# `told` that it is, it need not look like one.
find_pairs <- function(sheet, told = FALSE) {
  columns <- sheet$columns
  at <- pair_columns(columns)
  if (is.null(at) || !could_be_pairs(sheet, at, told)) {
    return(NULL)
  }
  check_ends_are_labels(columns, at)
  if (are_values(names(columns)[at[3]]) && !are_invented(names(columns))) {
    refuse_lost_row(the_data(), names(columns))
  }
  as_pairs(columns, at)
}

as_pairs <- function(columns, at) {
  note_value_column(at)
  c(stats::setNames(columns[at], c("from", "to", "value")), name = names(columns)[at[3]])
}

# Where a table is said to hold pairs, its first two columns are still no labels if they are
# fractions or share no number, and there are other columns that could be.
check_ends_are_labels <- function(columns, at) {
  ends <- lapply(Filter(is.numeric, columns[at[1:2]]), stats::na.omit)
  if (length(ends) == 0 || length(columns) == 3 || are_ends_named(names(columns))) {
    return(invisible())
  }
  remedy <- columns_remedy(columns)
  if (!is_whole(unlist(ends)) || !is.null(remedy) && length(Reduce(intersect, ends)) == 0) {
    abort(
      "pairs", "It is not clear which columns of ", the_data(),
      " label its pairs: the first hold numbers.",
      remedy = remedy %||% "Name the from, to and value of the pairs in `columns`."
    )
  }
}

# For a table in which two columns of text share labels, beside one of numbers. NULL for any other.
columns_remedy <- function(columns) {
  labels <- lapply(columns, function(x) if (is_text(x) && !looks_numeric(x)) unique(column_text(x)))
  all <- unlist(labels)
  ends <- which(vapply(labels, function(x) any(x %in% all[duplicated(all)]), NA))
  values <- which(vapply(columns, function(x) is.numeric(x) || looks_numeric(x), NA))
  if (length(ends) > 1 && length(values) > 0) {
    calls <- vapply(values, FUN.VALUE = "", function(value) {
      at <- as.double(c(ends[1:2], value))
      names <- names(columns)[at]
      deparse1(if (length(names) == 3 && all(nzchar(names))) names else at)
    })
    phrase(
      "If each row is a pair, name its from, to and value, as in ", reading_call(columns = calls),
      "."
    )
  }
}

could_be_pairs <- function(sheet, at, told) {
  columns <- sheet$columns
  if (are_ends_named(names(columns))) {
    return(TRUE)
  }
  if (is_small_square(sheet)) {
    return(FALSE)
  }
  ends <- stats::setNames(columns[at[1:2]], c("from", "to"))
  told || !are_ends_features(ends, columns, at) && looks_like_pairs(ends)
}

# Beside further columns, two features that share their values could pass for the ends.
are_ends_features <- function(ends, columns, at) {
  has_further_columns <- length(columns) > min(max(at), 4)
  has_further_columns &&
    (anyDuplicated(list2DF(ends)) > 0 || all(vapply(columns, looks_numeric, NA)))
}

are_ends_named <- function(names) {
  all(c("from", "to") %in% tolower(names))
}

# Which of a table's columns would be from, to and value; NULL if it has too few. The attribute
# `among` has the names of all that could be the value, where nothing tells them apart.
pair_columns <- function(columns, given = NULL) {
  if (!is.null(given)) {
    return(given_columns(given, names(columns)))
  }
  if (length(columns) < 3) {
    return(NULL)
  }
  names <- tolower(names(columns))
  numeric <- vapply(columns, function(x) holds_numbers(x) || looks_numeric(x), NA)
  free <- seq_along(columns)
  if (starts_with_row_numbers(columns, numeric)) {
    free <- free[-1]
  }
  ends <- end_columns(names, free, numeric)
  prefer <- function(values, wanted) if (any(wanted[values])) values[wanted[values]] else values
  values <- prefer(prefer(setdiff(free, ends), numeric), grepl(value_names, names))
  is_unsure <- length(values) > 1 && !are_invented(names(columns))
  structure(c(ends, values[1]), among = if (is_unsure) names(columns)[values])
}

# Without a header, numbers before further numbers are as likely to be the first end.
starts_with_row_numbers <- function(columns, numeric) {
  length(columns) > 3 && is_row_numbers(columns[1]) && (any(nzchar(names(columns))) || !numeric[2])
}

# The from and the to, among the `free` columns.
end_columns <- function(names, free, numeric) {
  if (are_ends_named(names)) {
    return(match(c("from", "to"), names))
  }
  text <- free[!numeric[free]]
  if (length(free) == 3 && length(text) == 2) text else free[1:2]
}

value_names <- "^d$|^value$|dist(s|ances?)?($|[^a-z])|dissim"

given_columns <- function(given, names) {
  at <- match(given, if (is.character(given)) names else seq_along(names))
  if (anyNA(at)) {
    found <- if (any(nzchar(names))) listing(quoted(names), most = 12) else "no header"
    abort(
      "argument", the_argument("columns"), " asks for ", listing(quoted(given[is.na(at)])),
      ", but ", the_data(), " has ", counted(length(names), "column"), ": ", found, "."
    )
  }
  at
}

note_value_column <- function(at) {
  among <- attr(at, "among")
  if (!is.null(among)) {
    inform(
      "choice", "The values of the pairs are taken from column ", quoted(among[1]), ", and not ",
      listing(quoted(among[-1]), last = "or"), "."
    )
  }
}

# Three value columns and three rows, or a label column and two rows, can also be a square.
is_small_square <- function(sheet) {
  sheet <- split_labels(sheet)
  n <- length(sheet$columns)
  if (n != length(sheet$columns[[1]]) || !all(vapply(sheet$columns, holds_numbers, NA))) {
    return(FALSE)
  }
  values <- vapply(sheet$columns, as_number, numeric(n))
  labelled <- !is.null(sheet$rows) && !anyNA(match_labels(sheet$rows, names(sheet$columns)))
  labelled || anyNA(values) || isSymmetric(unname(values)) || all(abs(diag(values)) < 1e-6)
}

# Unlike two features, the two ends of pairs draw on one set of labels and seldom repeat together.
looks_like_pairs <- function(pairs) {
  ends <- pairs[c("from", "to")]
  if (!all(vapply(ends, function(x) is_text(x) || is_whole(x[!is.na(x)]), NA))) {
    return(FALSE)
  }
  from <- clean_labels(pairs$from)
  to <- clean_labels(pairs$to)
  n <- length(union(from, to))
  plausible <- if (any(vapply(ends, is_text, NA))) {
    n == 2 || (any(from %in% to) && any(from != to))
  } else {
    length(from) >= pair_count(n) / 2 && length(intersect(from, to)) >= (n - 2) / 2
  }
  plausible && 3 * sum(!duplicated(paste(from, to, sep = "\r"))) > length(from)
}
