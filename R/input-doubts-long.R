# Whether a table is a long one, with a row for each observation and time, or holds spells.

# A doubt (input-doubts.R) with the `columns` of its id and times, or NULL. Where rows are taken as
# series or careers, which is their `form`, the columns need no telling names.
long_table_doubt <- function(x, form) {
  if (!all(ncol(x) %in% 3:60, nrow(x) >= 6) || length(list_columns(x)) > 0) {
    return(NULL)
  }
  names <- column_names(x)
  by_shape <- all(isTRUE(form %in% c("series", "states")), ncol(x) <= 6, nrow(x) >= 20)
  spell <- spell_columns(x)
  times <- which(is_time_name(names) | date_columns(x))
  ids <- setdiff(seq_along(names), times)
  times <- c(times, which(tolower(names) == "age"), if (by_shape) 2:ncol(x))
  ids <- ids[order(!is_id_name(names[ids]))]
  for (time in c(spell[1], times)) {
    is_spell <- time %in% spell[1]
    keys <- c(time, if (is_spell) spell[2])
    id <- Find(function(id) is_long_by(x, id, time, is_spell, by_shape), setdiff(ids, keys))
    if (!is.null(id)) {
      return(long_table_advice(x, c(id, keys), form))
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
  column <- if (is.data.frame(x)) .subset2(x, id)
  if (!any(is_named, by_shape, is_text(column))) {
    return(FALSE)
  }
  # Most tables fail within their first rows.
  sizes <- if (!is.null(distinct_counts(utils::head(x, 500), id, time))) {
    distinct_counts(x, id, time)
  }
  if (is.null(sizes) || sizes[1] < 2) {
    return(FALSE)
  }
  repeats <- nrow(x) / sizes
  if (is_spell) {
    repeats[1] > 1.2
  } else {
    repeats[1] >= 2 && (is_named || all(repeats >= c(3, 2)))
  }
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
  few <- utils::head(x, 500)
  are_numbers <- vapply(others, function(k) is.numeric(plain_column(few, k)), NA)
  are_careers <- length(keys) == 3 || identical(form, "states") || !any(are_numbers)
  values <- if (are_careers) c(others[!are_numbers], others)[1] else others[are_numbers]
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
