# The steps of careers that come from a long table (data-long.R).

# The numbers of each row's `first` and `last` step; the `time(step)` of a step; and their `name`.
career_steps <- function(rows) {
  has_spells <- !is.null(rows$ends)
  clock <- calendar_clock(rows)
  first <- clock$count(rows$times)
  last <- if (has_spells) clock$count(rows$ends) else first
  distinct <- sort(unique(c(unique(first), unique(last))))
  step <- if (has_spells && is_whole(distinct) && clock$unit != "second") {
    1
  } else {
    common_step(diff(distinct))
  }
  name <- if (nzchar(clock$unit)) counted(step, clock$unit) else number(step)
  if (!name %in% c("1", "1 day")) {
    inform("choice", "The careers go in steps of ", name, ".")
  }
  origin <- distinct[1]
  list(
    first = round((first - origin) / step), last = round((last - origin) / step),
    time = function(steps) clock$time(origin + step * steps),
    name = if (has_spells || length(distinct) > 1) name
  )
}

# `count(times)` gives times in the clock's `unit`, and `time(counts)` the reverse. Months and days
# differ in length, so they are counted by the calendar.
calendar_clock <- function(rows) {
  type <- rows$time_type
  if (!inherits(type, c("Date", "POSIXct"))) {
    return(list(unit = "", count = identity, time = identity))
  }
  distinct <- unique(c(unique(rows$times), unique(rows$ends)))
  parts <- as.POSIXlt(like_amounts(distinct, type))
  if (length(unique(3600 * parts$hour + 60 * parts$min + parts$sec)) > 1) {
    return(list(unit = "second", count = identity, time = identity))
  }
  days <- as.double(as.Date(parts))
  day_of_month <- ifelse(as.POSIXlt(.Date(days + 1))$mday == 1, 0, parts$mday)
  starts <- distinct %in% rows$times
  are_whole_months <- all(day_of_month[starts] == 1) &&
    all(day_of_month[match(rows$ends, distinct)] == 0)
  is_monthly <- length(unique(parts$mday)) == 1 || all(day_of_month == 0) || are_whole_months
  counts <- if (is_monthly) 12 * parts$year + parts$mon else days
  list(
    unit = if (is_monthly) "month" else "day", count = function(x) counts[match(x, distinct)],
    time = function(steps) {
      known <- unique(steps)
      found <- if (is_monthly) as.Date(ISOdate(1900 + known %/% 12, known %% 12 + 1, 1)) else known
      text <- format(.Date(as.double(found)))
      as.double(read_as(text, type))[match(steps, known)]
    }
  )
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
