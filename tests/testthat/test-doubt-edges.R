# The warning that `x` draws as raw objects, or "".
doubt_of <- function(x, method = "euclidean", ...) {
  tryCatch(
    {
      suppressMessages(dsom_dist(x, method = method, ...))
      ""
    },
    dsom_warning_not_data = conditionMessage,
    dsom_warning_states = conditionMessage
  )
}

# Two columns of measurements, each with a variance near a half.
waves <- function(n) data.frame(u = 2 + sin(1:n), v = 2 + cos(1:n))

# What a first column of this name is said to hold.
role_of <- function(name, values, ..., others = waves(length(values))) {
  x <- cbind(list2DF(stats::setNames(list(values), name)), others)
  sub("^Column .* seems to hold (.*), but.*", "\\1", doubt_of(x, ...))
}

test_that("a doubt names each column and drops them all, by number where they have no names", {
  x <- cbind(id = 12:1, waves(12), year = 2001:2012 * 10)
  expect_identical(doubt_of(x), paste0(
    "Column \"id\" seems to hold an id and \"year\" seems to hold times, but counts as data and ",
    "may decide the map.\nDrop it with `x[, -c(1, 4)]`."
  ))
  expect_match(doubt_of(cbind(1:12, sin(1:12))), "^Column 1 seems to hold row numbers")
  expect_identical(doubt_of(x[1:2, ]), "")
  expect_match(doubt_of(x[1:3, ]), "an id")
})

test_that("an id is whole, complete, mostly not zero, and has more than two values", {
  expect_identical(role_of("id", c(5, 6, 7, 7, 7, 7, 7, 0, 0, 0)), "an id")
  expect_identical(role_of("id", c(5, 6, 7, 7, 7, 7, 0, 0, 0, 0)), "")
  expect_identical(role_of("id", rep(5:7, 3)), "an id")
  expect_identical(role_of("id", rep(5:6, 4)), "")
  expect_identical(role_of("id", c(5, 6, 7.5)), "")
  expect_identical(role_of("id", c(5, 6, 7, NA), "gower"), "")
  for (name in c("subject", "Row.names", "user_id", "caseID", "idpers")) {
    expect_identical(role_of(name, c(9, 2, 4)), "an id", info = name)
  }
  for (name in c("acid", "width", "idle")) expect_identical(role_of(name, c(9, 2, 4)), "")
})

test_that("times are ten or more, rise evenly, and outweigh the other columns", {
  expect_identical(role_of("Years", 1:10), "times")
  expect_identical(role_of("year", 1:9), "")
  expect_identical(role_of("when", as.Date("2020-01-01") + 1:10, "gower"), "times")
  expect_identical(role_of("year", 10:1), "")
  from_steps <- function(...) role_of("year", cumsum(c(0, ...)))
  expect_identical(from_steps(rep(100, 8), 500, 500), "times")
  expect_identical(from_steps(rep(100, 7), 500, 500, 500), "")
  expect_identical(from_steps(rep(100, 6), rep(110, 4)), "times")
  expect_identical(from_steps(rep(100, 6), rep(112, 4)), "")
  # The variance of 1 to 10 is 9.17.
  expect_identical(role_of("year", 1:10, others = data.frame(u = rep(c(-3, 3), 5))), "times")
  expect_identical(role_of("year", 1:10, others = data.frame(u = rep(c(-3.1, 3.1), 5))), "")
  expect_identical(role_of("year", 1:10, "bray", others = 100 * waves(10)), "times")
  expect_identical(role_of("year", 1:10, "gower"), "times")
  expect_identical(role_of("year", 1:10, "gower", others = cbind(waves(10), w = 1:2)), "")
})

test_that("a first column with no telling name must count the rows, or stand far above the rest", {
  expect_identical(role_of("n", 1:10), "row numbers")
  expect_identical(role_of("n", 1:9), "")
  expect_identical(role_of("n", 2:11), "")
  expect_identical(role_of("n", 101:110), "an id")
  expect_identical(role_of("n", 100:109), "")
  expect_identical(role_of("n", 101:110, others = 100 * waves(10)), "")
  expect_identical(role_of("n", 2:11, "bray"), "an id")
  expect_identical(role_of("n", 2 * 2:21, "bray"), "an id")
  expect_identical(role_of("n", 2 * 2:20, "bray"), "")
  expect_identical(role_of("n", 2 * 1:20, "bray"), "")
  expect_identical(role_of("X", c(9, 2, 4)), "row numbers")
  expect_identical(role_of("X", c(9, -2, 4)), "")
  expect_identical(role_of("X", c(9, 2, 2)), "")
  expect_identical(role_of("x", 1:10, others = data.frame(y = sin(1:10))), "")
  expect_identical(role_of("n", 1:10, others = data.frame(u = 1:10 / 2)), "")
})

test_that("text that never repeats is an id only among symbols that do", {
  symbols <- function(n) data.frame(a = rep_len(c("x", "y"), n), b = "x")
  role <- function(name, n, method = "hamming", others = symbols(n)) {
    role_of(name, paste0("p", 1:n), method, others = others)
  }
  expect_identical(c(role("who", 20), role("who", 19), role("id", 5)), c("an id", "", "an id"))
  expect_identical(role("id", 5, others = data.frame(a = "x", b = letters[1:5])), "")
  expect_identical(role_of("id", rep(c("p", "q"), 3), "hamming", others = symbols(6)), "")
})

