# The steps of careers that come from a long table (data-long.R).
#
# A *clock* turns times into numbers: `count(times)` gives them in its `unit`, and `time(counts)`
# the reverse. Its `step` is so many of those, or NULL for the longest that reaches all times.

new_clock <- function(unit, count = identity, time = identity, step = NULL) {
  list(unit = unit, count = count, time = time, step = step)
}

# Careers with more than this share of steps that no row covers are in doubt. Another clock is taken
# if it leaves under half as much.
most_uncovered <- 0.5

# The numbers of each row's `first` and `last` step; the `time(step)` of a step; and their `name`.
# `step` is the user's, or NULL.
career_steps <- function(rows, step) {
  if (!is.null(step)) {
    steps <- steps_by(given_clock(step, rows), rows)
    refuse_long_rows(
      rows, steps$shared, paste("more than one row in the step of", steps$name, "with the time"),
      "Keep one row for each step, or give a shorter `step`."
    )
    return(steps)
  }
  steps <- steps_by(exact_clock(rows), rows)
  if (steps$uncovered > most_uncovered) {
    steps <- Find(suits_rows, lapply(rough_clocks(rows), steps_by, rows)) %||% steps
  }
  if (!is.null(steps$name) && !steps$name %in% c("1", "1 day")) {
    inform("choice", "The careers go in steps of ", steps$name, ".")
  }
  if (steps$uncovered > most_uncovered && steps$gaps > 2) {
    warn_of_uncovered(steps, rows)
  }
  steps
}

suits_rows <- function(steps) {
  length(steps$shared) == 0 && steps$uncovered < most_uncovered / 2
}

warn_of_uncovered <- function(steps, rows) {
  example <- if (is_moment(rows$time_type)) "\"month\"" else "5"
  warn(
    "steps", "In steps of ", steps$name, ", no row covers ", percent(steps$uncovered), " of the ",
    "careers, and those steps are missing states.",
    remedy = c(
      paste0("Say how long a step is, as in `step = ", example, "`."),
      "If a state lasts until the next row, give each row an `end`.",
      "If only the order counts, number the rows of each id as their `time`."
    )
  )
}

# As career_steps(). It also has the rows that have `shared` a step with the one before, the share
# of all steps that is `uncovered`, and the number of `gaps` that those make.
steps_by <- function(clock, rows) {
  has_spells <- !is.null(rows$ends)
  first <- clock$count(rows$times)
  last <- if (has_spells) clock$count(rows$ends) else first
  distinct <- distinct_counts_of(c(unique(first), unique(last)))
  step <- clock$step %||% longest_step(distinct, clock$unit, has_spells)
  origin <- distinct[1]
  # A time within a step that was given belongs to it, whatever its rounding.
  shift <- if (is.null(clock$step)) 0.5 else 1e-6
  first <- floor((first - origin) / step + shift)
  last <- floor((last - origin) / step + shift)
  later <- which(diff(rows$of) == 0) + 1L
  between <- first[later] - last[later - 1L] - 1
  uncovered <- sum(pmax(between, 0))
  list(
    first = first, last = last, time = function(steps) clock$time(origin + step * steps),
    name = if (has_spells || length(distinct) > 1) step_name(step, clock$unit),
    shared = later[between < 0], gaps = sum(between > 0),
    uncovered = uncovered / (uncovered + sum(last - first + 1))
  )
}

# In order, and without those that differ from the one before only by rounding.
distinct_counts_of <- function(counts) {
  counts <- sort(unique(counts))
  if (is_whole(counts)) counts else counts[c(TRUE, diff(counts) > 1e-13 * max(abs(counts)))]
}

# A spell lasts through all its units, unless its dates are whole years apart.
longest_step <- function(counts, unit, has_spells) {
  step <- common_step(diff(counts))
  if (!has_spells || !is_whole(counts) || unit == "second") {
    return(step)
  }
  if (unit == "month" && step %% 12 == 0) 12 else 1
}

step_name <- function(step, unit) {
  if (nzchar(unit)) counted(step, unit) else number(step)
}

is_moment <- function(x) {
  inherits(x, c("Date", "POSIXct"))
}

# The clock on which each time keeps its own place. Months and days differ in length, so they are
# counted by the calendar.
exact_clock <- function(rows) {
  type <- rows$time_type
  if (inherits(type, "difftime")) {
    return(duration_clock(rows))
  }
  if (!is_moment(type)) {
    return(number_clock(rows))
  }
  distinct <- unique(c(unique(rows$times), unique(rows$ends)))
  parts <- as.POSIXlt(like_amounts(distinct, type))
  days <- as.double(as.Date(parts))
  if (anyDuplicated(days) > 0 || length(unique(seconds_of_day(parts))) > 1) {
    return(new_clock(if (inherits(type, "Date")) "day" else "second"))
  }
  is_monthly <- are_monthly(.Date(days), distinct %in% rows$times, distinct %in% rows$ends)
  calendar_clock(if (is_monthly) "month" else "day", type)
}

# Spells cover the numbers between 202012 and 202101, so no gap would show that those are months.
number_clock <- function(rows) {
  are_months <- !is.null(rows$ends) && are_coded_months(c(rows$times, rows$ends)) &&
    any(rows$times %/% 100 != rows$ends %/% 100)
  if (are_months) coded_month_clock(1) else new_clock("")
}

