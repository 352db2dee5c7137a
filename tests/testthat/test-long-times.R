# Untidy times give the careers that a clean table gives, or a warning that names the cause.

careers_at <- function(times, id = 1, ...) {
  long <- data.frame(id = id, state = rep_len(c("a", "b", "c"), length(times)))
  long$time <- times
  suppressMessages(dsom_series(long, "id", "time", ...))
}

abc <- function(n) rep_len(c("a", "b", "c"), n)

months_from <- function(day, n) seq(as.Date(day), by = "month", length.out = n)

test_that("records by the calendar take one step each, whatever their day", {
  mondays <- as.Date("2021-01-04") + 7 * 0:5
  tables <- list(
    `1 month` = months_from("2020-10-01", 6) + c(4, 16, 0, 27, 9, 30),
    `3 months` = months_from("2020-01-01", 16)[c(1, 5, 9, 10, 14, 16)] + 1:6,
    `12 months` = as.Date(paste0(2001:2006, c("-01-05", "-12-30", "-06-01"))),
    `7 days` = mondays + c(0, 6, 1, 5, 2, 4),
    `1 day` = as.POSIXct("2021-03-26", "Europe/Paris") + 86400 * 0:5 + 3600 * c(1, 22, 9, 8, 7, 3),
    `1 month` = c(202010, 202011, 202012, 202101, 202102, 202103)
  )
  for (k in seq_along(tables)) {
    careers <- careers_at(tables[[k]])
    expect_identical(careers[[1]], abc(6), info = k)
    expect_identical(attr(careers, "step"), names(tables)[k])
  }
  expect_identical(attr(careers, "own_times")[[1]], tables[[6]])
})

test_that("a month without a record is a missing state", {
  expected <- c("a", "b", "c", NA, "a", "b")
  expect_identical(careers_at(months_from("2020-10-01", 6)[-4] + 1:5)[[1]], expected)
  expect_identical(careers_at(c(202010, 202011, 202012, 202102, 202103))[[1]], expected)
})

test_that("daylight saving neither adds nor drops a step", {
  diary <- paste(rep(as.Date("2021-03-26") + 0:3, each = 2), c("08:00", "20:00"))
  times <- as.POSIXct(diary, "Europe/Paris")
  careers <- careers_at(times)
  expect_identical(careers[[1]], abc(8))
  expect_identical(attr(careers, "own_times")[[1]], as.double(times))
  # In autumn the clock shows 02:30 twice.
  expect_identical(careers_at(.POSIXct(1635640200 + c(0, 3600), "Europe/Paris"))[[1]], abc(2))
})

test_that("times that differ by rounding are one time, and fractions of a day count", {
  months <- function(n, start) c(time(ts(seq_len(n), start = start, frequency = 12)))
  careers <- careers_at(c(months(30, c(2019, 3)), months(39, c(2018, 1))), rep(1:2, c(30, 39)))
  expect_identical(unname(lapply(careers, identity)), list(abc(30), abc(39)))
  expect_identical(careers_at(as.Date("2020-01-01") + 0:5 / 2)[[1]], abc(6))
})

test_that("ISO 8601 text is read with its offset", {
  text <- c("2021-10-31T01:00:00Z", "2021-10-31T04:00+02:00", " 2021-10-30 22:30:00-0430")
  expect_identical(attr(careers_at(text), "own_times")[[1]], 1635642000 + 3600 * 0:2)
  expect_identical(attr(careers_at(c(" 1970-01-02", " 1970-01-03")), "own_times")[[1]], c(1, 2))
  expect_refusal(careers_at(c("2021-10-31T01:00:00Z", "noon")), "input")
})

test_that("months and quarters as years with a fraction are dates", {
  careers <- careers_at(structure(2020 + 10:15 / 12, class = "yearmon"))
  expect_identical(attr(careers, "own_times")[[1]], as.double(months_from("2020-11-01", 6)))
  expect_identical(
    attr(careers_at(structure(2020 + 0:5 / 4, class = "yearqtr")), "step"), "3 months"
  )
})

test_that("careers that stay mostly missing get a warning, whose remedy works", {
  times <- c(1, 11, 23, 30, 42)
  # Of 42 steps, 37 have no row.
  expect_warning(careers_at(times), "no row covers 88%.*`step = ", class = "dsom_warning_steps")
  expect_identical(careers_at(times, step = 9.5)[[1]], abc(5))
  # Half of them may be missing, and two gaps are no pattern.
  expect_no_warning(careers_at(c(1, 3, 6, 8)))
  expect_warning(careers_at(c(1, 3, 6, 9)), class = "dsom_warning_steps")
  expect_no_warning(careers_at(c(1, 2, 30, 59)))
})

