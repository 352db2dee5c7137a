# Raw objects that pass every check, and yet hold something else than data: an id or a time among
# the columns, a long table, or states with separators. Each gets a warning, since it could be
# meant.

doubt_data <- function(x, dissimilarity) {
  if (says_what_it_holds(x)) {
    return(invisible())
  }
  doubt <- find_doubt(x, dissimilarity)
  if (!is.null(doubt)) {
    warn(doubt$class, doubt$problem, remedy = doubt$remedy)
  }
}

# Classes of series and careers, and sparse tables, were made on purpose.
says_what_it_holds <- function(x) {
  inherits(x, c("dsom_series", "stslist", "mts", "zoo")) || isS4(x) || is_triplet_matrix(x)
}

find_doubt <- function(x, dissimilarity) {
  form <- if (is_metric(dissimilarity)) metric_entry(dissimilarity)$form
  if (is_text(x) || is_one_column(x)) {
    return(separators_doubt(x, dissimilarity))
  }
  if (is.data.frame(x) || is.matrix(x)) {
    return(table_doubt(x, dissimilarity, form))
  }
  if (identical(form, "series") && is_bare_list(x)) {
    return(variables_doubt(x[spread_observations(length(x), 50)], dissimilarity))
  }
  NULL
}

is_bare_list <- function(x) {
  is.list(x) && !is.object(x)
}

is_one_column <- function(x) {
  is.data.frame(x) && ncol(x) == 1
}

new_doubt <- function(class, ..., remedy) {
  list(class = class, problem = phrase(...), remedy = remedy)
}

without_columns_code <- function(columns) {
  phrase("`", data_name(), "[, -", deparse1(as.double(columns)), "]`")
}

table_doubt <- function(x, dissimilarity, form) {
  if (!is_plain_table(x)) {
    return(NULL)
  }
  added <- added_columns_doubt(x, dissimilarity)
  if (!is.null(added)) {
    return(added)
  }
  long <- long_table_doubt(x, form)
  counts <- function(k) column_counts(x, k, dissimilarity)
  if (!is.null(long) && any(vapply(long$columns, counts, NA))) {
    return(long)
  }
  doubt <- columns_doubt(x, dissimilarity, form)
  if (is.null(doubt) && identical(form, "states")) {
    return(separators_doubt(column_text(plain_column(x, 1)), dissimilarity, only_durations = TRUE))
  }
  doubt
}

augmented_names <- c(
  ".label", ".unit", ".prototype", ".distance", ".x", ".y", ".second_unit", ".novelty", ".group",
  ".second_group"
)

added_columns_doubt <- function(x, dissimilarity) {
  added <- which(column_names(x) %in% augmented_names)
  counts <- vapply(added, function(k) column_counts(x, k, dissimilarity), NA)
  # A table of points may well have an .x and a .y of its own.
  if (!all(column_names(x)[added[counts]] %in% c(".x", ".y"))) {
    new_doubt(
      "not_data", the_data(), " has columns from `augment()`, which count as data: ",
      listing(quoted(column_names(x)[added[counts]])), ".",
      remedy = phrase("Leave them out, as in ", without_columns_code(added), ".")
    )
  }
}

# A table of single values, which is large enough to judge its columns.
is_plain_table <- function(x) {
  nrow(x) >= 3 && ncol(x) >= 2 && length(list_columns(x)) == 0 && is.null(sequence_type(x))
}

columns_doubt <- function(x, dissimilarity, form) {
  names <- column_names(x)
  suspects <- union(1, which(is_id_name(names) | is_time_name(names) | date_columns(x)))
  roles <- vapply(suspects, function(k) column_role(x, k, dissimilarity, form), "")
  found <- nzchar(roles)
  found[found] <- vapply(suspects[found], function(k) column_counts(x, k, dissimilarity), NA)
  if (!any(found)) {
    return(NULL)
  }
  columns <- ifelse(nzchar(names), quoted(names), seq_along(names))[suspects[found]]
  new_doubt(
    "not_data", "Column ", listing(paste(columns, "seems to hold", roles[found]), most = 5),
    ", but counts as data and may decide the map.",
    remedy = phrase("Drop it with ", without_columns_code(suspects[found]), ".")
  )
}

