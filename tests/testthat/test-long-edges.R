# One career with a row at each of these times: what is said of its steps, and how many it has.
steps_of <- function(times) {
  long <- data.frame(id = 1, time = times, job = "x")
  outcome_of(length(dsom_series(long, "id", "time")[[1]]))
}

test_that("careers go in the greatest step that all their times are multiples of", {
  go_in <- function(step, count) paste0("The careers go in steps of ", step, ". ", count)
  expect_identical(steps_of(c(1, 2, 5)), "5")
  expect_identical(steps_of(7), "1")
  expect_identical(steps_of(c(0, 6, 16)), go_in(2, 9))
  expect_identical(steps_of(c(0, 1001, 2001)), "2002")
  expect_identical(steps_of(c(0, 0.5, 1.25)), go_in(0.25, 6))
  expect_identical(steps_of(round(c(0, 1, 2, 9) / 3, 4)), go_in(0.3333, 10))
  days <- function(...) as.Date(c(...))
  expect_identical(steps_of(days("2020-02-27", "2020-02-28", "2020-03-01")), "4")
  expect_identical(steps_of(days("2020-01-06", "2020-01-13", "2020-01-27")), go_in("7 days", 4))
  expect_identical(steps_of(days("2019-12-15", "2020-01-15", "2020-03-15")), go_in("1 month", 4))
  expect_identical(steps_of(days("2020-02-29", "2020-05-31", "2020-11-30")), go_in("3 months", 4))
  clock <- function(...) as.POSIXct(paste0("2020-01-0", c(...)), tz = "UTC")
  expect_identical(steps_of(clock("1 09:00", "3 09:00")), go_in("2 days", 2))
  expect_identical(steps_of(clock("1 01:00", "1 00:01")), go_in("3,540 seconds", 2))
  expect_identical(steps_of(clock("1 00:01:00", "1 00:00:01")), go_in("59 seconds", 2))
})

test_that("the steps of months are named by their first days", {
  long <- data.frame(
    id = rep(1:2, each = 3), time = as.Date(c("2019-11-15", "2019-12-15", "2020-02-15")), job = "x"
  )
  careers <- suppressMessages(dsom_series(long, "id", "time"))
  page <- on_page(plot(chain_fit(1:2), "objects", data = careers))
  expect_has(page$text$label, "Across: time, 2019-11-01 to 2020-02-01")
})

test_that("each fault of a long table is named with its row, and has its own advice", {
  long <- data.frame(id = c("a", "a", "b"), from = c(1, 3, 1), to = c(2, 4, 2), job = "x", pay = 1)
  convert <- function(change) {
    arguments <- list(data = long, id = "id", time = "from", values = "job")
    class(do.call(dsom_series, replace(arguments, names(change), change)))
  }
  with_column <- function(...) list(data = transform(long, ...))
  expect_outcomes(
    convert,
    `.data. must be a table` = list(data = 1:3), `.data. has no rows` = list(data = long[0, ]),
    `.id. must be the name of a column` = list(id = 1), `.time. must be` = list(time = NULL),
    `.time. must be the name` = list(time = c("from", "to")),
    `columns of their own` = list(values = "from"),
    `columns of their own` = list(data = long[1:2], values = NULL),
    `no single such column` = list(data = cbind(long, job = "y")),
    `"id" of .data. has no value in row 2` = with_column(id = c("a", " ", "b")),
    `"from" of .data. has no value in row 3` = with_column(from = c(1, 2, Inf)),
    `must hold numbers, dates or date-times` = with_column(from = c(TRUE, FALSE, TRUE)),
    `"a" has more than one row for the time 1 [(]row 2[)].\nKeep one` = with_column(from = 1),
    `time 1.234567 .* There are 2 such rows` = with_column(id = "a", from = 1.234567),
    `time 3 [(]row 2[)].\nA spell includes` = c(with_column(to = c(3, 4, 2)), end = "to"),
    `ends before it starts at 3 [(]row 2[)]` = c(with_column(to = 2), end = "to"),
    `numbers or one .*\nFor series, give .values = "pay".*\nFor careers` =
      list(values = c("job", "pay")),
    `must be one column of classes.*[)].\nFor careers` = list(values = c("job", "pay"), end = "to"),
    `[(]numbers[)].$` = list(data = cbind(long, age = 2), values = c("age", "pay"), end = "to")
  )
})

test_that("series and careers print their number, their lengths and their values", {
  long <- data.frame(id = c("a", "a", "b"), time = c(1, 2, 1), job = c("x", "y", "x"), pay = 1:3)
  printed <- function(x) utils::capture.output(x)
  series <- dsom_series(long, "id", "time", "pay")
  expect_identical(printed(series), c(
    "<dsom_series> 2 series of 1 to 2 times: \"a\" and \"b\"", "Values: \"pay\"",
    "Step: 1. Missing: 0%."
  ))
  expect_identical(
    printed(dsom_series(long, "id", "time", "job")[-2])[2], "States: \"x\" and \"y\""
  )
  expect_match(printed(series[0])[1], "0 series of 0 times")
  expect_refusal(series["c"], "labels", "not there")
  series[[1]] <- 1:3
  expect_refusal(dsom_dist(series, method = "dtw"), "input", "no longer have one value for each")
})

test_that("names of columns are times only if they share their words, and rise", {
  middle_of <- function(names) {
    rows <- `colnames<-`(rbind(1:3, 3:1), names)
    glyph_page(1:2, rows, glyph = "curve", key = FALSE)$glyphs$x[[1]][2]
  }
  expect_near(middle_of(c("week_1", "week_2", "week_5")), 0.25, 0.002)
  expect_near(middle_of(c("-1.5", "-1", "0.5")), 0.25, 0.002)
  expect_near(middle_of(c("X2020.01.01", "X2020.01.02", "X2020.01.05")), 0.25, 0.002)
  expect_near(middle_of(c("week_1", "day_2", "week_5")), 0.5, 0.002)
  expect_near(middle_of(c("week_1", "week_5", "week_2")), 0.5, 0.002)
  quarters <- function(...) {
    glyph_page(1:2, lapply(list(...), function(start) ts(1:5, start, frequency = 4)))$text$label
  }
  expect_has(quarters(2001, 2001), "Across: time, 2001 to 2002")
  expect_has(quarters(2001, 2005), "Across: time, 1 to 5")
})
