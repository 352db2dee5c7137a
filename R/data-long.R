#' Series and careers from a long table
#'
#' Turns a table with a row for each observation and time, or for each spell, into a list with one
#' series or career for each observation. That list stands wherever series or careers may: in
#' [dsom()], [predict.dsom()], plots, profiles and the explorer.
#'
#' @section Series:
#' Columns of numbers give series, which imply `"dtw"`. The times may be uneven, and may differ
#' between observations. They are used to draw the series and to fill gaps, but time warping itself
#' compares only the order of the values. A missing value is a gap: see `gaps` in [dsom_method()].
#'
#' @section Careers:
#' One column of classes gives careers, which imply `"om"`. So do spells, whatever the type of their
#' states. A career starts at its own first time, and a step that no row covers is a missing state.
#'
#' Without `step`, a step is the longest that reaches all times, such as five years, or a calendar
#' month if all dates fall on the same day of their month. For spells it is 1, a day, a month or a
#' year. If that would leave the careers mostly missing, a step of the calendar is tried, from a day
#' to a year, as for monthly records on different days or months written as 202012. If none suits, a
#' warning says so. A message names the step unless it is 1, or one day, and `print()` always does.
#' A career may have up to 100,000 steps.
#'
#' @param data A data frame or another table. Its rows may come in any order.
#' @param id A string: the column that says which observation a row belongs to. Other tables that
#'   have a column of this name are later matched to the observations by it.
#' @param time A string: the column of times, as numbers, durations, dates or date-times, which may
#'   be ISO 8601 text or zoo's months. An observation may have each time only once.
#' @param values `NULL` for all other columns, or strings: the columns of values.
#' @param end `NULL`, or a string: a column of times. Each row is then a spell from `time` to `end`,
#'   both included.
#' @param step `NULL`, or the length of a step of careers. For numbers and durations it is a number
#'   in their units. For dates it is `"day"`, `"week"`, `"month"`, `"quarter"` or `"year"`; the last
#'   three also suit months written as 202012. Each row counts for the step that it falls in.
#' @return A list of class `dsom_series`, named by `id` and sorted by it. A series is a vector, or a
#'   matrix with a column for each of `values`. A career is a character vector. The list keeps its
#'   times and its dissimilarity under `[` and `c()`.
#' @examples
#' chicks <- dsom_series(ChickWeight, "Chick", "Time", "weight")
#' set.seed(1)
#' fit <- dsom(chicks)
#' plot(fit, data = chicks)
#'
#' spells <- data.frame(
#'   who = c("Ann", "Ann", "Bo"), from = c(2001, 2004, 2002), to = c(2002, 2005, 2004),
#'   state = c("school", "work", "work")
#' )
#' dsom_series(spells, "who", "from", end = "to")[["Ann"]]
#' @export
dsom_series <- function(data, id, time, values = NULL, end = NULL, step = NULL) {
  check_required()
  if (!is_table(data)) {
    abort_argument("data", "a table with a row for each observation and time", data)
  }
  data <- table_as_data_frame(as_table(data, "data"), "data")
  are_chosen <- !is.null(values)
  values <- check_long_columns(names(data), id, time, values, end)
  if (!are_chosen) {
    values <- usable_values(data, values)
  }
  if (nrow(data) == 0) {
    abort("input", "`data` has no rows.")
  }
  rows <- sorted_rows(data, id, time, end)
  doubt_ids(rows$labels, id)
  found <- long_objects(rows, data[values], step)
  if (is.null(step)) {
    doubt_coded_times(rows, time, are_careers = !is.null(attr(found, "states")))
  }
  structure(
    found,
    names = rows$labels, time_type = rows$time_type, id = id, time = time,
    class = c("dsom_series", "list")
  )
}

# Careers or series, by the kinds of the `columns`.
long_objects <- function(rows, columns, step) {
  has_spells <- !is.null(rows$ends)
  plain <- plain_columns(columns, "data")
  kinds <- vapply(plain, function(x) if (is.logical(x)) "text" else column_kind(x), "")
  if (length(kinds) == 1 && (kinds == "text" || has_spells)) {
    doubt_states(plain[[1]], names(columns))
    return(long_careers(rows, columns[[1]], names(columns), step))
  }
  if (has_spells || !all(kinds == "numbers" | vapply(plain, \(x) all(is.na(x)), NA))) {
    refuse_long_values(kinds, has_spells)
  }
  if (!is.null(step)) {
    abort(
      "argument", the_argument("step"), " is for careers, but the values are numbers.",
      remedy = "If they are codes of states, make them a factor. Series keep their own times."
    )
  }
  long_series(rows, plain)
}