column_names <- function(x) {
  if (is.null(colnames(x))) character(ncol(x)) else clean_labels(colnames(x))
}

# NULL for a column of no plain type.
plain_column <- function(x, k) {
  column <- if (is.data.frame(x)) .subset2(x, k) else x[, k]
  if (!is.null(column_type(column))) quietly(as_column(column, "A column"))
}

date_columns <- function(x) {
  if (is.data.frame(x)) vapply(x, inherits, NA, c("Date", "POSIXt")) else logical(ncol(x))
}

is_time_name <- function(names) {
  sub("s$", "", tolower(names)) %in% c(
    "t", "time", "timestamp", "date", "datetime", "year", "yr", "quarter", "month", "week", "day",
    "hour", "wave", "visit", "period"
  )
}

# Whether a column makes a difference: by its weight, or by what the user's function gives without.
column_counts <- function(x, k, dissimilarity) {
  if (is_metric(dissimilarity)) {
    weights <- if (dissimilarity$method != "dtw") dissimilarity$column_weights
    return(check_column_weights(weights, column_names(x))[k] > 0)
  }
  few <- take_objects(x, spread_observations(nrow(x), 6))
  same <- few
  same[, k] <- few[rep(1, nrow(few)), k]
  values <- function(rows) tryCatch(c(dissimilarity(rows, rows)), error = function(error) NA)
  !identical(values(few), values(same))
}

# In a shorter column, values could rise evenly by chance.
least_rising_values <- 10

# In a shorter column, values could all differ by chance.
least_distinct_values <- 20

# "row numbers", "an id", "times", or "" for data.
column_role <- function(x, k, dissimilarity, form) {
  column <- plain_column(x, k)
  name <- column_names(x)[k]
  if (is_text(column)) {
    return(role_if(is_text_id(x, k, column, dissimilarity), "an id"))
  }
  values <- as.double(column)
  if (length(values) == 0 || anyNA(values) || is.logical(column)) {
    return("")
  }
  if (is_time_name(name) || is.object(column)) {
    return(role_if(are_times(values) && decides(x, k, dissimilarity, form), "times"))
  }
  whole_column_role(x, name, values, dissimilarity, form)
}

role_if <- function(holds, role) {
  if (holds) role else ""
}

are_times <- function(values) {
  length(values) >= least_rising_values && rises_evenly(values)
}

# Among symbols, text that never repeats, where that at the other end of the table does.
is_text_id <- function(x, k, column, dissimilarity) {
  is_symbols <- is_metric(dissimilarity) && dissimilarity$method %in% c("om", "hamming")
  can_tell <- is_id_name(column_names(x)[k]) || nrow(x) >= least_distinct_values
  is_symbols && can_tell &&
    !anyDuplicated(column) && anyDuplicated(plain_column(x, ncol(x) + 1 - k)) > 0
}

whole_column_role <- function(x, name, values, dissimilarity, form) {
  if (!is_whole(values)) {
    return("")
  }
  if (is_id_name(name)) {
    # Flags, and the counts of a word such as "case", are mostly zeros or have two values.
    return(role_if(mean(values != 0) > 0.6 && length(unique(values)) > 2, "an id"))
  }
  first_column_role(x, values, dissimilarity, form)
}

# Whole numbers in a first column whose name says nothing.
first_column_role <- function(x, values, dissimilarity, form) {
  if (anyDuplicated(values) > 0 || starts_with_coordinates(x)) {
    return("")
  }
  if (are_row_numbers(x, values)) {
    return("row numbers")
  }
  role_if(is_first_column_id(x, values, dissimilarity, form), "an id")
}

starts_with_coordinates <- function(x) {
  names <- tolower(column_names(x))
  second <- plain_column(x, 2)
  names[1] == "x" && "y" %in% names || is.numeric(second) && rises_evenly(second)
}

# write.csv() and pandas write row numbers without a name, and readers then make one up.
are_row_numbers <- function(x, values) {
  names <- column_names(x)
  is_unnamed <- names[1] %in% c("X", "...1") || names[1] == "" && nzchar(names[2])
  is_unnamed && all(values >= 0) || runs_on(values) && values[1] %in% 0:1
}

runs_on <- function(values) {
  length(values) >= least_rising_values && all(diff(values) == 1)
}