test_that("a long table has two rows or more for each id, and each time once in each", {
  long <- function(ids, times, name = "id") {
    x <- data.frame(rep(ids, each = times), wave = seq_len(times))
    cbind(stats::setNames(x, c(name, "wave")), v = sin(seq_len(nrow(x))))
  }
  is_long <- function(x, ...) grepl("a row for each", doubt_of(x, "gower", ...))
  expect_identical(doubt_of(long(1:3, 2), "gower"), paste0(
    "`x` seems to have a row for each \"id\" and \"wave\". Each row is taken as an observation, ",
    "and those columns as data.\nTo map each \"id\" over time, pass ",
    "`dsom_series(x, \"id\", \"wave\", \"v\")`. To map the rows, pass `x[, -c(1, 2)]`."
  ))
  expect_false(is_long(long(1:2, 2)))
  expect_false(is_long(long(1, 6)))
  expect_false(is_long(long(1:4, 2)[-1, ]))
  expect_false(is_long(long(1:3, 2)[c(1:6, 6), ]))
  expect_false(is_long(long(1:3, 2), column_weights = c(id = 0, wave = 0)))
  expect_true(is_long(long(1:3, 2), column_weights = c(id = 0)))
  expect_true(is_long(long(c("p", "q"), 3, "town")))
  expect_false(is_long(long(c("p", "q", "r"), 2, "town")))
  expect_false(is_long(long(1:2, 3, "town")))
  expect_false(is_long(transform(long(c("p", "q"), 3, "town"), wave = 1:6)))
  expect_true(is_long(stats::setNames(long(1:3, 2), c("id", "age", "v"))))
  mixed <- cbind(long(1:3, 2), k = "x", w = 6:1)
  expect_match(doubt_of(mixed, "gower"), "c(\"v\", \"w\")", fixed = TRUE)
  classes <- transform(long(1:3, 2), v = "x", w = "y")
  expect_match(doubt_of(classes, "gower"), "\"v\")`", fixed = TRUE)
  nameless <- function(times) cbind(rep(c(7, 3), each = times), seq_len(times), sin(1:times))
  expect_match(doubt_of(nameless(10), "dtw"), "(as.data.frame(x), \"V1\", \"V2\"", fixed = TRUE)
  expect_identical(doubt_of(nameless(9), "dtw"), "")
  expect_identical(doubt_of(nameless(10)), "")
})

test_that("spells end after they start, and ids have more than 1.2 of them", {
  spells <- function(id, length = 1) {
    data.frame(id, from = seq_along(id), until = seq_along(id) + length, job = "x")
  }
  expect_match(
    doubt_of(spells(c(1:4, 1:2)), "gower"), "\"id\" and spell.*\"job\", end = \"until\".*1, 2, 3"
  )
  expect_no_match(doubt_of(spells(c(1:5, 1)), "gower"), "spell")
  expect_no_match(doubt_of(spells(c(1:4, 1:2), c(1, -1)), "gower"), "spell")
})

test_that("a variable of series is an id if it is constant, and times if it always rises", {
  series <- function(name, column, n = 5) {
    lapply(1:3, function(i) `colnames<-`(cbind(column(i, n), sin(i * 1:n)), c(name, "v")))
  }
  role <- function(...) {
    sub(".* seems to hold (.*), but.*", "\\1", doubt_of(series(...), "dtw"))
  }
  expect_identical(role("k", function(i, n) i), "an id")
  expect_identical(role("k", function(i, n) i, 2), "")
  expect_identical(role("k", function(i, n) i %% 2), "")
  expect_identical(role("id", function(i, n) i %% 2), "an id")
  expect_identical(role("k", function(i, n) 1:n), "times")
  expect_identical(role("k", function(i, n) 1:n, 4), "")
  expect_identical(role("k", function(i, n) i + 1:n), "")
  expect_identical(role("k", function(i, n) (1:n)^2), "")
  expect_identical(role("time", function(i, n) i + (1:n)^2), "times")
  expect_identical(role("time", function(i, n) if (i == 2) n:1 else 1:n), "")
  expect_identical(doubt_of(series("k", function(i, n) i), "dtw", column_weights = c(k = 0)), "")
  lying <- function(times, width) doubt_of(rep(list(matrix(sin(1:width), times, width)), 2), "dtw")
  expect_match(c(lying(3, 7), lying(4, 8)), "more variables than times")
  expect_identical(c(lying(3, 6), lying(4, 7)), c("", ""))
})

test_that("separators are doubted in most strings, and outside \"om\" only between few states", {
  expect_match(doubt_of(c("a-b-c", "a-b-b", "abc"), "om"), "separated by \"-\", but each character")
  expect_identical(doubt_of(c("a-b-c", "abc"), "om"), "")
  expect_identical(doubt_of(c("a-b", "b-a"), "om"), "")
  expect_identical(doubt_of(c("a--b-c", "a-b-c"), "om"), "")
  expect_match(doubt_of(rep("a-b-c-d-e", 10), "edit"), "separated by")
  expect_identical(doubt_of(rep("a-b-c-d-e", 9), "edit"), "")
  expect_identical(doubt_of(rep("a-b-a-b", 10), "edit"), "")
  expect_identical(doubt_of(rep(c("a-b-c-d-e", "a-b-c-d-f"), 5), "edit"), "")
  expect_match(doubt_of(c("(a,2)-(b,1)", "(a,3)"), "edit"), "written with their durations")
  expect_identical(doubt_of(c("a/2-b/1", "a/3"), "edit"), "")
})

test_that("row numbers run on at every step", {
  expect_identical(role_of("a", 1:12), "row numbers")
  expect_identical(role_of("a", c(1:6, 8:13)), "")
})

test_that("a table of spells with their durations is not taken for states", {
  spells <- cbind(c("(A,3)", "(B,2)", "(A,1)"), c("(B,1)", "(A,2)", "(B,3)"))
  expect_match(doubt_of(spells, "om"), "written with their durations")
  expect_identical(doubt_of(gsub("[(),0-9]", "", spells), "om"), "")
})
