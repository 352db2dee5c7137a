# The one rule for whatever is given for each observation: values, weights, tables and data.
# ?dsom-package states it for users.

# The position in `given` of each of `labels`. Either may be NULL, or merely the numbers 1 to N.
match_observations <- function(given, labels, name) {
  by_position <- seq_along(labels)
  if (is.null(given) || identical(given, labels)) {
    return(by_position)
  }
  if (are_numbered(given) || are_numbered(labels)) {
    if (setequal(given, labels)) {
      warn(
        "labels", "`", name, "` is taken by position, but its row numbers and the fit's are in ",
        "different orders.",
        remedy = "If its rows were sorted after the fit, put them back in their order."
      )
    }
    return(by_position)
  }
  if (are_same_labels(labels, given)) by_position else match_real_labels(given, labels, name)
}

match_real_labels <- function(given, labels, name) {
  index <- match_labels(labels, given)
  if (!anyNA(index)) {
    return(index)
  }
  found <- !is.na(index) | labels %in% given
  if (mean(found) > 0.5 || (mean(found) == 0.5 && length(labels) == 2)) {
    refuse_strays(
      given[!given %in% c(labels, given[index])], labels[!found], c(given, labels), name
    )
  }
  if (any(found)) {
    warn(
      "labels", "`", name, "` is taken by position, since only ", number(sum(found)), " of its ",
      counted(length(given), "label"), " match: ", listing(quoted(labels[found])), ".",
      remedy = "Fix its labels, or drop them."
    )
  }
  seq_along(labels)
}

refuse_strays <- function(strays, absent, both, name) {
  problems <- c(
    if (length(strays) > 0) paste("no observation is called", listing(quoted(strays), last = "or")),
    if (length(absent) > 0) paste("it lacks", listing(quoted(absent)))
  )
  if (is.null(problems)) {
    repeated <- unique(both[duplicated(both)][duplicated(both[duplicated(both)])])
    problems <- paste("they are in another order, and repeat", listing(quoted(repeated)))
  }
  abort(
    "labels", "The labels of `", name, "` do not all match those of the observations: ",
    paste(problems, collapse = ", and "), ".",
    remedy = "Fix the labels. If it is in the order of the observations, drop them."
  )
}

# The observation that each of the labels in `wanted` names.
find_observations <- function(wanted, labels, name) {
  distinct <- unique(wanted)
  index <- match_labels(distinct, labels)
  refuse <- function(wrong, problem) {
    if (any(wrong)) {
      abort(
        "labels", "`", name, "` has labels that ", problem, ": ", listing(quoted(distinct[wrong])),
        ".",
        remedy = "Give observation numbers instead, or fix the labels."
      )
    }
  }
  refuse(is.na(index), "no observation has")
  refuse(labels[index] %in% labels[duplicated(labels)], "several observations have")
  index[match(wanted, distinct)]
}

# The numbers of the observations that `x` gives by number or by label.
chosen_observations <- function(x, name, labels, wanted) {
  column <- if (!is.null(column_type(x))) as_column(x, paste0("`", name, "`"))
  if (is_text(column) && length(column) > 0) {
    return(find_observations(clean_labels(column), labels, name))
  }
  if (!is_whole(column) || length(column) == 0 || any(column < 1 | column > length(labels))) {
    numbers <- paste("labels, or observation numbers from 1 to", number(length(labels)))
    abort_argument(name, paste0(wanted, ", ", numbers), x)
  }
  as.integer(column)
}

# A plain column with a value for each observation, in their order. `read(x, subject)` makes it.
for_each_observation <- function(x, name, labels, read = as_column) {
  load_class(x)
  if (length(x) != length(labels) || (is.list(x) && is.null(column_type(x)))) {
    abort_argument(name, paste("a vector with", counted(length(labels), "value")), x)
  }
  given <- clean_labels(if (NROW(x) == length(x) && has_rows(x)) rownames(x) else names(x))
  if (NCOL(x) > 1) {
    dim(x) <- NULL
  }
  # Unlike row numbers, which R makes up, numbers as names were put there: by the fit, as a rule.
  by_number <- !is.null(given) && !anyDuplicated(labels) && setequal(given, labels)
  index <- if (by_number) match(labels, given) else match_observations(given, labels, name)
  unname(read(x, paste0("`", name, "`"))[index])
}

# A data frame of `data`, which must have a row for each of `labels`. One keeps its class.
as_observation_table <- function(data, name, labels) {
  if (!is.data.frame(data)) {
    data <- as_table(data, name)
  }
  if (length(dim(data)) > 2 || !has_rows(data) && is.null(column_type(data))) {
    abort_argument(name, paste("a table with", counted(length(labels), "row")), data)
  }
  if (NROW(data) != length(labels)) {
    abort(
      "argument", "`", name, "` must have ", counted(length(labels), "row"),
      ", one for each observation, not ", number(NROW(data)), "."
    )
  }
  if (has_rows(data)) table_as_data_frame(data, name) else vector_as_data_frame(data)
}

vector_as_data_frame <- function(x) {
  names <- names(x)
  table <- list2DF(list(data = if (is.array(x)) as.vector(x) else unname(x)))
  if (!anyNA(names) && !anyDuplicated(names)) {
    rownames(table) <- names
  }
  table
}

# The row of a data frame for each of `labels`. Its own labels are its row names or, where those are
# only numbers, a column that holds the very labels.
table_rows <- function(data, name, labels) {
  given <- if (.row_names_info(data) > 0) clean_labels(rownames(data)) else numbered(nrow(data))
  if (!is.character(attr(data, "row.names")) && !are_numbered(labels)) {
    columns <- lapply(Filter(could_be_labels, as.list(data)), clean_labels)
    overlap <- vapply(columns, function(x) identical(x, labels) + mean(labels %in% x), 0)
    if (any(overlap > 0.9)) {
      given <- columns[[which.max(overlap)]]
    }
  }
  match_observations(given, labels, name)
}

# Codes of 64 bits are as good as text. Other numbers could match labels by chance.
could_be_labels <- function(column) {
  is_text(column) || (is.object(column) && !is.null(column_type(column)$text))
}

# A data frame of plain columns, with a row for each observation of a fit, in their order.
for_each_row <- function(data, name, fit) {
  labels <- observation_labels(fit)
  data <- as_table(as_observation_table(data, name, labels), name)
  rows <- table_rows(data, name, labels)
  data <- plain_columns(data, name)
  doubt_row_order(fit, data, rows, name)
  if (is.unsorted(rows)) data[rows, , drop = FALSE] else data
}

# Any objects, one for each observation of a fit: `x`, and the `rows` of it that are the
# observations. Nothing is converted that need not be, as few of them may be used.
observed_objects <- function(data, name, fit) {
  labels <- observation_labels(fit)
  if (inherits(data, c("mts", "zoo")) && has_rows(data) && nrow(data) != length(labels)) {
    data <- as_series(data, name)
  }
  x <- if (inherits(data, "stslist")) data else as_table(data, name)
  if (NROW(x) != length(labels) || length(dim(x)) > 2) {
    abort(
      "argument", "`", name, "` must have ", counted(length(labels), "object"),
      ", one for each observation, not ", number(NROW(x)), "."
    )
  }
  if (is.data.frame(x)) {
    rows <- table_rows(x, name, labels)
  } else {
    rows <- match_observations(
      clean_labels(if (has_rows(x)) rownames(x) else names(x)), labels, name
    )
  }
  doubt_row_order(fit, x, rows, name)
  list(x = x, rows = rows)
}