# Among measurements, small numbers that run on could be ages or doses.
is_first_column_id <- function(x, values, dissimilarity, form) {
  if (!has_like_columns(form)) {
    return(runs_on(values) && values[1] > 100 && decides(x, 1, dissimilarity, form))
  }
  runs_on(values) ||
    length(values) >= least_distinct_values && min(values) > max(other_numbers(x, 1), 0)
}

# Whether all columns of such objects should hold the same kind of value.
has_like_columns <- function(form) {
  isTRUE(form %in% c("series", "states", "counts"))
}

rises_evenly <- function(values) {
  steps <- diff(as.double(values))
  usual <- stats::median(steps)
  isTRUE(all(steps > 0) && mean(abs(steps - usual) <= 0.11 * usual) >= 0.8)
}

# A spread of the rows of the other columns of numbers.
other_numbers <- function(x, k) {
  few <- take_objects(x, spread_observations(nrow(x), 200))
  columns <- Filter(is.numeric, lapply(seq_len(ncol(x))[-k], plain_column, x = few))
  vapply(
    columns, function(column) replace(as.double(column), !is.finite(column), 0), numeric(nrow(few))
  )
}

# Whether a column has a third of the weight under "gower", or half of the variance otherwise.
decides <- function(x, k, dissimilarity, form) {
  if (is_metric(dissimilarity) && dissimilarity$method == "gower") {
    return(ncol(x) <= 3)
  }
  others <- other_numbers(x, k)
  has_like_columns(form) ||
    stats::var(as.double(plain_column(x, k))) > sum(scale(others, scale = FALSE)^2) / NROW(others)
}

# A few series with several variables each.
variables_doubt <- function(series, metric) {
  widths <- vapply(series, function(x) if (is.data.frame(x) || is.matrix(x)) ncol(x) else 0L, 0L)
  if (length(series) < 2 || min(widths) < 2) {
    return(NULL)
  }
  if (seem_transposed(series, widths)) {
    return(new_doubt(
      "not_data", "The series in ", the_data(),
      " have more variables than times: a row counts as one time.",
      remedy = phrase("If the times are in the columns, pass `lapply(", data_name(), ", t)`.")
    ))
  }
  if (any(widths != widths[1])) {
    return(NULL)
  }
  names <- column_names(series[[1]])
  roles <- vapply(seq_along(names), function(k) variable_role(series, k, names[k]), "")
  found <- which(nzchar(roles) & check_column_weights(metric$column_weights, names) > 0)
  if (length(found) %in% seq_len(length(names) - 1)) {
    columns <- ifelse(nzchar(names), quoted(names), seq_along(names))[found]
    new_doubt(
      "not_data", "In the series of ", the_data(), ", column ",
      listing(paste(columns, "seems to hold", roles[found])), ", but counts as a variable.",
      remedy = phrase(
        "Make the series from the long table with `dsom_series()`, or pass `lapply(", data_name(),
        ", function(one) one[, -", deparse1(as.double(found)), ", drop = FALSE])`."
      )
    )
  }
}

# Series seldom have many variables without names, and twice as many of them as times.
seem_transposed <- function(series, widths, most_variables = 6) {
  times <- vapply(series, nrow, 0L)
  all(widths >= 2 * times & widths > most_variables) && are_invented(colnames(series[[1]]))
}

# "an id", "times", or "" for data.
variable_role <- function(series, k, name) {
  columns <- lapply(series, plain_column, k)
  firsts <- unlist(lapply(columns, function(x) column_text(x[1])))
  is_constant <- all(lengths(lapply(columns, unique)) == 1) && max(lengths(columns)) > 2
  if (is_constant && (is_id_name(name) || !anyDuplicated(firsts))) {
    return("an id")
  }
  rises <- function(x) !is_text(x) && isFALSE(is.unsorted(x, strictly = TRUE))
  if (!all(vapply(columns, rises, NA))) {
    return("")
  }
  role_if(is_time_name(name) || share_a_clock(columns, firsts), "times")
}

# Whether the `columns`, whose first values are `firsts`, start together and rise in even steps.
share_a_clock <- function(columns, firsts, least_times = 5) {
  all(firsts == firsts[1]) && all(lengths(columns) >= least_times) &&
    all(vapply(columns, rises_evenly, NA))
}
