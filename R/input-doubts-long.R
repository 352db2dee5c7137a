# Whether a table is a long one, with a row for each observation and time, or holds spells.

# A long table has an id, a time and a value, and at least two ids with three times. The search
# tries pairs of columns, so it leaves wide tables alone.
long_table_widths <- 3:60
least_long_rows <- 6

# A doubt (input-doubts.R) with the `columns` of its id and times, or NULL. Where rows are taken as
# series or careers, which is their `form`, the columns need no telling names.
long_table_doubt <- function(x, form) {
  if (!could_be_long(x)) {
    return(NULL)
  }
  by_shape <- is_too_narrow_for_times(x, form)
  keys <- long_table_keys(x, by_shape)
  if (!is.null(keys)) long_table_advice(x, keys, form)
}

could_be_long <- function(x) {
  ncol(x) %in% long_table_widths && nrow(x) >= least_long_rows && length(list_columns(x)) == 0
}

# Many series or careers of so few times are rare, and a long table has just that shape.
is_too_narrow_for_times <- function(x, form, most_columns = 6, least_rows = 20) {
  isTRUE(form %in% c("series", "states")) && ncol(x) <= most_columns && nrow(x) >= least_rows
}

# The columns of the id, the time and, for spells, the end. NULL if no columns can be those.
long_table_keys <- function(x, by_shape) {
  names <- column_names(x)
  spell <- spell_columns(x)
  times <- which(is_time_name(names) | date_columns(x))
  ids <- setdiff(seq_along(names), times)
  times <- c(times, which(tolower(names) == "age"), if (by_shape) 2:ncol(x))
  ids <- ids[order(!is_id_name(names[ids]))]
  for (time in c(spell[1], times)) {
    is_spell <- time %in% spell[1]
    keys <- if (is_spell) spell else time
    id <- Find(function(id) is_long_by(x, id, time, is_spell, by_shape), setdiff(ids, keys))
    if (!is.null(id)) {
      return(c(id, keys))
    }
  }
}

# The columns of the starts and the ends of spells, or NULL.
spell_columns <- function(x) {
  names <- tolower(column_names(x))
  columns <- c(
    grep("^(start|begin|from|entry)", names)[1], grep("^(end|stop|to$|until|exit)", names)[1]
  )
  ends <- if (!anyNA(columns)) lapply(columns, plain_column, x = x)
  are_spells <- length(ends) == 2 && !any(vapply(ends, \(x) is_text(x) || is.null(x), NA)) &&
    all(as.double(ends[[1]]) <= as.double(ends[[2]]), na.rm = TRUE)
  if (are_spells) columns
}

# Whether each `id` has several rows, and each `time` once. Without a telling name for the id, the
# times must recur between ids too.
is_long_by <- function(x, id, time, is_spell, by_shape) {
  is_named <- is_id_name(column_names(x)[id])
  could_be_id <- is_named || by_shape || is.data.frame(x) && is_text(.subset2(x, id))
  # Most tables fail within their first rows.
  if (!could_be_id || is.null(distinct_counts(first_rows(x), id, time))) {
    return(FALSE)
  }
  sizes <- distinct_counts(x, id, time)
  !is.null(sizes) && sizes[1] >= 2 && repeat_enough(nrow(x) / sizes, is_spell, is_named)
}

first_rows <- function(x) {
  utils::head(x, 500)
}

# `repeats` has the mean number of rows for an id, and for a time. Many ids have only one spell.
repeat_enough <- function(repeats, is_spell, is_named) {
  if (is_spell) {
    return(repeats[1] > 1.2)
  }
  if (is_named) repeats[1] >= 2 else repeats[1] >= 3 && repeats[2] >= 2
}

# How many ids and how many times there are, or NULL if a pair of them repeats.
distinct_counts <- function(x, id, time) {
  codes <- lapply(c(id, time), \(k) plain_column(x, k)) |> lapply(\(v) match(v, unique(v)))
  sizes <- vapply(codes, max, 0, 0)
  if (min(sizes) > 0 && !anyDuplicated(codes[[1]] + sizes[1] * codes[[2]])) sizes
}

# `keys` are the columns of the id, the time and, for spells, the end.
long_table_advice <- function(x, keys, form) {
  names <- column_names(x)
  others <- setdiff(seq_along(names), keys)
  if (length(others) == 0) {
    return(NULL)
  }
  few <- first_rows(x)
  are_numbers <- vapply(others, function(k) is.numeric(plain_column(few, k)), NA)
  # A career has one column of states: the first of text, if there is any.
  are_careers <- length(keys) == 3 || identical(form, "states") || !any(are_numbers)
  values <- if (are_careers) others[which.min(are_numbers)] else others[are_numbers]
  table <- if (all(nzchar(names))) data_name() else phrase("as.data.frame(", data_name(), ")")
  names <- if (all(nzchar(names))) names else names(as.data.frame(few))
  arguments <- c(
    vapply(list(names[keys[1]], names[keys[2]], names[values]), deparse1, ""),
    if (length(keys) == 3) paste("end =", deparse1(names[keys[3]]))
  )
  doubt <- new_doubt(
    "not_data", the_data(), " seems to have a row for each ", quoted(names[keys[1]]), " and ",
    if (length(keys) == 3) "spell" else quoted(names[keys[2]]),
    ". Each row is taken as an observation, and those columns as data.",
    remedy = phrase(
      "To map each ", quoted(names[keys[1]]), " over time, pass `dsom_series(", table, ", ",
      toString(arguments), ")`. To map the rows, pass ", without_columns_code(sort(keys)), "."
    )
  )
  c(doubt, list(columns = keys))
}