# Gives the names of the columns of values.
check_long_columns <- function(names, id, time, values, end) {
  optional <- Filter(Negate(is.null), list(end = end, values = values))
  given <- c(list(id = id, time = time), optional)
  for (name in names(given)) {
    wanted <- given[[name]]
    if (!is.character(wanted) || name != "values" && length(wanted) != 1) {
      abort_argument(name, "the name of a column", wanted)
    }
    unclear <- wanted[!wanted %in% names | wanted %in% names[duplicated(names)]]
    if (length(unclear) > 0) {
      abort(
        "labels", "`", name, "` is ", listing(quoted(unclear)), ", but `data` has no single such ",
        "column. It has ", listing(quoted(names), most = 8), "."
      )
    }
  }
  values <- if (is.null(values)) setdiff(names, unlist(given)) else values
  if (length(values) == 0 || anyDuplicated(c(id, time, end, values))) {
    abort("argument", "`id`, `time`, `end` and `values` must each have columns of their own.")
  }
  values
}

refuse_long_values <- function(kinds, has_spells) {
  numbers <- names(kinds)[kinds == "numbers"]
  classes <- names(kinds)[kinds == "text"]
  abort(
    "input", "The values must be ", if (!has_spells) "columns of numbers or ",
    "one column of classes, but they are ",
    listing(paste0(quoted(names(kinds)), " (", kinds, ")"), most = 6), ".",
    remedy = c(
      if (length(numbers) > 0 && !has_spells) {
        paste0("For series, give `values = ", deparse1(numbers), "`.")
      },
      if (length(classes) > 0) paste0("For careers, give `values = ", deparse1(classes[1]), "`.")
    )
  )
}

# The `order` of the rows by id and time; in that order, the observation that each is `of`, and
# its `times` and `ends` as numbers; and the observations' `labels`.
sorted_rows <- function(data, id, time, end) {
  ids <- id_column(data[[id]], id)
  times <- time_column(data[[time]], time)
  # By levels, numbers or bytes, whose order no locale changes.
  keys <- keeping(unclass(ids), NULL)
  order <- order(keys, as.double(times), method = "radix")
  keys <- keys[order]
  is_first <- c(TRUE, keys[-1] != keys[-length(keys)])
  distinct <- ids[order[is_first]]
  if (any(is_blank(distinct))) {
    refuse_unknown(is_blank(ids), id)
  }
  rows <- list(
    order = order, of = cumsum(is_first), times = as.double(times)[order],
    labels = if (is.integer(distinct)) as.character(distinct) else clean_labels(distinct),
    time_type = unname(times[0])
  )
  if (!is.null(end)) {
    ends <- time_column(data[[end]], end)
    starts <- paste("column", quoted(time), "holds")
    ends <- cast_column(ends, list(blank = rows$time_type), column_subject(end, "data"), starts)
    rows$ends <- as.double(ends)[order]
    refuse_long_rows(rows, which(rows$ends < rows$times), "a spell that ends before it starts at")
  }
  last <- if (is.null(end)) rows$times else rows$ends
  again <- which(rows$times[-1] <= last[-length(last)]) + 1L
  refuse_long_rows(
    rows, again[rows$of[again] == rows$of[again - 1L]], "more than one row for the time",
    if (is.null(end)) {
      "Keep one row for each time, or give an `id` that tells those rows apart."
    } else {
      "A spell includes its `end`. If that is when the next one starts, take one step off it."
    }
  )
  rows
}

refuse_long_rows <- function(rows, wrong, problem, remedy = NULL) {
  if (length(wrong) > 0) {
    time <- amount_text(
      like_amounts(rows$times[wrong[1]], rows$time_type), 4 + 8 * !is.object(rows$time_type)
    )
    abort(
      "input", "In `data`, ", quoted(rows$labels[rows$of[wrong[1]]]), " has ", problem, " ", time,
      " (row ", rows$order[wrong[1]], ")",
      if (length(wrong) > 1) paste0(". There are ", number(length(wrong)), " such rows"), ".",
      remedy = remedy
    )
  }
}