# Whether all `dates` are the same day of their month, or bound spells of whole months.
are_monthly <- function(dates, are_starts, are_ends) {
  day <- as.POSIXlt(dates)$mday
  is_last <- as.POSIXlt(dates + 1)$mday == 1
  length(unique(day)) == 1 || all(is_last) || all(day[are_starts] == 1) && all(is_last[are_ends])
}

seconds_of_day <- function(parts) {
  3600 * parts$hour + 60 * parts$min + parts$sec
}

# Durations count in days if they can, whatever their own units are.
duration_clock <- function(rows) {
  seconds <- as.double(like_amounts(1, rows$time_type), units = "secs")
  are_days <- is_whole(round(c(rows$times, rows$ends) * seconds / 86400, 9))
  factor <- if (are_days) seconds / 86400 else seconds
  # A spell lasts through all of its last unit.
  step <- if (!is.null(rows$ends) && is_whole(c(rows$times, rows$ends))) factor
  new_clock(
    if (are_days) "day" else "second", \(x) round(x * factor, 9), \(x) x / factor, step
  )
}

# In "day" or "month", for dates or date-times of this `type`. A step that is given starts with the
# calendar's own: a week on a Monday, and a year in January.
calendar_clock <- function(unit, type, step = NULL) {
  count <- function(times) {
    distinct <- unique(times)
    parts <- as.POSIXlt(like_amounts(distinct, type))
    counts <- if (unit == "month") 12 * parts$year + parts$mon else floor(as.double(as.Date(parts)))
    start <- if (unit == "day") first_monday else 0
    if (!is.null(step)) {
      counts <- counts - (counts - start) %% step
    }
    counts[match(times, distinct)]
  }
  time <- function(counts) {
    known <- unique(counts)
    days <- if (unit == "day") known else as.Date(ISOdate(1900 + known %/% 12, known %% 12 + 1, 1))
    as.double(read_as(format(.Date(as.double(days))), type))[match(counts, known)]
  }
  new_clock(unit, count, time, step)
}

# In days from the start of 1970.
first_monday <- 4

calendar_steps <- list(
  day = list("day", 1), week = list("day", 7), month = list("month", 1),
  quarter = list("month", 3), year = list("month", 12)
)

# The clocks that ordinary tables are kept by, for careers that the exact one leaves mostly empty.
rough_clocks <- function(rows) {
  type <- rows$time_type
  if (!is_moment(type)) {
    return(if (are_coded_months(c(rows$times, rows$ends))) list(coded_month_clock()))
  }
  by_calendar <- lapply(calendar_steps, function(step) calendar_clock(step[[1]], type, step[[2]]))
  c(if (inherits(type, "POSIXct")) list(wall_clock(type)), unname(by_calendar))
}

# Seconds as the clock on the wall shows them, which daylight saving does not shift.
wall_clock <- function(type) {
  zone <- attr(type, "tzone")[1] %||% ""
  time <- function(counts) as.double(as.POSIXct(format(.POSIXct(counts, "UTC"), "%F %T"), zone))
  new_clock("second", function(times) clock_seconds(like_amounts(times, type)), time)
}

clock_seconds <- function(x) {
  parts <- as.POSIXlt(x)
  ifelse(is.finite(x), 86400 * as.double(as.Date(parts)) + seconds_of_day(parts), as.double(x))
}

# Such as 202012 for December 2020.
are_coded_months <- function(times) {
  !is.object(times) && all(times %% 100 %in% 1:12 & times %/% 100 %in% 1800:2200)
}

coded_month_clock <- function(step = NULL) {
  count <- function(times) {
    months <- 12 * (times %/% 100) + times %% 100 - 1
    months - months %% (step %||% 1)
  }
  new_clock("month", count, function(counts) 100 * (counts %/% 12) + counts %% 12 + 1, step)
}

given_clock <- function(step, rows) {
  type <- rows$time_type
  if (!is_moment(type) && is_number(step) && step > 0) {
    clock <- if (inherits(type, "difftime")) duration_clock(rows) else new_clock("")
    return(replace(clock, "step", clock$count(step)))
  }
  if (is_moment(type)) {
    size <- calendar_steps[[check_choice(step, "step", names(calendar_steps))]]
    return(calendar_clock(size[[1]], type, size[[2]]))
  }
  is_in_months <- is_string(step) && identical(calendar_steps[[step]][[1]], "month")
  if (!is_in_months || !are_coded_months(c(rows$times, rows$ends))) {
    abort_argument("step", "a positive number, in the units of the times", step)
  }
  coded_month_clock(calendar_steps[[step]][[2]])
}

# The greatest number that all `gaps` are multiples of, by Euclid's algorithm.
common_step <- function(gaps) {
  step <- min(gaps, if (length(gaps) == 0) 1)
  slack <- if (is_whole(gaps)) 0 else 1e-3 * step
  repeat {
    left <- abs(gaps - step * round(gaps / step))
    if (all(left <= slack * pmax(gaps / step, 1))) {
      return(step)
    }
    gaps <- c(step, left[left > slack])
    step <- min(gaps)
  }
}