test_that("a step that is given decides, and each row counts for the step that it falls in", {
  dates <- as.Date(c("2020-01-31", "2020-02-01", "2020-04-15"))
  expect_identical(careers_at(dates, step = "month")[[1]], c("a", "b", NA, "c"))
  expect_identical(
    careers_at(c(202012, 202101, 202107), step = "quarter")[[1]], c("a", "b", NA, "c")
  )
  # A week starts on a Monday.
  expect_identical(careers_at(as.Date(c("2021-01-03", "2021-01-04")), step = "week")[[1]], abc(2))
  expect_identical(careers_at(c(0, 10), step = 5)[[1]], c("a", NA, "b"))
  expect_identical(
    careers_at(as.difftime(c(0, 2), units = "weeks"), step = 1)[[1]], c("a", NA, "b")
  )
  expect_error(careers_at(dates, step = "quarter"), "more than one row", class = "dsom_error")
  expect_refusal(careers_at(dates, step = 3), "argument", "`step`")
  for (step in list(0, "month", NA, 1:2)) {
    expect_refusal(careers_at(1:3, step = step), "argument", "positive number")
  }
  expect_refusal(
    dsom_series(ChickWeight, "Chick", "Time", "weight", step = 2), "argument", "factor"
  )
})

test_that("spells whose dates are whole years apart go in years", {
  years <- function(x) as.Date(paste0(x, "-01-01"))
  spells <- data.frame(id = 1, from = years(c(2001, 2004)), to = years(c(2003, 2005)), s = abc(2))
  careers <- suppressMessages(dsom_series(spells, "id", "from", end = "to"))
  expect_identical(careers[[1]], rep(c("a", "b"), 3:2))
})

test_that("steps of durations are compared in one unit", {
  timed <- function(times, units) {
    careers_at(as.difftime(rep(times, 4), units = units), rep(1:4, each = 4))
  }
  fit <- seeded_fit(timed(0:3, "days"), c(2, 1))
  expect_identical(predict(fit, timed(24 * 0:3, "hours")), fit$clustering)
  expect_refusal(predict(fit, timed(0:3, "weeks")), "input", "steps of 7 days.*steps of 1 day")
})

test_that("a printout gives the step, the lengths and the share that is missing", {
  careers <- careers_at(c(0, 5, 15, 0), c(1, 1, 1, 2))
  expect_output(print(careers), "2 careers of 1 to 4 steps.*Step: 5. Missing: 20%.")
  long <- data.frame(id = 1, day = as.Date("2020-01-01") + c(0, 2, 9, 11), v = c(1, NA, 3, 4))
  expect_output(print(dsom_series(long, "id", "day")), "Step: 2 to 7 days. Missing: 25%.")
})

test_that("months and dates that are written as numbers are understood or named", {
  spells <- data.frame(id = 1, from = c(202001, 202011), to = c(202010, 202103), s = abc(2))
  expect_message(careers <- dsom_series(spells, "id", "from", end = "to"), "steps of 1 month")
  expect_identical(careers[[1]], rep(c("a", "b"), c(10, 5)))
  expect_length(dsom_series(spells, "id", "from", end = "to", step = 1)[[1]], 103)
  expect_identical(careers_at(c("2020-11", "2020-12", "2021-02"))[[1]], c("a", "b", NA, "c"))

  follow_remedy <- function(x, values) {
    long <- data.frame(id = 1, t = x, values)
    warning <- expect_warning(dsom_series(long, "id", "t"), class = "dsom_warning_steps")
    eval(str2lang(regmatches(warning$message, regexpr("as.Date[^`]*", warning$message))))
  }
  expect_identical(
    follow_remedy(c(20200130, 20200131, 20200201), abc(3)), as.Date("2020-01-30") + 0:2
  )
  expect_identical(follow_remedy(c(202011, 202012, 202101), 1:3), months_from("2020-11-01", 3))
  expect_no_warning(careers_at(20200101:20200105))
})

test_that("a long table is not placed row by row", {
  long <- data.frame(id = rep(1:4, each = 2), t = 1:2, s = abc(8))
  fit <- seeded_fit(dsom_series(long, "id", "t"), c(2, 1))
  expect_refusal(predict(fit, long), "input", "several rows for each \"id\"")
})