refuse_unknown <- function(unknown, column) {
  if (any(unknown)) {
    abort(
      "missing", column_subject(column, "data"), " has no value in row ", listing(which(unknown)),
      ".",
      remedy = "Fill it in, or drop such rows."
    )
  }
}

id_column <- function(x, column) {
  has_long_digits <- is.object(x) && !is.null(column_type(x)$text)
  ids <- if (has_long_digits) column_text(x) else as_column(x, column_subject(column, "data"))
  refuse_unknown(is.na(ids), column)
  if (is.character(ids)) enc2utf8(unname(ids)) else unname(ids)
}

time_column <- function(x, column) {
  subject <- column_subject(column, "data")
  times <- as_column(months_as_dates(x), subject)
  if (is_text(times)) {
    times <- read_times(times)
  }
  refuse_unknown(if (is_text(times)) is_blank(times) else !is.finite(times), column)
  if (is_text(times) || is.logical(times)) {
    abort(
      "input", subject, " must hold numbers, dates or date-times, but has ", quoted(times[1]), ".",
      remedy = "Convert it, as with `as.numeric(as.character(x))` or `as.Date(x, format)`."
    )
  }
  times
}

# zoo's months and quarters are years with a fraction.
months_as_dates <- function(x) {
  if (!inherits(x, c("yearmon", "yearqtr"))) {
    return(x)
  }
  months <- round(12 * unclass(x))
  as.Date(ISOdate(months %/% 12, months %% 12 + 1, 1))
}

# Text as dates or date-times, if all of it is written as ISO 8601 has them.
read_times <- function(text) {
  trimmed <- trimws(text)
  pattern <- "^([-0-9]{10})[T ]([0-9:]{5})(:[0-9.]+)?(Z|([-+])([0-9]{2}):?([0-9]{2})?)?$"
  part <- function(k) sub(pattern, paste0("\\", k), trimmed)
  if (!any(grepl(pattern, trimmed))) {
    dates <- read_as(sub("^([0-9]{4}-[0-9]{2})$", "\\1-01", trimmed), .Date(0))
    return(if (is_text(dates)) text else dates)
  }
  is_time <- grepl(pattern, trimmed)
  local <- paste0(part(1), " ", part(2), ifelse(nzchar(part(3)), part(3), ":00"))
  times <- read_as(ifelse(is_time, local, trimmed), .POSIXct(0, "UTC"))
  if (is_text(times)) {
    return(text)
  }
  number <- function(k) ifelse(is_time & nzchar(part(k)), as_number(part(k)), 0)
  times - ifelse(part(5) == "-", -60, 60) * (60 * number(6) + number(7))
}

long_series <- function(rows, columns) {
  values <- lapply(columns, function(column) as.double(column)[rows$order])
  count <- length(rows$labels)
  series <- split_by(unlist(values, use.names = FALSE), rows$of, count)
  if (length(values) > 1) {
    names <- list(NULL, names(values))
    series <- lapply(series, matrix, ncol = length(values), dimnames = names)
  }
  structure(series, own_times = split_by(rows$times, rows$of, count), variables = names(values))
}

long_careers <- function(rows, column, name, step) {
  found <- state_codes(list(column), column_subject(name, "data"), NULL)
  steps <- career_steps(rows, step)
  sizes <- tabulate(rows$of)
  starts <- steps$first[cumsum(sizes) - sizes + 1]
  lengths <- steps$last[cumsum(sizes)] - starts + 1
  check_lengths(lengths, "data", rows$labels)
  check_memory(40 * sum(lengths), NULL, "The careers", "Use coarser times.")
  places <- (cumsum(lengths) - lengths - starts + 1)[rows$of] + steps$first
  spans <- steps$last - steps$first + 1
  states <- rep(NA_character_, sum(lengths))
  states[sequence(spans, from = places)] <- found$states[rep(found$codes[rows$order], spans)]
  of <- rep(seq_along(lengths), lengths)
  times <- steps$time(starts[of] + sequence(lengths) - 1)
  structure(
    split_by(states, of, length(lengths)),
    own_times = split_by(times, of, length(lengths)), states = found$states, step = steps$name
  )
}
